//! The usual slips, one file for each. A slip is named only if the claim holds once it is undone.

mod forgotten_epsilon;
mod forgotten_part;
mod last_factor;
mod look_alikes;
mod misplaced_star;
mod mixed_conventions;
mod one_or_more;
mod other_entry;
mod other_numbering;
mod other_state;
mod second_claim;
mod trailing_remark;

pub use look_alikes::find as misread;

use super::Languages;
use super::outcome::Slip;
use crate::document::{Document, Side};
use crate::formats::import::Options;
use crate::limits::{Budget, Limited, Task};
use crate::syntax::{self, Edit};

/// A false side.
pub struct Case<'a> {
    pub languages: &'a Languages<'a>,
    pub document: &'a Document,
    pub side: Side<'a>,
    /// Otherwise an earlier side of the chain has shown that the right entry is meant.
    pub is_first: bool,
    pub budget: &'a Budget,
}

/// The first slip in the mathematics that accounts for the side.
pub fn miscalculated(case: &Case<'_>) -> Limited<Option<Slip>> {
    let slips = [
        second_claim::find,
        last_factor::find,
        trailing_remark::find,
        forgotten_epsilon::find,
        forgotten_part::find,
        other_state::find,
        misplaced_star::find,
        mixed_conventions::find,
        other_numbering::find,
        other_entry::find,
        one_or_more::find,
    ];
    for find in slips {
        if let Some(slip) = find(case)? {
            return Ok(Some(slip));
        }
    }
    Ok(None)
}

impl Case<'_> {
    /// Whether the side holds in the text as it would be after `edits`, which add statements only above it.
    fn holds_after(&self, edits: &[Edit]) -> Limited<bool> {
        let (text, claim) = (&self.document.text, self.side.claim);
        self.budget.spend(Task::Compare, 2_000 + 10 * text.len())?;
        let after = Document::within(syntax::apply(text, edits), Options::default(), self.budget)?;
        let below = self.document.parsed.statements.len() - claim.statement;
        let is_same = |side: &Side<'_>| {
            side.claim.part == claim.part && after.parsed.statements.len() - side.claim.statement == below
        };
        match after.claims.sides().find(is_same) {
            Some(same) => after.holds(same, self.budget),
            None => Ok(false),
        }
    }
}
