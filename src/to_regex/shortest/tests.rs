//! The final check would hide a method that changes the language, so each is tested on its own here.

use super::anneal::anneal;
use super::language::Language;
use super::rewire::rewire;
use super::search::{Measure, Search};
use super::table::Table;
use crate::automaton::Graph;
use crate::automaton::Nfa;
use crate::automaton::compare::difference;
use crate::document::Document;
use crate::limits::{Budget, Cancel};
use crate::regex::Re;
use crate::regex::print::{Printer, Syntax};

/// Runs a method on a machine's table, given its first answer by elimination, and returns the fewest symbols that it
/// found, once all its answers are shown to have the machine's language.
fn fewest_symbols(text: &str, method: impl Fn(&mut Search<'_>, &Table, Re) -> Vec<Re>) -> u64 {
    let cancel = Cancel::default();
    let budget = Budget::full(&cancel);
    let machine = Document::of(text).machine;
    let graph = machine.between(machine.starts.clone(), machine.accepting_states()).trimmed();
    let printer = Printer { alphabet: &machine.alphabet, syntax: Syntax::Textbook };
    let measure = Measure::new(&graph, printer, &budget).unwrap();
    let mut search = Search::new(&measure, 1, &cancel);
    let edges = graph.edges_in(&mut search.pool, |symbols| measure.compress(symbols));
    let language = Language::of(&Graph { labels: &search.pool, edges, ..graph.clone() }, &budget);
    let table = language.table().unwrap();
    let automaton = table.automaton(&mut search.pool);
    let network = super::Network::new(&mut search.pool, &automaton).unwrap();
    let first = eliminated(&mut search, network);

    let found = method(&mut search, table, first);
    for &re in &found {
        let expr = measure.restore(&search.pool, re);
        let [found, wanted] = [&Graph::of_expr(&expr.pool, expr.root), &graph].map(|g| Nfa::of(g, &budget).unwrap());
        assert_eq!(difference(&found, &wanted, &budget), Ok(None), "{text}");
    }
    found.iter().map(|&re| search.pool.cost(re)).min().unwrap()
}

fn eliminated(search: &mut Search<'_>, network: super::Network) -> Re {
    let order: Vec<u8> = (0..network.len as u8 - 2).collect();
    network.eliminate(&mut search.pool, &order, &Budget::full(search.cancel)).unwrap()
}

fn annealed(text: &str, work: u64) -> u64 {
    fewest_symbols(text, |search, table, first| {
        let deadline = search.now() + work;
        vec![anneal(search, table, first, deadline)]
    })
}

fn rewired(text: &str, work: u64) -> u64 {
    fewest_symbols(text, |search, table, _| {
        let deadline = search.now() + work;
        rewire(search, table, deadline).into_iter().map(|network| eliminated(search, network)).collect()
    })
}

fn unsearched(text: &str) -> u64 {
    fewest_symbols(text, |_, _, first| vec![first])
}

/// Every state is reached along a chain of `a`, and some other moves are missing.
fn random_machine(seed: u64) -> String {
    let mut dice = fastrand::Rng::with_seed(seed);
    let len = dice.u32(2..8);
    let mut text = format!("start: q0\naccept: q{}, q{}\n", dice.u32(..len - 1), len - 1);
    for from in 0..len {
        text += &format!("q{from} -> q{}: a\n", if from + 1 < len { from + 1 } else { dice.u32(..len) });
        for label in ["b", "c, d"] {
            if dice.u32(..4) != 0 {
                text += &format!("q{from} -> q{}: {label}\n", dice.u32(..len));
            }
        }
    }
    text
}

const CONTAINS_ABA: &str =
    "start: p\naccept: s\np -> p: b\np -> q: a\nq -> q: a\nq -> r: b\nr -> p: b\nr -> s: a\ns -> s: a, b";
/// Its table reads backwards.
const THIRD_FROM_END: &str = "kind: nfa\nstart: p\naccept: s\np -> p: a, b\np -> q: b\nq -> r: a, b\nr -> s: a, b";

#[test]
fn annealing_finds_what_a_teacher_writes() {
    assert!(unsearched(CONTAINS_ABA) > 7);
    assert_eq!([annealed(CONTAINS_ABA, 3_000_000), rewired(CONTAINS_ABA, 3_000_000)], [7, 7]);
}

#[test]
fn annealing_reads_a_backward_table_the_right_way_round() {
    assert_eq!(rewired(THIRD_FROM_END, 300_000), 7);
    let padded = |search: &mut Search<'_>, table: &Table, first| {
        assert!(table.backwards);
        let (twice, deadline) = (search.pool.literal_union(&[first, first]), search.now() + 300_000);
        vec![anneal(search, table, twice, deadline)]
    };
    assert_eq!(fewest_symbols(THIRD_FROM_END, padded), 7);
}

#[test]
fn annealing_keeps_the_language_and_often_shortens() {
    let mut shortened = [0, 0];
    for text in (0..60).map(random_machine) {
        let (before, after) = (unsearched(&text), [annealed(&text, 400_000), rewired(&text, 400_000)]);
        assert!(after[0] <= before, "{text}");
        (0..2).for_each(|method| shortened[method] += usize::from(after[method] < before));
    }
    assert!(shortened.iter().all(|&count| count >= 15), "{shortened:?}");
}
