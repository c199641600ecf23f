//! Other people's notation: what is read, what offers two readings, and what draws a warning.

use expect_test::expect;

use super::{HEADER, check};
use crate::document::edits::meaning::is_same;
use crate::document::{Code, Document, Soundness, read_expression};
use crate::regex::print::{Printer, Syntax};

fn as_read(typed: &str) -> String {
    let read =
        read_expression(typed, None, &Default::default()).unwrap_or_else(|error| panic!("{typed}: {}", error.message));
    Printer { alphabet: &read.alphabet, syntax: Syntax::Textbook }.print(&read.expr).unwrap()
}

#[test]
fn what_has_one_reading_is_read_and_formatted() {
    let cases = [
        (r"(x \cup \epsilon)^{*}", "(x ∪ ε)*"),
        (r"$x^* \cdot \varnothing$", "x* · ∅"),
        (r"\left(x+\lambda\right)", "(x+ε)"),
        (r"\(\mathtt{xy}^{+}\,y^\ast\)", "xy^+ y*"),
        (r"x\varepsilon{}y \mid \emptyset", "x ε y | ∅"),
        (r#"\texttt{+}\texttt{\char92{}n}\texttt{"\ensuremath{\varepsilon}"}"#, r#""+""\n""ε""#),
        (r"[0\mbox{-}9{x}]", "[0-9x]"),
        ("x^2(xy)^{3}y^(10)x^12", "x{2}(xy){3}y{10}x{12}"),
        ("{x,y}*{}+∈", "(x+y)*∅+ε"),
        (r"\{x, yy\} ∪ {x{2}}", "(x ∪ yy) ∪ (x{2})"),
        ("{0,1}*1{0,1}{0}", "(0+1)*1(0+1)(0)"),
        ("{x,y}{2,3}", "(x+y){2,3}"),
        ("（x＋y）＊", "(x+y)*"),
    ];
    for (typed, plain) in cases {
        assert_eq!(as_read(typed), as_read(plain), "{typed}");
        let before = Document::of(&format!("start: p\np -> p: x, y\nregex：{typed}\n"));
        let formatted = before.formatted().unwrap();
        assert_eq!(formatted, format!("start: p\np -> p: x, y\nregex: {plain}\n"));
        assert!(is_same(&before, &Document::of(&formatted), None), "{typed}");
    }
}

#[test]
fn what_has_two_readings_offers_both() {
    let cases = [
        "regex: x.y*",
        "regex: (x+$)y",
        "p -> p: $",
        "regex: 0^21",
        "regex: {0,1}{3}",
        "regex: x^n y^n",
        "regex: x ∩ y",
        r"regex: x \times y",
        "regex: {x,y)",
        "regex: {x,}",
        "regex: (x){}^*",
        "regex: (x/y)*y",
        "$regex = x$ or $y$",
        "R_{11}^{-1} = ε",
        "regex: R_{11}^10",
        "regex: [R[1,1,0]]*x",
        "x + y",
        "p -> q, r: x",
        "δ(p, y) = q, δ(q, x) = p; δ(q, y) = q",
        "my first machine",
    ];
    check(
        "start: p\naccept: q\np -> q: x\n",
        &cases,
        expect![[r#"
            regex: x«.»y*
              syntax: `.` may mean concatenation, which is written side by side or with `·`, or any symbol, which is written `Σ`; the character itself is "."
              fix Read it as concatenation: write `·`: ["regex: x·y*"]
              fix Read it as any symbol: write `Σ`: ["regex: xΣy*"]
              fix Read it as the character: write ".": ["regex: x\".\"y*"]
            regex: (x+«$»)y
              syntax: `$` may mean the empty word, which is written ε, or the character, which is written "$"
              fix Read it as the empty word: write ε: ["regex: (x+ε)y"]
              fix Read it as the character: write "$": ["regex: (x+\"$\")y"]
            p -> p: «$»
              syntax: `$` may mean the empty word, which is written ε, or the character, which is written "$"
              fix Read it as the empty word: write ε: ["p -> p: ε"]
              fix Read it as the character: write "$": ["p -> p: \"$\""]
            regex: 0«^21»
              syntax: it is not clear where this power ends: write `^{2}1` or `^{21}`
              fix Write `^{2}1`: ["regex: 0^{2}1"]
              fix Write `^{21}`: ["regex: 0^{21}"]
            regex: {0,1}«{3}»
              syntax: beside other sets, `{3}` may be a set of words or a repeat
              fix Read it as a set: ["regex: {0,1}·{3}"]
              fix Read it as a repeat: ["regex: {0,1}^{3}"]
            regex: x«^»n y^n
              syntax: after `^` comes `*`, `+` or a number, since no expression can say "the same n times"; the character itself is "^"
            regex: x «∩» y
              syntax: expressions here have no intersection; the character itself is "∩"
              fix Read it as the character: write "∩": ["regex: x \"∩\" y"]
            regex: x «\times» y
              syntax: `\times` is not LaTeX that is read here; that is \cup, \cdot, \varepsilon, \emptyset, \Sigma, \left( and their like
            regex: {x,y«)»
              syntax: expected a `}` to close the set, found `)`
            regex: {x«,»}
              syntax: expected an expression after `,`; the empty word is written ε
            regex: (x)«{}»^*
              syntax: `{}` may be LaTeX's empty group, which means nothing, or the empty set, which is written ∅
              fix Remove it: ["regex: (x)^*"]
              fix Read it as the empty set: write ∅: ["regex: (x)∅^*"]
            regex: (x«/»y)*y
              syntax: `/` may mean union, which is written `+`, or the character, which is written "/"
              fix Read it as union: write `+`: ["regex: (x+y)*y"]
              fix Read it as the character: write "/": ["regex: (x\"/\"y)*y"]
            $regex = x«$» or $y$
              syntax: the formula ends at this `$`, and what follows is neither one more claim nor a remark in words alone; put a claim on a line of its own, and `#` before a remark
              fix Make the rest of the line a comment: ["$regex = x$ # or $y$"]
            R_{11}«^»{-1} = ε
              syntax: k counts from 0 here, so where a book starts from −1, add 1 to every k
            regex: R_{11}^«10»
              index-out-of-range: `10` is out of range: the machine has 2 states, so k is a number from 0 to 2. If k is only the first digit, write `^{1}0`
              fix Put k in braces: ["regex: R_{11}^{1}0"]
            regex: [R[1,1,0]«]»*x
              syntax: a group is written with round brackets, and square ones make a class such as [a-z]
            «x + y»
              syntax: expected a transition such as `p -> q: a`, or a keyword such as `start:`; a comment starts with `#`
            «p -> q, r: x»
              transition-form: a transition is written `from -> to: symbols`, one to a line, so these are `p -> q: x` and 1 more
              fix Rewrite as `p -> q: x` and 1 more: ["p -> r: x"]
            «δ(p, y) = q, δ(q, x) = p; δ(q, y) = q»
              transition-form: a transition is written `from -> to: symbols`, one to a line, so these are `p -> q: y` and 2 more
              fix Rewrite as `p -> q: y` and 2 more: ["p -> q: y", "q -> p: x", "q -> q: y"]
            «my first machine»
              syntax: expected a transition such as `p -> q: a`, or a keyword such as `start:`; a comment starts with `#`
        "#]],
    );
}

#[test]
fn a_letter_that_looks_like_a_sign_draws_a_warning() {
    let cases =
        ["regex: (x U y)*", "regex: xuy", "regex: (lambda+x+y)*", "regex: (e+x+y)*", "R[1,1,0]: є+x+y+Φ", "yes: e"];
    check(
        "start: p\naccept: p\np -> p: x, y\n",
        &cases,
        expect![[r#"
        regex: «(x U y)*»
          false-claim: false claim: the machine has no symbol `U`, and "x" is missing: the machine accepts it, but the expression does not match it. It would hold with `+` instead
          fix Change to `+`: ["regex: (x + y)*"]
        regex: (x «U» y)*
          suspicious-symbol: `U` is a letter here; union is written `+`. If the symbol is meant, list it in `alphabet:`
          fix Change to `+`: ["regex: (x + y)*"]
        regex: «xuy»
          false-claim: false claim: the machine has no symbol `u`, and ε is missing: the machine accepts it, but the expression does not match it
        regex: x«u»y
          suspicious-symbol: `u` is a letter here; union is written `+`. If the symbol is meant, list it in `alphabet:`
          fix Change to `+`: ["regex: x+y"]
        regex: «(lambda+x+y)*»
          false-claim: false claim: the machine has no symbol `lambda`, and "lambda" is extra: the expression matches it, but the machine rejects it. It would hold with `ε` instead
          fix Change to `ε`: ["regex: (ε+x+y)*"]
        regex: («lambda»+x+y)*
          suspicious-symbol: `lambda` is letters in a row here; the empty word is written `ε`. If the symbol is meant, list it in `alphabet:`
          fix Change to `ε`: ["regex: (ε+x+y)*"]
        regex: «(e+x+y)*»
          false-claim: false claim: the machine has no symbol `e`, and "e" is extra: the expression matches it, but the machine rejects it. It would hold with `ε` instead
          fix Change to `ε`: ["regex: (ε+x+y)*"]
        regex: («e»+x+y)*
          suspicious-symbol: `e` is a letter here; the empty word is written `ε`. If the symbol is meant, list it in `alphabet:`
          fix Change to `ε`: ["regex: (ε+x+y)*"]
        R[1,1,0]: «є»+x+y+Φ
          suspicious-symbol: `є` is a letter here; the empty word is written `ε`. If the symbol is meant, list it in `alphabet:`
          fix Change to `ε`: ["R[1,1,0]: ε+x+y+Φ"]
        R[1,1,0]: «є+x+y+Φ»
          false-claim: false claim: the machine has no symbol `Φ` or `є`, and ε is missing: it leads from `p` to `p` with no stop between, but the expression does not match it. It would hold with `ε` and `∅` instead
          fix Change each to its plain form: ["R[1,1,0]: ε+x+y+∅"]
        R[1,1,0]: є+x+y+«Φ»
          suspicious-symbol: `Φ` is a letter here; the empty set is written `∅`. If the symbol is meant, list it in `alphabet:`
          fix Change to `∅`: ["R[1,1,0]: є+x+y+∅"]
        yes: «e»
          false-claim: false claim: the machine has no symbol `e`, and the machine rejects "e"
          fix Move this word to `no:`: ["no: e"]
        yes: «e»
          suspicious-symbol: `e` is a letter here; the empty word is written `ε`. If the symbol is meant, list it in `alphabet:`
          fix Change to `ε`: ["yes: ε"]
    "#]],
    );
    let cases =
        ["p -> q: e", "kind: nfa\np -> q: ɛ", "kind: nfa\np -> q: lambda", "alphabet: x\nregex: x U x\nq -> q: x"];
    check(
        "start: p\naccept: q\np -> q: x\n",
        &cases,
        expect![[r#"
        p -> q: «e»
          suspicious-symbol: `e` is a letter here; the empty word is written `ε`. If the symbol is meant, list it in `alphabet:`
          fix Change to `ε`, in an `nfa`: ["kind: nfa", "p -> q: ε"]
        p -> q: «ɛ»
          suspicious-symbol: `ɛ` is a letter here; the empty word is written `ε`. If the symbol is meant, list it in `alphabet:`
          fix Change to `ε`: ["p -> q: ε"]
        p -> q: «lambda»
          long-symbol: unknown symbol `lambda`; did you mean `ε`?
          fix Change to `ε`: ["p -> q: ε"]
        regex: x «U» x
          unknown-symbol: unknown symbol `U`: it is not in `alphabet:`. `U` is a letter here; union is written `+`
          fix Change to `+`: ["regex: x + x"]
          fix Add `U` to `alphabet:`: ["alphabet: x, U"]
    "#]],
    );
}

#[test]
fn warnings_come_only_where_a_sign_is_likely() {
    let warnings = |typed: &str| read_expression(typed, None, &Default::default()).unwrap().warnings;
    for typed in [
        "x u y",
        "0U1",
        "eps+x",
        "x epsilon",
        "phi",
        "E+0",
        "ɛ",
        "Ɛ+x",
        "𝜀",
        "𝜖x",
        "x²",
        "(xy)³",
        "[xy+yx]*x",
        "1{0,1}*",
        "1{00,11}",
        "0{1,2}*",
    ] {
        let found = warnings(typed);
        assert!(found.len() == 1 && found[0].code == Code::SuspiciousSymbol, "{typed}: {found:?}");
        assert_eq!(warnings(&crate::syntax::apply(typed, &found[0].fixes[0].edits)), [], "{typed}");
    }
    for typed in [
        "(tue+wed)day",
        "u*(u+v)",
        "d(e+f)*",
        "a+e+i+o+u",
        "SUN",
        "(n+e+s+w)*",
        "0{1,2}",
        "ε+e",
        "steps",
        "[+\\-][0-9]",
        "має",
        "x{0,1}",
    ] {
        assert_eq!(warnings(typed), [], "{typed}");
    }
    let declared = "alphabet: x, U, e\nstart: p\naccept: p\np -> p: x, U, e\nyes: e\nregex: (e+x+U+xUx)*\n";
    assert_eq!(Document::of(declared).all_diagnostics(), []);
}

#[test]
fn declaring_a_long_symbol_sets_it_apart_in_claims() {
    let text = "start: p\naccept: p\np -> p: ab, c\nyes: cab\nregex: (abc*+c)*\n";
    let fixes = &Document::of(text).all_diagnostics()[0].fixes;
    let fix = fixes.iter().find(|fix| fix.title.starts_with("Declare")).unwrap();
    let mended = crate::syntax::apply(text, &fix.edits);
    assert!(mended.ends_with("yes: c ab\nregex: (ab c*+c)*\n"), "{mended}");
    assert_eq!(Document::of(&mended).all_diagnostics(), []);
}

#[test]
fn mistakes_in_a_layout() {
    let cases = [
        "layout: p, q",
        "layout: p (0 0)",
        "layout: p (x,0)",
        "layout: p (0,5000)",
        "layout: p (0,0), p (2,0)",
        "layout: p (0,0)\nlayout: q (2,0)",
    ];
    check(
        HEADER,
        &cases,
        expect![[r#"
        layout: p«,» q
          syntax: expected a place such as `(2,0)`, found `,`
        layout: p (0 «0»)
          syntax: expected `,`, found `0`
        layout: p («x»,0)
          syntax: expected a number, found `x`
        layout: p «(0,5000)»
          syntax: x and y run from -1000 to 1000, and neighbours are about 2 apart
        layout: p (0,0), «p (2,0)»
          repeated-name: `p` already has a place
          fix Remove the repeat: ["layout: p (0,0)"]
        «layout: q (2,0)»
          repeated-declaration: `layout:` is already given; a file has only one
          see «layout: p (0,0)»: first given here
          fix Remove this line: []
    "#]],
    );
    assert!(cases.iter().all(|case| Document::of(&format!("{HEADER}{case}")).soundness == Soundness::Whole));
}

#[test]
fn a_letter_for_the_empty_set_makes_an_example_an_expression() {
    assert_eq!(crate::check("start: p\naccept: p\np -> p: 1\nyes: 1∅, 1φ\nno: ø"), []);
}
