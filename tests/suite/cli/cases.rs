//! Foreign files as people write them. Each case in `tests/fixtures/imports` is a title, a file, and what becomes of it.

use expect_test::expect_file;
use serde_json::Value;

use crate::support::{dfa, files_in};

/// The machine on one line, and then each error and warning.
fn outcome(text: &str) -> String {
    let converted = dfa(&["convert", "-"], text).out;
    let machine = Vec::from_iter(converted.lines().filter(|line| !line.is_empty())).join("; ");
    let machine = Vec::from_iter(machine.split_whitespace()).join(" ");
    let records: Vec<Value> = serde_json::from_str(&dfa(&["check", "--json", "-"], text).out).unwrap();
    let problems =
        records.iter().filter(|found| found["severity"] == "error" || found["severity"] == "warning").map(|found| {
            let message = found["message"].as_str().unwrap().split("; a .dfa file has").next().unwrap();
            format!("line {}, {}: {message}", found["line"], found["code"].as_str().unwrap())
        });
    [machine].into_iter().chain(problems).filter(|line| !line.is_empty()).map(|line| line + "\n").collect()
}

#[test]
fn each_file_is_read_whole_or_reported_whatever_its_line_ends() {
    for path in files_in("tests/fixtures/imports") {
        let mut recorded = String::new();
        for case in std::fs::read_to_string(&path).unwrap().split("===== ").skip(1) {
            let (title, rest) = case.split_once('\n').unwrap();
            let text = rest.split("----- gives\n").next().unwrap();
            let outcome = outcome(text);
            if title != "Line ends as labels" {
                assert_eq!(self::outcome(&format!("\u{feff}{}", text.replace('\n', "\r\n"))), outcome, "{title}");
            }
            recorded += &format!("===== {title}\n{text}----- gives\n{outcome}\n");
        }
        expect_file![path].assert_eq(&recorded);
    }
}
