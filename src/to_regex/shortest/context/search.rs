//! What every method works with: the pool, the random numbers and the count of work.

use super::{CostModel, JUDGING_WORK, Method, Outcome, Safety};
use crate::alphabet::SymbolSet;
use crate::automaton::Graph;
use crate::limits::{Budget, Cancel};
use crate::memo::lock;
use crate::regex::backtracking::{Backtracking, is_ambiguous};
use crate::regex::print::{Binding, Layout, Run, Syntax};
use crate::regex::{Laws, Pool, Re};
use crate::to_regex::shortest::model::{LabelledNfa, MinimalDfas};

/// Where safety is required, an expression that backtracks exponentially counts as this many times its size.
const BACKTRACKING_FACTOR: u64 = 1_000;

/// With more leaves than this, an expression's characters are only estimated.
const MAX_LAID_OUT: u64 = 100_000;

/// Size first, and then the punctuation.
pub type Score = (u64, u32);

pub struct Search<'a> {
    pub costs: &'a CostModel,
    pub pool: Pool,
    pub rng: fastrand::Rng,
    pub cancel: &'a Cancel,
    /// Whether its steps go into the report. Those of the deep search's many workers do not.
    is_reported: bool,
    backtracking: Backtracking,
    layout: Option<Layout<'a>>,
    spent: u64,
}

impl<'a> Search<'a> {
    pub fn new(costs: &'a CostModel, seed: u64, cancel: &'a Cancel) -> Search<'a> {
        let spell = |classes: &SymbolSet| costs.spell(classes).unwrap_or((String::new(), Binding::Atom));
        Search {
            costs,
            pool: Pool::with_metric(Laws::All, costs.metric()),
            rng: fastrand::Rng::with_seed(seed),
            cancel,
            is_reported: seed == 0,
            backtracking: Backtracking::default(),
            layout: costs.engine.as_ref().map(|engine| Layout::new(engine.1, spell)),
            spent: 0,
        }
    }

    pub fn uses(&mut self, method: Method) -> bool {
        let is_off = self.costs.without == Some(method);
        if is_off {
            self.record(method, Outcome::Skipped("it is switched off"));
        }
        !is_off
    }

    pub fn record(&self, method: Method, outcome: Outcome) {
        if self.is_reported {
            lock(&self.costs.report).steps.push((method, outcome));
        }
    }

    pub fn record_found(&mut self, method: Method, found: Re) {
        if self.is_reported {
            let size = self.size(found);
            self.record(method, Outcome::Found(size));
        }
    }

    pub fn spend(&mut self, units: usize) {
        self.spent += units as u64;
    }

    /// The work done so far, which serves as the search's clock.
    pub fn now(&mut self) -> u64 {
        self.spent += self.pool.take_work() as u64;
        self.spent
    }

    pub fn is_before(&mut self, deadline: u64) -> bool {
        self.now() < deadline && !self.cancel.is_cancelled()
    }

    /// The time by which `percent` of the work left before `deadline` is done.
    pub fn share(&mut self, deadline: u64, percent: u64) -> u64 {
        let now = self.now();
        now + deadline.saturating_sub(now) * percent / 100
    }

    /// In symbols or characters.
    pub fn size(&mut self, re: Re) -> u64 {
        match &mut self.layout {
            Some(layout) if self.pool.leaves(re) <= MAX_LAID_OUT => layout.len(&mut self.pool, re),
            _ => self.pool.cost(re),
        }
    }

    /// What `re` prints as for a regex engine: repeats in a row. Empty for a set or a union.
    pub fn runs(&mut self, re: Re) -> Vec<Run> {
        let Some(layout) = &mut self.layout else { return Vec::new() };
        layout.len(&mut self.pool, re);
        layout.runs(re).to_vec()
    }

    pub fn score(&mut self, re: Re) -> Score {
        let is_unsafe = self.costs.safety == Safety::Required && self.backtracks_exponentially(re);
        let factor = if is_unsafe { BACKTRACKING_FACTOR } else { 1 };
        (self.size(re).saturating_mul(factor), self.pool.punctuation(re))
    }

    /// Whether the printer would turn `re` down as unsafe.
    pub fn is_refused(&mut self, re: Re) -> bool {
        matches!(self.costs.engine, Some((_, Syntax::PcreSafe))) && self.backtracks_exponentially(re)
    }

    fn backtracks_exponentially(&mut self, re: Re) -> bool {
        let Some(layout) = &mut self.layout else { return true };
        if self.pool.leaves(re) > MAX_LAID_OUT {
            return true;
        }
        let budget = Budget::new(JUDGING_WORK, self.cancel);
        let judge = |pool: &Pool, body| is_ambiguous(pool, body, &budget);
        let is_exponential = self.backtracking.is_exponential(&mut self.pool, layout, re, judge);
        self.spent += budget.spent();
        is_exponential
    }

    /// The best of these, and the first among equals.
    pub fn best_of(&mut self, first: Re, others: &[Re]) -> Re {
        if others.is_empty() {
            return first;
        }
        let mut best = (self.score(first), first);
        for &other in others {
            let score = self.score(other);
            if score < best.0 {
                best = (score, other);
            }
        }
        best.1
    }

    /// A graph with its labels in this search's pool, over classes of symbols.
    pub fn import(&mut self, graph: &Graph<'_>) -> LabelledNfa {
        let edges = graph.edges_in(&mut self.pool, |symbols| self.costs.compress(symbols));
        LabelledNfa { edges, len: graph.len, starts: graph.starts.clone(), ends: graph.ends.clone() }
    }

    /// The minimal automata of a subterm, charged by its size.
    pub fn dfas_of(&mut self, re: Re) -> MinimalDfas {
        self.spend(3_000 + 600 * self.pool.leaves(re) as usize);
        MinimalDfas::of(&Graph::of_expr(&self.pool, re), &Budget::full(self.cancel))
    }

    /// A number below `bound`, the same on 32-bit and 64-bit computers.
    pub fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound.max(1) as u32) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for at in 1..items.len() {
            items.swap(at, self.below(at + 1));
        }
    }
}
