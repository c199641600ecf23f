//! The diagram, as DOT for the preview to lay out.

use super::Previewed;
use super::views::Picture;
use crate::automaton::Machine;
use crate::document::{Claim, Document, Soundness};
use crate::formats::export::dot;
use crate::limits::{MAX_DRAWN_ARROWS, MAX_DRAWN_STATES};
use crate::signs::Blanks;
use crate::wording::count;

/// The drawing, or why there is none.
pub fn drawn(machine: &Machine, style: dot::Style) -> Result<String, String> {
    let arrows = machine.transitions.iter().map(|t| (t.from, t.to)).collect::<rustc_hash::FxHashSet<_>>().len();
    match machine.len() {
        0 => Err("There is no machine to draw yet.".to_owned()),
        len if len > MAX_DRAWN_STATES || arrows > MAX_DRAWN_ARROWS => Err(format!(
            "This machine is too large to draw: the limit is {MAX_DRAWN_STATES} states and {MAX_DRAWN_ARROWS} arrows. The table and the word box still work."
        )),
        _ => dot::write(machine, style).map_err(|limit| format!("This machine cannot be drawn: {limit}.")),
    }
}

pub fn picture(current: &Document, Previewed { analysis, is_older }: Previewed<'_>) -> Picture {
    let machine = analysis.machine();
    let (mut drawn, has_errors) = (drawn(machine, dot::Style::Preview), current.soundness != Soundness::Whole);
    if current.awaits_answer() && !current.diagnostics.has_errors() {
        drawn = Err("Your answer is drawn here as you write it.".to_owned());
    } else if let Some(error) = current.diagnostics.iter().next()
        && machine.len() == 0
        && !current.text.trim_blanks().is_empty()
    {
        drawn = Err(format!("There is no machine to draw: {}.", error.message));
    }
    let symbols = if machine.alphabet.is_unicode() {
        "all characters".to_owned()
    } else {
        count(machine.alphabet.len(), "symbol")
    };
    Picture {
        summary: format!("{} · {} · {symbols}", machine.kind.name(), count(machine.len(), "state")),
        states: machine.len(),
        instead: drawn.clone().err(),
        dot: drawn.ok(),
        has_errors,
        is_older,
        is_writable: !has_errors && current.origin.is_native_machine(),
        is_foreign: current.origin.is_foreign(),
        has_holes: current.claims.list.iter().any(Claim::is_hole),
    }
}
