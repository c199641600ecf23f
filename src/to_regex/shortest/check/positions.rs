//! A fast test that a small expression has a DFA's language, through its position automaton (Glushkov; McNaughton
//! and Yamada). The subset construction on it runs beside the DFA, until the two disagree or nothing is new.

use smallvec::SmallVec;

use crate::regex::{Node, Pool, Re};
use crate::to_regex::shortest::model::{BitSet, DenseDfa};

/// An expression in a pool with more leaves than this cannot be checked.
pub const MAX_LEAVES: u64 = 127;
/// A check gives up past either of these.
const MAX_PAIRS: usize = 2000;
const MAX_WORK: usize = 2_000_000;

/// A set of leaves, numbered from 1. Bit 0 says that the word may end.
pub type Positions<const WORDS: usize> = BitSet<WORDS>;

impl<const WORDS: usize> Positions<WORDS> {
    fn may_end(self) -> bool {
        self.0[0] & 1 == 1
    }

    /// These, with `next` in place of the end.
    pub fn followed_by(mut self, next: Self) -> Self {
        let may_end = self.may_end();
        self.0[0] &= !1;
        if may_end { self | next } else { self }
    }
}

pub struct PositionAutomaton<'a, const WORDS: usize = 2> {
    pub dfa: &'a DenseDfa,
    /// For each leaf, what can come after it.
    pub follow: Vec<Positions<WORDS>>,
    /// For each column, the leaves that read it.
    pub readers: Vec<Positions<WORDS>>,
    /// For each state of the DFA, the sets met with it.
    met: Vec<SmallVec<[Positions<WORDS>; 4]>>,
    pairs: Vec<(usize, Positions<WORDS>)>,
    pub work: usize,
}

impl<'a, const WORDS: usize> PositionAutomaton<'a, WORDS> {
    pub fn new(dfa: &'a DenseDfa) -> Self {
        let [follow, readers] = [64 * WORDS, dfa.symbols.len()].map(|len| vec![Positions::NONE; len]);
        PositionAutomaton { dfa, follow, readers, met: vec![SmallVec::new(); dfa.len], pairs: Vec::new(), work: 0 }
    }

    /// Whether the words that begin with one of `first` are the DFA's. `None` if it is too hard to tell.
    pub fn agrees(&mut self, first: Positions<WORDS>, max_pairs: usize) -> Option<bool> {
        self.pairs.drain(..).for_each(|(state, _)| self.met[state].clear());
        self.pairs.push((0, first));
        self.met[0].push(first);
        let (mut at, most_work) = (0, self.work + MAX_WORK);
        while let Some(&(state, possible)) = self.pairs.get(at) {
            at += 1;
            if possible.may_end() != self.dfa.accepts(state) {
                return Some(false);
            }
            if self.pairs.len() > max_pairs || self.work > most_work {
                return None;
            }
            for column in 0..self.readers.len() {
                let read = possible & self.readers[column];
                self.work += 1 + WORDS;
                let next = match self.dfa.next(state, column) {
                    None if read == Positions::NONE => continue,
                    Some(next) if read != Positions::NONE => next,
                    _ => return Some(false),
                };
                let possible = read.members().fold(Positions::NONE, |all, leaf| all | self.follow[leaf]);
                self.work += self.met[next].len() / 4;
                if !self.met[next].contains(&possible) {
                    self.met[next].push(possible);
                    self.pairs.push((next, possible));
                }
            }
        }
        Some(true)
    }
}

impl PositionAutomaton<'_> {
    /// `None` if it is too hard to tell. The expression must use only the DFA's symbols.
    pub fn matches(&mut self, pool: &Pool, re: Re) -> Option<bool> {
        if pool.is_nullable(re) != self.dfa.accepts(0) {
            return Some(false);
        }
        if pool.leaves(re) > MAX_LEAVES {
            return None;
        }
        let mut leaves = 0;
        self.readers.fill(Positions::NONE);
        let first = self.number(pool, re, &mut leaves);
        self.work += 10 + 7 * leaves;
        self.agrees(first, MAX_PAIRS)
    }

    /// Numbers the leaves of `re`, links them as if it stood alone, and gives its first. The leaves bound the depth.
    fn number(&mut self, pool: &Pool, re: Re, leaves: &mut usize) -> Positions<2> {
        let (end, begin) = (Positions::only(0), *leaves + 1);
        match pool.node(re) {
            Node::Empty => Positions::NONE,
            Node::Epsilon => end,
            Node::Set(symbols) => {
                *leaves += 1;
                self.follow[begin] = end;
                for (readers, &symbol) in self.readers.iter_mut().zip(&self.dfa.symbols) {
                    if symbols.contains(symbol) {
                        *readers = *readers | Positions::only(begin);
                    }
                }
                Positions::only(begin)
            }
            Node::Union(parts) => {
                parts.iter().fold(Positions::NONE, |first, &part| first | self.number(pool, part, leaves))
            }
            Node::Concat(parts) => {
                let mut first = end;
                for at in 0..parts.len() {
                    let earlier = begin..*leaves + 1;
                    let next =
                        self.number(pool, parts[if self.dfa.backwards { parts.len() - 1 - at } else { at }], leaves);
                    self.follow[earlier].iter_mut().for_each(|follow| *follow = follow.followed_by(next));
                    first = first.followed_by(next);
                }
                first
            }
            Node::Star(body) => {
                let first = self.number(pool, body, leaves) | end;
                self.follow[begin..*leaves + 1].iter_mut().for_each(|follow| *follow = follow.followed_by(first));
                first
            }
        }
    }
}
