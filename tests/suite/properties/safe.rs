use dfa_lsp::{Effort, Machine, Syntax};

use crate::support::model::{Model, assert_language, whole};
use crate::support::{dfa, machines, ok};

fn simplified(expression: &str) -> [String; 2] {
    ["pcre", "pcre-safe"].map(|syntax| ok(&["simplify", expression, "--syntax", syntax], ""))
}

#[test]
fn a_safe_pattern_has_the_language() {
    let mut changed = 0;
    for seed in 0..300 {
        let model = Model::random(seed, 7);
        let machine = Machine::parse(&model.text()).unwrap();
        for effort in [Effort::Quick, Effort::Normal] {
            let safe = machine.regex(Syntax::PcreSafe, effort).unwrap();
            assert_language(&whole(&safe), |word| model.accepts(word), &model.text());
            changed += usize::from(safe != machine.regex(Syntax::Pcre, effort).unwrap());
        }
    }
    assert!((20..200).contains(&changed), "{changed}");
}

#[test]
fn a_pattern_that_is_safe_already_stays() {
    assert_eq!(simplified("(0+1)*101(0+1)*"), ["[01]*101[01]*"; 2]);
}

#[test]
fn optional_rounds_are_counted_rather_than_repeated() {
    assert_eq!(simplified("(a{0,2}bcd)*"), ["(?:a?a?bcd)*", "(?:a{0,2}bcd)*"]);
    assert_eq!(simplified("(a{0,1002}b)*"), ["(?:a{0,1000}a?a?b)*", "(?:a{0,1002}b)*"]);
    assert_eq!(simplified("(a?){1500}"), ["a{0,1000}a{0,500}", "a{0,1500}"]);
}

#[test]
fn a_count_too_large_for_pcre_is_cut_so_that_it_matches_in_one_way() {
    let safe = ok(&["simplify", "a{3,65540}", "--syntax", "pcre-safe", "--effort", "quick"], "");
    assert_eq!(safe, "(?:a{3,65534}|a{65535}a{0,5})");
}

#[test]
fn only_a_few_ambiguous_rounds_may_stand_in_a_row() {
    let is_printed = |label: &str| {
        let text = format!("kind: gnfa\nstart: p\naccept: q\np -> q: {label}\n");
        dfa(&["regex", "-", "--syntax", "pcre-safe", "--method", "eliminate"], text.as_str()).status == 0
    };
    for label in ["(a+ab+b){4}", "(a+ab+b){3} + (c+cd+d){3}", "((a+ab+b){2}c){2}", "(a+ba){40}"] {
        assert!(is_printed(label), "{label}");
    }
    for label in ["(a+ab+b){5}", "(a+ab+b){3}(c+cd+d){3}", "((a+ab+b){3}c){2}"] {
        assert!(!is_printed(label), "{label}");
    }
}

#[test]
fn the_steps_to_a_safe_pattern_need_not_be_safe() {
    let working = ok(&["simplify", "(a*)*", "--syntax", "pcre-safe", "--steps"], "");
    assert!(working.contains("(?:a*)*") && working.ends_with("\na*"), "{working}");
}

#[test]
fn deep_is_never_longer_than_normal() {
    let machine = Machine::parse(&machines::matching("11010", true, false)).unwrap();
    let [normal, deep] = [Effort::Normal, Effort::Deep].map(|effort| machine.regex(Syntax::PcreSafe, effort).unwrap());
    assert!(deep.len() <= normal.len(), "{deep} {normal}");
}

#[test]
fn what_cannot_be_made_safe_is_refused() {
    let label = "kind: gnfa\nstart: p\naccept: p\np -> p: 1 + 000*\n";
    let overlapping_symbols = "alphabet: a, aa\nstart: p\naccept: p\np -> p: a, aa\n";
    for (method, text) in [("eliminate", label), ("shortest", overlapping_symbols)] {
        let ran = dfa(&["regex", "-", "--syntax", "pcre-safe", "--method", method], text);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains("exponential time"), "{ran:?}");
    }
    assert_eq!(ok(&["regex", "-", "--syntax", "pcre-safe"], label), "(?:1|00+1)*(?:00+)?");
    assert_eq!(ok(&["regex", "-", "--syntax", "pcre-safe"], overlapping_symbols.replace("aa", "ab")), "(?:a|ab)*");
}
