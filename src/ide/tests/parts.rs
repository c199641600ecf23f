//! Named parts in the editor.

use expect_test::expect;

use super::actions::applied;
use super::at_cursor;
use super::language::renamed;
use crate::ide::Settings;
use crate::ide::actions::{Job, perform};
use crate::ide::completion::completions;
use crate::ide::hover::hover;
use crate::limits::{Budget, Cancel};
use crate::present::Markup;

const FILE: &str = "let bit = 0+1\nlet pair = bitbit\nstart: p\naccept: q\np -> q: bit\nq -> p: bit\nregex: pair*bit\n";
const LONG: &str = "kind: gnfa\nstart: p\naccept: q\np -> q: (abcdefghij*){3} x (abcdefghij*){3}\n";

#[test]
fn a_part_is_renamed_everywhere_unless_the_name_is_taken() {
    let fixture = FILE.replace("q: bit", "q: b$0it");
    assert_eq!(renamed(&fixture, "D"), FILE.replace("bitbit", "bit bit").replace("bit", "D"));
    let refusals = ["pair", "q", "0", "2x", "ε", "a b"].map(|name| renamed(&fixture, name) + "\n");
    expect![[r#"
        Because("there is already a part `pair`")
        Because("there is already a state `q`")
        Because("there is already a symbol `0`")
        Because("a part's name begins with a letter, and goes on with letters, digits, `_` and `'`")
        Because("`ε` has a meaning of its own in an expression; choose another name")
        Because("a part's name begins with a letter, and goes on with letters, digits, `_` and `'`")
    "#]]
    .assert_eq(&refusals.concat());
    assert!(renamed(&FILE.replace("start: p", "start: $0p"), "bit").contains("already a part"));
}

#[test]
fn a_part_s_hover_says_what_it_stands_for() {
    let shown = |fixture: &str| {
        let (analysis, offset) = at_cursor(fixture);
        hover(&analysis, offset, Settings::default(), Markup::Plain, None, &Cancel::default()).unwrap().unwrap().text
    };
    let fixtures = [FILE.replace("q: bit", "q: $0bit"), FILE.replace("pair*", "$0pair*"), "let $0A = A".to_owned()];
    expect![[r#"
        bit · a named part · such as 0, 1
          let bit = 0+1

        pair · a named part · such as 00, 01, 10
          let pair = bitbit
          # written out, it is (0+1)(0+1)

        A · a named part, which has an error

        The file has errors, so this is about the lines that could be read.
    "#]]
    .assert_eq(&fixtures.map(|fixture| shown(&fixture)).join("\n"));
}

#[test]
fn completion_offers_the_parts_that_suit() {
    let offers = ["regex: $0", "yes: pa$0", "q -> q: $0", "let pair2 = $0"].map(|line| {
        let (analysis, offset) = at_cursor(&format!("{FILE}{line}"));
        let labels = completions(&analysis.document, offset).into_iter().map(|item| item.label);
        format!("{line}: {}\n", Vec::from_iter(labels).join(" "))
    });
    expect![[r#"
        regex: $0: 0 1 ε bit pair ∅ ∪
        yes: pa$0: bit pair
        q -> q: $0: bit
        let pair2 = $0: 0 1 ε bit pair ∅ ∪
    "#]]
    .assert_eq(&offers.concat());
}

#[test]
fn a_regex_in_parts_is_inserted_once_and_updated_in_parts() {
    let once = applied(&format!("{LONG}$0"), "Insert regex in parts");
    assert_eq!(applied(&format!("{once}$0"), "Insert regex in parts").split("NOTICE").next(), Some(&*once));
    let changed = once.replace(" x (", " y (").replace("regex: ", "regex: $0");
    expect![[r#"
        let B = abcdefghij*
        regex: B B B y B B B
        NOTICE Removed 1 part that only the old claim used.
    "#]]
    .assert_eq(applied(&changed, "Update regex").split_once("\n\n").unwrap().1);
    let kept = changed.replace("regex: ", "yes: A A A y A A A\nregex: ");
    assert!(applied(&kept, "Update regex").contains("let A = "));
    assert!(applied(&changed.replace('A', "mine"), "Update regex").contains("let mine = "));
    assert!(applied(&once.replace("regex: ", "regex: $0"), "Update regex").starts_with(&once));
    let hole = applied(&format!("{LONG}regex: R[1,2,2]$0\n= ?\n"), "Insert regex in parts");
    expect![[r#"
        let A = abcdefghij*
        regex: R[1,2,2]
        = A A A x A A A
    "#]]
    .assert_eq(&hole[LONG.len()..]);
}

#[test]
fn a_state_with_a_part_s_name_is_written_in_full() {
    let text = applied(
        "let q = a\nstart: p\naccept: q\np -> q: b\nq -> q: b\nfrom(p) = $0?\nfrom(q) = ?\np = b from(q) + ∅ p + b from(q)",
        "Show the answer",
    );
    assert!(text.contains("from(p) = b from(q)\n"), "{text}");
}

#[test]
fn what_is_written_into_a_file_never_spells_one_of_its_parts() {
    let fixture = "let ab = b\nstart: p\naccept: r\np -> $0q: a\nq -> r: b\n";
    assert!(applied(fixture, "Insert regex").ends_with("regex: a·b\n"));
    let eliminated = applied(&format!("{fixture}yes: \"ab\"\n"), "Eliminate");
    assert!(eliminated.contains("p -> r: a·b\n") && eliminated.contains("let ab = b\n"), "{eliminated}");
}

#[test]
fn a_very_long_regex_comes_with_advice_and_a_longer_one_in_parts() {
    let inserted = |levels: usize| {
        let parts: String = (1..=levels).map(|n| format!("let x{n} = (a x{0} b x{0})* c\n", n - 1)).collect();
        let (analysis, _) =
            at_cursor(&format!("kind: gnfa\nlet x0 = d\n{parts}start: p\naccept: q\np -> q: x{levels}$0"));
        perform(&analysis, &Job::Regex, Settings::default(), &Budget::default()).unwrap()
    };
    let [long, longer] = [12, 18].map(inserted);
    assert!(long.notice.unwrap().contains("--parts") && !long.edits[0].text.contains("let "));
    assert!(longer.edits[0].text.contains("let ") && longer.edits[0].text.len() < 2_000);
}

#[test]
fn a_pattern_is_shown_and_inserted_as_a_literal() {
    let machine = "start: p\naccept$0: r\np -> q: N, n\nq -> r: O, o\n";
    let ((analysis, offset), settings) =
        (at_cursor(machine), Settings { prefers_patterns: true, ..Settings::default() });
    let done = perform(&analysis, &Job::Regex, settings, &Budget::default()).unwrap();
    assert_eq!(done.edits[0].text.trim(), "regex: /no/i");
    let shown = hover(&analysis, offset, settings, Markup::Plain, None, &Cancel::default()).unwrap().unwrap().text;
    assert!(shown.contains("regex: /no/i\n"), "{shown}");
}
