//! Two claims side by side on one line, as on paper, which are read as one chain.

use crate::document::terms::Meaning;
use crate::document::{Code, Diagnostic, Diagnostics, Document, Reference, Side};
use crate::signs::is_blank;
use crate::syntax::{Edit, Fix, Operator, Span};

/// An entry that ends one side of a chain, but may have been meant to begin another claim.
pub struct SecondHead {
    pub name: String,
    /// The blanks before it.
    pub gap: Span,
    /// Whether the gap is wider than one between factors would be.
    pub is_set_apart: bool,
}

impl SecondHead {
    pub fn of(document: &Document, side: Side<'_>) -> Option<SecondHead> {
        let [.., previous, last] = &side.equation.terms[..] else { return None };
        let Reference::Entry(cell) = last.reference()?;
        let gap = Span::new(previous.span.end(), last.span.start());
        let blanks = gap.of(&document.text);
        let is_factor = matches!(previous.meaning, Meaning::Operator(Operator::Plus | Operator::Bar | Operator::Dot));
        let has_next_side = document.parsed.statements[side.claim.statement].side(side.claim.part + 1).is_some();
        if blanks.is_empty() || !blanks.chars().all(is_blank) || is_factor || !has_next_side {
            return None;
        }
        let is_set_apart = blanks == "\t" || blanks.chars().count() > 1;
        Some(SecondHead { name: document.cell_name(cell), gap, is_set_apart })
    }

    pub fn fix(&self) -> Fix {
        Fix::new(format!("Start a new line at {}", self.name), [Edit::replace(self.gap, "\n")])
    }
}

/// Warns whatever the verdict, since the chain may hold although both claims are false.
pub fn check(document: &Document, found: &mut Diagnostics) {
    for side in document.claims.sides() {
        let Some(head) = SecondHead::of(document, side).filter(|head| head.is_set_apart) else { continue };
        let span = Span::new(head.gap.end(), side.claim.span.end());
        let message =
            format!("{} is read as part of the expression before it; each claim goes on a line of its own", head.name);
        found.add(Diagnostic::new(Code::JoinedClaims, span, message).with_fixes([head.fix()]));
    }
}
