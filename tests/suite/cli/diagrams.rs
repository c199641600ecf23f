//! DOT, Mermaid and PlantUML in, and every export out and back.

use std::collections::BTreeSet;

use expect_test::expect;
use fastrand::Rng;

use super::imports::{converted, reported};
use crate::support::{AWKWARD, Scratch, dfa, files_in, ok};

fn graph(body: &str) -> String {
    format!("digraph {{ i [shape=point]; i -> p; {body} }}")
}

#[test]
fn the_conventions_of_dot() {
    let files = [
        graph(r#"q [peripheries=2]; p -> q [label="a, b"]; p -> q [label=ε]"#),
        graph(r#"f [shape=point]; p -> f; p -> p [label=","]; p -> p [label="/"]; p -> p [label=" "]"#),
        graph(r#"node [shape=doublecircle]; p -> {q r} [label=open]; {rank=same; q, r}"#),
        graph(r#"p [label=<q<sub>0</sub>>, shape=doublecircle]; p -> p [label="0-9|&epsilon;"]"#),
        graph(r#"p -> p [label="open / ok, fine"]; p -> p [label="a/0, b, c/1"]"#),
        graph(r#"p [shape=record, label="{ A | out }"]; p -> p [label=a]"#),
        graph(r#"p [shape=doublecircle]; p -> p [label="(a+b)*c"]"#),
        r#"strict digraph "g" { -1 [style=invis]; -1 -> 0; "" [shape=doublecircle]; 0 -> "" [label=a] }"#.to_owned(),
        r#"digraph { node [shape=plaintext]; __start0 -> p; p -> q [label=a]; q -> p [label=b, dir=both] }"#.to_owned(),
    ];
    expect![[r#"
        kind: nfa; states: p, q; start: p; accept: q; p -> q: ε, a, b
        states: p; start: p; accept: p; p -> p: " ", ",", "/"
        kind: nfa; alphabet: open; states: p, q, r; start: p; accept: q, r; p -> q: open; p -> r: open
        kind: nfa; states: q0; start: q0; accept: q0; q0 -> q0: ε, [0-9]
        kind: mealy; alphabet: a, b, c, open; states: p; start: p; p -> p: a/0, b/1, c/1, open/"ok, fine"
        kind: moore; states: A; start: A; outputs: A/out; A -> A: a
        kind: gnfa; states: p; start: p; accept: p; p -> p: (a+b)*c
        states: 0, ""; start: 0; accept: ""; 0 -> "": a
        states: p, q; start: p; accept:; p -> q: a, b; q -> p: b
    "#]]
    .assert_eq(&files.map(|text| converted(&text)).concat());
}

#[test]
fn what_a_drawing_leaves_unclear_is_said() {
    let files = [
        "digraph { p -> q [label=a] }".to_owned(),
        graph("p [color=red]; p -> p [label=a]"),
        graph("q [shape=doublecircle]; p -> q; q -> q [label=e]; q -> p [label=other]"),
        graph(r#"p -> p [label="a, Z -> AZ"]"#),
        graph(r#"p -> p [label="a,Z/AZ"]"#),
        graph(r#"p -> p [label="0/1,R"]"#),
        "graph { p -- q }".to_owned(),
        "digraph {\n p -> [label=a]\n}".to_owned(),
        "digraph {\n p -> q [label=\"a]\n}".to_owned(),
        format!("digraph {}", "{".repeat(10_000)),
        "stateDiagram\n[*] --> p\nstate p {\n[*] --> q\n}".to_owned(),
        "stateDiagram\n[*] --> p\np --> p : a".to_owned(),
        "@startuml\n[*] --> p\np => q\n@enduml".to_owned(),
    ];
    expect![[r#"
        1 foreign-format: this file is in the DOT format, and is read as it is
        1 empty-language: the language is empty (∅), because no state is accepting; an accepting state has `shape=doublecircle`, and colour alone is not read
        1 import-warning: `other` is read as the name of one symbol
        1 unsupported: this is a pushdown automaton, not a finite automaton; finite automata and Moore and Mealy machines can be read
        1 unsupported: this is a pushdown automaton, not a finite automaton; finite automata and Moore and Mealy machines can be read
        1 unsupported: this is a Turing machine, not a finite automaton; finite automata and Moore and Mealy machines can be read
        1 unsupported: this graph is undirected, and an automaton is drawn as a `digraph`
        2 import-error: `[` was not expected here (reading this as the DOT format)
        2 import-error: this `"` is never closed (reading this as the DOT format)
        1 import-error: subgraphs are nested too deeply (reading this as the DOT format)
        3 unsupported: nested and concurrent states have no counterpart in a finite automaton; draw plain states and arrows
        2 empty-language: the language is empty (∅), because no state is accepting; an accepting state has an arrow such as `s --> [*]`
        3 import-error: expected a state, or a transition such as `p --> q : a` (reading this as the PlantUML format)
    "#]].assert_eq(&files.map(|text| reported(&text).lines().last().unwrap().to_owned() + "\n").concat());
    let unfinished = dfa(&["convert", "-"], "digraph { p -> q [label=a] }");
    assert_eq!((unfinished.status, &*unfinished.out), (1, "states: p, q\naccept:\n\np -> q: a\n"));
}

const NAMES: &[&str] = &[
    "є",
    "eps",
    "epsilon",
    "'a'",
    "e",
    "phi",
    "∅",
    "\u{344}",
    "e\u{301}",
    "\\n",
    "<U+0041>",
    "_a_",
    "**a**",
    "`",
    "$",
    "%",
    "q0",
    "q_0",
    "Q",
    "F",
    "δ",
    "...",
    "accept",
    "(p,q)",
    "{}",
    "}",
    "(",
    "#",
    "regex: a",
    "push(Z)",
    "0",
    "1",
    "a",
    "b",
    "",
    " ",
    "a b",
    "\"",
    "\\",
    "\\N",
    "\\l",
    "<b>",
    "&amp;",
    "#35;",
    "[*]",
    "-->",
    "a/b",
    "/",
    ",",
    "|",
    "ε",
    "lambda",
    "Σ",
    "\n",
    "{p,q}",
    "%%",
    "direction LR",
    ":::x",
    "é",
    "0-9",
    "start",
    "'",
];

/// A machine of any kind, whose states, symbols and outputs have awkward names.
pub fn awkward_machine(rng: &mut Rng) -> String {
    let mut some = |len: usize, empty: bool| {
        let mut names =
            NAMES.iter().filter(|name| empty || !name.is_empty()).map(|name| format!("{name:?}")).collect::<Vec<_>>();
        rng.shuffle(&mut names);
        names[..len].to_vec()
    };
    let (states, symbols, outputs) = (some(3, true), some(3, false), some(2, false));
    let kind = rng.choice(["dfa", "nfa", "gnfa", "moore", "mealy"]).unwrap();
    let mut text = format!("kind: {kind}\nalphabet: {}\nstates: {}\n", symbols.join(", "), states.join(", "));
    text += &format!("start: {}\naccept: {}\n", states[rng.usize(..3)], states[rng.usize(..3)]);
    if kind == "moore" {
        text += &format!("outputs: {}/{}, {}/{}, {}/ε\n", states[0], outputs[0], states[1], outputs[1], states[2]);
    }
    for (from, symbol) in states.iter().flat_map(|from| symbols.iter().map(move |symbol| (from, symbol))) {
        let label = match (kind, rng.u8(..4)) {
            (_, 0) => continue,
            ("nfa", 1) => "ε".to_owned(),
            ("gnfa", 1) => format!("({symbol} + {})* {}", symbols[0], symbols[1]),
            ("mealy", _) => format!("{symbol}/{}", outputs[rng.usize(..2)]),
            _ => symbol.clone(),
        };
        text += &format!("{from} -> {}: {label}\n", states[rng.usize(..3)]);
    }
    text
}

#[test]
fn every_export_reads_back_as_the_same_machine() {
    let mut rng = Rng::with_seed(17);
    let long = format!("kind: gnfa\nstart: p\naccept: q\np -> q: {}", "(ab+c)*".repeat(3_000));
    let wide = "alphabet: Σ\nstart: p\naccept: p\np -> p: [^\\\"]\np -> q: \"\\\"\"".to_owned();
    let subsets =
        ok(&["convert", "-", "--to", "deterministic"], "kind: nfa\nstart: q0\naccept: q1\nq0 -> q0: a, b\nq0 -> q1: a");
    let examples = files_in("examples").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    let rounds: usize = std::env::var("DFA_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let seeded: Vec<String> = (0..120 * rounds).map(|_| awkward_machine(&mut rng)).collect();
    for text in [AWKWARD.to_owned(), long, wide, subsets].into_iter().chain(examples).chain(seeded) {
        // Parallel arrows of a `gnfa` come back as one union, and a state's arrows in any order.
        let drawn = |text: &str| {
            let dot = ok(&["convert", "-", "--format", "dot"], text).replace(" + ", "+");
            BTreeSet::from_iter(dot.lines().filter(|line| !line.contains("// alphabet")).map(str::to_owned))
        };
        let (dot, scratch) = (drawn(&text), Scratch::new());
        let original = scratch.write("a.dfa", &text);
        for format in ["dot", "mermaid", "tikz", "tikz --standalone", "text", "markdown", "latex"] {
            let exported =
                ok(&Vec::from_iter(["convert", "-", "--format"].into_iter().chain(format.split(' '))), &text);
            assert!(!reported(&exported).contains("import-"), "{text}\n{exported}\n{}", reported(&exported));
            assert_eq!(drawn(&exported), dot, "{text}\n{exported}");
            assert_eq!(ok(&["equiv", "-", &original], &exported), "equivalent");
        }
    }
}
