//! An NFA over a DFA's columns with too many states for a set of them to fit in one word.

use fixedbitset::FixedBitSet;

use super::{DenseDfa, Move, OrderedNfa};
use crate::automaton::reach;

pub struct WideNfa<'a> {
    pub dfa: &'a DenseDfa,
    pub len: usize,
    /// For each state and column, the targets.
    pub moves: Vec<FixedBitSet>,
    pub starts: FixedBitSet,
    pub ends: FixedBitSet,
}

impl<'a> WideNfa<'a> {
    pub fn width(&self) -> usize {
        self.dfa.symbols.len()
    }

    pub fn targets(&self, from: usize, column: usize) -> &FixedBitSet {
        &self.moves[from * self.width() + column]
    }

    pub fn arcs(&self) -> impl Iterator<Item = Move> {
        let rows = (0..self.len).flat_map(|from| (0..self.width()).map(move |column| (from, column)));
        rows.flat_map(|(from, column)| self.targets(from, column).ones().map(move |to| Move { from, column, to }))
    }

    /// The states that some accepted word passes through, in no particular order of elimination.
    pub fn ordered(&self) -> OrderedNfa {
        let reached = reach(self.len, self.arcs().map(|arc| (arc.from, arc.to)), &Vec::from_iter(self.starts.ones()));
        let live = reach(self.len, self.arcs().map(|arc| (arc.to, arc.from)), &Vec::from_iter(self.ends.ones()));
        let used = set_of(self.len, (0..self.len).filter(|&state| reached[state] && live[state]));
        let number = |state: usize| used.contains(state).then(|| used.count_ones(..state));
        let arcs = self
            .arcs()
            .filter_map(|Move { from, column, to }| Some(Move { from: number(from)?, column, to: number(to)? }))
            .collect();
        let [starts, ends] = [&self.starts, &self.ends].map(|set| set.ones().filter_map(number).collect());
        OrderedNfa { arcs, starts, ends, order: (0..used.count_ones(..)).collect() }
    }
}

pub fn set_of(len: usize, members: impl IntoIterator<Item = usize>) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(len);
    members.into_iter().for_each(|member| set.insert(member));
    set
}

pub fn full_set(len: usize) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(len);
    set.insert_range(..);
    set
}

/// The work of one pass over a set.
pub fn set_work(set: &FixedBitSet) -> usize {
    1 + set.len() / 256
}
