//! An NFA over a DFA's columns, with an order of elimination. It belongs to no pool, so searches can share it.

use super::LabelledNfa;
use super::{DenseDfa, Move};
use crate::automaton::Edge;
use crate::limits::Budget;
use crate::regex::{Pool, Re};

/// It reads words the way its DFA does.
#[derive(Clone, Debug)]
pub struct OrderedNfa {
    pub arcs: Vec<Move>,
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
    /// Every state once.
    pub order: Vec<usize>,
}

/// An ordered NFA, and the expression that its order of elimination gives.
pub struct Solved {
    pub ordered: OrderedNfa,
    pub answer: Re,
}

impl OrderedNfa {
    #[cfg(test)]
    pub fn of(dfa: &DenseDfa) -> OrderedNfa {
        let (ends, order) = (dfa.ends().collect(), (0..dfa.len).rev().collect());
        OrderedNfa { arcs: dfa.arcs().collect(), starts: vec![0], ends, order }
    }

    /// An automaton that reads from left to right.
    pub fn automaton(&self, dfa: &DenseDfa, pool: &mut Pool) -> LabelledNfa {
        let labels = dfa.labels(pool);
        let edges =
            self.arcs.iter().map(|&Move { from, column, to }| Edge { from, to, label: labels[column] }).collect();
        let (starts, ends) = (self.starts.clone(), self.ends.clone());
        dfa.facing_forwards(LabelledNfa { len: self.order.len(), edges, starts, ends })
    }

    /// The same in the order of greedy elimination.
    pub fn solved(self, dfa: &DenseDfa, pool: &mut Pool, budget: &Budget) -> Option<Solved> {
        let (answer, order) = self.automaton(dfa, pool).eliminate_greedily(pool, budget).ok()?;
        Some(Solved { ordered: OrderedNfa { order, ..self }, answer })
    }
}
