//! Deciding whether two automata have the same language, and finding short words of one.

use std::collections::VecDeque;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::inclusion::is_included;
use super::nfa::{MOVE_WORK, STATE_WORK};
use super::subsets::{Move, Subsets};
use super::{Graph, Nfa, State};
use crate::alphabet::Symbol;
use crate::limits::{Budget, Limit, Limited, Task};

/// The first, in alphabet order, of the shortest words that just one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub word: Vec<Symbol>,
    pub in_left: bool,
}

/// The [`difference`] of two graphs' automata.
pub fn graph_difference(left: &Graph<'_>, right: &Graph<'_>, budget: &Budget) -> Limited<Option<Difference>> {
    difference(&Nfa::of(left, budget)?, &Nfa::of(right, budget)?, budget)
}

/// `None` means that the languages are equal.
pub fn difference(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Difference>> {
    let sixteenth = budget.left() / 16;
    match attempt(budget, 2 * sixteenth, |trial| search(left, right, trial)) {
        Err(Limit::Work { .. }) => {}
        outcome => return outcome,
    }
    // A language whose subsets explode, such as "the 30th symbol from the end", may be tame backwards or by antichains.
    // Only "equal" is of use from those, since a word found would not be the first in alphabet order.
    let backwards = |trial: &Budget| Ok(search(&left.reversed(), &right.reversed(), trial)?.is_none());
    let both_ways = |trial: &Budget| Ok(is_included(left, right, trial)? && is_included(right, left, trial)?);
    if attempt(budget, 3 * sixteenth, backwards) == Ok(true) || attempt(budget, 2 * sixteenth, both_ways) == Ok(true) {
        return Ok(None);
    }
    search(left, right, budget)
}

/// Lets a method have at most `work` of the budget.
pub fn attempt<T>(budget: &Budget, work: u64, method: impl Fn(&Budget) -> Limited<T>) -> Limited<T> {
    let trial = budget.aside(work);
    let outcome = method(&trial);
    budget.spend(Task::Compare, trial.spent() as usize).and(outcome)
}

/// Hopcroft and Karp's algorithm, breadth first. A pair is skipped only when earlier pairs imply it, and then any word
/// that would split it splits one of those, so the first difference met is the least.
fn search(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Difference>> {
    let (mut left, mut right) = (Subsets::new(left, Task::Compare), Subsets::new(right, Task::Compare));
    let mut merged = UnionFind::new_empty();
    let mut trail = Trail::default();
    let mut pending = VecDeque::from([(left.start(budget)?, right.start(budget)?, Trail::ROOT)]);
    while let Some((p, q, place)) = pending.pop_front() {
        if left.is_accepting(p) != right.is_accepting(q) {
            return Ok(Some(Difference { word: trail.word(place), in_left: left.is_accepting(p) }));
        }
        let (mut a, mut b) = (left.moves(p, budget)?, right.moves(q, budget)?);
        budget.spend(Task::Compare, 8 + 2 * (a.len() + b.len()))?;
        let mut next = 0;
        while let Some(symbol) = a.first().into_iter().chain(b.first()).map(|step| step.low.max(next)).min() {
            let ((p, p_end), (q, q_end)) = (follow(a, symbol), follow(b, symbol));
            if join(&mut merged, 2 * p, 2 * q + 1) {
                pending.push_back((p, q, trail.extend(place, symbol)));
            }
            next = p_end.min(q_end) + 1;
            for moves in [&mut a, &mut b] {
                *moves = &moves[usize::from(moves.first().is_some_and(|step| step.high < next))..];
            }
        }
    }
    Ok(None)
}

/// Whether the two were apart until now. Subsets are numbered as they are met, so the sets grow on demand.
fn join(merged: &mut UnionFind<u32>, a: u32, b: u32) -> bool {
    while merged.len() <= a.max(b) as usize {
        merged.new_set();
    }
    merged.union(a, b)
}

/// Where `symbol` leads, and the last symbol that surely leads there too. Steps before `symbol` are already gone.
fn follow(moves: &[Move], symbol: Symbol) -> (u32, Symbol) {
    match moves.first() {
        Some(step) if step.low <= symbol => (step.to, step.high),
        Some(step) => (Subsets::DEAD, step.low - 1),
        None => (Subsets::DEAD, Symbol::MAX - 1),
    }
}

/// The first of the shortest words that `part` accepts and `whole` does not.
pub fn first_outside(part: &Nfa, whole: &Nfa, budget: &Budget) -> Limited<Option<Vec<Symbol>>> {
    budget.spend(Task::Compare, STATE_WORK * (part.len() + whole.len()))?;
    let mut both = Nfa { starts: vec![0], accepting: vec![false, true], ..Nfa::with_states(2) };
    both.splice(0, part, 1);
    both.splice(0, whole, 1);
    Ok(difference(&both, whole, budget)?.map(|found| found.word))
}

/// The first of the shortest words that both accept. The automata run side by side, so "none" takes no subsets.
pub fn first_shared(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Vec<Symbol>>> {
    let (mut pairs, mut product) = (IndexedPairs::default(), Nfa::default());
    budget.spend(Task::Compare, STATE_WORK * left.starts.len() * right.starts.len())?;
    for &p in &left.starts {
        product.starts.extend(right.starts.iter().map(|&q| pairs.number(p, q)));
    }
    while let Some(&(p, q)) = pairs.list.get(product.len()) {
        let state = product.add_state();
        let arcs = left.moves[p].len() * right.moves[q].len() + left.silent[p].len() + right.silent[q].len();
        budget.spend(Task::Compare, STATE_WORK + 2 * MOVE_WORK * arcs)?;
        product.accepting[state] = left.accepting[p] && right.accepting[q];
        product.silent[state].extend(left.silent[p].iter().map(|&to| pairs.number(to, q)));
        product.silent[state].extend(right.silent[q].iter().map(|&to| pairs.number(p, to)));
        for (first, p) in &left.moves[p] {
            for (second, q) in right.moves[q].iter().filter(|(second, _)| first.overlaps(second)) {
                product.moves[state].push((first.intersection(second), pairs.number(*p, *q)));
            }
        }
    }
    if !product.accepting.contains(&true) {
        return Ok(None);
    }
    Ok(shortest_words(&product, 1, budget)?.pop())
}

#[derive(Default)]
struct IndexedPairs {
    list: Vec<(State, State)>,
    numbers: FxHashMap<(State, State), State>,
}

impl IndexedPairs {
    fn number(&mut self, p: State, q: State) -> State {
        *self.numbers.entry((p, q)).or_insert_with(|| {
            self.list.push((p, q));
            self.list.len() - 1
        })
    }
}

/// Up to `count` of the shortest words, in order of length and then of the alphabet.
pub fn shortest_words(nfa: &Nfa, count: usize, budget: &Budget) -> Limited<Vec<Vec<Symbol>>> {
    first_words(nfa, None, count, budget)
}

/// Likewise the words over the first `symbols` symbols that are not accepted.
pub fn shortest_rejected(nfa: &Nfa, symbols: usize, count: usize, budget: &Budget) -> Limited<Vec<Vec<Symbol>>> {
    first_words(nfa, Some(symbols as Symbol), count, budget)
}

fn first_words(nfa: &Nfa, rejected_over: Option<Symbol>, count: usize, budget: &Budget) -> Limited<Vec<Vec<Symbol>>> {
    let mut subsets = Subsets::new(nfa, Task::Determinize);
    let mut trail = Trail::default();
    let mut visits: Vec<usize> = Vec::new();
    let mut words = Vec::new();
    let mut pending = VecDeque::from([(subsets.start(budget)?, Trail::ROOT)]);
    while words.len() < count
        && let Some((subset, place)) = pending.pop_front()
    {
        if subsets.is_accepting(subset) != rejected_over.is_some() {
            let word = trail.word(place);
            budget.spend(Task::Run, word.len())?;
            words.push(word);
        }
        let moves = subsets.moves(subset, budget)?;
        for step in rejected_over.map_or_else(|| moves.to_vec(), |symbols| with_dead_ends(moves, symbols)) {
            // Only the first `count` ways into a subset can begin one of the first `count` words.
            let to = step.to as usize;
            visits.resize(visits.len().max(to + 1), 0);
            for symbol in (step.low..=step.high).take(count - visits[to]) {
                visits[to] += 1;
                budget.spend(Task::Run, 3)?;
                pending.push_back((step.to, trail.extend(place, symbol)));
            }
        }
    }
    Ok(words)
}

/// The moves, and between them moves to the empty subset, so that each of the symbols has one.
fn with_dead_ends(moves: &[Move], symbols: Symbol) -> Vec<Move> {
    let (mut all, mut next) = (Vec::new(), 0);
    let gap = |low: Symbol, end: Symbol| (low < end).then(|| Move { low, high: end - 1, to: Subsets::DEAD });
    for &step in moves {
        all.extend(gap(next, step.low).into_iter().chain([step]));
        next = step.high + 1;
    }
    all.extend(gap(next, symbols));
    all
}

/// Words that share their beginnings, each stored as its last symbol and a link to the rest.
#[derive(Default)]
pub(super) struct Trail(Vec<(u32, Symbol)>);

impl Trail {
    pub const ROOT: u32 = u32::MAX;

    pub fn extend(&mut self, place: u32, symbol: Symbol) -> u32 {
        self.0.push((place, symbol));
        self.0.len() as u32 - 1
    }

    pub fn word(&self, mut place: u32) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some(&(before, symbol)) = self.0.get(place as usize) {
            word.push(symbol);
            place = before;
        }
        word.reverse();
        word
    }
}
