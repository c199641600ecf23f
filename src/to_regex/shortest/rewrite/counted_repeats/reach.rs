//! The states of a DFA that the words of an expression lead to.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::regex::{Node, Parts, Pool, Re};
use crate::to_regex::shortest::model::DenseDfa;

/// A set of states, by its number in a [`Reach`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct States(usize);

pub struct Reach<'a> {
    dfa: &'a DenseDfa,
    sets: Vec<Rc<FixedBitSet>>,
    numbers: FxHashMap<Rc<FixedBitSet>, States>,
    known: FxHashMap<(States, Re), Option<States>>,
    pub work: usize,
}

impl<'a> Reach<'a> {
    pub fn new(dfa: &'a DenseDfa) -> Reach<'a> {
        Reach { dfa, sets: Vec::new(), numbers: FxHashMap::default(), known: FxHashMap::default(), work: 0 }
    }

    pub fn set_of(&mut self, states: impl IntoIterator<Item = usize>) -> States {
        let mut set = FixedBitSet::with_capacity(self.dfa.len);
        set.extend(states);
        self.work += 12 + set.count_ones(..);
        *self.numbers.entry(Rc::new(set)).or_insert_with_key(|set| {
            self.sets.push(set.clone());
            States(self.sets.len() - 1)
        })
    }

    pub fn is_subset(&self, small: States, big: States) -> bool {
        self.sets[small.0].is_subset(&self.sets[big.0])
    }

    pub fn union(&mut self, a: States, b: States) -> States {
        let (first, second) = (self.sets[a.0].clone(), self.sets[b.0].clone());
        if self.is_subset(a, b) { b } else { self.set_of(first.union(&second)) }
    }

    /// Where the words of `re` lead, in the DFA's direction, unless one of them meets a missing move. It recurses as
    /// deep as `re` is.
    pub fn after(&mut self, pool: &Pool, from: States, re: Re) -> Option<States> {
        self.work += 3;
        if let Some(&known) = self.known.get(&(from, re)) {
            return known;
        }
        let found = self.follow(pool, from, re);
        self.known.insert((from, re), found);
        self.work += 6;
        found
    }

    fn follow(&mut self, pool: &Pool, from: States, re: Re) -> Option<States> {
        let dfa = self.dfa;
        match pool.node(re) {
            Node::Empty => Some(self.set_of([])),
            Node::Epsilon => Some(from),
            Node::Set(symbols) => {
                let columns = Vec::from_iter(symbols.iter().map(|symbol| dfa.symbols.binary_search(&symbol).ok()));
                let moves = |state| columns.iter().map(move |&column| dfa.next(state, column?));
                let targets: Vec<usize> = self.sets[from.0].ones().flat_map(moves).collect::<Option<_>>()?;
                self.work += targets.len();
                Some(self.set_of(targets))
            }
            Node::Union(parts) => parts.iter().try_fold(self.set_of([]), |all, &part| {
                let more = self.after(pool, from, part)?;
                Some(self.union(all, more))
            }),
            Node::Concat(parts) => {
                let mut parts = Parts::from_slice(parts);
                if dfa.backwards {
                    parts.reverse();
                }
                parts.into_iter().try_fold(from, |states, part| self.after(pool, states, part))
            }
            Node::Star(body) => {
                let (mut all, mut newest) = (from, self.after(pool, from, body)?);
                while !self.is_subset(newest, all) {
                    all = self.union(all, newest);
                    newest = self.after(pool, newest, body)?;
                }
                Some(all)
            }
        }
    }
}
