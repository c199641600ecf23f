//! Patterns for regex engines, which are priced in characters.

use std::collections::HashSet;

use fastrand::Rng;
use regex_automata::Anchored;
use regex_automata::dfa::Automaton;
use regex_automata::dfa::dense::DFA;
use regex_automata::util::start::Config;

use crate::support::ok;

fn pattern_of(expression: &str, syntax: &str, effort: &str) -> String {
    ok(&["regex", "-", "--syntax", syntax, "--effort", effort], ok(&["from-regex", expression], ""))
}

fn pcre_of(expression: &str, effort: &str) -> String {
    pattern_of(expression, "pcre", effort)
}

/// One expression with `^+`, in textbook syntax and as a pattern without needless groups.
fn with_pluses(rng: &mut Rng, symbols: usize) -> [String; 2] {
    let left = rng.usize(1..symbols.max(2));
    let [textbook, pcre] = if symbols == 1 {
        let symbol = rng.char('a'..='d');
        [symbol.to_string(), symbol.to_string()]
    } else {
        let ([a, x], [b, y]) = (with_pluses(rng, left), with_pluses(rng, symbols - left));
        [a + &b, x + &y]
    };
    let group = if symbols == 1 { pcre.clone() } else { format!("(?:{pcre})") };
    match rng.u8(..10) {
        0 => [format!("({textbook})*"), group + "*"],
        1 => [format!("(ε+{textbook})"), group + "?"],
        2..=5 => [format!("({textbook})^+"), group + "+"],
        _ => [textbook, pcre],
    }
}

#[test]
fn a_pattern_with_pluses_is_right_and_seldom_longer_than_its_source() {
    let (mut rng, mut longer) = (Rng::with_seed(3), Vec::new());
    for round in 0..150 {
        let [textbook, source] = with_pluses(&mut rng, 3 + round % 5);
        let found = pcre_of(&textbook, "normal");
        assert!(is_same_language([&found, &source]), "{found} for {source}");
        // A few characters are given for each repeat that no longer stands inside another.
        let nested = source.matches(")+").count() + source.matches(")*").count();
        longer.extend((found.len() > source.len() + 3 * nested).then_some((found, source)));
    }
    assert!(longer.len() <= 6, "{longer:?}");
}

#[test]
fn nested_pluses_are_recovered() {
    assert_eq!(pcre_of("([0-9]^+[hms])^+", "normal"), "(?:[0-9]+[hms])+");
    for effort in ["normal", "deep"] {
        assert_eq!(pcre_of("([0-9]^+(Y^+ + _))^+_", effort), "(?:[0-9]+(?:Y+|_))+_");
    }
}

#[test]
fn a_repeat_is_counted_as_a_person_would() {
    let cases = [
        ("aaaa", "aaaa"),
        ("a{2,4}", "a{2,4}"),
        ("(ab){150}", "(?:ab){150}"),
        ("(ab){1024}", "(?:ab){1000}(?:ab){24}"),
        // RE2 allows nested counts up to a product of 1,000.
        ("(a{30}b){40}", "(?:a{30}b){33}(?:a{30}b){7}"),
        ("(abcdefghijklmnopqrst)^+", "(?:abcdefghijklmnopqrst)+"),
    ];
    for (expression, pattern) in cases {
        assert_eq!(ok(&["simplify", expression, "--syntax", "pcre"], ""), pattern);
    }
}

/// Symbols in a row, each perhaps repeated, in textbook syntax and as a pattern.
fn row(rng: &mut Rng, len: usize) -> [String; 2] {
    let mut texts = [String::new(), String::new()];
    for _ in 0..len {
        let symbol = rng.char('a'..='d');
        let repeats = [["", ""], ["", ""], ["^+", "+"], ["{0,1}", "?"], ["{1,3}", "{1,3}"]];
        for (text, repeat) in texts.iter_mut().zip(repeats[rng.usize(..repeats.len())]) {
            *text += &format!("{symbol}{repeat}");
        }
    }
    texts
}

/// Whether two patterns have the same words, however long, by walking the regex crate's DFAs side by side.
fn is_same_language(patterns: [&str; 2]) -> bool {
    let dfas = patterns.map(|pattern| DFA::new(&format!("^(?:{pattern})$")).unwrap());
    let start = [0, 1].map(|side| dfas[side].start_state(&Config::new().anchored(Anchored::Yes)).unwrap());
    let (mut pending, mut seen) = (vec![start], HashSet::from([start]));
    while let Some(states) = pending.pop() {
        let accepts = [0, 1].map(|side| dfas[side].is_match_state(dfas[side].next_eoi_state(states[side])));
        if accepts[0] != accepts[1] {
            return false;
        }
        let nexts = (0..=127).map(|byte| [0, 1].map(|side| dfas[side].next_state(states[side], byte)));
        pending.extend(nexts.filter(|&next| seen.insert(next)));
    }
    true
}

#[test]
fn a_counted_pattern_is_right_and_seldom_longer_than_its_source() {
    assert!(!is_same_language(["(?:a+b?){2,8}", "(?:a+b?){2,9}"]));
    let (mut rng, mut longer) = (Rng::with_seed(5), Vec::new());
    for round in 0..120 {
        let [head, body, tail] = [round % 3, 2 + round % 2, round / 3 % 3].map(|len| row(&mut rng, len));
        let min = rng.u8(..4);
        let count = format!("{{{min},{}}}", min + rng.u8(2..6));
        let [textbook, source] = [(0, "("), (1, "(?:")]
            .map(|(side, open)| format!("{}{open}{}){count}{}", head[side], body[side], tail[side]));
        let found = pcre_of(&textbook, "normal");
        assert!(is_same_language([&found, &source]), "{found} for {source}");
        longer.extend((found.len() > source.len()).then_some((found, source)));
    }
    assert!(longer.len() <= 3, "{longer:?}");
}

#[test]
fn counted_repeats_are_recovered() {
    let cases = [
        ("(a^+(ε+b)){2,4}", "(?:a+b?){2,4}"),
        ("([a-z]^+(ε+S)){2,30}", "(?:[a-z]+S?){2,30}"),
        ("x((a^+(ε+b)){2,4}c)*y", "x(?:(?:a+b?){2,4}c)*y"),
        ("((a^+(ε+b)){2,3}c){2,4}", "(?:(?:a+b?){2,3}c){2,4}"),
        ("([a-z]{1,20}D){1,10}[a-z]{2,6}", "(?:[a-z]{1,20}D){1,10}[a-z]{2,6}"),
        ("([a-z]{2}){2,}", "(?:[a-z]{2}){2,}"),
        // Moving the star behind a `b` would take that `b` out of the first round.
        ("b*(b[0-9]){1,5}", "b*(?:b[0-9]){1,5}"),
        // Its DFA is far smaller backwards.
        ("[ab]*a[ab]{6}(c^+(ε+d)){2,5}", "[ab]*a[ab]{6}(?:c+d?){2,5}"),
    ];
    for (expression, pattern) in cases {
        assert_eq!(pcre_of(expression, "normal"), pattern);
    }
    assert_eq!(pcre_of(cases[0].0, "deep"), cases[0].1);
    assert_eq!(pattern_of(cases[0].0, "posix", "normal"), "(a+b?){2,4}");
}

#[test]
fn a_safe_pattern_gains_from_counting_and_does_not_lose_by_it() {
    assert_eq!(pattern_of("([a-z]{1,20}D){1,10}[a-z]{2,6}", "pcre-safe", "normal"), "(?:[a-z]{1,20}D){1,10}[a-z]{2,6}");
    // Counted, these rounds are unsafe, and a search that starts from them ends at over 400 characters.
    let found = pattern_of("[0-9](c^+D*[a-z]){3,6}", "pcre-safe", "normal");
    assert!(is_same_language([&found, "[0-9](?:c+D*[a-z]){3,6}"]) && found.len() < 100, "{found}");
}
