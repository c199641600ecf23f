//! A small automaton as a matrix of labels, with its sets of states held in single words.

use super::LabelledNfa;
use super::bits;
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Pool, Re};

/// The automaton's states, then a fresh start, then the one accepting state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MatrixGnfa {
    pub len: usize,
    labels: Vec<Re>,
    pub successors: Vec<u64>,
    pub predecessors: Vec<u64>,
}

/// The paths from one state to another whose stops are all in `via`. Neither end is in `via`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Paths {
    pub from: u8,
    pub to: u8,
    pub via: u64,
}

impl MatrixGnfa {
    pub const MAX_STATES: usize = 62;

    pub fn new(pool: &mut Pool, automaton: &LabelledNfa) -> Option<MatrixGnfa> {
        if automaton.len > MatrixGnfa::MAX_STATES {
            return None;
        }
        let len = automaton.len + 2;
        let mut gnfa = MatrixGnfa {
            len,
            labels: vec![Re::EMPTY; len * len],
            successors: vec![0; len],
            predecessors: vec![0; len],
        };
        let edges = automaton.edges.iter().map(|edge| (edge.from, edge.to, edge.label));
        let first = automaton.starts.iter().map(|&start| (len - 2, start, Re::EPSILON));
        let last = automaton.ends.iter().map(|&end| (end, len - 1, Re::EPSILON));
        for (from, to, label) in edges.chain(first).chain(last) {
            gnfa.labels[from * len + to] = pool.union(gnfa.label(from, to), label);
            gnfa.successors[from] |= 1 << to;
            gnfa.predecessors[to] |= 1 << from;
        }
        Some(gnfa)
    }

    /// The same automaton with its labels in another pool.
    pub fn copied(&self, source: &Pool, pool: &mut Pool) -> MatrixGnfa {
        MatrixGnfa { labels: self.labels.iter().map(|&label| pool.import(source, label)).collect(), ..self.clone() }
    }

    /// Removes every state, in this order, and gives the label that is left.
    pub fn eliminate(mut self, pool: &mut Pool, order: &[u8], budget: &Budget) -> Limited<Re> {
        for state in order.iter().map(|&state| usize::from(state)) {
            let (round, others) = (pool.star(self.label(state, state)), !(1 << state));
            let (sources, targets) = (self.predecessors[state] & others, self.successors[state] & others);
            for from in bits(sources) {
                for to in bits(targets) {
                    let detour = pool.concat(&[self.label(from, state), round, self.label(state, to)]);
                    self.labels[from * self.len + to] = pool.union(self.label(from, to), detour);
                }
                self.successors[from] = self.successors[from] & others | targets;
                budget.spend(Task::Eliminate, pool.take_work())?;
            }
            bits(targets).for_each(|to| self.predecessors[to] = self.predecessors[to] & others | sources);
        }
        Ok(self.label(self.len - 2, self.len - 1))
    }

    pub fn labels(&self) -> &[Re] {
        &self.labels
    }

    #[inline]
    pub fn label(&self, from: usize, to: usize) -> Re {
        self.labels[from * self.len + to]
    }

    pub fn whole(&self) -> Paths {
        self.paths(self.len - 2, self.len - 1, (1 << (self.len - 2)) - 1)
    }

    /// Keeps in `via` only the states that some path uses, so that equal questions look equal.
    pub fn paths(&self, from: usize, to: usize, via: u64) -> Paths {
        let reach = |neighbours: &[u64], origin: usize, within: u64| {
            let mut seen = 0;
            let mut frontier = neighbours[origin] & within;
            while frontier != 0 {
                seen |= frontier;
                frontier = bits(frontier).fold(0, |next, state| next | neighbours[state]) & within & !seen;
            }
            seen
        };
        Paths { from: from as u8, to: to as u8, via: reach(&self.predecessors, to, reach(&self.successors, from, via)) }
    }

    /// Kleene's recurrence about `pivot`: the paths that avoid it, the way in, the loop, and the way out.
    pub fn split(&self, paths: Paths, pivot: usize) -> [Paths; 4] {
        let (from, to, via) = (paths.from.into(), paths.to.into(), paths.via & !(1 << pivot));
        [(from, to), (from, pivot), (pivot, pivot), (pivot, to)].map(|(from, to)| self.paths(from, to, via))
    }
}
