//! An NFA that is easy to change, with the order in which its states are to be eliminated.

use crate::automaton::Edge;
use crate::regex::{Pool, Re};
use crate::to_regex::shortest::check::SmallNfa;
use crate::to_regex::shortest::model::{DenseDfa, LabelledNfa, MatrixGnfa, Move, OrderedNfa, bits, mask_of};

/// The one start, which nothing enters, and the one accepting state, which nothing leaves.
pub const SOURCE: usize = 0;
pub const SINK: usize = 1;
pub const MAX_STATES: usize = MatrixGnfa::MAX_STATES;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EditableNfa {
    /// The column that stands for ε, which is the one after the last.
    pub silent: usize,
    /// The moves of other states are ignored.
    pub alive: u64,
    /// For each state and column, the targets.
    targets: Vec<u64>,
    /// The living states but the source and the sink.
    pub order: Vec<u8>,
}

impl EditableNfa {
    /// `None` unless the NFA leaves room for a few more states.
    pub fn of(ordered: &OrderedNfa, dfa: &DenseDfa) -> Option<EditableNfa> {
        let (len, silent) = (ordered.order.len() + 2, dfa.symbols.len());
        if len + 4 > MAX_STATES {
            return None;
        }
        let order = ordered.order.iter().map(|&state| state as u8 + 2).collect();
        let mut nfa = EditableNfa { silent, alive: (1 << len) - 1, targets: vec![0; MAX_STATES * (silent + 1)], order };
        ordered.starts.iter().for_each(|to| nfa.toggle(Move { from: SOURCE, column: silent, to: to + 2 }));
        ordered.ends.iter().for_each(|from| nfa.toggle(Move { from: from + 2, column: silent, to: SINK }));
        ordered
            .arcs
            .iter()
            .for_each(|&Move { from, column, to }| nfa.toggle(Move { from: from + 2, column, to: to + 2 }));
        Some(nfa)
    }

    #[inline]
    fn targets(&self, from: usize, column: usize) -> u64 {
        self.targets[from * (self.silent + 1) + column] & self.alive
    }

    pub fn has(&self, arc: Move) -> bool {
        self.alive >> arc.from & self.targets(arc.from, arc.column) >> arc.to & 1 == 1
    }

    pub fn toggle(&mut self, arc: Move) {
        self.targets[arc.from * (self.silent + 1) + arc.column] ^= 1 << arc.to;
    }

    pub fn arcs(&self) -> Vec<Move> {
        let rows = bits(self.alive).flat_map(|from| (0..=self.silent).map(move |column| (from, column)));
        rows.flat_map(|(from, column)| bits(self.targets(from, column)).map(move |to| Move { from, column, to }))
            .collect()
    }

    /// Drops the states that no accepted word passes through, and frees the places of all that are not alive.
    pub fn trim(&mut self) {
        let successors = |from: usize| (0..=self.silent).fold(0, |all, column| all | self.targets(from, column));
        let grown = |mut states: u64, more: &dyn Fn(u64) -> u64| {
            while more(states) & !states != 0 {
                states |= more(states);
            }
            states
        };
        let reached = grown(1 << SOURCE, &|states| bits(states).fold(0, |all, from| all | successors(from)));
        let alive = grown(1 << SINK, &|states| mask_of(bits(reached).filter(|&from| successors(from) & states != 0)));
        for (from, row) in self.targets.chunks_mut(self.silent + 1).enumerate() {
            row.iter_mut().for_each(|targets| *targets &= if alive >> from & 1 == 1 { alive } else { 0 });
        }
        self.order.retain(|&state| alive >> state & 1 == 1);
        self.alive = alive;
    }

    /// An automaton that reads from left to right, with its states numbered in the order of elimination.
    pub fn automaton(&self, dfa: &DenseDfa, pool: &mut Pool) -> LabelledNfa {
        let mut numbers = [0; MAX_STATES];
        let states = self.order.iter().map(|&state| usize::from(state)).chain([SOURCE, SINK]);
        states.enumerate().for_each(|(number, state)| numbers[state] = number);
        let mut labels = dfa.labels(pool);
        labels.push(Re::EPSILON);
        let edge = |arc: Move| Edge { from: numbers[arc.from], to: numbers[arc.to], label: labels[arc.column] };
        let edges = self.arcs().into_iter().map(edge).collect();
        let (starts, ends) = (vec![numbers[SOURCE]], vec![numbers[SINK]]);
        dfa.facing_forwards(LabelledNfa { len: self.order.len() + 2, edges, starts, ends })
    }

    fn closed(&self, mut states: u64) -> u64 {
        let mut waiting = states;
        while waiting != 0 {
            let added = self.targets(waiting.trailing_zeros() as usize, self.silent) & !states;
            states |= added;
            waiting = waiting & (waiting - 1) | added;
        }
        states
    }
}

impl SmallNfa for EditableNfa {
    fn starts(&self) -> u64 {
        self.closed(1 << SOURCE)
    }

    fn ends(&self) -> u64 {
        1 << SINK
    }

    fn step(&self, states: u64, column: usize) -> u64 {
        self.closed(bits(states).fold(0, |to, from| to | self.targets(from, column)))
    }
}
