//! The diagram of the file's machine, and the figures that stand in for it.

use kurbo::Rect;

use super::Previewed;
use super::views::{self, Drawn, Picture, Showing};
use crate::automaton::{Kind, Machine};
use crate::document::{Claim, Code, Document, Soundness};
use crate::formats::export::drawing::{Drawing, Labels, legible_diagram};
use crate::formats::export::svg::{self, Look};
use crate::limits::{Limit, MAX_PREVIEWED_LABEL};
use crate::picture::Arrangement;
use crate::present::Figure;
use crate::signs::Blanks;
use crate::wording::{count, sentence};

impl Showing {
    pub(super) fn earlier(&self, document: &Document) -> Arrangement {
        document.arrangement(self.arrangement.clone())
    }

    pub(super) fn step_labels(&self) -> Labels {
        Labels { is_sipser: self.is_sipser, longest: Some(MAX_PREVIEWED_LABEL) }
    }
}

fn view(drawing: Drawing) -> Drawn {
    let svg = svg::write(&drawing, Look { has_numbers: true, ..Look::default() });
    let Rect { x0, y0, x1, y1 } = drawing.frame;
    Drawn { svg, arrangement: drawing.scene.arrangement, frame: [x0, y0, x1, y1] }
}

/// Only the states of the file's `own` machine have numbers. Elimination keeps those, and other constructions make new ones.
pub(super) fn figure_view(own: &Machine, figure: &Figure, mut drawing: Drawing) -> views::Figure {
    let keeps_states = figure.machine.kind == Kind::Gnfa || figure.machine.states == own.states;
    for node in &mut drawing.diagram.nodes {
        node.number = own.find_state(&node.name).filter(|_| keeps_states).map(|state| state + 1);
    }
    views::Figure {
        drawn: view(drawing),
        states: figure.states.clone(),
        states_are: figure.states_are.to_owned(),
        arrows: figure.arrows.clone(),
        doomed: figure.doomed,
        removable: figure.removable.clone(),
    }
}

/// The drawing, or why there is none.
fn drawn(current: &Document, shown: &Document, showing: &Showing) -> Result<Drawn, String> {
    let machine = &shown.machine;
    if current.awaits_answer() && !current.diagnostics.has_errors() {
        return Err("Your answer is drawn here as you write it.".to_owned());
    } else if machine.len() == 0 {
        return Err(match current.diagnostics.iter().next().filter(|_| !current.text.trim_blanks().is_empty()) {
            Some(error) if error.code == Code::MissingStart => sentence(&error.message),
            Some(error) => format!("There is no machine to draw: {}.", error.message),
            None => {
                "Your machine is drawn here as you write it. Try `start: p`, `accept: q` and `p -> q: a`.".to_owned()
            }
        });
    }
    match legible_diagram(machine, Labels { is_sipser: showing.is_sipser, longest: None }) {
        Ok(diagram) => Ok(view(Drawing::following(diagram, &showing.earlier(shown)))),
        Err(Limit::TooMany { what, limit, .. }) => Err(format!(
            "This machine is too large to draw: the limit is {limit} {what}. The table and the word box still work."
        )),
        Err(limit) => Err(format!("This machine cannot be drawn: {limit}.")),
    }
}

pub fn picture(current: &Document, Previewed { analysis, is_older }: Previewed<'_>, showing: &Showing) -> Picture {
    let machine = analysis.machine();
    let (drawn, has_errors) = (drawn(current, &analysis.document, showing), current.soundness != Soundness::Whole);
    let symbols = if machine.alphabet.is_unicode() {
        "all characters".to_owned()
    } else {
        count(machine.alphabet.len(), "symbol")
    };
    Picture {
        summary: format!("{} · {} · {symbols}", machine.kind.name(), count(machine.len(), "state")),
        states: machine.len(),
        instead: drawn.as_ref().err().cloned(),
        drawn: drawn.ok(),
        has_errors,
        is_older,
        is_writable: !has_errors && current.origin.is_native_machine(),
        is_foreign: current.origin.is_foreign(),
        has_holes: current.claims.list.iter().any(Claim::is_hole),
    }
}
