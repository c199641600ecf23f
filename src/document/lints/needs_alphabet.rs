//! `Σ` or `[^…]` where no alphabet is declared, and the alphabet that was probably meant.

use super::Advice;
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::Kind;
use crate::document::resolve::{Position, Unresolved, is_epsilon};
use crate::document::{Code, Diagnostic, Document, edits};
use crate::formats::export::native;
use crate::limits::MAX_CANDIDATES;
use crate::signs::{Certainty, Sign};
use crate::syntax::{Fix, Form, Keyword, Label, literal};
use crate::wording::excerpt;

pub fn explain(document: &Document, sign: &Unresolved, advice: Advice) -> Diagnostic {
    let message = format!("`{}` is relative to the alphabet, so one must be {}", excerpt(&sign.name), advice.declared);
    let mut error = Diagnostic::new(Code::NeedsAlphabet, sign.span, message);
    if document.declaration(Keyword::Alphabet).is_none() {
        let statement = alphabet_in_use(document, "");
        let edit = edits::declare(&document.text, &document.parsed.statements, Keyword::Alphabet, &statement);
        error.fixes.push(Fix::new("Declare the alphabet", [edit]));
    }
    error
}

/// An `alphabet:` line with everything that the labels list, and `extra`.
pub fn alphabet_in_use(document: &Document, extra: &str) -> String {
    let (text, machine) = (&document.text, &document.machine);
    let lists = document.parsed.statements.iter().filter_map(|statement| match &statement.form {
        Form::Transition { label: Label::Items(items), .. } => Some(items),
        _ => None,
    });
    let mut items = Alphabet::default();
    if machine.kind == Kind::Gnfa {
        for item in spelling::symbol_list(document.claims.alphabet.names()) {
            items.add(&item);
        }
    }
    for lexeme in lists.flatten().take(MAX_CANDIDATES).map(|item| item.value) {
        let written = lexeme.span.of(text);
        let is_relative = Sign::AnySymbol.is_spelled(written, Certainty::Certain) || written.starts_with("[^");
        let is_symbol = !is_epsilon(text, lexeme, Position::Item, &machine.alphabet) && !is_relative;
        if is_symbol && literal::name(text, lexeme) != extra {
            items.add(written);
        }
    }
    if !extra.is_empty() {
        items.add(extra);
    }
    native::declaration(Keyword::Alphabet, items.sorted().names())
}
