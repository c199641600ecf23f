//! The track for a large DFA: cover it with a small NFA, anneal that, and go on as for a small machine.

use super::NORMAL_WORK;
use super::cover::cover;
use super::language::Language;
use super::report::{Method, Outcome};
use super::rewire::rewire;
use super::search::Search;
use super::table::Table;
use super::track::{CHECKING_WORK, Track};
use crate::automaton::Graph;

const COVERING_WORK: u64 = 15 * NORMAL_WORK;
const REWIRING_WORK: u64 = 8 * NORMAL_WORK;
const EXPLORING_WORK: u64 = 2 * NORMAL_WORK;
const MAX_REWIRED: usize = 3;

/// Up to these sizes the universal automaton gives as much in less work.
fn is_large(table: &Table) -> bool {
    table.len > 24 || table.len * table.symbols.len() > 150
}

/// A track with a covering's answer, if the language is large and has one that passes the check.
pub fn start<'a>(main: &Search<'a>, directions: &[Language], graph: &Graph<'_>) -> Option<Track<'a>> {
    let smallest = directions.iter().min_by_key(|language| language.table().map(|table| table.len));
    let Some(language) = smallest else {
        main.record(Method::GridCover, Outcome::TooLarge(Table::limits()));
        return None;
    };
    if language.small_table().is_some_and(|table| !is_large(table)) {
        main.record(Method::GridCover, Outcome::Skipped("the universal automaton does as well on so small a DFA"));
        return None;
    }
    let mut search = Search::new(main.measure, 0, main.cancel);
    if !search.uses(Method::GridCover) {
        return None;
    }
    let Some(solved) = cover(&mut search, language.table()?, COVERING_WORK) else {
        search.record(Method::GridCover, Outcome::FoundNothing);
        return None;
    };
    search.record_found(Method::GridCover, solved.answer);
    Track::from_sketch(search, language, solved, graph, &mut [])
}

/// Shortens the answer of a track from [`start`].
pub fn refine(track: &mut Track<'_>, graph: &Graph<'_>) {
    let Track { search, language, networks, sketch, best } = track;
    if let (Some(table), Some(sketch)) = (language.table(), sketch)
        && search.uses(Method::AnnealNfa)
    {
        let deadline = search.now() + REWIRING_WORK.min(1000 * search.pool.leaves(*best).pow(2));
        networks.extend(rewire(search, table, sketch, deadline).into_iter().take(MAX_REWIRED));
        search.record(Method::AnnealNfa, Outcome::Offered(networks.len()));
    }
    let found = track.explore(&[track.best], EXPLORING_WORK);
    track.offer(found, graph, CHECKING_WORK);
}
