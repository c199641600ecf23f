//! A language as its minimal automata in both directions, and as a small table for fast checks.

use super::Automaton;
use super::search::mask_of;
use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa};
use crate::limits::Budget;
use crate::regex::Pool;

#[derive(Debug, Default)]
pub struct Language {
    forward: Option<Nfa>,
    /// The minimal DFA of the words spelled backwards.
    backward: Option<Nfa>,
    pub table: Option<Table>,
    /// Whether the graph was a plain DFA, so that its minimal automaton is at least as good a start.
    pub was_deterministic: bool,
}

impl Language {
    /// Either automaton is left out if it would be far larger than the graph.
    pub fn of(graph: &Graph<'_>, budget: &Budget) -> Language {
        let allowed = || budget.aside(400_000 + 400 * graph.edges.len() as u64);
        let building = allowed();
        let Ok(nfa) = Nfa::of(graph, &building) else { return Language::default() };
        let was_deterministic = nfa.len() == graph.len && nfa.is_deterministic();
        let reduce = |nfa: &Nfa, max_states: usize| minimal(nfa, max_states, &allowed()).ok().flatten();
        let forward = reduce(&nfa, 3 * nfa.len() + 200);
        // Subsets taken backwards from a DFA are already minimal, so a tight cap loses nothing.
        let backward = match &forward {
            Some(forward) => reduce(&forward.reversed(), (3 * forward.len() + 8).min(forward.len().max(Table::MAX))),
            None => reduce(&nfa.reversed(), 3 * nfa.len() + 200),
        };
        let sides = [(&forward, false), (&backward, true)].into_iter();
        let smaller =
            sides.filter_map(|(dfa, backwards)| Some((dfa.as_ref()?, backwards))).min_by_key(|side| side.0.len());
        let table = smaller.and_then(|(dfa, backwards)| Table::of(dfa, backwards));
        Language { forward, backward, table, was_deterministic }
    }

    pub fn automata(&self, pool: &mut Pool) -> Vec<Automaton> {
        let backward = self.backward.as_ref().map(Nfa::reversed);
        self.forward.iter().chain(&backward).map(|nfa| Automaton::from_nfa(nfa, pool)).collect()
    }
}

/// A minimal DFA whose sets of states, and of symbols, fit in one word. State 0 is the start.
#[derive(Debug)]
pub struct Table {
    pub len: usize,
    /// The symbols that are used; the table's columns are positions in this.
    pub symbols: Vec<u32>,
    next: Vec<Option<u8>>,
    pub accepting: u64,
    /// Whether it reads words from right to left.
    pub backwards: bool,
}

impl Table {
    const MAX: usize = 62;

    fn of(dfa: &Nfa, backwards: bool) -> Option<Table> {
        let used = crate::alphabet::SymbolSet::union_of(dfa.arcs().filter_map(|arc| arc.1));
        if !(1..=Table::MAX).contains(&dfa.len()) || used.len() > Table::MAX {
            return None;
        }
        let symbols: Vec<u32> = used.iter().collect();
        let target = |state: usize, symbol| dfa.moves[state].iter().find(|m| m.0.contains(symbol)).map(|m| m.1 as u8);
        let next = (0..dfa.len()).flat_map(|state| symbols.iter().map(move |&symbol| target(state, symbol))).collect();
        Some(Table { len: dfa.len(), symbols, next, accepting: mask_of(dfa.ends()), backwards })
    }

    #[inline]
    pub fn next(&self, state: usize, column: usize) -> Option<usize> {
        self.next[state * self.symbols.len() + column].map(usize::from)
    }

    #[inline]
    pub fn accepts(&self, state: usize) -> bool {
        self.accepting >> state & 1 == 1
    }
}
