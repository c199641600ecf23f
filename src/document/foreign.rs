//! A foreign file as a document: its machine and where its states are named, and one note that says what it is.

use super::{Code, Diagnostic, Document, Mention, Site, Soundness, Target};
use crate::formats::import::{Format, Problem};
use crate::syntax::{Span, line_end};

pub fn read(document: &mut Document, format: &'static Format) {
    document.foreign = Some(format.name);
    let imported = match format.import(&document.text) {
        Ok(imported) => imported,
        Err(error) => {
            let (code, message) = match error.problem {
                Problem::Broken => {
                    (Code::ImportError, format!("{} (reading this as the {} format)", error.message, format.name))
                }
                Problem::Unsupported => (Code::Unsupported, error.message),
                Problem::Limit => (Code::Limit, error.message),
            };
            return document.diagnostics.add(Diagnostic::new(code, error.span, message));
        }
    };
    let text = &document.text;
    let start = text.len() - text.trim_start_matches('\u{feff}').trim_start().len();
    let first_line = Span::new(start, line_end(text, start));
    let diagnostics = &mut document.diagnostics;
    diagnostics.add(Diagnostic::new(
        Code::ForeignFormat,
        first_line,
        format!("this file is in the {} format, and is read as it is", format.name),
    ));
    imported
        .warnings
        .into_iter()
        .for_each(|(span, message)| diagnostics.add(Diagnostic::new(Code::ImportWarning, span, message)));
    if imported.machine.starts.is_empty() {
        let message = "there is no start state; mark one, or convert the file to .dfa and add a `start:` line";
        diagnostics.add(Diagnostic::new(Code::MissingStart, first_line, message));
    } else {
        document.soundness = Soundness::Whole;
    }
    let mut introduced = vec![false; imported.machine.len()];
    let mention = |(span, state): (Span, usize)| {
        let site = if std::mem::replace(&mut introduced[state], true) { Site::List } else { Site::Declaration };
        Mention { span, target: Target::State(state as u32), site }
    };
    document.mentions = imported.mentions.into_iter().map(mention).collect();
    (document.machine, document.arrows, document.remarks) = (imported.machine, imported.arrows, imported.remarks);
}
