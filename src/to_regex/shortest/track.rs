//! One line of the search, and the check that every answer passes before it is kept.

use super::language::Language;
use super::network::Network;
use super::search::Search;
use super::sketch::Sketch;
use crate::automaton::compare::difference;
use crate::automaton::{Graph, Nfa};
use crate::limits::Budget;
use crate::regex::Re;

/// Tracks share nothing, so that one cannot lead another away from what it would have found.
pub struct Track<'a> {
    pub search: Search<'a>,
    pub language: Language,
    /// The automata to solve.
    pub networks: Vec<Network>,
    /// What to rewire, in place of the minimal DFA.
    pub sketch: Option<Sketch>,
    /// Checked, or right by construction.
    pub best: Re,
}

impl Track<'_> {
    pub fn size(&mut self) -> u64 {
        self.search.score(self.best).0
    }

    /// Searches on from `known`, which must include the best so far.
    pub fn explore(&mut self, known: &[Re], work: u64) -> Re {
        self.search.explore(&self.language, self.networks.clone(), known, work)
    }

    /// Makes `found` the best, if it passes the check.
    pub fn offer(&mut self, found: Re, graph: &Graph<'_>, work: u64) {
        if found != self.best && agrees(&self.search, found, graph, work) {
            self.best = found;
        }
    }
}

/// Whether `found` can be shown within `work` to have the graph's language, by code that the search does not use.
pub fn agrees(search: &Search<'_>, found: Re, graph: &Graph<'_>, work: u64) -> bool {
    let (found, budget) = (search.measure.restore(&search.pool, found), &Budget::new(work, search.cancel));
    let outcome = Nfa::of(&Graph::of_expr(&found.pool, found.root), budget)
        .and_then(|found| difference(&found, &Nfa::of(graph, budget)?, budget));
    debug_assert!(!matches!(outcome, Ok(Some(_))), "the search changed the language");
    outcome == Ok(None)
}
