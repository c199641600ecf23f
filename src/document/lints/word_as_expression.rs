//! `no: 1+2`, where the machine has the symbol `+`: an expression that was probably meant as one word.

use crate::alphabet::spelling;
use crate::document::terms::Meaning;
use crate::document::{Assertion, Claim, Code, Diagnostic, Diagnostics, Document};
use crate::signs::is_blank;
use crate::syntax::{Edit, Fix};
use crate::wording::excerpt;

pub fn check(document: &Document, found: &mut Diagnostics) {
    for claim in document.claims.list.iter().filter(|claim| matches!(claim.assertion, Assertion::Property(_))) {
        let Some(sign) = symbol_as_operator(document, claim) else { continue };
        found.doubt(claim.span, || {
            let quoted = spelling::quoted(claim.span.of(&document.text));
            let message = format!(
                "this is read as an expression, though `{sign}` is also a symbol; put a word in double quotes, or a space \
                 in an expression"
            );
            let fix = Fix::new(format!("Write the word as {}", excerpt(&quoted)), [Edit::replace(claim.span, quoted)]);
            Diagnostic::new(Code::SuspiciousWord, claim.span, message).with_fixes([fix])
        });
    }
}

/// The first of its operators that is a symbol, if every character of the claim is one.
fn symbol_as_operator(document: &Document, claim: &Claim) -> Option<char> {
    let (text, alphabet) = (&document.text, &document.machine.alphabet);
    let is_symbol = |c: char| !is_blank(c) && !"\"Σ".contains(c) && alphabet.find(c.encode_utf8(&mut [0; 4])).is_some();
    let is_pattern =
        document.parsed.statements[claim.statement].examples()[claim.part].pieces.as_ref()?[0].is_pattern();
    if is_pattern || !claim.span.of(text).chars().all(is_symbol) {
        return None;
    }
    let sign = claim.terms().iter().find(|term| matches!(term.meaning, Meaning::Operator(_) | Meaning::Class(_)))?;
    sign.span.of(text).chars().next()
}
