//! The final check would hide a split with the wrong language, so splits are tested on their own here.

use super::cut::Cut;
use super::region::Ending;
use super::split;
use crate::limits::Budget;
use crate::to_regex::shortest::context::SPLITTING_WORK;
use crate::to_regex::shortest::test_support::{answers, random_pattern};

const EVEN_A: &str = "(b+ab*a)*";
const B_IN_THREES: &str = "(a+ba*ba*b)*";

/// The size of the answer from each cut that splits within `work`.
fn sizes(pattern: &str, backwards: bool, ending: Ending, work: u64) -> Vec<u64> {
    answers(pattern, backwards, |search, dfa| {
        let splits = Cut::all(dfa).into_iter().filter_map(|cut| {
            let budget = Budget::new(work, search.cancel);
            let ordered = split(dfa, &cut, ending, &budget);
            assert!(budget.spent() < work + 50_000, "{} for {work}", budget.spent());
            ordered
        });
        splits.map(|ordered| ordered.solved(dfa, &mut search.pool, &Budget::default()).unwrap().answer).collect()
    })
}

fn fewest_symbols(pattern: &str) -> Option<u64> {
    sizes(pattern, false, Ending::AtTheEnd, SPLITTING_WORK).into_iter().min()
}

#[test]
fn a_split_has_the_language_in_either_direction() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut splits = [[0; 8]; 2];
    for round in 0..1600 {
        let [x, y, z] = [3, 3, 2].map(|symbols| random_pattern(&mut rng, symbols));
        let counter = ["([a-c]{3})*", "(b+c+a(b+c)*a)*", "(a+c+ba*b)*", "((ab+c){2})*"][rng.usize(..4)];
        let patterns = [
            format!("{counter}+([a-c]{{2}})*{z}"),
            format!("{counter}+[a-c]*{x}[a-c]*"),
            format!("{counter}+({x}+{y})*"),
            format!("{z}({counter}+([a-c]{{2}})*){x}"),
            format!("({counter}+([a-c]{{2}})*)d[a-d]*+{x}"),
            format!("(({counter}+([a-c]{{2}})*)d)*{z}"),
            format!("(({counter}+[a-c]*{x}[a-c]*)d)*+{y}"),
            format!("({counter}+[a-c]*{x}[a-c]*)d+([a-c]{{2}})*{z}(e+ε)"),
        ];
        for (ending, counts) in [Ending::AtTheEnd, Ending::OneSymbolEarly].into_iter().zip(&mut splits) {
            counts[round % 8] += sizes(&patterns[round % 8], round / 8 % 2 == 1, ending, SPLITTING_WORK).len();
        }
    }
    assert!(splits.iter().flatten().all(|&count| count >= 20), "{splits:?}");
}

#[test]
fn a_union_of_counters_splits_into_them() {
    assert_eq!(fewest_symbols(&format!("{EVEN_A}+{B_IN_THREES}")), Some(4 + 6));
    assert_eq!(fewest_symbols("(a{7})*+(a{11})*+(a{13})*"), Some(7 + 11 + 13));
}

#[test]
fn a_product_splits_between_a_prefix_and_a_suffix() {
    assert_eq!(fewest_symbols("c((a{3})*+(a{5})*)d"), Some(1 + 3 + 5 + 1));
}

#[test]
fn a_product_splits_between_separators() {
    let found = fewest_symbols("(((a{7})*+(a{11})*)c)*").unwrap();
    assert!(found <= 2 * (7 + 11 + 1), "{found}");
}

#[test]
fn a_large_region_leaves_work_for_a_small_one() {
    let counter = "(d{307})*d{1,306}";
    for pattern in [format!("((a{{3}})*+(a{{5}})*)c{counter}"), format!("{counter}c((a{{3}})*+(a{{5}})*)")] {
        assert!(fewest_symbols(&pattern).is_some(), "{pattern}");
    }
}

#[test]
fn a_counter_is_found_beside_a_factor_that_dies() {
    assert_eq!(fewest_symbols(&format!("{B_IN_THREES}+a*b*")), Some(6 + 3));
}

#[test]
fn a_counter_is_found_beside_a_factor_that_comes_to_accept_everything() {
    // The split alone leaves one symbol more than the pattern has, which the local search then removes.
    assert_eq!(fewest_symbols(&format!("{B_IN_THREES}+(a+b)*aa(a+b)*")), Some(6 + 6 + 1));
}

#[test]
fn a_factor_that_minimising_has_blurred_is_found_by_ending_early() {
    let pattern = format!("((b(ab*a)*b)*a)*+{B_IN_THREES}+(b+ab*ab*ab*a)*");
    assert_eq!(fewest_symbols(&pattern), None);
    let found = sizes(&pattern, false, Ending::OneSymbolEarly, SPLITTING_WORK);
    assert!(found.iter().any(|&size| size <= 2 * (6 + 6 + 8)), "{found:?}");
}

#[test]
fn one_counter_does_not_split() {
    assert_eq!(fewest_symbols("(a{30})*"), None);
    assert_eq!(fewest_symbols("(a{30})*(a+aa+a{7})"), None);
}

#[test]
fn splitting_keeps_the_language_wherever_its_work_runs_out() {
    let pattern = format!("({EVEN_A}+{B_IN_THREES})c((a{{5}})*+(a{{7}})*+(a+b)*bab(a+b)*)");
    let found: Vec<_> = (0..100).map(|step| sizes(&pattern, false, Ending::AtTheEnd, 10 * step * step).len()).collect();
    assert!(found[0] == 0 && found[99] > 0, "{found:?}");
}
