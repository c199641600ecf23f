//! An error in a lone `regex:` that would be read if it had slashes.

use crate::document::{Diagnostics, Document, Severity, read_pattern};
use crate::limits::{Budget, GLANCE_WORK};
use crate::signs::Blanks;
use crate::syntax::Keyword;

pub fn advise(document: &Document, budget: &Budget, found: &mut Diagnostics) {
    for error in found.iter_mut().filter(|found| found.code.severity() == Severity::Error) {
        let Some(statement) = document.statement_at(error.span.start()) else { continue };
        let body = statement.span.of(&document.text).split_once([':', '=']).map_or("", |(_, body)| body.trim_blanks());
        if statement.keyword() == Some(Keyword::Regex)
            && !body.is_empty()
            && !body.starts_with('/')
            && read_pattern(body, None, &budget.aside(GLANCE_WORK / 100)).is_ok()
        {
            error.message += ". For a regex engine's pattern, put it between slashes";
        }
    }
}
