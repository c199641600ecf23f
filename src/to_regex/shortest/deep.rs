//! The deep search: rounds of independent searches that share their best answer between rounds.
//!
//! The number of searches and their seeds are fixed, so the number of cores changes only how long it takes.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use super::Progress;
use super::anneal::{Aim, anneal};
use super::explore::is_checkable;
use super::language::Language;
use super::network::Network;
use super::polish::polish;
use super::report::Method;
use super::rewire::rewire;
use super::search::Search;
use super::sketch::Sketch;
use super::track::Track;
use crate::automaton::Graph;
use crate::limits::FULL_WORK;
use crate::regex::{Expr, Laws, Re};

impl Method {
    /// For moving its start and its result between pools.
    fn laws(self) -> Laws {
        if self == Method::DeepAnnealPattern { Aim::Characters.laws() } else { Laws::All }
    }
}

/// A method, how many searches use it, and the work of each.
type Batch = (Method, usize, u64);

/// One long search goes deep into the pivots; the others gain from their different luck.
const EXPLORING: &[Batch] = &[(Method::DeepRestarts, 1, 60_000_000), (Method::DeepRestarts, 15, 6_000_000)];
const ROUNDS: [&[Batch]; 5] = [
    EXPLORING,
    EXPLORING,
    EXPLORING,
    &[(Method::DeepAnnealNfa, 6, 80_000_000)],
    &[(Method::DeepAnneal, 4, 50_000_000)],
];
/// One more round, where characters are counted.
const COMPACTING: &[Batch] = &[(Method::DeepAnnealPattern, 8, 40_000_000)];
/// The rest of the work goes to solving the automata that rewiring finds.
const REWIRING_PERCENT: u64 = 65;

/// Deepens each track in turn.
pub fn deepen(tracks: &mut [Track<'_>], graph: &Graph<'_>, progress: &(dyn Fn(Progress) + Sync)) {
    let count = tracks.len() as u32;
    let mut least = tracks.iter_mut().map(Track::size).min().unwrap_or(0);
    for (number, track) in (0..).zip(tracks) {
        let overall = |own: Progress| {
            progress(Progress { percent: (100 * number + own.percent) / count, size: own.size.min(least) });
        };
        let found = run_rounds(track, &overall);
        track.offer(found, graph, FULL_WORK);
        least = least.min(track.size());
    }
}

fn run_rounds(track: &mut Track<'_>, progress: &(dyn Fn(Progress) + Sync)) -> Re {
    let Track { search, language, networks, sketch, best } = track;
    let last_round = search.pool.metric().counts_characters().then_some(COMPACTING);
    let rounds = Vec::from_iter(ROUNDS.into_iter().chain(last_round).map(jobs));
    let total_work: u64 = rounds.iter().flatten().map(|job| job.1).sum();
    let work_done = AtomicU64::new(0);
    // The best first, and the earlier of equals.
    let mut ranked = vec![*best];
    let mut first_seed = 1;
    for round in rounds.iter() {
        if search.cancel.is_cancelled() || !search.uses(round[0].0) {
            continue;
        }
        let size = search.size(ranked[0]);
        let (measure, cancel, shared) = (search.measure, search.cancel, &search.pool);
        let found = in_parallel(round.len(), |index| {
            let (method, work) = round[index];
            let mut own = Search::new(measure, (first_seed + index) as u64, cancel);
            let networks = networks.iter().map(|network| network.copied(shared, &mut own.pool)).collect();
            // Annealing keeps the outline of its start, and the shortest start is not always the one with most to gain.
            let rank =
                if matches!(method, Method::DeepAnneal | Method::DeepAnnealPattern) { index % ranked.len() } else { 0 };
            let known = own.pool.with_laws(method.laws(), |pool| pool.import(shared, ranked[rank]));
            let found = own.apply(method, language, networks, sketch.as_ref(), known, work);
            let done = work_done.fetch_add(work, Ordering::Relaxed) + work;
            if !cancel.is_cancelled() {
                progress(Progress { percent: (100 * done / total_work) as u32, size });
            }
            Expr::copy_of(&own.pool, found)
        });
        first_seed += round.len();
        for (expr, (method, _)) in found.iter().zip(round) {
            let candidate = search.pool.with_laws(method.laws(), |pool| pool.import(&expr.pool, expr.root));
            ranked.extend(Some(candidate).filter(|candidate| !ranked.contains(candidate)));
        }
        ranked.sort_by_cached_key(|&re| search.score(re));
        search.record_found(round[0].0, ranked[0]);
    }
    ranked[0]
}

fn jobs(round: &[Batch]) -> Vec<(Method, u64)> {
    round.iter().flat_map(|&(method, count, work)| vec![(method, work); count]).collect()
}

impl Search<'_> {
    /// The best of `known` and of what the method finds in about `work`.
    fn apply(
        &mut self,
        method: Method,
        language: &Language,
        networks: Vec<Network>,
        sketch: Option<&Sketch>,
        known: Re,
        work: u64,
    ) -> Re {
        let leaves = self.pool.leaves(known);
        // Both kinds of annealing settle in about a million units of work a leaf.
        let deadline = self.now() + work.min(leaves.saturating_mul(1_000_000));
        let is_worth = |work| leaves > 1 && is_checkable(leaves, work);
        match (method, language.table()) {
            _ if self.cancel.is_cancelled() => known,
            (Method::DeepRestarts, _) => self.explore(language, networks, &[known], work),
            (Method::DeepAnnealNfa, Some(table)) if is_worth(work * (100 - REWIRING_PERCENT) / 100) => {
                let share = self.share(deadline, REWIRING_PERCENT);
                let rewired = rewire(self, table, sketch.unwrap_or(&Sketch::of(table)), share);
                let work = deadline.saturating_sub(self.now());
                self.explore(language, rewired, &[known], work)
            }
            (Method::DeepAnneal, table) if is_worth(work) => {
                let share = self.share(deadline, 90);
                match table.and_then(|table| Some((table, anneal(self, table, known, Aim::Symbols, share)?))) {
                    Some((table, annealed)) => polish(self, table, &[known, annealed], deadline),
                    None => self.improve_subterms(known, deadline),
                }
            }
            (Method::DeepAnnealPattern, Some(table)) => self.compact(table, known, work),
            _ => known,
        }
    }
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
