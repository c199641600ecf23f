//! An arrow below `remove:` that has an error as a claim, and may have been meant as a transition of the machine.

use crate::alphabet::spelling;
use crate::document::{Diagnostic, Document, edits};
use crate::limits::{Cancel, MAX_LINTED_BYTES};
use crate::syntax::{
    self, Edit, Fix, Form, Head, Item, Keyword, Label, Statement, Token, line_start, literal, with_lf,
};

/// Whether the statement at `position` is a claim that may well be meant as a transition.
pub fn is_likely(document: &Document, position: usize) -> bool {
    could_be_transition(document, position) && !names_known_fresh_state(document, &document.parsed.statements[position])
}

fn could_be_transition(document: &Document, position: usize) -> bool {
    let statement = &document.parsed.statements[position];
    if statement.keyword() != Some(Keyword::Label)
        || document.is_continued(position)
        || statement.span.range().len() > MAX_LINTED_BYTES
    {
        return false;
    }
    let alone = format!("kind: {}\n{}", document.machine.kind.name(), statement.span.of(&document.text));
    let Ok(parsed) = syntax::parse(&alone, &Cancel::default()) else { return false };
    // `ab` is more likely to be an expression.
    let is_symbol = |item: &Item| {
        let name = literal::name(&alone, item.value);
        item.value.token != Token::Word
            || spelling::is_one_letter(&name)
            || document.machine.alphabet.find(&name).is_some()
    };
    match &parsed.statements[..] {
        [_, Statement { form: Form::Transition { label: Label::Items(items), .. }, .. }] => items.iter().all(is_symbol),
        [_, Statement { form: Form::Transition { .. }, .. }] => true,
        _ => false,
    }
}

/// Whether one of its ends is fresh, and is the same end of an arrow above it.
fn names_known_fresh_state(document: &Document, statement: &Statement) -> bool {
    let Form::Chain { head, .. } = &statement.form else { return false };
    let Head::Label { from, to } = **head else { return false };
    document.claims.removals.fresh.iter().zip([from, to]).any(|(known, end)| {
        known.as_ref().is_some_and(|known| known.span < end.span && known.name == literal::name(&document.text, end))
    })
}

/// Gives an error the fix that moves its line up, and says why where that is likely to be wanted.
pub fn advise(document: &Document, error: &mut Diagnostic) {
    let (text, statements) = (&document.text, &document.parsed.statements);
    let position = statements.partition_point(|statement| statement.span.end() < error.span.start());
    if document.origin.is_foreign() || position == statements.len() || !could_be_transition(document, position) {
        return;
    }
    let Some(remove) = document.declaration(Keyword::Remove) else { return };
    let (span, line) = (statements[position].span, with_lf(statements[position].span.of(text)));
    let added = match statements.iter().rfind(|statement| statement.arrow().is_some()) {
        Some(last) => edits::add_lines(text, last.span.end(), &line),
        None => Edit::insert(line_start(text, remove.span.start()), format!("{line}\n")),
    };
    if !names_known_fresh_state(document, &statements[position]) {
        error.message += ". Below `remove:` an arrow is a claim; a transition of the machine goes above";
    }
    error.fixes.push(Fix::new("Move it up, into the machine", [added, edits::remove_statement(text, span)]));
}
