//! Two claims side by side on one line, as on paper, which are read as one chain.

use super::{Claim, Code, Diagnostic, Document};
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
    pub fn of(document: &Document, claim: &Claim) -> Option<SecondHead> {
        let entry =
            document.claims.citations_in(claim.body).last().filter(|last| last.span.end() == claim.body.end())?;
        let before = document.text[..entry.span.start()].trim_end_matches(crate::signs::is_blank);
        let gap = Span::new(before.len(), entry.span.start());
        if gap.range().is_empty() || gap.start() <= claim.body.start() {
            return None;
        }
        let mut sides = document.parsed.statements[claim.line].expressions().skip(claim.side);
        let (pieces, _next_side) = (sides.next()?, sides.next()?);
        let previous = pieces.iter().rfind(|piece| piece.span().end() == gap.start())?;
        if matches!(previous.operator(), Some(Operator::Plus | Operator::Bar | Operator::Dot)) {
            return None;
        }
        let blanks = gap.of(&document.text);
        let is_set_apart = blanks == "\t" || blanks.chars().count() > 1;
        Some(SecondHead { name: document.cell_name(entry.cell), gap, is_set_apart })
    }

    pub fn fix(&self) -> Fix {
        Fix::new(format!("Start a new line at {}", self.name), [Edit::replace(self.gap, "\n")])
    }
}

/// Warns whatever the verdict, since the chain may hold although both claims are false.
pub fn check(document: &mut Document) {
    for at in 0..document.claims.expressions.len() {
        let claim = &document.claims.expressions[at];
        let Some(head) = SecondHead::of(document, claim).filter(|head| head.is_set_apart) else { continue };
        let span = Span::new(head.gap.end(), claim.body.end());
        let message =
            format!("{} is read as part of the expression before it; each claim goes on a line of its own", head.name);
        document.diagnostics.add(Diagnostic::new(Code::JoinedClaims, span, message).with_fixes([head.fix()]));
    }
}
