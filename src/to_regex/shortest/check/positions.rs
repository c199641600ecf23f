//! A fast test that a small expression has a DFA's language, through its position automaton (Glushkov).

use smallvec::SmallVec;

use crate::regex::{Node, Pool, Re};
use crate::to_regex::shortest::model::{DenseDfa, bits};

/// An expression with more leaves than this cannot be checked.
pub const MAX_LEAVES: u64 = 128;
/// A check gives up past either of these.
const MAX_PAIRS: usize = 2000;
const MAX_WORK: usize = 2_000_000;

pub struct Checker<'a> {
    dfa: &'a DenseDfa,
    len: usize,
    follow: [u128; MAX_LEAVES as usize],
    /// For each column, the positions that read it.
    readers: Vec<u128>,
    met: Vec<SmallVec<[u128; 4]>>,
    pending: Vec<(usize, u128)>,
    pub work: usize,
}

impl<'a> Checker<'a> {
    pub fn new(dfa: &'a DenseDfa) -> Checker<'a> {
        let (readers, met) = (vec![0; dfa.symbols.len()], vec![SmallVec::new(); dfa.len]);
        Checker { dfa, len: 0, follow: [0; MAX_LEAVES as usize], readers, met, pending: Vec::new(), work: 0 }
    }

    /// `None` if it is too hard to tell. The expression must use only the DFA's symbols.
    pub fn matches(&mut self, pool: &Pool, re: Re) -> Option<bool> {
        let dfa = self.dfa;
        if pool.is_nullable(re) != dfa.accepts(0) {
            return Some(false);
        }
        if pool.leaves(re) > MAX_LEAVES {
            return None;
        }
        self.len = 0;
        self.readers.fill(0);
        self.met.iter_mut().for_each(SmallVec::clear);
        let (first, last) = self.number(pool, re);
        self.work += 10 + dfa.len / 2 + 7 * self.len;
        self.pending.clear();
        self.pending.push((0, first));
        let (mut at, most_work) = (0, self.work + MAX_WORK);
        while let Some(&(state, possible)) = self.pending.get(at) {
            at += 1;
            if self.work > most_work {
                return None;
            }
            for column in 0..self.readers.len() {
                let read = possible & self.readers[column];
                self.work += 3;
                let next = match dfa.next(state, column) {
                    None if read == 0 => continue,
                    _ if self.pending.len() >= MAX_PAIRS => return None,
                    Some(next) if read != 0 && dfa.accepts(next) == (read & last != 0) => next,
                    _ => return Some(false),
                };
                let possible = positions(read).fold(0, |possible, position| possible | self.follow[position]);
                self.work += self.met[next].len() / 2;
                if !self.met[next].contains(&possible) {
                    self.met[next].push(possible);
                    self.pending.push((next, possible));
                }
            }
        }
        Some(true)
    }

    /// Numbers the leaves, and gives those that can come first and last. The depth is bounded by the leaves.
    fn number(&mut self, pool: &Pool, re: Re) -> (u128, u128) {
        match pool.node(re) {
            Node::Empty | Node::Epsilon => (0, 0),
            Node::Set(symbols) => {
                let position = 1 << self.len;
                self.follow[self.len] = 0;
                self.len += 1;
                for (readers, &symbol) in self.readers.iter_mut().zip(&self.dfa.symbols) {
                    *readers |= if symbols.contains(symbol) { position } else { 0 };
                }
                (position, position)
            }
            Node::Union(parts) => parts.iter().fold((0, 0), |(first, last), &part| {
                let ends = self.number(pool, part);
                (first | ends.0, last | ends.1)
            }),
            Node::Concat(parts) => {
                let (mut first, mut last, mut all_optional) = (0, 0, true);
                for at in 0..parts.len() {
                    let part = parts[if self.dfa.backwards { parts.len() - 1 - at } else { at }];
                    let ends = self.number(pool, part);
                    positions(last).for_each(|position| self.follow[position] |= ends.0);
                    first |= if all_optional { ends.0 } else { 0 };
                    last = ends.1 | if pool.is_nullable(part) { last } else { 0 };
                    all_optional &= pool.is_nullable(part);
                }
                (first, last)
            }
            Node::Star(body) => {
                let (first, last) = self.number(pool, body);
                positions(last).for_each(|position| self.follow[position] |= first);
                (first, last)
            }
        }
    }
}

fn positions(mask: u128) -> impl Iterator<Item = usize> {
    bits(mask as u64).chain(bits((mask >> 64) as u64).map(|position| position + 64))
}
