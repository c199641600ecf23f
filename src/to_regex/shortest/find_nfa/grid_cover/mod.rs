//! A small NFA for a large DFA, such as the list of keywords for the DFA that searches for them.
//!
//! The universal automaton starts from every residual and checks each move that it drops, which is out of reach beyond a
//! few dozen states. This starts from a few sets that cover the [`grid`], and keeps only the moves that are needed
//! ([`thin`]).

mod grid;
mod repair;
mod saturate;
#[cfg(test)]
mod tests;
mod thin;

use fixedbitset::FixedBitSet;

use self::grid::Grid;
use crate::limits::Budget;
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{DenseDfa, Solved, set_work};

/// A set of the DFA's states.
type Label = FixedBitSet;

/// `None` if the DFA has nothing to gain, or the deadline comes first.
pub fn grid_cover(search: &mut Search<'_>, dfa: &DenseDfa, deadline: u64) -> Option<Solved> {
    let grid = Grid::new(dfa, search, deadline)?;
    let [rows, mixed] = grid.covers(search, deadline)?;
    let share = search.share(deadline, 60);
    let found = [from_labels(&grid, rows, search, share), from_labels(&grid, mixed, search, deadline)];
    found.into_iter().flatten().min_by_key(|covering| search.score(covering.answer))
}

fn from_labels(grid: &Grid<'_>, labels: Vec<Label>, search: &mut Search<'_>, deadline: u64) -> Option<Solved> {
    let (mut nfa, runs) = repair::completed(grid, labels, search, deadline)?;
    thin::thin(&mut nfa, &runs, search, deadline)?;
    let share = search.share(deadline, 25);
    saturate::prune_loops(&mut nfa, search, share);

    let budget = Budget::new(deadline.saturating_sub(search.now()), search.cancel);
    let found = nfa.ordered().solved(grid.dfa, &mut search.pool, &budget);
    search.spend(budget.spent() as usize);
    found
}

/// For each number below `len`, which of `sets` hold it.
fn holders<'a>(
    len: usize,
    sets: impl ExactSizeIterator<Item = &'a FixedBitSet>,
    search: &mut Search<'_>,
) -> Vec<FixedBitSet> {
    let mut holders = vec![FixedBitSet::with_capacity(sets.len()); len];
    search.spend(10 * len);
    for (number, set) in sets.enumerate() {
        set.ones().for_each(|member| holders[member].insert(number));
        search.spend(set_work(set) + set.count_ones(..) / 2);
    }
    holders
}
