//! `cargo bench --bench peers`: the size of our regexes and the time they take, beside three other converters.

mod cases;
#[allow(dead_code)]
#[path = "../../tests/suite/support/machines.rs"]
mod machines;
mod plot;
#[allow(dead_code)]
#[path = "../../tests/suite/support/workload.rs"]
mod workload;

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use dfa_lsp::{Effort, Machine, Syntax};
use serde::Deserialize;

const PYTHON_PEERS: [&str; 2] = ["FAdo==2.2.0", "automata-lib==9.2.0"];
const ROUNDS: usize = 5;
const NODE_PEER: &str = "refa@0.12.1";

/// One method's symbols and milliseconds on each machine.
#[derive(Deserialize)]
struct Results {
    name: String,
    runs: Vec<(f64, f64)>,
}

impl Results {
    fn total_time(&self) -> f64 {
        self.runs.iter().map(|run| run.1).sum()
    }
}

fn output(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn peers(root: &Path, cases: &[cases::Case]) -> Vec<Results> {
    let home = root.join(".cache/peers");
    let (python, input) = (home.join("python"), home.join("machines.json"));
    if !python.exists() {
        output(
            Command::new("python3")
                .args(["-m", "pip", "install", "--upgrade", "--target"])
                .arg(&python)
                .args(PYTHON_PEERS),
        );
    }
    if !home.join("node_modules/refa").exists() {
        output(Command::new("npm").args(["install", "--ignore-scripts", "--prefix"]).arg(&home).arg(NODE_PEER));
    }
    std::fs::write(&input, serde_json::to_vec(cases).unwrap()).unwrap();
    let scripts = root.join("benches/peers");
    let reports = [
        output(
            Command::new("python3")
                .arg(scripts.join("python_peers.py"))
                .arg(&input)
                .env("PYTHONPATH", python)
                .env("PYTHONHASHSEED", "0"),
        ),
        output(Command::new("node").arg(scripts.join("refa.mjs")).arg(&input)),
    ];
    reports.iter().flat_map(|report| serde_json::from_slice::<Vec<Results>>(report).unwrap()).collect()
}

fn ours(name: &str, effort: Effort, cases: &[cases::Case]) -> Results {
    let run = |case: &cases::Case| {
        let (machine, began) = (Machine::parse(&case.text).unwrap(), Instant::now());
        let regex = machine.regex(Syntax::Textbook, effort).unwrap();
        (began.elapsed().as_secs_f64() * 1e3, regex)
    };
    let runs = cases.iter().map(run).map(|(time, regex)| (workload::size(&regex) as f64, time));
    Results { name: format!("dfa, `{name}`"), runs: runs.collect() }
}

fn with_median_times(mut rounds: Vec<Vec<Results>>) -> Vec<Results> {
    let mut methods = rounds.pop().unwrap();
    for (method, results) in methods.iter_mut().enumerate() {
        for (case, run) in results.runs.iter_mut().enumerate() {
            let mut times: Vec<f64> = rounds.iter().map(|round| round[method].runs[case].1).chain([run.1]).collect();
            times.sort_by(f64::total_cmp);
            run.1 = times[ROUNDS / 2];
        }
    }
    methods
}

fn main() {
    let (root, cases) = (Path::new(env!("CARGO_MANIFEST_DIR")), cases::cases());
    // The methods take turns, so that a slow spell of the computer falls on them all.
    let round = |_| {
        peers(root, &cases)
            .into_iter()
            .chain([ours("quick", Effort::Quick, &cases), ours("normal", Effort::Normal, &cases)])
            .collect()
    };
    let mut peers = with_median_times((0..ROUNDS).map(round).collect());
    let ours: Vec<Results> = peers.split_off(3).into_iter().chain([ours("deep", Effort::Deep, &cases)]).collect();
    let best: Vec<f64> =
        (0..cases.len()).map(|at| peers.iter().map(|peer| peer.runs[at].0).fold(f64::INFINITY, f64::min)).collect();

    println!("{} machines\n", cases.len());
    println!(
        "| Method | Size, against the best peer | Longer than the best peer | Total ms | Median ms | Worst ms |\n|---|--:|--:|--:|--:|--:|"
    );
    for results in peers.iter().chain(&ours) {
        let ratios: Vec<f64> = results.runs.iter().zip(&best).map(|(run, best)| run.0 / best).collect();
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let mut times: Vec<f64> = results.runs.iter().map(|run| run.1).collect();
        times.sort_by(f64::total_cmp);
        let (longer, median, worst) =
            (ratios.iter().filter(|&&ratio| ratio > 1.0).count(), times[times.len() / 2], times[times.len() - 1]);
        println!(
            "| {} | {mean:.2} | {longer} | {:.0} | {median:.2} | {worst:.1} |",
            results.name,
            results.total_time()
        );
    }
    let points: Vec<_> =
        cases.iter().zip(&best).zip(&ours[1].runs).map(|((case, &best), run)| (case.family, best, run.0)).collect();
    std::fs::write(root.join("docs/images/sizes.svg"), plot::scatter(&points)).unwrap();

    let (quick, normal) = (ours[0].total_time() / peers[0].total_time(), ours[1].total_time() / peers[2].total_time());
    println!(
        "\n`quick` takes {quick:.3} of FAdo's time (target: at most 0.1), and `normal` {normal:.2} of refa's (target: below 1; aim: 0.35)."
    );
    assert!(quick <= 0.1 && normal < 1.0, "a speed target is missed");
}
