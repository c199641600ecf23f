//! Sets of DFA states as labels on an NFA's states, which show what may be added without accepting too much.
//!
//! If the source's label has the start, the sink's has only accepting states, and every move takes the label it leaves
//! into the label it enters, then the NFA accepts nothing outside the DFA's language.

use super::editable::{MAX_STATES, SINK, SOURCE};
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{BitSet, DenseDfa, Move};

pub type Labels<const WORDS: usize> = [BitSet<WORDS>; MAX_STATES];

pub struct Labeller<'a, const WORDS: usize> {
    dfa: &'a DenseDfa,
    /// For each column and DFA state, the states that move to it.
    entering: Vec<Vec<BitSet<WORDS>>>,
    accepting: BitSet<WORDS>,
}

impl<'a, const WORDS: usize> Labeller<'a, WORDS> {
    pub fn new(dfa: &'a DenseDfa) -> Self {
        let mut entering = vec![vec![BitSet::NONE; dfa.len]; dfa.symbols.len()];
        dfa.arcs()
            .for_each(|Move { from, column, to }| entering[column][to] = entering[column][to] | BitSet::only(from));
        let accepting = BitSet::of(dfa.ends());
        Labeller { dfa, entering, accepting }
    }

    /// What one step over a label takes, beyond what it would in a small DFA.
    pub fn extra_work(&self) -> usize {
        self.dfa.len * WORDS / 64
    }

    /// The states that `column` takes into `set`.
    pub fn before(&self, set: BitSet<WORDS>, column: usize) -> BitSet<WORDS> {
        self.entering.get(column).map_or(set, |entering| set.members().fold(BitSet::NONE, |all, to| all | entering[to]))
    }

    fn after(&self, set: BitSet<WORDS>, column: usize) -> BitSet<WORDS> {
        if column == self.entering.len() {
            set
        } else {
            BitSet::of(set.members().filter_map(|from| self.dfa.next(from, column)))
        }
    }

    /// The largest labels, which allow the most moves into each state, or the smallest, which allow the most out of it.
    pub fn label(&self, arcs: &[Move], largest: bool) -> Labels<WORDS> {
        let mut labels = [if largest { BitSet::of(0..self.dfa.len) } else { BitSet::NONE }; MAX_STATES];
        (labels[SOURCE], labels[SINK]) = (BitSet::only(0), self.accepting);
        settled(labels, |mut labels| {
            for &Move { from, column, to } in arcs {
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
    pub fn related(&self, base: BitSet<WORDS>, other: BitSet<WORDS>, search: &mut Search<'_>) -> BitSet<WORDS> {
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
