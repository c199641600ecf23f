//! The deep search: rounds of independent searches that share their best answer between rounds.
//!
//! The number of searches and their seeds are fixed, so the number of cores changes only how long it takes.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

use super::explore;
use super::explore::is_checkable;
use super::subterms::improve_subterms;
use super::track::Track;
use crate::automaton::Graph;
use crate::limits::FULL_WORK;
use crate::regex::{Expr, Laws, Re};
use crate::to_regex::shortest::context::{Method, Progress, Search};
use crate::to_regex::shortest::find_nfa::anneal_nfa;
use crate::to_regex::shortest::model::{MatrixGnfa, MinimalDfas, OrderedNfa};
use crate::to_regex::shortest::rewrite::{Aim, anneal, anneal_pattern, local_search};

/// For moving a method's start and its result between pools.
fn laws(method: Method) -> Laws {
    if method == Method::DeepAnnealPattern { Aim::Characters.laws() } else { Laws::All }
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
const ANNEALING_PATTERNS: &[Batch] = &[(Method::DeepAnnealPattern, 8, 40_000_000)];
/// The rest of the work goes to solving the automata that annealing finds.
const ANNEAL_NFA_PERCENT: u64 = 65;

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
    let Track { search, dfas, gnfas, ordered, best } = track;
    let last_round = search.pool.metric().counts_characters().then_some(ANNEALING_PATTERNS);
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
        let (costs, cancel, shared) = (search.costs, search.cancel, &search.pool);
        let found = in_parallel(round.len(), |index| {
            let (method, work) = round[index];
            let mut own = Search::new(costs, (first_seed + index) as u64, cancel);
            let gnfas = gnfas.iter().map(|gnfa| gnfa.copied(shared, &mut own.pool)).collect();
            // Annealing keeps the outline of its start, and the shortest start is not always the one with most to gain.
            let rank =
                if matches!(method, Method::DeepAnneal | Method::DeepAnnealPattern) { index % ranked.len() } else { 0 };
            let known = own.pool.with_laws(laws(method), |pool| pool.import(shared, ranked[rank]));
            let found = apply(&mut own, method, dfas, gnfas, ordered.as_ref(), known, work);
            let done = work_done.fetch_add(work, Ordering::Relaxed) + work;
            if !cancel.is_cancelled() {
                progress(Progress { percent: (100 * done / total_work) as u32, size });
            }
            Expr::copy_of(&own.pool, found)
        });
        first_seed += round.len();
        for (expr, (method, _)) in found.iter().zip(round) {
            let candidate = search.pool.with_laws(laws(*method), |pool| pool.import(&expr.pool, expr.root));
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

/// The best of `known` and of what the method finds in about `work`.
fn apply(
    search: &mut Search<'_>,
    method: Method,
    dfas: &MinimalDfas,
    gnfas: Vec<MatrixGnfa>,
    ordered: Option<&OrderedNfa>,
    known: Re,
    work: u64,
) -> Re {
    let leaves = search.pool.leaves(known);
    // Both kinds of annealing settle in about a million units of work a leaf.
    let deadline = search.now() + work.min(leaves.saturating_mul(1_000_000));
    let is_worth = |work| leaves > 1 && is_checkable(leaves, work);
    match (method, dfas.dfa()) {
        _ if search.cancel.is_cancelled() => known,
        (Method::DeepRestarts, _) => explore(search, dfas, gnfas, &[known], work),
        (Method::DeepAnnealNfa, Some(dfa)) if is_worth(work * (100 - ANNEAL_NFA_PERCENT) / 100) => {
            let share = search.share(deadline, ANNEAL_NFA_PERCENT);
            let annealed_nfas = anneal_nfa(search, dfa, ordered.unwrap_or(&OrderedNfa::of(dfa)), share);
            let work = deadline.saturating_sub(search.now());
            explore(search, dfas, annealed_nfas, &[known], work)
        }
        (Method::DeepAnneal, dfa) if is_worth(work) => {
            let share = search.share(deadline, 90);
            match dfa.and_then(|dfa| Some((dfa, anneal(search, dfa, known, Aim::Symbols, share)?))) {
                Some((dfa, annealed)) => local_search(search, dfa, &[known, annealed], deadline),
                None => improve_subterms(search, known, deadline),
            }
        }
        (Method::DeepAnnealPattern, Some(dfa)) => anneal_pattern(search, dfa, known, work),
        _ => known,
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
