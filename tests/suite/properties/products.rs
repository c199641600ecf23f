//! Machines from the product construction, for "this or that".

use crate::support::machines::{self, Condition};
use crate::support::model::{symbols, textbook, whole, words};
use crate::support::ok;

#[test]
fn an_even_number_of_as_or_bs_in_threes_reads_as_a_teacher_writes_it() {
    let text = machines::meeting_any(&[Condition::count([1, 0], 2), Condition::count([0, 1], 3)]);
    for effort in ["normal", "deep"] {
        assert_eq!(ok(&["regex", "-", "--effort", effort], &text), "(b+ab*a)*+(a+ba*ba*b)*");
    }
}

#[test]
fn a_product_too_large_to_eliminate_gives_its_factors() {
    let counts = [([1, 0], 7), ([0, 1], 9), ([1, 1], 11)];
    let text = machines::meeting_any(&counts.map(|(weights, modulus)| Condition::count(weights, modulus)));
    let regex = ok(&["regex", "-"], &text);
    assert!(symbols(&regex) <= 2 * (7 + 9 + 11), "{regex}");

    let engines = [textbook(&regex), whole(&ok(&["regex", "-", "--syntax", "pcre"], &text))];
    for word in words(14) {
        let [a, b] = ['a', 'b'].map(|letter| word.matches(letter).count());
        let holds = a % 7 == 0 || b % 9 == 0 || (a + b) % 11 == 0;
        assert!(engines.iter().all(|engine| engine.is_match(&word) == holds), "{word} in {regex}");
    }
}

#[test]
fn a_product_is_found_inside_a_repeat_and_before_a_terminator() {
    for pattern in ["(((b+ab*ab*a)*+(a+ba*ba*ba*b)*)c)*", "((0+1)*101(0+1)*+(0+1)(0+1)(0+1)(0+1)(0+1))*z"] {
        assert_eq!(ok(&["regex", "-"], ok(&["from-regex", pattern], "")), pattern);
    }
}

#[test]
fn factors_too_long_to_search_are_still_used() {
    let is_multiple = |number: usize| number.is_multiple_of(19) || number.is_multiple_of(23);
    let text = machines::deterministic(19 * 23, "01", is_multiple, |state, bit| (2 * state + bit) % (19 * 23));
    let regex = ok(&["regex", "-"], text);
    assert!(symbols(&regex) > 20_000);
    let engine = textbook(&regex);
    assert!((0..600).all(|number| engine.is_match(&format!("{number:b}")) == is_multiple(number)));
}

#[test]
fn a_random_product_is_right_and_about_as_short_as_its_factors() {
    let mut rng = fastrand::Rng::with_seed(2);
    for count in [2, 3].repeat(15) {
        let conditions: Vec<_> = (0..count).map(|_| Condition::random(&mut rng)).collect();
        let regex_of = |conditions| ok(&["regex", "-"], machines::meeting_any(conditions));
        let (regex, factors) =
            (regex_of(&conditions), conditions.chunks(1).map(regex_of).collect::<Vec<_>>().join("+"));
        assert!(symbols(&regex) <= 2 * symbols(&factors), "{regex} for {factors}");
        let (found, wanted) = (textbook(&regex), textbook(&factors));
        assert!(words(11).iter().all(|word| found.is_match(word) == wanted.is_match(word)), "{regex} for {factors}");
    }
}
