//! One line of the search, and the check that every answer passes before it is kept.

use super::explore::{explore, is_checkable};
use crate::automaton::Graph;
use crate::automaton::compare::graph_difference;
use crate::limits::{Budget, Limit, Limited};
use crate::regex::{Laws, Pool, Re};
use crate::to_regex::shortest::context::{
    ANNEAL_PATTERN_WORK, CHECKING_WORK, COUNTING_WORK, Method, NORMAL_WORK, SIDE_WORK, Score, Search,
};
use crate::to_regex::shortest::model::{LabelledNfa, MatrixGnfa, MinimalDfas, OrderedNfa, Solved};
use crate::to_regex::shortest::rewrite::{anneal_pattern, count_repeats};

/// Tracks share nothing, so that one cannot lead another away from what it would have found.
pub struct Track<'a> {
    pub search: Search<'a>,
    pub dfas: MinimalDfas,
    /// The automata to solve.
    pub gnfas: Vec<MatrixGnfa>,
    /// The small NFA that it started from, if any.
    pub ordered: Option<OrderedNfa>,
    /// Checked, or right by construction.
    pub best: Re,
}

impl<'a> Track<'a> {
    /// Starts from an NFA over the language's DFA, if its answer may beat `rivals` and passes the check.
    pub fn from_nfa(
        mut search: Search<'a>,
        dfas: &MinimalDfas,
        Solved { ordered, answer }: Solved,
        graph: &Graph<'_>,
        rivals: &mut [Track<'_>],
    ) -> Option<Track<'a>> {
        let automaton = ordered.automaton(dfas.dfa()?, &mut search.pool);
        let gnfas = Vec::from_iter(MatrixGnfa::new(&mut search.pool, &automaton));
        let mut track = Track { search, dfas: dfas.clone(), gnfas, ordered: Some(ordered), best: answer };
        let is_right = |search: &Search<'_>| match is_checkable(search.pool.leaves(answer), NORMAL_WORK) {
            true => agrees(search, answer, graph, CHECKING_WORK),
            // Elimination is right by construction, so it is enough to check what it started from.
            false => automaton_agrees(search, &automaton, graph),
        };
        (track.may_beat(rivals) && is_right(&track.search)).then_some(track)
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
        explore(&mut self.search, &self.dfas, self.gnfas.clone(), known, work)
    }

    /// Shortens the answer as a regex engine's pattern, first with `+` and `?`, then with `{m,n}`.
    pub fn shorten_pattern(&mut self, graph: &Graph<'_>) {
        if let Some(dfa) = self.dfas.dfa()
            && self.search.uses(Method::AnnealPattern)
        {
            let found = anneal_pattern(&mut self.search, dfa, self.best, ANNEAL_PATTERN_WORK);
            self.search.record_found(Method::AnnealPattern, found);
            self.offer(found, graph, SIDE_WORK);
        }
        if !self.search.uses(Method::CountedRepeats) {
            return;
        }
        let found = count_repeats(&mut self.search, self.best, COUNTING_WORK);
        self.search.record_found(Method::CountedRepeats, found);
        // Once counted, rounds that match in two ways are a poor start for finding a safe pattern.
        if found != self.best && !self.search.is_refused(found) {
            self.offer(found, graph, SIDE_WORK);
        }
    }

    /// Elimination is right by construction, but the laws that tidy its labels could be wrong.
    pub fn check_unsearched(&self, graph: &Graph<'_>) -> Limited<()> {
        if !is_checkable(self.search.pool.leaves(self.best), 0) {
            return Ok(());
        }
        let found = self.search.costs.restore(&self.search.pool, self.best);
        let budget = Budget::new(NORMAL_WORK, self.search.cancel);
        match graph_difference(&Graph::of_expr(&found.pool, found.root), graph, &budget) {
            Ok(Some(_)) => Err(Limit::Bug("state elimination changed the language")),
            Ok(None) | Err(_) => Ok(()),
        }
    }

    /// Makes `found` the best, if it passes the check.
    pub fn offer(&mut self, found: Re, graph: &Graph<'_>, work: u64) {
        if found != self.best && agrees(&self.search, found, graph, work) {
            self.best = found;
        }
    }
}

fn agrees(search: &Search<'_>, found: Re, graph: &Graph<'_>, work: u64) -> bool {
    let found = search.costs.restore(&search.pool, found);
    is_shown_equal(&Graph::of_expr(&found.pool, found.root), graph, &Budget::new(work, search.cancel))
}

fn automaton_agrees(search: &Search<'_>, found: &LabelledNfa, graph: &Graph<'_>) -> bool {
    let mut labels = Pool::new(Laws::None);
    let edges = found.graph(&search.pool).edges_in(&mut labels, |classes| search.costs.expand(classes));
    is_shown_equal(&Graph { edges, ..found.graph(&labels) }, graph, &Budget::new(CHECKING_WORK, search.cancel))
}

/// By code that the search does not use.
fn is_shown_equal(found: &Graph<'_>, wanted: &Graph<'_>, budget: &Budget) -> bool {
    let outcome = graph_difference(found, wanted, budget);
    debug_assert!(!matches!(outcome, Ok(Some(_))), "the search changed the language");
    outcome == Ok(None)
}
