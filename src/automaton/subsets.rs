//! The subset construction, done on demand so that a comparison builds only what it visits.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::nfa::{Closure, MOVE_WORK, STATE_WORK};
use super::{Nfa, State};
use crate::alphabet::{Symbol, SymbolSet};
use crate::limits::{Budget, Limited, Task};

/// Where every symbol from `low` to `high` leads.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub low: Symbol,
    pub high: Symbol,
    pub to: u32,
}

#[derive(Debug)]
struct Subset {
    members: Range<u32>,
    moves: Option<Range<u32>>,
    accepting: bool,
}

#[derive(Debug)]
pub struct Subsets<'a> {
    nfa: &'a Nfa,
    task: Task,
    /// Whether a subset keeps the states that have only ε-moves. They never matter, except to a reader.
    keeps_all: bool,
    subsets: Vec<Subset>,
    members: Vec<u32>,
    moves: Vec<Move>,
    index: HashTable<u32>,
    closure: Closure,
}

fn slice<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}

impl<'a> Subsets<'a> {
    /// The empty subset, from which nothing is accepted.
    pub const DEAD: u32 = 0;

    pub fn new(nfa: &'a Nfa, task: Task) -> Subsets<'a> {
        Subsets {
            nfa,
            task,
            keeps_all: false,
            subsets: vec![Subset { members: 0..0, moves: Some(0..0), accepting: false }],
            members: Vec::new(),
            moves: Vec::new(),
            index: HashTable::new(),
            closure: Closure::new(nfa),
        }
    }

    /// Subsets as the textbooks write them, with every state of the ε-closure.
    pub fn for_reading(nfa: &'a Nfa) -> Subsets<'a> {
        Subsets { keeps_all: true, ..Subsets::new(nfa, Task::Determinize) }
    }

    pub fn len(&self) -> usize {
        self.subsets.len()
    }

    pub fn is_accepting(&self, subset: u32) -> bool {
        self.subsets[subset as usize].accepting
    }

    pub fn members(&self, subset: u32) -> &[u32] {
        slice(&self.members, &self.subsets[subset as usize].members)
    }

    pub fn start(&mut self, budget: &Budget) -> Limited<u32> {
        self.subset_of(&mut self.nfa.starts.clone(), budget)
    }

    pub fn subset_of(&mut self, states: &mut Vec<State>, budget: &Budget) -> Limited<u32> {
        let nfa = self.nfa;
        budget.spend(self.task, MOVE_WORK + self.closure.close(nfa, states))?;
        states.retain(|&state| self.keeps_all || nfa.accepting[state] || !nfa.moves[state].is_empty());
        if states.is_empty() {
            return Ok(Subsets::DEAD);
        }
        states.sort_unstable();
        let start = self.members.len();
        self.members.extend(states.iter().map(|&state| state as u32));
        let key = &self.members[start..];
        let hash = FxBuildHasher.hash_one(key);
        if let Some(&known) = self.index.find(hash, |&subset| self.members(subset) == key) {
            self.members.truncate(start);
            return Ok(known);
        }
        budget.spend(self.task, STATE_WORK)?;
        let subset = self.subsets.len() as u32;
        let accepting = states.iter().any(|&state| nfa.accepting[state]);
        self.subsets.push(Subset { members: start as u32..self.members.len() as u32, moves: None, accepting });
        let rehash = |&old: &u32| FxBuildHasher.hash_one(slice(&self.members, &self.subsets[old as usize].members));
        self.index.insert_unique(hash, subset, rehash);
        Ok(subset)
    }

    /// The moves out of a subset, in alphabet order. Symbols that lead nowhere are left out.
    pub fn moves(&mut self, subset: u32, budget: &Budget) -> Limited<&[Move]> {
        let range = match self.subsets[subset as usize].moves.clone() {
            Some(range) => range,
            None => self.expand(subset, budget)?,
        };
        Ok(slice(&self.moves, &range))
    }

    /// Sweeps the alphabet from left to right, keeping the moves whose range covers the current symbol.
    fn expand(&mut self, subset: u32, budget: &Budget) -> Limited<Range<u32>> {
        let moves = self.members(subset).iter().flat_map(|&state| &self.nfa.moves[state as usize]);
        let mut waiting: Vec<(Symbol, Symbol, State)> =
            moves.flat_map(|(symbols, to)| symbols.ranges().iter().map(|&(low, high)| (low, high, *to))).collect();
        budget.spend(self.task, 2 * waiting.len())?;
        waiting.sort_unstable_by_key(|range| std::cmp::Reverse(range.0));

        let start = self.moves.len() as u32;
        let (mut covering, mut targets) = (Vec::<(Symbol, State)>::new(), Vec::new());
        let mut low = 0;
        loop {
            while let Some((_, high, to)) = waiting.pop_if(|next| next.0 <= low) {
                covering.push((high, to));
            }
            let next_start = waiting.last().map(|next| next.0);
            let Some(high) = covering.iter().map(|cover| cover.0).chain(next_start.map(|next| next - 1)).min() else {
                break;
            };
            targets.clear();
            targets.extend(covering.iter().map(|cover| cover.1));
            let to = self.subset_of(&mut targets, budget)?;
            if to != Subsets::DEAD {
                self.moves.push(Move { low, high, to });
            }
            low = high + 1;
            covering.retain(|cover| cover.0 >= low);
        }
        let range = start..self.moves.len() as u32;
        self.subsets[subset as usize].moves = Some(range.clone());
        Ok(range)
    }

    /// Expands every subset reachable from those made so far. Subset `s` becomes state `s - 1`.
    pub fn automaton(&mut self, max_states: usize, budget: &Budget) -> Limited<Option<Nfa>> {
        let mut dfa = Nfa::default();
        while dfa.len() + 1 < self.len() {
            if self.len() - 1 > max_states {
                return Ok(None);
            }
            let state = dfa.add_state();
            dfa.accepting[state] = self.is_accepting(state as u32 + 1);
            let mut moves = self.moves(state as u32 + 1, budget)?.to_vec();
            budget.spend(self.task, STATE_WORK + MOVE_WORK * moves.len())?;
            moves.sort_by_key(|step| step.to);
            for group in moves.chunk_by(|a, b| a.to == b.to) {
                let symbols = SymbolSet::from_ranges(group.iter().map(|step| (step.low, step.high)));
                dfa.moves[state].push((symbols, group[0].to as State - 1));
            }
            dfa.moves[state].sort_unstable();
        }
        Ok(Some(dfa))
    }
}

/// The reachable subsets as a deterministic automaton with no dead subset, or `None` past `max_states`.
pub fn determinize(nfa: &Nfa, max_states: usize, budget: &Budget) -> Limited<Option<Nfa>> {
    let mut subsets = Subsets::new(nfa, Task::Determinize);
    let start = subsets.start(budget)?;
    let starts = if start == Subsets::DEAD { vec![] } else { vec![0] };
    Ok(subsets.automaton(max_states, budget)?.map(|dfa| Nfa { starts, ..dfa }))
}
