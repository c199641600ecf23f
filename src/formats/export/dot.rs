//! A textbook diagram in Graphviz's language. Nodes are `s0`, `s1`, …, so that a name is only ever a label.

use super::{arrows, caption, declarations, drawn_label, push_line};
use crate::automaton::Machine;
use crate::limits::Limited;

const LINE_CHARS: usize = 200;

pub fn write(machine: &Machine) -> Limited<String> {
    let mut out = String::from("digraph machine {\n  rankdir=LR;\n");
    for line in declarations(machine) {
        out += &format!("  // {line}\n");
    }
    out += "  node [shape=circle];\n";
    for state in 0..machine.len() {
        let shape = if machine.accepting[state] { ", shape=doublecircle" } else { "" };
        push_line(&mut out, &format!("  s{state} [label=\"{}\"{shape}];", wrapped(&caption(machine, state))))?;
    }
    for start in &machine.starts {
        out += &format!("  start{start} [shape=none, label=\"\", width=0, height=0];\n  start{start} -> s{start};\n");
    }
    for arrow in arrows(machine) {
        let (from, to, label) = (arrow.from, arrow.to, wrapped(&drawn_label(machine, &arrow)?));
        push_line(&mut out, &format!("  s{from} -> s{to} [label=\"{label}\"];"))?;
    }
    Ok(out + "}\n")
}

/// Graphviz refuses a very long string or a very wide label, so a long one is broken into lines.
fn wrapped(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    chars.chunks(LINE_CHARS).map(|line| escaped(&String::from_iter(line))).collect::<Vec<_>>().join("\\l")
}

/// Graphviz reads entities and backslash sequences in a label.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' => "\\\\".to_owned(),
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        _ if c.is_control() => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
