//! Edits that several fixes and actions share.

use super::Document;
use crate::alphabet::spelling;
use crate::formats::export::native;
use crate::syntax::{Edit, Form, Item, Keyword, Span, Statement, line_end, line_start, whole_lines, with_lf};

pub fn declaration(lines: &[Statement], keyword: Keyword) -> Option<&Statement> {
    lines.iter().find(|line| line.keyword() == Some(keyword))
}

/// Adds whole lines after the one that `offset` is on.
pub fn add_lines(text: &str, offset: usize, lines: &str) -> Edit {
    // A `\` with nothing after it would take in the new line.
    let end = line_end(text, offset);
    let continues = text[offset..end].trim_start().starts_with('\\');
    Edit::insert(end, format!("{}\n{lines}", if continues { "\n" } else { "" }))
}

/// Adds whole lines at the end, after a blank one if they are `set_apart`.
pub fn append(text: &str, lines: &str, set_apart: bool) -> Edit {
    let content = text.trim_start_matches('\u{feff}').trim_end();
    let tail = &text[Span::of_slice(text, content).end()..];
    let breaks = with_lf(tail).matches('\n').count();
    let may_continue = content[line_start(content, content.len())..].contains('\\');
    let wanted = if content.is_empty() { 0 } else { 1 + usize::from(set_apart || may_continue) };
    Edit::insert(text.len(), format!("{}{lines}\n", "\n".repeat(wanted.saturating_sub(breaks))))
}

/// Adds a declaration in its usual place among the others.
pub fn declare(text: &str, lines: &[Statement], keyword: Keyword, statement: &str) -> Edit {
    let comes_before = |line: &&Statement| line.keyword().is_some_and(|other| (other as u8) < keyword as u8);
    match (lines.iter().rfind(comes_before), lines.first()) {
        (Some(line), _) => add_lines(text, line.span.end(), statement),
        (None, Some(first)) => Edit::insert(line_start(text, first.span.start()), format!("{statement}\n")),
        (None, None) => append(text, statement, false),
    }
}

/// A `states:` line, for a file that has none.
pub fn declare_states(document: &Document, names: impl Iterator<Item = impl AsRef<str>>) -> Edit {
    let line = native::declaration(Keyword::States, names.map(|name| spelling::state(name.as_ref()).into_owned()));
    declare(&document.text, &document.parsed.statements, Keyword::States, &line)
}

/// Adds to the list of a declaration that could be read.
pub fn extend_list(line: &Statement, item: &str) -> Option<Edit> {
    let Form::Declaration { colon, items, .. } = &line.form else { return None };
    Some(match items.last() {
        Some(last) => Edit::insert(last.span().end(), format!(", {item}")),
        None => Edit::replace(Span::new(colon.end(), line.span.end()), format!(" {item}")),
    })
}

pub fn set_kind(text: &str, lines: &[Statement], kind: &str) -> Edit {
    let statement = format!("kind: {kind}");
    match declaration(lines, Keyword::Kind) {
        Some(line) => Edit::replace(line.span, statement),
        None => declare(text, lines, Keyword::Kind, &statement),
    }
}

/// Removes a statement, and its line too unless a comment is on it.
pub fn remove_statement(text: &str, span: Span) -> Edit {
    let after = &text[span.end()..line_end(text, span.end())];
    match after.trim_start() {
        "" => Edit::delete(whole_lines(text, span)),
        comment => Edit::delete(Span::new(span.start(), Span::of_slice(text, comment).start())),
    }
}

/// Removes one of several members of a list, with its comma.
pub fn remove_member(members: &[Span], at: usize) -> Edit {
    Edit::delete(match (at.checked_sub(1), members.get(at + 1)) {
        (Some(before), _) => Span::new(members[before].end(), members[at].end()),
        (None, Some(next)) => Span::new(members[at].start(), next.start()),
        (None, None) => members[at],
    })
}

pub fn remove_item(items: &[Item], at: usize) -> Edit {
    let near = at.saturating_sub(1)..items.len().min(at + 2);
    remove_member(&items[near.clone()].iter().map(Item::span).collect::<Vec<_>>(), at - near.start)
}
