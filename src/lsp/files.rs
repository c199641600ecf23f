//! Requests of our own for what goes in and out: the clipboard, other formats and encodings, and a typed regex.

use super::protocol::*;
use super::state::Context;
use crate::automaton::transform::Transformed;
use crate::document::{Code, Document, Severity, Soundness, Subject};
use crate::formats::encoding;
use crate::formats::export::{self, Format};
use crate::formats::import::{Labels, Options};
use crate::ide::actions::MEND_FIRST;
use crate::ide::{Analysis, Answer, Refusal, Settings, typed_regex};
use crate::limits::{Budget, Cancel};
use crate::syntax::{Lines, Span};

/// What reading found, of this severity or a graver one, each with its line number.
fn problems(document: &Document, least: Severity) -> Vec<String> {
    let (lines, found) = (Lines::new(&document.text), document.diagnostics.shown(None));
    let is_wanted = |code: Code| code.severity() <= least || code == Code::TooManyDiagnostics;
    found.iter().filter(|found| is_wanted(found.code)).map(|found| found.with_line(&lines)).collect()
}

/// The refusal quotes the first error, since another language's file has no underlines of ours.
fn whole<'a>(context: &Context<'a>) -> Answer<&'a Analysis> {
    if context.document.soundness == Soundness::Whole {
        return Ok(context.analysis);
    }
    Err(Refusal::Because(match problems(context.document, Severity::Error).first() {
        Some(error) => format!("there is no machine to use until this is mended: {error}"),
        None => MEND_FIRST.to_owned(),
    }))
}

pub fn regexes(context: &Context<'_>, InSyntax { syntax }: InSyntax) -> Answer<Vec<Regex>> {
    let (analysis, settings) = (whole(context)?, Settings { syntax, ..context.settings });
    let regex = |subject: Subject| {
        let expr = analysis.expression(subject, settings, &Budget::full(context.cancel))?;
        Ok(Regex { name: context.document.head(subject), text: analysis.notation(settings).printer().print(&expr)? })
    };
    analysis.all_subjects().map(regex).collect()
}

/// How a file in another format may have been misread. A native file has its underlines for that.
pub fn warnings(context: &Context<'_>, _: Nothing) -> Answer<Vec<String>> {
    let document = context.document;
    Ok(if document.origin.is_foreign() { problems(document, Severity::Warning) } else { Vec::new() })
}

pub fn export(context: &Context<'_>, InFormat { format, arrangement }: InFormat) -> Answer<Exported> {
    let (document, mut notes) = (context.document, warnings(context, Nothing {})?);
    let text = if format != Format::Dfa {
        notes.extend(document.left_out_of_export());
        let (remarks, arrangement) = (document.origin.remarks(), document.arrangement(arrangement));
        export::export(
            whole(context)?.machine(),
            format,
            &export::Options { remarks, arrangement, ..Default::default() },
        )?
    } else if document.diagnostics.has(Code::ForeignFormat) {
        in_native_syntax(document, context.cancel)?
    } else {
        // Even text that cannot be read must have a way out of a browser.
        if document.origin.is_foreign() {
            notes.push("it could not be converted, so it is written as it stands".to_owned());
        }
        document.text.clone()
    };
    Ok(Exported { text, notes })
}

pub fn make_exercise(context: &Context<'_>, WhichExercise { task, rules }: WhichExercise) -> Answer<Exported> {
    let made = whole(context)?.document.make_exercise(task, rules, &Budget::full(context.cancel))?;
    Ok(Exported { text: made.text, notes: [warnings(context, Nothing {})?, made.notes].concat() })
}

fn in_native_syntax(document: &Document, cancel: &Cancel) -> Answer<String> {
    Ok(document.with_machine(&Transformed::equivalent(document.machine.clone()), &Budget::full(cancel))?.text)
}

pub fn import(Foreign { text, as_meant }: Foreign, cancel: &Cancel) -> Answer<Imported> {
    let options = Options::new(if as_meant { Labels::Meant } else { Labels::Jflap });
    let document = Document::within(text, options, &Budget::full(cancel))?;
    let warnings = problems(&document, Severity::Warning);
    if !document.diagnostics.has(Code::ForeignFormat) {
        let is_native = !document.origin.is_foreign() && !document.diagnostics.has(Code::UnknownFormat);
        return Err(Refusal::Because(match warnings.into_iter().next() {
            Some(reason) if !is_native => reason,
            _ => "this file is already in native syntax".to_owned(),
        }));
    }
    let has_other_reading = !document.origin.ambiguous_labels().is_empty();
    Ok(Imported { text: in_native_syntax(&document, cancel)?, warnings, has_other_reading })
}

/// Whether a text has a machine in one of the foreign formats.
pub fn recognise(Text { text }: Text, cancel: &Cancel) -> Answer<bool> {
    let document = Document::new(text, cancel)?;
    Ok(document.origin.is_foreign() && !document.machine.starts.is_empty())
}

pub fn decode(Bytes { bytes }: Bytes, _: &Cancel) -> Answer<Decoded> {
    let decoded = encoding::decode(&bytes)?;
    let line = |span: Span| Lines::new(&decoded.text).number(span.start()) + 1;
    Ok(Decoded {
        warning: decoded.guess().map(|(span, message)| format!("line {}: {message}", line(span))),
        text: decoded.text.trim_start_matches('\u{feff}').to_owned(),
    })
}

pub fn read_regex(TypedRegex { text, dialect }: TypedRegex, cancel: &Cancel) -> Answer<RegexReading> {
    let dialect = dialect.unwrap_or_else(|| typed_regex::guess_dialect(&text, cancel));
    let typed_regex::Reading { file, problem } = typed_regex::read(&text, dialect, cancel)?;
    Ok(RegexReading { dialect, file, problem })
}
