//! The track for a product of machines: split it into its factors, and go on as for a small machine.

use super::track::Track;
use crate::automaton::Graph;
use crate::limits::Budget;
use crate::to_regex::shortest::context::{CHECKING_WORK, Method, NORMAL_WORK, Outcome, SPLITTING_WORK, Search};
use crate::to_regex::shortest::find_nfa::splits;
use crate::to_regex::shortest::model::{DenseDfa, MinimalDfas};

/// A track with the answer of the best split, if the language has one that may beat `rivals` and passes the check.
pub fn start<'a>(
    main: &Search<'a>,
    directions: &[MinimalDfas],
    graph: &Graph<'_>,
    rivals: &mut [Track<'_>],
) -> Option<Track<'a>> {
    let mut search = Search::new(main.costs, 0, main.cancel);
    if !search.uses(Method::Decompose) {
        return None;
    }
    let budget = || Budget::new(SPLITTING_WORK, main.cancel);
    let mut found = Vec::new();
    for dfas in directions {
        let dfa = dfas.dfa()?;
        for ordered in splits(dfa, &budget) {
            found.extend(ordered.solved(dfa, &mut search.pool, &budget()).map(|solved| (dfas, solved)));
        }
    }
    let Some((dfas, solved)) = found.into_iter().min_by_key(|(_, solved)| search.score(solved.answer)) else {
        let outcome = if directions.is_empty() { Outcome::TooLarge(DenseDfa::limits()) } else { Outcome::FoundNothing };
        search.record(Method::Decompose, outcome);
        return None;
    };
    search.record_found(Method::Decompose, solved.answer);
    Track::from_nfa(search, dfas, solved, graph, rivals)
}

/// Shortens the answer of a track from [`start`].
pub fn refine(track: &mut Track<'_>, graph: &Graph<'_>) {
    let found = track.explore(&[track.best], NORMAL_WORK);
    track.offer(found, graph, CHECKING_WORK);
}
