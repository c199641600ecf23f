//! The last word on a searched answer, from code that the search does not use.

use super::search::Search;
use crate::automaton::compare::difference;
use crate::automaton::{Graph, Nfa};
use crate::limits::Budget;
use crate::regex::Re;

impl Search<'_> {
    /// Whether `found` can be shown, within `work`, to have the graph's language.
    pub fn agrees(&self, found: Re, graph: &Graph<'_>, work: u64) -> bool {
        let (found, budget) = (self.measure.restore(&self.pool, found), &Budget::new(work, self.cancel));
        let outcome = Nfa::of(&Graph::of_expr(&found.pool, found.root), budget)
            .and_then(|found| difference(&found, &Nfa::of(graph, budget)?, budget));
        debug_assert!(!matches!(outcome, Ok(Some(_))), "the search changed the language");
        outcome == Ok(None)
    }
}
