//! Simulated annealing on a pattern for a regex engine: a random walk among those with the same language, ever less willing to grow.
//!
//! It takes far more steps than local search, and so crosses ridges that local search cannot.

mod check;
mod moves;
mod price;
mod tree;

use self::check::Checker;
use self::price::Prices;
use self::tree::Branch;
use crate::regex::{Laws, Re};
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::DenseDfa;

/// The most leaves that a start may have. The rest of the checker's room is for growing.
const MAX_LEAVES: usize = 230;
/// The odds against a step that adds a leaf, at the start and at the end. Whole numbers are the same on every computer.
const HOT_ODDS: u64 = 12;
const COLD_ODDS: u64 = 200;
/// How much is done between two looks at the clock.
const STEPS_AT_ONCE: usize = 256;
const WORK_AT_ONCE: usize = 5_000_000;

/// An expression that costs no more than `start`, which must have the DFA's language. `None` if it is too large.
fn anneal(search: &mut Search<'_>, dfa: &DenseDfa, start: Re, deadline: u64) -> Option<Re> {
    let tree = tree::from_pool(&search.pool, start, &dfa.symbols, MAX_LEAVES)?;
    let best = match tree.len() / 2 {
        ..50 => Walk::<1>::new(search, dfa, tree).run(deadline),
        50..112 => Walk::<2>::new(search, dfa, tree).run(deadline),
        _ => Walk::<4>::new(search, dfa, tree).run(deadline),
    };
    // `(ab*)+` is `ab*(ab*)*`, which the full laws would turn into `a(a+b)*`.
    Some(search.pool.with_laws(Laws::Basic, |pool| tree::to_pool(pool, &best, &dfa.symbols)))
}

/// Several short walks find more than one long one, since each starts from the best as it really prints.
const WALKS: u64 = 6;

/// Anneals a pattern for its printed characters. Everywhere else `x+` is two copies of x, which the laws pull apart.
///
/// The best of `known`, which must have the DFA's language, and of what is found in about `work`.
pub fn anneal_pattern(search: &mut Search<'_>, dfa: &DenseDfa, known: Re, work: u64) -> Re {
    let work = work.min((work / 10).saturating_mul(search.pool.leaves(known) - 1));
    (0..WALKS).fold(known, |best, _| {
        let deadline = search.now() + work / WALKS;
        let found = anneal(search, dfa, best, deadline).unwrap_or(best);
        search.best_of(best, &[found])
    })
}

struct Walk<'a, 'b, const WORDS: usize> {
    search: &'a mut Search<'b>,
    checker: Checker<'a, WORDS>,
    columns: usize,
    prices: Prices<'a>,
    tree: Vec<Branch>,
    cost: u64,
    /// Room for a proposed subtree, and for the whole tree with it.
    change: Vec<Branch>,
    changed: Vec<Branch>,
}

impl<'a, 'b, const WORDS: usize> Walk<'a, 'b, WORDS> {
    fn new(search: &'a mut Search<'b>, dfa: &'a DenseDfa, tree: Vec<Branch>) -> Self {
        let mut prices = Prices::new(dfa, search.pool.metric());
        let cost = prices.of_characters(&tree);
        let (checker, columns) = (Checker::new(dfa), dfa.symbols.len());
        Walk { search, checker, columns, prices, tree, cost, change: Vec::new(), changed: Vec::new() }
    }

    fn run(mut self, deadline: u64) -> Vec<Branch> {
        let (mut best, mut best_cost) = (self.tree.clone(), self.cost);
        let typical_leaf = self.cost.div_ceil(self.tree.len().div_ceil(2) as u64);
        let began = self.search.now();
        while self.search.is_before(deadline) {
            let percent = 100 * (self.search.now() - began) / (deadline - began);
            let odds_against_growth = HOT_ODDS + (COLD_ODDS - HOT_ODDS) * percent * percent / 10_000;
            for _ in 0..STEPS_AT_ONCE {
                let mut ceiling = self.cost;
                while ceiling < best_cost * 3 / 2 + 4 * typical_leaf
                    && self.search.below(odds_against_growth as usize) == 0
                {
                    ceiling += typical_leaf;
                }
                self.step(ceiling);
                if self.cost < best_cost {
                    (best, best_cost) = (self.tree.clone(), self.cost);
                }
                if self.checker.automaton.work > WORK_AT_ONCE {
                    break;
                }
            }
            self.search.spend(4 * STEPS_AT_ONCE + std::mem::take(&mut self.checker.automaton.work));
        }
        best
    }

    /// Tries one move, and keeps it if the language stays the same and the cost is at most `ceiling`.
    fn step(&mut self, ceiling: u64) {
        let at = self.search.below(self.tree.len());
        if self.search.below(4) == 0 {
            return tree::reassociate(&mut self.tree[at..], self.search.rng.bool());
        }
        let moves = moves::all();
        let proposal = &moves[self.search.below(moves.len())];
        if !proposal.apply(&self.tree, at, self.columns, self.search, &mut self.change) {
            return;
        }
        if let Some(cost) = self.splice_within(at, ceiling)
            && self.checker.matches(&self.changed)
        {
            std::mem::swap(&mut self.tree, &mut self.changed);
            self.cost = cost;
        }
    }

    /// The cost with `change` in place of the subtree at `at`, if it is at most `ceiling`. Then `changed` is that tree.
    fn splice_within(&mut self, at: usize, ceiling: u64) -> Option<u64> {
        tree::splice(&self.tree, at, &self.change, &mut self.changed);
        self.search.spend(self.changed.len());
        Some(self.prices.of_characters(&self.changed)).filter(|&cost| cost <= ceiling)
    }
}
