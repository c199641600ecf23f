//! What one picture hands on to the next, so that states stay put while a machine changes.
//!
//! The editor keeps it between requests and across reloads, so nothing in it is trusted.

use kurbo::{Point, Vec2};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::place::are_too_near;
use super::{Diagram, Layout};
use crate::limits::MAX_DRAWN_STATES;

/// No picture that can be drawn has a place or a unit beyond this.
const FARTHEST: f64 = 10_000.0;
/// So many new arrows at once are a paste, rather than typing.
const PASTED_ARROWS: usize = 3;
const MODEST_STRETCH: f64 = 1.6;
/// States that are nearer than this have the same place, and only the first keeps it.
const SAME_PLACE: f64 = 0.5;

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Arrangement {
    /// Each state's name and place, in the machine's order.
    states: Vec<(String, f64, f64)>,
    /// States that have been removed, the latest first. An undo may bring one back.
    gone: Vec<(String, f64, f64)>,
    arrows: Vec<(usize, usize)>,
    unit: (f64, f64),
    /// What was shown before the file had a layout. An undo may take that out again.
    #[serde(default)]
    #[cfg_attr(test, ts(type = "Arrangement | null"))]
    before_layout: Option<Box<Arrangement>>,
    /// The file's own places, which come before all others.
    #[serde(skip)]
    written: Layout,
}

impl Arrangement {
    /// This for a file that has the layout, or has none.
    pub fn under(mut self, layout: Option<&Layout>) -> Arrangement {
        match (layout, self.before_layout.take()) {
            (None, Some(before)) => *before,
            (None, None) => self,
            (Some(layout), before) => {
                let before_layout = Some(before.unwrap_or_else(|| Box::new(self.clone())));
                Arrangement { before_layout, written: layout.clone(), ..self }
            }
        }
    }

    /// Only what the file says.
    pub fn without_shown_places(&self) -> Arrangement {
        let before_layout = self.before_layout.as_ref().map(|_| Box::default());
        Arrangement { before_layout, written: self.written.clone(), ..Arrangement::default() }
    }

    pub fn is_written(&self, state: &str) -> bool {
        self.written.place_of(state).is_some()
    }

    pub(super) fn has_written_place_in(&self, diagram: &Diagram) -> bool {
        diagram.is_drawable() && diagram.nodes.iter().any(|node| self.is_written(&node.name))
    }

    /// The earlier grid unit, unless the states have outgrown it.
    pub(super) fn unit(&self, least: Vec2) -> Vec2 {
        // A little crowding is better than moving every state for one longer name.
        let kept = |old: f64, least: f64| if (0.85 * least..FARTHEST).contains(&old) { old } else { least };
        Vec2::new(kept(self.unit.0, least.x), kept(self.unit.1, least.y))
    }

    /// For each state, the position of the earlier one with its name, or else of the one that it is a renaming of.
    fn counterparts(&self, diagram: &Diagram) -> Vec<Option<usize>> {
        let positions: FxHashMap<&String, usize> = self.states.iter().map(|state| &state.0).zip(0..).collect();
        let names: FxHashSet<&String> = diagram.nodes.iter().map(|node| &node.name).collect();
        let was_replaced =
            |state: usize| self.states.len() == diagram.nodes.len() && !names.contains(&self.states[state].0);
        let counterpart = |(state, node): (usize, &super::Node)| {
            positions.get(&node.name).copied().or(was_replaced(state).then_some(state))
        };
        diagram.nodes.iter().enumerate().map(counterpart).collect()
    }

    /// Whether the diagram is of another machine altogether, which only happens to use the same names.
    pub fn is_unrelated_to(&self, diagram: &Diagram) -> bool {
        let (counterparts, old) = (self.counterparts(diagram), FxHashSet::from_iter(self.arrows.iter().copied()));
        let ends = diagram.arrows.iter().filter_map(|arrow| counterparts[arrow.from].zip(counterparts[arrow.to]));
        let shared = ends.filter(|ends| old.contains(ends)).count();
        diagram.arrows.len() - shared >= PASTED_ARROWS && 3 * shared <= 2 * old.len()
    }

    /// Whether the diagram has every one of these states.
    pub fn is_part_of(&self, diagram: &Diagram) -> bool {
        let names: FxHashSet<&String> = diagram.nodes.iter().map(|node| &node.name).collect();
        self.states.iter().all(|state| names.contains(&state.0))
    }

    /// These places on the other's grid, unless that would make this picture's text much smaller.
    pub fn stretched_like(&self, other: &Arrangement) -> Option<Arrangement> {
        let is_modest = other.unit.0 <= MODEST_STRETCH * self.unit.0 && other.unit.1 <= MODEST_STRETCH * self.unit.1;
        is_modest.then(|| Arrangement { unit: other.unit, ..self.clone() })
    }

    pub(super) fn places_in(&self, diagram: &Diagram) -> Vec<Option<Point>> {
        let mut places: Vec<Option<Point>> = vec![None; diagram.nodes.len()];
        if !diagram.is_drawable() {
            return places;
        }
        let point = |&(_, x, y): &(String, f64, f64)| Point::new(x, y);
        let written = diagram.nodes.iter().map(|node| self.written.place_of(&node.name));
        let present = self.counterparts(diagram).into_iter().map(|earlier| Some(point(&self.states[earlier?])));
        let returning = diagram.nodes.iter().map(|node| self.gone.iter().find(|gone| gone.0 == node.name).map(point));
        // States that were placed together may be as close as their author likes. Any others must find room.
        for wanted in [Vec::from_iter(written), present.collect(), returning.collect()] {
            let settled = Vec::from_iter(places.iter().flatten().copied());
            for (state, place) in wanted.into_iter().enumerate() {
                let Some(place) = place.filter(|_| places[state].is_none()) else { continue };
                let is_taken = settled.iter().any(|&other| are_too_near(place, other))
                    || places.iter().flatten().any(|&other| place.distance(other) < SAME_PLACE);
                if place.x.abs() < FARTHEST && place.y.abs() < FARTHEST && !is_taken {
                    places[state] = Some(place);
                }
            }
        }
        places
    }

    pub(super) fn followed_by(&self, diagram: &Diagram, places: &[Point], unit: Vec2) -> Arrangement {
        let states = diagram.nodes.iter().zip(places).map(|(node, place)| (node.name.clone(), place.x, place.y));
        let is_gone = |earlier: &&(String, f64, f64)| diagram.nodes.iter().all(|node| node.name != earlier.0);
        Arrangement {
            states: states.collect(),
            gone: self.states.iter().chain(&self.gone).filter(is_gone).take(MAX_DRAWN_STATES).cloned().collect(),
            arrows: diagram.arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect(),
            unit: (unit.x, unit.y),
            before_layout: self.before_layout.clone(),
            written: Layout::default(),
        }
    }
}
