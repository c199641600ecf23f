//! An NFA made from sets of DFA states, with only sound moves.
//!
//! A move is sound if it takes every member of one set into the other. Starts hold the DFA's start and ends hold only
//! accepting states, so a draft never accepts too much, whatever its sets are.

use fixedbitset::FixedBitSet;

use super::super::search::Search;
use super::super::sketch::Sketch;
use super::super::table::Table;
use super::runs::Runs;
use super::{Label, full_set, holders, set_of, set_work};
use crate::automaton::reach;

pub struct Draft<'a> {
    pub table: &'a Table,
    pub len: usize,
    /// For each state and column, the targets.
    pub moves: Vec<FixedBitSet>,
    pub starts: FixedBitSet,
    pub ends: FixedBitSet,
}

impl<'a> Draft<'a> {
    /// The draft with every sound move.
    pub fn saturated(table: &'a Table, labels: &[Label], search: &mut Search<'_>, deadline: u64) -> Option<Draft<'a>> {
        let (len, holders) = (labels.len(), holders(table.len, labels.iter(), search));
        let mut moves = Vec::new();
        for label in labels {
            let members: Vec<usize> = search.is_before(deadline).then(|| label.ones().collect())?;
            for column in 0..table.symbols.len() {
                let mut targets = full_set(len);
                for &state in &members {
                    search.spend(set_work(&targets));
                    let Some(next) = table.next(state, column) else {
                        targets.clear();
                        break;
                    };
                    targets.intersect_with(&holders[next]);
                }
                moves.push(targets);
                search.spend(10);
            }
        }
        let ends = set_of(len, (0..len).filter(|&at| labels[at].ones().all(|state| table.accepts(state))));
        Some(Draft { table, len, moves, starts: holders[0].clone(), ends })
    }

    pub fn width(&self) -> usize {
        self.table.symbols.len()
    }

    pub fn targets(&self, from: usize, column: usize) -> &FixedBitSet {
        &self.moves[from * self.width() + column]
    }

    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let rows = (0..self.len).flat_map(|from| (0..self.width()).map(move |column| (from, column)));
        rows.flat_map(|(from, column)| self.targets(from, column).ones().map(move |to| (from, column, to)))
    }

    /// Drops each loop that no word needs, such as the `h*` of `ahh*` in a search for `ah`. A state that loops on every
    /// column is left alone, as that is nearly always its purpose.
    pub fn prune_loops(&mut self, search: &mut Search<'_>, deadline: u64) {
        let width = self.width();
        for state in 0..self.len {
            let columns: Vec<usize> =
                (0..width).filter(|&column| self.targets(state, column).contains(state)).collect();
            for &column in columns.iter().filter(|_| columns.len() < width) {
                self.moves[state * width + column].remove(state);
                let is_needed = !search.is_before(deadline) || Runs::of(self, search, deadline).is_err();
                self.moves[state * width + column].set(state, is_needed);
            }
        }
    }

    /// The states that some accepted word passes through, in no particular order of elimination.
    pub fn sketch(&self) -> Sketch {
        let reached = reach(self.len, self.arcs().map(|(from, _, to)| (from, to)), &Vec::from_iter(self.starts.ones()));
        let live = reach(self.len, self.arcs().map(|(from, _, to)| (to, from)), &Vec::from_iter(self.ends.ones()));
        let used = set_of(self.len, (0..self.len).filter(|&state| reached[state] && live[state]));
        let number = |state: usize| used.contains(state).then(|| used.count_ones(..state));
        let arcs = self.arcs().filter_map(|(from, column, to)| Some((number(from)?, column, number(to)?))).collect();
        let [starts, ends] = [&self.starts, &self.ends].map(|set| set.ones().filter_map(number).collect());
        Sketch { arcs, starts, ends, order: (0..used.count_ones(..)).collect() }
    }
}
