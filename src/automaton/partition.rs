//! Which states some word of at most k symbols tells apart, by Moore's rounds, and the word that does.
//!
//! A round costs the whole table, and there may be as many rounds as states. For the last partition alone,
//! [`state_leaders`](super::transform::state_leaders) is faster.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::compare::Trail;
use super::transform::determinized_from_each;
use super::{Machine, State};
use crate::alphabet::{Classes, Symbol, SymbolSet};
use crate::limits::{Budget, Limited, Task};

/// For each state, a number that it shares with those of its class.
pub type Colours = Vec<usize>;

/// A complete DFA with the machine's behaviour from each of its states. Its last state is a dead one.
pub struct Refinement {
    /// Where each of the machine's states is.
    pub places: Vec<State>,
    /// The first of each class of symbols that behave alike.
    symbols: Vec<Symbol>,
    /// By state and then by symbol: the target, and what is emitted on the way.
    rows: Vec<Vec<(State, Option<Symbol>)>>,
    at_once: Colours,
}

/// Gives equal keys equal numbers.
fn coloured<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Colours {
    let mut numbers = FxHashMap::default();
    let colour = |key| {
        let fresh = numbers.len();
        *numbers.entry(key).or_insert(fresh)
    };
    keys.map(colour).collect()
}

impl Refinement {
    pub fn of(machine: &Machine, budget: &Budget) -> Limited<Refinement> {
        let (dfa, places) = determinized_from_each(machine, budget)?;
        let mut arcs: Vec<(State, &SymbolSet, State, Option<Symbol>)> = Vec::new();
        if machine.kind.has_outputs() {
            let arc = |t: &super::Transition| Some((t.from, machine.labels.as_set(t.label)?, t.to, t.output));
            arcs.extend(machine.transitions.iter().filter_map(arc));
        } else {
            arcs.extend(dfa.arcs().filter_map(|(from, symbols, to)| Some((from, symbols?, to, None))));
        }
        let classes = Classes::of(arcs.iter().map(|arc| arc.1), budget)?;
        let all = classes.compress(&machine.alphabet.all());
        let symbols: Vec<Symbol> =
            all.iter().filter_map(|class| classes.expand(&SymbolSet::single(class)).least()).collect();
        let dead = dfa.len();
        budget.spend(Task::Minimize, (dead + 1).saturating_mul(4 + 3 * symbols.len()))?;
        let mut rows = vec![vec![(dead, None); symbols.len()]; dead + 1];
        for (from, read, to, output) in arcs {
            for class in classes.compress(read).iter() {
                rows[from][class as usize] = (to, output);
            }
        }
        // A machine with outputs stops where it has no move, which sets that apart from every state.
        let has_outputs = machine.kind.has_outputs();
        let shown = |state: State| match dfa.accepting.get(state) {
            Some(&accepts) => Some((accepts, machine.state_outputs.get(state).copied().flatten())),
            None => (!has_outputs).then_some((false, None)),
        };
        Ok(Refinement { places, symbols, rows, at_once: coloured((0..=dead).map(shown)) })
    }

    /// The classes of the DFA's states after `k` rounds.
    pub fn after(&self, k: usize, budget: &Budget) -> Limited<Colours> {
        self.refined(&self.at_once, k, budget)
    }

    /// In a round, two states stay together if each symbol gives one output and leads into one class.
    pub fn refined(&self, colours: &Colours, rounds: usize, budget: &Budget) -> Limited<Colours> {
        let mut colours = coloured(colours.iter());
        for _ in 0..rounds {
            budget.spend(Task::Minimize, self.rows.len() * (10 + 3 * self.symbols.len()))?;
            let signature = |(state, row): (State, &Vec<(State, Option<Symbol>)>)| {
                (colours[state], Vec::from_iter(row.iter().map(|&(to, output)| (colours[to], output))))
            };
            let next = coloured(self.rows.iter().enumerate().map(signature));
            if next == colours {
                break;
            }
            colours = next;
        }
        Ok(colours)
    }

    /// The first of the shortest words that tell two of the machine's states apart.
    pub fn word(&self, pair: [State; 2], budget: &Budget) -> Limited<Option<Vec<Symbol>>> {
        let [p, q] = pair.map(|state| self.places[state]);
        if self.at_once[p] != self.at_once[q] {
            return Ok(Some(Vec::new()));
        }
        let (mut trail, mut seen) = (Trail::default(), FxHashSet::default());
        let mut pending = VecDeque::from([(p, q, Trail::ROOT)]);
        while let Some((p, q, place)) = pending.pop_front() {
            budget.spend(Task::Minimize, 8 * self.symbols.len())?;
            for (column, &symbol) in self.symbols.iter().enumerate() {
                let ((p, first), (q, second)) = (self.rows[p][column], self.rows[q][column]);
                if first != second || self.at_once[p] != self.at_once[q] {
                    return Ok(Some([trail.word(place), vec![symbol]].concat()));
                }
                if p != q && seen.insert((p.min(q), p.max(q))) {
                    pending.push_back((p, q, trail.extend(place, symbol)));
                }
            }
        }
        Ok(None)
    }
}
