//! What every part of the search shares: the measure of size, the pool, the dice and the count of work.

use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::report::{Method, Outcome, Report};
use crate::alphabet::{Alphabet, Classes, SymbolSet};
use crate::automaton::Graph;
use crate::limits::{BACKTRACKING_WORK, Budget, Cancel, Limited};
use crate::memo::lock;
use crate::regex::backtracking::{Backtracking, is_ambiguous};
use crate::regex::print::{Binding, EngineSets, Layout, Printer, Run, Syntax};
use crate::regex::{Expr, Laws, Metric, Node, Parts, Pool, Re};

/// Whether exponential backtracking counts against an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wariness {
    Heedless,
    Wary,
}

/// The search sees one symbol for each class of symbols that behave alike, and prices it as the whole class.
#[derive(Clone, Debug)]
pub struct Measure {
    classes: Arc<Classes>,
    /// Present when characters are counted.
    engine: Option<(Arc<Alphabet>, Syntax)>,
    wariness: Wariness,
    pub without: Option<Method>,
    report: Arc<Mutex<Report>>,
}

impl Measure {
    pub fn new(graph: &Graph<'_>, printer: Printer<'_>, wariness: Wariness, budget: &Budget) -> Limited<Measure> {
        let labels: FxHashSet<Re> = graph.edges.iter().map(|edge| edge.label).collect();
        let nodes = labels.into_iter().flat_map(|label| graph.labels.bottom_up(label, |_| false));
        let classes = Arc::new(Classes::of(nodes.filter_map(|re| graph.labels.as_set(re)), budget)?);
        let engine = printer.syntax.is_for_engines().then(|| (Arc::new(printer.alphabet.clone()), printer.syntax));
        Ok(Measure { classes, engine, wariness, without: None, report: Arc::default() })
    }

    pub fn report(&self) -> Report {
        lock(&self.report).clone()
    }

    pub fn compress(&self, symbols: &SymbolSet) -> SymbolSet {
        self.classes.compress(symbols)
    }

    pub fn expand(&self, classes: &SymbolSet) -> SymbolSet {
        self.classes.expand(classes)
    }

    /// An expression over classes, back in terms of symbols.
    pub fn restore(&self, source: &Pool, root: Re) -> Expr {
        let mut pool = Pool::new(Laws::None);
        let mut restored = self.copy(source, root, &mut pool, put_stars_last);
        // Moving a star can spoil a repeat that an engine's printer would have counted.
        if let Some((alphabet, syntax)) = &self.engine {
            let unmoved = self.copy(source, root, &mut pool, |_, _| {});
            let mut layout = Layout::new(*syntax, |symbols| EngineSets { alphabet, syntax: *syntax }.spell(symbols));
            if unmoved != restored && layout.len(&mut pool, unmoved) < layout.len(&mut pool, restored) {
                restored = unmoved;
            }
        }
        Expr { pool, root: restored }
    }

    fn copy(&self, source: &Pool, root: Re, pool: &mut Pool, arrange: fn(&Pool, &mut [Re])) -> Re {
        source.fold(root, |re, copied| match source.node(re) {
            Node::Empty | Node::Epsilon => re,
            Node::Set(classes) => pool.set(&self.classes.expand(classes)),
            Node::Union(alternatives) => {
                let mut sorted = Parts::from_slice(alternatives);
                sorted.sort_by(|&a, &b| source.compare_for_reading(a, b));
                pool.literal_union(&sorted.into_iter().map(copied).collect::<Parts>())
            }
            Node::Star(body) => pool.literal_star(copied(body)),
            Node::Concat(factors) => {
                let mut parts: Parts = factors.iter().map(|&factor| copied(factor)).collect();
                arrange(pool, &mut parts);
                pool.literal_concat(&parts)
            }
        })
    }

    fn spell(&self, classes: &SymbolSet) -> Option<(String, Binding)> {
        let (alphabet, syntax) = self.engine.as_ref()?;
        Some(EngineSets { alphabet, syntax: *syntax }.spell(&self.classes.expand(classes)))
    }

    fn metric(&self) -> Metric {
        let measure = self.clone();
        let set_cost = move |classes: &SymbolSet| match measure.spell(classes) {
            Some((text, _)) => text.chars().count() as u64,
            None => measure.classes.expand(classes).len() as u64,
        };
        Metric {
            set_cost: Some(Arc::new(set_cost)),
            group: self.engine.as_ref().map_or(0, |engine| engine.1.group_len()),
        }
    }
}

/// People write `xx*` rather than `x*x`.
pub fn put_stars_last(pool: &Pool, factors: &mut [Re]) {
    for at in 0..factors.len() {
        if let Some(body) = pool.star_body(factors[at])
            && factors[at + 1..].starts_with(pool.factors(&body))
        {
            factors[at..=at + pool.factors(&body).len()].rotate_left(1);
        }
    }
}

/// To a wary search, an expression that backtracks exponentially counts as this many times its size.
const BACKTRACKING_FACTOR: u64 = 1_000;
/// For finding out whether it does.
const JUDGING_WORK: u64 = BACKTRACKING_WORK / 10;

/// With more leaves than this, an expression's characters are only estimated.
const MAX_LAID_OUT: u64 = 100_000;

/// Size first, and then how cluttered the expression looks.
pub type Score = (u64, u32);

pub struct Search<'a> {
    pub measure: &'a Measure,
    pub pool: Pool,
    pub dice: fastrand::Rng,
    pub cancel: &'a Cancel,
    /// The best replacement found for each subterm that has been searched on its own.
    pub subterms: FxHashMap<Re, Re>,
    /// How many searches of subterms are under way around the current one.
    pub depth: u32,
    /// Whether its steps go into the report. Those of the deep search's many workers do not.
    is_reported: bool,
    backtracking: Backtracking,
    layout: Option<Layout<'a>>,
    spent: u64,
}

impl<'a> Search<'a> {
    pub fn new(measure: &'a Measure, seed: u64, cancel: &'a Cancel) -> Search<'a> {
        let spell = |classes: &SymbolSet| measure.spell(classes).unwrap_or((String::new(), Binding::Atom));
        Search {
            measure,
            pool: Pool::with_metric(Laws::All, measure.metric()),
            dice: fastrand::Rng::with_seed(seed),
            cancel,
            subterms: FxHashMap::default(),
            depth: 0,
            is_reported: seed == 0,
            backtracking: Backtracking::default(),
            layout: measure.engine.as_ref().map(|engine| Layout::new(engine.1, spell)),
            spent: 0,
        }
    }

    pub fn uses(&mut self, method: Method) -> bool {
        let is_off = self.measure.without == Some(method);
        if is_off {
            self.record(method, Outcome::Skipped("it is switched off"));
        }
        !is_off
    }

    pub fn record(&self, method: Method, outcome: Outcome) {
        if self.is_reported && self.depth == 0 {
            lock(&self.measure.report).steps.push((method, outcome));
        }
    }

    pub fn record_found(&mut self, method: Method, found: Re) {
        if self.is_reported && self.depth == 0 {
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
        let is_unsafe = self.measure.wariness == Wariness::Wary && self.backtracks_exponentially(re);
        let factor = if is_unsafe { BACKTRACKING_FACTOR } else { 1 };
        (self.size(re).saturating_mul(factor), self.pool.clutter(re))
    }

    /// Whether the printer would turn `re` down as unsafe.
    pub fn is_refused(&mut self, re: Re) -> bool {
        matches!(self.measure.engine, Some((_, Syntax::PcreSafe))) && self.backtracks_exponentially(re)
    }

    fn backtracks_exponentially(&mut self, re: Re) -> bool {
        let Some(layout) = self.layout.as_mut().filter(|_| self.pool.leaves(re) <= MAX_LAID_OUT) else { return true };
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

    /// A number below `bound`, the same on 32-bit and 64-bit computers.
    pub fn below(&mut self, bound: usize) -> usize {
        self.dice.u32(..bound.max(1) as u32) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for at in 1..items.len() {
            items.swap(at, self.below(at + 1));
        }
    }
}

/// The positions of a mask's ones, lowest first.
pub fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}

pub fn mask_of(positions: impl IntoIterator<Item = usize>) -> u64 {
    positions.into_iter().fold(0, |mask, position| mask | 1 << position)
}
