//! A regex in parts, against the machine's definition once its names are written out.

use std::collections::HashMap;

use fastrand::Rng;
use regex::{Captures, Regex};

use crate::support::model::{Model, assert_language, textbook, words};
use crate::support::{Scratch, dfa, machines, ok, workload};

/// The last line's expression with each name replaced by its definition.
fn written_out(parts: &str) -> String {
    let (name, mut values, mut last) = (Regex::new("[A-Z][0-9]*").unwrap(), HashMap::new(), String::new());
    for line in parts.lines() {
        let (head, body) = line.split_once(['=', ':']).unwrap();
        last = name.replace_all(body, |used: &Captures<'_>| format!("({})", values[&used[0]])).into_owned();
        values.insert(head.trim_start_matches("let ").trim(), last.clone());
    }
    last
}

/// Over a and b, with one transition a line.
fn accepts(machine: &str, word: &str) -> bool {
    let value = |key: &str| machine.lines().find_map(|line| line.strip_prefix(key)).unwrap();
    let step = |state: &str, symbol: char| {
        let mut targets = machine.lines().filter_map(|line| line.strip_prefix(&format!("{state} -> ")));
        targets.find_map(|rest| rest.split_once(':').filter(|(_, label)| label.contains(symbol))).unwrap().0
    };
    let end = word.chars().fold(value("start: "), step);
    value("accept: ").split(", ").any(|state| state == end)
}

#[test]
fn the_parts_written_out_are_the_machine_s_language() {
    for seed in 0..40 {
        let model = Model::random(seed, 9);
        let parts = ok(&["regex", "-", "--parts"], model.text());
        assert_language(&textbook(&written_out(&parts)), |word| model.accepts(word), &parts);
    }
    for seed in 0..12 {
        let machine = machines::random(10 + seed as usize, "ab", seed);
        let parts = ok(&["regex", "-", "--parts"], &machine);
        assert_language(&textbook(&written_out(&parts)), |word| accepts(&machine, word), &parts);
    }
}

#[test]
fn every_name_pays_and_long_regexes_are_halved() {
    let (mut logs, item) = (Vec::new(), Regex::new("[A-Z][0-9]*").unwrap());
    for (_, machine) in workload::small() {
        let (whole, parts) = (ok(&["regex", "-"], &machine), ok(&["regex", "-", "--parts"], &machine));
        assert!(workload::size_in_parts(&parts) <= workload::size(&whole), "{parts}");
        for (name, body) in parts.lines().filter_map(|line| line.strip_prefix("let ")?.split_once(" = ")) {
            let uses = item.find_iter(&parts).filter(|found| found.as_str() == name).count() - 1;
            let size = workload::size_in_parts(&format!("regex: {body}"));
            assert!(size + uses + 1 < size * uses, "{name} in {parts}");
        }
        if whole.chars().count() >= 100 {
            logs.push((workload::size_in_parts(&parts) as f64 / workload::size(&whole) as f64).ln());
        }
    }
    assert!(logs.len() > 10 && (logs.iter().sum::<f64>() / logs.len() as f64).exp() < 0.55);
}

#[test]
fn the_parts_paste_back_and_hold_in_each_syntax_and_alphabet() {
    let machine = machines::random(24, "ab", 3);
    let over = |alphabet: &str, a: &str, b: &str| {
        let relabel = |line: &str| match line.split_once(": ") {
            Some((arrow, label)) if arrow.contains("->") => {
                format!("{arrow}: {}\n", label.replace('a', "\0").replace('b', b).replace('\0', a))
            }
            _ => format!("{line}\n"),
        };
        format!("{alphabet}\n{}", machine.lines().map(relabel).collect::<String>())
    };
    let texts = [
        over("", "0", "1"),
        over("", "P", "1"),
        over("let P1 = 0\nlet A = 1", "P1", "A"),
        over("alphabet: open, P1", "open", "P1"),
        over("alphabet: Σ", "[P1-9]", "[^P1-9]"),
        over("", "\"+\"", "\"é\""),
        machine.replace('q', "P"),
    ];
    for text in texts {
        for flags in [&["--syntax", "textbook"], &["--syntax", "sipser"], &["--syntax", "latex"]] {
            let parts = ok(&[&["regex", "-", "--parts"], &flags[..]].concat(), &text);
            assert!(parts.starts_with("let ") && parts.lines().last().unwrap().starts_with("regex: "), "{parts}");
            let found = dfa_lsp::check(&format!("{text}\n{parts}"));
            assert!(found.iter().all(|found| found.code == "equivalent-states"), "{found:?}\n{text}{parts}");
        }
    }
    for ends in [&["--start", "q3"][..], &["--end", "q5"], &["--start", "q3", "--end", "q5"]] {
        ok(&["check", "-"], format!("{machine}\n{}", ok(&[&["regex", "-", "--parts"], ends].concat(), &machine)));
    }
}

#[test]
fn a_hundred_states_are_checked_part_by_part() {
    let (machine, files) = (machines::random(100, "ab", 1), Scratch::new());
    let refusal = dfa(&["regex", "-"], &machine);
    assert!(refusal.status == 2 && refusal.err.contains("--parts"), "{}", refusal.err);
    let parts = ok(&["regex", "-", "--parts"], &machine);
    let verdicts = |parts: &str| {
        let found = dfa_lsp::check(&format!("{machine}\n{parts}"));
        Vec::from_iter(found.into_iter().filter(|found| found.code != "equivalent-states"))
    };
    assert_eq!(verdicts(&parts), []);
    ok(&["equiv", "-", &files.write("parts.dfa", &parts)], &machine);

    let (symbols, mut rng) = (Vec::from_iter(parts.match_indices('b')), Rng::with_seed(1));
    for _ in 0..4 {
        let (at, _) = *rng.choice(&symbols).unwrap();
        let found = verdicts(&format!("{}a{}", &parts[..at], &parts[at + 1..]));
        assert_eq!(Vec::from_iter(found.iter().map(|found| found.code)), ["false-claim"]);
        let word = found[0].message.split('"').nth(1).unwrap();
        assert_eq!(accepts(&machine, word), found[0].message.contains("is missing"), "{}", found[0].message);
    }
}

#[test]
fn a_wrong_part_with_no_small_dfa_still_gives_the_first_wrong_word() {
    // Its DFA has 2^30 states, and written out it is too long for any budget.
    let doubling: String = (1..=40).map(|n| format!("let P{n} = P{0} + P{0} P{0}\n", n - 1)).collect();
    let machine = "start: p\naccept: p\np -> p: a, b\n";
    let text = format!("{machine}let P0 = (a+b)*a(a+b){{30}}\n{doubling}regex: ε + a(a+b)* + bb* + P40");
    let first = words(3).into_iter().find(|word| word.starts_with('b') && word.contains('a')).unwrap();
    let found = dfa_lsp::check(&text);
    assert!(found[0].message.contains(&format!("\"{first}\" is missing")), "{found:?}");
}
