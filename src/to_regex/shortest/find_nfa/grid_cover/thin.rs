//! Keeping only the moves that some accepting run needs, without a check for each.
//!
//! Walk the product of the DFA and the NFA backwards from acceptance. Wherever the DFA accepts, choose an accepting NFA
//! state that is active there. For each state so chosen, choose a move into it from every step that leads there. The
//! choices are made by greedy set cover, and a move that is never chosen is dropped.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::holders;
use crate::to_regex::shortest::check::ProductRuns;
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{Move, WideNfa, set_of, set_work};

/// `runs` must be the NFA's own. Gives `None`, and changes nothing, if the deadline comes first.
pub fn thin(nfa: &mut WideNfa<'_>, runs: &ProductRuns, search: &mut Search<'_>, deadline: u64) -> Option<()> {
    let (len, width) = (nfa.len, nfa.width());
    let choices = Choices::new(nfa, runs, search);
    let active = holders(len, runs.pairs.iter().map(|pair| &pair.active), search);
    // Where a state can keep itself active, no other is dragged in to do it. The second pass chooses freely, but only
    // among what the first needed, and so drops the loops that stood in for nothing.
    let loops =
        (0..len * width).map(|at| Vec::from_iter(Some(at / width).filter(|to| choices.sources[at].contains(to))));
    let first = choices.choose(active, loops.collect(), search, deadline)?;
    let chosen = choices.choose(first.needed, vec![Vec::new(); len * width], search, deadline)?;

    nfa.starts = set_of(len, (0..len).filter(|&state| chosen.needed[state].contains(0)));
    nfa.ends = set_of(len, chosen.ends);
    nfa.moves.iter_mut().for_each(FixedBitSet::clear);
    for (at, sources) in chosen.sources.iter().enumerate() {
        sources.iter().for_each(|from| nfa.moves[from * width + at % width].insert(at / width));
    }
    Some(())
}

/// An NFA and its runs, read from the end.
struct Choices {
    width: usize,
    accepting: FixedBitSet,
    ends: Vec<usize>,
    /// For each pair, the columns and pairs that lead to it.
    entering: Vec<Vec<(usize, usize)>>,
    /// For each state and column, the states with a move to it.
    sources: Vec<Vec<usize>>,
}

struct Chosen {
    ends: Vec<usize>,
    sources: Vec<Vec<usize>>,
    /// For each state, the pairs at which it must be active.
    needed: Vec<FixedBitSet>,
}

impl Choices {
    fn new(nfa: &WideNfa<'_>, runs: &ProductRuns, search: &mut Search<'_>) -> Choices {
        let (width, pairs) = (nfa.width(), runs.pairs.len());
        let mut entering = vec![Vec::new(); pairs];
        runs.steps.iter().for_each(|&Move { from, column, to }| entering[to].push((column, from)));
        let mut sources = vec![Vec::new(); nfa.len * width];
        nfa.arcs().for_each(|Move { from, column, to }| sources[to * width + column].push(from));
        search.spend(2 * runs.steps.len() + sources.iter().map(|sources| 6 + sources.len()).sum::<usize>());
        let accepting = set_of(pairs, (0..pairs).filter(|&at| nfa.dfa.accepts(runs.pairs[at].state)));
        Choices { width, accepting, ends: nfa.ends.ones().collect(), entering, sources }
    }

    /// Adds to `sources` until every need is met by a state that is `active` there.
    fn choose(
        &self,
        active: Vec<FixedBitSet>,
        mut sources: Vec<Vec<usize>>,
        search: &mut Search<'_>,
        deadline: u64,
    ) -> Option<Chosen> {
        let none = vec![set_of(self.entering.len(), []); active.len()];
        let mut needs = Needs { active, needed: none.clone(), open: none, waiting: VecDeque::new() };
        let mut ends = Vec::new();
        needs.meet(self.accepting.clone(), &self.ends, &mut ends, search)?;
        while let Some(to) = needs.waiting.pop_front() {
            let mut steps: Vec<_> = needs.open[to].ones().flat_map(|at| &self.entering[at]).copied().collect();
            needs.open[to].clear();
            steps.sort_unstable();
            search.spend(10 + 4 * steps.len());
            for alike in steps.chunk_by(|a, b| a.0 == b.0) {
                let at = to * self.width + alike[0].0;
                let earlier = set_of(self.entering.len(), alike.iter().map(|step| step.1));
                if !search.is_before(deadline) {
                    return None;
                }
                needs.meet(earlier, &self.sources[at], &mut sources[at], search)?;
            }
        }
        Some(Chosen { ends, sources, needed: needs.needed })
    }
}

/// For each of the NFA's states, sets of pairs.
struct Needs {
    active: Vec<FixedBitSet>,
    needed: Vec<FixedBitSet>,
    /// Where it is needed, but not yet provided for.
    open: Vec<FixedBitSet>,
    /// The states with something open.
    waiting: VecDeque<usize>,
}

impl Needs {
    /// Chooses from `offered` until a chosen state is needed at each of `pairs`.
    fn meet(
        &mut self,
        mut pairs: FixedBitSet,
        offered: &[usize],
        chosen: &mut Vec<usize>,
        search: &mut Search<'_>,
    ) -> Option<()> {
        chosen.iter().for_each(|&state| pairs.difference_with(&self.needed[state]));
        search.spend(10 + chosen.len() * set_work(&pairs));
        chosen.iter().for_each(|&state| self.assign(state, &mut pairs, search));
        while !pairs.is_clear() {
            search.spend(2 * offered.len() * set_work(&pairs));
            let useful = offered.iter().copied().filter(|&state| !self.active[state].is_disjoint(&pairs));
            let worth = |active: &FixedBitSet| (active.intersection_count(&pairs), active.count_ones(..));
            let state = useful.max_by_key(|&state| worth(&self.active[state]))?;
            chosen.push(state);
            self.assign(state, &mut pairs, search);
        }
        Some(())
    }

    /// Makes `state` needed at those of `pairs` where it is active, and takes them out.
    fn assign(&mut self, state: usize, pairs: &mut FixedBitSet, search: &mut Search<'_>) {
        search.spend(set_work(pairs));
        if pairs.is_disjoint(&self.active[state]) {
            return;
        }
        let mut new = &*pairs & &self.active[state];
        pairs.difference_with(&new);
        new.difference_with(&self.needed[state]);
        if self.open[state].is_clear() && !new.is_clear() {
            self.waiting.push_back(state);
        }
        self.open[state].union_with(&new);
        self.needed[state].union_with(&new);
        search.spend(15 + 7 * set_work(pairs));
    }
}
