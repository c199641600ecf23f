//! The position automaton of a flat tree.

use super::tree::{Branch, Kind, right_of};
use crate::to_regex::shortest::check::{PositionAutomaton, Positions};
use crate::to_regex::shortest::model::DenseDfa;

pub struct Checker<'a, const WORDS: usize> {
    pub automaton: PositionAutomaton<'a, WORDS>,
    /// For each branch, what can come first in it and what can come after it.
    first: Vec<Positions<WORDS>>,
    after: Vec<Positions<WORDS>>,
}

impl<'a, const WORDS: usize> Checker<'a, WORDS> {
    const MAX_LEAVES: usize = 64 * WORDS - 1;

    pub fn new(dfa: &'a DenseDfa) -> Self {
        let branches = vec![Positions::NONE; 128 * WORDS];
        Checker { automaton: PositionAutomaton::new(dfa), first: branches.clone(), after: branches }
    }

    /// "No" may also mean that it was too hard to tell.
    pub fn matches(&mut self, tree: &[Branch]) -> bool {
        if tree.len() >= 2 * Self::MAX_LEAVES {
            return false;
        }
        self.link(tree);
        self.automaton.work += tree.len() * (2 + WORDS) / 2;
        self.automaton.agrees(self.first[0], 300.max(4 * self.automaton.dfa.len) + 10 * tree.len()) == Some(true)
    }

    fn link(&mut self, tree: &[Branch]) {
        let (end, backwards) = (Positions::only(0), self.automaton.dfa.backwards);
        let children = |at: usize| if backwards { (right_of(tree, at), at + 1) } else { (at + 1, right_of(tree, at)) };
        let mut position = 0;
        self.automaton.readers.fill(Positions::NONE);
        for (at, branch) in tree.iter().enumerate().rev() {
            let first = match branch.kind {
                Kind::Leaf(column) => {
                    position += 1;
                    let readers = &mut self.automaton.readers[usize::from(column)];
                    *readers = *readers | Positions::only(position);
                    Positions::only(position)
                }
                Kind::Union => self.first[at + 1] | self.first[right_of(tree, at)],
                Kind::Concat => self.first[children(at).0].followed_by(self.first[children(at).1]),
            };
            self.first[at] = if branch.repeat.may_skip() { first | end } else { first };
        }
        self.after[0] = end;
        for (at, branch) in tree.iter().enumerate() {
            let after = if branch.repeat.may_loop() {
                (self.first[at] | end).followed_by(self.after[at])
            } else {
                self.after[at]
            };
            if let Kind::Leaf(_) = branch.kind {
                self.automaton.follow[position] = after;
                position -= 1;
            } else {
                let (earlier, later) = children(at);
                self.after[later] = after;
                self.after[earlier] =
                    if branch.kind == Kind::Union { after } else { self.first[later].followed_by(after) };
            }
        }
    }
}
