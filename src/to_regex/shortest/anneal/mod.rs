//! Simulated annealing on an expression: a random walk among those with the same language, ever less willing to grow.
//!
//! It takes far more steps than [`super::polish`], and so crosses ridges that polishing cannot. It counts only the
//! symbols, and leaves punctuation and looks to polishing.

mod check;
mod moves;
mod tree;

use self::check::Checker;
use self::moves::MOVES;
use self::tree::{Branch, Kind, Repeat, subtree};
use super::search::Search;
use super::table::Table;
use crate::alphabet::SymbolSet;
use crate::regex::Re;

/// The most leaves that a start may have. The rest of the checker's room is for growing.
const MAX_LEAVES: usize = 230;
/// The odds against a step that adds a leaf, at the start and at the end. Whole numbers are the same on every computer.
const HOT_ODDS: u64 = 12;
const COLD_ODDS: u64 = 200;
/// How much is done between two looks at the clock.
const STEPS_AT_ONCE: usize = 256;
const WORK_AT_ONCE: usize = 5_000_000;

/// An expression with no more symbols than `start`, which must have the table's language. `None` if it is too large.
pub fn anneal(search: &mut Search<'_>, table: &Table, start: Re, deadline: u64) -> Option<Re> {
    let tree = tree::from_pool(&search.pool, start, &table.symbols, MAX_LEAVES)?;
    let best = match tree.len() / 2 {
        ..50 => Walk::<1>::new(search, table, tree).run(deadline),
        50..112 => Walk::<2>::new(search, table, tree).run(deadline),
        _ => Walk::<4>::new(search, table, tree).run(deadline),
    };
    Some(tree::to_pool(&mut search.pool, &best, &table.symbols))
}

struct Walk<'a, 'b, const WORDS: usize> {
    search: &'a mut Search<'b>,
    checker: Checker<'a, WORDS>,
    symbol_costs: Vec<u64>,
    tree: Vec<Branch>,
    cost: u64,
    /// Room for a proposed subtree, and for the whole tree with it.
    change: Vec<Branch>,
    changed: Vec<Branch>,
}

impl<'a, 'b, const WORDS: usize> Walk<'a, 'b, WORDS> {
    fn new(search: &'a mut Search<'b>, table: &'a Table, tree: Vec<Branch>) -> Self {
        let metric = search.pool.metric();
        let symbol_costs = table.symbols.iter().map(|&symbol| metric.of_set(&SymbolSet::single(symbol))).collect();
        let mut walk = Walk {
            search,
            checker: Checker::new(table),
            symbol_costs,
            tree,
            cost: 0,
            change: Vec::new(),
            changed: Vec::new(),
        };
        walk.cost = walk.cost_of(&walk.tree);
        walk
    }

    fn cost_of(&self, tree: &[Branch]) -> u64 {
        let cost = |branch: &Branch| {
            if let Kind::Leaf(column) = branch.kind { self.symbol_costs[usize::from(column)] } else { 0 }
        };
        tree.iter().map(cost).sum()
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
        self.without_needless_repeats(best)
    }

    /// Tries one move, and keeps it if the language stays the same and the cost is at most `ceiling`.
    fn step(&mut self, ceiling: u64) {
        let at = self.search.below(self.tree.len());
        if self.search.below(4) == 0 {
            return tree::reassociate(&mut self.tree[at..], self.search.dice.bool());
        }
        let proposal = &MOVES[self.search.below(MOVES.len())];
        if !proposal.apply(&self.tree, at, self.symbol_costs.len(), self.search, &mut self.change) {
            return;
        }
        let cost = self.cost - self.cost_of(subtree(&self.tree, at)) + self.cost_of(&self.change);
        if cost <= ceiling {
            tree::splice(&self.tree, at, &self.change, &mut self.changed);
            if self.checker.matches(&self.changed) {
                std::mem::swap(&mut self.tree, &mut self.changed);
                self.cost = cost;
            }
        }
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
