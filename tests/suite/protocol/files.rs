//! What goes in and out: exports, encodings, and a regex that is typed into a box.

use serde_json::{Value, json};

use super::{MACHINE, plain};
use crate::support::client::URI;
use crate::support::{ok, root};

fn export(text: &str, format: &str) -> Value {
    plain(text).request("dfa/export", json!({"uri": URI, "format": format}))
}

#[test]
fn an_export_is_what_the_command_line_writes_and_says_what_it_left_out() {
    let jflap = std::fs::read_to_string(root().join("tests/fixtures/foreign/seven.jff")).unwrap();
    assert_eq!(export(&jflap, "dfa")["text"].as_str().unwrap().trim_end(), ok(&["convert", "-"], &jflap));
    let dot = export(&format!("# mine\n{MACHINE}yes: 1\nno: 0\n"), "dot");
    assert_eq!(
        dot["notes"],
        json!(["only the machine is written in this format, without the file's 1 comment and 2 claims"])
    );
    assert_eq!(export(MACHINE, "dot")["notes"], json!([]));
    assert_eq!(export("start:  p\np ->", "dfa"), json!({"text": "start:  p\np ->", "notes": []}));
    let doubtful = export(&jflap.replacen("<read>b<", "<read>0-9<", 1), "dfa");
    assert!(doubtful["notes"][0].as_str().unwrap().contains("`0-9`"), "{doubtful}");
}

#[test]
fn a_refusal_quotes_the_error() {
    let mut client = plain(&format!("{MACHINE}odd -> odd 2"));
    let id = client.ask("dfa/regex", json!({"uri": URI, "syntax": "pcre"}));
    assert!(client.response(id)["error"]["message"].as_str().unwrap().contains("line 7: "));
}

#[test]
fn a_guessed_encoding_is_reported() {
    let mut client = plain("");
    assert_eq!(client.request("dfa/decode", json!({"bytes": "é".as_bytes()})), json!({"text": "é", "warning": null}));
    let guessed = client.request("dfa/decode", json!({"bytes": b"#\n# \xe9"}));
    assert!(guessed["warning"].as_str().unwrap().starts_with("line 2: this file is not UTF-8"), "{guessed}");
}

#[test]
fn a_typed_regex_is_guessed_to_be_a_pattern_only_if_it_reads_better_as_one() {
    let mut client = plain("");
    for (text, dialect, file) in [
        ("(a+b)*abb", "textbook", "regex: (a+b)*abb\n"),
        ("[a-z]+[0-9]", "pattern", "regex: /[a-z]+[0-9]/\n"),
        (r"\d+", "pattern", "regex: /\\d+/\n"),
        ("a#b", "pattern", "regex: /a#b/\n"),
        (r"\d/\d\/[/]", "pattern", "regex: /\\d\\/\\d\\/[\\/]/\n"),
        ("/ab+/i", "pattern", "regex: /ab+/i\n"),
    ] {
        let reading = client.request("dfa/readRegex", json!({"text": text}));
        assert_eq!(reading, json!({"dialect": dialect, "file": file, "problem": null}), "{text}");
    }
    for (text, is_read, problem) in
        [("a#b", false, "comment"), ("[a-z]+[0-9]", true, "union"), ("/a/", false, "slashes")]
    {
        let reading = client.request("dfa/readRegex", json!({"text": text, "dialect": "textbook"}));
        assert!(
            reading["file"].is_string() == is_read && reading["problem"].as_str().unwrap().contains(problem),
            "{reading}"
        );
    }
}

#[test]
fn a_lone_regex_line_warns_as_simplify_does() {
    for (regex, advice) in
        [("[a-z]+[0-9]", "`+` is union here"), (r"\d+", "between slashes"), ("a#b", "starts a comment")]
    {
        let found = plain(&format!("regex: {regex}\n")).diagnostics();
        assert!(found.iter().any(|found| found["message"].as_str().unwrap().contains(advice)), "{found:?}");
    }
    assert_eq!(plain("regex: a  # b\n").diagnostics(), Vec::<Value>::new());
    assert_eq!(
        plain("start: p\naccept: q\np -> q: [0-9], x\nregex: [0-9]+x\n")
            .diagnostics()
            .iter()
            .filter(|found| found["code"] == "engine-habit")
            .count(),
        0
    );
}
