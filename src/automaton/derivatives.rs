//! Looks for a word that tells an automaton from an expression, without ever building the expression's automaton.
//!
//! The derivative of an expression by a symbol is what may follow that symbol (Brzozowski). Each node's is worked out
//! once, so a named part costs nothing for being used often. Equal derivatives are seldom seen to be equal, so this
//! finds a short word, but rarely ends if there is none.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Nfa;
use super::compare::{Difference, Trail};
use super::subsets::Subsets;
use crate::alphabet::{Classes, Symbol};
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Expr, Node, Parts, Pool, Re};

/// The same as [`difference`](super::compare::difference), with the expression on the right.
pub fn difference(left: &Nfa, right: Expr, budget: &Budget) -> Limited<Option<Difference>> {
    let symbols = Classes::of(left.arcs().filter_map(|arc| arc.1).chain(right.pool.sets()), budget)?.first_symbols();
    let (mut left, mut trail) = (Subsets::new(left, Task::Compare), Trail::default());
    let mut derivatives = Derivatives { pool: right.pool, known: FxHashMap::default() };
    let mut pending = VecDeque::from([(left.start(budget)?, right.root, Trail::ROOT)]);
    let mut seen = FxHashSet::default();
    while let Some((subset, rest, place)) = pending.pop_front() {
        if left.is_accepting(subset) != derivatives.pool.is_nullable(rest) {
            return Ok(Some(Difference { word: trail.word(place), in_left: left.is_accepting(subset) }));
        }
        for &symbol in &symbols {
            let step = left.moves(subset, budget)?.iter().find(|step| (step.low..=step.high).contains(&symbol));
            let pair = (step.map_or(Subsets::DEAD, |step| step.to), derivatives.of(rest, symbol, budget)?);
            if seen.insert(pair) {
                pending.push_back((pair.0, pair.1, trail.extend(place, symbol)));
            }
        }
    }
    Ok(None)
}

struct Derivatives {
    pool: Pool,
    known: FxHashMap<(Re, Symbol), Re>,
}

impl Derivatives {
    fn of(&mut self, root: Re, symbol: Symbol, budget: &Budget) -> Limited<Re> {
        budget.spend(Task::Compare, 10)?;
        for re in self.pool.bottom_up(root, |re| self.known.contains_key(&(re, symbol))) {
            let derivative = self.by_children(re, symbol);
            self.known.insert((re, symbol), derivative);
            budget.spend(Task::Compare, 6 + self.pool.children(re).len() + self.pool.take_work())?;
        }
        Ok(self.known[&(root, symbol)])
    }

    fn by_children(&mut self, re: Re, symbol: Symbol) -> Re {
        let children = Parts::from_slice(self.pool.children(re));
        let mut ways = Parts::new();
        match self.pool.node(re) {
            Node::Empty | Node::Epsilon => {}
            Node::Set(symbols) => ways.extend(symbols.contains(symbol).then_some(Re::EPSILON)),
            Node::Union(_) => ways.extend(children.iter().map(|&child| self.known[&(child, symbol)])),
            Node::Star(body) => ways.push(self.followed_by(body, symbol, &[re])),
            Node::Concat(_) => {
                let optional = children.iter().take_while(|&&child| self.pool.is_nullable(child)).count();
                for (at, &child) in children.iter().enumerate().take(optional + 1) {
                    ways.push(self.followed_by(child, symbol, &children[at + 1..]));
                }
            }
        }
        ways.retain(|way| *way != Re::EMPTY);
        ways.sort_unstable();
        ways.dedup();
        self.pool.literal_union(&ways)
    }

    /// The derivative of `first`, and then `rest`.
    fn followed_by(&mut self, first: Re, symbol: Symbol, rest: &[Re]) -> Re {
        match self.known[&(first, symbol)] {
            Re::EMPTY => Re::EMPTY,
            Re::EPSILON => self.pool.literal_concat(rest),
            derivative => self.pool.literal_concat(&[&[derivative], rest].concat()),
        }
    }
}
