//! The machines of the benchmarks, whose sizes a test also records.

use std::process::Command;

use dfa_lsp::{Effort, Machine, Syntax};

use super::machines;

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// What the command prints, with each statement on one line.
fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}");
    String::from_utf8(output.stdout).unwrap().replace(" \\\n   ", "")
}

fn minimal(written: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, written).unwrap();
    printed(Command::new(env!("CARGO_BIN_EXE_dfa")).arg("convert").arg(file.path()).args(["--to", "minimal"]))
}

pub fn of_regex(regex: &str) -> String {
    printed(Command::new(env!("CARGO_BIN_EXE_dfa")).args(["from-regex", regex]))
}

/// The characters of a label or an expression, with each range written out.
pub fn expanded(text: &str) -> Vec<char> {
    let chars: Vec<char> = text.chars().collect();
    let inside = |at: usize| (chars[at - 1]..chars[at + 1]).skip(1).collect();
    (0..chars.len()).flat_map(|at| if chars[at] == '-' { inside(at) } else { vec![chars[at]] }).collect()
}

/// The symbols of a textbook expression, where each ε is one.
pub fn size(regex: &str) -> usize {
    expanded(regex).iter().filter(|c| c.is_alphanumeric()).count()
}

/// Each machine's family, and its minimal DFA.
pub fn small() -> Vec<(&'static str, String)> {
    let case = |family, written: &str| (family, minimal(written));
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

/// The minimal DFA of a pattern.
pub struct Large {
    pub text: String,
    pub states: usize,
    pub pattern: String,
}

fn large_case(pattern: String) -> Large {
    let text = of_regex(&pattern);
    let states = text.lines().find_map(|line| line.strip_prefix("states: ")).unwrap().split(", ").count();
    Large { text, states, pattern }
}

/// Our own regexes for two or three conditions, joined by `+`.
fn union_of_conditions(rng: &mut fastrand::Rng) -> String {
    let regex = |condition| {
        let machine = Machine::parse(&machines::meeting_any(&[condition])).unwrap();
        machine.regex(Syntax::Textbook, Effort::Normal).unwrap()
    };
    (0..rng.u8(2..4)).map(|_| regex(machines::Condition::random(rng))).collect::<Vec<_>>().join("+")
}

pub fn large() -> [(&'static str, Vec<Large>); 4] {
    let keywords = |count| large_case(format!("[a-z]*({})[a-z]*", machines::keywords(count, LETTERS, 1).join("+")));
    let gaps = (4..=8)
        .map(|gap| "(a+b)".repeat(gap))
        .flat_map(|gap| [format!("(a+b)*a{gap}b(a+b)*"), format!("(a+b)*a{gap}c{gap}a(a+b)*")].map(large_case));
    let mut rng = fastrand::Rng::with_seed(1);
    let random = std::iter::repeat_with(|| large_case(machines::expression(&mut rng, 48)));
    [
        ("Holds one of 5 to 120 keywords", [5, 10, 20, 40, 80, 120].map(keywords).into()),
        ("Symbols a fixed distance apart", gaps.collect()),
        ("Random regexes of 48 symbols", random.filter(|case| (40..=1000).contains(&case.states)).take(40).collect()),
        ("One of two or three counts holds", (0..40).map(|_| large_case(union_of_conditions(&mut rng))).collect()),
    ]
}

/// One for each symbol, each use of a name and each definition.
pub fn size_in_parts(lines: &str) -> usize {
    let name = regex::Regex::new("[A-Z][0-9]*").unwrap();
    let line = |line: &str| {
        let body = line.split_once(['=', ':']).unwrap().1;
        usize::from(line.starts_with("let ")) + size(&name.replace_all(body, "x"))
    };
    lines.lines().map(line).sum()
}
