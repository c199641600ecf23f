//! The final check would hide a method that changes the language, so each is tested on its own here.

use crate::automaton::Nfa;
use crate::automaton::compare::difference;
use crate::limits::Budget;
use crate::regex::Re;
use crate::to_regex::shortest::context::{NORMAL_WORK, Search};
use crate::to_regex::shortest::eliminate::{Breadth, Pivots, first_answers};
use crate::to_regex::shortest::find_nfa::{Universal, anneal_nfa};
use crate::to_regex::shortest::model::{DenseDfa, MatrixGnfa, MinimalDfas, OrderedNfa};
use crate::to_regex::shortest::pipeline::explore;
use crate::to_regex::shortest::rewrite::{anneal_pattern, local_search};
use crate::to_regex::shortest::test_support::{answers, checked_sizes};

/// Runs a method on a machine's language, given its first answer by elimination. Returns the work done and the fewest
/// symbols found, once all the answers are shown to have the machine's language.
fn work_and_symbols(text: &str, method: impl Fn(&mut Search<'_>, &MinimalDfas, Re) -> Vec<Re>) -> (u64, u64) {
    let mut work = 0;
    let sizes = checked_sizes(text, |search, written| {
        let dfas = MinimalDfas::of(&written.graph(&search.pool), &Budget::full(search.cancel));
        let automaton = dfas.dfa().unwrap().automaton(&mut search.pool);
        let gnfa = MatrixGnfa::new(&mut search.pool, &automaton).unwrap();
        let first = eliminated(search, gnfa);
        let began = search.now();
        let found = method(search, &dfas, first);
        work = search.now() - began;
        found
    });
    (work, sizes.into_iter().min().unwrap())
}

fn fewest_symbols(text: &str, method: impl Fn(&mut Search<'_>, &DenseDfa, Re) -> Vec<Re>) -> u64 {
    work_and_symbols(text, |search, dfas, first| method(search, dfas.dfa().unwrap(), first)).1
}

pub(super) fn eliminated(search: &mut Search<'_>, gnfa: MatrixGnfa) -> Re {
    let order: Vec<u8> = (0..gnfa.len as u8 - 2).collect();
    gnfa.eliminate(&mut search.pool, &order, &Budget::full(search.cancel)).unwrap()
}

fn annealed(text: &str, work: u64) -> u64 {
    fewest_symbols(text, |search, dfa, first| vec![anneal_pattern(search, dfa, first, work)])
}

fn annealed_nfas(text: &str, work: u64) -> u64 {
    fewest_symbols(text, |search, dfa, _| {
        let deadline = search.now() + work;
        anneal_nfa(search, dfa, &OrderedNfa::of(dfa), deadline)
            .into_iter()
            .map(|gnfa| eliminated(search, gnfa))
            .collect()
    })
}

fn unsearched(text: &str) -> u64 {
    fewest_symbols(text, |_, _, first| vec![first])
}

/// Every state is reached along a chain of `a`, and some other moves are missing.
fn random_machine(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let len = rng.u32(2..8);
    let mut text = format!("start: q0\naccept: q{}, q{}\n", rng.u32(..len - 1), len - 1);
    for from in 0..len {
        text += &format!("q{from} -> q{}: a\n", if from + 1 < len { from + 1 } else { rng.u32(..len) });
        for label in ["b", "c, d"] {
            if rng.u32(..4) != 0 {
                text += &format!("q{from} -> q{}: {label}\n", rng.u32(..len));
            }
        }
    }
    text
}

/// The words that hold the first `len` letters in order: side by side, or with anything between them.
fn letters_in_order(len: usize, side_by_side: bool) -> String {
    let letters: Vec<char> = ('a'..='z').chain('A'..='Z').take(len).collect();
    let mut text = format!("start: q0\naccept: q{len}\n");
    for from in 0..=len {
        for (at, letter) in letters.iter().enumerate() {
            let after_mismatch = if side_by_side && from < len { usize::from(at == 0) } else { from };
            text += &format!("q{from} -> q{}: {letter}\n", if at == from { from + 1 } else { after_mismatch });
        }
    }
    text
}

fn explored(text: &str, work: u64) -> (u64, u64) {
    work_and_symbols(text, |search, dfas, _| {
        let (written, mut firsts) = (dfas.dfa().unwrap().automaton(&mut search.pool), Vec::new());
        let gnfas = first_answers(search, written, dfas, &mut firsts, &Budget::full(search.cancel)).unwrap();
        if work == 0 { firsts } else { vec![explore(search, dfas, gnfas, &firsts, work)] }
    })
}

const CONTAINS_ABA: &str =
    "start: p\naccept: s\np -> p: b\np -> q: a\nq -> q: a\nq -> r: b\nr -> p: b\nr -> s: a\ns -> s: a, b";
/// The DFAs of these two read backwards.
const THIRD_FROM_END: &str = "kind: nfa\nstart: p\naccept: s\np -> p: a, b\np -> q: b\nq -> r: a, b\nr -> s: a, b";
const SECOND_FROM_END: &str = "kind: nfa\nstart: p\naccept: r\np -> p: a, b\np -> q: b\nq -> r: a, b";

#[test]
fn annealing_finds_what_a_teacher_writes() {
    assert!(unsearched(CONTAINS_ABA) > 7);
    assert_eq!([annealed(CONTAINS_ABA, 3_000_000), annealed_nfas(CONTAINS_ABA, 3_000_000)], [7, 7]);
}

#[test]
fn annealing_reads_a_backward_table_the_right_way_round() {
    assert_eq!(annealed_nfas(THIRD_FROM_END, 300_000), 7);
    assert_eq!(annealed_nfas(SECOND_FROM_END, 300_000), 5);
    let from_forward_dfa = |work| {
        fewest_symbols(SECOND_FROM_END, |search, dfa, _| {
            assert!(dfa.backwards);
            let forward = dfa.reversed(DenseDfa::MAX).unwrap().automaton(&mut search.pool);
            let gnfa = MatrixGnfa::new(&mut search.pool, &forward).unwrap();
            let start = eliminated(search, gnfa);
            vec![anneal_pattern(search, dfa, start, work)]
        })
    };
    assert!(from_forward_dfa(0) > 10);
    assert_eq!(from_forward_dfa(3_000_000), 5);
}

#[test]
fn annealing_keeps_the_language_and_often_shortens() {
    let mut shortened = [0, 0];
    for text in (0..60).map(random_machine) {
        let (before, after) = (unsearched(&text), [annealed(&text, 400_000), annealed_nfas(&text, 400_000)]);
        assert!(after[0] <= before, "{text}");
        (0..2).for_each(|method| shortened[method] += usize::from(after[method] < before));
    }
    assert!(shortened[0] >= 5 && shortened[1] >= 15, "{shortened:?}");
}

#[test]
fn a_long_keyword_is_found_within_the_overtime() {
    let text = letters_in_order(50, true);
    assert!(explored(&text, 0).1 > 1000);
    assert_eq!(explored(&text, NORMAL_WORK).1, 3 * 50);
}

#[test]
fn pruning_a_dense_automaton_stops_when_its_time_is_up() {
    let text = letters_in_order(40, false);
    let (work, _) = explored(&text, NORMAL_WORK);
    assert!(work < 25 * NORMAL_WORK, "{work}");
    let (work, _) = work_and_symbols(&text, |search, dfas, first| {
        let deadline = search.now() + 8 * NORMAL_WORK;
        let dfa = dfas.dfa().unwrap();
        anneal_nfa(search, dfa, &OrderedNfa::of(dfa), deadline);
        vec![first]
    });
    assert!(work < 10 * NORMAL_WORK, "{work}");
}

#[test]
fn pivots_give_up_on_a_dfa_far_larger_than_the_known_answer() {
    let pattern = "(a+c+b(a+c)*b(a+c)*b)*+(a+b+c(a+b)*c(a+b)*c(a+b)*c)*+([a-c]{5})*";
    answers(pattern, false, |search, dfa| {
        let plain = dfa.automaton(&mut search.pool);
        let mut pivots = Pivots::new(MatrixGnfa::new(&mut search.pool, &plain).unwrap(), &search.pool);
        assert_eq!(pivots.solve(search, Breadth::Greedy, 0), None);
        assert!(search.now() < 6 * NORMAL_WORK, "{}", search.now());
        Vec::new()
    });
}

#[test]
fn polishing_stops_on_time_though_each_check_is_slow() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::from("start: q0\naccept: q60\n");
    for (from, letter) in (0..60).flat_map(|from| ('一'..).take(60).map(move |letter| (from, letter))) {
        text += &format!("q{from} -> q{}: {letter}\n", from + usize::from(rng.bool()));
    }
    for allowed in [3, 6, 12, 24].map(|times| times * NORMAL_WORK) {
        let (work, _) = work_and_symbols(&text, |search, dfas, first| {
            let deadline = search.now() + allowed;
            vec![local_search(search, dfas.dfa().unwrap(), &[first], deadline, allowed)]
        });
        // The overtime, and the one check that is under way when it ends.
        assert!(work < allowed + 5 * NORMAL_WORK, "{work} for {allowed}");
    }
}

/// Each state accepts all that the earlier ones do, so nearly every move is sound.
fn dense_machine(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut text = String::from("start: q0\naccept: q6\n");
    for letter in 'a'..='z' {
        let mut targets: Vec<u32> = (0..7).map(|from| (from + rng.u32(..5) / 2).min(6)).collect();
        targets.sort_unstable();
        targets.iter().enumerate().for_each(|(from, to)| text += &format!("q{from} -> q{to}: {letter}\n"));
    }
    text
}

#[test]
fn a_dense_automaton_keeps_its_language_wherever_pruning_stops() {
    for text in (0..12).map(dense_machine) {
        fewest_symbols(&text, |search, dfa, first| {
            let budget = Budget::full(search.cancel);
            let (universal, whole) = (Universal::new(dfa, search), dfa.automaton(&mut search.pool));
            let moves = [0, 20_000, 60_000, NORMAL_WORK].map(|work| {
                let cutoff = search.now() + work;
                let (_, pruned) = universal.vary(&universal.residual_shape(), 0, search, cutoff);
                let [found, wanted] = [&pruned, &whole].map(|a| Nfa::of(&a.graph(&search.pool), &budget).unwrap());
                assert_eq!(difference(&found, &wanted, &budget), Ok(None), "{text}");
                pruned.edges.iter().map(|edge| search.pool.cost(edge.label)).sum::<u64>()
            });
            assert!(moves[3] < moves[0], "{moves:?}");
            vec![first]
        });
    }
}
