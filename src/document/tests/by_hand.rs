//! Elimination, Arden's lemma, subsets, classes and properties, as their messages read.

use expect_test::expect;

use super::{check, shown};
use crate::document::Document;

const ENDS_IN_B: &str = "start: q1\naccept: q2\nq1 -> q1: a\nq1 -> q2: b\nq2 -> q1: a\nq2 -> q2: b\n";
const WITH_EPSILON: &str =
    "kind: nfa\nstart: p\naccept: r\np -> p: a\np -> q: ε\nq -> q: c\nq -> u: ε\nu -> r: b\nr -> p: a\n";
const CHAIN: &str = "start: A\naccept: D\nA -> B: 0\nB -> C: 0\nC -> D: 0\nD -> D: 0\n";

/// Every claim gets a tick, and nothing is reported.
fn assert_holds(header: &str, cases: &[&str]) {
    for case in cases {
        let text = format!("{header}{case}\n");
        let document = Document::of(&text);
        let outcomes = document.verdicts(&Default::default()).unwrap().outcomes;
        assert_eq!(shown(&text), "", "{text}");
        assert!(!outcomes.is_empty() && outcomes.iter().all(|outcome| outcome.holds()), "{text}\n{outcomes:?}");
        crate::fuzzing::format(&text);
    }
}

#[test]
fn states_are_terms_however_they_are_pasted() {
    let cases = [
        "q1 = a q1 + b q2\nL = q1 = (a+b)*b",
        "q2 = q1b + q2b\nL(M) = q2\nregex: q1 b + q2 b",
        "q1 = aq1 + bq2, q2 = aq₁ + bq₂ + ε",
        "from(q2): ε + (a+b)*b\nto(\"q1\") = ε + to(q2)a + to(q1) a\nR[1,2,2] = afrom(q1) + b from(q2)",
        "- $q_1 = a\\,q_1 \\cup b\\,q_2$ (the start)",
        "q_{1} &= q_{1}a + q_{2}a + \\varepsilon \\\\\n&= (a + bb^*a)^* \\\\ q_{2} &= q_{1} b b^*",
        "q1 = a q1 + b q2 \\quad q2 = q1 + ε",
        "q2 = b*(q1 + ε)",
        "L(A): (a+b)*b",
        "q1 = a q1 + b q2  (1)\n   = (a+b)*b ... (ii)\n$q2 = ε + q1$ (3)",
        "q1 &= a q1 + b q2 && \\text{with } A = b",
    ];
    assert_holds(ENDS_IN_B, &cases);
    assert_holds("", &["L = a*\n  = ε + aa*"]);
}

#[test]
fn symbols_and_keywords_win_over_states() {
    assert_holds("start: a\naccept: b\na -> b: a\nb -> b: b\n", &["regex: ab*\nfrom(a) = a from(b) = a b*"]);
    assert_holds("start: o\naccept: f\no -> q: t\nq -> r: o\nr -> f: o\n", &["regex: to(o)", "to(f) = to(r) o"]);
    assert_holds("alphabet: to, cc\nstart: p\naccept: q\np -> q: to\n", &["to(q) = to(p) to\np = to (q)"]);
    assert_holds("start: q1\naccept: q10\nq1 -> q1: 0\nq1 -> q10: 1\n", &["q₁ = q₁0 + ε\nq₁₀ = q_{1}1"]);
    assert_holds("start: F\naccept: Q\nF -> Q: a\n", &["F = a Q\nQ = ε"]);
}

#[test]
fn an_entry_wins_over_a_state_and_may_be_run_together_with_one() {
    let header = "start: P\naccept: R\nP -> R: a\nR -> R: b\n";
    assert_holds(header, &["regex: aR[2,2,2]", "regex: aR[2,2,2]R[2,2,2]", "regex: aR₂₂²"]);
    assert_holds(header, &["P = aR\nP = aR[2,2,2]R", "P = aR₂₂²R", "R = Pa + RR[2,2,2]"]);
}

#[test]
fn formatting_keeps_a_subscript_that_stands_beside_a_set() {
    let text = "start: q1\naccept: q2\nq1 -> q2: a, 0\nq_{2} = q_{1} {a, 0}\n";
    assert_holds(text, &["L = to(q_{1}) {a, 0}"]);
    assert_eq!(Document::of(text).formatted().as_deref(), Some(text));
}

#[test]
fn a_name_with_two_readings_offers_both() {
    let cases = ["q1 = (a+b)*b", "L = q1", "L(q1) = (a+b)*b", "q3 = a q1", "from(q3) = a", "q1 = a to(q)", "F = {q2}"];
    check(
        ENDS_IN_B,
        &cases,
        expect![[r#"
        «q1» = (a+b)*b
          ambiguous-state: `q1` may mean the words accepted from it, `from(q1)`, or the words that reach it, `to(q1)`; no term such as `a q1` or `q1 a` settles which
          fix Write `from(q1)`: ["from(q1) = (a+b)*b"]
          fix Write `to(q1)`: ["to(q1) = (a+b)*b"]
        L = «q1»
          ambiguous-state: `q1` may mean the words accepted from it, `from(q1)`, or the words that reach it, `to(q1)`; no term such as `a q1` or `q1 a` settles which
          fix Write `from(q1)`: ["L = from(q1)"]
          fix Write `to(q1)`: ["L = to(q1)"]
        «L(q1)» = (a+b)*b
          ambiguous-state: `q1` is a state, so this may mean the machine's language, `L`, or the words accepted from that state, `from(q1)`
          fix Write `L`: ["L = (a+b)*b"]
          fix Write `from(q1)`: ["from(q1) = (a+b)*b"]
        «q3» = a q1
          unknown-state: unknown state `q3`; did you mean `q1`?
          fix Change to `q1`: ["q1 = a q1"]
        from(«q3») = a
          unknown-state: unknown state `q3`; did you mean `q1`?
          fix Change to `q1`: ["from(q1) = a"]
        q1 = a to(«q»)
          unknown-state: unknown state `q`
        «F» = {q2}
          syntax: `F` is not a keyword; did you mean `accept`?
          fix Change to `accept`: ["accept = {q2}"]
    "#]],
    );
    let header = "start: q1\naccept: q10\nq1 -> q1: 0\nq1 -> q10: 1\n";
    check(
        header,
        &["q10 = q100", "q1 = q10 + ε\nq10 = q1 1"],
        expect![[r#"
        q10 = «q100»
          ambiguous-state: `q100` may mean `q10 0` or `q1 0 0`
          fix Write `q10 0`: ["q10 = q10 0"]
          fix Write `q1 0 0`: ["q10 = q1 0 0"]
        q1 = «q10 + ε»
          false-claim: false claim: "0" is missing: it leads from the start to `q1`, but the expression does not match it. `q10` is a state of its own; it would hold with `q1 0`
          fix Write `q1 0`: ["q1 = q1 0 + ε"]
    "#]],
    );
    check(
        "start: p\naccept: L\np -> L: a\n",
        &["p = a L\nL = ε"],
        expect![[r#"
        L = «ε»
          false-claim: false claim: ε is extra: the expression matches it, but the machine rejects it. Before `=`, `L` is the machine's language; it holds for the state, `from(L)`
          fix Write `from(L)`: ["from(L) = ε"]
    "#]],
    );
}

#[test]
fn the_slips_of_ardens_lemma_are_named_and_followed() {
    let cases = [
        "q1 = a q1 + b q2\nq2 = a q1 + b q2\nq2 = b*a q1\nq1 = a q1 + bb*a q1\n   = ∅\nL = ∅",
        "q1 = a q1 + b q2\nq2 = a q1 + b q2\nq2 = a*b q1",
        "q1 = a q1 + b q2\nq2 = (a q1 + ε) b*\nq1 = a q1 + b (a q1 + ε) b*",
        "q1 = a q1 + b q2\nq1 = bb*(a + bb*a)*\nL = q1 = bb*(a + bb*a)*",
        "q2 = q1 b + q2 b\nq2 = b* q1 b\nq1 = q1 a + q2 a + ε",
        "q1 = a q1 + b q2\nq2 = b* + a q1",
        "q1 = a q1 + b q2\nq2 = q1 b + q2 b",
        "q1 = a q1 + b q2\nq2 = q1 a + q2 b + ε",
        "q2 = b q1 + b q2",
        "q1 = a q1 + b q2 + ε",
        "from(q1) = a to(q1) + b to(q2)",
        "q1 = a q1 + b q2  q2 = a q1 + b q2 + ε",
    ];
    check(
        ENDS_IN_B,
        &cases,
        expect![[r#"
            q2 = «a q1 + b q2»
              false-claim: false claim: ε is missing: it is accepted from `q2`, but the expression does not match it. Only ε is forgotten: `q2` accepts without reading anything
              fix Add ε: ["q2 = ε + a q1 + b q2"]
            q2 = «b*a q1»
              false-claim: false claim: ε is missing: it is accepted from `q2`, but the expression does not match it. This follows correctly from your equation for `q2` on line 8, which is false, so mend that first
              see q2 = «a q1 + b q2»: your equation for `q2` is where the mistake began
            q1 = «a q1 + bb*a q1»
              false-claim: false claim: "b" is missing: it is accepted from `q1`, but the expression does not match it. This follows correctly from your equation for `q2` on line 9, and the mistake began in your equation for `q2` on line 8
              see q2 = «a q1 + b q2»: your equation for `q2` is where the mistake began
              see q2 = «b*a q1»: your equation for `q2` carries it on
            L = «∅»
              false-claim: false claim: "b" is missing: the machine accepts it, but the expression does not match it. This follows correctly from your equation for `q1` on line 10, and the mistake began in your equation for `q2` on line 8
              see q2 = «a q1 + b q2»: your equation for `q2` is where the mistake began
              see q1 = «a q1 + bb*a q1»: your equation for `q1` carries it on
            q2 = «a q1 + b q2»
              false-claim: false claim: ε is missing: it is accepted from `q2`, but the expression does not match it. Only ε is forgotten: `q2` accepts without reading anything
              fix Add ε: ["q2 = ε + a q1 + b q2"]
            q2 = «a*b q1»
              false-claim: false claim: ε is missing: it is accepted from `q2`, but the expression does not match it
            q2 = «(a q1 + ε) b*»
              false-claim: false claim: "bab" is missing: it is accepted from `q2`, but the expression does not match it. By Arden's lemma X = AX + B gives A*B, not BA*, so it would hold as `b* (a q1 + ε)`
              fix Write `b* (a q1 + ε)`: ["q2 = b* (a q1 + ε)"]
            q1 = «a q1 + b (a q1 + ε) b*»
              false-claim: false claim: "bbab" is missing: it is accepted from `q1`, but the expression does not match it. This follows correctly from your equation for `q2` on line 8, which is false, so mend that first
              see q2 = «(a q1 + ε) b*»: your equation for `q2` is where the mistake began
            q1 = «bb*(a + bb*a)*»
              false-claim: false claim: "ab" is missing: it is accepted from `q1`, but the expression does not match it. By Arden's lemma X = AX + B gives A*B, not BA*, so it would hold as `(a + bb*a)* bb*`
              fix Write `(a + bb*a)* bb*`: ["q1 = (a + bb*a)* bb*"]
            L = q1 = «bb*(a + bb*a)*»
              false-claim: false claim: "ab" is missing: the machine accepts it, but the expression does not match it. This follows correctly from your equation for `q1` on line 8, which is false, so mend that first
              see q1 = «bb*(a + bb*a)*»: your equation for `q1` is where the mistake began
            q2 = «b* q1 b»
              false-claim: false claim: "abb" is missing: it leads from the start to `q2`, but the expression does not match it. By Arden's lemma X = XA + B gives BA*, not A*B, so it would hold as `q1 b b*`
              fix Write `q1 b b*`: ["q2 = q1 b b*"]
            q2 = «b* + a q1»
              false-claim: false claim: "bab" is missing: it is accepted from `q2`, but the expression does not match it. By Arden's lemma X = AX + B gives A*B, with A* before the whole of B, so it would hold as `b* (ε + a q1)`
              fix Write `b* (ε + a q1)`: ["q2 = b* (ε + a q1)"]
            q2 = «q1 b + q2 b»
              false-claim: false claim: ε is missing: it is accepted from `q2`, but the expression does not match it. The two conventions are mixed: this holds for the words that reach `q2`, which is `to(q2)`, but here it stands for the words accepted from `q2`
            q2 = «q1 a + q2 b + ε»
              false-claim: false claim: "ab" is missing: it is accepted from `q2`, but the expression does not match it. The two conventions are mixed: here a state is the words accepted from it, so it stands last in its term
            q2 = «b q1 + b q2»
              false-claim: false claim: ε is missing: it is accepted from `q2`, but the expression does not match it. The two conventions are mixed: these terms are for the words that reach `q2`, and then each state stands first in its term
            q1 = «a q1 + b q2 + ε»
              false-claim: false claim: ε is extra: the expression matches it, but it is not accepted from `q1`. The two conventions are mixed: here a state is the words accepted from it, so only the equation of each accepting state has ε
            from(q1) = «a to(q1) + b to(q2)»
              false-claim: false claim: "a" is extra: the expression matches it, but it is not accepted from `q1`. The two conventions are mixed: it holds with `from(…)` for every state in it
            q1 = a q1 + b q2  «q2» = a q1 + b q2 + ε
              joined-claims: `q2` is read as part of the expression before it; start a new line for another claim, or leave one space between factors
              fix Start a new line at `q2`: ["q1 = a q1 + b q2", "q2 = a q1 + b q2 + ε"]
              fix Keep `q2` in the expression: ["q1 = a q1 + b q2 q2 = a q1 + b q2 + ε"]
            q1 = a q1 + b q2  q2 = «a q1 + b q2 + ε»
              false-claim: false claim: ε is extra: the expression matches it, but it is not accepted from `q1`. The two conventions are mixed: here a state is the words accepted from it, so only the equation of each accepting state has ε
        "#]],
    );
}

#[test]
fn no_claim_is_lost_in_a_remark_and_no_number_is_silently_a_factor() {
    let cases = [
        "q1 = a q1 + b q2 && \\text{so } q_{2} = b",
        "q1 = a q1 + b q2 && \\text{so } L = b",
        "$q1 = a q1 + b q2$ \\quad (by the arrows) and so $q2 = b$",
        "q1 = a q1 + b q2\nno: (a q2)",
        "A = {q1, q2}",
        "q1 => q2: a",
    ];
    check(
        ENDS_IN_B,
        &cases,
        expect![[r#"
        q1 = a q1 + b q2 «&»& \text{so } q_{2} = b
          syntax: the formula ends at this `&`, and what follows is neither one more claim nor a remark in words alone; put a claim on a line of its own, and `#` before a remark
          fix Make the rest of the line a comment: ["q1 = a q1 + b q2  #&& \\text{so } q_{2} = b"]
        q1 = a q1 + b q2 «&»& \text{so } L = b
          syntax: the formula ends at this `&`, and what follows is neither one more claim nor a remark in words alone; put a claim on a line of its own, and `#` before a remark
          fix Make the rest of the line a comment: ["q1 = a q1 + b q2  #&& \\text{so } L = b"]
        $q1 = a q1 + b q2$ \quad (by the arrows) and so $q2 = «b»$
          false-claim: false claim: ε is missing: it is accepted from `q2`, but the expression does not match it
        no: (a «q»2)
          suspicious-symbol: `q` is read as a symbol, which the machine lacks, so no word with it is accepted; here a state is written `from(q)` or `to(q)`
        «A = {q1, q2}»
          syntax: `A` is not a keyword, and a set of states has no name of its own; write it out, as in `{p} -> {q}: a` or `classes[0]: {p}, {q}`, or put `#` before this line
        q1 «=>» q2: a
          syntax: expected `->`, found `=>`
          fix Change to `->`: ["q1 -> q2: a"]
    "#]],
    );
    check(
        "start: p\naccept: q\np -> q: 1\nq -> q: 1\n",
        &["q = 1q + ε\np = 1* \\quad (1)"],
        expect![[r#"
        p = 1* \quad «(1)»
          suspicious-symbol: `(1)` is read as a factor; put `#` before an equation's number, or one space before a factor
          fix Make it a comment: ["p = 1* \\quad # (1)"]
    "#]],
    );
    check(
        "start: a\naccept: b\na -> b: a\nb -> b: b\n",
        &["a = ab"],
        expect![[r#"
        «a» = ab
          ambiguous-state: `a` may mean the words accepted from it, `from(a)`, or the words that reach it, `to(a)`; after the `=` it must be written in full too, since a bare `a` is read there as symbols
          fix Write `from(a)`: ["from(a) = ab"]
          fix Write `to(a)`: ["to(a) = ab"]
    "#]],
    );
}

#[test]
fn labels_hold_in_any_order_and_spelling() {
    let cases = [
        "remove: q1\ns -> q2: a*b\nq2 -> q2: ε + b + aa*b\nremove: q2\ns -> f: (a+b)*b\nremove: q2, q1\ns -> f: (a+b)*b",
        "remove:\n\"new start\" -> q1: ε\nq1 -> q2: b\nq1 -> end: ∅",
        "remove: q_{2}\n- $q_{1} \\to q_{1}: a \\cup b\\,b^*a$\nq1 -> f: b, bbb*\n  = b^+",
    ];
    assert_holds(ENDS_IN_B, &cases);
}

#[test]
fn the_mistakes_of_elimination() {
    let cases = [
        "remove: q2",
        "remove: q2\nq1 -> q1: bb*a\n  = b^+a\nregex: ?",
        "remove: q2\nq1 -> q1: a + ba\nq1 -> f: bb\nremove: q1\ns -> f: (a + ba)*bb\nL = (a+ba)*bb",
        "remove: q2\nq1 -> f: bb*\nq1 -> end: bb*\nf -> q1: ∅",
        "remove: q2, q2\nq1 -> f: a",
        "remove: q3\nq1 -> f: a",
        "remov: q2\nq1 -> f: bb*",
    ];
    check(
        ENDS_IN_B,
        &cases,
        expect![[r#"
        «remove: q2»
          missing-label: the labels of `q1 -> q1` and `q1 -> f` change here, and are not written
          fix Add holes for the missing labels: ["q1 -> q1: ?", "q1 -> f: ?"]
        «remove: q2»
          missing-label: the label of `q1 -> f` changes here too, and is not written
          fix Add a hole for the missing label: ["q1 -> f: ?"]
        q1 -> q1: «bb*a»
          false-claim: false claim: "a" is missing: it leads from `q1` to `q1` with stops only at removed states, but the expression does not match it. The old label is forgotten: the new label is old + in · loop* · out
        regex: «?»
          open-claim: this is still to be filled in
        q1 -> q1: «a + ba»
          false-claim: false claim: "bba" is missing: it leads from `q1` to `q1` with stops only at removed states, but the expression does not match it. The loop at `q2` is forgotten: the new label is old + in · loop* · out
        q1 -> f: «bb»
          false-claim: false claim: "b" is missing: it leads from `q1` to the fresh end `f` with stops only at removed states, but the expression does not match it. The star on the loop at `q2` is forgotten: the new label is old + in · loop* · out
        s -> f: «(a + ba)*bb»
          false-claim: false claim: "b" is missing: it leads from the fresh start `s` to the fresh end `f` with stops only at removed states, but the expression does not match it. This follows correctly from your `q1 -> q1` on line 8 and `q1 -> f` on line 9, which are false, so mend those first
          see q1 -> q1: «a + ba»: your `q1 -> q1` is where the mistake began
          see q1 -> f: «bb»: your `q1 -> f` is where the mistake began
        L = «(a+ba)*bb»
          false-claim: false claim: "b" is missing: the machine accepts it, but the expression does not match it. This follows correctly from your `s -> f` on line 11, and the mistake began in your `q1 -> q1` on line 8 and `q1 -> f` on line 9
          see q1 -> q1: «a + ba»: your `q1 -> q1` is where the mistake began
          see q1 -> f: «bb»: your `q1 -> f` is where the mistake began
          see s -> f: «(a + ba)*bb»: your `s -> f` carries it on
        q1 -> «end»: bb*
          unknown-state: unknown state `end`; the fresh end is already called `f`
          see q1 -> «f»: bb*: taken for the fresh end here
          fix Change to `f`: []
        «f» -> q1: ∅
          unknown-state: `f` is no state, so it is the fresh end, which no arrow leaves
          see q1 -> «f»: bb*: taken for the fresh end here
        remove: q2, «q2»
          removed-state: `q2` is already removed
          see remove: «q2», q2: removed here
        remove: «q3»
          unknown-state: unknown state `q3`; did you mean `q1`?
          fix Change to `q1`: ["remove: q1"]
        «remov»: q2
          syntax: `remov` is not a keyword; did you mean `remove`?
          fix Change to `remove`: ["remove: q2"]
    "#]],
    );
}

#[test]
fn a_transition_below_remove_can_be_moved_up() {
    let header = format!("{ENDS_IN_B}remove: q2\nq1 -> q1: a + bb*a\nq1 -> f: bb*\n");
    check(
        &header,
        &["q1 -> q1: c, d", "q2 -> q2: c", "q3 -> q1: c", "q1 -> q3: c", "q1 -> f: b"],
        expect![[r#"
            q1 -> q1: «c, d»
              false-claim: false claim: the machine has no symbol `c` or `d`, and "a" is missing: it leads from `q1` to `q1` with stops only at removed states, but the expression does not match it. Below `remove:` an arrow is a claim; a transition of the machine goes above
              fix Move it up, into the machine: []
            «q2» -> q2: c
              removed-state: `q2` is already removed, so no arrow has it any more. Below `remove:` an arrow is a claim; a transition of the machine goes above
              see remove: «q2»: removed here
              fix Move it up, into the machine: []
            q3 -> q1: «c»
              false-claim: false claim: the machine has no symbol `c`, and ε is missing: it leads from the fresh start `q3` to `q1` with stops only at removed states, but the expression does not match it. Below `remove:` an arrow is a claim; a transition of the machine goes above
              fix Move it up, into the machine: []
            q1 -> «q3»: c
              unknown-state: unknown state `q3`; the fresh end is already called `f`. Below `remove:` an arrow is a claim; a transition of the machine goes above
              see q1 -> «f»: bb*: taken for the fresh end here
              fix Change to `f`: ["q1 -> f: c"]
              fix Move it up, into the machine: []
            q1 -> f: «b»
              false-claim: false claim: "bb" is missing: it leads from `q1` to the fresh end `f` with stops only at removed states, but the expression does not match it. The loop at `q2` is forgotten: the new label is old + in · loop* · out
              fix Move it up, into the machine: []
        "#]],
    );
    let document = Document::of(&format!("{header}q2 -> q2: c\n"));
    let fix = &document.all_diagnostics()[0].fixes[0];
    let moved = crate::syntax::apply(&document.text, &fix.edits);
    assert_eq!(moved, header.replace("remove:", "q2 -> q2: c\nremove:"));
    let mealy = "kind: mealy\nstart: p\naccept: p\np -> p: a/0\nremove:\n";
    check(
        mealy,
        &["p -> p: b/1"],
        expect![[r#"
        p -> p: b«/»1
          syntax: `/` may mean union, which is written `+`, or the character, which is written "/". Below `remove:` an arrow is a claim; a transition of the machine goes above
          fix Read it as union: write `+`: ["p -> p: b+1"]
          fix Read it as the character: write "/": ["p -> p: b\"/\"1"]
          fix Move it up, into the machine: []
    "#]],
    );
}

#[test]
fn subsets_hold_in_any_spelling() {
    let cases = [
        "closure(p) = {u q p}\nE(q) = {q} ∪ ECLOSE(u)\n  = {q, u}\nε-closure({p, r}) = closure(p, r)",
        "{p, q, u} -> {r}: b\n{r} -> closure(p): a\n{r} → {}: b\n∅ -> ∅: a, b",
        "$\\delta(\\{r\\}, a) = \\{p, q, u\\}$\nδ'({r}, b) = ∅",
        "δ({p, r}, a) = ε-closure(δ(p, a) ∪ δ({r}, a)) = closure({p} ∪ ∅) = {p, q, u}\n{r} -> φ: b",
    ];
    assert_holds(WITH_EPSILON, &cases);
}

#[test]
fn the_mistakes_of_the_subset_construction() {
    let cases = [
        "{r} -> {p}: a",
        "closure(p) = {p, q}\n{r} -> {p, q}: a",
        "closure(q) = {u, r}",
        "{p, q, u} -> {r}: a, b",
        "{p} -> {r}: b",
        "δ({r}, a) = δ(r, a)",
        "{p} -> ?: ε",
        "closure(x) = {p}",
        "closure(p) = p",
        "{p} -> q: a",
    ];
    check(
        WITH_EPSILON,
        &cases,
        expect![[r#"
            {r} -> «{p}»: a
              false-claim: false claim: `q` is missing: an ε-move leads to it from `p`; `u` is missing: an ε-move leads to it from `q`. The ε-closure is forgotten: after the symbol, follow every ε-move
            closure(p) = «{p, q}»
              false-claim: false claim: `u` is missing: an ε-move leads to it from `q`. Only one ε-move is followed, and the ε-closure follows any number of them
            {r} -> «{p, q}»: a
              false-claim: false claim: `u` is missing: an ε-move leads to it from `q`. This follows correctly from your `closure(p)`, which is false, so mend that first
              see closure(p) = «{p, q}»: your `closure(p)` is where the mistake began
            closure(q) = «{u, r}»
              false-claim: false claim: `q` is missing: a state is in its own closure; `r` is extra: ε-moves alone do not lead to it from `q`
            {p, q, u} -> «{r}»: a, b
              false-claim: false claim: `p` is missing: `a` leads to it from `p`; `q` is missing: an ε-move leads to it from `p`; `u` is missing: an ε-move leads to it from `q`; `r` is extra: `a` does not lead to it from `{p, q, u}`
            {p} -> «{r}»: b
              false-claim: false claim: `r` is extra: `b` does not lead to it from `{p}`. The ε-closure of the set that it leaves is forgotten: it holds from `{p, q, u}`
            δ({r}, a) = «δ(r, a)»
              false-claim: false claim: `q` is missing: an ε-move leads to it from `p`; `u` is missing: an ε-move leads to it from `q`. The ε-closure is forgotten: after the symbol, follow every ε-move
            {p} -> ?: «ε»
              syntax: a move from a set reads a symbol; for where ε-moves lead, write `closure(p) = {…}`
            closure(«x») = {p}
              unknown-state: unknown state `x`
            closure(p) = «p»
              syntax: expected a set of states in braces, found `p`
            «{p} -> q: a»
              transition-form: a transition is written `from -> to: symbols`, so this one is `p -> q: a`
              fix Rewrite as `p -> q: a`: ["p -> q: a"]
        "#]],
    );
    check(
        "kind: gnfa\nstart: p\naccept: p\np -> p: ab\n",
        &["closure(p) = {p}"],
        expect![[r#"
        «closure(p)» = {p}
          wrong-kind: the subset construction is for labels that are symbols or ε, and a `gnfa` has expressions
    "#]],
    );
    check(
        "start: \"{p}\"\n",
        &["{p} -> {p, q}: a", "δ({p}, b) = ∅"],
        expect![[r#"
        «{p} -> {p, q}: a»
          transition-form: a state whose name is a set is written in double quotes, as in `"{p}" -> "{p,q}": a`; without them this is a claim, and there are no transitions for it to be about
          fix Rewrite as `"{p}" -> "{p,q}": a`: ["\"{p}\" -> \"{p,q}\": a"]
          fix Rewrite as `p -> p: a` and 1 more: ["p -> p: a", "p -> q: a"]
        «δ({p}, b) = ∅»
          transition-form: a state whose name is a set is written in double quotes, as in `"{p}" -> "∅": b`; without them this is a claim, and there are no transitions for it to be about
          fix Rewrite as `"{p}" -> "∅": b`: ["\"{p}\" -> \"∅\": b"]
    "#]],
    );
}

#[test]
fn the_mistakes_of_minimising() {
    assert_holds(CHAIN, &["classes[0]: {A B C} {D}\nclasses[1] = {{A, B}, {C}, {D}}\nclasses[99]: {D}, {C}, {B}, {A}"]);
    let cases = [
        "classes[0]: {A, B}, {C, D}\nclasses[1]: {A}, {B}, {C, D}\nclasses: {A}, {B}, {C, D}",
        "classes[1]: {A}, {B}, {C}, {D}",
        "classes[2]: {A, B}, {C}, {D}",
        "classes: {A, B}, {C}, {D}",
        "classes[0]: {A, B}, {D}",
        "classes[0]: {A, B, C}, {C, D}",
        "classes[k]: {A}",
    ];
    check(
        CHAIN,
        &cases,
        expect![[r#"
        classes[0]: «{A, B}, {C, D}»
          false-claim: false claim: ε tells `C` from `D`, so they belong in different classes
        classes[1]: «{A}, {B}, {C, D}»
          false-claim: false claim: ε tells `C` from `D`, so they belong in different classes. This follows correctly from your `classes[0]`, which is false, so mend that first
          see classes[0]: «{A, B}, {C, D}»: your `classes[0]` is where the mistake began
        classes: «{A}, {B}, {C, D}»
          false-claim: false claim: ε tells `C` from `D`, so they belong in different classes. This follows correctly from your `classes[1]`, and the mistake began in your `classes[0]`
          see classes[0]: «{A, B}, {C, D}»: your `classes[0]` is where the mistake began
          see classes[1]: «{A}, {B}, {C, D}»: your `classes[1]` carries it on
        classes[1]: «{A}, {B}, {C}, {D}»
          false-claim: false claim: no word of at most 1 symbol tells `A` from `B`, so they still belong in one class; the shortest that does is "00". It holds at k = 2: here the first round is k = 0
        classes[2]: «{A, B}, {C}, {D}»
          false-claim: false claim: "00" tells `A` from `B`, so they belong in different classes. These are the classes at k = 1, before this round
        classes: «{A, B}, {C}, {D}»
          false-claim: false claim: "00" tells `A` from `B`, so they belong in different classes. These are the classes at k = 1; go on until a round splits nothing
        classes[0]: «{A, B}, {D}»
          false-claim: false claim: `C` is in no class, though the start leads to it
        classes[0]: «{A, B, C}, {C, D}»
          false-claim: false claim: `C` is in two classes
        classes[«k»]: {A}
          syntax: expected a number, as in `classes[0]:`
    "#]],
    );
    let with_unreachable = format!("{CHAIN}X -> C: 0\n");
    check(
        &with_unreachable,
        &["classes: {A}, {B}, {C}, {D}\nclasses: {A}, {B}, {C}, {D}, {X}"],
        expect![[r#"
        «X» -> C: 0
          unreachable-state: `X` cannot be reached from the start
        classes: «{A}, {B}, {C}, {D}, {X}»
          false-claim: false claim: no word tells `B` from `X`, so they belong in one class
    "#]],
    );
    let mealy = "kind: mealy\nstart: p\np -> q: a/0\nq -> r: a/0\nr -> r: a/1\n";
    check(
        mealy,
        &["classes[0]: {p, q, r}\nclasses[1]: {p, q}, {r}\nclasses[2]: {p, q}, {r}"],
        expect![[r#"
        classes[2]: «{p, q}, {r}»
          false-claim: false claim: "aa" tells `p` from `q`, so they belong in different classes. These are the classes at k = 1, before this round
    "#]],
    );
}

#[test]
fn properties() {
    let order = "alphabet: pay, ship, cancel\nstart: new\naccept: sent\nnew -> paid: pay\npaid -> new: cancel\npaid -> sent: ship\n";
    assert_holds(order, &["no: Σ* ship Σ Σ*, pay, Σ\nyes: (pay cancel)* pay ship, pay ship\nno: to(paid) pay Σ*"]);
    check(
        order,
        &["no: Σ* cancel Σ* ship Σ*", "yes: pay cancel* ship", "no: Σ* shipp", "no: (pay"],
        expect![[r#"
        no: «Σ* cancel Σ* ship Σ*»
          false-claim: false claim: the machine accepts "pay cancel pay ship", which the expression matches
        yes: «pay cancel* ship»
          false-claim: false claim: the machine rejects "pay cancel ship", which the expression matches
        no: Σ* «shipp»
          unknown-symbol: unknown symbol `shipp`; did you mean `ship`?
          fix Change to `ship`: ["no: Σ* ship"]
          fix Add `shipp` to `alphabet:`: ["alphabet: pay, ship, cancel, shipp"]
        no: «(»pay
          syntax: expected a `)` to close this `(`
          fix Add the missing `)`: ["no: (pay)"]
    "#]],
    );
    check(
        "start: p\naccept: p\np -> p: 1, \"+\"\n",
        &["yes: 1+1", "yes: 1 + 1, /1+/", "no: Σ*"],
        expect![[r#"
        yes: «1+1»
          suspicious-word: this is read as an expression, though `+` is also a symbol; put a word in double quotes, or a space in an expression
          fix Write the word as "1+1": ["yes: \"1+1\""]
        no: «Σ»*
          needs-alphabet: `Σ` is relative to the alphabet, so one must be declared
          fix Declare the alphabet: ["alphabet: \"+\", 1"]
    "#]],
    );
}

#[test]
fn a_dead_state_gets_a_hint_unless_it_is_a_plain_trap() {
    let cases = ["q -> x: a\nx -> x: a", "q -> x: a", "q -> x: a\nx -> y: a\ny -> y: a"];
    let hints = cases.map(|case| {
        let found = Document::of(&format!("{}{case}\n", super::HEADER)).all_diagnostics();
        Vec::from_iter(
            found.into_iter().filter(|found| found.code == super::Code::DeadState).map(|found| found.message),
        )
    });
    let [trap, stuck, doomed] = hints;
    assert_eq!(trap, [""; 0]);
    assert_eq!(stuck, ["nothing is accepted from `x`: it has no transitions"]);
    assert_eq!(doomed, ["nothing is accepted from `x`: no path leads to an accepting state"]);
}
