//! A language given as the paths through a graph whose edges are labelled with expressions.

use rustc_hash::FxHashMap;

use super::State;
use crate::alphabet::SymbolSet;
use crate::regex::{Pool, Re};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    pub from: State,
    pub to: State,
    pub label: Re,
}

#[derive(Clone, Debug)]
pub struct Graph<'a> {
    pub labels: &'a Pool,
    pub len: usize,
    pub edges: Vec<Edge>,
    pub starts: Vec<State>,
    pub ends: Vec<State>,
}

impl<'a> Graph<'a> {
    /// The language of one expression.
    pub fn of_expr(labels: &'a Pool, label: Re) -> Graph<'a> {
        Graph { labels, len: 2, edges: vec![Edge { from: 0, to: 1, label }], starts: vec![0], ends: vec![1] }
    }

    /// The star of the language, by way of a new state.
    pub fn starred(mut self) -> Graph<'a> {
        let hub = self.len;
        self.edges.extend(self.starts.iter().map(|&to| Edge { from: hub, to, label: Re::EPSILON }));
        self.edges.extend(self.ends.iter().map(|&from| Edge { from, to: hub, label: Re::EPSILON }));
        Graph { len: hub + 1, starts: vec![hub], ends: vec![hub], ..self }
    }

    /// The edges with their labels rebuilt in another pool.
    pub fn edges_in(&self, pool: &mut Pool, map: impl Fn(&SymbolSet) -> SymbolSet) -> Vec<Edge> {
        let mut known = FxHashMap::default();
        let mut import = |label| *known.entry(label).or_insert_with(|| pool.import_mapped(self.labels, label, &map));
        self.edges.iter().map(|edge| Edge { label: import(edge.label), ..*edge }).collect()
    }

    fn passable(&self) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(|edge| !self.labels.is_empty(edge.label))
    }

    pub fn reachable(&self) -> Vec<bool> {
        reach(self.len, self.passable().map(|edge| (edge.from, edge.to)), &self.starts)
    }

    /// The states from which an end can be reached.
    pub fn live(&self) -> Vec<bool> {
        reach(self.len, self.passable().map(|edge| (edge.to, edge.from)), &self.ends)
    }

    /// The same language with only the states that some word of it uses, in their old order.
    pub fn trimmed(&self) -> Graph<'a> {
        let mut len = 0;
        let mut number = |(reachable, live): (bool, bool)| {
            len += usize::from(reachable && live);
            (reachable && live).then(|| len - 1)
        };
        let numbers: Vec<Option<State>> = self.reachable().into_iter().zip(self.live()).map(&mut number).collect();
        let kept = |states: &[State]| states.iter().filter_map(|&state| numbers[state]).collect();
        let edge = |edge: &Edge| Some(Edge { from: numbers[edge.from]?, to: numbers[edge.to]?, label: edge.label });
        let edges = self.passable().filter_map(edge).collect();
        Graph { labels: self.labels, len, edges, starts: kept(&self.starts), ends: kept(&self.ends) }
    }
}

/// Which of `len` states can be reached from `roots` along `arcs`.
pub fn reach(len: usize, arcs: impl Iterator<Item = (State, State)>, roots: &[State]) -> Vec<bool> {
    // Linked lists in two flat vectors: this runs on every edit, and one vector per state would dominate it.
    let mut heads = vec![u32::MAX; len];
    let mut links: Vec<(u32, u32)> = Vec::new();
    for (from, to) in arcs {
        links.push((to as u32, std::mem::replace(&mut heads[from], links.len() as u32)));
    }
    let mut seen = vec![false; len];
    let mut pending = roots.to_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            let mut link = heads[state];
            while let Some(&(to, next)) = links.get(link as usize) {
                pending.push(to as State);
                link = next;
            }
        }
    }
    seen
}
