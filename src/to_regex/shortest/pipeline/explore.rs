//! One round of the search: which method gets how much of the work.

use rustc_hash::FxHashSet;

use crate::regex::Re;
use crate::to_regex::shortest::check::MAX_LEAVES;
use crate::to_regex::shortest::context::{
    LOCAL_SEARCH_PATIENCE, Method, Outcome, PRUNING_OVERTIME, Score, Search, UNIVERSAL_PATIENCE, useful_work,
};
use crate::to_regex::shortest::eliminate::{Breadth, Pivots};
use crate::to_regex::shortest::find_nfa::Universal;
use crate::to_regex::shortest::model::{DenseDfa, MatrixGnfa, MinimalDfas};
use crate::to_regex::shortest::rewrite::local_search;

/// How many automata are kept for a closer look, and how many expressions local search starts from.
const MAX_SOURCES: usize = 8;
const MAX_LOCAL_STARTS: usize = 4;

/// An automaton for the language, with the best expression found from it so far.
struct Source {
    pivots: Pivots,
    best: Re,
    score: Score,
}

/// Whether an answer of this size could be checked against the machine in time, and so is worth searching for.
pub fn is_checkable(leaves: u64, work: u64) -> bool {
    leaves <= 10_000 + work / 100
}

/// The best of `known` and of what can be found in about `work`. All must be for the same language.
pub fn explore(search: &mut Search<'_>, dfas: &MinimalDfas, gnfas: Vec<MatrixGnfa>, known: &[Re], work: u64) -> Re {
    let first = search.best_of(known[0], &known[1..]);
    let leaves = search.pool.leaves(first);
    if leaves <= 1 {
        return first;
    }
    if !is_checkable(leaves, work) {
        search.record(Method::Pivots, Outcome::Skipped("a better answer would still be too long to check"));
        return first;
    }
    let work = useful_work(work, leaves);
    let share = search.now() + work / 2;
    let uses_pivots = search.uses(Method::Pivots);
    let mut sources: Vec<Source> = gnfas.into_iter().filter_map(|gnfa| solved(search, gnfa, share)).collect();
    let deadline = search.now() + work;
    let mut found = known.to_vec();

    // The minimal automata get their turn first, or a crowd of small NFAs with better first tries could push them out.
    let share = search.share(deadline, 25);
    if uses_pivots {
        widen(search, &mut sources, share);
    }
    found.extend(sources.iter().map(|source| source.best));
    let best = search.best_of(first, &found);
    search.record_found(Method::Pivots, best);
    if dfas.small_dfa().is_none() {
        search.record(Method::Universal, Outcome::Skipped("it needs a minimal DFA of at most 62 states and classes"));
    }
    if let Some(dfa) = dfas.small_dfa()
        && search.uses(Method::Universal)
    {
        let share = search.share(deadline, if leaves > MAX_LEAVES { 10 } else { 40 });
        add_small_automata(search, dfa, &mut sources, share, work * UNIVERSAL_PATIENCE / 100);
    }
    let share = search.share(deadline, if leaves > MAX_LEAVES { 100 } else { 30 });
    if uses_pivots {
        widen(search, &mut sources, share);
    }
    found.extend(sources.iter().map(|source| source.best));
    if dfas.small_dfa().is_some() {
        let best = search.best_of(first, &found);
        search.record_found(Method::Universal, best);
    }

    found.sort_by_cached_key(|&re| search.score(re));
    found.dedup();
    found.truncate(MAX_LOCAL_STARTS);
    match dfas.dfa() {
        Some(dfa) if search.uses(Method::LocalSearch) => {
            let improved = local_search(search, dfa, &found, deadline, work * LOCAL_SEARCH_PATIENCE / 100);
            search.record_found(Method::LocalSearch, improved);
            improved
        }
        _ => found[0],
    }
}

fn solved(search: &mut Search<'_>, gnfa: MatrixGnfa, deadline: u64) -> Option<Source> {
    search.spend(100 + gnfa.len * gnfa.len);
    let mut pivots = Pivots::new(gnfa, &search.pool);
    let best = pivots.solve(search, Breadth::Greedy, deadline)?;
    Some(Source { pivots, best, score: search.score(best) })
}

/// Wanders among small NFAs, moving on to each one whose expression is not much longer.
fn add_small_automata(
    search: &mut Search<'_>,
    dfa: &DenseDfa,
    sources: &mut Vec<Source>,
    deadline: u64,
    patience: u64,
) {
    let universal = Universal::new(dfa, search);
    let mut seen: FxHashSet<MatrixGnfa> = FxHashSet::default();
    let residual = universal.residual_shape();
    let (mut current, mut current_size) = (residual.clone(), u64::MAX);
    let (mut attempts, mut repeats) = (0, 0);
    let mut last_gain = search.now();
    while attempts == 0 || repeats < 60 && search.is_before(deadline.min(last_gain + patience)) {
        let restarts = attempts < 4 || search.below(4) == 0;
        let extra = match attempts {
            0 => 0,
            _ if restarts => 1 + search.below(3 * dfa.len),
            _ => 1 + search.below(4),
        };
        attempts += 1;
        let from = if restarts { &residual } else { &current };
        let (shape, automaton) = universal.vary(from, extra, search, deadline + PRUNING_OVERTIME);
        let Some(gnfa) = MatrixGnfa::new(&mut search.pool, &automaton).filter(|gnfa| seen.insert(gnfa.clone())) else {
            repeats += 1;
            continue;
        };
        repeats = 0;
        let Some(source) = solved(search, gnfa, deadline) else { continue };
        let tolerance = search.below(1 + (source.score.0 / 12).min(1000) as usize + 1) as u64;
        if source.score.0 <= current_size.saturating_add(tolerance) {
            (current, current_size) = (shape, source.score.0);
        }
        if sources.iter().all(|other| source.score.0 < other.score.0) {
            last_gain = search.now();
        }
        sources.push(source);
        sources.sort_by_key(|source| source.score);
        sources.dedup_by_key(|source| source.best);
        sources.truncate(MAX_SOURCES);
    }
}

/// Solves the automata ever more thoroughly, dropping the worse half each time.
fn widen(search: &mut Search<'_>, sources: &mut [Source], deadline: u64) {
    let mut kept = sources.len();
    for breadth in Breadth::widening() {
        sources.sort_by_key(|source| source.score);
        let bound = sources.first().map_or(0, |best| best.score.0.saturating_add(best.score.0 / 3 + 2));
        for source in sources[..kept].iter_mut().filter(|source| source.score.0 <= bound) {
            if !search.is_before(deadline) {
                return;
            }
            let found = source.pivots.solve(search, breadth, deadline).unwrap_or(source.best);
            source.best = search.best_of(source.best, &[found]);
            source.score = search.score(source.best);
        }
        kept = kept.div_ceil(2).max(kept.min(2));
    }
}
