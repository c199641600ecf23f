//! One line of the search, and the check that every answer passes before it is kept.

use super::NORMAL_WORK;
use super::explore::is_checkable;
use super::language::Language;
use super::network::Network;
use super::search::{Score, Search};
use super::sketch::{Sketch, Solved};
use crate::automaton::compare::difference;
use crate::automaton::{Graph, Nfa};
use crate::limits::Budget;
use crate::regex::Re;

/// For a track from a sketch. It is more than other checks get, since the fallback may be too long to print.
pub const CHECKING_WORK: u64 = 40 * NORMAL_WORK;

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

impl<'a> Track<'a> {
    /// Starts from an NFA over the language's table, if its answer may beat `rivals` and passes the check.
    pub fn from_sketch(
        mut search: Search<'a>,
        language: &Language,
        Solved { sketch, answer }: Solved,
        graph: &Graph<'_>,
        rivals: &mut [Track<'_>],
    ) -> Option<Track<'a>> {
        let automaton = sketch.automaton(language.table()?, &mut search.pool);
        let networks = Vec::from_iter(Network::new(&mut search.pool, &automaton));
        let mut track = Track { search, language: language.clone(), networks, sketch: Some(sketch), best: answer };
        let is_worth_checking = track.may_beat(rivals) && is_checkable(track.search.pool.leaves(answer), NORMAL_WORK);
        (is_worth_checking && agrees(&track.search, answer, graph, CHECKING_WORK)).then_some(track)
    }

    pub fn size(&mut self) -> u64 {
        self.search.size(self.best)
    }

    pub fn score(&mut self) -> Score {
        self.search.score(self.best)
    }

    /// Refining seldom halves an answer.
    pub fn may_beat(&mut self, rivals: &mut [Track<'_>]) -> bool {
        rivals.iter_mut().all(|rival| self.size() / 2 < rival.score().0)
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
fn agrees(search: &Search<'_>, found: Re, graph: &Graph<'_>, work: u64) -> bool {
    let (found, budget) = (search.measure.restore(&search.pool, found), &Budget::new(work, search.cancel));
    let outcome = Nfa::of(&Graph::of_expr(&found.pool, found.root), budget)
        .and_then(|found| difference(&found, &Nfa::of(graph, budget)?, budget));
    debug_assert!(!matches!(outcome, Ok(Some(_))), "the search changed the language");
    outcome == Ok(None)
}
