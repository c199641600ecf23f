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
fn reported(text: &str) -> String {
    let records: Vec<Value> = serde_json::from_str(&dfa(&["check", "--json", "-"], text).out).unwrap();
    records
        .iter()
        .map(|found| {
            format!("{} {}: {}\n", found["line"], found["code"].as_str().unwrap(), found["message"].as_str().unwrap())
        })
        .collect()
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
    let cases = ["0,1", "0-9", "letter", "[a-zA-Z]", "[a-c]", "ab", "λ"];
    let shown = cases.map(|label| {
        let ran = dfa(&["regex", "-", "--syntax", "pcre"], labelled(label));
        format!("{}  {}\n", ran.out.trim_end(), ran.err.lines().next().unwrap_or(""))
    });
    expect![[r#"
        0,1  warning[import-warning]: JFLAP reads `0,1` as 3 characters in a row, and so does this; for a choice draw one transition for each symbol, or join them with `+` after converting to .dfa
        0-9  warning[import-warning]: JFLAP reads `0-9` as 3 characters in a row, and so does this; for a range write `[0-9]`
        letter  warning[import-warning]: JFLAP reads `letter` as 6 characters in a row, and so does this; for one symbol with this name, convert to .dfa and list it in `alphabet:`
        [a-z]  warning[import-warning]: JFLAP reads `[a-zA-Z]` as the one range [a-z], and so does this; for several ranges draw one transition for each, or write the whole class after converting to .dfa
        [abc]  
        ab  
        λ  warning[import-warning]: JFLAP reads `λ` as an ordinary symbol, and so does this; for an ε-move leave the label empty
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
        1 unknown-format: this is not a finite automaton in any known format; a .dfa file has lines such as `start: p`, `accept: q` and `p -> q: a`
    "#]].assert_eq(&files.each_ref().map(|text| reported(text)).concat());
    assert_eq!(dfa(&["regex", "-"], &files[0]).status, 2);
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
