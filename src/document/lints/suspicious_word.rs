//! A word with a space that looks like two words. Spaces stand for commas in every other list, but not in this one.

use crate::alphabet::spelling;
use crate::document::resolve::{Position, is_epsilon};
use crate::document::{Assertion, Code, Diagnostic, Diagnostics, Document};
use crate::signs::is_blank;
use crate::syntax::{Edit, Fix, Lexeme, Span, literal};

pub fn check(document: &Document, found: &mut Diagnostics) {
    let (text, alphabet) = (&document.text, &document.claims.alphabet);
    if alphabet.has_long_names() {
        return;
    }
    let is_word = |&lexeme: &Lexeme| {
        is_epsilon(text, lexeme, Position::Word, alphabet) || !spelling::is_one_letter(&literal::name(text, lexeme))
    };
    for claim in document.claims.list.iter().filter(|claim| matches!(claim.assertion, Assertion::Accepts { .. })) {
        let lexemes = document.parsed.statements[claim.statement].word(claim.part);
        let gaps = lexemes.windows(2).map(|pair| Span::new(pair[0].span.end(), pair[1].span.start()));
        let gaps: Vec<Span> =
            gaps.filter(|gap| !gap.range().is_empty() && gap.of(text).chars().all(is_blank)).collect();
        if !gaps.is_empty() && lexemes.iter().any(is_word) {
            found.doubt(claim.span, || {
                let fix = Fix::new("Set the words apart with commas", gaps.iter().map(|&gap| Edit::replace(gap, ", ")));
                let message = "this is read as one word, since only commas set words apart";
                Diagnostic::new(Code::SuspiciousWord, claim.span, message).with_fixes([fix])
            });
        }
    }
}
