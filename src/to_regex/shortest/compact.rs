//! The last step for regex engines: annealing an answer for its printed characters.
//!
//! Everywhere else `x+` is two copies of x, which the laws pull apart and a change can reach only one at a time.

use super::anneal::{Aim, anneal};
use super::search::Search;
use super::table::Table;
use crate::regex::Re;

/// Several short walks find more than one long one, since each starts from the best as it really prints.
const WALKS: u64 = 6;

impl Search<'_> {
    /// The best of `known`, which must have the table's language, and of what is found in about `work`.
    pub fn compact(&mut self, table: &Table, known: Re, work: u64) -> Re {
        let work = work.min((work / 10).saturating_mul(self.pool.leaves(known) - 1));
        (0..WALKS).fold(known, |best, _| {
            let deadline = self.now() + work / WALKS;
            let found = anneal(self, table, best, Aim::Characters, deadline).unwrap_or(best);
            self.best_of(best, &[found])
        })
    }
}
