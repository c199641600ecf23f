use expect_test::{Expect, expect};

use super::{THREE_STATES, at_cursor, three_states};
use crate::ide::actions::{Action, Effect, actions, perform, search_deeply};
use crate::ide::{Analysis, Settings};
use crate::limits::{Budget, Cancel};
use crate::syntax::{Span, apply};

fn offered(analysis: &Analysis, offset: usize) -> Vec<Action> {
    actions(analysis, &analysis.document.all_diagnostics(), Span::at(offset), Settings::default(), &Cancel::default())
}

pub fn titles(fixture: &str) -> Vec<String> {
    let (analysis, offset) = at_cursor(fixture);
    offered(&analysis, offset).into_iter().map(|action| action.title).collect()
}

/// The text after the action, which must have no errors, and then any notice.
pub fn applied(fixture: &str, title: &str) -> String {
    let (analysis, offset) = at_cursor(fixture);
    let action = offered(&analysis, offset).into_iter().find(|action| action.title.starts_with(title));
    let done = match action.map(|action| action.effect) {
        Some(Effect::Job(job)) => perform(&analysis, &job, Settings::default(), &Budget::default()).unwrap(),
        Some(Effect::Choose(choices)) => {
            perform(&analysis, &choices[0].1, Settings::default(), &Budget::default()).unwrap()
        }
        Some(Effect::SearchDeeply) => {
            search_deeply(&analysis, Settings::default(), &Cancel::default(), &|_| {}).unwrap()
        }
        _ => panic!("{title} is not in {:?}", titles(fixture)),
    };
    let text = apply(&analysis.document.text, &done.edits);
    // The machine that an answer begins from is not meant to be right.
    assert!(
        title == "Begin with one state"
            || crate::check(&text)
                .iter()
                .all(|found| found.severity != crate::Severity::Error && found.code != "undecided-claim"),
        "{text}"
    );
    text + &done.notice.map_or(String::new(), |notice| format!("NOTICE {notice}\n"))
}

fn check(fixture: &str, title: &str, expected: Expect) {
    expected.assert_eq(&applied(fixture, title).replace(THREE_STATES, "…\n"));
}

#[test]
fn each_file_opens_with_a_true_before_and_after() {
    let opening = regex::Regex::new(r"(?s)\A\*\*(.*?)\*\*.*?```text\n(.*?)```\n```text\n(.*?)```").unwrap();
    let mut without = Vec::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/ide/actions")).unwrap().map(Result::unwrap)
    {
        let source = std::fs::read_to_string(file.path()).unwrap();
        let comment: String = source
            .lines()
            .map_while(|line| line.strip_prefix("//!"))
            .map(|line| format!("{}\n", line.get(1..).unwrap_or("")))
            .collect();
        let Some((_, [title, before, after])) = opening.captures(&comment).map(|found| found.extract()) else {
            without.push(file.file_name());
            continue;
        };
        assert_eq!(
            applied(before, &title.replace('\\', "")).split("NOTICE").next().unwrap().trim(),
            after.trim(),
            "{title}"
        );
    }
    without.sort();
    assert_eq!(without, ["hint.rs", "make_exercise.rs", "mod.rs", "show_working.rs", "step_through.rs", "writing.rs"]);
}

#[test]
fn each_is_offered_only_where_it_makes_sense() {
    let places = [
        three_states("", "$0"),
        three_states("q3 ->", "$0q3 ->"),
        three_states("", "regex: 0$0"),
        "accept: q\np -> q: a\n$0".to_owned(),
        "regex: a*$0".to_owned(),
        "  a\n-> p p$0\n".to_owned(),
    ];
    expect![[r#"
        Insert regex
        Insert R table
        Insert a blank R table
        Work it by hand…
        Convert to the complement
        Convert to the reverse language
        Search for a shorter regex
        Show state elimination step by step
        Show Kleene's construction step by step
        Show another construction step by step…
        Make an exercise…

        Insert regex
        Insert R[1,3,3] with its working
        Insert R[1,3,2] with its working
        Insert R table
        Insert a blank R table
        Work it by hand…
        Eliminate this state (q3)
        Convert to the complement
        Convert to the reverse language
        Search for a shorter regex
        Show state elimination step by step
        Show Kleene's construction step by step
        Show another construction step by step…
        Make an exercise…

        Update regex
        Step through "1" on the diagram
        Insert R table
        Insert a blank R table
        Work it by hand…
        Convert to the complement
        Convert to the reverse language
        Search for a shorter regex
        Show state elimination step by step
        Show Kleene's construction step by step
        Show another construction step by step…
        Make an exercise…



        Build the machine: the minimal DFA
        Build the machine: the ε-NFA
        Show state elimination step by step
        Show Kleene's construction step by step
        Show another construction step by step…
        Make an exercise…

        Convert to native syntax
        Show state elimination step by step
        Show Kleene's construction step by step
        Show another construction step by step…
        Make an exercise…
    "#]]
    .assert_eq(&places.map(|fixture| titles(&fixture).join("\n") + "\n").join("\n"));
}

#[test]
fn insert_and_update_the_regex() {
    check(
        &three_states("", "$0"),
        "Insert regex",
        expect![[r#"
        …

        regex: (00)*0+(0+1(0+1))*1(ε+(0+1)(00)*)
    "#]],
    );
    check(
        &three_states("", "$0regex: 0 \\  # inside\n  + 1  # after\n"),
        "Update regex",
        expect![[r#"
        …
        # inside
        regex: (00)*0+(0+1(0+1))*1(ε+(0+1)(00)*)  # after
    "#]],
    );
    check(
        "start: p\naccept: p\np -> p: a\nregex: a*\nregex: b\n$0",
        "Update regex",
        expect![[r#"
        start: p
        accept: p
        p -> p: a
        regex: a*
        regex: a*
    "#]],
    );
    check(
        "start: p\naccept: p\np -> p: a\nregex: (\n$0",
        "Update regex",
        expect![[r#"
        start: p
        accept: p
        p -> p: a
        regex: a*
    "#]],
    );
    assert_eq!(applied("start: p\r\naccept: p$0", "Insert regex"), "start: p\r\naccept: p\r\n\r\nregex: ε\r\n");
}

#[test]
fn nothing_is_offered_that_would_lose_a_right_claim_or_a_comment() {
    let offers = |fixture: &str, title: &str| {
        titles(&format!("start: p\naccept: q\np -> q: a\n{fixture}")).iter().any(|offered| offered == title)
    };
    assert!(!offers("q -> q b\nregex: ab*$0", "Update regex") && offers("q -> q: b\nregex: ab*$0", "Update regex"));
    assert!(!offers("p -> q: \\ # why\n $0a", "Remove the repeat") && offers("p -> q: $0a # why", "Remove the repeat"));
}

#[test]
fn a_long_regex_is_wrapped() {
    let moves =
        (0..13).flat_map(|state| (0..2).map(move |bit| format!("r{state} -> r{}: {bit}\n", (2 * state + bit) % 13)));
    let text = applied(&format!("start: r0\naccept: r0\n{}$0", moves.collect::<String>()), "Insert regex");
    assert!(text.contains(" \\\n    ") && text.lines().all(|line| line.chars().count() <= 102), "{text}");
}

#[test]
fn insert_entries() {
    check(
        &three_states("q3 ->", "$0q3 ->"),
        "Insert R[1,3,2]",
        expect![[r#"
            …

            R[1,3,2]: R[1,3,1] + R[1,2,1] R[2,2,1]* R[2,3,1]
                    = 1 + 0 · (ε+00)* · (1+01)
                    = 0*1
        "#]],
    );
    check(
        "start: p\naccept: p\np -> p: a\nR[1,1,0]: a + ε\n$0",
        "Insert R table",
        expect![[r#"
        start: p
        accept: p
        p -> p: a
        R[1,1,0]: a + ε

        # k = 1
        R[1,1,1]: a*
    "#]],
    );
    assert_eq!(applied(&three_states("", "$0"), "Insert R table").matches("\nR[").count(), 36);
}

#[test]
fn simplify_a_claim_that_holds() {
    check(
        &three_states("", "R[1,3,2]: 1 + 0(00)*(1+01)$0\n"),
        "Simplify",
        expect![[r#"
        …
        R[1,3,2]: 0*1
    "#]],
    );
    for claim in ["R[1,3,2]: 0*1$0", "R[1,3,2]: 1 + 1 + 1$0"] {
        assert!(!titles(&three_states("", claim)).iter().any(|title| title.starts_with("Simplify")));
    }
}

#[test]
fn missing_transitions_go_to_a_dead_state_without_renumbering() {
    check(
        "alphabet: a, b\nstart: p\naccept: q\n$0p -> q: a\nR[1,2,0]: a\n",
        "Send every",
        expect![[r#"
        alphabet: a, b
        states: p, q, dead
        start: p
        accept: q
        p -> q: a
        p -> dead: b
        q -> dead: a, b
        dead -> dead: a, b
        R[1,2,0]: a
    "#]],
    );
}

#[test]
fn all_habits_are_rewritten_at_once() {
    check(
        "start: p\naccept: q\np a$0 q  # first\nδ(q, b) = p\n",
        "Rewrite all",
        expect![[r#"
        start: p
        accept: q
        p -> q: a  # first
        q -> p: b
    "#]],
    );
}

#[test]
fn eliminating_states_one_by_one_ends_at_the_regex() {
    let first = applied(
        "# Ends in b.\nstart: q1\naccept: q2\nq1 -> q1: a  # stay\nq1 -> $0q2: b  # go\nq2 -> q2: b\nq2 -> q1: a\nregex: (a+b)*b\n",
        "Eliminate this state",
    );
    expect![[r#"
        # Ends in b.
        kind: gnfa
        states: q1, f
        start: q1
        accept: f

        # go
        q1 -> q1: a+bb*a  # stay
        q1 -> f: bb*

        regex: (a+b)*b
    "#]]
    .assert_eq(&first);
    check(
        &first.replacen("start: q1", "start: $0q1", 1),
        "Eliminate this state",
        expect![[r#"
        # Ends in b.
        kind: gnfa
        states: s, f
        start: s
        accept: f

        # go
        # stay
        s -> f: (a+bb*a)*bb*

        regex: (a+b)*b
    "#]],
    );
}

#[test]
fn refactorings_keep_comments_and_say_what_they_drop() {
    let nfa = "# Title\nkind: nfa\nstart: p  # here\naccept: q\n# Guess.\np -> p: a\np -> q: a\nyes: a\nR[1,2,0]: a  # direct\n# The end$0\n";
    check(
        nfa,
        "Convert to a DFA",
        expect![[r##"
        # Title
        states: "{p}", "{p,q}"
        start: "{p}"  # here
        accept: "{p,q}"

        # Guess.
        "{p}" -> "{p,q}": a
        "{p,q}" -> "{p,q}": a

        yes: a
        # Dropped, since it was about the old machine: R[1,2,0]: a  # direct
        # The end
        NOTICE Dropped 1 claim about the old machine, now in comments: R[1,2,0]
    "##]],
    );
    check(
        "start: p\naccept: q, r\np -> q: a\np -> r: b\nR[1,1,0]: ε\n$0",
        "Convert to the minimal",
        expect![[r#"
            # q is merged with r
            states: p, q
            start: p
            accept: q

            p -> q: a, b

            R[1,1,0]: ε
        "#]],
    );
}

#[test]
fn a_lone_regex_builds_its_machine() {
    check(
        "# Mine\nregex: a*b$0\n",
        "Build the machine: the minimal",
        expect![[r#"
        # Mine
        states: q0, q1
        start: q0
        accept: q1

        q0 -> q0: a
        q0 -> q1: b

        regex: a*b
    "#]],
    );
}

#[test]
fn a_foreign_file_is_converted_only_when_asked() {
    check(
        "# Odd\n   a$0\n-> p q\n * q p\n",
        "Convert to native syntax",
        expect![[r#"
        # Odd
        alphabet: a
        states: p, q
        start: p
        accept: q

        p -> q: a
        q -> p: a
    "#]],
    );
}

#[test]
fn only_one_side_of_a_chain_is_rewritten() {
    let after = |claims: &str, title: &str| applied(&three_states("", claims), title).replace(THREE_STATES, "");
    assert_eq!(after("R_13^2 = $0?  # mine\n", "Show the answer"), "R_13^2 = 0*1  # mine\n");
    assert_eq!(after("R[1,3,2]: 1+00*1\n  = $011 = 0*1\n", "Update R"), "R[1,3,2]: 1+00*1\n  = 0*1 = 0*1\n");
    assert!(after("$0regex: R[1,2,3] + R[1,3,3]\n", "Update regex").starts_with("regex: R[1,2,3] + R[1,3,3] = "));
    assert_eq!(after("R[1,1,0]: ε\n$0", "Insert a blank R table").matches(": ?\n").count(), 35);
}

#[test]
fn states_with_numerals_for_names_are_inserted_by_name() {
    let text = applied("start: 0\naccept: 1\n0 -> 1: a\n1 -> 0: b\n$0", "Insert R table");
    assert!(text.contains("R[\"0\",\"1\",0]: a\n") && crate::check(&text).is_empty(), "{text}");
}

#[test]
fn a_chain_that_cites_the_old_machine_is_dropped_whole() {
    let text = applied(
        &three_states("q3 ->", "$0q3 ->").replace("0, 1\n", "0, 1\nregex: ?\n  = R[1,2,3] + R[1,3,3]\n"),
        "Eliminate",
    );
    assert_eq!(text.matches("# Dropped").count(), 2, "{text}");
}

#[test]
fn an_entry_in_an_expression_is_hovered_and_renamed() {
    let (analysis, offset) = at_cursor(&three_states("", "regex: R[1,2,3] + R_{q1$0q3}^3\n"));
    let markup = crate::present::Markup::Plain;
    let hover = crate::ide::hover::hover(&analysis, offset, Settings::default(), markup, None, &Cancel::default());
    assert!(hover.unwrap().unwrap().text.starts_with("R[1,3,3] · the words"));
    let edits = crate::ide::rename::rename(&analysis.document, offset, "end", &Cancel::default()).unwrap();
    assert!(apply(&analysis.document.text, &edits).ends_with("R_{q1end}^3\n"));
}
