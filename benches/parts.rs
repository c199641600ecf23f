//! `cargo bench --bench parts`: how much naming its parts saves a regex, and how large a machine can have one checked.

#[path = "../tests/suite/support/machines.rs"]
#[allow(dead_code)]
mod machines;
#[path = "../tests/suite/support/workload.rs"]
#[allow(dead_code)]
mod workload;

use std::process::Command;
use std::time::Instant;

fn regex(machine: &str, flags: &[&str]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, machine).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_dfa")).arg("regex").arg(file.path()).args(flags).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn main() {
    let mut logs = Vec::new();
    for (_, machine) in workload::small() {
        let whole = regex(&machine, &[]);
        if whole.trim_end().chars().count() >= 100 {
            let in_parts = workload::size_in_parts(&regex(&machine, &["--parts"]));
            logs.push((in_parts as f64 / workload::size(&whole) as f64).ln());
        }
    }
    let ratio = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
    println!("On {} long regexes, parts are {ratio:.2} times the size.\n", logs.len());

    println!("| States | Size in parts | Checked | Checking, ms |\n|--:|--:|---|--:|");
    for len in [30, 100, 150, 200, 300] {
        let machine = machines::random(len, "ab", 1);
        let (parts, start) = (regex(&machine, &["--parts"]), Instant::now());
        let found = dfa_lsp::check(&format!("{machine}\n{parts}"));
        let (time, has) = (start.elapsed().as_millis(), |code| found.iter().any(|found| found.code == code));
        let is_checked = !has("undecided-claim");
        println!(
            "| {len} | {} | {} | {time} |",
            workload::size_in_parts(&parts),
            if is_checked { "yes" } else { "no" }
        );
        assert!(!has("false-claim") && (is_checked || len > 100));
    }
}
