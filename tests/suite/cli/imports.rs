use expect_test::expect;
use serde_json::Value;

use crate::support::model::{assert_language, textbook};
use crate::support::{AWKWARD, Scratch, dfa, files_in, ok};

fn jflap(kind: &str, body: &str) -> String {
    format!("<structure><type>{kind}</type><automaton>\n{body}</automaton></structure>")
}

fn labelled(label: &str) -> String {
    let states = "<state id=\"0\" name=\"p\"><initial/></state><state id=\"1\" name=\"q\"><final/></state>";
    jflap("fa", &format!("{states}<transition><from>0</from><to>1</to><read>{label}</read></transition>"))
}

/// The line, the code and the message of each diagnostic.
pub fn reported(text: &str) -> String {
    let records: Vec<Value> = serde_json::from_str(&dfa(&["check", "--json", "-"], text).out).unwrap();
    records
        .iter()
        .map(|found| {
            format!("{} {}: {}\n", found["line"], found["code"].as_str().unwrap(), found["message"].as_str().unwrap())
        })
        .collect()
}

/// The machine in native syntax, on one line.
pub fn converted(text: &str) -> String {
    let ran = dfa(&["convert", "-"], text);
    assert_eq!(ran.status, 0, "{text}: {}", ran.err);
    ran.out.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; ") + "\n"
}

#[test]
fn every_fixture_is_an_even_number_of_as_however_it_is_saved() {
    for path in files_in("tests/fixtures/foreign") {
        let text = std::fs::read_to_string(&path).unwrap();
        let windows: Vec<u8> =
            format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
        let converted = ok(&["convert", "-"], &text);
        for input in [text.as_bytes(), &windows, converted.as_bytes()] {
            assert_language(&textbook(&ok(&["regex", "-"], input)), |word| word.matches('a').count() % 2 == 0, &text);
        }
        assert!(
            ["even", "0", "q0"].iter().any(|first| converted.contains(&format!("states: {first}, "))),
            "{converted}"
        );
        assert!(
            reported(&text).starts_with("1 foreign-format") && reported(&text).lines().count() == 1,
            "{path:?}: {}",
            reported(&text)
        );
    }
}

#[test]
fn jflap_labels_keep_jflaps_meaning_with_a_warning() {
    let cases = ["0,1", "0-9", "letter", "[a-zA-Z]", "[a-c]", "ab", "λ", "[^;]", "k-mK-M", "3..7", "[a]", "["];
    let shown = cases.map(|label| {
        let ran = dfa(&["regex", "-", "--syntax", "pcre"], labelled(label));
        format!("{}  {}\n", ran.out.trim_end(), ran.err.lines().next().unwrap_or(""))
    });
    expect![[r#"
        0,1  warning[import-warning]: `0,1` is read as 3 characters in a row, as in JFLAP; for 0 or 1, pass --labels meant
        0-9  warning[import-warning]: `0-9` is read as 3 characters in a row, as in JFLAP; for any of [0-9], pass --labels meant
        letter  warning[import-warning]: `letter` is read as 6 characters in a row, as in JFLAP; for the one symbol letter, pass --labels meant
        [a-z]  warning[import-warning]: `[a-zA-Z]` is read as the one range [a-z], as in JFLAP; for any of [a-zA-Z], pass --labels meant
        [abc]  
        ab  
        λ  warning[import-warning]: `λ` is read as an ordinary symbol, as in JFLAP; for ε, pass --labels meant
        [^\s\S]  warning[empty-language]: the language is empty (∅), because no accepting state can be reached
        k-mK-M  warning[import-warning]: `k-mK-M` is read as 6 characters in a row, as in JFLAP; for any of [k-mK-M], pass --labels meant
        3\.\.7  warning[import-warning]: `3..7` is read as 4 characters in a row, as in JFLAP; for any of [3-7], pass --labels meant
        \[a\]  warning[import-warning]: `[a]` is read as 3 characters in a row, though JFLAP fails on `[a]`, since it expects a range such as `[a-z]` after `[`; for any of [a], pass --labels meant
        \[  warning[import-warning]: JFLAP fails on `[`, since it expects a range such as `[a-z]` after `[`; here it is an ordinary symbol
    "#]].assert_eq(&shown.concat());
}

#[test]
fn a_broken_or_unsuitable_file_gets_one_message_with_its_line() {
    let files = [
        jflap("pda", ""),
        jflap("turing", ""),
        jflap("fa", "<state id=\"0\"/>\n<transition><from>0</from><to>7</to></transition>"),
        jflap("fa", "\n<state id=0/>"),
        "2\na\nb\n1\np\np\n0\nmany\n".to_owned(),
        ".STATES\np\n.TRANSITIONS\np a q\n".to_owned(),
        "states = {p}\ninput_alphabet = {a}\ndelta =\n p,a -> p\n p,b -> p;\n".to_owned(),
        "# é\nstates: [p]\ninput_alphabet: [a]\ndelta:\n  p: {b: p}\n".to_owned(),
        "#states\np\n#transitions\np a p\n".to_owned(),
        "start: p\np (a -> p)\np (b p)\n".to_owned(),
        "   a b\n-> p p q\n   q p\n".to_owned(),
        "<html><body/></html>".to_owned(),
        "a b\nu v u\nv v u\n".to_owned(),
        "| | a |\n|-|-|\n|->*p|p|\n\nAnd:\n\n```mermaid\nstateDiagram\n[*] --> p\n```".to_owned(),
        "X = aX + bY + ε".to_owned(),
        "X = aX + bY\nY = Xa + ε".to_owned(),
        "@DFA 1\n0 a 1\n@DFA 0\n".to_owned(),
        "initial p\nfinal p\nstack_symbols Z\n".to_owned(),
        r#"{"projectType": "PDA", "states": [], "transitions": []}"#.to_owned(),
        "{\n\"states\": [\"p\"],\n\"start\": \"p\"\n}".to_owned(),
        "import sys\nstart = 0\ndef step(p, a):\n    return p\nprint(step(start, 1))".to_owned(),
    ];
    expect![[r#"
        1 unsupported: this is a pushdown automaton, not a finite automaton; finite automata and Moore and Mealy machines can be read
        1 unsupported: this is a Turing machine, not a finite automaton; finite automata and Moore and Mealy machines can be read
        3 import-error: no state has the id `7` (reading this as the JFLAP format)
        3 import-error: this JFLAP file is not well-formed XML: expected a quote not '0' at 3:11 (reading this as the JFLAP format)
        8 import-error: expected the number of transitions, found `many` (reading this as the CS241 (counted) format)
        4 import-error: `q` is not one of the listed states (reading this as the CS241 (sections) format)
        4 import-error: expected one name or a set in braces here, and `;` after a transition (reading this as the Doty (classic) format)
        5 import-error: `b` is not in the listed alphabet (reading this as the Doty (YAML) format)
        4 import-error: expected a transition such as `p:a>q` (reading this as the noam format)
        3 import-error: expected a row such as `q0 (a -> q1) (b -> q2)` (reading this as the rows format)
        3 import-error: expected 2 cells, one for each symbol, found 1; `-` means no target (reading this as the transition table format)
        1 unknown-format: this is XML or HTML, which cannot be read; a .dfa file has lines such as `start: p`, `accept: q` and `p -> q: a`, and the other formats that are read include JFLAP, DOT, Mermaid, TikZ, transition tables, formal definitions and equations
        1 missing-start: there is no start state; mark the start row with `->`, or convert the file to .dfa and add a `start:` line
        1 foreign-format: this file is in the transition table format, and is read as it is
        8 import-error: there are 2 machines here, on lines 1, 8; copy the one that you mean to a file of its own (reading this as the Markdown format)
        1 import-error: `Y` has no equation (reading this as the equations format)
        2 import-error: a term has one variable at most, and in these equations it comes last (reading this as the equations format)
        3 import-error: a second automaton starts here; keep one in a file (reading this as the FAdo format)
        3 unsupported: this is a pushdown automaton, not a finite automaton; finite automata and Moore and Mealy machines can be read
        1 unsupported: this is a pushdown automaton, not a finite automaton; finite automata and Moore and Mealy machines can be read
        1 unknown-format: this is JSON, which cannot be read; a .dfa file has lines such as `start: p`, `accept: q` and `p -> q: a`, and the other formats that are read include JFLAP, DOT, Mermaid, TikZ, transition tables, formal definitions and equations
        1 unknown-format: this is a Python program, which cannot be read; a .dfa file has lines such as `start: p`, `accept: q` and `p -> q: a`, and the other formats that are read include JFLAP, DOT, Mermaid, TikZ, transition tables, formal definitions and equations
    "#]].assert_eq(&files.each_ref().map(|text| reported(text)).concat());
    assert_eq!(dfa(&["regex", "-"], &files[0]).status, 2);
}

#[test]
fn jflap_labels_as_they_were_meant() {
    let cases = [
        ("0,1", "[01]"),
        ("0-9", "[0-9]"),
        ("[a-zA-Z]", "[A-Za-z]"),
        ("k-mK-M", "[KLMklm]"),
        ("3..7", "[3-7]"),
        ("[^;]", "[^;]"),
        ("a | b", "[ab]"),
        ("a+b", "[ab]"),
        ("0,1,...,9", "[0-9]"),
        ("' '|'\\t'", "[\\t ]"),
        ("ab", "ab"),
        ("101", "101"),
        ("λ", "(?:)"),
        (",", ","),
    ];
    for (label, pattern) in cases {
        let ran = dfa(&["regex", "-", "--syntax", "pcre", "--labels", "meant"], labelled(label));
        assert_eq!((ran.out.trim_end(), &*ran.err), (pattern, ""), "{label}");
    }
    assert_eq!(
        ok(&["run", "--labels", "meant", "-", "digit"], labelled("letter,digit")),
        ok(&["run", "-", "a"], labelled("a")).replace("\"a\"", "\"digit\"")
    );
}

#[test]
fn a_label_is_warned_of_once_and_a_lambda_after_a_range_too() {
    let arrow = |from, label| format!("<transition><from>{from}</from><to>1</to><read>{label}</read></transition>");
    let warnings = |more: String| {
        reported(&labelled("0-9").replace("</automaton>", &(more + "</automaton>"))).matches("import-warning").count()
    };
    assert_eq!(warnings(arrow(1, "0-9")), 1);
    assert_eq!(warnings(arrow(1, "[a-z]") + &arrow(1, "")), 2);
}

#[test]
fn tables_rows_and_equations_as_people_write_them() {
    let files = [
        "| State | `x` | `λ` |\n|---|---|---|\n| →p | {p} | {r} |\n| *r | — | — |",
        "| $\\delta$ | $0$ |\n|---|---|\n| $\\rightarrow q_{0}$ | $\\{q_1\\}$ |\n| $*q_1$ | $\\emptyset$ |",
        "     x  ∈\n->p  Φ  q\n*q   q  -",
        "Odd lengths:\n  x\n->p q\n*q p\n# Why\nregex: x(xx)*\nyes: x",
        "alphabet: {x,y}\nstart: p\naccepting: {r}\np (. -> p) (_ -> r)",
        "2\n<\n=\n2\nstart\nsame\nstart\n1\nsame\n1\nstart = same",
        ".STATES\np\np!\n.TRANSITIONS\np x p",
        "initial p\nfinal q\nepsilon e\np q e _",
        "@NFA 1 * 0 $ x y\n0 @epsilon 1\n1 x 1",
        "S = (a+b)S + abT + c\nT = ε",
        "q1 = q10 + ε\nq2 = q11 + q2(0+1)\naccept: q2",
        "<structure><type>re</type><expression>(a+!)*b</expression></structure>",
    ];
    expect![[r#"
        kind: nfa; alphabet: x; states: p, r; start: p; accept: r; p -> p: x; p -> r: ε
        alphabet: 0; states: q_0, q_1; start: q_0; accept: q_1; q_0 -> q_1: 0
        kind: nfa; alphabet: x; states: p, q; start: p; accept: q; p -> q: ε; q -> q: x
        # Odd lengths:; # Why; alphabet: x; states: p, q; start: p; accept: q; p -> q: x; q -> p: x; regex: x(xx)*; yes: x
        kind: nfa; alphabet: x, y; states: p, r; start: p; accept: r; p -> p: x, y; p -> r: ε
        alphabet: "<", "="; states: start, same; start: start; accept: same; start -> same: "="
        states: p; start: p; accept: p; p -> p: x
        kind: nfa; states: p, q; start: p; accept: q; p -> q: ε, _
        kind: nfa; alphabet: x, y; states: 0, 1; start: 0; accept: 1; 0 -> 1: ε; 1 -> 1: x
        kind: gnfa; states: S, T, end; start: S; accept: T, end; S -> S: a + b; S -> T: ab; S -> end: c
        states: q1, q2; start: q1; accept: q2; q1 -> q1: 0; q1 -> q2: 1; q2 -> q2: 0, 1
        states: q0, q1; start: q0; accept: q1; q0 -> q0: a; q0 -> q1: b
    "#]].assert_eq(&files.map(converted).concat());
}

#[test]
fn a_foreign_file_gets_the_warnings_of_a_native_one() {
    let files = [
        labelled("a").replace("<final/>", ""),
        "  a e\n->*p p p\nq p q".to_owned(),
        "  a\n->*p p\nregex: aa*".to_owned(),
        ".STATES\np!\np\n.TRANSITIONS\np x p\np x p".to_owned(),
    ];
    expect![[r#"
        1 foreign-format: this file is in the JFLAP format, and is read as it is
        2 empty-language: the language is empty (∅), because no state is accepting
        1 foreign-format: this file is in the transition table format, and is read as it is
        1 import-warning: `e` is read as an ordinary symbol; for the empty word write ε
        3 unreachable-state: `q` cannot be reached from the start
        1 foreign-format: this file is in the transition table format, and is read as it is
        3 false-claim: false claim: ε is missing: the machine accepts it, but the expression does not match it
        1 foreign-format: this file is in the CS241 (sections) format, and is read as it is
        3 repeated-name: the state `p` is listed twice
        6 repeated-transition: this transition is already given
    "#]]
    .assert_eq(&files.map(|text| reported(&text)).concat());
}

#[test]
fn a_conversion_keeps_notes_or_says_that_it_does_not() {
    let noted = r#"<structure type="fsa"><structure type="state_set"><state><name>p</name><id>0</id></state></structure>
        <note><value>Remember this</value></note></structure>"#;
    assert!(dfa(&["convert", "-"], noted).out.starts_with("# Remember this\n"));
    let ran = dfa(&["convert", "-", "--format", "dot"], "# Why\nstart: p\naccept: p\nregex: ε");
    assert!(ran.err.contains("without the file's 1 comment and 1 claim"), "{}", ran.err);
}

#[test]
fn a_native_file_with_a_typo_is_never_foreign() {
    for text in [
        "3\nstart: p\naccept: p\np -> p: a",
        "#states\nstates: p\n#transitions\np a p",
        "start: p\naccept: p\np (a -> p)\np -> p: b",
        "input_alphabet: a\nstart_state: p\np -> p: a",
        "start: p\n-> q: a\n* p",
        "<start: p\np -> p: a",
        "initial p\nfinal q\np -> q: a",
        "start: p\naccept: q\np a q\nq a p\np b p\nq b q\nq c q",
        "```\nstart: p\naccept: p\np -> p: a\n```",
    ] {
        assert!(
            reported(text).contains(" syntax: ") || reported(text).contains(" transition-form: "),
            "{text}: {}",
            reported(text)
        );
    }
}

#[test]
fn a_file_with_no_start_is_still_converted() {
    let ran = dfa(&["convert", "-"], labelled("a").replace("<initial/>", ""));
    assert_eq!((ran.status, &*ran.out), (1, "states: p, q\naccept: q\n\np -> q: a\n"));
    assert!(ran.err.contains("no start state"));
}

#[test]
fn jflap_8_machines_with_outputs() {
    let file = |kind: &str, input: &str| {
        let state = "<state><name>p</name><id>0</id></state>";
        let parts = [
            ("state_set", state.to_owned()),
            ("start_state", state.to_owned()),
            (
                "transition_set",
                "<fsa_trans><input>a</input><from><id>0</id></from><to><id>0</id></to></fsa_trans>".to_owned(),
            ),
            ("output_set", format!("<output_func>{state}{input}<output>1</output></output_func>")),
        ];
        format!(
            "<structure type=\"{kind}\">{}</structure>",
            parts.map(|(name, body)| format!("<structure type=\"{name}\">{body}</structure>")).concat()
        )
    };
    assert_eq!(ok(&["run", "-", "aa"], file("moore_machine", "")), "111");
    assert_eq!(ok(&["run", "-", "aa"], file("mealy_machine", "<input>a</input>")), "11");
}

#[test]
fn jflap_export_keeps_names_and_places_states_apart() {
    let exported = ok(&["convert", "-", "--format", "jflap"], AWKWARD);
    let names = |text: &str| dfa_lsp::Machine::parse(text).unwrap().states().map(str::to_owned).collect::<Vec<_>>();
    assert_eq!(names(&exported), names(AWKWARD));
    assert_eq!(ok(&["equiv", "-", &Scratch::new().write("a.dfa", AWKWARD)], &exported), "equivalent");
    let places: std::collections::BTreeSet<_> =
        regex::Regex::new("<x>.*</y>").unwrap().find_iter(&exported).map(|found| found.as_str()).collect();
    assert_eq!(places.len(), 3);
}

#[test]
fn what_jflap_cannot_express_is_refused() {
    for text in ["kind: nfa\nstart: p, q", "alphabet: open\nstart: p\np -> p: open", "kind: gnfa\nstart: p\np -> q: a*"]
    {
        let ran = dfa(&["convert", "-", "--format", "jflap"], text);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains("JFLAP cannot express"), "{ran:?}");
    }
}

#[test]
fn delimiters_settle_a_tables_cells() {
    let tables = [
        "| | a | b |\n|-|-|-|\n| -> p | | p, q |\n| * q | q | |",
        "\ta\tb\n->p\tp, q\n*q\tq\tp",
        "\ta\tb\n->p\t\tq\t\tp\n*q\tq\tp",
        "\"Title\";\"\"\n\"\";\"\"\n\"state\";\"a\"\n\"->*p\";\"p\"",
        "state,a,b\n->p,\"p,q\",p\n*q,,",
        "| | a |\n|-|-|\n| -> *p* | *q* |\n| \\*_q_ | q |",
        "| Current state | Input 0 | δ(q, 1) |\n|-|-|-|\n| -> p | p | q |\n| * q | q | p |",
        "| δ | 0-2 | a, b |\n|-|-|-|\n| -> p | p | q |\n| * q | - | - |",
    ];
    expect![[r#"
        kind: nfa; alphabet: a, b; states: p, q; start: p; accept: q; p -> p: b; p -> q: b; q -> q: a
        kind: nfa; alphabet: a, b; states: p, q; start: p; accept: q; p -> p: a; p -> q: a; q -> q: a; q -> p: b
        alphabet: a, b; states: p, q; start: p; accept: q; p -> q: a; p -> p: b; q -> q: a; q -> p: b
        # Title; alphabet: a; states: p; start: p; accept: p; p -> p: a
        kind: nfa; alphabet: a, b; states: p, q; start: p; accept: q; p -> p: a, b; p -> q: a
        alphabet: a; states: p, q; start: p; accept: q; p -> q: a; q -> q: a
        alphabet: 0, 1; states: p, q; start: p; accept: q; p -> p: 0; p -> q: 1; q -> q: 0; q -> p: 1
        alphabet: 0, 1, 2, a, b; states: p, q; start: p; accept: q; p -> p: 0, 1, 2; p -> q: a, b
    "#]]
    .assert_eq(&tables.map(converted).concat());
}

#[test]
fn what_could_be_misread_is_named() {
    let files = [
        "| | a | b |\n|-|-|-|\n| -> p | p, q |\n| * q | q | q |",
        "stateDiagram\n[*] --> p\np --> [*]\np --> p : [ok]",
        "X = aX + 1",
        "S -> aS | bA\nA -> b",
        "(a+b)*a",
        "regex: (a+b*a",
    ];
    let said = |text| {
        reported(text).lines().filter(|line| !line.contains("foreign-format")).collect::<Vec<_>>().join(" AND ") + "\n"
    };
    expect![[r#"
        3 import-error: expected 2 cells, one for each symbol, found a list in one cell; `-` means no target (reading this as the transition table format)
        4 import-warning: `[ok]` is read as a choice of single characters, not as a name or a guard; in quotes it is one symbol
        1 import-warning: `1` is read as an ordinary symbol; for the empty word write ε
        1 unknown-format: this is a grammar; a regular one is read when it is written as equations, such as `S = aS + bA + ε`
        1 unknown-format: this is a regular expression; put `regex: ` in front of it
        1 syntax: expected a `)` to close this `(`
    "#]].assert_eq(&files.map(said).concat());
    let drawings = [
        "stateDiagram\n[*] --> p\np --> q : a;\nq --> p : b %% back\nq --> q : #59;\nq --> [*];",
        "stateDiagram\ndirection\u{a0}LR\nstate\u{a0}\"p\"\u{a0}as\u{a0}s\n[*]\u{a0}-->\u{a0}s\ns --> [*]",
        "@startuml\nstate done <<end>>\n[*] --> p\np --> done : a\n@enduml",
    ];
    expect![[r##"
        # back; states: p, q; start: p; accept: q; p -> q: a; q -> p: b; q -> q: ";"
        states: p; start: p; accept: p
        states: done, p; start: p; accept: done; p -> done: a
    "##]]
    .assert_eq(&drawings.map(converted).concat());
}
