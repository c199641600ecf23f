//! Machines of dozens to hundreds of states that have a short expression.

use dfa_lsp::{Effort, Machine, Syntax};

use crate::support::model::{symbols, textbook, whole, words};
use crate::support::{machines, ok};

fn assert_same_words(regex: &str, pattern: &str) {
    let (found, wanted) = (textbook(regex), textbook(pattern));
    assert!(words(13).iter().all(|word| found.is_match(word) == wanted.is_match(word)), "{regex}");
}

#[test]
fn a_search_for_keywords_gives_the_keywords() {
    for (count, letters) in [(8, "abcd"), (30, "abcdefgh"), (80, "abcdefghijklmnop")] {
        let keywords = machines::keywords(count, letters, 2);
        let text = machines::holding_any(&keywords, letters);
        let regex = ok(&["regex", "-"], &text);
        assert!(symbols(&regex) <= 2 * letters.len() + keywords.concat().len(), "{regex}");
        assert_eq!(regex.matches('*').count(), 2, "{regex}");
        ok(&["check", "-"], format!("{text}regex: {regex}"));

        let engines = [textbook(&regex), whole(&ok(&["regex", "-", "--syntax", "pcre"], &text))];
        for (first, second) in keywords.iter().flat_map(|first| keywords.iter().map(move |second| (first, second))) {
            for word in [
                format!("{}{}", &first[..3], &second[3..]),
                format!("{}{second}a", &first[..4]),
                format!("{}{}", &first[1..], &second[..5]),
            ] {
                let holds = keywords.iter().any(|keyword| word.contains(keyword));
                assert!(engines.iter().all(|engine| engine.is_match(&word) == holds), "{word} in {regex}");
            }
        }
    }
}

#[test]
fn a_pattern_comes_back_though_its_dfa_is_large_from_both_ends() {
    for pattern in ["(a+b)*a(a+b){6}b(a+b)*", "(a+b)*a(a+b){5}+(a+b){5}a(a+b)*"] {
        let machine = Machine::parse(&ok(&["from-regex", pattern], "")).unwrap();
        assert!(symbols(&machine.regex(Syntax::Textbook, Effort::Quick).unwrap()) > 1000);
        let regex = machine.regex(Syntax::Textbook, Effort::Normal).unwrap();
        assert!(symbols(&regex) <= 40, "{regex}");
        assert_same_words(&regex, pattern);
    }
}

#[test]
fn the_large_dfa_of_a_random_pattern_gives_about_that_pattern() {
    let mut rng = fastrand::Rng::with_seed(1);
    let patterns = std::iter::repeat_with(|| machines::expression(&mut rng, 40).replace('c', "(a+b)"));
    let cases = patterns.map(|pattern| (ok(&["from-regex", &pattern], ""), pattern));
    for (text, pattern) in cases.filter(|case| case.0.contains("q70")).take(8) {
        let regex = ok(&["regex", "-"], text);
        assert!(symbols(&regex) <= 2 * symbols(&pattern), "{regex} for {pattern}");
        assert_same_words(&regex, &pattern);
    }
}

#[test]
fn deep_is_right_and_never_longer_on_a_large_machine() {
    let pattern = "(a+b)*a(a+b){5}b(a+b)*+(ab+bba)*";
    let text = ok(&["from-regex", pattern], "");
    assert!(text.contains("q70"), "{text}");
    let [normal, deep] = ["normal", "deep"].map(|effort| ok(&["regex", "-", "--effort", effort], &text));
    assert!(symbols(&deep) <= symbols(&normal) && symbols(&normal) <= 42, "{deep}\n{normal}");
    assert_same_words(&deep, pattern);
}
