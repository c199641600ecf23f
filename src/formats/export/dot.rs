//! A textbook diagram in Graphviz's language. Nodes are `s0`, `s1`, …, so that a name is only ever a label.

use kurbo::Point;

use super::{arrows, caption, declarations, drawn_label, push_line};
use crate::automaton::Machine;
use crate::limits::Limited;
use crate::picture::Scene;

const LINE_CHARS: usize = 200;
/// Graphviz's states are then about as large as ours.
const UNITS_PER_INCH: f64 = 72.0;

/// With a scene, the states are pinned where it has them. Graphviz's `neato` keeps them there, and draws the arrows.
pub fn write(machine: &Machine, scene: Option<&Scene>) -> Limited<String> {
    let placing = if scene.is_some() { "layout=neato;\n  splines=true;" } else { "rankdir=LR;" };
    let mut out = format!("digraph machine {{\n  {placing}\n");
    for line in declarations(machine) {
        out += &format!("  // {line}\n");
    }
    out += "  node [shape=circle];\n";
    for state in 0..machine.len() {
        let shape = if machine.accepting[state] { ", shape=doublecircle" } else { "" };
        let place = scene.map(|scene| pinned(scene.ovals[state].centre)).unwrap_or_default();
        push_line(&mut out, &format!("  s{state} [label=\"{}\"{shape}{place}];", wrapped(&caption(machine, state))))?;
    }
    for &start in &machine.starts {
        let entry = scene.and_then(|scene| scene.entries.iter().find(|entry| entry.to == start));
        let place = entry.map(|entry| pinned(entry.curve.p0)).unwrap_or_default();
        out += &format!("  start{start} [shape=none, label=\"\", width=0, height=0{place}];\n");
        out += &format!("  start{start} -> s{start};\n");
    }
    for arrow in arrows(machine) {
        let (from, to, label) = (arrow.from, arrow.to, wrapped(&drawn_label(machine, &arrow)?));
        push_line(&mut out, &format!("  s{from} -> s{to} [label=\"{label}\"];"))?;
    }
    Ok(out + "}\n")
}

/// In Graphviz y runs upwards.
fn pinned(point: Point) -> String {
    format!(", pos=\"{:.2},{:.2}!\"", point.x / UNITS_PER_INCH + 0.0, 0.0 - point.y / UNITS_PER_INCH)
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
