//! `cargo bench --bench large`: how near our regexes come to the pattern that a large DFA was built from.

#[allow(dead_code)]
#[path = "../tests/suite/support/machines.rs"]
mod machines;

use std::process::Command;
use std::time::Instant;

use dfa_lsp::{Effort, Machine, Syntax};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

struct Case {
    machine: Machine,
    states: usize,
    pattern: String,
}

fn case(pattern: String) -> Case {
    let output = Command::new(env!("CARGO_BIN_EXE_dfa")).args(["from-regex", &pattern]).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap().replace(" \\\n   ", "");
    let states = text.lines().find_map(|line| line.strip_prefix("states: ")).unwrap().split(", ").count();
    Case { machine: Machine::parse(&text).unwrap(), states, pattern }
}

/// Our own regexes for two or three conditions, joined by `+`.
fn union_of_conditions(rng: &mut fastrand::Rng) -> String {
    let regex = |condition| {
        let machine = Machine::parse(&machines::meeting_any(&[condition])).unwrap();
        machine.regex(Syntax::Textbook, Effort::Normal).unwrap()
    };
    (0..rng.u8(2..4)).map(|_| regex(machines::Condition::random(rng))).collect::<Vec<_>>().join("+")
}

fn families() -> [(&'static str, Vec<Case>); 4] {
    let keywords = |count| case(format!("[a-z]*({})[a-z]*", machines::keywords(count, LETTERS, 1).join("+")));
    let gaps = (4..=8)
        .map(|gap| "(a+b)".repeat(gap))
        .flat_map(|gap| [format!("(a+b)*a{gap}b(a+b)*"), format!("(a+b)*a{gap}c{gap}a(a+b)*")].map(case));
    let mut rng = fastrand::Rng::with_seed(1);
    let random = std::iter::repeat_with(|| case(machines::expression(&mut rng, 48)));
    [
        ("Holds one of 5 to 120 keywords", [5, 10, 20, 40, 80, 120].map(keywords).into()),
        ("Symbols a fixed distance apart", gaps.collect()),
        ("Random regexes of 48 symbols", random.filter(|case| (40..=1000).contains(&case.states)).take(40).collect()),
        ("One of two or three counts holds", (0..40).map(|_| case(union_of_conditions(&mut rng))).collect()),
    ]
}

fn symbols(regex: &str) -> f64 {
    let ranges = regex.as_bytes().windows(3).filter(|part| part[1] == b'-');
    let inside: usize = ranges.map(|range| usize::from(range[2] - range[0] - 1)).sum();
    (inside + regex.bytes().filter(u8::is_ascii_alphabetic).count()) as f64
}

/// The least, the median and the greatest.
fn spread(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    [0, values.len() / 2, values.len() - 1].map(|at| values[at])
}

fn main() {
    println!(
        "| Family | Machines | States | `quick`, median | `normal`, median | `normal`, worst | Median ms | Worst ms |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (family, cases) in families() {
        let run = |case: &Case, effort| {
            let began = Instant::now();
            let regex = case.machine.regex(Syntax::Textbook, effort);
            let time = began.elapsed().as_secs_f64() * 1e3;
            (regex.map_or(f64::INFINITY, |regex| symbols(&regex) / symbols(&case.pattern)), time)
        };
        let runs: Vec<(f64, f64)> = cases.iter().map(|case| run(case, Effort::Normal)).collect();
        let [fewest, _, most] = spread(cases.iter().map(|case| case.states as f64));
        let [_, quick, _] = spread(cases.iter().map(|case| run(case, Effort::Quick).0));
        let [_, median, worst] = spread(runs.iter().map(|run| run.0));
        let [_, median_time, worst_time] = spread(runs.iter().map(|run| run.1));
        let quick = if quick.is_finite() { format!("{quick:.0}") } else { "too long".to_owned() };
        println!(
            "| {family} | {} | {fewest} to {most} | {quick} | {median:.2} | {worst:.2} | {median_time:.0} | {worst_time:.0} |",
            cases.len()
        );
        assert!(median <= 1.0, "{family}: the target is missed");
    }
}
