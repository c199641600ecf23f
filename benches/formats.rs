//! `cargo bench --bench formats`: our pattern for the minimal DFA of each everyday format, beside a person's and refa's.

#[path = "../tests/suite/support/formats.rs"]
mod formats;

use std::path::Path;
use std::process::Command;

use dfa_lsp::{Effort, Machine, Syntax};

fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let home = root.join(".cache/peers");
    if !home.join("node_modules/refa").exists() {
        printed(Command::new("npm").args(["install", "--ignore-scripts", "--prefix"]).arg(&home).arg("refa@0.12.1"));
    }
    let mut node = Command::new("node");
    node.arg(root.join("benches/peers/refa-patterns.mjs"))
        .arg(&home)
        .arg(serde_json::to_string(&formats::EVERYDAY).unwrap());
    let refa: Vec<f64> = serde_json::from_str(&printed(&mut node)).unwrap();

    println!("| Format | Written | dfa | refa | Ours |\n|---|--:|--:|--:|---|");
    let mut logs = [0.0; 2];
    for ((name, written), refa) in formats::EVERYDAY.into_iter().zip(refa) {
        let text = printed(Command::new(env!("CARGO_BIN_EXE_dfa")).args(["from-regex", "--from", "pcre", written]));
        let ours = Machine::parse(&text).unwrap().regex(Syntax::Pcre, Effort::Normal).unwrap();
        println!("| {name} | {} | {} | {refa} | `{ours}` |", written.len(), ours.len());
        logs[0] += (ours.len() as f64 / written.len() as f64).ln();
        logs[1] += (ours.len() as f64 / refa).ln();
    }
    let [to_written, to_refa] = logs.map(|sum| (sum / formats::EVERYDAY.len() as f64).exp());
    println!("\nOurs are {to_written:.2} times as long as the written ones, and {to_refa:.2} times as long as refa's.");

    let (file, mut logs) = (tempfile::NamedTempFile::new().unwrap(), [0.0; 2]);
    let dfa = || Command::new(env!("CARGO_BIN_EXE_dfa"));
    for (_, pattern) in formats::IN_ANY_CASE {
        let written = format!("/{pattern}/i");
        std::fs::write(&file, printed(dfa().args(["from-regex", &written]))).unwrap();
        let length = |flag| printed(dfa().arg("regex").arg(file.path()).arg(flag)).trim_end().len() as f64;
        logs[0] += (length("--literal") / written.len() as f64).ln();
        logs[1] += (length("--syntax=pcre") / pattern.len() as f64).ln();
    }
    let [literal, plain] = logs.map(|sum| (sum / formats::IN_ANY_CASE.len() as f64).exp());
    println!("Where case does not matter, ours are {literal:.2} times as long with --literal, and {plain:.2} without.");
}
