//! Kleene's construction worked by hand: entries as terms, chains, holes, and the reasons given for a slip.

use expect_test::expect;

use super::{check, shown};
use crate::document::Document;
use crate::limits::Budget;

const MACHINE: &str = "states: q1, q2, q3\nstart: q1\naccept: q2, q3\n\
                       q1 -> q2: 0\nq1 -> q3: 1\nq2 -> q1: 0\nq2 -> q3: 1\nq3 -> q2: 0, 1\n";

#[test]
fn every_spelling_of_an_entry_is_read_and_formatted() {
    let spellings = [
        "R_{23}^{(1)}",
        "R^1_{23}",
        "R_23^1",
        "r_{2,3}^{1}",
        "R(2,3,1)",
        "R₂₃¹",
        "r231",
        "R23^1",
        "R^{(1)}_{2 3}",
        "R₂₃⁽¹⁾",
        "r[2,3,1]",
        "R23(1)",
        "R_23(1)",
    ];
    for entry in spellings {
        let text = format!("{MACHINE}{entry} = 1+01\n= ε{entry}{entry}^0\n");
        assert_eq!(shown(&text), "", "{entry}");
        let plain = format!("{MACHINE}R[2,3,1]: 1+01\n        = εR[2,3,1]R[2,3,1]^0\n");
        assert_eq!(Document::of(&text).formatted().unwrap(), plain);
    }
    assert_eq!(shown(&format!("{MACHINE}$R_{{q2q3}}^{{1}} &= R[q2,\"q3\",1]$")), "");
}

#[test]
fn a_star_may_share_the_superscript() {
    for starred in ["R_{22}^{(1)*}", "R_{22}^{1*}", "R^{1^*}_{22}", "r_{2,2}^{(1)\\ast}"] {
        let text = format!("{MACHINE}R[2,2,2]: {starred} = (00)*\n");
        assert_eq!(shown(&text), "", "{starred}");
        assert_eq!(Document::of(&text).formatted().unwrap(), format!("{MACHINE}R[2,2,2]: R[2,2,1]* = (00)*\n"));
        assert_eq!(shown(&format!("{MACHINE}{starred} = (00)*")), "", "{starred}");
        assert!(shown(&format!("{MACHINE}{starred} = ε+00")).contains("\"0000\" is missing"), "{starred}");
    }
}

#[test]
fn two_entries_on_one_line_are_told_apart() {
    check(
        MACHINE,
        &[
            "R[1,1,0] = ε R[1,2,0] = 0",
            "R[1,1,0] = 1 R[1,2,0] = 0",
            "R[3,1,0] = ∅   R[1,2,0] = 0",
            "R12(1) = ε\tR12(0) = 0",
            "R[1,3,1] = R[1,1,0] R[1,3,0] = 1",
            "R[1,3,1] = 1 +  R[1,3,0] = 1",
            "R[1,3,1] = ε  R[1,3,0]",
            "R11(0) = ε, R12(0) = 0",
            "R[1,1,0] = ε, R[1,2,0] = 0",
            "R[1,3,1] = 1, R[1,3,0]",
            "R_{11}^{(0)*} = ε",
        ],
        expect![[r#"
            R[1,1,0] = «ε R[1,2,0]» = 0
              false-claim: false claim: ε is missing: it leads from `q1` to `q1` with no stop between, but the expression does not match it. It holds without the R[1,2,0] at its end; each claim goes on a line of its own
              fix Start a new line at R[1,2,0]: ["R[1,1,0] = ε", "R[1,2,0] = 0"]
            R[1,1,0] = «1 R[1,2,0]» = 0
              false-claim: false claim: ε is missing: it leads from `q1` to `q1` with no stop between, but the expression does not match it
            R[3,1,0] = ∅   «R[1,2,0]» = 0
              joined-claims: R[1,2,0] is read as part of the expression before it; start a new line for another claim, or leave one space between factors
              fix Start a new line at R[1,2,0]: ["R[3,1,0] = ∅", "R[1,2,0] = 0"]
              fix Keep R[1,2,0] in the expression: ["R[3,1,0] = ∅ R[1,2,0] = 0"]
            R[3,1,0] = ∅   R[1,2,0] = «0»
              false-claim: false claim: "0" is extra: the expression matches it, but it does not lead from `q3` to `q1` with no stop between
            R12(1) = ε	«R12(0)» = 0
              joined-claims: R[1,2,0] is read as part of the expression before it; start a new line for another claim, or leave one space between factors
              fix Start a new line at R[1,2,0]: ["R12(1) = ε", "R12(0) = 0"]
              fix Keep R[1,2,0] in the expression: ["R12(1) = ε R12(0) = 0"]
            R[1,3,1] = 1, «R»[1,3,0]
              syntax: expected the end of the line, found `R`; in an expression, a choice is written with `+`
        "#]],
    );
}

#[test]
fn a_machine_with_the_letters_keeps_them() {
    let text = "start: p\naccept: r\np -> q: R\nq -> r: 1, 2, \",\"\nregex: R[1,2,1] = R(1,3,3)\n";
    assert!(!shown(text).contains("false-claim"), "{}", shown(text));
    assert!(Document::of(text).formatted().unwrap().ends_with("R[1,2,1] = R(1,3,3)\n"));
    assert_eq!(shown("start: p\naccept: s\np -> q: r\nq -> s: 1\nregex: r1 + r111∅\n"), "");
    assert_eq!(shown("start: p\naccept: s\np -> q: r\nq -> q: 1\nq -> s: 2\nregex: r1*2 + r11(2)\n"), "");
}

#[test]
fn digits_that_split_two_ways_are_an_error() {
    let ring: String = (1..=12).map(|state| format!("q{state} -> q{}: x\n", state % 12 + 1)).collect();
    check(
        &format!("start: q1\naccept: q1\n{ring}"),
        &["R_{112}^0: ∅", "R_{910}^0: x", "r9999: x"],
        expect![[r#"
        «R_{112}^0»: ∅
          syntax: `R_{112}^0` may mean R[1,12,0] or R[11,2,0]
          fix Write `R[1,12,0]`: ["R[1,12,0]: ∅"]
          fix Write `R[11,2,0]`: ["R[11,2,0]: ∅"]
        «r9999»: x
          index-out-of-range: `r9999` is no entry: i and j run from 1 to 12, and k from 0, as in `R[1,1,0]`
    "#]],
    );
}

#[test]
fn a_chain_is_blamed_once() {
    let cases = [
        "R[1,3,2] = R[1,3,1] + R[1,2,1] R[2,2,1]* R[2,3,1]\n = 1 + 0(00)*1\n = 1 + 00*1 = 1",
        "R[1,3,2]: ? = 0*1\n = ?",
        "= 0",
        "R[1,3,2]: 0*1 =",
        "R[9,3,2]: 0\n= 1",
        "regex: R[0,1,3]",
        "R[1,2,-1]: 0",
    ];
    check(
        MACHINE,
        &cases,
        expect![[r#"
             = «1 + 0(00)*1»
              false-claim: false claim: "001" is missing: it leads from `q1` to `q3` with no stop above state 2, but the expression does not match it
            R[1,3,2]: «?» = 0*1
              open-claim: this is still to be filled in
             = «?»
              open-claim: this is still to be filled in
            «=» 0
              syntax: a line that starts with `=` continues a claim, so one such as `regex:` or `R[i,j,k]:` must come above it
            R[1,3,2]: 0*1 «=»
              syntax: expected an expression after `=`
            R[«9»,3,2]: 0
              index-out-of-range: `9` is out of range: the machine has 3 states, so i and j run from 1 to 3
            regex: R[«0»,1,3]
              index-out-of-range: `0` is out of range: the machine has 3 states, so i and j run from 1 to 3. States are not counted from 0 here: `q1` is state 1
            R[1,2,«-»1]: 0
              syntax: k counts from 0 here, so where a book starts from −1, add 1 to every k
        "#]],
    );
}

#[test]
fn an_inherited_error_points_to_the_first_slip() {
    let cases = [
        "R[2,3,1]: 1\nR[3,3,1]: ε\nR[1,3,2]: 1 + 0(00)*1",
        "R[2,1,0]: ∅\nR[2,3,1]: 1\nR[1,3,2] = R[1,3,1] + R[1,2,1] R[2,2,1]* R[2,3,1] = 1 + 0(00)*1",
        "R[1,2,3]: 0\nR[1,3,3]: 1\nregex: 0+1",
        "R[2,3,1]: 1\nR[1,3,2]: 11",
    ];
    check(
        MACHINE,
        &cases,
        expect![[r#"
            R[2,3,1]: «1»
              false-claim: false claim: "01" is missing: it leads from `q2` to `q3` with no stop above state 1, but the expression does not match it. It holds at k = 0, before paths may stop at state 1
            R[1,3,2]: «1 + 0(00)*1»
              false-claim: false claim: "001" is missing: it leads from `q1` to `q3` with no stop above state 2, but the expression does not match it. This follows correctly from your R[2,3,1], which is false, so mend that first
              see R[2,3,1]: «1»: your R[2,3,1] is where the mistake began
            R[2,1,0]: «∅»
              false-claim: false claim: "0" is missing: it leads from `q2` to `q1` with no stop between, but the expression does not match it
            R[2,3,1]: «1»
              false-claim: false claim: "01" is missing: it leads from `q2` to `q3` with no stop above state 1, but the expression does not match it. This follows correctly from your R[2,1,0], which is false, so mend that first
              see R[2,1,0]: «∅»: your R[2,1,0] is where the mistake began
            R[1,3,2] = R[1,3,1] + R[1,2,1] R[2,2,1]* R[2,3,1] = «1 + 0(00)*1»
              false-claim: false claim: "001" is missing: it leads from `q1` to `q3` with no stop above state 2, but the expression does not match it. This follows correctly from your R[2,3,1], and the mistake began in R[2,1,0]
              see R[2,1,0]: «∅»: your R[2,1,0] is where the mistake began
              see R[2,3,1]: «1»: your R[2,3,1] carries it on
            R[1,2,3]: «0»
              false-claim: false claim: "10" is missing: it leads from `q1` to `q2` with no stop above state 3, but the expression does not match it
            R[1,3,3]: «1»
              false-claim: false claim: "01" is missing: it leads from `q1` to `q3` with no stop above state 3, but the expression does not match it
            regex: «0+1»
              false-claim: false claim: "01" is missing: the machine accepts it, but the expression does not match it. This follows correctly from your R[1,2,3] and R[1,3,3], which are false, so mend those first
              see R[1,2,3]: «0»: your R[1,2,3] is where the mistake began
              see R[1,3,3]: «1»: your R[1,3,3] is where the mistake began
            R[2,3,1]: «1»
              false-claim: false claim: "01" is missing: it leads from `q2` to `q3` with no stop above state 1, but the expression does not match it. It holds at k = 0, before paths may stop at state 1
            R[1,3,2]: «11»
              false-claim: false claim: "1" is missing: it leads from `q1` to `q3` with no stop above state 2, but the expression does not match it
        "#]],
    );
}

#[test]
fn the_usual_slips_are_named() {
    let cases = ["R[2,2,1]: 00", "R[2,3,0]: 1+01", "R[1,3,2]: 1", "R[2,3,0]: 0+1", "R[2,1,3]: (0+1)((0+ε)1(0+1)+00)*"];
    check(
        MACHINE,
        &cases,
        expect![[r#"
            R[2,2,1]: «00»
              false-claim: false claim: ε is missing: it leads from `q2` to `q2` with no stop above state 1, but the expression does not match it. Only ε is forgotten: when i = j, the path of no steps always counts
              fix Add ε: ["R[2,2,1]: ε + 00"]
            R[2,3,0]: «1+01»
              false-claim: false claim: "01" is extra: the expression matches it, but it does not lead from `q2` to `q3` with no stop between. It holds at k = 1: some books count k from −1, and here it starts at 0
            R[1,3,2]: «1»
              false-claim: false claim: "01" is missing: it leads from `q1` to `q3` with no stop above state 2, but the expression does not match it. It holds at k = 1, before paths may stop at state 2
            R[2,3,0]: «0+1»
              false-claim: false claim: "0" is extra: the expression matches it, but it does not lead from `q2` to `q3` with no stop between. It holds with i and j swapped: a path leads from i to j
            R[2,1,3]: «(0+1)((0+ε)1(0+1)+00)*»
              false-claim: false claim: "1" is extra: the expression matches it, but it does not lead from `q2` to `q1` with no stop above state 3. It holds with the states counted from 0, and here they count from 1
        "#]],
    );
    check(
        "start: q2\naccept: q1\nq1 -> q1: x\nq2 -> q1: y\n",
        &["R[1,1,0]: ε+x"],
        expect![[r#"
        R[1,1,0]: «ε+x»
          false-claim: false claim: "x" is extra: the expression matches it, but it does not lead from `q2` to `q2` with no stop between. It would hold if `q1` were state 1, but `q1` is state 2 here, since the start comes first unless `states:` gives the order
          fix Add `states: q1, q2`: ["states: q1, q2"]
    "#]],
    );
    check(
        "start: p\naccept: r\np -> q: 0, 1\nq -> q: 0, 1\nq -> r: x\n",
        &["regex: (0+1)+x"],
        expect![[r#"
        regex: «(0+1)+x»
          false-claim: false claim: "0" is extra: the expression matches it, but the machine rejects it. Here `+` means union; the claim would hold if 1 of them meant one or more, which is written `^+`
          fix Read `+` as "one or more": write `^+`: ["regex: (0+1)^+x"]
    "#]],
    );
}

#[test]
fn only_lines_that_hold_throughout_are_ticked() {
    let claims = "R[1,2,0]: 0\n= 1\n= 0 = ?\nyes: 0, 1\nno: 00, 0\nregex: R[1,2,3] + R[1,3,3]\n";
    let held = |text: &str| {
        let document = Document::of(text);
        document.verdicts(&Budget::default()).unwrap().statements_that_hold(&document)
    };
    assert_eq!(held(&format!("{MACHINE}{claims}")), [8, 11, 13]);
    assert_eq!(held(&format!("{MACHINE}{claims}q3 -> ")), [0; 0]);
}
