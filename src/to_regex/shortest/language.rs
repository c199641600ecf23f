//! A language as its minimal automata in both directions, and as a small table for fast checks.

use super::Automaton;
use super::table::Table;
use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa};
use crate::limits::Budget;
use crate::regex::Pool;

#[derive(Debug, Default)]
pub struct Language {
    /// The minimal DFAs of the words and of the words spelled backwards, smaller first, as far as they fit a table.
    tables: Vec<Table>,
    /// Otherwise these, which both read from left to right.
    large: Vec<Nfa>,
    /// Where no table is small, the smaller of the two as a table that is not.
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
            match backward.as_ref().and_then(Table::minimal) {
                Some(mut table) => {
                    table.backwards = true;
                    language.tables.push(table);
                }
                None if small.is_none() => {
                    let tables = [(&forward, false), (&backward, true)]
                        .map(|(dfa, backwards)| Table::of_dfa(dfa.as_ref()?, backwards));
                    language.large_table = tables.into_iter().flatten().min_by_key(|table| table.len);
                }
                None => {}
            }
            language.large.extend(forward.filter(|_| small.is_none()));
            language.large.extend(backward.filter(|_| language.tables.is_empty()).as_ref().map(Nfa::reversed));
        }
        if let Some(forward) = small {
            let backward = forward.reversed(3 * forward.len + 8);
            language.tables.extend([forward].into_iter().chain(backward));
            language.tables.sort_by_key(|table| table.len);
        }
        language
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
        automata.extend(self.large.iter().map(|nfa| Automaton::from_nfa(nfa, pool)));
        automata
    }
}
