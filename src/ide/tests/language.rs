use expect_test::expect;

use super::{at_cursor, three_states};
use crate::ide::completion::completions;
use crate::ide::navigation::{definition, named_at, references};
use crate::ide::rename::rename;
use crate::limits::Cancel;
use crate::syntax::{Edit, apply};

pub fn renamed(fixture: &str, name: &str) -> String {
    let (analysis, offset) = at_cursor(fixture);
    let document = &analysis.document;
    rename(document, offset, name, &Cancel::default())
        .map_or_else(|refusal| format!("{refusal:?}"), |edits| apply(&document.text, &edits))
}

const B_AND_B: &str = "states: a, b\nstart: a\naccept: b\na -> b: b\nb -> b: [a-d]\nyes: bb, \"ba\"\nR[a,b,0]: b\nR[1,2,0]: b\nregex: b[a-d]*";

#[test]
fn a_state_and_a_symbol_of_one_name_are_renamed_apart() {
    expect![[r#"
        states: a, "the end"
        start: a
        accept: "the end"
        a -> "the end": b
        "the end" -> "the end": [a-d]
        yes: bb, "ba"
        R[a,"the end",0]: b
        R[1,2,0]: b
        regex: b[a-d]*"#]]
    .assert_eq(&renamed(&B_AND_B.replace("accept: b", "accept: $0b"), "the end"));
    expect![[r#"
        states: a, b
        start: a
        accept: b
        a -> b: "+"
        b -> b: [a+c-d]
        yes: "+""+", "+" a
        R[a,b,0]: "+"
        R[1,2,0]: "+"
        regex: "+"[a+c-d]*"#]]
    .assert_eq(&renamed(&B_AND_B.replace("b: b", "b: $0b"), "+"));
    expect![[r#"
        alphabet: a, open, c, d
        states: a, b
        start: a
        accept: b
        a -> b: open
        b -> b: [ac-d], open
        yes: open open, open a
        R[a,b,0]: open
        R[1,2,0]: open
        regex: open([ac-d] + open)*"#]]
    .assert_eq(&renamed(&B_AND_B.replace("b: b", "b: $0b"), "open"));
}

#[test]
fn renaming_keeps_the_numbering() {
    expect![[r#"
        start: s
        accept: b
        s -> 7: 0
        7 -> b: 1
        R["7",3,0]: 1"#]]
    .assert_eq(&renamed("start: s\naccept: b\ns -> $0a: 0\na -> b: 1\nR[a,3,0]: 1", "7"));
    expect![[r#"
        states: s, z, b
        start: s
        accept: b
        s -> z: 0
        z -> b: 1
        R[2,3,0]: 1"#]]
    .assert_eq(&renamed("start: s\naccept: b\ns -> $0a: 0\na -> b: 1\nR[2,3,0]: 1", "z"));
}

#[test]
fn clashes_are_refused() {
    let refusals = [
        (three_states("q3", "$0q3"), "q1"),
        (three_states("0, 1", "$00, 1"), "1"),
        (three_states("0, 1", "$00, 1") + "yes: 11", "11"),
    ];
    expect![[r#"
        Because("there is already a state `q1`")
        Because("there is already a symbol `1`")
        Because("with the name `11` some other line would change its meaning")
    "#]]
    .assert_eq(&refusals.map(|(fixture, name)| renamed(&fixture, name) + "\n").concat());
}

#[test]
fn references_and_definitions() {
    let (analysis, offset) = at_cursor(&B_AND_B.replace("b: b", "b: $0b"));
    let (document, named) = (&analysis.document, named_at(&analysis.document, offset).unwrap().1);
    let marks = references(document, &named)
        .map(|mention| Edit::replace(mention.span, format!("«{}»", mention.span.of(&document.text))));
    expect![[r#"
        states: a, b
        start: a
        accept: b
        a -> b: «b»
        b -> b: «[a-d]»
        yes: «b»«b», «"ba"»
        R[a,b,0]: «b»
        R[1,2,0]: «b»
        regex: «b»«[a-d]»*"#]]
    .assert_eq(&apply(&document.text, &marks.collect::<Vec<_>>()));
    let state = named_at(document, document.text.find("b: b").unwrap()).unwrap().1;
    assert_eq!(definition(document, &state).unwrap().start(), "states: a, ".len());
}

#[test]
fn completion_knows_its_context() {
    let lines = [
        "$0",
        "p $0",
        "p -> $0",
        "p -> ne$0",
        "p -> q: $0",
        "p -> q: b, \\\n  $0",
        "accept: p, $0",
        "kind: $0",
        "R[1,$0",
        "regex: a$0",
        "regex: aun$0",
        "regex: $0",
        "no: $0",
        "# $0",
    ];
    let offers = lines.map(|line| {
        let (analysis, offset) = at_cursor(&format!("alphabet: a, b, c\nstart: p\np -> q: a\n{line}"));
        format!(
            "{line:?}: {}\n",
            completions(&analysis.document, offset).into_iter().map(|item| item.label).collect::<Vec<_>>().join(" ")
        )
    });
    expect![[r##"
        "$0": kind: states: accept: layout: let regex: R[ yes: no: from( to( remove: classes[ classes: p q
        "p $0": ->
        "p -> $0": p q
        "p -> ne$0": p q
        "p -> q: $0": b c
        "p -> q: b, \\\n  $0": c
        "accept: p, $0": q
        "kind: $0": dfa nfa gnfa moore mealy
        "R[1,$0": p q
        "regex: a$0": 
        "regex: aun$0": ∪
        "regex: $0": a b c ε ∅ ∪ Σ
        "no: $0": a b c ε ∅ ∪ Σ
        "# $0": 
    "##]]
    .assert_eq(&offers.concat());
}
