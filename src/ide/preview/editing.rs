//! What the preview must know to edit the diagram: its parts by name, and what is wrong with each.

use super::views::{Editing, Labelled, Part, Problem, Remedy};
use crate::document::{Code, Diagnostic, Document, Severity};
use crate::ide::gestures::Gesture;
use crate::syntax::{Keyword, Span, Statement};
use crate::wording::sentence;

pub fn editing(document: &Document) -> Editing {
    let labelled = |(from, to)| Labelled { from, to, label: document.written_label(from, to) };
    Editing {
        states: document.machine.states.clone(),
        starts: document.machine.starts.clone(),
        accepting: document.machine.accepting_states(),
        arrows: document.source.distinct_arrows().into_iter().map(labelled).collect(),
    }
}

/// The machine's diagnostics, the gravest first. One that concerns no part is here only if it is an error.
pub fn problems(document: &Document, is_editable: bool) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (diagnostic, found) in document.diagnostics.iter().enumerate() {
        let keyword = document.statement_at(found.span.start()).and_then(Statement::keyword);
        if keyword.is_some_and(Keyword::is_claim) && found.code != Code::MissingStart {
            continue;
        }
        let (parts, severity) = (parts(document, found), found.code.severity());
        if parts.is_empty() && (severity != Severity::Error || !is_editable) {
            continue;
        }
        let remedy =
            |(fix, title): (usize, &String)| Remedy { title: title.clone(), gesture: Gesture::Fix { diagnostic, fix } };
        let titles = found.fixes.iter().filter(|_| is_editable).map(|fix| &fix.title);
        let remedies = titles.enumerate().map(remedy).collect();
        problems.push(Problem { parts, severity, message: sentence(&found.message), remedies });
    }
    problems.sort_by_key(|problem| problem.severity);
    problems
}

fn parts(document: &Document, found: &Diagnostic) -> Vec<Part> {
    // These are about the whole file, and are put on its first line only for want of a better place.
    if document.origin.regex().is_some() || matches!(found.code, Code::MissingStart | Code::ForeignFormat) {
        return Vec::new();
    }
    // Neither of two arrows on one symbol is more wrong than the other.
    let rivals = found.related.iter().filter(|_| found.code == Code::Nondeterministic).map(|related| related.0);
    [found.span].into_iter().chain(rivals).filter_map(|span| part_at(document, span)).collect()
}

fn part_at(document: &Document, span: Span) -> Option<Part> {
    let mention = document.source.mention_at(span.start()).filter(|named| named.span == span);
    if let Some(state) = mention.and_then(|mention| mention.state()) {
        return Some(Part { state, to: None });
    }
    let arrow = document.source.arrow_at(span.start()).filter(|arrow| arrow.span.touches(span.end()))?;
    Some(Part { state: arrow.from, to: Some(arrow.to) })
}
