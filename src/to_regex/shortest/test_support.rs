//! What the tests of the methods that start from a table share.

use super::Automaton;
use super::search::{Measure, Search};
use super::table::Table;
use crate::automaton::compare::difference;
use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa};
use crate::document::Document;
use crate::limits::{Budget, Cancel};
use crate::regex::Re;
use crate::regex::print::{Printer, Syntax};

/// Runs a method on the minimal DFA of a pattern, and shows that every answer has the pattern's language.
pub fn answers(pattern: &str, backwards: bool, method: impl FnOnce(&mut Search<'_>, &Table) -> Vec<Re>) -> Vec<u64> {
    let cancel = Cancel::default();
    let budget = Budget::full(&cancel);
    let machine = Document::of(&format!("kind: gnfa\nstart: s\naccept: f\ns -> f: {pattern}\n")).machine;
    let graph = machine.language();
    let measure =
        Measure::new(&graph, Printer { alphabet: &machine.alphabet, syntax: Syntax::Textbook }, &budget).unwrap();
    let mut search = Search::new(&measure, 1, &cancel);
    let edges = graph.edges_in(&mut search.pool, |symbols| measure.compress(symbols));
    let written = Automaton { edges, len: graph.len, starts: graph.starts.clone(), ends: graph.ends.clone() };
    let wanted = Nfa::of(&written.graph(&search.pool), &budget).unwrap();
    let dfa = minimal(&if backwards { wanted.reversed() } else { wanted.clone() }, usize::MAX, &budget);
    let found = method(&mut search, &Table::of_dfa(&dfa.unwrap().unwrap(), backwards).unwrap());
    for &re in &found {
        let found = Nfa::of(&Graph::of_expr(&search.pool, re), &budget).unwrap();
        assert_eq!(difference(&found, &wanted, &budget), Ok(None), "{pattern}");
    }
    found.into_iter().map(|re| search.pool.cost(re)).collect()
}

pub fn random_pattern(dice: &mut fastrand::Rng, symbols: usize) -> String {
    let left = dice.usize(1..symbols.max(2));
    let part = match symbols {
        1 => dice.char('a'..='c').to_string(),
        _ if dice.u8(..3) == 0 => format!("({}+{})", random_pattern(dice, left), random_pattern(dice, symbols - left)),
        _ => random_pattern(dice, left) + &random_pattern(dice, symbols - left),
    };
    if dice.u8(..5) == 0 { format!("({part})*") } else { part }
}
