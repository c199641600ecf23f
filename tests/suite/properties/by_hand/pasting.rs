//! `--format claims` pastes back and holds.

use super::Sheet;
use crate::support::model::Model;
use crate::support::{AWKWARD, dfa, example, ok};

const COMMANDS: [&[&str]; 5] = [
    &["regex", "--method", "eliminate"],
    &["regex", "--method", "arden"],
    &["regex", "--method", "arden", "--convention", "to", "--syntax", "sipser"],
    &["convert", "--to", "deterministic"],
    &["convert", "--to", "minimal"],
];

/// Each command's lines go below those of the one before, so they must also hold together. Gives how many ran.
fn assert_all_hold(machine: &str) -> usize {
    let (mut sheet, mut ran) = (Sheet { text: format!("{machine}\n") }, 0);
    for command in COMMANDS {
        let printed = dfa(&[command, &["-", "--steps", "--format", "claims"]].concat(), &sheet.text);
        if printed.status == 2 {
            assert!(printed.err.contains("`gnfa`") || printed.err.contains("no language"), "{}", printed.err);
            continue;
        }
        assert_eq!(printed.status, 0, "{}", printed.err);
        sheet.text += &printed.out;
        assert_eq!(sheet.findings(), [], "{}", sheet.text);
        ran += 1;
    }
    let formatted = Sheet { text: ok(&["convert", "-"], &sheet.text) };
    assert_eq!(formatted.findings(), [], "{}", formatted.text);
    ran
}

#[test]
fn on_random_machines() {
    for seed in 0..45 {
        let model = Model::random(seed, 4);
        assert_eq!(assert_all_hold(&model.text()), if model.kind == "gnfa" { 3 } else { 5 });
    }
}

#[test]
fn whatever_the_states_and_symbols_are_called() {
    let ring = |names: &[&str], symbols: &str| {
        let arrow =
            |at: usize| format!("{0} -> {1}: {symbols}\n{0} -> {0}: z\n", names[at], names[(at + 1) % names.len()]);
        format!(
            "start: {}\naccept: {}, {}\n{}",
            names[0],
            names[0],
            names[1],
            String::from_iter((0..names.len()).map(arrow))
        )
    };
    let machines = [
        AWKWARD.to_owned(),
        example("decimal-number.dfa"),
        example("turnstile.dfa"),
        ring(&["a", "b", "ab"], "a, b"),
        ring(&["0", "1", "2"], "0, 1"),
        ring(&["q1", "q10", "q11"], "0, 1"),
        ring(&["s", "f", "L", "M"], "a"),
        ring(&["start", "remove", "classes", "closure", "yes"], "a"),
        ring(&["from", "to", "r121", "E", "δ"], "a"),
        "alphabet: from, to, z\n".to_owned() + &ring(&["0", "start", "to"], "from, to"),
        "X = aX + bY\nY = bY + ε\n".to_owned(),
        ring(&["R", "r", "F", "Q", "U", "e"], "a"),
        "alphabet: Σ\n".to_owned() + &ring(&["idle", "busy", "x"], "[a-y]"),
        "kind: gnfa\nstart: on\naccept: on, no\non -> on: to(on)* from\non -> no: to\nno -> on: n\n".to_owned(),
        "alphabet: a\nstart: p\naccept: p\n".to_owned(),
        "kind: moore\nstart: p\naccept: p\noutputs: p/0, q/0, r/1\np -> q: a\nq -> r: a\nr -> p: b\n".to_owned(),
    ];
    for machine in machines {
        assert!(assert_all_hold(&machine) >= 2, "{machine}");
    }
}

#[test]
fn elimination_goes_on_from_the_files_own() {
    let begun = "start: p\naccept: q\np -> q: a\nq -> p: b\nremove: p\nq -> q: ba\nbegin -> q: a\n";
    let rest = ok(&["regex", "-", "--steps", "--format", "claims"], begun);
    assert!(!rest.contains("remove: p") && rest.contains("remove: q\nbegin -> f: "), "{rest}");
    assert_eq!(ok(&["check", "-"], format!("{begun}{rest}")), "");
}

#[test]
fn what_cannot_be_claims_is_refused() {
    let refused: [(&[&str], &str); 7] = [
        (&["regex", "-", "--method", "kleene", "--steps", "--format", "claims"], "is for the --steps of"),
        (&["convert", "-", "--to", "reverse", "--steps", "--format", "claims"], "is for the --steps of"),
        (&["convert", "-", "--format", "claims"], "is for the --steps of"),
        (&["regex", "-", "--steps", "--format", "claims", "--end", "r1"], "no --start, --end or --output"),
        (&["regex", "-", "--steps", "--format", "claims", "--syntax", "pcre"], "textbook or sipser"),
        (&["regex", "-e", "a*", "--steps", "--format", "claims"], "only a regex"),
        (&["regex", "-", "--convention", "to"], "is for --method arden"),
    ];
    for (args, reason) in refused {
        let ran = dfa(args, example("multiples-of-three.dfa"));
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(reason), "{args:?}: {ran:?}");
    }
}

#[test]
fn no_answer_leaves_out_a_transition_in_silence() {
    let text = "start: p\naccept: q\np -> q: a\nremove: q\np -> f: a\np -> p: b\n";
    let ran = dfa(&["regex", "-"], text);
    assert_eq!((ran.status, &*ran.out), (0, "a\n"));
    assert!(ran.err.contains("line 6 of - is below `remove:`") && !ran.err.contains("line 5"), "{}", ran.err);
}
