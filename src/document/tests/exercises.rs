use expect_test::{Expect, expect};

use super::check;
use crate::document::Document;
use crate::limits::Budget;

/// The words with no abba in them. This goal is in the released format, so it must never be made afresh.
const GOAL: &str = "alphabet: a, b\ngoal: \"v1:jZwScKDfzIWhUC6-wuKBs16W9fFoczK2SuIpdqA_S9AhMA\"\n";
const RIGHT: &str =
    "start: p\naccept: p, q, r, s\np -> p: b\np -> q: a\nq -> q: a\nq -> r: b\nr -> q: a\nr -> s: b\ns -> p: b\n";
const NFA: &str = "kind: nfa\nstart: p\naccept: r\np -> p: a\np -> q: ε\nq -> r: b\n";
const DFA: &str = "start: p\naccept: q\np -> p: a\np -> q: b\n";

fn answer(task: &str, text: &str) -> String {
    format!("exercise: {task}\n{GOAL}{text}")
}

/// How far each has got, and its hint.
fn standings(files: &[String], expected: Expect) {
    let mut out = String::new();
    for text in files {
        let (document, budget) = (Document::of(text), Budget::default());
        let verdicts = document.verdicts(&budget).unwrap();
        let summary = verdicts.standing.as_ref().unwrap().summary(&document);
        out += &format!("{summary}\n  {}\n", document.hint(&verdicts, &budget).unwrap());
    }
    expected.assert_eq(&out);
}

#[test]
fn its_own_lines_have_clear_errors() {
    let cases = [
        answer("dfa, at most 5 states", ""),
        answer("pda", ""),
        answer("dfa, small", ""),
        answer("dfa, at most five states", ""),
        answer("dfa, at most 0 states", ""),
        answer("nfa, minimal", ""),
        answer("regex, at most 3 states", ""),
        answer("dfa", "exercise: nfa"),
        answer("dfa", "").replace("v1:", "v1:A"),
        answer("dfa", "").replace("v1:", "v2:"),
        answer("dfa", "start p"),
        answer("table", "start: p\naccept: p\np -> p: a, b"),
        "exercise: regex".to_owned(),
        format!("exercise: subsets\n{DFA}"),
        format!("exercise: classes\n{NFA}"),
        "exercise: subsets\nkind: nfa\nalphabet: a\nstart: p\naccept: p".to_owned(),
        format!("{GOAL}start: p\naccept: p\np -> p: a, b"),
    ];
    check(
        "",
        &cases.each_ref().map(String::as_str),
        expect![[r#"
            «exercise: dfa, at most 5 states»
              open-exercise: to do: write a DFA with at most 5 states
            exercise: «pda»
              syntax: expected dfa, nfa, regex, table, eliminate, arden, subsets or classes, found `pda`
            exercise: dfa, «small»
              syntax: expected `complete`, `minimal`, `at most N states` or the end of the line, found `small`
            exercise: dfa, at most «five» states
              syntax: expected a number, found `five`
            exercise: dfa, «at most 0 states»
              invalid-exercise: a machine has at least one state
            exercise: nfa, «minimal»
              invalid-exercise: `minimal` is a rule for `dfa`, not for `nfa`
            exercise: regex, «at most 3 states»
              invalid-exercise: `at most 3 states` is a rule for `dfa` or `nfa`, not for `regex`
            «exercise: nfa»
              repeated-declaration: `exercise:` is already given; a file has only one
              fix Remove this line: []
            goal: «"v1:AjZwScKDfzIWhUC6-wuKBs16W9fFoczK2SuIpdqA_S9AhMA"»
              invalid-exercise: this goal is damaged, perhaps cut short or typed into; undo, or ask for the exercise again
            goal: «"v2:jZwScKDfzIWhUC6-wuKBs16W9fFoczK2SuIpdqA_S9AhMA"»
              invalid-exercise: this goal was made by a later release, which is needed to check it
            «start» p
              syntax: expected `:` after `start`
              fix Insert the missing `:`: ["start: p"]
            «goal: "v1:jZwScKDfzIWhUC6-wuKBs16W9fFoczK2SuIpdqA_S9AhMA"»
              invalid-exercise: `table` works on the machine below, so it has no `goal:`
            «exercise: regex»
              invalid-exercise: `regex` needs the `goal:` line that is written when an exercise is made from a model
            «exercise: subsets»
              invalid-exercise: `subsets` is for a machine with `kind: nfa`
            «exercise: classes»
              invalid-exercise: `classes` is for a deterministic machine
            «exercise: subsets»
              invalid-exercise: `subsets` is for a machine with transitions
            «goal: "v1:jZwScKDfzIWhUC6-wuKBs16W9fFoczK2SuIpdqA_S9AhMA"»
              invalid-exercise: this belongs to an exercise, and there is no `exercise:`
              fix Remove this line: []
        "#]],
    );
}

#[test]
fn an_answer_is_told_how_far_it_has_got() {
    let complete = format!("{RIGHT}s -> t: a\nt -> t: a, b\n");
    let files = [
        answer("dfa", ""),
        answer("dfa, minimal", RIGHT),
        answer("dfa, complete, minimal, at most 5 states", &complete),
        answer("dfa, complete", RIGHT),
        answer("dfa, complete", "start: p\naccept: p\np -> p: a").replace("alphabet: a, b", ""),
        answer("dfa, at most 4 states", &complete),
        answer("dfa, minimal", &complete.replace("t -> t: a, b", "t -> u: a, b\nu -> t: a, b")),
        answer("dfa, minimal", &format!("{RIGHT}u -> p: a")),
        answer("dfa", &RIGHT.replace("s -> p", "s -> q")),
        answer("dfa", &RIGHT.replace("r -> q: a\n", "")),
        answer("dfa", &RIGHT.replace("q, r, s", "q, s")),
        answer("dfa", &format!("kind: nfa\n{RIGHT}p -> p: ε")),
        answer("dfa", "regex: (b+a(a+ba)*bbb)*(ε+a(a+ba)*(ε+b+bb))"),
        answer("nfa", &format!("{RIGHT}p -> p: ε")),
        answer("nfa", &format!("{RIGHT}p -> p: a")),
        answer("regex", "regex: ?"),
        answer("regex", "regex: (b+a(a+ba)*bbb)*(ε+a(a+ba)*(ε+b+bb))"),
        answer("regex", "regex: (b+a(a+ba)*bbb)*(ε+a(a+ba)*(ε+b+bb)) = a*"),
        answer("regex", "regex: (b+a(a+ba)*bbb)*(ε+a(a+ba)*(ε+b+bb)) + ∅ U a").replace("alphabet: a, b", ""),
        answer("regex", "regex: a*b*"),
        answer("regex", RIGHT),
        answer("dfa", "digraph { p -> q [label=a] }"),
    ];
    standings(
        &files,
        expect![[r#"
        to do: write a DFA
          Begin with the shortest words: ε, "a", "b" and "aa" should be accepted, and "abba", "aabba", "abbaa" and "abbab" should be rejected.
        solved: the language is exactly right, and the rules are kept
          This is solved, so there is nothing left to find.
        solved: the language is exactly right, and the rules are kept
          This is solved, so there is nothing left to find.
        the language is right, but it is not complete: `s` has no transition on a
          The language is right, but it is not complete: `s` has no transition on a. A word that can no longer be accepted still needs a state to be in.
        not right yet: "b" is missing: it should be accepted
          ε and "a" both lead to `p`. But with the ending "bba", only "bba" should be accepted.
        the language is right, but it has 5 states, and may have at most 4
          The language is right, but it has 5 states, and may have at most 4. Nothing is accepted from `t`, and a missing arrow rejects too.
        the language is right, but it is not minimal: a DFA with fewer states accepts the same words
          The language is right, but it is not minimal: a DFA with fewer states accepts the same words. The same words are accepted from `u` as from another state.
        the language is right, but it is not minimal: a DFA with fewer states accepts the same words
          The language is right, but it is not minimal: a DFA with fewer states accepts the same words. No word leads to `u`.
        not right yet: "abbbbba" is missing: it should be accepted
          "a" and "abbb" both lead to `q`. But with the ending "bba", only "abbbbba" should be accepted.
        not right yet: "aba" is missing: it should be accepted
          `r` has no arrow on `a`, but some word that begins with "aba" should be accepted.
        not right yet: "ab" is missing: it should be accepted
          "ab" ends in `r`, which rejects, but should be accepted.
        the language is right, but it is not deterministic
          The language is right, but it is not deterministic.
        to do: write a DFA
          Begin with the shortest words: ε, "a", "b" and "aa" should be accepted, and "abba", "aabba", "abbaa" and "abbab" should be rejected.
        solved: the language is exactly right
          This is solved, so there is nothing left to find.
        not right yet: "abba" is extra: it should be rejected
          Your answer has words that begin with "abba", but should have none.
        to do: write a regular expression after `regex:`
          Begin with the shortest words: ε, "a", "b" and "aa" should be accepted, and "abba", "aabba", "abbaa" and "abbab" should be rejected.
        solved: the language is exactly right
          This is solved, so there is nothing left to find.
        not checked until the errors and warnings are mended
          Mend the errors and the warnings first.
        not checked until the errors and warnings are mended
          Mend the errors and the warnings first.
        not right yet: "ba" is missing: it should be accepted
          Your answer has no word that begins with "ba", but should have some.
        the language is right, but it is a machine, and should be a regular expression
          The language is right, but it is a machine, and should be a regular expression.
        not checked until the errors and warnings are mended
          Mend the errors and the warnings first.
    "#]],
    );
}

#[test]
fn a_step_counts_only_once_it_is_worked_out() {
    let labels = "remove: q\np -> f: b\nremove: p\ns -> f: a*b\n";
    let moves = "closure(p) = {p, q}\nclosure(q) = {q}\nclosure(r) = {r}\n{p, q} -> {p, q}: a\n{p, q} -> {r}: b\n";
    let files = [
        ("table", DFA, "R[1,1,0]: R[1,1,0]"),
        ("table", DFA, "R[1,1,0]: ε + a\nR[1,2,0]: ?"),
        ("arden", DFA, "p = a p + b q\nq = ε\nL = a*b"),
        ("arden", DFA, "from(p) = ?\nto(p) = to(p) a + ε\nto(q) = to(p) b\nL = a*b"),
        ("arden", DFA, "p = a* p + b q\nq = ε\nL = a*b"),
        ("arden", DFA, "p = a p + b q\nq = ε\nL = p"),
        ("arden", DFA, "p = a p + b q\nq = ε\np = a*b\nL = p"),
        ("arden", DFA, "p = a p + b q\nq = ε\np = b a*\nL = a*b"),
        ("eliminate", DFA, "L = a*b"),
        ("eliminate", DFA, &format!("{labels}L = a*b")),
        ("eliminate", DFA, "remove: p\ns -> q: a*b\nremove: q\ns -> f: a*b\nL = a*b"),
        ("eliminate", DFA, "remove: p, q\ns -> f: a*b\nL = a*b"),
        ("subsets", NFA, "closure(p) = ∅"),
        ("subsets", NFA, "closure(p) = closure(p)"),
        ("subsets", NFA, moves),
        ("subsets", NFA, &format!("{moves}{{r}} -> ∅: a, b")),
        ("classes", DFA, "classes: {p}, {q}"),
    ];
    standings(
        &files.map(|(task, machine, lines)| format!("exercise: {task}\n{machine}{lines}")),
        expect![[r#"
            0 steps right so far; `R[1,1,0]` on line 6 holds, but is not worked out
              `R[1,1,0]` on line 6 holds, but is not worked out. Add `=` and the same in the machine's symbols alone.
            1 step right so far; `R[1,2,0]` on line 7 is still to be filled in
              `R[1,2,0]` on line 7 is still to be filled in. At k = 0, take the labels of the arrows from i straight to j, and ε if i = j.
            solved: every step is right
              This is solved, so there is nothing left to find.
            solved: every step is right
              This is solved, so there is nothing left to find.
            2 steps right so far; `from(p)` on line 6 holds, but is not worked out
              `from(p)` on line 6 holds, but is not worked out. Its terms must be like `a q` after `from(…)`, or like `q a` after `to(…)`, and never the state alone.
            2 steps right so far; `regex` on line 8 holds, but is not worked out
              `regex` on line 8 holds, but is not worked out. Add `=` and the same in the machine's symbols alone.
            solved: every step is right
              This is solved, so there is nothing left to find.
            3 steps right so far; `from(p)` on line 8 is false
              `from(p)` on line 8 is false. X = AX + B gives X = A*B. Solve for one state, put that into the others, and end with the start.
            1 step right so far; a state is still to be removed
              A state is still to be removed. One with few arrows in and out changes few labels.
            solved: every step is right
              This is solved, so there is nothing left to find.
            solved: every step is right
              This is solved, so there is nothing left to find.
            2 steps right so far; each state needs a `remove:` of its own
              Each state needs a `remove:` of its own. The new label is old + in · loop* · out, where the last three are at the removed state.
            0 steps right so far; `closure(p)` on line 8 is false
              `closure(p)` on line 8 is false. Take the state itself, and follow ε-moves for as long as you can.
            0 steps right so far; `closure(p)` on line 8 holds, but is not worked out
              `closure(p)` on line 8 holds, but is not worked out. Add `=` and the states themselves, in braces.
            5 steps right so far; `δ({r}, a)` is still to be written
              `δ({r}, a)` is still to be written. Read the symbol from each state of the set, and then follow any ε-moves.
            solved: every step is right
              This is solved, so there is nothing left to find.
            1 step right so far; `classes[0]` is still to be written
              `classes[0]` is still to be written. Before any symbol is read, states differ only in what they accept or emit.
        "#]],
    );
}

#[test]
fn a_slip_is_named_and_not_mended() {
    let cases = [
        &format!("exercise: arden\n{DFA}from(p) = b a*"),
        &format!("exercise: subsets\n{NFA}closure(p) = {{r}}\n{{p}} -> {{r}}: b"),
        "exercise: classes\nstart: p\naccept: p, q\np -> q: a\nq -> p: a\nclasses: ?",
    ];
    check(
        "",
        &cases,
        expect![[r#"
        «exercise: arden»
          open-exercise: 0 steps right so far; `from(p)` on line 6 is false
        from(p) = «b a*»
          false-claim: false claim: "ab" is missing: it is accepted from `p`, but the expression does not match it. By Arden's lemma X = AX + B gives A*B, not BA*
        «exercise: subsets»
          open-exercise: 0 steps right so far; `closure(p)` on line 8 is false
        closure(p) = «{r}»
          false-claim: false claim: a state is missing from this set, and another is extra
        {p} -> «{r}»: b
          false-claim: false claim: this set has a state too many. The ε-closure of the set that it leaves is forgotten
        «exercise: classes»
          open-exercise: to do: split the states into classes, round by round
        classes: «?»
          open-claim: this is still to be filled in
    "#]],
    );
}

#[test]
fn the_words_exercise_and_goal_keep_their_other_uses() {
    for (text, states) in [
        ("exercise = a goal\ngoal = b exercise + ε\n", 2),
        ("start: exercise\naccept: goal\nexercise -> goal: a\ngoal = ε\nexercise = a goal\n", 2),
        ("Exercise: DFA\n\n     a b\n-> p p q\n * q p q\n", 2),
    ] {
        let document = Document::of(text);
        assert_eq!((document.exercise.is_some(), document.machine.len()), (false, states), "{text}");
        assert!(!document.diagnostics.has_errors(), "{text}");
    }
}

#[test]
fn a_mistyped_heading_shows_no_answer() {
    for heading in ["exercise dfa", "exercis: dfa", "exercise: df", ""] {
        assert!(Document::of(&format!("{heading}\n{GOAL}{RIGHT}")).may_answer().is_err(), "{heading}");
    }
    assert!(Document::of(&format!("Given: a machine\n{RIGHT}")).may_answer().is_ok());
}

#[test]
fn only_the_given_machine_can_be_solved() {
    // This checksum is in the released format too.
    let solved = format!(
        "exercise: classes\ngiven: \"v1:3087686c\"\n{DFA}classes[0]: {{p}}, {{q}}\nclasses[1]: {{p}}, {{q}}\nclasses: {{p}}, {{q}}\n"
    );
    let codes = |text: &str| Vec::from_iter(Document::of(text).all_diagnostics().iter().map(|found| found.code.name()));
    assert_eq!(codes(&solved), ["solved"]);
    assert_eq!(codes(&solved.replace("p -> p: a\np -> q: b", "p → q = {b};  # to q\r\n\r\np -> p: a")), ["solved"]);
    assert_eq!(codes(&solved.replace("p -> p: a\n", "")), ["invalid-exercise"]);
    assert_eq!(codes(&solved.replace("p -> p: a", "p -> p:")), ["syntax"]);
}

#[test]
fn its_lines_are_formatted() {
    let text = answer("DFA ,At Most 1 states,minimal;", "");
    assert_eq!(Document::of(&text).formatted().unwrap(), answer("dfa, at most 1 state, minimal", ""));
}
