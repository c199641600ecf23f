//! Sets of DFA states as labels on an NFA's states, which show what may be added without accepting too much.
//!
//! If the source's label has the start, the sink's has only accepting states, and every wire takes the label it leaves
//! into the label it enters, then the NFA accepts nothing outside the table's language.

use super::super::search::Search;
use super::super::table::Table;
use super::super::words::Words;
use super::wiring::{MAX_STATES, SINK, SOURCE, Wire};

pub type Labels<const WORDS: usize> = [Words<WORDS>; MAX_STATES];

pub struct Labeller<'a, const WORDS: usize> {
    table: &'a Table,
    /// For each column and DFA state, the states that move to it.
    entering: Vec<Vec<Words<WORDS>>>,
    accepting: Words<WORDS>,
}

impl<'a, const WORDS: usize> Labeller<'a, WORDS> {
    pub fn new(table: &'a Table) -> Self {
        let mut entering = vec![vec![Words::NONE; table.len]; table.symbols.len()];
        table.arcs().for_each(|(from, column, to)| entering[column][to] = entering[column][to] | Words::only(from));
        let accepting = Words::of(table.ends());
        Labeller { table, entering, accepting }
    }

    /// What one step over a label takes, beyond what it would in a small table.
    pub fn extra_work(&self) -> usize {
        self.table.len * WORDS / 64
    }

    /// The states that `column` takes into `set`.
    pub fn before(&self, set: Words<WORDS>, column: usize) -> Words<WORDS> {
        self.entering.get(column).map_or(set, |entering| set.members().fold(Words::NONE, |all, to| all | entering[to]))
    }

    fn after(&self, set: Words<WORDS>, column: usize) -> Words<WORDS> {
        if column == self.entering.len() {
            set
        } else {
            Words::of(set.members().filter_map(|from| self.table.next(from, column)))
        }
    }

    /// The largest labels, which allow the most wires into each state, or the smallest, which allow the most out of it.
    pub fn label(&self, wires: &[Wire], largest: bool) -> Labels<WORDS> {
        let mut labels = [if largest { Words::of(0..self.table.len) } else { Words::NONE }; MAX_STATES];
        (labels[SOURCE], labels[SINK]) = (Words::only(0), self.accepting);
        settled(labels, |mut labels| {
            for &Wire { from, column, to } in wires {
                if largest {
                    labels[from] = labels[from] & self.before(labels[to], column);
                } else {
                    labels[to] = labels[to] | self.after(labels[from], column);
                }
            }
            labels
        })
    }

    /// A label for a new state, one step from `base`. It may be empty.
    pub fn related(&self, base: Words<WORDS>, other: Words<WORDS>, search: &mut Search<'_>) -> Words<WORDS> {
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
