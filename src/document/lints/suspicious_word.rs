//! A claim's word that may not be the one meant. Its spaces are passed over, and its accents are joined to their letters.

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
        let lexemes = &document.parsed.statements[claim.statement].examples()[claim.part].lexemes;
        let gaps = lexemes.windows(2).map(|pair| Span::new(pair[0].span.end(), pair[1].span.start()));
        let gaps: Vec<Span> =
            gaps.filter(|gap| !gap.range().is_empty() && gap.of(text).chars().all(is_blank)).collect();
        let written = claim.span.of(text);
        let warning = |message| Diagnostic::new(Code::SuspiciousWord, claim.span, message);
        if !gaps.is_empty() && (alphabet.is_exact() || alphabet.find(" ").is_some()) {
            let message =
                "the space is passed over; put a word that has one in double quotes, and commas between words";
            found.doubt(claim.span, || {
                warning(message).with_fixes(quote(document, claim.span).into_iter().chain([commas(&gaps)]))
            });
        } else if !gaps.is_empty() && lexemes.iter().any(is_word) {
            let message = "this is read as one word, since only commas set words apart";
            found.doubt(claim.span, || warning(message).with_fixes([commas(&gaps)]));
        } else if alphabet.is_exact() && spelling::composed(written) != written {
            let message = "a letter and its accent are read as one character; to keep them apart, write the accent as an \
                           escape, as in \"e\\u{301}\"";
            found.doubt(claim.span, || warning(message));
        }
    }
}

fn commas(gaps: &[Span]) -> Fix {
    Fix::new("Set the words apart with commas", gaps.iter().map(|&gap| Edit::replace(gap, ", ")))
}

/// Unless a part of the word is quoted already.
fn quote(document: &Document, word: Span) -> Option<Fix> {
    let written = word.of(&document.text);
    let is_bare = written.chars().all(|c| spelling::is_name_char(c) || is_blank(c));
    is_bare.then(|| Fix::new("Keep the spaces in the word", [Edit::replace(word, spelling::quoted(written))]))
}
