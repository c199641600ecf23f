//! From an intention to edits of the text. Here are those that several fixes and actions share.

pub mod by_hand;
mod formatting;
pub mod meaning;
pub mod numbering;
pub mod removed_state;
mod rewrite;
pub mod stages;
pub mod unused_parts;

use crate::automaton::Kind;
use crate::signs::Blanks;
use crate::syntax::{
    Edit, Fix, Form, Item, Keyword, Span, Statement, line_end, line_start, literal, whole_lines, with_lf,
};

pub fn declaration(statements: &[Statement], keyword: Keyword) -> Option<&Statement> {
    declarations(statements, keyword).next()
}

/// A file with errors may have several.
pub fn declarations(statements: &[Statement], keyword: Keyword) -> impl Iterator<Item = &Statement> {
    statements.iter().filter(move |other| other.keyword() == Some(keyword))
}

/// Adds whole lines after the one that `offset` is on.
pub fn add_lines(text: &str, offset: usize, lines: &str) -> Edit {
    // A `\` with nothing after it would take in the new line.
    let end = line_end(text, offset);
    let continues = text[offset..end].trim_start_blanks().starts_with('\\');
    Edit::insert(end, format!("{}\n{lines}", if continues { "\n" } else { "" }))
}

/// Adds whole lines at the end, after a blank one if they are `set_apart`.
pub fn append(text: &str, lines: &str, set_apart: bool) -> Edit {
    let content = text.trim_start_matches('\u{feff}').trim_end_blanks();
    let tail = &text[Span::of_slice(text, content).end()..];
    let breaks = with_lf(tail).matches('\n').count();
    let may_continue = content[line_start(content, content.len())..].contains('\\');
    let wanted = if content.is_empty() { 0 } else { 1 + usize::from(set_apart || may_continue) };
    Edit::insert(text.len(), format!("{}{lines}\n", "\n".repeat(wanted.saturating_sub(breaks))))
}

/// Adds a declaration in its usual place among the others.
pub fn declare(text: &str, statements: &[Statement], keyword: Keyword, statement: &str) -> Edit {
    let comes_before = |other: &&Statement| other.keyword().is_some_and(|earlier| (earlier as u8) < keyword as u8);
    let is_heading = |other: &&Statement| other.keyword().is_some_and(Keyword::is_of_exercise);
    match statements.iter().rfind(|other| comes_before(other) || is_heading(other)) {
        Some(other) => add_lines(text, other.span.end(), statement),
        None => add_first(text, statements, statement),
    }
}

/// Adds whole lines below the last transition, or failing that below the machine's declarations, and above any `remove:`.
pub fn add_to_machine(text: &str, statements: &[Statement], lines: &str) -> Edit {
    let above = statements.iter().take_while(|statement| statement.keyword() != Some(Keyword::Remove));
    let declared = above.filter(|statement| matches!(statement.form, Form::Declaration { .. })).last();
    match statements.iter().rfind(|statement| statement.arrow().is_some()).or(declared) {
        Some(last) => add_lines(text, last.span.end(), lines),
        None => add_first(text, statements, lines),
    }
}

fn add_first(text: &str, statements: &[Statement], lines: &str) -> Edit {
    match statements.first() {
        Some(first) => Edit::insert(line_start(text, first.span.start()), format!("{lines}\n")),
        None => append(text, lines, false),
    }
}

/// Adds to the list of a declaration that could be read.
pub fn extend_list(declaration: &Statement, item: &str) -> Option<Edit> {
    let Form::Declaration { colon, items, .. } = &declaration.form else { return None };
    Some(match items.last() {
        Some(last) => Edit::insert(last.span().end(), format!(", {item}")),
        None => Edit::replace(Span::new(colon.end(), declaration.span.end()), format!(" {item}")),
    })
}

/// Adds to a declaration's list, or declares it with just this in it.
pub fn add_to_list(text: &str, statements: &[Statement], keyword: Keyword, item: &str) -> Edit {
    let extended = declaration(statements, keyword).and_then(|declaration| extend_list(declaration, item));
    extended.unwrap_or_else(|| declare(text, statements, keyword, &format!("{}: {item}", keyword.name())))
}

pub fn change_kind(text: &str, statements: &[Statement], kind: Kind) -> Fix {
    let statement = format!("kind: {}", kind.name());
    let edit = match declaration(statements, Keyword::Kind) {
        Some(old) => Edit::replace(old.span, &statement),
        None => declare(text, statements, Keyword::Kind, &statement),
    };
    Fix::new(format!("Change to `{statement}`"), [edit])
}

/// Makes a `dfa` an `nfa`. A machine with outputs has no such counterpart.
pub fn allow_choices(text: &str, statements: &[Statement], kind: Kind) -> Option<Fix> {
    (kind == Kind::Dfa).then(|| change_kind(text, statements, Kind::Nfa))
}

/// Removes a statement, and its line too unless a comment is on it.
pub fn remove_statement(text: &str, span: Span) -> Edit {
    let after = &text[span.end()..line_end(text, span.end())];
    match after.trim_start_blanks() {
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

/// Removes some names from a statement's list, and the statement too if it would have none left.
pub fn remove_from_list(text: &str, statement: &Statement, is_removed: impl Fn(&str) -> bool) -> Vec<Edit> {
    let members = statement.members();
    let is_kept = |at: &usize| !is_removed(&literal::name(text, members[*at].0));
    let Some(first_kept) = (0..members.len()).find(is_kept) else {
        return Vec::from_iter((!members.is_empty()).then(|| remove_statement(text, statement.span)));
    };
    let leading = (first_kept > 0).then(|| Span::new(members[0].1.start(), members[first_kept].1.start()));
    let later = (first_kept + 1..members.len()).filter(|at| !is_kept(at));
    let later = later.map(|at| Span::new(members[at - 1].1.end(), members[at].1.end()));
    leading.into_iter().chain(later).map(Edit::delete).collect()
}

pub fn remove_item(items: &[Item], at: usize) -> Edit {
    let near = at.saturating_sub(1)..items.len().min(at + 2);
    remove_member(&items[near.clone()].iter().map(Item::span).collect::<Vec<_>>(), at - near.start)
}
