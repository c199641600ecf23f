//! The final check would hide a covering with the wrong language, so coverings are tested on their own here.

use super::grid::Grid;
use super::{from_labels, grid_cover};
use crate::regex::Re;
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::find_nfa::anneal_nfa;
use crate::to_regex::shortest::model::{DenseDfa, Solved};
use crate::to_regex::shortest::test_support::{answers, random_pattern};

const AMPLE_WORK: u64 = 50_000_000;

fn answer(covering: Option<Solved>) -> Vec<Re> {
    Vec::from_iter(covering.map(|covering| covering.answer))
}

fn covered(pattern: &str, backwards: bool) -> Option<u64> {
    answers(pattern, backwards, |search, dfa| answer(grid_cover(search, dfa, AMPLE_WORK))).pop()
}

#[test]
fn a_covering_has_the_language_in_either_direction() {
    let mut rng = fastrand::Rng::with_seed(1);
    let found = (0..200).filter_map(|at| covered(&random_pattern(&mut rng, 24), at % 2 == 1)).count();
    assert!(found > 100, "{found}");
}

#[test]
fn repair_makes_a_whole_automaton_from_no_labels() {
    let mut rng = fastrand::Rng::with_seed(2);
    let from_nothing = |search: &mut Search<'_>, dfa: &DenseDfa| {
        let grid = Grid::new(dfa, search, AMPLE_WORK);
        Vec::from_iter(grid.map(|grid| from_labels(&grid, Vec::new(), search, AMPLE_WORK).unwrap().answer))
    };
    let found = (0..100).flat_map(|_| answers(&random_pattern(&mut rng, 14), false, from_nothing)).count();
    assert!(found > 40, "{found}");
}

#[test]
fn the_covering_of_a_keyword_search_is_its_keywords() {
    for backwards in [false, true] {
        assert_eq!(covered("[a-e]*(abca+bdbd+cae+deeb)[a-e]*ead", backwards), Some(5 + 15 + 5 + 3));
    }
}

#[test]
fn a_counter_has_no_covering() {
    assert_eq!(covered("(a{40})*", false), None);
}

#[test]
fn covering_stops_soon_after_any_deadline() {
    let found = [0, 30_000, 100_000, 300_000, 1_000_000, AMPLE_WORK].map(|work| {
        let found = answers("(a+b)*(a(a+b){6}a+b(a+b){6}b)(a+b)*", false, |search, dfa| {
            let covering = grid_cover(search, dfa, work);
            assert!(search.now() < work + 100_000, "{} for {work}", search.now());
            answer(covering)
        });
        found.len()
    });
    assert_eq!([found[0], found[5]], [0, 1]);
}

#[test]
fn rewiring_shortens_the_covering_of_a_table_of_any_size() {
    for (gap, states) in [(4, 33), (6, 129), (8, 513)] {
        let pattern = format!("(a+b)*a(a+b){{{gap}}}b(a+b)*");
        let found = answers(&pattern, false, |search, dfa| {
            assert_eq!(dfa.len, states);
            let ordered = grid_cover(search, dfa, AMPLE_WORK).unwrap().ordered;
            let deadline = search.now() + 4_000_000;
            let gnfas = anneal_nfa(search, dfa, &ordered, deadline);
            gnfas.into_iter().map(|gnfa| crate::to_regex::shortest::tests::eliminated(search, gnfa)).collect()
        });
        assert!(found.iter().min().unwrap() < &covered(&pattern, false).unwrap(), "{pattern}: {found:?}");
    }
}
