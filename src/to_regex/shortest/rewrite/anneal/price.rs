//! What a flat tree costs: the characters that it prints as for a regex engine.

use rustc_hash::FxHashMap;

use super::tree::{Branch, Kind, Repeat, right_of};
use crate::alphabet::SymbolSet;
use crate::regex::Metric;
use crate::regex::print::NESTING_PRICE;
use crate::to_regex::shortest::model::DenseDfa;

/// A subtree as the alternatives of a union. Its single symbols print as one class.
#[derive(Clone, Copy, Default)]
struct Alternatives {
    /// A bit for each column.
    class: u128,
    others: u64,
    cost_of_others: u64,
    has_loop: bool,
}

pub struct Prices<'a> {
    dfa: &'a DenseDfa,
    metric: Metric,
    symbols: Vec<u64>,
    classes: FxHashMap<u128, u64>,
    /// Room for each branch of a tree.
    branches: Vec<Alternatives>,
}

impl<'a> Prices<'a> {
    pub fn new(dfa: &'a DenseDfa, metric: &Metric) -> Prices<'a> {
        let symbols = dfa.symbols.iter().map(|&symbol| metric.of_set(&SymbolSet::single(symbol))).collect();
        Prices { dfa, metric: metric.clone(), symbols, classes: FxHashMap::default(), branches: Vec::new() }
    }

    /// It knows `+`, `?` and classes, but not `{m,n}`.
    pub fn of_characters(&mut self, tree: &[Branch]) -> u64 {
        self.branches.resize(tree.len(), Alternatives::default());
        let one_term = |cost, has_loop| Alternatives { class: 0, others: 1, cost_of_others: cost, has_loop };
        for (at, branch) in tree.iter().enumerate().rev() {
            let children = || [at + 1, right_of(tree, at)].map(|child| self.branches[child]);
            let once = match branch.kind {
                Kind::Leaf(column) => Alternatives { class: 1 << column, ..Alternatives::default() },
                Kind::Concat => {
                    let parts = children();
                    one_term(
                        parts.map(|part| self.grouped_if(part.count() > 1, part)).iter().sum(),
                        parts[0].has_loop || parts[1].has_loop,
                    )
                }
                Kind::Union => {
                    let [a, b] = children();
                    let cost_of_others = a.cost_of_others + b.cost_of_others;
                    Alternatives {
                        class: a.class | b.class,
                        others: a.others + b.others,
                        cost_of_others,
                        has_loop: a.has_loop || b.has_loop,
                    }
                }
            };
            self.branches[at] = match branch.repeat {
                Repeat::Once => once,
                repeat => {
                    let nesting = NESTING_PRICE * u64::from(repeat.may_loop() && once.has_loop);
                    one_term(self.grouped_if(once.others > 0, once) + 1 + nesting, once.has_loop || repeat.may_loop())
                }
            };
        }
        self.grouped_if(false, self.branches[0])
    }

    fn grouped_if(&mut self, is_grouped: bool, part: Alternatives) -> u64 {
        self.of_class(part.class) + part.cost_of_others + part.count() - 1 + self.metric.group * u64::from(is_grouped)
    }

    fn of_class(&mut self, class: u128) -> u64 {
        match class.count_ones() {
            0 => 0,
            1 => self.symbols[class.trailing_zeros() as usize],
            _ => *self.classes.entry(class).or_insert_with(|| {
                let members = self.dfa.symbols.iter().enumerate().filter(|(column, _)| class >> column & 1 == 1);
                self.metric.of_set(&SymbolSet::from_ranges(members.map(|(_, &symbol)| (symbol, symbol))))
            }),
        }
    }
}

impl Alternatives {
    fn count(self) -> u64 {
        self.others + u64::from(self.class != 0)
    }
}
