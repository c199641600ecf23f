//! An NFA over a table's columns, with an order of elimination. It belongs to no pool, so searches can share it.

use super::Automaton;
use super::table::Table;
use crate::automaton::Edge;
use crate::limits::Budget;
use crate::regex::{Pool, Re};

/// It reads words the way its table does.
#[derive(Clone, Debug)]
pub struct Sketch {
    /// Each is a source, a column and a target.
    pub arcs: Vec<(usize, usize, usize)>,
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
    /// Every state once.
    pub order: Vec<usize>,
}

/// A sketch, and the expression that its order of elimination gives.
pub struct Solved {
    pub sketch: Sketch,
    pub answer: Re,
}

impl Sketch {
    pub fn of(table: &Table) -> Sketch {
        let (ends, order) = (table.ends().collect(), (0..table.len).rev().collect());
        Sketch { arcs: table.arcs().collect(), starts: vec![0], ends, order }
    }

    /// An automaton that reads from left to right.
    pub fn automaton(&self, table: &Table, pool: &mut Pool) -> Automaton {
        let labels = table.labels(pool);
        let edges = self.arcs.iter().map(|&(from, column, to)| Edge { from, to, label: labels[column] }).collect();
        let (starts, ends) = (self.starts.clone(), self.ends.clone());
        table.facing_forwards(Automaton { len: self.order.len(), edges, starts, ends })
    }

    /// The same in the order of greedy elimination.
    pub fn solved(self, table: &Table, pool: &mut Pool, budget: &Budget) -> Option<Solved> {
        let (answer, order) = self.automaton(table, pool).eliminate_greedily(pool, budget).ok()?;
        Some(Solved { sketch: Sketch { order, ..self }, answer })
    }
}
