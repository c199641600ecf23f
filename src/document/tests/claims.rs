//! Claims about languages, words and outputs.

use expect_test::expect;

use super::{Code, Document, HEADER, check};

#[test]
fn claims_are_checked() {
    let cases = [
        "regex: a*",
        "regex: ∅",
        "regex: a+0",
        "yes: a, aa",
        "no: a",
        "R[3,1,0]: a",
        "R[1,1,3]: a",
        "R[p,q,0]: ε",
        "emits a: b",
        "no: aa aaa",
        "regex: a(ε+eps)",
    ];
    check(
        HEADER,
        &cases,
        expect![[r#"
            regex: «a*»
              false-claim: false claim: ε is extra: the expression matches it, but the machine rejects it
            regex: «∅»
              false-claim: false claim: "a" is missing: the machine accepts it, but the expression does not match it
            regex: «a+0»
              false-claim: false claim: the machine has no symbol `0`, and "0" is extra: the expression matches it, but the machine rejects it
            yes: a, «aa»
              false-claim: false claim: the machine rejects "aa": its symbol 2, `a`, has no transition from q
              fix Move this word to `no:`: ["yes: a", "no: aa"]
            no: «a»
              false-claim: false claim: the machine accepts "a"
              fix Move this word to `yes:`: ["yes: a"]
            R[«3»,1,0]: a
              index-out-of-range: `3` is out of range: the machine has 2 states, so i and j run from 1 to 2
            R[1,1,«3»]: a
              index-out-of-range: `3` is out of range: the machine has 2 states, so k is a number from 0 to 2
            R[p,q,0]: «ε»
              false-claim: false claim: ε is extra: the expression matches it, but it does not lead from `p` to `q` with no stop between
            «emits a: b»
              wrong-kind: this claim is about outputs, which only a `moore` or a `mealy` machine has
            no: «aa aaa»
              suspicious-word: this is read as one word, since only commas set words apart
              fix Set the words apart with commas: ["no: aa, aaa"]
            regex: «a(ε+eps)»
              false-claim: false claim: the machine has no symbol `eps`, and "aeps" is extra: the expression matches it, but the machine rejects it. It would hold with `ε` instead
              fix Change to `ε`: ["regex: a(ε+ε)"]
            regex: a(ε+«eps»)
              suspicious-symbol: `eps` is letters in a row here; the empty word is written `ε`. If the symbol is meant, list it in `alphabet:`
              fix Change to `ε`: ["regex: a(ε+ε)"]
        "#]],
    );
    check(
        "states: 0, 1\nstart: 0\naccept: 1\n0 -> 1: a\n",
        &["R[1,2,0]: a", "R[\"0\",\"1\",0]: a"],
        expect![[r#"
        R[«1»,2,0]: a
          numeral-name: here 1 is state number 1, which is `0`; for the state called `1` write "1"
          fix Use the state called `1`: ["R[\"1\",2,0]: a"]
    "#]],
    );
}

#[test]
fn machines_with_outputs() {
    check(
        "kind: mealy\nstart: p\np -> p: a/1\n",
        &["p -> p: b", "p -> p: a/2", "emits aa: 1", "emits b: 1", "regex[2]: a", "regex[1]: a*"],
        expect![[r#"
            p -> p: «b»
              missing-output: in a Mealy machine each symbol has its output, as in `b/1`; `b/ε` emits nothing
            p -> p: «a/2»
              nondeterministic: `p` has two outputs on `a`
              see p -> p: «a/1»: `p` also goes to `p` on `a` here
            emits aa: «1»
              false-claim: false claim: on "aa" the machine emits "11"
              fix Update the output: ["emits aa: 11"]
            emits «b»: 1
              false-claim: false claim: the machine has no symbol `b`, and the machine cannot read "b": its symbol 1, `b`, has no transition from p
            regex[«2»]: a
              unknown-output: nothing emits `2`; the outputs are 1
            regex[1]: «a*»
              false-claim: false claim: ε is extra: the expression matches it, but the machine does not end on that output
        "#]],
    );
    check(
        "kind: moore\nstart: p\np -> q: a\n",
        &["outputs: p/0", "outputs: p/0, q/1\nemits a: 01"],
        expect![[r#"
        «outputs: p/0»
          missing-output: every state of a Moore machine needs an output, as in `outputs: p/0`; none is given for q
          fix Add the missing outputs: ["outputs: p/0, q/ε"]
    "#]],
    );
}

#[test]
fn a_lost_line_does_not_make_claims_false() {
    let text = format!("{HEADER}q -> q b\nregex: ab*\nyes: ab\nno: a\n");
    let codes: Vec<Code> = Document::of(&text).all_diagnostics().iter().map(|diagnostic| diagnostic.code).collect();
    assert_eq!(codes, [Code::Syntax, Code::FalseClaim]);
}

#[test]
fn a_lone_regex_has_its_machine_however_the_keyword_is_typed() {
    for text in ["regex: a*b", "Regex: a*b", "REGEX = a*b", "\u{feff}regex: a*b"] {
        assert_eq!(Document::of(text).machine.len(), 2, "{text}");
    }
    assert!(!Document::of("Regex: (a*b").diagnostics.has(Code::MissingStart));
}
