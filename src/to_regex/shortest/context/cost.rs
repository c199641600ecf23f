//! What an expression costs, and the classes of symbols that the search works with.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashSet;

use super::{Method, Report};
use crate::alphabet::{Alphabet, Classes, SymbolSet, WIDE};
use crate::automaton::Graph;
use crate::limits::{Budget, Limited};
use crate::memo::lock;
use crate::regex::print::{Binding, EngineSets, Layout, Length, Printer, Syntax};
use crate::regex::{Expr, Laws, Metric, Node, Parts, Pool, Re};

/// What `Σ` or `[^a]` counts as, in symbols.
const WIDE_CLASS_COST: u64 = 4;

/// Whether exponential backtracking counts against an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    Ignored,
    Required,
}

/// The search sees one symbol for each class of symbols that behave alike, and prices it as the whole class.
#[derive(Clone, Debug)]
pub struct CostModel {
    classes: Arc<Classes>,
    /// Present when characters are counted.
    pub(super) engine: Option<(Arc<Alphabet>, Syntax)>,
    pub(super) safety: Safety,
    is_unicode: bool,
    pub without: Option<Method>,
    pub(super) report: Arc<Mutex<Report>>,
}

impl CostModel {
    pub fn new(graph: &Graph<'_>, printer: Printer<'_>, safety: Safety, budget: &Budget) -> Limited<CostModel> {
        let labels: FxHashSet<Re> = graph.edges.iter().map(|edge| edge.label).collect();
        let nodes = labels.into_iter().flat_map(|label| graph.labels.bottom_up(label, |_| false));
        let classes = Arc::new(Classes::of(nodes.filter_map(|re| graph.labels.as_set(re)), budget)?);
        let engine = printer.syntax.is_for_engines().then(|| (Arc::new(printer.alphabet.clone()), printer.syntax));
        Ok(CostModel {
            classes,
            engine,
            safety,
            is_unicode: printer.alphabet.is_unicode(),
            without: None,
            report: Arc::default(),
        })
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
            let mut layout = Layout::new(*syntax, |symbols| EngineSets::new(alphabet, *syntax).spell(symbols));
            if unmoved != restored && layout.len(&mut pool, unmoved) < layout.len(&mut pool, restored) {
                restored = unmoved;
            }
        }
        Expr { pool, root: restored }
    }

    /// The length that a person would be told, which the search's own costs only come near.
    pub fn length(&self, source: &Pool, root: Re) -> Length {
        let expr = self.restore(source, root);
        match &self.engine {
            Some((alphabet, syntax)) => Printer { alphabet, syntax: *syntax }.length(&expr),
            None => Length::Symbols(expr.width()),
        }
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

    pub(super) fn spell(&self, classes: &SymbolSet) -> Option<(String, Binding)> {
        let (alphabet, syntax) = self.engine.as_ref()?;
        Some(EngineSets::new(alphabet, *syntax).spell(&self.classes.expand(classes)))
    }

    pub(super) fn metric(&self) -> Metric {
        let costs = self.clone();
        let set_cost = move |classes: &SymbolSet| match costs.spell(classes) {
            Some((text, _)) => text.chars().count() as u64,
            None => match costs.classes.expand(classes).len() {
                // It prints as one short class, however many characters it has.
                len if len > WIDE && costs.is_unicode => WIDE_CLASS_COST + classes.len() as u64,
                len => len as u64,
            },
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
