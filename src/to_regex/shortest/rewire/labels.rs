//! Sets of DFA states as labels on an NFA's states, which show what may be added without accepting too much.
//!
//! If the source's label has the start, the sink's has only accepting states, and every wire takes the label it leaves
//! into the label it enters, then the NFA accepts nothing outside the table's language.

use super::super::search::{Search, bits, mask_of};
use super::super::table::Table;
use super::wiring::{MAX_STATES, SINK, SOURCE, Wire};

pub type Labels = [u64; MAX_STATES];

pub struct Labeller<'a> {
    table: &'a Table,
    /// For each column and DFA state, the states that move to it.
    entering: Vec<Labels>,
}

impl<'a> Labeller<'a> {
    pub fn new(table: &'a Table) -> Labeller<'a> {
        let mut entering = vec![[0; MAX_STATES]; table.symbols.len()];
        table.arcs().for_each(|(from, column, to)| entering[column][to] |= 1 << from);
        Labeller { table, entering }
    }

    /// The states that `column` takes into `set`.
    pub fn before(&self, set: u64, column: usize) -> u64 {
        self.entering.get(column).map_or(set, |entering| bits(set).fold(0, |all, to| all | entering[to]))
    }

    fn after(&self, set: u64, column: usize) -> u64 {
        if column == self.entering.len() {
            set
        } else {
            mask_of(bits(set).filter_map(|from| self.table.next(from, column)))
        }
    }

    /// The largest labels, which allow the most wires into each state, or the smallest, which allow the most out of it.
    pub fn label(&self, wires: &[Wire], largest: bool) -> Labels {
        let mut labels = [if largest { (1 << self.table.len) - 1 } else { 0 }; MAX_STATES];
        (labels[SOURCE], labels[SINK]) = (1, self.table.accepting);
        settled(labels, |mut labels| {
            for &Wire { from, column, to } in wires {
                if largest {
                    labels[from] &= self.before(labels[to], column);
                } else {
                    labels[to] |= self.after(labels[from], column);
                }
            }
            labels
        })
    }

    /// A label for a new state, one step from `base`. It may be empty.
    pub fn related(&self, base: u64, other: u64, search: &mut Search<'_>) -> u64 {
        let (column, second) = (search.below(self.entering.len()), search.below(self.entering.len() + 1));
        match search.below(8) {
            0..=2 => self.before(base, column),
            3 => self.before(base, column) & self.before(other, second),
            4 => self.after(base, column),
            5 => base | other,
            // These two can have a loop of one or two symbols.
            6 => settled(base, |set| set & self.before(self.before(set, column), second)),
            _ => settled(base, |set| set | self.after(self.after(set, column), second)),
        }
    }
}

/// Applies `step`, which must only grow or only shrink its argument, until nothing changes.
fn settled<T: Copy + PartialEq>(mut value: T, step: impl Fn(T) -> T) -> T {
    loop {
        let next = step(value);
        if std::mem::replace(&mut value, next) == next {
            return next;
        }
    }
}
