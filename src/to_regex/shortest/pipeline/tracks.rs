//! The whole search: a track from the minimal DFAs, and perhaps two more from small NFAs. The shortest answer wins.

use super::track::Track;
use super::{deep, large, product};
use crate::automaton::Graph;
use crate::limits::{Budget, Limit, Limited};
use crate::regex::Expr;
use crate::to_regex::shortest::context::{
    CostModel, Found, Goal, Method, NORMAL_WORK, Progress, Report, SIDE_WORK, Safety, Search,
};
use crate::to_regex::shortest::eliminate::first_answers;
use crate::to_regex::shortest::model::MinimalDfas;

/// The graph must be trimmed, and have a state.
pub fn search_tracks(
    graph: &Graph<'_>,
    seed: Option<&Expr>,
    goal: Goal<'_>,
    safety: Safety,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Found> {
    let mut costs = CostModel::new(graph, goal.printer, safety, budget)?;
    costs.without = goal.allowance.without;
    let mut search = Search::new(&costs, 0, budget.cancel_flag());
    let written = search.import(graph);
    let dfas = MinimalDfas::of(&written.graph(&search.pool), budget);

    let has_minimal_dfa = dfas.has_forward();
    let (mut large, mut product) = (None, None);
    if goal.allowance.work >= NORMAL_WORK {
        let directions = dfas.directions();
        large = large::start(&search, &directions, graph);
        product = product::start(&search, &directions, graph, large.as_mut_slice());
    }

    let mut firsts =
        Vec::from_iter(seed.map(|seed| search.pool.import_mapped(&seed.pool, seed.root, |s| costs.compress(s))));
    let eliminate = |budget: &Budget| first_answers(&mut search, written, &dfas, &mut firsts, budget);
    let gnfas = if large.is_some() || product.is_some() {
        // With an answer in hand, a machine that is too large to eliminate is no error.
        eliminate(&budget.aside(SIDE_WORK / 4)).unwrap_or_default()
    } else {
        eliminate(budget)?
    };

    let mut tracks = Vec::new();
    if let [first, ref others @ ..] = firsts[..] {
        let mut track = Track { best: search.best_of(first, others), search, dfas, gnfas, ordered: None };
        let unsearched = track.best;
        track.search.record_found(Method::Elimination, unsearched);
        if goal.allowance.work > 0 {
            let found = track.explore(&firsts, goal.allowance.work);
            track.offer(found, graph, SIDE_WORK);
        }
        if track.best == unsearched && goal.allowance.work > 0 {
            track.check_unsearched(graph)?;
        }
        tracks.push(track);
    }
    if let Some(mut track) = large
        && track.may_beat(&mut tracks)
    {
        large::refine(&mut track, graph);
        tracks.push(track);
    }
    if let Some(mut track) = product
        && track.may_beat(&mut tracks)
    {
        product::refine(&mut track, graph);
        // Many machines split to no purpose, and each track costs a deep search of its own.
        if tracks.iter_mut().all(|rival| track.score().0 < rival.score().0) {
            tracks.push(track);
        }
    }
    if goal.printer.syntax.is_for_engines() && goal.allowance.work >= NORMAL_WORK {
        tracks.iter_mut().for_each(|track| track.shorten_pattern(graph));
    }
    if goal.allowance.is_deep {
        deep::deepen(&mut tracks, graph, progress);
    }
    budget.check_cancelled()?;
    let scored = tracks.iter_mut().map(|track| (track.score(), &track.search.pool, track.best));
    let (_, pool, best) = scored.min_by_key(|entry| entry.0).ok_or(Limit::Bug("the search lost its answer"))?;
    Ok(Found { expr: costs.restore(pool, best), report: Report { has_minimal_dfa, ..costs.report() } })
}
