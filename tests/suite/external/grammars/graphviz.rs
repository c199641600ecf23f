use std::process::Command;

use fastrand::Rng;
use serde_json::Value;

use super::{Drawn, pick, seeded};
use crate::support::run;

/// Several of these are one node.
const NODES: [&str; 14] = [
    "p",
    "\"p\"",
    "<p>",
    "q1",
    "\"q\" + \"1\"",
    "\"q\\\n1\"",
    "7",
    "-2.5",
    ".5",
    "é",
    "_r",
    "\"two words\"",
    "\"say \\\"a\\\"\"",
    "\"node\"",
];
const LABELS: [&str; 16] = [
    "a",
    "\"a\"",
    "1",
    "\"a, c\"",
    "\"e\\ng\"",
    "\"a\\lk\\l\"",
    "\"&alpha;\"",
    "\"&#x3b2;,&#947;\"",
    "\"&eacute;, &hearts;\"",
    "<<b>m</b>>",
    "<a<br/>&omega;>",
    "\"co\\\nin\"",
    "\"p\" + \"ush\"",
    "\"\"",
    "ε",
    "<<table><tr><td>c</td></tr><tr><td>k</td></tr></table>>",
];
const NODE_LOOKS: [&str; 10] = [
    "shape=doublecircle",
    "shape=\"doublecircle\"",
    "shape=circle",
    "shape=box",
    "peripheries=2",
    "peripheries=1",
    "color=red",
    "label=\"\\N\"",
    "label=\"\\N'\"",
    "label=\"\\N&prime;\"",
];
const EDGE_LOOKS: [&str; 7] =
    ["color=blue", "style=invis", "style=dashed", "dir=back", "dir=both", "dir=forward", "weight=2"];

fn gap(rng: &mut Rng) -> &'static str {
    pick(rng, &[" ", " ", " ", "\n", "\t", " /* p -> q } */ ", " // q -> p\n", "\n# 3 \"file\"\n"])
}

fn attributes(rng: &mut Rng, mut one: impl FnMut(&mut Rng) -> String) -> String {
    let mut list = |rng: &mut Rng| {
        let pairs: String = (0..rng.usize(..3)).map(|_| one(rng) + pick(rng, &[",", ";", " "]) + gap(rng)).collect();
        format!("[{pairs}]")
    };
    (0..rng.usize(1..3)).map(|_| list(rng)).collect()
}

fn edge_attributes(rng: &mut Rng, has_keys: bool) -> String {
    attributes(rng, |rng| match rng.u8(..6) {
        0 if has_keys => format!("key={}", pick(rng, &["k", "\"k\"", "j"])),
        0 | 1 => pick(rng, &EDGE_LOOKS).to_owned(),
        _ => format!("{} = {}", pick(rng, &["label", "\"label\""]), pick(rng, &LABELS)),
    })
}

fn end(rng: &mut Rng, depth: usize, has_keys: bool) -> String {
    match rng.u8(..8) {
        0 | 1 if depth < 2 => {
            let head = pick(rng, &["", "subgraph", "subgraph F", "SUBGRAPH \"F\"", "subgraph G"]);
            format!("{head} {{{}}}", statements(rng, depth + 1, has_keys))
        }
        2 => format!("{}, {}", pick(rng, &NODES), pick(rng, &NODES)),
        _ => format!("{}{}", pick(rng, &NODES), pick(rng, &["", "", "", ":n", ":port:sw"])),
    }
}

fn statements(rng: &mut Rng, depth: usize, has_keys: bool) -> String {
    let statement = |rng: &mut Rng| match rng.u8(..8) {
        0 => format!("{} {}", pick(rng, &["node", "Node"]), attributes(rng, |rng| pick(rng, &NODE_LOOKS).to_owned())),
        1 => format!("{} {}", pick(rng, &["edge", "EDGE"]), edge_attributes(rng, false)),
        2 => pick(rng, &["rankdir=LR", "graph [label=\"A title\"]"]).to_owned(),
        3 => format!("{} {}", pick(rng, &NODES), attributes(rng, |rng| pick(rng, &NODE_LOOKS).to_owned())),
        4 => end(rng, depth, has_keys),
        _ => {
            let ends = Vec::from_iter((0..rng.usize(2..4)).map(|_| end(rng, depth, has_keys)));
            ends.join(&format!("{}->{}", gap(rng), gap(rng))) + &edge_attributes(rng, has_keys)
        }
    };
    let count = if depth == 0 { rng.usize(3..9) } else { rng.usize(..3) };
    (0..count).map(|_| statement(rng) + pick(rng, &[";", "\n", " "]) + gap(rng)).collect()
}

fn graph(rng: &mut Rng) -> String {
    let head = pick(rng, &["digraph", "DiGraph g", "digraph \"a name\"", "strict digraph", "STRICT digraph 1"]);
    let has_keys = !head.to_lowercase().starts_with("strict");
    format!("{head} {{ in [shape=point]; in -> p; {} }}\n", statements(rng, 0, has_keys))
}

/// The lines of text that Graphviz draws for a node or an edge.
fn drawn_text(object: &Value) -> String {
    let operations = object["_ldraw_"].as_array().into_iter().flatten();
    Vec::from_iter(operations.filter_map(|operation| operation["text"].as_str())).join("\n")
}

fn by_graphviz(text: &str) -> Drawn {
    // The usual layout engine fails on some of these graphs.
    let ran = run(Command::new("dot").args(["-Kcirco", "-Tjson"]), text);
    assert_eq!(ran.status, 0, "{text}\n{}", ran.err);
    let graph: Value = serde_json::from_str(&ran.out).unwrap();
    let (objects, mut drawn) = (graph["objects"].as_array().unwrap(), Drawn::default());
    for node in objects[graph["_subgraph_cnt"].as_u64().unwrap() as usize..].iter().filter(|node| node["name"] != "in")
    {
        let outlines = node["_draw_"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|operation| ["e", "p"].iter().any(|op| operation["op"] == *op));
        drawn.accepting.extend((outlines.count() == 2).then(|| drawn_text(node)));
        drawn.states.insert(drawn_text(node));
    }
    for edge in graph["edges"].as_array().unwrap() {
        let [tail, head] = ["tail", "head"].map(|end| &objects[edge[end].as_u64().unwrap() as usize]);
        if tail["name"] == "in" {
            drawn.starts.insert(drawn_text(head));
            continue;
        }
        for (arrowhead, from, to) in [("_hdraw_", tail, head), ("_tdraw_", head, tail)] {
            if !edge[arrowhead].is_null() {
                drawn.add_arrow(&drawn_text(from), &drawn_text(to), &drawn_text(edge));
            }
        }
    }
    drawn
}

#[test]
fn we_find_the_states_arrows_and_labels_that_graphviz_draws() {
    let mut arrows = 0;
    for text in seeded(300, graph) {
        let theirs = by_graphviz(&text);
        assert_eq!(Drawn::by_us(&text), theirs, "{text}");
        arrows += theirs.arrows.len();
    }
    assert!(arrows > 1_000, "{arrows}");
}
