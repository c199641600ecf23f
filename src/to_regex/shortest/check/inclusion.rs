//! Whether a small NFA that accepts nothing outside a DFA's language accepts all of it.

use smallvec::SmallVec;

use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::DenseDfa;

const MAX_PAIRS: usize = 1000;

/// An NFA over a DFA's columns, with its sets of states in single words and closed under ε-moves.
pub trait SmallNfa {
    fn starts(&self) -> u64;
    fn ends(&self) -> u64;
    fn step(&self, states: u64, column: usize) -> u64;
}

pub struct Inclusion<'a> {
    dfa: &'a DenseDfa,
    /// No check starts after this time. Pruning one dense automaton can take thousands.
    cutoff: u64,
    /// For each DFA state, the sets of NFA states met with it during a check.
    met: Vec<SmallVec<[u64; 4]>>,
    /// The same pairs, in the order met.
    pairs: Vec<(usize, u64)>,
}

impl<'a> Inclusion<'a> {
    pub fn new(dfa: &'a DenseDfa, cutoff: u64) -> Inclusion<'a> {
        Inclusion { dfa, cutoff, met: vec![SmallVec::new(); dfa.len], pairs: Vec::new() }
    }

    /// "No" may also mean that it was too hard or too late to tell.
    pub fn is_complete(&mut self, nfa: &impl SmallNfa, search: &mut Search<'_>) -> bool {
        if !search.is_before(self.cutoff) {
            return false;
        }
        self.met.iter_mut().for_each(SmallVec::clear);
        self.pairs.clear();
        self.pairs.push((0, nfa.starts()));
        search.spend(6 + self.dfa.len / 2);
        self.visit_from(0, nfa, search)
    }

    /// Like [`Self::is_complete`], for an NFA that has lost only moves from `from` on `column` since it last passed.
    /// It follows just that column from the pairs met then, so no other check may have failed in between.
    pub fn stays_complete(&mut self, nfa: &impl SmallNfa, from: usize, column: usize, search: &mut Search<'_>) -> bool {
        if !search.is_before(self.cutoff) {
            return false;
        }
        let known = self.pairs.len();
        search.spend(6 + known / 4);
        let is_complete = (0..known)
            .all(|at| self.pairs[at].1 >> from & 1 == 0 || self.follow(self.pairs[at], column, nfa, search))
            && self.visit_from(known, nfa, search);
        if !is_complete {
            for (state, _) in self.pairs.drain(known..) {
                self.met[state].pop();
            }
        }
        is_complete
    }

    fn visit_from(&mut self, mut at: usize, nfa: &impl SmallNfa, search: &mut Search<'_>) -> bool {
        while let Some(&(state, current)) = self.pairs.get(at) {
            if at > MAX_PAIRS.max(4 * self.dfa.len)
                || self.dfa.accepts(state) && current & nfa.ends() == 0
                || !(0..self.dfa.symbols.len()).all(|column| self.follow((state, current), column, nfa, search))
            {
                return false;
            }
            at += 1;
        }
        true
    }

    /// Whether the NFA can follow the DFA's move. A set that includes one already met needs no visit.
    #[inline]
    fn follow(&mut self, pair: (usize, u64), column: usize, nfa: &impl SmallNfa, search: &mut Search<'_>) -> bool {
        let Some(next) = self.dfa.next(pair.0, column) else { return true };
        search.spend(3 + pair.1.count_ones() as usize / 2 + self.met[next].len() / 8);
        let reached = nfa.step(pair.1, column);
        if self.met[next].iter().all(|&old| old & !reached != 0) {
            self.met[next].push(reached);
            self.pairs.push((next, reached));
        }
        reached != 0
    }
}
