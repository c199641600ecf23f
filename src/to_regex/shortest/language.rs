//! A language as its minimal automata in both directions, and as a small table for fast checks.

use super::Automaton;
use super::table::Table;
use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa};
use crate::limits::Budget;
use crate::regex::Pool;

#[derive(Clone, Debug, Default)]
pub struct Language {
    /// The minimal DFAs of the words and of the words spelled backwards, smaller first, as far as they are small.
    tables: Vec<Table>,
    /// Otherwise these, each with whether it reads backwards.
    large: Vec<(Nfa, bool)>,
    /// See [`Language::directions`].
    large_table: Option<Table>,
    /// Whether the graph was a plain DFA, so that its minimal automaton is at least as good a start.
    pub was_deterministic: bool,
}

impl Language {
    /// The graph must have no dead state. Either automaton is left out if it would be far larger than the graph.
    pub fn of(graph: &Graph<'_>, budget: &Budget) -> Language {
        let allowed = |per_edge: u64| budget.aside(200_000 + per_edge * graph.edges.len() as u64);
        let Ok(nfa) = Nfa::of(graph, &allowed(400)) else { return Language::default() };
        let mut language =
            Language { was_deterministic: nfa.len() == graph.len && nfa.is_deterministic(), ..Language::default() };
        let reduce = |nfa: &Nfa, max_states, per_edge| minimal(nfa, max_states, &allowed(per_edge)).ok().flatten();
        let mut small = Table::minimal(&nfa);
        if small.is_none() {
            let forward = reduce(&nfa, 3 * nfa.len() + 200, 400);
            small = forward.as_ref().and_then(Table::minimal);
            // Subsets taken backwards from a DFA are already minimal, so a tight cap loses nothing.
            let backward = match &forward {
                _ if small.is_some() => None,
                Some(forward) => reduce(&forward.reversed(), forward.len(), 70),
                None => reduce(&nfa.reversed(), 3 * nfa.len() + 200, 400),
            };
            language.large.extend(forward.filter(|_| small.is_none()).map(|dfa| (dfa, false)));
            match backward.as_ref().and_then(Table::minimal) {
                Some(mut table) => {
                    table.backwards = true;
                    language.tables.push(table);
                }
                None => language.large.extend(backward.map(|dfa| (dfa, true))),
            }
        }
        if let Some(forward) = small {
            let backward = forward.reversed(3 * forward.len + 8);
            language.tables.extend([forward].into_iter().chain(backward));
            language.tables.sort_by_key(|table| table.len);
        }
        language
    }

    /// The language once for each direction that has a table of any size, with that table alone. Checks against a large
    /// table are slow, so only this makes one.
    pub fn directions(&self) -> Vec<Language> {
        let small = self.tables.iter().map(|table| Language { tables: vec![table.clone()], ..Language::default() });
        let large = self.large.iter().filter_map(|(dfa, backwards)| Table::of_dfa(dfa, *backwards));
        small.chain(large.map(|table| Language { large_table: Some(table), ..Language::default() })).collect()
    }

    /// The smallest table, which need not be small.
    pub fn table(&self) -> Option<&Table> {
        self.small_table().or(self.large_table.as_ref())
    }

    pub fn small_table(&self) -> Option<&Table> {
        self.tables.first()
    }

    pub fn automata(&self, pool: &mut Pool) -> Vec<Automaton> {
        let mut automata: Vec<Automaton> = self.tables.iter().map(|table| table.automaton(pool)).collect();
        automata.extend(self.large.iter().map(|(dfa, backwards)| match backwards {
            true => Automaton::from_nfa(&dfa.reversed(), pool),
            false => Automaton::from_nfa(dfa, pool),
        }));
        automata
    }
}
