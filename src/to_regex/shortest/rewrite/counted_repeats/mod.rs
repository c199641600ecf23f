//! Finding `head(body){m,n}tail` in a pattern whose rounds no longer look alike.
//!
//! A DFA blurs the border between rounds, as in `(a+b?){2,4}`, and the search then shortens each round differently.
//! Some stretch is usually still a whole round. This tries each, and lets the minimal DFA say how often it may repeat.

mod guess;
mod pieces;
mod reach;

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use self::guess::{Guess, guesses};
use crate::automaton::Graph;
use crate::automaton::compare::graph_difference;
use crate::limits::Budget;
use crate::regex::print::Run;
use crate::regex::{Node, Parts, Re};
use crate::to_regex::shortest::check::PositionAutomaton;
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{DenseDfa, MinimalDfas};
use crate::to_regex::shortest::rewrite::anneal_pattern;

/// A smaller subterm has nothing to gain, and a larger one takes all the work to make its DFA.
const LEAVES: RangeInclusive<u64> = 4..=1_000;
/// This bounds every recursion here.
const MAX_DEPTH: u32 = 500;
/// The rest of the work goes to checking the guesses.
const GUESSING_PERCENT: u64 = 60;

struct RepeatCounter<'a, 'b> {
    search: &'a mut Search<'b>,
    deadline: u64,
    done: FxHashMap<Re, Re>,
}

/// The best of `root` and of what is found in about `work`.
pub fn count_repeats(search: &mut Search<'_>, root: Re, work: u64) -> Re {
    let pool = &search.pool;
    let depth =
        |re, depth: &dyn Fn(Re) -> u32| pool.children(re).iter().map(|&part| depth(part) + 1).max().unwrap_or(0);
    if pool.leaves(root) > 10 * LEAVES.end() || pool.fold(root, depth) > MAX_DEPTH {
        return root;
    }
    let deadline = search.now() + work;
    RepeatCounter { search, deadline, done: FxHashMap::default() }.improved(root)
}

impl RepeatCounter<'_, '_> {
    /// Goes from the outside in, so that a body is improved once for all its rounds.
    fn improved(&mut self, original: Re) -> Re {
        if let Some(&known) = self.done.get(&original) {
            return known;
        }
        let mut re = original;
        while let Some(shorter) = self.counted(re) {
            re = shorter;
        }
        let rebuilt = self.with_improved_parts(re);
        let best = self.search.best_of(re, &[rebuilt]);
        self.done.insert(original, best);
        best
    }

    fn with_improved_parts(&mut self, re: Re) -> Re {
        let mut runs = self.search.runs(re);
        if let Node::Union(parts) = self.search.pool.node(re)
            && runs.is_empty()
        {
            let parts: Parts = Parts::from_slice(parts).into_iter().map(|part| self.improved(part)).collect();
            return self.search.pool.literal_union(&parts);
        }
        for run in &mut runs {
            run.base = self.improved(run.base);
            if run.max.unwrap_or(run.min) >= 2 {
                run.base = self.annealed(run.base).unwrap_or(run.base);
            }
        }
        self.in_a_row(&runs).unwrap_or(re)
    }

    /// A shorter form of `re` with the same language.
    fn counted(&mut self, re: Re) -> Option<Re> {
        if self.search.pool.star_body(re).is_some() {
            return None;
        }
        let dfa = self.dfa_of(re)?;
        let mut checker = PositionAutomaton::new(&dfa);
        let (share, to_beat) = (self.search.share(self.deadline, GUESSING_PERCENT), self.search.score(re).0);
        for Guess { head, run, tail, .. } in guesses(self.search, &dfa, re, share) {
            if !self.search.is_before(self.deadline) {
                break;
            }
            let body = self.regrouped(run.base);
            let pool = &mut self.search.pool;
            let rounds = pool.literal_repeat(body, run.min, run.max);
            let row = [pool.factors(&head), &[rounds], pool.factors(&tail)].concat();
            let guess = pool.literal_concat(&row);
            if !pool.might_include(guess, re) {
                continue;
            }
            let candidate = self.regrouped(guess);
            let is_shorter = self.search.size(candidate) < to_beat && self.search.score(candidate).0 < to_beat;
            if is_shorter && self.is_equal(candidate, re, &mut checker) {
                return Some(candidate);
            }
        }
        None
    }

    /// Annealing the whole pattern would have to change every round at once.
    fn annealed(&mut self, body: Re) -> Option<Re> {
        let dfa = self.dfa_of(body)?;
        let work = self.deadline.saturating_sub(self.search.now()) / 2;
        Some(anneal_pattern(self.search, &dfa, body, work))
    }

    /// The smaller minimal DFA of a subterm, if it is worth working on and there is work left.
    fn dfa_of(&mut self, re: Re) -> Option<DenseDfa> {
        let search = &mut *self.search;
        if !LEAVES.contains(&search.pool.leaves(re)) || !search.is_before(self.deadline) {
            return None;
        }
        let directions = search.dfas_of(re).directions();
        directions.iter().filter_map(MinimalDfas::dfa).min_by_key(|dfa| dfa.len).cloned()
    }

    /// "No" may also mean that it was too hard to tell.
    fn is_equal(&mut self, candidate: Re, re: Re, checker: &mut PositionAutomaton<'_>) -> bool {
        let search = &mut *self.search;
        let verdict = checker.matches(&search.pool, candidate);
        search.spend(std::mem::take(&mut checker.work));
        if let Some(is_equal) = verdict {
            return is_equal;
        }
        let budget = Budget::new(self.deadline.saturating_sub(search.now()), search.cancel);
        let graph = |re| Graph::of_expr(&search.pool, re);
        let outcome = graph_difference(&graph(candidate), &graph(re), &budget);
        search.spend(budget.spent() as usize);
        outcome == Ok(None)
    }

    /// Built as it prints. A piece may hold `x{0,2}` as `x?x?`, which would count as unsafe.
    fn regrouped(&mut self, re: Re) -> Re {
        let runs = self.search.runs(re);
        self.in_a_row(&runs).unwrap_or(re)
    }

    /// Each repeat is one factor, so that nothing later takes its rounds apart.
    fn in_a_row(&mut self, runs: &[Run]) -> Option<Re> {
        let pool = &mut self.search.pool;
        let repeats: Parts = runs.iter().map(|run| pool.literal_repeat(run.base, run.min, run.max)).collect();
        (!runs.is_empty()).then(|| pool.literal_concat(&repeats))
    }
}
