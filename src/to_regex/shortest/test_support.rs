//! What the tests of the methods that start from a DFA share.

use super::model::LabelledNfa;
use crate::automaton::compare::difference;
use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa};
use crate::document::Document;
use crate::limits::{Budget, Cancel};
use crate::regex::Re;
use crate::regex::print::{Printer, Syntax};
use crate::to_regex::shortest::context::{CostModel, Safety, Search};
use crate::to_regex::shortest::model::DenseDfa;

/// Runs a method on a machine, and gives the sizes of its answers once all are shown to have the machine's language.
pub fn checked_sizes(text: &str, method: impl FnOnce(&mut Search<'_>, &LabelledNfa) -> Vec<Re>) -> Vec<u64> {
    let cancel = Cancel::default();
    let budget = Budget::full(&cancel);
    let machine = Document::of(text).machine;
    let graph = machine.language().trimmed();
    let printer = Printer { alphabet: &machine.alphabet, syntax: Syntax::Textbook };
    let costs = CostModel::new(&graph, printer, Safety::Ignored, &budget).unwrap();
    let mut search = Search::new(&costs, 1, &cancel);
    let written = search.import(&graph);
    let found = method(&mut search, &written);
    let wanted = Nfa::of(&graph, &budget).unwrap();
    for &re in &found {
        let expr = costs.restore(&search.pool, re);
        let found = Nfa::of(&Graph::of_expr(&expr.pool, expr.root), &budget).unwrap();
        assert_eq!(difference(&found, &wanted, &budget), Ok(None), "{text}");
    }
    found.into_iter().map(|re| search.pool.cost(re)).collect()
}

/// The same for a method that starts from the minimal DFA of a pattern.
pub fn answers(pattern: &str, backwards: bool, method: impl FnOnce(&mut Search<'_>, &DenseDfa) -> Vec<Re>) -> Vec<u64> {
    checked_sizes(&format!("kind: gnfa\nstart: s\naccept: f\ns -> f: {pattern}\n"), |search, written| {
        let budget = Budget::full(search.cancel);
        let nfa = Nfa::of(&written.graph(&search.pool), &budget).unwrap();
        let plain = minimal(&if backwards { nfa.reversed() } else { nfa }, usize::MAX, &budget);
        method(search, &DenseDfa::of_dfa(&plain.unwrap().unwrap(), backwards).unwrap())
    })
}

pub fn random_pattern(rng: &mut fastrand::Rng, symbols: usize) -> String {
    let left = rng.usize(1..symbols.max(2));
    let part = match symbols {
        1 => rng.char('a'..='c').to_string(),
        _ if rng.u8(..3) == 0 => format!("({}+{})", random_pattern(rng, left), random_pattern(rng, symbols - left)),
        _ => random_pattern(rng, left) + &random_pattern(rng, symbols - left),
    };
    if rng.u8(..5) == 0 { format!("({part})*") } else { part }
}
