//! A machine as a diagram, with its names and labels set, and the scene that the layout makes of that.

use kurbo::Rect;
use rustc_hash::FxHashSet;

use super::{Arrow, DRAWN, Notation, arrows, caption, drawn_label, tikz};
use crate::automaton::{Kind, Machine, State};
use crate::limits::{Limit, Limited, MAX_DRAWN_ARROWS, MAX_DRAWN_BYTES, MAX_DRAWN_STATES, MAX_OUTPUT_BYTES};
use crate::picture::{self, Arrangement, Diagram, Node, Scene, Text};
use crate::regex::print::{Syntax, latex};
use crate::wording::visible;

/// How labels are written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Labels {
    /// Whether union is `∪`.
    pub is_sipser: bool,
    /// A label with more symbols and classes is `⋯`. This is for working, whose text has the label too.
    pub longest: Option<usize>,
}

pub struct Drawing {
    pub diagram: Diagram,
    pub scene: Scene,
    /// The scene's bounds, or more if it is one of a series.
    pub frame: Rect,
}

impl Drawing {
    pub fn new(diagram: Diagram, earlier: &Arrangement) -> Drawing {
        let scene = picture::draw(&diagram, earlier);
        Drawing { frame: scene.bounds, scene, diagram }
    }

    /// The states stay where `earlier` has them, unless that was of another machine.
    pub fn following(diagram: Diagram, earlier: &Arrangement) -> Drawing {
        if earlier.is_unrelated_to(&diagram) {
            return Drawing::new(diagram, &earlier.without_shown_places());
        }
        Drawing::new(diagram, earlier)
    }
}

/// The diagram, unless it is too large to look at.
pub fn legible_diagram(machine: &Machine, labels: Labels) -> Limited<Diagram> {
    let ends: FxHashSet<(State, State)> = machine.transitions.iter().map(|t| (t.from, t.to)).collect();
    if machine.len() > MAX_DRAWN_STATES {
        return Err(Limit::DRAWN_STATES);
    } else if ends.len() > MAX_DRAWN_ARROWS {
        return Err(Limit::DRAWN_ARROWS);
    }
    diagram_within(machine, labels, MAX_DRAWN_BYTES, Limit::DRAWN_TEXT)
}

/// The diagram of a machine of any size, for a program that can scroll.
pub fn diagram(machine: &Machine) -> Limited<Diagram> {
    diagram_within(machine, Labels::default(), MAX_OUTPUT_BYTES, Limit::OUTPUT)
}

fn diagram_within(machine: &Machine, labels: Labels, mut bytes_left: usize, limit: Limit) -> Limited<Diagram> {
    let mut count = |text: &str| {
        bytes_left = bytes_left.checked_sub(text.len()).ok_or(limit.clone())?;
        Limited::Ok(())
    };
    let (mut diagram, starts) = (Diagram::default(), FxHashSet::from_iter(&machine.starts));
    for (state, name) in machine.states.iter().enumerate() {
        let (plain, mut latex) = (visible(&caption(machine, state)), latex::state(name));
        if machine.kind == Kind::Moore {
            latex += &format!("/{}", tikz::NOTATION.emitted(machine, machine.state_outputs[state]));
        }
        count(&plain)?;
        let (is_start, is_accepting) = (starts.contains(&state), machine.accepting[state]);
        let (caption, number) = (Text::name(&plain, &latex), Some(state + 1));
        diagram.nodes.push(Node { name: name.clone(), caption, number, is_start, is_accepting });
    }
    for arrow in arrows(machine) {
        let [plain, latex] = label(machine, &arrow, labels)?;
        count(&plain)?;
        diagram.arrows.push(picture::Arrow { from: arrow.from, to: arrow.to, label: Text::label(&plain, &latex) });
    }
    Ok(diagram)
}

/// As plain text, and as LaTeX.
fn label(machine: &Machine, arrow: &Arrow, labels: Labels) -> Limited<[String; 2]> {
    let symbols = arrow.expressions.iter().map(|&label| machine.labels.leaves(label)).fold(0, u64::saturating_add);
    if labels.longest.is_some_and(|longest| symbols > longest as u64) {
        return Ok(["⋯", "\\cdots"].map(str::to_owned));
    }
    let latex = tikz::NOTATION.label(machine, arrow)?;
    if labels.is_sipser {
        let plain = Notation { syntax: Syntax::Sipser, ..DRAWN }.label(machine, arrow)?;
        return Ok([visible(&plain), latex::with_cup(&latex)]);
    }
    Ok([visible(&drawn_label(machine, arrow)?), latex])
}
