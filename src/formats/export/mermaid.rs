//! A Mermaid state diagram. States are `s0`, `s1`, …, so that a name is only ever a caption.

use super::{arrows, caption, declarations, drawn_label, push_line};
use crate::automaton::Machine;
use crate::limits::Limited;

pub fn write(machine: &Machine) -> Limited<String> {
    let mut out = String::from("stateDiagram-v2\n");
    for line in declarations(machine) {
        let (keyword, value) = line.split_once(": ").unwrap_or_default();
        push_line(&mut out, &format!("    %% {keyword}: {}", escaped(value)))?;
    }
    out += "    direction LR\n";
    for state in 0..machine.len() {
        // Mermaid refuses an empty caption.
        push_line(&mut out, &format!("    state \"{:1}\" as s{state}", escaped(&caption(machine, state))))?;
    }
    for start in &machine.starts {
        push_line(&mut out, &format!("    [*] --> s{start}"))?;
    }
    for arrow in arrows(machine) {
        push_line(
            &mut out,
            &format!("    s{} --> s{} : {}", arrow.from, arrow.to, escaped(&drawn_label(machine, &arrow)?)),
        )?;
    }
    for state in machine.accepting_states() {
        push_line(&mut out, &format!("    s{state} --> [*]"))?;
    }
    Ok(out)
}

/// Mermaid reads Markdown, HTML and its own keywords in text, so all but the harmless characters become entities.
fn escaped(text: &str) -> String {
    let escape = |(at, c): (usize, char)| {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_harmless = match c {
            ' ' => {
                !before.is_empty()
                    && !after.is_empty()
                    && !before.get(at.saturating_sub(9)..).is_some_and(|word| word.eq_ignore_ascii_case("direction"))
            }
            '-' => !before.is_empty() && !after.starts_with(['-', ' ']),
            '_' => before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric),
            '+' => !before.is_empty(),
            _ => c.is_alphanumeric() || ",/()'∅".contains(c),
        };
        if is_harmless { c.to_string() } else { format!("#{};", u32::from(c)) }
    };
    text.char_indices().map(escape).collect()
}
