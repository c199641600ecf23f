//! A claim that holds as it is read still gets no tick if it, or its machine, may have been meant otherwise.

use super::{Obstacle, Outcome};
use crate::document::{Claim, Document, Subject};
use crate::syntax::{Keyword, Statement};

pub fn withhold_ticks(document: &Document, outcomes: &mut [Outcome]) {
    let doubts_all = document.is_machine_in_doubt();
    for (claim, outcome) in document.claims.list.iter().zip(outcomes) {
        if outcome.holds() && (doubts_all || is_in_doubt(document, claim)) {
            *outcome = Outcome::Undecided(Obstacle::Doubt);
        }
    }
}

fn is_in_doubt(document: &Document, claim: &Claim) -> bool {
    let diagnostics = &document.diagnostics;
    diagnostics.doubts(claim.span) || claim.chain().is_some_and(|head| diagnostics.doubts(head))
}

impl Document {
    pub fn is_machine_in_doubt(&self) -> bool {
        // Any label or claim may rest on a part.
        let stands_alone = |keyword: Keyword| keyword.is_claim() && keyword != Keyword::Let;
        let is_in_claim = |offset| self.statement_at(offset).and_then(Statement::keyword).is_some_and(stands_alone);
        if !self.diagnostics.doubted_offsets().all(is_in_claim) {
            return true;
        }
        // A file that is only a regex takes its machine from the first one.
        let first = self.claims.sides_about(Subject::Language).next();
        self.origin.regex().is_some() && first.is_some_and(|side| is_in_doubt(self, side.claim))
    }
}
