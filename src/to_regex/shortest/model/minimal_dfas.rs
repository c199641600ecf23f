//! A language as its minimal automata in both directions, and as a small DFA for fast checks.

use super::DenseDfa;
use super::LabelledNfa;
use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa};
use crate::limits::Budget;
use crate::regex::Pool;

#[derive(Clone, Debug, Default)]
pub struct MinimalDfas {
    /// The minimal DFAs of the words and of the words spelled backwards, smaller first, as far as they are small.
    small: Vec<DenseDfa>,
    /// Otherwise these, each with whether it reads backwards.
    large: Vec<(Nfa, bool)>,
    /// See [`MinimalDfas::directions`].
    large_dense: Option<DenseDfa>,
    /// Whether the graph was a plain DFA, so that its minimal automaton is at least as good a start.
    pub was_deterministic: bool,
}

impl MinimalDfas {
    /// The graph must have no dead state. Either automaton is left out if it would be far larger than the graph.
    pub fn of(graph: &Graph<'_>, budget: &Budget) -> MinimalDfas {
        let allowed = |per_edge: u64| budget.aside(200_000 + per_edge * graph.edges.len() as u64);
        let Ok(nfa) = Nfa::of(graph, &allowed(400)) else { return MinimalDfas::default() };
        let mut dfas = MinimalDfas {
            was_deterministic: nfa.len() == graph.len && nfa.is_deterministic(),
            ..MinimalDfas::default()
        };
        let reduce = |nfa: &Nfa, max_states, per_edge| minimal(nfa, max_states, &allowed(per_edge)).ok().flatten();
        let mut small = DenseDfa::minimal(&nfa);
        if small.is_none() {
            let forward = reduce(&nfa, 3 * nfa.len() + 200, 400);
            small = forward.as_ref().and_then(DenseDfa::minimal);
            // Subsets taken backwards from a DFA are already minimal, so a tight cap loses nothing.
            let backward = match &forward {
                _ if small.is_some() => None,
                Some(forward) => reduce(&forward.reversed(), forward.len(), 70),
                None => reduce(&nfa.reversed(), 3 * nfa.len() + 200, 400),
            };
            if small.is_none() {
                dfas.large.extend(forward.map(|plain| (plain, false)));
            }
            match backward.as_ref().and_then(DenseDfa::minimal) {
                Some(mut dfa) => {
                    dfa.backwards = true;
                    dfas.small.push(dfa);
                }
                None => dfas.large.extend(backward.map(|plain| (plain, true))),
            }
        }
        if let Some(forward) = small {
            let backward = forward.reversed(3 * forward.len + 8);
            dfas.small.extend([forward].into_iter().chain(backward));
            dfas.small.sort_by_key(|dfa| dfa.len);
        }
        dfas
    }

    /// The language once for each direction that has a DFA of any size, with that DFA alone. Checks against a large
    /// DFA are slow, so only this makes one.
    pub fn directions(&self) -> Vec<MinimalDfas> {
        let small = self.small.iter().map(|dfa| MinimalDfas { small: vec![dfa.clone()], ..MinimalDfas::default() });
        let large = self.large.iter().filter_map(|(plain, backwards)| DenseDfa::of_dfa(plain, *backwards));
        small.chain(large.map(|dfa| MinimalDfas { large_dense: Some(dfa), ..MinimalDfas::default() })).collect()
    }

    pub fn has_forward(&self) -> bool {
        self.small.iter().any(|dfa| !dfa.backwards) || self.large.iter().any(|(_, backwards)| !backwards)
    }

    /// The smallest DFA, which need not be small.
    pub fn dfa(&self) -> Option<&DenseDfa> {
        self.small_dfa().or(self.large_dense.as_ref())
    }

    pub fn small_dfa(&self) -> Option<&DenseDfa> {
        self.small.first()
    }

    pub fn automata(&self, pool: &mut Pool) -> Vec<LabelledNfa> {
        let mut automata: Vec<LabelledNfa> = self.small.iter().map(|dfa| dfa.automaton(pool)).collect();
        automata.extend(self.large.iter().map(|(plain, backwards)| match backwards {
            true => LabelledNfa::from_nfa(&plain.reversed(), pool),
            false => LabelledNfa::from_nfa(plain, pool),
        }));
        automata
    }
}
