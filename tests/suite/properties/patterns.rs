//! Patterns for regex engines, which are priced in characters.

use fastrand::Rng;

use crate::support::model::whole;
use crate::support::ok;

fn pcre_of(expression: &str, effort: &str) -> String {
    ok(&["regex", "-", "--syntax", "pcre", "--effort", effort], ok(&["from-regex", expression], ""))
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
    let word = |number: usize| (0..number.ilog(4)).map(|at| ['a', 'b', 'c', 'd'][number >> (2 * at) & 3]).collect();
    let words: Vec<String> = (0..=6).flat_map(|len| 1 << (2 * len)..2 << (2 * len)).map(word).collect();
    for round in 0..150 {
        let [textbook, source] = with_pluses(&mut rng, 3 + round % 5);
        let found = pcre_of(&textbook, "normal");
        let engines = [whole(&found), whole(&source)];
        assert!(
            words.iter().all(|word| engines[0].is_match(word) == engines[1].is_match(word)),
            "{found} for {source}"
        );
        longer.extend((found.len() > source.len()).then_some((found, source)));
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
        ("(ab){1024}", "(?:abab){512}"),
        ("(a{30}b){40}", "(?:a{30}b){40}"),
        ("(abcdefghijklmnopqrst)^+", "(?:abcdefghijklmnopqrst)+"),
    ];
    for (expression, pattern) in cases {
        assert_eq!(ok(&["simplify", expression, "--syntax", "pcre"], ""), pattern);
    }
}
