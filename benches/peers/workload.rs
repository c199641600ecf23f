//! The machines. Every method is given the same minimal DFA with no dead state.

use std::process::Command;

use serde::Serialize;

use crate::{machines, output};

#[derive(Serialize)]
pub struct Case {
    pub family: &'static str,
    pub text: String,
    start: String,
    accept: Vec<String>,
    moves: Vec<(String, char, String)>,
}

/// The characters of a label or an expression, with each range written out.
pub fn expanded(text: &str) -> Vec<char> {
    let chars: Vec<char> = text.chars().collect();
    let inside = |at: usize| (chars[at - 1]..chars[at + 1]).skip(1).collect();
    (0..chars.len()).flat_map(|at| if chars[at] == '-' { inside(at) } else { vec![chars[at]] }).collect()
}

fn case(family: &'static str, written: &str) -> Case {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, written).unwrap();
    let minimal =
        output(Command::new(env!("CARGO_BIN_EXE_dfa")).arg("convert").arg(file.path()).args(["--to", "minimal"]));
    let text = String::from_utf8(minimal).unwrap().replace(" \\\n   ", "");
    let mut case = Case { family, text: text.clone(), start: String::new(), accept: Vec::new(), moves: Vec::new() };
    for (head, body) in text.lines().filter_map(|line| line.split_once(": ")) {
        match head.split_once(" -> ") {
            Some((from, to)) => case.moves.extend(
                expanded(body).into_iter().filter(char::is_ascii_alphanumeric).map(|c| (from.into(), c, to.into())),
            ),
            None if head == "start" => case.start = body.into(),
            None if head == "accept" => case.accept = body.split(", ").map(String::from).collect(),
            None => {}
        }
    }
    let all = case.moves.clone();
    case.moves.retain(|(_, _, to)| case.accept.contains(to) || all.iter().any(|step| step.0 == *to && step.2 != *to));
    case
}

fn of_regex(regex: &str) -> String {
    String::from_utf8(output(Command::new(env!("CARGO_BIN_EXE_dfa")).args(["from-regex", regex]))).unwrap()
}

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for word in ["10", "011", "1001", "10110"] {
        cases.extend(
            [(false, true), (true, true), (true, false)]
                .map(|(stays, accepts)| case("patterns", &machines::matching(word, stays, accepts))),
        );
    }
    cases.extend((2..=4).map(|n| case("patterns", &machines::from_end(n))));
    for (a, b) in [(2, 2), (2, 3), (3, 3), (2, 4)] {
        let next =
            |state: usize, symbol| if symbol == 0 { (state + b) % (a * b) } else { state / b * b + (state + 1) % b };
        cases.push(case("counting", &machines::deterministic(a * b, "ab", |state| state == 1, next)));
    }
    let arithmetic =
        [(2, 3), (2, 5), (2, 7), (2, 9), (2, 10), (2, 11), (2, 13), (2, 15), (3, 4), (3, 7), (10, 3), (10, 6), (10, 7)];
    cases.extend(arithmetic.map(|(base, modulus)| case("counting", &machines::multiples(base, modulus))));
    let tokens = [
        "m?(0|[1-9][0-9]*)(p[0-9]^+)?",
        "(0?[1-9]|1[0-2])s(0?[1-9]|[12][0-9]|3[01])",
        "do|done|double|def|del|in|int|is",
        "[a-f][a-f0-9]*(d[a-f][a-f0-9]*)*",
        "0(x[0-9a-f]^+|b[01]^+|[0-7]*)",
    ];
    cases.extend(tokens.map(|regex| case("patterns", &of_regex(regex))));
    let mut rng = fastrand::Rng::with_seed(1);
    cases.extend(
        (0..24).map(|at| case("from a regex", &of_regex(&machines::expression(&mut rng, [8, 12, 16][at % 3])))),
    );
    for (len, symbols) in [(4, "ab"), (5, "abc"), (6, "ab"), (8, "ab"), (8, "abc"), (12, "ab"), (16, "ab"), (24, "ab")]
    {
        cases.extend((0..3).map(|seed| case("random", &machines::random(len, symbols, seed))));
    }
    cases
}
