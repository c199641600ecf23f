//! The deep search: rounds of independent searches that share their best answer between rounds.
//!
//! The number of searches and their seeds are fixed, so the number of cores changes only how long it takes.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::explore::explore;
use super::track::Track;
use crate::automaton::Graph;
use crate::limits::FULL_WORK;
use crate::regex::print::Length;
use crate::regex::{Expr, Re};
use crate::to_regex::shortest::context::{LONG_RESTART_WORK, Method, Progress, RESTART_WORK, Search};

const ROUNDS: usize = 3;
const SEARCHES_PER_ROUND: usize = 16;

/// Deepens each track in turn.
pub fn deepen(tracks: &mut [Track<'_>], graph: &Graph<'_>, progress: &(dyn Fn(Progress) + Sync)) {
    let count = tracks.len() as u32;
    let length = |track: &Track<'_>| track.search.costs.length(&track.search.pool, track.best);
    let shorter = |a: Length, b: Length| if b.number() < a.number() { b } else { a };
    let Some(mut least) = tracks.iter().map(length).reduce(shorter) else { return };
    for (number, track) in (0..).zip(tracks) {
        let overall = |own: Progress| {
            progress(Progress { percent: (100 * number + own.percent) / count, length: shorter(own.length, least) });
        };
        if !track.search.uses(Method::Restarts) {
            continue;
        }
        let found = run_rounds(track, &overall);
        track.offer(found, graph, FULL_WORK);
        least = shorter(least, length(track));
    }
}

fn run_rounds(track: &mut Track<'_>, progress: &(dyn Fn(Progress) + Sync)) -> Re {
    let Track { search, dfas, gnfas, best, .. } = track;
    let (mut best, finished) = (*best, AtomicUsize::new(0));
    for round in 0..ROUNDS {
        let length = search.costs.length(&search.pool, best);
        let (costs, cancel, shared) = (search.costs, search.cancel, &search.pool);
        let found = in_parallel(SEARCHES_PER_ROUND, |index| {
            let mut own = Search::new(costs, (1 + round * SEARCHES_PER_ROUND + index) as u64, cancel);
            let gnfas = gnfas.iter().map(|gnfa| gnfa.copied(shared, &mut own.pool)).collect();
            let mut found = own.pool.import(shared, best);
            if !cancel.is_cancelled() {
                found =
                    explore(&mut own, dfas, gnfas, &[found], if index == 0 { LONG_RESTART_WORK } else { RESTART_WORK });
                let done = finished.fetch_add(1, Ordering::Relaxed) + 1;
                progress(Progress { percent: (100 * done / (ROUNDS * SEARCHES_PER_ROUND)) as u32, length });
            }
            Expr::copy_of(&own.pool, found)
        });
        let found: Vec<Re> = found.iter().map(|expr| search.pool.import(&expr.pool, expr.root)).collect();
        best = search.best_of(best, &found);
    }
    search.record_found(Method::Restarts, best);
    best
}

/// The results of `job(0)` to `job(count - 1)`, in that order, computed on every core.
fn in_parallel<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indices =
            std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&index| index < count);
        indices.map(|index| (index, job(index))).collect::<Vec<_>>()
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from).min(count);
    // WebAssembly has no threads, and fails on so much as a scope for them.
    if cores == 1 {
        return (0..count).map(job).collect();
    }
    let mut results = std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..cores).map(|_| scope.spawn(work)).collect();
        let mut results = work();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}
