//! The editor's features in hand working.

use expect_test::expect;

use super::actions::{applied, titles};
use super::at_cursor;
use crate::document::Document;
use crate::ide::actions::{Effect, actions, perform};
use crate::ide::preview::hand_step;
use crate::ide::{Analysis, Settings, completion, hover, rename};
use crate::limits::{Budget, Cancel};
use crate::present::Markup;
use crate::syntax::{Span, apply};

const DFA: &str = "start: q1\naccept: q2\nq1 -> q1: a\nq1 -> q2: b\nq2 -> q1: a\nq2 -> q2: b\n";
const NFA: &str = "kind: nfa\nstart: p\naccept: q\np -> p: a\np -> q: ε\nq -> q: b\n";

/// What `show` gives for each case, under that case.
fn for_each(cases: &[(&str, &str)], show: impl Fn(&Analysis, usize) -> String) -> String {
    let shown = |(machine, case): &(&str, &str)| {
        let (analysis, offset) = at_cursor(&format!("{machine}{case}"));
        format!("{case:?}\n  {}\n", show(&analysis, offset).replace(machine, "").trim().replace('\n', "\n  "))
            .replace("\n  \n", "\n")
    };
    cases.iter().map(shown).collect()
}

/// Each choice of "Work it by hand…", and the text after it.
fn worked(text: &str) -> Vec<(String, String)> {
    let (analysis, settings) = (Analysis::new(Document::of(text)), Settings::default());
    let offered = actions(&analysis, &[], Span::default(), settings, &Cancel::default());
    let choices = offered
        .into_iter()
        .filter_map(|action| if let Effect::Choose(choices) = action.effect { Some(choices) } else { None });
    let after = |job| apply(text, &perform(&analysis, &job, settings, &Budget::default()).unwrap().edits);
    choices.flatten().map(|(title, job)| (title, after(job))).collect()
}

#[test]
fn every_hole_that_is_inserted_has_an_answer_that_holds() {
    let mut titles = Vec::new();
    for (title, mut text) in worked(DFA).into_iter().chain(worked(NFA)) {
        assert_eq!(text.contains('?'), title.ends_with("with holes"), "{text}");
        while let Some(hole) = text.find('?') {
            text.insert_str(hole, "$0");
            text = applied(&text, "Show the answer");
        }
        let found = crate::check(&text);
        assert!(found.iter().all(|found| found.severity > crate::Severity::Warning), "{text}\n{found:?}");
        titles.extend(title.strip_suffix(": filled in").map(str::to_owned));
    }
    expect![[r#"
        State elimination
        Arden's lemma, as in p = a q
        Arden's lemma, as in q = p a
        Minimising
        State elimination
        Arden's lemma, as in p = a q
        Arden's lemma, as in q = p a
        Subset construction"#]]
    .assert_eq(&titles.join("\n"));
}

#[test]
fn the_working_follows_the_files_convention() {
    let choices = worked(&format!("{DFA}q2 = q1 b + q2 b\n"));
    let arden = Vec::from_iter(choices.into_iter().filter(|(title, _)| title.starts_with("Arden")));
    assert_eq!(arden.len(), 2);
    expect![[r#"
        q2 = q1 b + q2 b

        # Arden's lemma. A state stands for the words that reach it, so its terms are like `q a`.
        q1 = ?
        q2 = ?

        # Solve for q1, and substitute.
        q1 = ?
        q2 = ?

        # Solve for q2.
        q2 = ?

        L = ?
    "#]]
    .assert_eq(&arden[0].1.replace(DFA, ""));
}

#[test]
fn answers_and_updates_keep_the_head() {
    let cases = [
        ("from(q1) = $0?\nfrom(q2) = ?", "Show the answer"),
        ("to(q1) = $0?", "Show the answer"),
        ("q1 = $0b q1 + a q2", "Update from(q1)"),
        ("L(M) = $0a", "Update regex"),
        ("remove: q2\nq1 -> f: $0a*", "Update q1 -> f"),
        ("classes: $0{q1, q2}", "Update the states"),
    ];
    let after = cases.map(|(case, title)| applied(&format!("{DFA}{case}"), title).replace(DFA, ""));
    expect![[r#"
        from(q1) = a q1 + b q2
        from(q2) = ?
        to(q1) = (b*a)*
        q1 = a q1 + b q2
        L(M) = (a+b)*b
        remove: q2
        q1 -> f: bb*
        classes: {q1}, {q2}"#]]
    .assert_eq(&after.join("\n"));
}

#[test]
fn a_conversion_keeps_working_only_with_its_machine() {
    let working = "q1 = a q1 + b q2\nremove: q2\nq1 -> f: bb*\n  = b^+\nL = (a+b)*b\n";
    expect![[r#"
        kind: gnfa
        states: q1, f
        start: q1
        accept: f

        q1 -> q1: a+bb*a
        q1 -> f: bb*

        # Dropped, since it was about the old machine: q1 = a q1 + b q2
        # Dropped, since it was about the old machine: remove: q2
        # Dropped, since it was about the old machine: q1 -> f: bb*
        # Dropped, since it was about the old machine:   = b^+
        L = (a+b)*b
        NOTICE Dropped 3 claims about the old machine, now in comments: q1, remove, q1 -> f
    "#]]
    .assert_eq(&applied(&format!("{}{working}", DFA.replacen("q2", "$0q2", 1)), "Eliminate"));
    expect![[r#"
        states: X, Y
        start: X
        accept: Y

        X -> X: a
        X -> Y: b

        from(X) = a*b
        L = from(X)
    "#]]
    .assert_eq(&applied("$0X = aX + bY\nY = ε\nX = a*b\nL = X\n", "Convert to native"));
    let incomplete = "alphabet: a\nstart: p\naccept: $0q\np -> q: a\n";
    let has_fix = |text: &str| titles(text).iter().any(|title| title.contains("dead state"));
    assert!(has_fix(incomplete) && !has_fix(&format!("{incomplete}classes: {{p}}, {{q}}\n")));
}

#[test]
fn hovers() {
    let cases = [
        (DFA, "q2 = q1 b + q$02 b"),
        (DFA, "fr$0om(q2) = ?"),
        (DFA, "remove: q2\nq1 -$0> q1: ?"),
        (NFA, "clo$0sure(p) = ?"),
        (NFA, "{p, q} -$0> ?: b"),
        (DFA, "cla$0sses[0]: ?"),
        (DFA, "no: $0(a+b)*a"),
        (DFA, "fr$0om(q2) = a"),
        (DFA, "remove: q2\nq1 -$0> q1: a"),
        (NFA, "clo$0sure(p) = {p}"),
        (NFA, "{p, q} -$0> {p}: b"),
        (DFA, "cla$0sses[0]: {q1, q2}"),
    ];
    let text = |analysis: &Analysis, offset| {
        hover::hover(analysis, offset, Settings::default(), Markup::Plain, None, &Cancel::default())
            .unwrap()
            .unwrap()
            .text
    };
    expect![[r#"
        "q2 = q1 b + q$02 b"
          to(q2) · the words that reach q2
            to(q2) = q1 b + q2 b  # by the arrows that enter it
            to(q2) = (a+b)*b
        "fr$0om(q2) = ?"
          from(q2) · the words accepted from q2
            # from(q2) is left for you to work out
        "remove: q2\nq1 -$0> q1: ?"
          q1 -> q1 · the words along paths that stop only at q2
            # q1 -> q1 is left for you to work out
          It is old + in · loop* · out, from the labels before q2 was removed:
            q1 -> q1: a  # old
            q1 -> q2: b  # in
            q2 -> q2: b  # loop
            q2 -> q1: a  # out
        "clo$0sure(p) = ?"
          closure(p) · where ε-moves alone lead, by none or any number of them
            # it is left for you to work out
        "{p, q} -$0> ?: b"
          δ({p, q}, b) · where the symbol leads from any of these states, and then any ε-moves
            # it is left for you to work out
        "cla$0sses[0]: ?"
          classes[0] · the states that no word of at most 0 symbols tells apart
            # it is left for you to work out
        "no: $0(a+b)*a"
          This claims that the machine accepts none of the expression's words, such as a, aa, ba
        "fr$0om(q2) = a"
          from(q2) · the words accepted from q2
            from(q2) = a q1 + b q2 + ε  # by the arrows that leave it
            from(q2) = (a*b)*
        "remove: q2\nq1 -$0> q1: a"
          q1 -> q1 · the words along paths that stop only at q2
            q1 -> q1: b*a
          It is old + in · loop* · out, from the labels before q2 was removed:
            q1 -> q1: a  # old
            q1 -> q2: b  # in
            q2 -> q2: b  # loop
            q2 -> q1: a  # out
        "clo$0sure(p) = {p}"
          closure(p) · where ε-moves alone lead, by none or any number of them
            closure(p) = {p, q}
        "{p, q} -$0> {p}: b"
          δ({p, q}, b) · where the symbol leads from any of these states, and then any ε-moves
            δ({p, q}, b) = {q}
        "cla$0sses[0]: {q1, q2}"
          classes[0] · the states that no word of at most 0 symbols tells apart
            classes[0]: {q1}, {q2}
    "#]]
    .assert_eq(&for_each(&cases, text));
}

#[test]
fn renaming_reaches_every_kind_of_claim() {
    let working =
        "q1 = q1a + $0q2a + ε\nto(q2) = q1 b^+\nclasses: {q1}, {q2}\n{q2} -> {q1}: a\nremove: q2\nq1 -> f: ?\n";
    let (analysis, offset) = at_cursor(&format!("{DFA}{working}"));
    let renamed = |offset: usize, name: &str| match rename::rename(&analysis.document, offset, name, &Cancel::default())
    {
        Ok(edits) => apply(&analysis.document.text, &edits).lines().skip(6).collect::<Vec<_>>().join("; "),
        Err(refusal) => format!("{refusal:?}"),
    };
    let after = [
        renamed(offset, "seen"),
        renamed(offset, "ab"),
        renamed(offset, "f"),
        renamed(offset + 2, "x"),
        renamed(offset + 2, "q2"),
    ];
    expect![[r#"
        q1 = q1a + seen a + ε; to(seen) = q1 b^+; classes: {q1}, {seen}; {seen} -> {q1}: a; remove: seen; q1 -> f: ?
        q1 = q1a + to(ab) a + ε; to(ab) = q1 b^+; classes: {q1}, {ab}; {ab} -> {q1}: a; remove: ab; q1 -> f: ?
        Because("with the name `f` some other line would change its meaning")
        q1 = q1x + q2x + ε; to(q2) = q1 b^+; classes: {q1}, {q2}; {q2} -> {q1}: x; remove: q2; q1 -> f: ?
        Because("with the name `q2` some other line would change its meaning")"#]]
    .assert_eq(&after.join("\n"));
}

#[test]
fn completion_knows_the_working() {
    let cases = [
        (DFA, "q1 = a $0"),
        (DFA, "q1 = a q1 + b q2\n = $0"),
        (DFA, "to($0"),
        (DFA, "remove: q2\nremove: $0"),
        (DFA, "remove: q2\nq1 -> $0"),
        (DFA, "remove: q2\nq1 -> f: $0"),
        (DFA, "classes: {q1, $0"),
        (NFA, "closure($0"),
        (NFA, "{$0"),
        (NFA, "{p} -> {q}: $0"),
        ("start: a\naccept: a\na -> a: a\n", "from(a) = $0"),
    ];
    let labels = |analysis: &Analysis, offset| {
        Vec::from_iter(completion::completions(&analysis.document, offset).into_iter().map(|item| item.label)).join(" ")
    };
    expect![[r#"
        "q1 = a $0"
          a b ε ∅ ∪ q1 q2
        "q1 = a q1 + b q2\n = $0"
          a b ε ∅ ∪ q1 q2
        "to($0"
          q1 q2
        "remove: q2\nremove: $0"
          q1
        "remove: q2\nq1 -> $0"
          q1 f
        "remove: q2\nq1 -> f: $0"
          a b ε ∅ ∪
        "classes: {q1, $0"
          q2
        "closure($0"
          p q
        "{$0"
          p q
        "{p} -> {q}: $0"
          a b ε
        "from(a) = $0"
          a ε ∅ ∪ from(a)
    "#]]
    .assert_eq(&for_each(&cases, labels));
}

#[test]
fn the_preview_has_the_machine_at_the_cursors_step() {
    let cases = [
        (DFA, "regex: $0?"),
        (DFA, "remove: q2\nq1 -> f: $0bb*\nremove: q1"),
        (DFA, "remove: q2\nq1 -> f: $0?"),
        (DFA, "remove: q2\nq1$0"),
        (DFA, "q1 = $0a q1 + b q2"),
        (DFA, "q2 = b*(a q1 + ε)\nq1 = (a + bb*a) q1 + bb*$0"),
        (NFA, "closure(p) = {p, q}$0"),
        (NFA, "{p, q} -> {q}: b$0\n{q} -> {q}: b"),
        (NFA, "{p, q} -> ?: b$0"),
        ("start: A\naccept: C\nA -> B: 0\nB -> C: 0\n", "classes[0]: {A, B}, {C}$0"),
    ];
    let part = |group: roxmltree::Node<'_, '_>| {
        let states = group.attribute("id")?.split('-').skip(1).map(|state| format!("s{state}"));
        let text = group.children().find(|child| child.has_tag_name("text"))?;
        let shown: String = text.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
        Some(format!("{} {shown}", Vec::from_iter(states).join(" -> ")))
    };
    let picture = |analysis: &Analysis, offset| {
        let Some(step) =
            hand_step::at(analysis, offset, &Default::default(), &Default::default(), &Cancel::default()).unwrap()
        else {
            return "none".to_owned();
        };
        let svg = roxmltree::Document::parse(&step.figure.drawn.svg).unwrap();
        let parts = Vec::from_iter(svg.descendants().filter_map(part));
        format!(
            "{}\n{}\n{:?} {:?} {:?}",
            step.caption,
            parts.join(", "),
            step.figure.states,
            step.figure.arrows,
            step.figure.doomed
        )
    };
    expect![[r#"
        "regex: $0?"
          none
        "remove: q2\nq1 -> f: $0bb*\nremove: q1"
          After removing q2
          s0 s, s1 q1, s2 f, s0 -> s1 ε, s1 -> s1 a+bb*a, s1 -> s2 bb*
          [] [(1, 2)] None
        "remove: q2\nq1 -> f: $0?"
          Before removing q2
          s0 s, s1 q1, s2 q2, s3 f, s0 -> s1 ε, s1 -> s1 a, s1 -> s2 b, s2 -> s2 b, s2 -> s1 a, s2 -> s3 ε
          [] [(1, 3), (1, 2), (2, 2), (2, 3)] Some(2)
        "remove: q2\nq1$0"
          After removing q2
          s0 s, s1 q1, s2 f, s0 -> s1 ε, s1 -> s1 a+bb*a, s1 -> s2 bb*
          [] [] None
        "q1 = $0a q1 + b q2"
          The equation for q1
          s0 q1, s1 q2, s0 -> s0 a, s0 -> s1 b, s1 -> s0 a, s1 -> s1 b
          [0] [(0, 0), (0, 1)] None
        "q2 = b*(a q1 + ε)\nq1 = (a + bb*a) q1 + bb*$0"
          The equation for q1, with q2 substituted
          s0 s, s1 q1, s2 f, s0 -> s1 ε, s1 -> s1 a+bb*a, s1 -> s2 bb*
          [1] [(1, 1), (1, 2)] None
        "closure(p) = {p, q}$0"
          The ε-closure of p
          s0 p, s1 q, s0 -> s0 a, s0 -> s1 ε, s1 -> s1 b
          [0, 1] [] None
        "{p, q} -> {q}: b$0\n{q} -> {q}: b"
          The subsets so far
          s0 {p,q}, s1 {q}, s0 -> s1 b
          [0] [(0, 1)] None
        "{p, q} -> ?: b$0"
          The moves from {p,q}
          s0 p, s1 q, s0 -> s0 a, s0 -> s1 ε, s1 -> s1 b
          [0, 1] [] None
        "classes[0]: {A, B}, {C}$0"
          The classes at k = 0
          s0 {A,B}, s1 {C}, s0 -> s0 0, s0 -> s1 0
          [] [] None
    "#]]
    .assert_eq(&for_each(&cases, picture));
}
