//! An NFA that is easy to change, with the order in which its states are to be eliminated.

use super::super::Automaton;
use super::super::coverage::SmallNfa;
use super::super::network::Network;
use super::super::search::{bits, mask_of};
use super::super::sketch::Sketch;
use super::super::table::Table;
use crate::automaton::Edge;
use crate::regex::{Pool, Re};

/// The one start, which nothing enters, and the one accepting state, which nothing leaves.
pub const SOURCE: usize = 0;
pub const SINK: usize = 1;
pub const MAX_STATES: usize = Network::MAX_STATES;

/// A move on one of the table's columns, or on ε, which is the column after the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wire {
    pub from: usize,
    pub column: usize,
    pub to: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Wiring {
    pub silent: usize,
    /// The wires of other states are ignored.
    pub alive: u64,
    /// For each state and column, the targets.
    targets: Vec<u64>,
    /// The living states but the source and the sink.
    pub order: Vec<u8>,
}

impl Wiring {
    /// `None` unless the sketch leaves room for a few more states.
    pub fn of(sketch: &Sketch, table: &Table) -> Option<Wiring> {
        let (len, silent) = (Some(sketch.order.len() + 2).filter(|len| len + 4 <= MAX_STATES)?, table.symbols.len());
        let order = sketch.order.iter().map(|&state| state as u8 + 2).collect();
        let mut wiring = Wiring { silent, alive: (1 << len) - 1, targets: vec![0; MAX_STATES * (silent + 1)], order };
        sketch.starts.iter().for_each(|to| wiring.toggle(Wire { from: SOURCE, column: silent, to: to + 2 }));
        sketch.ends.iter().for_each(|from| wiring.toggle(Wire { from: from + 2, column: silent, to: SINK }));
        sketch.arcs.iter().for_each(|&(from, column, to)| wiring.toggle(Wire { from: from + 2, column, to: to + 2 }));
        Some(wiring)
    }

    #[inline]
    fn targets(&self, from: usize, column: usize) -> u64 {
        self.targets[from * (self.silent + 1) + column] & self.alive
    }

    pub fn has(&self, wire: Wire) -> bool {
        self.alive >> wire.from & self.targets(wire.from, wire.column) >> wire.to & 1 == 1
    }

    pub fn toggle(&mut self, wire: Wire) {
        self.targets[wire.from * (self.silent + 1) + wire.column] ^= 1 << wire.to;
    }

    pub fn wires(&self) -> Vec<Wire> {
        let rows = bits(self.alive).flat_map(|from| (0..=self.silent).map(move |column| (from, column)));
        rows.flat_map(|(from, column)| bits(self.targets(from, column)).map(move |to| Wire { from, column, to }))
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
    pub fn automaton(&self, table: &Table, pool: &mut Pool) -> Automaton {
        let mut numbers = [0; MAX_STATES];
        let states = self.order.iter().map(|&state| usize::from(state)).chain([SOURCE, SINK]);
        states.enumerate().for_each(|(number, state)| numbers[state] = number);
        let mut labels = table.labels(pool);
        labels.push(Re::EPSILON);
        let edge = |wire: Wire| Edge { from: numbers[wire.from], to: numbers[wire.to], label: labels[wire.column] };
        let edges = self.wires().into_iter().map(edge).collect();
        let (starts, ends) = (vec![numbers[SOURCE]], vec![numbers[SINK]]);
        table.facing_forwards(Automaton { len: self.order.len() + 2, edges, starts, ends })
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

impl SmallNfa for Wiring {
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
