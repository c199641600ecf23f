//! The diagram of the file's machine, and the figures that stand in for it.

use kurbo::Rect;

use super::views::{self, Drawn, Picture, Showing};
use super::{Previewed, editing};
use crate::automaton::{Kind, Machine};
use crate::document::{Claim, Code, Document, Soundness};
use crate::formats::export::drawing::{Drawing, Labels, legible_diagram};
use crate::formats::export::svg::{self, Look};
use crate::ide::gestures;
use crate::limits::{Limit, Limited, MAX_DRAWN_ARROWS, MAX_PREVIEWED_LABEL};
use crate::picture::{Arrangement, Arrow, Diagram, Text};
use crate::present::Figure;
use crate::wording::{count, excerpt, sentence};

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
    let unit = drawing.scene.layout_unit;
    Drawn { svg, arrangement: drawing.scene.arrangement, frame: [x0, y0, x1, y1], unit: [unit.x, unit.y] }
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

/// Why there is no state to draw.
fn nothing_yet(current: &Document) -> String {
    if gestures::obstacle(current).is_none() {
        return "Double-click or double-tap here to add a state.".to_owned();
    } else if current.awaits_answer() && !current.diagnostics.has_errors() {
        return "Your answer is drawn here as you write it.".to_owned();
    }
    match current.diagnostics.iter().next() {
        Some(error) if error.code == Code::MissingStart => sentence(&error.message),
        Some(error) => format!("There is no machine to draw: {}.", error.message),
        None => "There is no machine to draw.".to_owned(),
    }
}

/// The machine lacks a label that has an error, so then the arrows are labelled from the text.
fn diagram(document: &Document, labels: Labels) -> Limited<Diagram> {
    if !document.source.has_unresolved_label {
        return legible_diagram(&document.machine, labels);
    }
    let ends = document.source.distinct_arrows();
    if ends.len() > MAX_DRAWN_ARROWS {
        return Err(Limit::DRAWN_ARROWS);
    }
    let arrow = |(from, to)| {
        let label = excerpt(&document.written_label(from, to));
        Arrow { from, to, label: Text::label(&label, "") }
    };
    Ok(Diagram { arrows: ends.into_iter().map(arrow).collect(), ..legible_diagram(&document.machine, labels)? })
}

/// The drawing, or why there is none.
fn drawn(current: &Document, shown: &Document, showing: &Showing) -> Result<Drawn, String> {
    if shown.machine.states.is_empty() {
        return Err(nothing_yet(current));
    }
    match diagram(shown, Labels { is_sipser: showing.is_sipser, longest: None }) {
        Ok(diagram) => Ok(view(Drawing::following(diagram, &showing.earlier(shown)))),
        Err(Limit::TooMany { what, limit, .. }) => Err(format!(
            "This machine is too large to draw: the limit is {limit} {what}. The table and the word box still work."
        )),
        Err(limit) => Err(format!("This machine cannot be drawn: {limit}.")),
    }
}

pub fn picture(current: &Document, previewed: Previewed<'_>, showing: &Showing, revision: u64) -> Picture {
    let (shown, is_older) = (&previewed.analysis.document, previewed.is_older);
    let (machine, obstacle) = (&shown.machine, gestures::obstacle(current));
    let (drawn, has_errors) = (drawn(current, shown, showing), current.soundness != Soundness::Whole);
    let is_editable = obstacle.is_none() && (drawn.is_ok() || machine.states.is_empty());
    let problems = if drawn.is_ok() && !is_older { editing::problems(current, is_editable) } else { Vec::new() };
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
        lacks_label: shown.source.has_unresolved_label,
        is_writable: !has_errors && current.origin.is_native_machine(),
        is_foreign: current.origin.is_foreign(),
        has_holes: current.claims.list.iter().any(Claim::is_hole),
        revision,
        has_layout: shown.layout.is_some(),
        editing: is_editable.then(|| editing::editing(current)),
        read_only: obstacle.map(sentence),
        problems,
    }
}
