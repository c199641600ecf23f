//! `cargo bench --bench methods`: how much longer the answers get when each method of the search is switched off.

#[allow(dead_code)]
#[path = "../tests/suite/support/machines.rs"]
mod machines;
#[allow(dead_code)]
#[path = "../tests/suite/support/workload.rs"]
mod workload;

use std::process::Command;

const METHODS: [&str; 8] = [
    "pivots",
    "universal",
    "local-search",
    "grid-cover",
    "anneal-nfa",
    "decompose",
    "anneal-pattern",
    "counted-repeats",
];
/// Patterns of the kind that engineers write.
const PATTERNS: [&str; 11] = [
    "([0-9]^+(y^+ + z))^+z",
    "(a^+(b^+c)^+)^+",
    "((a^+b)^+c^+)^+d",
    "(a^+b?){2,4}",
    "([0-9]{1,3}p){3}[0-9]{1,3}",
    "([a-f]^+d){1,5}[a-f]{2,3}",
    "m?(0|[1-9][0-9]*)(p[0-9]^+)?(em?[0-9]^+)?",
    "([0-9a-f]{2}x){5}[0-9a-f]{2}",
    "[a-f]^+(d[a-f]^+)*t([a-f]^+d)^+[a-f]{2,}",
    "sx([a-c]|s|x^+[a-c])*x^+s",
    "(a?b^+c){3,6}",
];
/// The size of an answer that is refused as too long.
const REFUSED: f64 = 1e7;

struct Set {
    name: &'static str,
    machines: Vec<String>,
    syntax: &'static str,
}

fn size(text: &str, args: &[&str]) -> f64 {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_dfa")).arg("regex").arg(file.path()).args(args).output().unwrap();
    let regex = String::from_utf8(output.stdout).unwrap();
    match regex.trim() {
        "" => REFUSED,
        regex if args.contains(&"pcre") => regex.len() as f64,
        regex => workload::size(regex) as f64,
    }
}

fn table(sets: &[Set]) {
    let sizes = |set: &Set, extra: &[&str]| -> Vec<f64> {
        let args = [&["--syntax", set.syntax], extra].concat();
        set.machines.iter().map(|text| size(text, &args)).collect()
    };
    let with_all: Vec<Vec<f64>> = sets.iter().map(|set| sizes(set, &[])).collect();
    let names: Vec<&str> = sets.iter().map(|set| set.name).collect();
    println!("| Without | {} |\n|---|{}", names.join(" | "), "--:|".repeat(sets.len()));
    for method in METHODS {
        print!("| `{method}` |");
        for (set, with_all) in sets.iter().zip(&with_all) {
            let ratios: Vec<f64> =
                sizes(set, &["--without", method]).iter().zip(with_all).map(|(a, b)| a / b).collect();
            let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
            print!(" {mean:.3} ({:.2}) |", ratios.iter().copied().fold(1.0, f64::max));
        }
        println!();
    }
    println!();
}

fn main() {
    let small: Vec<String> = workload::small().into_iter().map(|(_, text)| text).collect();
    let large = workload::large().into_iter().flat_map(|(_, cases)| cases).map(|case| case.text).step_by(2).collect();
    let patterns = small.iter().step_by(3).cloned().chain(PATTERNS.map(workload::of_regex)).collect();
    let sets = [
        Set { name: "Small machines", machines: small, syntax: "textbook" },
        Set { name: "Large machines", machines: large, syntax: "textbook" },
        Set { name: "Engine patterns", machines: patterns, syntax: "pcre" },
    ];
    table(&sets);
}
