//! Searching each subterm as a language of its own. A long expression repeats few distinct subterms many times, and
//! each is small enough for methods that are hopeless on the whole.

use rustc_hash::FxHashMap;

use super::language::Language;
use super::network::Network;
use super::search::Search;
use crate::automaton::Graph;
use crate::limits::Budget;
use crate::regex::{Node, Parts, Re};

/// Below this the laws have already found the best; above it a subterm is as hard as the whole.
const LEAVES: std::ops::RangeInclusive<u64> = 5..=150;

impl Search<'_> {
    pub fn improve_subterms(&mut self, root: Re, deadline: u64) -> Re {
        let nodes = self.pool.bottom_up(root, |_| false);
        let mut copies: FxHashMap<Re, f32> = FxHashMap::from_iter([(root, 1.0)]);
        for &re in nodes.iter().rev() {
            let times = copies[&re];
            self.pool.children(re).iter().for_each(|&child| *copies.entry(child).or_default() += times);
        }
        // Work goes to each subterm in proportion to how much of the whole it makes up.
        let worth = |re: Re| {
            let is_worth = re != root && LEAVES.contains(&self.pool.leaves(re)) && !self.subterms.contains_key(&re);
            if is_worth { copies[&re] * (self.pool.cost(re) as f32).sqrt() } else { 0.0 }
        };
        let worths: Vec<f32> = nodes.iter().map(|&re| worth(re)).collect();
        let mut total: f32 = worths.iter().sum();

        let mut improved: FxHashMap<Re, Re> = FxHashMap::default();
        for (&re, &worth) in nodes.iter().zip(&worths) {
            let children: Parts = self.pool.children(re).iter().map(|child| improved[child]).collect();
            let mut best = match self.pool.node(re) {
                _ if *children == *self.pool.children(re) => re,
                Node::Union(_) => self.pool.union_of(&children),
                Node::Concat(_) => self.pool.concat(&children),
                _ => self.pool.star(children[0]),
            };
            best = self.subterms.get(&best).copied().unwrap_or(best);
            let work = (deadline.saturating_sub(self.now()) as f32 * worth / total.max(worth)) as u64;
            total -= worth;
            if work > 8_000 && self.is_before(deadline) {
                let found = self.search_alone(best, work);
                self.subterms.extend([(best, found), (found, found)]);
                best = found;
            }
            improved.insert(re, best);
        }
        self.best_of(root, &[improved[&root]])
    }

    /// The minimal automata of a subterm, charged by its size.
    pub fn language_of(&mut self, re: Re) -> Language {
        self.spend(3_000 + 600 * self.pool.leaves(re) as usize);
        Language::of(&Graph::of_expr(&self.pool, re), &Budget::full(self.cancel))
    }

    fn search_alone(&mut self, re: Re, work: u64) -> Re {
        let language = self.language_of(re);
        let automata = language.automata(&mut self.pool);
        let networks = automata.iter().filter_map(|automaton| Network::new(&mut self.pool, automaton)).collect();
        self.depth += 1;
        let found = self.explore(&language, networks, &[re], work);
        self.depth -= 1;
        found
    }
}
