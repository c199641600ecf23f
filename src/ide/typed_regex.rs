//! A regex that is typed into a box, where nothing shows whether it is in textbook syntax or is a pattern.

use serde::{Deserialize, Serialize};

use crate::document::{Code, Document, Severity, read_expression, read_pattern};
use crate::limits::{Budget, Cancel, Limited};
use crate::signs::Blanks;
use crate::syntax::pattern;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Dialect {
    /// `+` is union.
    Textbook,
    /// For a regex engine, where `+` is one or more.
    Pattern,
}

pub struct Reading {
    /// A file that has just this regex, unless it cannot be read.
    pub file: Option<String>,
    /// The error, or the first warning.
    pub problem: Option<String>,
}

fn has_slashes(text: &str) -> bool {
    let flags = text.trim_blanks().strip_prefix('/').and_then(|rest| rest.rsplit_once('/')).map(|(_, flags)| flags);
    flags.is_some_and(|flags| flags.chars().all(|flag| pattern::FLAGS.contains(flag)))
}

/// Textbook syntax, unless the text makes more sense as a pattern.
pub fn guess_dialect(text: &str, cancel: &Cancel) -> Dialect {
    let suits_textbook = read_expression(text, None, &Budget::glance(cancel))
        .is_ok_and(|read| read.warnings.iter().all(|warning| warning.code != Code::EngineHabit));
    if has_slashes(text) || !suits_textbook && read_pattern(text, None, &Budget::glance(cancel)).is_ok() {
        Dialect::Pattern
    } else {
        Dialect::Textbook
    }
}

/// The pattern as a claim has it, where a slash of its own would end it.
fn between_slashes(pattern: &str) -> String {
    let (mut written, mut is_escaped) = ("/".to_owned(), false);
    for c in pattern.chars() {
        if c == '/' && !is_escaped {
            written.push('\\');
        }
        written.push(c);
        is_escaped = c == '\\' && !is_escaped;
    }
    written + "/"
}

pub fn read(text: &str, dialect: Dialect, cancel: &Cancel) -> Limited<Reading> {
    let refused = |problem: String| Ok(Reading { file: None, problem: Some(problem) });
    // It is read alone first, since in a file a `#` would start a comment and a `=` another claim.
    let (alone, written) = match (dialect, has_slashes(text)) {
        (Dialect::Textbook, true) => return refused("slashes are for a pattern".to_owned()),
        (Dialect::Pattern, false) => (read_pattern(text, None, &Budget::full(cancel)), between_slashes(text)),
        _ => (read_expression(text, None, &Budget::full(cancel)), text.trim_blanks().to_owned()),
    };
    if let Err(error) = alone {
        return refused(error.message);
    }
    let document = Document::new(format!("regex: {written}\n"), cancel)?;
    let problem = |severity| {
        document.diagnostics.iter().find(|found| found.code.severity() == severity).map(|found| found.message.clone())
    };
    match problem(Severity::Error) {
        Some(error) => refused(error),
        None => Ok(Reading { problem: problem(Severity::Warning), file: Some(document.text) }),
    }
}
