//! A small NFA for a large DFA, such as the list of keywords for the DFA that searches for them.
//!
//! [`super::universal`] starts from every residual and checks each move that it drops, which is out of reach beyond a
//! few dozen states. This starts from a few sets that cover the [`grid`], and keeps only the moves that are needed
//! ([`thin`]).

mod draft;
mod grid;
mod repair;
mod runs;
#[cfg(test)]
mod tests;
mod thin;

use fixedbitset::FixedBitSet;

use self::grid::Grid;
use super::search::Search;
use super::sketch::Solved;
use super::table::Table;
use crate::limits::Budget;

/// A set of the DFA's states.
type Label = FixedBitSet;

/// `None` if the table has nothing to gain, or the deadline comes first.
pub fn cover(search: &mut Search<'_>, table: &Table, deadline: u64) -> Option<Solved> {
    let grid = Grid::new(table, search, deadline)?;
    let [rows, mixed] = grid.covers(search, deadline)?;
    let share = search.share(deadline, 60);
    let found = [from_labels(&grid, rows, search, share), from_labels(&grid, mixed, search, deadline)];
    found.into_iter().flatten().min_by_key(|covering| search.score(covering.answer))
}

fn from_labels(grid: &Grid<'_>, labels: Vec<Label>, search: &mut Search<'_>, deadline: u64) -> Option<Solved> {
    let (mut draft, runs) = repair::completed(grid, labels, search, deadline)?;
    thin::thin(&mut draft, &runs, search, deadline)?;
    let share = search.share(deadline, 25);
    draft.prune_loops(search, share);

    let budget = Budget::new(deadline.saturating_sub(search.now()), search.cancel);
    let found = draft.sketch().solved(grid.table, &mut search.pool, &budget);
    search.spend(budget.spent() as usize);
    found
}

fn set_of(len: usize, members: impl IntoIterator<Item = usize>) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(len);
    members.into_iter().for_each(|member| set.insert(member));
    set
}

fn full_set(len: usize) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(len);
    set.insert_range(..);
    set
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

/// The work of one pass over a set.
fn set_work(set: &FixedBitSet) -> usize {
    1 + set.len() / 256
}
