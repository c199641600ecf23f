//! Diagnostics as a user sees them: the marked line, the message, and the line after each fix.

mod by_hand;
mod claims;
mod exercises;
mod notation;
mod parts;
mod pasted;
mod working;

use expect_test::{Expect, expect};

use super::{Code, Document};
use crate::syntax::{apply, line_end, line_start};

const HEADER: &str = "start: p\naccept: q\np -> q: a\n";

fn shown(text: &str) -> String {
    let mut out = String::new();
    for diagnostic in Document::of(text).all_diagnostics() {
        let marked = |span: crate::syntax::Span| {
            format!(
                "{}«{}»{}",
                &text[line_start(text, span.start())..span.start()],
                span.of(text),
                &text[span.end()..line_end(text, span.end())]
            )
        };
        out += &format!("{}\n  {}: {}\n", marked(diagnostic.span), diagnostic.code.name(), diagnostic.message);
        out.extend(
            diagnostic.related.into_iter().map(|(span, message)| format!("  see {}: {message}\n", marked(span))),
        );
        for fix in diagnostic.fixes {
            let fixed = apply(text, &fix.edits);
            let changed: Vec<&str> = fixed.lines().filter(|line| !text.lines().any(|old| old == *line)).collect();
            out += &format!("  fix {}: {changed:?}\n", fix.title);
        }
    }
    out
}

/// Each case is a file of its own.
fn check(header: &str, cases: &[&str], expected: Expect) {
    expected.assert_eq(&cases.iter().map(|case| shown(&format!("{header}{case}\n"))).collect::<String>());
}

#[test]
fn one_bad_line_is_one_error() {
    let cases = [
        "q -> p",
        "q -> p a",
        "q ->",
        "q -> p:",
        "q -> p: +",
        "q -> p: a + b",
        "q -> p: \"a",
        "q -> p: [ab",
        "q -> p: [\\d]",
        "q -> p: [z-a]",
        "q-1 -> p: a",
        "acept: q",
        "states p q",
        "title: x",
        "what is this line",
        "regex: (a",
        "regex: a)",
        "regex: *a",
        "regex: a{3,1}",
        "R[1,2]: a",
        "q => p: a",
        "q -> p: 'b'",
        "regex: a, b",
        "q -> q: a-z\nyes: ab",
        "star",
        "Final states: q",
        "r",
        "kind:\nq -> q: ab",
    ];
    check(
        HEADER,
        &cases,
        expect![[r#"
            q -> «p»
              syntax: expected `:` after `p`, and then a label, as in `p -> q: a`
            q -> p «a»
              syntax: expected `:`, found `a`
              fix Insert the missing `:`: ["q -> p: a"]
            q «->»
              syntax: expected a state after `->`
            q -> p«:»
              syntax: expected a symbol after `:`
            q -> p: «+»
              syntax: expected a symbol, found `+`; as a symbol it is written "+"
              fix Write the symbol as "+": ["q -> p: \"+\""]
            q -> p: a «+» b
              syntax: expected `,`, a symbol or the end of the line, found `+`; a list is set apart by commas, and only `kind: gnfa` has expressions as labels
              fix Write `a, b`: ["q -> p: a, b"]
            q -> p: «"a»
              syntax: expected a closing `"` before the end of the line
            q -> p: «[ab»
              syntax: expected a closing `]` before the end of the line
            q -> p: [«\d»]
              syntax: `\d` is not an escape; the escapes are \n, \r, \t, \u{…} and `\` before punctuation, and digits are [0-9]
            q -> p: «[z-a]»
              syntax: the range `z-a` runs backwards; a `-` of its own is written `\-`
            q«-»1 -> p: a
              syntax: expected `->`, found `-`; a state whose name has anything but letters, digits, `_` and `'` is written in double quotes
            «acept»: q
              syntax: `acept` is not a keyword; did you mean `accept`?
              fix Change to `accept`: []
            «states» p q
              syntax: expected `:` after `states`
              fix Insert the missing `:`: ["states: p q"]
            «title: x»
              syntax: `title` is not a keyword; expected kind, alphabet, states, start, accept, outputs, layout, regex, yes, no, remove or classes
            «what is this line»
              syntax: expected a transition such as `p -> q: a`, or a keyword such as `start:`; a comment starts with `#`
            regex: «(»a
              syntax: expected a `)` to close this `(`
              fix Add the missing `)`: ["regex: (a)"]
            regex: a«)»
              syntax: this `)` has no `(` before it
              fix Remove the `)`: ["regex: a"]
            regex: «*»a
              syntax: expected an expression before `*`; the symbol itself is written "*"
            regex: a«{3,1}»
              syntax: the smaller count comes first: {1,3}
            R[1,2«]»: a
              syntax: expected `,`, found `]`
            q «=>» p: a
              syntax: expected `->`, found `=>`
              fix Change to `->`: ["q -> p: a"]
            q -> p: «'b'»
              syntax: a symbol is written bare or in double quotes, not in single ones
              fix Write `b`: ["q -> p: b"]
            regex: a, «b»
              syntax: expected the end of the line, found `b`; in an expression, a choice is written with `+`
            q -> q: a«-»z
              syntax: expected `,`, a symbol or the end of the line, found `-`; a range is written in brackets
              fix Write `[a-z]`: ["q -> q: [a-z]"]
            «star»
              syntax: expected a whole statement, such as `start: …`
            «Final states»: q
              syntax: `Final states` is not a keyword; did you mean `accept`?
              fix Change to `accept`: []
            «r»
              syntax: expected a transition such as `p -> q: a`, or a keyword such as `start:`; a comment starts with `#`
            kind«:»
              syntax: expected dfa, nfa, gnfa, moore or mealy after `:`
        "#]],
    );
}

#[test]
fn plus_is_never_guessed() {
    check(
        HEADER,
        &["regex: a+", "regex: (a+b)+", "regex: a+b|c", "q -> q: a\nq -> r: b\nr -> q: b\nregex: a+(bba*)*"],
        expect![[r#"
            regex: a«+»
              ambiguous-plus: this `+` has nothing on its right. Here `+` means union, as in the textbooks, while in programming it means "one or more". For "one or more" write `^+`; for union put an expression after it
              fix Read `+` as "one or more": write `^+`: ["regex: a^+"]
              fix Read `+` as union: write `+ε`: ["regex: a+ε"]
            regex: (a+b)«+»
              ambiguous-plus: this `+` has nothing on its right. Here `+` means union, as in the textbooks, while in programming it means "one or more". For "one or more" write `^+`; for union put an expression after it
              fix Read `+` as "one or more": write `^+`: ["regex: (a+b)^+"]
              fix Read every `+` as "one or more": ["regex: (a^+b)^+"]
              fix Read `+` as union: write `+ε`: ["regex: (a+b)+ε"]
            regex: a«+»b|c
              ambiguous-plus: this expression has both `+` and `|`. Here `+` means union, as in the textbooks, while in programming it means "one or more". For "one or more" write `^+`; for union use one sign throughout
              fix Read `+` as "one or more": write `^+`: ["regex: a^+b|c"]
              fix Read `+` as union: write `|`: ["regex: a|b|c"]
            regex: «a+(bba*)*»
              false-claim: false claim: ε is extra: the expression matches it, but the machine rejects it. Here `+` means union; the claim would hold if it meant one or more, which is written `^+`
              fix Read `+` as "one or more": write `^+`: ["regex: a^+(bba*)*"]
        "#]],
    );
}

#[test]
fn other_habits_show_our_form() {
    check(
        HEADER,
        &["q b p", "q, b -> p", "q -b-> p", "q --b--> p", "δ(q, b) = p", "delta(q,b) = {p, q}", "q, b, p", "q1 q2 b"],
        expect![[r#"
            «q b p»
              transition-form: a transition is written `from -> to: symbols`, so this one is `q -> p: b`
              fix Rewrite as `q -> p: b`: ["q -> p: b"]
            «q, b -> p»
              transition-form: a transition is written `from -> to: symbols`, so this one is `q -> p: b`
              fix Rewrite as `q -> p: b`: ["q -> p: b"]
            «q -b-> p»
              transition-form: a transition is written `from -> to: symbols`, so this one is `q -> p: b`
              fix Rewrite as `q -> p: b`: ["q -> p: b"]
            «q --b--> p»
              transition-form: a transition is written `from -> to: symbols`, so this one is `q -> p: b`
              fix Rewrite as `q -> p: b`: ["q -> p: b"]
            «δ(q, b) = p»
              transition-form: a transition is written `from -> to: symbols`, so this one is `q -> p: b`
              fix Rewrite as `q -> p: b`: ["q -> p: b"]
            «delta(q,b) = {p, q}»
              transition-form: a transition is written `from -> to: symbols`, one to a line, so these are `q -> p: b` and 1 more
              fix Rewrite as `q -> p: b` and 1 more: ["q -> p: b", "q -> q: b"]
            «q, b, p»
              transition-form: a transition is written `from -> to: symbols`, so this one is `q -> p: b`
              fix Rewrite as `q -> p: b`: ["q -> p: b"]
            «q1 q2 b»
              transition-form: a transition is written `from -> to: symbols`, so this one is `q1 -> q2: b`
              fix Rewrite as `q1 -> q2: b`: ["q1 -> q2: b"]
        "#]],
    );
}

#[test]
fn names_must_be_declared() {
    let header = "kind: nfa\nalphabet: a, open\nstates: idle, busy\nstart: idle\naccept: busy\nidle -> busy: a\n";
    check(
        header,
        &[
            "busy -> idel: a",
            "busy -> idle: opne",
            "busy -> idle: z",
            "busy -> idle: [a-c]",
            "regex: a opn*",
            "yes: az",
        ],
        expect![[r#"
            busy -> «idel»: a
              unknown-state: unknown state `idel`; did you mean `idle`?
              fix Change to `idle`: ["busy -> idle: a"]
              fix Add `idel` to `states:`: ["states: idle, busy, idel"]
            busy -> idle: «opne»
              unknown-symbol: unknown symbol `opne`; did you mean `open`?
              fix Change to `open`: ["busy -> idle: open"]
              fix Add `opne` to `alphabet:`: ["alphabet: a, open, opne"]
            busy -> idle: «z»
              unknown-symbol: unknown symbol `z`: it is not in `alphabet:`, which has a, open
              fix Add `z` to `alphabet:`: ["alphabet: a, open, z"]
            busy -> idle: «[a-c]»
              unknown-symbol: this class has an unknown symbol `b`: it is not in `alphabet:`
              fix Add `b` to `alphabet:`: ["alphabet: a, open, b"]
            regex: a «opn»*
              unknown-symbol: unknown symbol `opn`; did you mean `open`?
              fix Change to `open`: ["regex: a open*"]
              fix Add `opn` to `alphabet:`: ["alphabet: a, open, opn"]
            yes: «az»
              unknown-symbol: unknown symbol `az`: it is not in `alphabet:`, which has a, open
              fix Add `az` to `alphabet:`: ["alphabet: a, open, az"]
        "#]],
    );
}

#[test]
fn symbols_of_several_characters_offer_both_readings() {
    check(
        HEADER,
        &["q -> q: ab", "q -> q: \"ab\"", "regex: \"ab\"*", "q -> q: Σ", "q -> q: [a, b]"],
        expect![[r#"
            q -> q: «ab»
              long-symbol: `ab` has several characters. To make it one symbol, list it in `alphabet:`; for any one of them write `a, b`; for all in a row use more states, or `kind: gnfa`
              fix Write `a, b`: ["q -> q: a, b"]
              fix Declare `ab` as one symbol: ["alphabet: a, ab"]
              fix Change to `kind: gnfa`: ["kind: gnfa"]
            q -> q: «"ab"»
              long-symbol: `ab` has several characters. To make it one symbol, list it in `alphabet:`; for any one of them write `a, b`; for all in a row use more states, or `kind: gnfa`
              fix Write `a, b`: ["q -> q: a, b"]
              fix Declare `ab` as one symbol: ["alphabet: a, ab"]
            regex: «"ab"»*
              long-symbol: `ab` has several characters. To make it one symbol, list it in `alphabet:`; for all of them in a row write `(ab)`
              fix Write `(ab)`: ["regex: (ab)*"]
              fix Declare `ab` as one symbol: ["alphabet: a, ab"]
            q -> q: «Σ»
              needs-alphabet: `Σ` is relative to the alphabet, so one must be declared
              fix Declare the alphabet: ["alphabet: a"]
            q -> q: «[a, b]»
              suspicious-class: in a class, a comma or a space is a symbol like any other; if it is meant, put `\` before it
              fix Remove the commas and spaces: ["q -> q: [ab]"]
        "#]],
    );
}

#[test]
fn a_dfa_has_no_choices() {
    check(
        HEADER,
        &[
            "p -> p: b, a",
            "q -> p: ε",
            "p -> q: a",
            "q -> q: b, b",
            "start: q",
            "accept: p",
            "q -> q: a/1",
            "kind: ndfa",
        ],
        expect![[r#"
            p -> p: b, «a»
              nondeterministic: `p` has two targets on `a`, `q` and `p`; a `dfa` has at most one
              see p -> q: «a»: `p` also goes to `q` on `a` here
              fix Change to `kind: nfa`: ["kind: nfa"]
            q -> p: «ε»
              epsilon-move: a `dfa` has no ε-moves; an `nfa` may
              fix Change to `kind: nfa`: ["kind: nfa"]
            p -> q: «a»
              repeated-transition: this transition is already given
              see p -> q: «a»: first given here
              fix Remove the repeat: []
            q -> q: b, «b»
              repeated-transition: this transition is already given
              see q -> q: «b», b: first given here
              fix Remove the repeat: ["q -> q: b"]
            «start»: q
              repeated-start: `start:` is already given; a file has only one
              see «start»: p: first given here
              fix Remove this line: []
            «accept»: p
              repeated-declaration: `accept:` is already given; a file has only one
              see «accept»: q: first given here
              fix Merge into the first `accept:`: ["accept: q, p"]
              fix Remove this line: []
            q -> q: «a/1»
              wrong-kind: only a `mealy` machine has outputs on its transitions; the symbol `/` is written "/"
              fix Change to `kind: mealy`: ["kind: mealy"]
            kind: «ndfa»
              unknown-kind: unknown kind `ndfa`; expected dfa, nfa, gnfa, moore or mealy
              fix Change to `nfa`: ["kind: nfa"]
        "#]],
    );
}

#[test]
fn the_shape_of_the_machine() {
    let cases = [
        "accept: q\np -> q: a",
        "start: p, q\naccept: q\np -> q: a",
        "start: p\np -> p: a",
        "start: p\naccept: q\np -> p: a",
        "alphabet: a, b\nstart: p\naccept: p\np -> p: a",
        "start: p\naccept: p, q\np -> q: a\nq -> p: a",
        "",
        "just some prose here",
        "start -> p\naccept: p",
    ];
    check(
        "",
        &cases,
        expect![[r#"
            «accept: q»
              missing-start: there is no start state; name one, as in `start: p`
              fix Start at `p`: ["start: p"]
            start: p, «q»
              repeated-start: a `dfa` has one start state; only an `nfa` or a `gnfa` may have several
              see start: «p», q: the first start state
              fix Change to `kind: nfa`: ["kind: nfa"]
            «start: p»
              empty-language: the language is empty (∅), because there is no `accept:` line
              fix Add `accept: p`: ["accept: p"]
            «accept: q»
              empty-language: the language is empty (∅), because no accepting state can be reached
            accept: «q»
              unreachable-state: `q` cannot be reached from the start
            «p» -> p: a
              missing-transition: `p` has no transition on b, so such words are rejected
            «p» -> q: a
              equivalent-states: `p` is equivalent to q: the same words are accepted from each
            «q» -> p: a
              equivalent-states: `q` is equivalent to p: the same words are accepted from each
            «»
              missing-start: there is no machine here yet; it needs `start:`, `accept:` and transitions such as `p -> q: a`
            «just some prose here»
              unknown-format: this is not a finite automaton in any known format; a .dfa file has lines such as `start: p`, `accept: q` and `p -> q: a`, and the other formats that are read include JFLAP, DOT, Mermaid, TikZ, transition tables, formal definitions and equations
            start -> «p»
              syntax: expected `:` after `p`, and then a label, as in `p -> q: a`
        "#]],
    );
}

#[test]
fn states_are_numbered_from_the_start_in_natural_order() {
    let document = Document::of("q10 -> q2: a\nstart: z\nz -> q10: a\nstart -> accept: a\n");
    assert_eq!(document.machine.states, ["z", "accept", "q2", "q10", "start"]);
}

#[test]
fn habits_of_typing_format_to_the_plain_form() {
    let typed = "\u{feff}// é\r\nKIND = NFA\r\nAlphabet = {a b “+” e\u{301}};\r\n\r\n\r\nInitial:\tp\r\nfinal: {q’},\r\np\u{a0}→ q’: a eps, \\ // why\r\n  “+”\r\nq’-->p :é\r\nyes: {epsilon, a},\r\nr[ 1, 2,0 ] = a  +ε+\"+\" #so";
    let plain = "\u{feff}# é\nkind: nfa\nalphabet: a, b, \"+\", é\n\nstart: p\naccept: q'\np -> q': a, ε, \\  # why\n    \"+\"\nq' -> p: é\nyes: ε, a\nR[1,2,0]: a +ε+\"+\"  #so\n";
    assert_eq!(Document::of(typed).formatted().unwrap(), plain.replace('\n', "\r\n"));
    crate::fuzzing::format(typed);
}

#[test]
fn too_many_diagnostics_are_counted() {
    let diagnostics = Document::of(&format!("{HEADER}{}", "p -> \n".repeat(1_000))).all_diagnostics();
    assert_eq!(diagnostics.len(), 201);
    assert!(diagnostics[200].message.starts_with("800 more diagnostics left out"));
}

#[test]
fn every_code_is_documented() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/language.md")).unwrap();
    for code in Code::ALL {
        let severity = format!("{:?}", code.severity()).to_lowercase();
        assert!(manual.contains(&format!("| `{}` | {severity} |", code.name())), "{}", code.name());
    }
}
