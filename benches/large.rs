//! `cargo bench --bench large`: how near our regexes come to the pattern that a large DFA was built from.

#[allow(dead_code)]
#[path = "../tests/suite/support/machines.rs"]
mod machines;
#[allow(dead_code)]
#[path = "../tests/suite/support/workload.rs"]
mod workload;

use std::time::Instant;

use dfa_lsp::{Effort, Machine, Syntax};
use workload::{Large, size};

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
    for (family, cases) in workload::large() {
        let run = |case: &Large, effort| {
            let (machine, began) = (Machine::parse(&case.text).unwrap(), Instant::now());
            let regex = machine.regex(Syntax::Textbook, effort);
            let time = began.elapsed().as_secs_f64() * 1e3;
            (regex.map_or(f64::INFINITY, |regex| size(&regex) as f64 / size(&case.pattern) as f64), time)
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
