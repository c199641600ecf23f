//! Gestures on an arrow. One arrow is all the transitions from one state to another, which may be on several lines.
//!
//! A label is written as it was typed. One that is wrong but can be drawn, such as a second target on one symbol, is
//! written too, and gets the diagnostic and the fixes that it would have in the text.

use super::Change;
use crate::alphabet::spelling;
use crate::automaton::{Kind, State};
use crate::document::Document;
use crate::document::edits;
use crate::ide::{Answer, refuse};
use crate::limits::Cancel;
use crate::signs::Blanks;
use crate::syntax::{self, Edit, Form, Label, Statement, literal};

/// A label that can be read.
struct Typed {
    /// Without anything round it that a list may have.
    text: String,
    /// Empty for an expression.
    items: Vec<String>,
}

fn read(typed: &str, kind: Kind) -> Answer<Typed> {
    if typed.trim_blanks().is_empty() {
        return refuse("an arrow needs a label; for ε, type `eps`");
    } else if typed.contains(['\n', '\r']) {
        return refuse("a label is one line");
    }
    let text = format!("kind: {}\np -> q: {typed}", kind.name());
    let parsed = syntax::parse(&text, &Cancel::default())?;
    let ([_, statement], []) = (&parsed.statements[..], &parsed.comments[..]) else {
        return refuse("`#` and `//` start a comment; as a symbol, write it in double quotes");
    };
    if let Some(broken) = statement.broken() {
        return refuse(&broken.error.message);
    }
    let items = Vec::from_iter(items(&text, statement).map(str::to_owned));
    let label = statement.label_span(&text).unwrap_or_default();
    Ok(Typed { text: label.of(&text).to_owned(), items })
}

fn items<'a>(text: &'a str, statement: &'a Statement) -> impl Iterator<Item = &'a str> {
    let items =
        if let Form::Transition { label: Label::Items(items), .. } = &statement.form { &items[..] } else { &[] };
    items.iter().map(|item| item.span().of(text))
}

fn statements_of(document: &Document, [from, to]: [State; 2]) -> Answer<Vec<&Statement>> {
    let lines = Vec::from_iter(document.transitions_between(from, to));
    if lines.is_empty() { refuse("there is no such arrow") } else { Ok(lines) }
}

/// It joins the list of an arrow that is there. A new line goes below the others that leave its state.
pub fn add(change: &mut Change<'_>, names: [&str; 2], label: &str) -> Answer<()> {
    let document = change.document();
    let (text, statements, typed) = (&document.text, &document.parsed.statements, read(label, document.machine.kind)?);
    let ends = |line: &Statement| line.arrow().map(|ends| ends.map(|end| literal::name(text, end)));
    let same = Vec::from_iter(statements.iter().filter(|line| ends(line).is_some_and(|ends| ends == names)));
    let edit = match same.last().and_then(|line| line.label_span(text)) {
        Some(list) if !typed.items.is_empty() => {
            let is_new = |item: &&String| same.iter().flat_map(|line| items(text, line)).all(|old| old != *item);
            Edit::insert(
                list.end(),
                String::from_iter(typed.items.iter().filter(is_new).map(|item| format!(", {item}"))),
            )
        }
        _ => {
            let sibling = statements.iter().rfind(|line| ends(line).is_some_and(|[from, _]| from == names[0]));
            let [from, to] = names.map(spelling::state);
            let line = format!("{from} -> {to}: {}", typed.text);
            match sibling {
                Some(sibling) => edits::add_lines(text, sibling.span.end(), &line),
                None => edits::add_to_machine(text, statements, &line),
            }
        }
    };
    Ok(change.stages.apply([edit])?)
}

/// Of several lines, those whose items are all still wanted stay as they are. The first of the others takes the rest.
pub fn relabel(change: &mut Change<'_>, ends: [State; 2], label: &str) -> Answer<()> {
    let document = change.document();
    let (text, lines) = (&document.text, statements_of(document, ends)?);
    let Typed { text: mut rest, items: mut wanted } = read(label, document.machine.kind)?;
    let mut changed = lines.clone();
    if lines.len() > 1 && !wanted.is_empty() {
        changed.retain(|line| {
            let is_kept = items(text, line).all(|item| wanted.iter().any(|typed| typed == item));
            if is_kept {
                wanted.retain(|typed| items(text, line).all(|item| item != typed));
            }
            !is_kept
        });
        rest = wanted.join(", ");
    }
    let mut edits = Vec::new();
    if !rest.is_empty() && changed.is_empty() {
        edits.extend(
            lines
                .last()
                .and_then(|line| line.label_span(text))
                .map(|list| Edit::insert(list.end(), format!(", {rest}"))),
        );
    } else if !rest.is_empty() {
        edits.extend(changed.remove(0).label_span(text).map(|old| Edit::replace(old, rest)));
    }
    edits.extend(changed.iter().map(|line| edits::remove_statement(text, line.span)));
    Ok(change.stages.apply(edits)?)
}

pub fn delete(change: &mut Change<'_>, ends: [State; 2]) -> Answer<()> {
    let document = change.document();
    let lines = statements_of(document, ends)?;
    let edits = Vec::from_iter(lines.iter().map(|line| edits::remove_statement(&document.text, line.span)));
    Ok(change.stages.apply(edits)?)
}
