//! The `let` lines that go when a regex in parts is replaced, so that each update does not leave another set behind.

use super::remove_statement;
use crate::automaton::reach;
use crate::document::parts::Uses;
use crate::document::{Document, Part};
use crate::regex::print::is_made_up_name;
use crate::syntax::{Edit, Span, line_end};

/// Removes the parts that only the text at `replaced` needs. One that a person has named, or commented, stays.
pub fn remove(document: &Document, replaced: Span) -> Vec<Edit> {
    let (parts, statements) = (&document.claims.parts.list, &document.parsed.statements);
    let Uses { between, outside } = document.uses_of_parts();
    let (old, kept): (Vec<_>, Vec<_>) = outside.into_iter().partition(|(span, _)| replaced.touches(span.start()));
    let [old, mut kept] = [old, kept].map(|uses| Vec::from_iter(uses.into_iter().map(|(_, part)| part)));
    let was_needed = reach(parts.len(), between.iter().copied(), &old);
    let is_own = |part: &Part| !is_made_up_name(&part.name) || has_comment(document, statements[part.statement].span);
    kept.extend((0..parts.len()).filter(|&part| !was_needed[part] || is_own(&parts[part])));
    let is_kept = reach(parts.len(), between.into_iter(), &kept);
    let unused = parts.iter().zip(is_kept).filter(|(_, is_kept)| !is_kept);
    unused.map(|(part, _)| remove_statement(&document.text, statements[part.statement].span)).collect()
}

fn has_comment(document: &Document, statement: Span) -> bool {
    let comments = &document.parsed.comments;
    let next = comments.get(comments.partition_point(|comment| comment.start() < statement.start()));
    next.is_some_and(|comment| comment.start() < line_end(&document.text, statement.end()))
}
