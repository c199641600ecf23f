//! Named parts.

use expect_test::expect;

use super::check;
use crate::document::Document;
use crate::limits::Budget;

const MACHINE: &str = "start: p\naccept: q\np -> p: a\np -> q: b\n";

/// The statements that get a tick.
fn ticked(text: &str) -> Vec<String> {
    let document = Document::of(text);
    let held = document.verdicts(&Budget::default()).unwrap().statements_that_hold(&document);
    held.into_iter().map(|at| document.parsed.statements[at].span.of(text).to_owned()).collect()
}

#[test]
fn a_part_stands_in_any_claim_before_or_after_its_line() {
    let claims = [
        "regex: B",
        "L = Ab = A A b",
        "R[1,1,1]: A",
        "R[1,2,1]: R[1,1,0]A b + B",
        "p = a p + B",
        "to(q) = B",
        "yes: B, aB, A b",
        "no: A, B either",
        "{p} -> {p}: first",
        "regex: R123 + pattern",
        "s -> q: B",
    ];
    let parts = "let B = Ab\nlet A = first*\nlet first = a\nlet either = a+b\nlet R123 = b\nlet pattern = /a+b/\n";
    let lines = claims.join("\n").replace("s -> q", "remove: p\ns -> q");
    for text in [format!("{MACHINE}{parts}{lines}"), format!("{MACHINE}{lines}\n{parts}")] {
        assert_eq!(ticked(&text), claims, "{:?}", crate::check(&text));
    }
}

#[test]
fn only_a_label_gives_a_part_s_symbols_to_the_machine() {
    let document =
        Document::of("let bit = 1+0\nlet other = [x-z]\nstart: p\naccept: p\np -> p: bit, a\nno: other\nyes: bit a");
    assert_eq!(Vec::from_iter(document.machine.alphabet.names()), ["0", "1", "a"]);
    assert_eq!(ticked(&document.text).len(), 2);
    let mealy = "kind: mealy\nlet bit = 0+1\nstart: p\np -> p: bit/x\nemits 01: x x";
    assert_eq!(ticked(mealy), ["emits 01: x x"]);
    let gnfa = "kind: gnfa\nlet W = ba\nstart: p\naccept: q\np -> q: W* c\nregex: /(ba)*c|[^\\s\\S]./\nregex: W*c";
    assert_eq!(ticked(gnfa).len(), 2);
}

#[test]
fn a_part_keeps_its_line_when_the_machine_changes_how_the_lines_above_are_split() {
    let machine = "start: p\naccept: q\np -> q: r\nq -> q: digit\n";
    let text = format!(
        "{machine}regex: r \\quad r120 = r digit*\nlet digit = [0-2]\nlet tail = digit*\nyes: r tail\nlet last = 0"
    );
    assert_eq!(ticked(&text), ["yes: r tail"]);
}

#[test]
fn a_state_may_still_be_called_let() {
    assert_eq!(ticked("start: let\naccept: let\nlet -> let: a\nlet = a let + ε"), ["let = a let + ε"]);
}

#[test]
fn a_part_wins_over_a_state_so_that_a_conversion_may_make_any() {
    assert_eq!(ticked(&format!("{MACHINE}let q = b\nregex: a* q\nyes: to(q)")).len(), 2);
    assert_eq!(crate::check("let D = [0-9]\nregex: /D+x/")[0].code, "invalid-part");
}

#[test]
fn each_mistake_in_a_part_is_one_error() {
    let cases = [
        "let A = B\nlet B = Ca\nlet C = A\nregex: A",
        "let S = aS + b\nregex: S",
        "let A = (a\nregex: A b\nq -> q: A",
        "let A = a*\nlet A = b\nregex: A b",
        "let 1 = a",
        "let Σ = a+b",
        "let A = R[1,1,0]\nregex: A",
        "let A",
        "let A = ?",
        "let word = ab\nq -> q: word",
        "let c = a\nq -> q: \"c\"",
    ];
    check(
        MACHINE,
        &cases,
        expect![[r#"
            let «A» = B
              invalid-part: `A` uses itself, by way of `B`, `C`; to repeat something, write a star
            let «S» = aS + b
              invalid-part: `S` uses itself; to repeat something, write a star
            let A = «(»a
              syntax: expected a `)` to close this `(`
              fix Add the missing `)`: ["let A = (a)"]
            let «A» = b
              repeated-declaration: there is already a part called `A`
              see let «A» = a*: first given here
            let «1» = a
              invalid-part: a part's name begins with a letter, and goes on with letters, digits, `_` and `'`
            let «Σ» = a+b
              invalid-part: `Σ` has a meaning of its own in an expression; choose another name
            let A = «R[1,1,0]»
              invalid-part: a part is made of symbols and other parts; an entry or a state can stand only in a claim
            let «A»
              syntax: expected `=` after `A`
            let A = «?»
              syntax: expected an expression before `?`; the symbol itself is written "?"
            q -> q: «word»
              invalid-part: `word` is not a set of symbols, such as `a+b` or `[0-9]`; only a `gnfa` has other expressions as labels
            let «c» = a
              invalid-part: `c` is also a symbol; give the part a longer name
        "#]],
    );
}

#[test]
fn a_definition_without_let_is_an_error_with_that_fix() {
    check(
        MACHINE,
        &["A = a*", "F = a + b", "many = a*b"],
        expect![[r#"
        «A» = a*
          unknown-state: unknown state `A`; to name an expression, write `let A = …`
          fix Make it a named part: put `let` in front: ["let A = a*"]
        «F = a + b»
          syntax: `F` is not a keyword; to name an expression, write `let F = …`
          fix Make it a named part: put `let` in front: ["let F = a + b"]
        «many» = a*b
          unknown-state: unknown state `many`; to name an expression, write `let many = …`
          fix Make it a named part: put `let` in front: ["let many = a*b"]
    "#]],
    );
    check(
        "",
        &[
            "digit = 0+1\nregex: digit*",
            "A = 0+1\nB = A A\nL = B*",
            "S = aSb + A\nA = ε",
            "A = a+b\nL = A*b",
            "X = aY\nY = ε\nL = X",
        ],
        expect![[r#"
            «digit = 0+1»
              syntax: `digit` is not a keyword; to name an expression, write `let digit = …`
              fix Make it a named part: put `let` in front: ["let digit = 0+1"]
            B = «A» A
              import-error: a term has one variable at most, and in these equations it comes last (reading this as the equations format). If these lines name the parts of a regex, put `let` before each part
              fix Make them named parts: put `let` in front: ["let A = 0+1", "let B = A A", "regex = B*"]
            S = a«S»b + A
              import-error: a term has one variable at most, and in these equations it comes last (reading this as the equations format)
            «A» = a+b
              import-warning: this is read as a machine's first equation, and so as its whole language. If these lines name the parts of a regex, put `let` before each part
              fix Make them named parts: put `let` in front: ["let A = a+b", "regex = A*b"]
            «A = a+b»
              foreign-format: this file is in the equations format, and is read as it is
            L = «A*b»
              false-claim: false claim: "a" is missing: the machine accepts it, but the expression does not match it
            «X = aY»
              foreign-format: this file is in the equations format, and is read as it is
        "#]],
    );
}

#[test]
fn letters_that_may_be_misread_are_in_doubt() {
    let cases = [
        "let ab = b b\nno: ab",
        "let many = a*\nregex: manyb",
        "let many = a*\nno: /many/",
        "let q = b\np = a p + b q",
        "let c = a\nq -> q: c\nyes: b",
        "let many = a*\nno: mnay",
        "let A = aX\nno: A",
        "let A = a U b\nno: A b A",
    ];
    check(
        MACHINE,
        &cases,
        expect![[r#"
            let «ab» = b b
              suspicious-symbol: `ab` is read as this part, though it could be a word of the machine's symbols; choose another name
            regex: «many»b
              suspicious-symbol: `many` is read as the part, even inside a word; put spaces round it, or between its letters if they are symbols
              fix Read it as the part: ["regex: many b"]
              fix Read it as symbols: ["regex: m a n yb"]
            no: /«many»/
              suspicious-symbol: between slashes `many` is only letters; a part can stand only in textbook syntax
            let «q» = b
              suspicious-symbol: `q` is read as this part, though it could be a state; choose another name
            p = «a p + b q»
              false-claim: false claim: "b" is missing: it is accepted from `p`, but the expression does not match it
            let «c» = a
              suspicious-symbol: `c` is read as this part, though it could be a symbol, since there is no `alphabet:`; choose another name
            no: «mnay»
              suspicious-symbol: `mnay` is read as symbols; did you mean the part `many`?
              fix Change to `many`: ["no: many"]
            let A = a«X»
              suspicious-symbol: `X` is read as a symbol, which the machine lacks, since no `let` names it
            let A = a «U» b
              suspicious-symbol: `U` is a letter here; union is written `+`. If the symbol is meant, list it in `alphabet:`
              fix Change to `+`: ["let A = a + b"]
        "#]],
    );
    for case in cases {
        assert_eq!(ticked(&format!("{MACHINE}{case}")), [""; 0], "{case}");
    }
    check(
        "let digit = 0+1\n",
        &["regex: digt*", "start: p\naccept: p\np -> p: digt"],
        expect![[r#"
            regex: «digt»*
              suspicious-symbol: `digt` is read as symbols; did you mean the part `digit`?
              fix Change to `digit`: ["regex: digit*"]
            p -> p: «digt»
              long-symbol: unknown name `digt`; did you mean the part `digit`?
              fix Change to `digit`: ["p -> p: digit"]
        "#]],
    );
}

#[test]
fn a_chain_of_parts_may_be_long_and_may_double() {
    let chain: String = (1..=20_000).map(|n| format!("let P{n} = P{} + ∅\n", n - 1)).collect();
    assert_eq!(ticked(&format!("{MACHINE}regex: P20000\n{chain}let P0 = a*b")), ["regex: P20000"]);
    let doubling: String = (1..=200).map(|n| format!("let P{n} = P{0} P{0}\n", n - 1)).collect();
    let text = format!("{MACHINE}let P0 = a*\n{doubling}regex: P200 b\nregex: P200 a b\nyes: P200 b");
    assert_eq!(ticked(&text), ["regex: P200 b", "yes: P200 b"]);
}
