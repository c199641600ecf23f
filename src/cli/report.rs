//! Diagnostics for a terminal, with excerpts of the source.

use std::io::IsTerminal;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::{Status, note};
use crate::document::{Code, Diagnostic, Severity};
use crate::limits::MAX_EXCERPT_BYTES;
use crate::syntax::{Lines, Span, line_end, line_start};

pub fn status(diagnostics: &[Diagnostic]) -> Status {
    let status = |diagnostic: &Diagnostic| match diagnostic.code {
        Code::Limit | Code::Unsupported | Code::UndecidedClaim => Status::Failed,
        code if code.severity() == Severity::Error => Status::Finding,
        _ => Status::Fine,
    };
    // A file that is known to be wrong is a finding, whatever else could not be decided about it.
    let all = || diagnostics.iter().map(status);
    all().find(|&status| status == Status::Finding).or(all().max()).unwrap_or(Status::Fine)
}

pub fn has_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub fn to_stderr(name: &str, text: &str, diagnostics: &[Diagnostic]) {
    if !diagnostics.is_empty() {
        note(render(name, text, diagnostics, has_colour(&std::io::stderr())).trim_end());
        advise_on_limit(diagnostics);
    }
}

pub fn advise_on_limit(diagnostics: &[Diagnostic]) {
    if diagnostics.iter().any(|diagnostic| diagnostic.is_out_of_work) {
        note(&format!("note: the work ran out. {}", super::RAISE_LIMIT));
    }
}

/// The line and the column in characters, both counted from 1.
pub fn position(text: &str, lines: &Lines, offset: usize) -> (usize, usize) {
    (lines.number(offset) + 1, text[line_start(text, offset)..offset].chars().count() + 1)
}

pub fn render(name: &str, text: &str, diagnostics: &[Diagnostic], colour: bool) -> String {
    let (lines, renderer) = (Lines::new(text), if colour { Renderer::styled() } else { Renderer::plain() });
    let snippet = |span: Span, kind: AnnotationKind, label: Option<String>| {
        // A whole file may be one line, so its ends are looked for only nearby.
        let least = text.floor_char_boundary(span.start().saturating_sub(MAX_EXCERPT_BYTES));
        let most = text.floor_char_boundary(span.start() + MAX_EXCERPT_BYTES);
        let start = least + line_start(&text[least..], span.start() - least);
        let end = line_end(&text[..most], span.start());
        let marked = kind.span(span.start() - start..span.end().min(end) - start).label(label);
        Snippet::source(&text[start..end]).line_start(lines.number(start) + 1).path(name).annotation(marked)
    };
    let render = |diagnostic: &Diagnostic| {
        let level = match diagnostic.code.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Info => Level::INFO,
            Severity::Hint => Level::HELP.with_name("hint"),
        };
        let title = level.primary_title(&diagnostic.message).id(diagnostic.code.name());
        let related = diagnostic
            .related
            .iter()
            .map(|(span, message)| snippet(*span, AnnotationKind::Context, Some(message.clone())));
        renderer.render(&[title.element(snippet(diagnostic.span, AnnotationKind::Primary, None)).elements(related)])
            + "\n\n"
    };
    diagnostics.iter().map(render).collect()
}
