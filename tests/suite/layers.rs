//! Each layer of the source uses only those before it, as `docs/architecture.md` and `docs/search.md` say.

use std::path::{Path, PathBuf};

use regex::Regex;

use crate::support::root;

const CRATE: &str = "limits memo signs alphabet wording regex automaton to_regex steps picture present syntax formats document ide lsp api cli fuzzing";
const SEARCH: &str = "model context check eliminate find_nfa rewrite pipeline";

fn sources(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        return std::fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect();
    }
    let is_test = path.strip_prefix(root()).unwrap().iter().any(|part| {
        let part = part.to_str().unwrap();
        part.starts_with("test") || part.ends_with("_tests.rs")
    });
    if is_test { Vec::new() } else { vec![path.to_owned()] }
}

/// The code of a layer's files, without their comments and their own tests.
fn code(folder: &str, layer: &str) -> Vec<(PathBuf, String)> {
    let path = root().join(folder).join(layer);
    let read = |file: PathBuf| {
        let text = std::fs::read_to_string(&file).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        (file, lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))
    };
    sources(&if path.is_dir() { path } else { path.with_extension("rs") }).into_iter().map(read).collect()
}

fn assert_ordered(folder: &str, layers: &str, prefix: &str) {
    let (layers, mut uses) = (Vec::from_iter(layers.split(' ')), 0);
    let path = Regex::new(&format!(r"(?:{prefix}|super::super)::(\w+)")).unwrap();
    for (rank, layer) in layers.iter().enumerate() {
        for (file, text) in code(folder, layer) {
            for found in path.captures_iter(&text) {
                assert!(!layers[rank + 1..].contains(&&found[1]), "{file:?} uses {}", &found[0]);
                uses += 1;
            }
        }
    }
    assert!(uses > 50);
    for entry in std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path()) {
        assert!(!entry.is_dir() || layers.iter().any(|layer| entry.ends_with(layer)), "{entry:?} has no place");
    }
}

#[test]
fn no_layer_uses_a_later_one() {
    assert_ordered("src", CRATE, "crate");
    assert_ordered("src/to_regex/shortest", SEARCH, "shortest");
}

/// The layers below these only choose between equal answers by their constants.
const ABOVE_THE_SEARCH: &str = "picture present syntax formats document ide lsp api cli";

fn assert_absent(layers: &str, pattern: &str) {
    let pattern = Regex::new(pattern).unwrap();
    for (file, text) in layers.split(' ').flat_map(|layer| code("src", layer)) {
        assert_eq!(pattern.find(&text).map(|found| found.as_str()), None, "{file:?}");
    }
}

#[test]
fn every_limit_that_a_user_can_meet_is_in_one_file() {
    assert_absent(&format!("alphabet wording automaton {ABOVE_THE_SEARCH}"), r"const MAX_\w+");
}

#[test]
fn no_code_looks_into_a_message() {
    let looks = r"\b(message|remark|title|reason|notice|explanation)\s*(\.(contains|starts_with|ends_with|find|split\w*|strip_\w+)\(|[=!]=)";
    assert_absent(ABOVE_THE_SEARCH, looks);
}

#[test]
fn readers_have_one_meaning_of_a_blank() {
    assert_absent("formats document", r"\.trim(_start)?\(\)|whitespace");
}

#[test]
fn only_the_command_line_knows_its_flags() {
    assert_absent(&CRATE.replace(" cli", "").replace("limits ", ""), r#"clap|[" ]--[a-z]{1,}\b"#);
    // A refusal for length names the command that avoids it, wherever it is shown.
    let limits = &code("src", "limits")[0].1;
    assert_eq!(Vec::from_iter(limits.split("--").skip(1).map(|rest| &rest[..6])), ["parts`"]);
    assert!(!limits.contains("clap"));
}
