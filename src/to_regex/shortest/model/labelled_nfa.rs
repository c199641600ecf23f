//! An NFA whose labels are expressions.

use crate::automaton::{Edge, Graph, Nfa};
use crate::limits::{Budget, Limited};
use crate::regex::{Pool, Re};
use crate::to_regex::eliminate::Gnfa;

/// A [`Graph`] that does not borrow its pool, so that the search can go on adding to that.
#[derive(Clone, Debug)]
pub struct LabelledNfa {
    pub len: usize,
    pub edges: Vec<Edge>,
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
}

impl LabelledNfa {
    pub fn graph<'a>(&self, labels: &'a Pool) -> Graph<'a> {
        Graph { labels, len: self.len, edges: self.edges.clone(), starts: self.starts.clone(), ends: self.ends.clone() }
    }

    /// The expression, and the order that gave it.
    pub fn eliminate_greedily(&self, pool: &mut Pool, budget: &Budget) -> Limited<(Re, Vec<usize>)> {
        Gnfa::new(pool, self.len, &self.edges, &self.starts, &self.ends).finish_greedily(pool, budget)
    }

    pub fn from_nfa(nfa: &Nfa, pool: &mut Pool) -> LabelledNfa {
        LabelledNfa { len: nfa.len(), edges: nfa.edges(pool), starts: nfa.starts.clone(), ends: nfa.ends() }
    }
}
