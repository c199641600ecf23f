//! A textbook diagram in Graphviz's language. Nodes are `s0`, `s1`, …, so that a name is only ever a label.

use super::native::NOTATION;
use super::{arrows, push_line};
use crate::automaton::{Kind, Machine, State};
use crate::limits::Limited;
use crate::wording::clipped;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// For the editor: with state numbers, ids to click on, and long text cut short.
    Preview,
}

pub fn write(machine: &Machine, style: Style) -> Limited<String> {
    let is_preview = style == Style::Preview;
    let text = |text: &str| escaped(&clipped(text, if is_preview { 40 } else { 2_000 }));
    let id = |id: String| if is_preview { format!(", id=\"{id}\"") } else { String::new() };
    let mut out = String::from("digraph machine {\n  rankdir=LR;\n");
    if is_preview {
        out += "  bgcolor=transparent; nodesep=0.35; ranksep=0.45;\n";
        out += "  node [fontname=Helvetica, margin=0.03]; edge [fontname=Helvetica, arrowsize=0.8];\n";
    }
    out += "  node [shape=circle];\n";
    for state in 0..machine.len() {
        let caption = text(&caption(machine, state));
        let label = match style {
            Style::Plain => format!("\"{caption}\""),
            // Graphviz refuses an empty line of HTML.
            Style::Preview if caption.is_empty() => format!("\"{}\"", state + 1),
            Style::Preview => format!(
                "<{caption}<br/><font point-size=\"3\"> </font><br/><font point-size=\"9\">{}</font>>",
                state + 1
            ),
        };
        let shape = if machine.accepting[state] { ", shape=doublecircle" } else { "" };
        push_line(&mut out, &format!("  s{state} [label={label}{shape}{}];", id(format!("state-{state}"))))?;
    }
    for start in &machine.starts {
        out += &format!("  start{start} [shape=none, label=\"\", width=0, height=0];\n  start{start} -> s{start};\n");
    }
    for arrow in arrows(machine) {
        let (from, to, label) = (arrow.from, arrow.to, text(&NOTATION.label(machine, &arrow)?));
        push_line(&mut out, &format!("  s{from} -> s{to} [label=\"{label}\"{}];", id(format!("arrow-{from}-{to}"))))?;
    }
    Ok(out + "}\n")
}

fn caption(machine: &Machine, state: State) -> String {
    match machine.kind {
        Kind::Moore => format!("{}/{}", machine.states[state], NOTATION.emitted(machine, machine.state_outputs[state])),
        _ => machine.states[state].clone(),
    }
}

/// Graphviz reads entities and backslash sequences in both kinds of label.
fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
