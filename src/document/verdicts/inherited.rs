//! A false entry that was worked out correctly from the person's own false entries.

use rustc_hash::FxHashMap;

use super::Judge;
use super::language::Formula;
use crate::alphabet::SymbolSet;
use crate::automaton::compare::difference;
use crate::document::citations::FIRST_CITED;
use crate::document::{Claim, Subject};
use crate::limits::{Budget, Limited};
use crate::regex::{Laws, Pool};
use crate::to_regex::kleene::{Cell, final_cells};

/// Nobody adds up more entries than this by hand.
const MAX_FINAL_CELLS: usize = 30;

/// For each entry that the file ends up with a wrong value for, the side that gives it.
pub type WrongEntries<'a> = FxHashMap<Cell, &'a Claim>;

impl Judge<'_> {
    /// The wrong entries that `claim` follows from, if it does. `earlier` are the sides before it in its chain.
    pub(super) fn inherited_from(
        &self,
        claim: &Claim,
        earlier: &[Claim],
        wrong: &WrongEntries<'_>,
        budget: &Budget,
    ) -> Limited<Vec<Cell>> {
        let mut pool = Pool::new(Laws::None);
        let cited: Vec<Cell> = match claim.subject {
            Subject::Entry(cell) => cell.parts().into_iter().flatten().collect(),
            Subject::Language => {
                let ends = self.machine.accepting_states();
                final_cells(self.machine, &self.machine.starts, &ends).take(MAX_FINAL_CELLS).collect()
            }
            Subject::Output(_) => Vec::new(),
        };
        let terms: Vec<_> =
            (FIRST_CITED..).take(cited.len()).map(|symbol| pool.set(&SymbolSet::single(symbol))).collect();
        let root = match (claim.subject, &terms[..]) {
            (Subject::Entry(_), &[old, way_in, round, way_out]) => {
                let rounds = pool.literal_star(round);
                let detour = pool.literal_concat(&[way_in, rounds, way_out]);
                pool.literal_union(&[old, detour])
            }
            _ => pool.literal_union(&terms),
        };
        let own = earlier.iter().rev().take(4).map(|side| self.formula(side));
        for formula in own.chain([Formula { pool: &pool, root, cited: &cited }]) {
            let mut causes = formula.cells();
            causes.retain(|cell| wrong.contains_key(cell) && Subject::Entry(*cell) != claim.subject);
            causes.sort();
            causes.dedup();
            if causes.is_empty() || !self.follows(claim, formula, &causes, wrong, budget)? {
                continue;
            }
            // A wrong entry that makes no difference here is not this claim's cause.
            for cause in causes.clone() {
                let others: Vec<Cell> = causes.iter().copied().filter(|&other| other != cause).collect();
                if self.follows(claim, formula, &others, wrong, budget)? {
                    causes = others;
                }
            }
            return Ok(causes);
        }
        Ok(Vec::new())
    }

    /// Whether the claim is what the formula gives when `causes` have their wrong values.
    fn follows(
        &self,
        claim: &Claim,
        formula: Formula<'_>,
        causes: &[Cell],
        wrong: &WrongEntries<'_>,
        budget: &Budget,
    ) -> Limited<bool> {
        let value = |cell: Cell| match wrong.get(&cell) {
            Some(side) if causes.contains(&cell) => self.claimed(side, budget),
            _ => self.actual(Subject::Entry(cell), budget),
        };
        Ok(difference(&formula.automaton(value, budget)?, &self.claimed(claim, budget)?, budget)?.is_none())
    }
}
