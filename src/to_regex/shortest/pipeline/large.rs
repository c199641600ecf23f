//! The track for a large DFA: cover it with a small NFA, anneal that, and go on as for a small machine.

use super::track::Track;
use crate::automaton::Graph;
use crate::to_regex::shortest::context::{
    ANNEAL_NFA_WORK, CHECKING_WORK, COVERING_WORK, EXPLORING_WORK, Method, Outcome, Search,
};
use crate::to_regex::shortest::find_nfa::{anneal_nfa, grid_cover};
use crate::to_regex::shortest::model::{DenseDfa, MinimalDfas};

const MAX_ANNEALED_NFAS: usize = 3;

/// Up to these sizes the universal automaton gives as much in less work.
fn is_large(dfa: &DenseDfa) -> bool {
    dfa.len > 24 || dfa.len * dfa.symbols.len() > 150
}

/// A track with a covering's answer, if the language is large and has one that passes the check.
pub fn start<'a>(main: &Search<'a>, directions: &[MinimalDfas], graph: &Graph<'_>) -> Option<Track<'a>> {
    let smallest = directions.iter().min_by_key(|dfas| dfas.dfa().map(|dfa| dfa.len));
    let Some(dfas) = smallest else {
        main.record(Method::GridCover, Outcome::TooLarge(DenseDfa::limits()));
        return None;
    };
    if dfas.small_dfa().is_some_and(|dfa| !is_large(dfa)) {
        main.record(Method::GridCover, Outcome::Skipped("the universal automaton does as well on so small a DFA"));
        return None;
    }
    let mut search = Search::new(main.costs, 0, main.cancel);
    if !search.uses(Method::GridCover) {
        return None;
    }
    let Some(solved) = grid_cover(&mut search, dfas.dfa()?, COVERING_WORK) else {
        search.record(Method::GridCover, Outcome::FoundNothing);
        return None;
    };
    search.record_found(Method::GridCover, solved.answer);
    Track::from_nfa(search, dfas, solved, graph, &mut [])
}

/// Shortens the answer of a track from [`start`].
pub fn refine(track: &mut Track<'_>, graph: &Graph<'_>) {
    let Track { search, dfas, gnfas, ordered, best } = track;
    if let (Some(dfa), Some(ordered)) = (dfas.dfa(), ordered)
        && search.uses(Method::AnnealNfa)
    {
        let deadline = search.now() + ANNEAL_NFA_WORK.min(1000 * search.pool.leaves(*best).pow(2));
        gnfas.extend(anneal_nfa(search, dfa, ordered, deadline).into_iter().take(MAX_ANNEALED_NFAS));
        search.record(Method::AnnealNfa, Outcome::Offered(gnfas.len()));
    }
    let found = track.explore(&[track.best], EXPLORING_WORK);
    track.offer(found, graph, CHECKING_WORK);
}
