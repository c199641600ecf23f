//! A textbook diagram in Graphviz's language. Nodes are `s0`, `s1`, …, so that a name is only ever a label.

use super::{arrows, caption, declarations, drawn_label, push_line};
use crate::automaton::Machine;
use crate::limits::Limited;
use crate::wording::clipped;

const LINE_CHARS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// For the editor: with state numbers, ids to click on, and long text cut short.
    Preview,
    /// The same with no numbers, for a step of some working.
    Figure,
}

pub fn write(machine: &Machine, style: Style) -> Limited<String> {
    let is_preview = style != Style::Plain;
    let text = |text: &str| {
        if is_preview {
            escaped(&clipped(text, 40).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}"))
        } else {
            wrapped(text)
        }
    };
    let id = |id: String| if is_preview { format!(", id=\"{id}\"") } else { String::new() };
    let mut out = String::from("digraph machine {\n  rankdir=LR;\n");
    for line in declarations(machine).into_iter().filter(|_| !is_preview) {
        out += &format!("  // {line}\n");
    }
    if is_preview {
        out += "  bgcolor=transparent; nodesep=0.35; ranksep=0.45;\n";
        out += "  node [fontname=Helvetica, margin=0.03]; edge [fontname=Helvetica, arrowsize=0.8];\n";
    }
    out += "  node [shape=circle];\n";
    for state in 0..machine.len() {
        let caption = text(&caption(machine, state));
        let label = match style {
            Style::Plain | Style::Figure => format!("\"{caption}\""),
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
        let (from, to, label) = (arrow.from, arrow.to, text(&drawn_label(machine, &arrow)?));
        push_line(&mut out, &format!("  s{from} -> s{to} [label=\"{label}\"{}];", id(format!("arrow-{from}-{to}"))))?;
    }
    Ok(out + "}\n")
}

/// Graphviz refuses a very long string or a very wide label, so a long one is broken into lines.
fn wrapped(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    chars.chunks(LINE_CHARS).map(|line| escaped(&String::from_iter(line))).collect::<Vec<_>>().join("\\l")
}

/// Graphviz reads entities and backslash sequences in both kinds of label.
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
