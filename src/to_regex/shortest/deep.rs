//! The deep search: rounds of independent searches that share their best answer between rounds.
//!
//! The number of searches and their seeds are fixed, so the number of cores changes only how long it takes.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::Progress;
use super::language::Language;
use super::network::Network;
use super::search::Search;
use crate::regex::{Expr, Re};

const WORK: u64 = 6_000_000;
const ROUNDS: usize = 3;
const SEARCHES_PER_ROUND: usize = 16;

pub fn deepen(
    search: &mut Search<'_>,
    language: &Language,
    networks: &[Network],
    mut best: Re,
    progress: &(dyn Fn(Progress) + Sync),
) -> Re {
    let finished = AtomicUsize::new(0);
    for round in (0..ROUNDS).take_while(|_| !search.cancel.is_cancelled()) {
        let size = search.score(best).0;
        let (measure, cancel, shared) = (search.measure, search.cancel, &search.pool);
        let found = in_parallel(SEARCHES_PER_ROUND, |index| {
            let mut own = Search::new(measure, (1 + round * SEARCHES_PER_ROUND + index) as u64, cancel);
            let networks = networks.iter().map(|network| network.copied(shared, &mut own.pool)).collect();
            let known = own.pool.import(shared, best);
            // One long search goes deep into the pivots; the others gain from their different luck.
            let found = own.explore(language, networks, &[known], WORK * if index == 0 { 10 } else { 1 });
            let done = finished.fetch_add(1, Ordering::Relaxed) + 1;
            if !cancel.is_cancelled() {
                progress(Progress { percent: (100 * done / (ROUNDS * SEARCHES_PER_ROUND)) as u32, size });
            }
            Expr::copy_of(&own.pool, found)
        });
        for expr in found {
            let candidate = search.pool.import(&expr.pool, expr.root);
            best = search.best_of(&[best, candidate]);
        }
    }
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
