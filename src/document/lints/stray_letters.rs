//! Words that are read as symbols next to `∅`, which swallows them: `∅ or a` is still `∅`. In `no:` they
//! make an expression true of any machine.

use crate::document::terms::{Meaning, Term, products};
use crate::document::{Assertion, Code, Diagnostic, Diagnostics, Document, Soundness};
use crate::syntax::Span;
use crate::wording::excerpt;

/// Whether it is a symbol that the machine lacks.
pub fn is_stray(document: &Document, term: &Term) -> bool {
    let Meaning::Symbol(symbol) = term.meaning else { return false };
    document.claims.machines_symbol(symbol, &document.machine).is_none()
}

/// Anywhere else such a symbol makes the claim false, and is reported for that. An entry may be `∅` too.
pub fn check(document: &Document, found: &mut Diagnostics) {
    if document.soundness != Soundness::Whole {
        return;
    }
    for claim in &document.claims.list {
        if let Assertion::Property(property) = &claim.assertion
            && !property.is_accepted
            && !found.doubts(claim.span)
            && let Some(stray) = property.terms.iter().find(|term| is_stray(document, term))
        {
            found.doubt(stray.span, || {
                let message = format!(
                    "`{}` is read as a symbol, which the machine lacks, so no word with it is accepted; here a state is \
                     written `from(q)` or `to(q)`",
                    excerpt(stray.span.of(&document.text))
                );
                Diagnostic::new(Code::SuspiciousSymbol, stray.span, message)
            });
        }
    }
    for (sides, end) in document.claims.chains() {
        let mut sides = sides.filter(|side| !found.doubts(side.claim.span));
        let Some(stray) = sides.find_map(|side| swallowed(document, &side.equation.terms)) else { continue };
        // The sides that follow may be about something else.
        found.doubt(Span::new(stray.span.start(), end), || {
            let message = format!(
                "`{}` is read as a symbol, which the machine lacks; put `#` before a remark, or start a new line for \
                 another claim",
                excerpt(stray.span.of(&document.text))
            );
            Diagnostic::new(Code::SuspiciousSymbol, stray.span, message)
        });
    }
}

fn swallowed<'a>(document: &Document, terms: &'a [Term]) -> Option<&'a Term> {
    let may_be_empty =
        |term: &Term| matches!(term.meaning, Meaning::EmptySet | Meaning::Part(_) | Meaning::Reference(_));
    products(terms).filter(|product| product.iter().any(may_be_empty)).flatten().find(|term| is_stray(document, term))
}
