//! Automata for the parts that an expression has more than once.
//!
//! With named parts, a few lines can stand for more symbols than any computer could write out. So each repeated part
//! becomes its minimal DFA, built from those of the parts inside it. The parts that eliminating a DFA's states gives
//! are no larger than that DFA, so this stays small. A part whose DFA would be larger than its NFA keeps the NFA, and
//! if many do, the work runs out.

use rustc_hash::FxHashMap;

use super::minimize::minimal;
use super::{Graph, Nfa};
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Pool, Re};

/// A shorter expression is written out.
const MIN_LEAVES: u64 = 20_000;
/// A shorter part has nothing to gain.
const MIN_PART_LEAVES: u64 = 8;
/// Work for minimising a part: for each state of its NFA, and in all.
const WORK_PER_STATE: u64 = 1_000;
const WORK_PER_PART: u64 = 2_000_000;

#[derive(Default)]
pub(super) struct SharedParts(FxHashMap<Re, Nfa>);

impl SharedParts {
    pub fn get(&self, part: Re) -> Option<&Nfa> {
        if self.0.is_empty() { None } else { self.0.get(&part) }
    }

    /// Adds those of one label, if it is long.
    pub fn add(&mut self, labels: &Pool, label: Re, budget: &Budget) -> Limited<()> {
        if labels.leaves(label) < MIN_LEAVES {
            return Ok(());
        }
        let nodes = labels.bottom_up(label, |re| self.0.contains_key(&re));
        let mut uses: FxHashMap<Re, usize> = FxHashMap::default();
        for &re in &nodes {
            let children = match *labels.children(re) {
                // The automaton of `xx*` has one copy of x.
                [once, ref star] if labels.star_body(*star) == Some(once) => &labels.children(re)[1..],
                _ => labels.children(re),
            };
            budget.spend(Task::Expand, 2 + children.len())?;
            children.iter().for_each(|&child| *uses.entry(child).or_default() += 1);
        }
        let is_shared = |re: &Re| uses.get(re).is_some_and(|&uses| uses > 1) && labels.leaves(*re) >= MIN_PART_LEAVES;
        for part in nodes.into_iter().filter(is_shared) {
            let nfa = Nfa::with_parts(&Graph::of_expr(labels, part), self, budget)?.0;
            let trial = budget.aside(WORK_PER_PART.min(WORK_PER_STATE * nfa.len() as u64));
            let dfa = minimal(&nfa, 2 * nfa.len(), &trial).ok().flatten().filter(|dfa| dfa.len() <= nfa.len());
            budget.spend(Task::Expand, trial.spent() as usize)?;
            self.0.insert(part, dfa.unwrap_or(nfa));
        }
        Ok(())
    }
}
