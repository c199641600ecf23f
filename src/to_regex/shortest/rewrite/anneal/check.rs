//! Whether a flat tree has a DFA's language, through its position automaton.

use super::tree::{Branch, Kind, right_of};
use crate::to_regex::shortest::model::{BitSet, DenseDfa};

/// A set of leaves, numbered from 1. Bit 0 says that the word may end.
type Positions<const WORDS: usize> = BitSet<WORDS>;

impl<const WORDS: usize> Positions<WORDS> {
    fn may_end(self) -> bool {
        self.0[0] & 1 == 1
    }

    /// These, with `next` in place of the end.
    fn then(mut self, next: Self) -> Self {
        let may_end = self.may_end();
        self.0[0] &= !1;
        if may_end { self | next } else { self }
    }
}

/// A state of the DFA, and the leaves that can come next after some word that leads to it.
#[derive(Clone, Copy)]
struct Pair<const WORDS: usize> {
    state: usize,
    possible: Positions<WORDS>,
    /// The pair met before this one with the same state.
    earlier: Option<u16>,
}

pub struct Checker<'a, const WORDS: usize> {
    dfa: &'a DenseDfa,
    /// For each branch, what can come first in it and what can come after it.
    first: Vec<Positions<WORDS>>,
    after: Vec<Positions<WORDS>>,
    follow: Vec<Positions<WORDS>>,
    /// For each column, the leaves that read it.
    readers: Vec<Positions<WORDS>>,
    pairs: Vec<Pair<WORDS>>,
    /// For each state of the DFA, the last pair met with it.
    latest: Vec<Option<u16>>,
    pub work: usize,
}

impl<'a, const WORDS: usize> Checker<'a, WORDS> {
    pub const MAX_LEAVES: usize = 64 * WORDS - 1;

    pub fn new(dfa: &'a DenseDfa) -> Self {
        let [first, after, follow, readers] =
            [128 * WORDS, 128 * WORDS, 64 * WORDS, dfa.symbols.len()].map(|len| vec![Positions::NONE; len]);
        Checker { dfa, first, after, follow, readers, pairs: Vec::new(), latest: vec![None; dfa.len], work: 0 }
    }

    /// "No" may also mean that it was too hard to tell.
    pub fn matches(&mut self, tree: &[Branch]) -> bool {
        if tree.len() >= 2 * Self::MAX_LEAVES {
            return false;
        }
        self.link(tree);
        self.pairs.clear();
        let agrees = self.walk(300.max(4 * self.dfa.len) + 10 * tree.len());
        self.work += (tree.len() + self.pairs.len() * self.readers.len()) * (2 + WORDS) / 2;
        agrees
    }

    fn link(&mut self, tree: &[Branch]) {
        let (end, backwards) = (Positions::only(0), self.dfa.backwards);
        let children = |at: usize| if backwards { (right_of(tree, at), at + 1) } else { (at + 1, right_of(tree, at)) };
        let mut position = 0;
        self.readers.fill(Positions::NONE);
        for (at, branch) in tree.iter().enumerate().rev() {
            let first = match branch.kind {
                Kind::Leaf(column) => {
                    position += 1;
                    let readers = &mut self.readers[usize::from(column)];
                    *readers = *readers | Positions::only(position);
                    Positions::only(position)
                }
                Kind::Union => self.first[at + 1] | self.first[right_of(tree, at)],
                Kind::Concat => self.first[children(at).0].then(self.first[children(at).1]),
            };
            self.first[at] = if branch.repeat.may_skip() { first | end } else { first };
        }
        self.after[0] = end;
        for (at, branch) in tree.iter().enumerate() {
            let after =
                if branch.repeat.may_loop() { (self.first[at] | end).then(self.after[at]) } else { self.after[at] };
            if let Kind::Leaf(_) = branch.kind {
                self.follow[position] = after;
                position -= 1;
            } else {
                let (earlier, later) = children(at);
                self.after[later] = after;
                self.after[earlier] = if branch.kind == Kind::Union { after } else { self.first[later].then(after) };
            }
        }
    }

    fn walk(&mut self, max_pairs: usize) -> bool {
        let dfa = self.dfa;
        self.latest.fill(None);
        self.pairs.push(Pair { state: 0, possible: self.first[0], earlier: None });
        self.latest[0] = Some(0);
        let mut at = 0;
        while let Some(&Pair { state, possible, .. }) = self.pairs.get(at) {
            at += 1;
            if possible.may_end() != dfa.accepts(state) || self.pairs.len() > max_pairs {
                return false;
            }
            for column in 0..self.readers.len() {
                let read = possible & self.readers[column];
                let state = match dfa.next(state, column) {
                    None if read == Positions::NONE => continue,
                    Some(next) if read != Positions::NONE => next,
                    _ => return false,
                };
                let possible = read.members().fold(Positions::NONE, |all, leaf| all | self.follow[leaf]);
                let pair = |number: Option<u16>| number.map(|number| &self.pairs[usize::from(number)]);
                let mut compared = 0;
                let is_known = std::iter::successors(pair(self.latest[state]), |met| pair(met.earlier)).any(|met| {
                    compared += 1;
                    met.possible == possible
                });
                self.work += compared / 8;
                if !is_known {
                    let earlier = self.latest[state].replace(self.pairs.len() as u16);
                    self.pairs.push(Pair { state, possible, earlier });
                }
            }
        }
        true
    }
}
