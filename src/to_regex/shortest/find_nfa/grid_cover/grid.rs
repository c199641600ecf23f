//! Which states accept which words, as a grid, and rectangles that cover it (Kameda and Weiner).
//!
//! A row is a DFA state. A column is an atom: the set of states that accept one word. A set of DFA states makes a
//! rectangle with the atoms that include it, and the states of any NFA for the language cover the grid in this way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::{Label, holders};
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{DenseDfa, Move, full_set, set_of, set_work};

/// Atoms can be exponentially many. Those of the shortest words are a good guide, and nothing relies on having all.
const ATOMS_PER_STATE: usize = 6;
const MAX_ATOMS: usize = 2048;

pub struct Grid<'a> {
    pub dfa: &'a DenseDfa,
    /// For each symbol's column in the DFA and each state, the states that move to it.
    pub entering: Vec<Vec<Vec<usize>>>,
    atoms: Vec<Label>,
    /// For each state, the atoms that hold it.
    rows: Vec<FixedBitSet>,
    /// For each state, those that are in all its atoms, and so seem to accept every word that it does.
    pub residuals: Vec<Label>,
}

/// A set of states, and the atoms that include it.
struct Rectangle<'a> {
    states: &'a Label,
    atoms: FixedBitSet,
}

impl Rectangle<'_> {
    /// How many of the `open` cells, given row by row, it covers.
    fn gain(&self, open: &[FixedBitSet], search: &mut Search<'_>) -> usize {
        search.spend(10 + 2 * self.states.count_ones(..) * set_work(&self.atoms));
        self.states.ones().map(|state| open[state].intersection_count(&self.atoms)).sum()
    }

    fn close(&self, open: &mut [FixedBitSet]) {
        self.states.ones().for_each(|state| open[state].difference_with(&self.atoms));
    }
}

impl<'a> Grid<'a> {
    /// `None` if few states seem to accept all the words of another, as in counters and random machines. An NFA then
    /// has little to share.
    pub fn new(dfa: &'a DenseDfa, search: &mut Search<'_>, deadline: u64) -> Option<Grid<'a>> {
        let mut entering = vec![vec![Vec::new(); dfa.len]; dfa.symbols.len()];
        dfa.arcs().for_each(|Move { from, column, to }| entering[column][to].push(from));
        search.spend(4 * dfa.len * dfa.symbols.len());
        let mut grid = Grid { dfa, entering, atoms: Vec::new(), rows: Vec::new(), residuals: Vec::new() };
        let share = search.share(deadline, 25);
        grid.find_atoms(search, share);
        grid.rows = holders(dfa.len, grid.atoms.iter(), search);
        for state in 0..dfa.len {
            if !search.is_before(deadline) {
                return None;
            }
            grid.residuals.push(grid.residual(state, search));
        }
        let inclusions: usize = grid.residuals.iter().map(|set| set.count_ones(..) - 1).sum();
        (2 * inclusions >= dfa.len).then_some(grid)
    }

    fn find_atoms(&mut self, search: &mut Search<'_>, deadline: u64) {
        let dfa = self.dfa;
        self.atoms.push(set_of(dfa.len, dfa.ends()));
        let mut seen = FxHashSet::from_iter([set_of(dfa.len, []), self.atoms[0].clone()]);
        let (mut at, most) = (0, MAX_ATOMS.min(ATOMS_PER_STATE * dfa.len));
        while at < self.atoms.len() && self.atoms.len() < most && search.is_before(deadline) {
            for column in 0..dfa.symbols.len() {
                let atom = self.before(&self.atoms[at], column, search);
                if !seen.contains(&atom) {
                    seen.insert(atom.clone());
                    self.atoms.push(atom);
                }
            }
            at += 1;
        }
    }

    fn residual(&self, state: usize, search: &mut Search<'_>) -> Label {
        let alone = set_of(self.dfa.len, [state]);
        let mut atoms = self.rows[state].ones().map(|number| &self.atoms[number]);
        let Some(mut common) = atoms.next().cloned() else { return alone };
        while common != alone
            && let Some(atom) = atoms.next()
        {
            common.intersect_with(atom);
            search.spend(2 * set_work(atom));
        }
        common
    }

    /// The states that `column` takes into `set`.
    pub fn before(&self, set: &Label, column: usize, search: &mut Search<'_>) -> Label {
        let before = set_of(self.dfa.len, set.ones().flat_map(|to| self.entering[column][to].iter().copied()));
        search.spend(10 + 3 * set_work(set) + (set.count_ones(..) + before.count_ones(..)) / 2);
        before
    }

    /// Two covers: the rows that are no union of others, and a greedy choice among those and such columns.
    pub fn covers(&self, search: &mut Search<'_>, deadline: u64) -> Option<[Vec<Label>; 2]> {
        let [mut residuals, mut atoms] = [&self.residuals, &self.atoms].map(Vec::from_iter);
        residuals.sort_by_cached_key(|set| Reverse(set.count_ones(..)));
        atoms.sort_by_cached_key(|set| set.count_ones(..));
        let mut stock = self.cover_in_order(residuals, search, deadline)?;
        let rows = stock.iter().map(|row| row.states.clone()).collect();
        // The rows alone cover the grid, so it can do without the columns.
        let share = search.share(deadline, 30);
        stock.extend(self.cover_in_order(atoms, search, share).unwrap_or_default());
        Some([rows, self.cover_greedily(&stock, search, deadline)?])
    }

    /// Each of `sets` that covers a cell which those before it do not.
    fn cover_in_order(
        &self,
        sets: Vec<&'a Label>,
        search: &mut Search<'_>,
        deadline: u64,
    ) -> Option<Vec<Rectangle<'a>>> {
        let (mut open, mut chosen) = (self.rows.clone(), Vec::new());
        for states in sets {
            if !search.is_before(deadline) {
                return None;
            }
            let mut atoms = full_set(self.atoms.len());
            states.ones().for_each(|state| atoms.intersect_with(&self.rows[state]));
            search.spend(10 + 2 * states.count_ones(..) * set_work(&atoms));
            if states.ones().any(|state| !open[state].is_disjoint(&atoms)) {
                let rectangle = Rectangle { states, atoms };
                rectangle.close(&mut open);
                chosen.push(rectangle);
            }
        }
        Some(chosen)
    }

    /// Takes whichever rectangle covers most open cells, until none covers any.
    fn cover_greedily(&self, stock: &[Rectangle<'_>], search: &mut Search<'_>, deadline: u64) -> Option<Vec<Label>> {
        let area = |at: usize| stock[at].states.count_ones(..) * stock[at].atoms.count_ones(..);
        let mut queue: BinaryHeap<_> = (0..stock.len()).map(|at| (area(at), Reverse(at))).collect();
        let (mut open, mut chosen) = (self.rows.clone(), Vec::new());
        // Gains only fall, so one that is still on top once brought up to date is the greatest.
        while let Some((_, Reverse(at))) = queue.pop() {
            if !search.is_before(deadline) {
                return None;
            }
            match stock[at].gain(&open, search) {
                0 => {}
                gain if queue.peek().is_some_and(|next| next.0 > gain) => queue.push((gain, Reverse(at))),
                _ => {
                    stock[at].close(&mut open);
                    chosen.push(stock[at].states.clone());
                }
            }
        }
        Some(chosen)
    }
}
