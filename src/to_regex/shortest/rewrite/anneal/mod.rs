//! Simulated annealing on an expression: a random walk among those with the same language, ever less willing to grow.
//!
//! It takes far more steps than local search, and so crosses ridges that local search cannot.

mod check;
mod moves;
mod price;
mod tree;

use self::check::Checker;
use self::price::Prices;
use self::tree::{Branch, Repeat, subtree};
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

/// What to have few of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Punctuation and looks are left to local search.
    Symbols,
    /// As printed for a regex engine.
    Characters,
}

impl Aim {
    /// For rebuilding a result. `(ab*)+` is `ab*(ab*)*`, which the full laws would turn into `a(a+b)*`.
    pub fn laws(self) -> Laws {
        if self == Aim::Symbols { Laws::All } else { Laws::Basic }
    }
}

/// An expression that costs no more than `start`, which must have the DFA's language. `None` if it is too large.
pub fn anneal(search: &mut Search<'_>, dfa: &DenseDfa, start: Re, aim: Aim, deadline: u64) -> Option<Re> {
    let tree = tree::from_pool(&search.pool, start, &dfa.symbols, aim, MAX_LEAVES)?;
    let best = match tree.len() / 2 {
        ..50 => Walk::<1>::new(search, dfa, aim, tree).run(deadline),
        50..112 => Walk::<2>::new(search, dfa, aim, tree).run(deadline),
        _ => Walk::<4>::new(search, dfa, aim, tree).run(deadline),
    };
    Some(search.pool.with_laws(aim.laws(), |pool| tree::to_pool(pool, &best, &dfa.symbols)))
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
        let found = anneal(search, dfa, best, Aim::Characters, deadline).unwrap_or(best);
        search.best_of(best, &[found])
    })
}

struct Walk<'a, 'b, const WORDS: usize> {
    search: &'a mut Search<'b>,
    checker: Checker<'a, WORDS>,
    aim: Aim,
    columns: usize,
    prices: Prices<'a>,
    tree: Vec<Branch>,
    cost: u64,
    /// Room for a proposed subtree, and for the whole tree with it.
    change: Vec<Branch>,
    changed: Vec<Branch>,
}

impl<'a, 'b, const WORDS: usize> Walk<'a, 'b, WORDS> {
    fn new(search: &'a mut Search<'b>, dfa: &'a DenseDfa, aim: Aim, tree: Vec<Branch>) -> Self {
        let mut prices = Prices::new(dfa, search.pool.metric());
        let cost = if aim == Aim::Symbols { prices.of_symbols(&tree) } else { prices.of_characters(&tree) };
        let (checker, columns) = (Checker::new(dfa), dfa.symbols.len());
        Walk { search, checker, aim, columns, prices, tree, cost, change: Vec::new(), changed: Vec::new() }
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
                if self.checker.work > WORK_AT_ONCE {
                    break;
                }
            }
            self.search.spend(4 * STEPS_AT_ONCE + std::mem::take(&mut self.checker.work));
        }
        if self.aim == Aim::Symbols { self.without_needless_repeats(best) } else { best }
    }

    /// Tries one move, and keeps it if the language stays the same and the cost is at most `ceiling`.
    fn step(&mut self, ceiling: u64) {
        let at = self.search.below(self.tree.len());
        if self.search.below(4) == 0 {
            return tree::reassociate(&mut self.tree[at..], self.search.rng.bool());
        }
        let moves = moves::all(self.aim);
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
        let mut splice = || tree::splice(&self.tree, at, &self.change, &mut self.changed);
        if self.aim == Aim::Symbols {
            let [old, new] = [subtree(&self.tree, at), &self.change].map(|tree| self.prices.of_symbols(tree));
            return Some(self.cost - old + new).filter(|&cost| cost <= ceiling).inspect(|_| splice());
        }
        splice();
        self.search.spend(self.changed.len());
        Some(self.prices.of_characters(&self.changed)).filter(|&cost| cost <= ceiling)
    }

    /// Stars and ε are free, so the walk collects them.
    fn without_needless_repeats(&mut self, mut tree: Vec<Branch>) -> Vec<Branch> {
        for at in (0..tree.len()).rev() {
            let found = tree[at].repeat;
            for repeat in [Repeat::Once, Repeat::Optional, Repeat::Star] {
                tree[at].repeat = repeat;
                if repeat == found || self.checker.matches(&tree) {
                    break;
                }
            }
        }
        self.search.spend(self.checker.work);
        tree
    }
}
