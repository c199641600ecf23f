//! One round of the search: which method gets how much of the work.

use rustc_hash::FxHashSet;

use super::language::Language;
use super::network::Network;
use super::pivots::{Breadth, Pivots};
use super::polish::polish;
use super::positions::MAX_LEAVES;
use super::report::Method;
use super::search::{Score, Search};
use super::table::Table;
use super::universal::Universal;
use crate::regex::Re;

/// How many automata are kept for a closer look, and how many expressions are polished.
const MAX_SOURCES: usize = 8;
const MAX_POLISHED: usize = 4;
/// How far past its deadline a small NFA may be pruned. The first one alone often makes an answer ten times shorter.
const OVERTIME: u64 = 20_000_000;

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

impl Search<'_> {
    /// The best of `known` and of what can be found in about `work`. All must be for the same language.
    pub fn explore(&mut self, language: &Language, networks: Vec<Network>, known: &[Re], work: u64) -> Re {
        let first = self.best_of(known[0], &known[1..]);
        let leaves = self.pool.leaves(first);
        if leaves <= 1 || self.depth == 0 && !is_checkable(leaves, work) {
            return first;
        }
        let work = super::useful_work(work, leaves);
        let share = self.now() + work / 2;
        let uses_pivots = self.uses(Method::Pivots);
        let mut sources: Vec<Source> = networks.into_iter().filter_map(|network| self.source(network, share)).collect();
        let deadline = self.now() + work;
        let mut found = known.to_vec();

        // The minimal automata get their turn first, or a crowd of small NFAs with better first tries could push them out.
        let share = self.share(deadline, 25);
        if uses_pivots {
            self.widen(&mut sources, share);
        }
        found.extend(sources.iter().map(|source| source.best));
        let best = self.best_of(first, &found);
        self.record_found(Method::Pivots, best);
        if let Some(table) = language.small_table()
            && self.uses(Method::Universal)
        {
            let share = self.share(deadline, if leaves > MAX_LEAVES { 10 } else { 40 });
            self.add_small_automata(table, &mut sources, share);
        }
        let share = self.share(deadline, if leaves > MAX_LEAVES { 70 } else { 30 });
        if uses_pivots {
            self.widen(&mut sources, share);
        }
        found.extend(sources.iter().map(|source| source.best));
        let best = self.best_of(first, &found);
        self.record_found(Method::Universal, best);

        if self.depth == 0 && self.uses(Method::Subterms) {
            let share = self.share(deadline, if self.pool.leaves(best) > MAX_LEAVES { 100 } else { 40 });
            let improved = self.improve_subterms(best, share);
            self.record_found(Method::Subterms, improved);
            found.push(improved);
        }
        found.sort_by_cached_key(|&re| self.score(re));
        found.dedup();
        found.truncate(MAX_POLISHED);
        match language.table() {
            Some(table) if self.uses(Method::LocalSearch) => {
                let polished = polish(self, table, &found, deadline);
                self.record_found(Method::LocalSearch, polished);
                polished
            }
            _ => found[0],
        }
    }

    fn source(&mut self, network: Network, deadline: u64) -> Option<Source> {
        self.spend(100 + network.len * network.len);
        let mut pivots = Pivots::new(network, &self.pool);
        let best = pivots.solve(self, Breadth::Greedy, deadline)?;
        Some(Source { pivots, best, score: self.score(best) })
    }

    /// Wanders among small NFAs, moving on to each one whose expression is not much longer.
    fn add_small_automata(&mut self, table: &Table, sources: &mut Vec<Source>, deadline: u64) {
        let universal = Universal::new(table, self);
        let mut seen: FxHashSet<Network> = FxHashSet::default();
        let residual = universal.residual_shape();
        let (mut current, mut current_size) = (residual.clone(), u64::MAX);
        let (mut attempts, mut repeats) = (0, 0);
        while attempts == 0 || repeats < 60 && self.is_before(deadline) {
            let restarts = attempts < 4 || self.below(4) == 0;
            let extra = match attempts {
                0 => 0,
                _ if restarts => 1 + self.below(3 * table.len),
                _ => 1 + self.below(4),
            };
            attempts += 1;
            let from = if restarts { &residual } else { &current };
            let (shape, automaton) = universal.vary(from, extra, self, deadline + OVERTIME);
            let Some(network) = Network::new(&mut self.pool, &automaton).filter(|network| seen.insert(network.clone()))
            else {
                repeats += 1;
                continue;
            };
            repeats = 0;
            let Some(source) = self.source(network, deadline) else { continue };
            let tolerance = self.below(1 + (source.score.0 / 12).min(1000) as usize + 1) as u64;
            if source.score.0 <= current_size.saturating_add(tolerance) {
                (current, current_size) = (shape, source.score.0);
            }
            sources.push(source);
            sources.sort_by_key(|source| source.score);
            sources.dedup_by_key(|source| source.best);
            sources.truncate(MAX_SOURCES);
        }
    }

    /// Solves the automata ever more thoroughly, dropping the worse half each time.
    fn widen(&mut self, sources: &mut [Source], deadline: u64) {
        let mut kept = sources.len();
        for breadth in Breadth::widening() {
            sources.sort_by_key(|source| source.score);
            let bound = sources.first().map_or(0, |best| best.score.0.saturating_add(best.score.0 / 3 + 2));
            for source in sources[..kept].iter_mut().filter(|source| source.score.0 <= bound) {
                if !self.is_before(deadline) {
                    return;
                }
                let found = source.pivots.solve(self, breadth, deadline).unwrap_or(source.best);
                source.best = self.best_of(source.best, &[found]);
                source.score = self.score(source.best);
            }
            kept = kept.div_ceil(2).max(kept.min(2));
        }
    }
}
