use std::process::Command;

use fastrand::Rng;
use serde_json::Value;

use super::{Drawn, pick, seeded};
use crate::support::{root, run};

const STATES: [&str; 7] = ["p", "q1", "r_2", "7", "Idle", "stated", "notes"];
/// The parser leaves a label's markup as it is, so each comes with what it shows.
const LABELS: [(&str, &str); 10] = [
    ("a", "a"),
    ("a, c", "a, c"),
    ("1", "1"),
    ("coin", "coin"),
    ("ε", "ε"),
    ("#945;", "α"),
    ("#beta;,#hearts;", "β,♥"),
    ("e<br>g", "e\ng"),
    ("<b>k</b>", "k"),
    ("**m**", "m"),
];
const OPENINGS: [&str; 5] =
    ["", "", "%% p --> q\n", "%%{init: {\n  \"theme\": \"dark\"\n}}%%\n", "---\ntitle: p --> q\n---\n"];
const ASIDES: [&str; 7] = [
    "%% q1 --> p",
    "accTitle: p --> p",
    "accDescr {\n p --> q1\n}",
    "classDef final fill:#f96,stroke-width:4px",
    "classDef plain fill:#fff",
    "style p fill:#f9f",
    "",
];

fn label(rng: &mut Rng) -> &'static str {
    LABELS[rng.usize(..LABELS.len())].0
}

fn state_diagram(rng: &mut Rng) -> String {
    let end = |rng: &mut Rng| format!("{}{}", pick(rng, &STATES), pick(rng, &["", "", "", ":::final", ":::plain"]));
    let arrow = |rng: &mut Rng| format!("{}{}{}", end(rng), pick(rng, &[" --> ", "-->", "  -->\t"]), end(rng));
    let labelled = |rng: &mut Rng| format!("{}{}{}", arrow(rng), pick(rng, &[" : ", ": ", ":"]), label(rng));
    let mut text = format!("{}{}\n[*] --> p\n", pick(rng, &OPENINGS), pick(rng, &["stateDiagram", "stateDiagram-v2"]));
    for _ in 0..rng.usize(3..12) {
        let state = pick(rng, &STATES);
        text += pick(rng, &["", "  ", "\t"]);
        text += &match rng.u8(..16) {
            0 => pick(rng, &ASIDES).to_owned(),
            1 => pick(
                rng,
                &[
                    "direction LR",
                    "hide empty description",
                    "scale 350 width",
                    "# p --> q1",
                    "class p final",
                    "class p plain",
                ],
            )
            .to_owned(),
            2 => format!("{} \"The {state}\" as {state}", pick(rng, &["state", "State"])),
            3 => format!("{state} --> [*]{}", pick(rng, &["", ";", " %% done"])),
            4 => format!("[*] --> {state}"),
            5 => "note right of p : it has --> in it".to_owned(),
            6 => "note left of p\n  p --> q1 : z\nend note".to_owned(),
            7 => format!("{}; {}", labelled(rng), labelled(rng)),
            8 => format!("{}  {}", arrow(rng), labelled(rng)),
            9 => format!("{}{}", arrow(rng), pick(rng, &["", " %% no label", " # no label"])),
            10 => format!("{state}{}", pick(rng, &["", " p"])),
            11 => format!("{state}\nclass p,{state} final"),
            _ => labelled(rng) + pick(rng, &["", "", ";"]),
        };
        text.push('\n');
    }
    text
}

fn flowchart_node(rng: &mut Rng, id: &str) -> String {
    let shapes = [
        "",
        "",
        "",
        "",
        "",
        "[_]",
        "(_)",
        "((_))",
        "(((_)))",
        "(((\"_\")))",
        "([_])",
        "[[_]]",
        "[(_)]",
        "{_}",
        "{{_}}",
        ">_]",
        "[/_/]",
        "[\\_\\]",
        "[/_\\]",
        "[\"_ (it)\"]",
        "@{ shape: dbl-circ }",
        "@{ shape: circle, label: \"_\" }",
    ];
    let shape = pick(rng, &shapes).replace('_', &format!("The {id}"));
    let class = if shape.starts_with('@') { "" } else { pick(rng, &["", "", "", "", ":::final", ":::plain"]) };
    format!("{id}{shape}{class}")
}

fn link(rng: &mut Rng) -> String {
    let links = [
        " --> ",
        "-->",
        " ---> ",
        " -.-> ",
        " ==> ",
        " --- ",
        " ~~~ ",
        " -->|_| ",
        "-->|_|",
        " --> |_| ",
        " -->|\"_\"| ",
        " -.->|_| ",
        " ===>|_| ",
        " -- _ --> ",
        " -- \"_\" ---> ",
        " -. _ .-> ",
        " -. _ ..-> ",
        " == _ ==> ",
        " <-->|_| ",
        " <-- _ --> ",
        " --o|_| ",
        " x--x|_| ",
        " -- _ --- ",
        " e1@-->|_| ",
    ];
    pick(rng, &links).replace('_', label(rng))
}

fn flowchart(rng: &mut Rng) -> String {
    let nodes = |rng: &mut Rng| {
        let mut ids = ["p", "q1", "r_2", "7", "a-b", "c.d", "Idle", "ending"];
        rng.shuffle(&mut ids);
        Vec::from_iter(ids[..=rng.usize(..5) / 4].iter().map(|id| flowchart_node(rng, id))).join(" & ")
    };
    let chain = |rng: &mut Rng| (0..rng.usize(..3)).fold(nodes(rng), |chain, _| chain + &link(rng) + &nodes(rng));
    let header = pick(rng, &["graph LR\n", "flowchart TD\n", "graph TB;", "flowchart\n"]);
    let mut text = format!("{}{header}go[ ] --> p\n", pick(rng, &OPENINGS));
    for at in 0..rng.usize(2..9) {
        text += &match rng.u8(..10) {
            0 => pick(rng, &ASIDES).to_owned(),
            1 => pick(
                rng,
                &["class p final", "class p plain;", "linkStyle 0 stroke:#f00", "click p \"https://example.org\""],
            )
            .to_owned(),
            2 => format!("subgraph S{at} [A part]\n direction TB\n {}\nend", chain(rng)),
            3 => format!("{}; {};", chain(rng), chain(rng)),
            _ => format!("  {}", chain(rng)),
        };
        text.push('\n');
    }
    text
}

fn by_mermaid(graph: &Value) -> Drawn {
    let (nodes, mut drawn) = (graph["nodes"].as_array().unwrap(), Drawn::default());
    let name = |id: &Value| nodes.iter().find(|node| node["id"] == *id).unwrap()["text"].as_str().unwrap().to_owned();
    // In a state diagram, Mermaid also makes a state of the semicolon that ends a statement.
    for node in nodes.iter().filter(|node| !["go", "root_start", "root_end", ";"].iter().any(|id| node["id"] == *id)) {
        let is_double = node["type"] == "doublecircle" || node["type"] == "dbl-circ";
        let accepts = is_double || node["classes"].as_array().unwrap().iter().any(|class| class == "final");
        drawn.accepting.extend(accepts.then(|| name(&node["id"])));
        drawn.states.insert(name(&node["id"]));
    }
    for edge in graph["edges"].as_array().unwrap().iter().filter(|edge| edge["stroke"] != "invisible") {
        let (from, to, written) = (name(&edge["start"]), name(&edge["end"]), edge["text"].as_str().unwrap());
        let label = LABELS
            .iter()
            .find(|label| label.0 == written.replace("&#", "#").replace('&', "#"))
            .map_or(written, |label| label.1);
        if edge["start"] == "go" || edge["start"] == "root_start" {
            drawn.starts.insert(to);
        } else if edge["end"] == "root_end" {
            drawn.accepting.insert(from);
        } else {
            drawn.add_arrow(&from, &to, label);
            if edge["type"].as_str().is_some_and(|head| head.starts_with("double")) {
                drawn.add_arrow(&to, &from, label);
            }
        }
    }
    drawn
}

fn compare(texts: &[String]) {
    let script = root().join("editors/tools/mermaid-parser.mjs");
    let ran = run(Command::new("node").arg(script), serde_json::to_string(texts).unwrap());
    assert_eq!(ran.status, 0, "{}", ran.err);
    let graphs: Vec<Drawn> = serde_json::from_str::<Vec<Value>>(&ran.out).unwrap().iter().map(by_mermaid).collect();
    assert!(graphs.len() == texts.len() && graphs.iter().map(|drawn| drawn.arrows.len()).sum::<usize>() > 1_000);
    for (text, theirs) in texts.iter().zip(graphs) {
        assert_eq!(Drawn::by_us(text), theirs, "{text}");
    }
}

#[test]
fn we_find_what_its_parser_finds_in_a_state_diagram() {
    compare(&seeded(300, state_diagram));
}

#[test]
fn we_find_what_its_parser_finds_in_a_flowchart() {
    compare(&seeded(300, flowchart));
}
