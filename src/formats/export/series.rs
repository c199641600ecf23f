//! The figures of one working, drawn so that a state has the same place in all of them.
//!
//! Each figure takes its places from its anchor: the largest figure that has all its states. That is the first one
//! when states are eliminated, and the last when they are added.

use std::cmp::Reverse;

use kurbo::Rect;
use rustc_hash::{FxHashMap, FxHashSet};

use super::drawing::{Drawing, Labels, legible_diagram};
use crate::automaton::{Kind, Machine};
use crate::limits::Limited;
use crate::picture::{self, Arrangement, Diagram};

/// In a working with no more states than this, each figure leaves room for the others.
const FEW_STATES: usize = 12;

pub struct Series<'a> {
    machines: Vec<&'a Machine>,
    labels: Labels,
    /// Of the machine that the working is about.
    earlier: &'a Arrangement,
    /// By the position of the anchor.
    anchors: FxHashMap<usize, Anchor>,
}

#[derive(Default)]
struct Anchor {
    arrangement: Arrangement,
    /// The bounds of all its figures.
    frame: Option<Rect>,
}

fn has_all_states(machine: &Machine, of: &Machine) -> bool {
    let names = FxHashSet::from_iter(&machine.states);
    of.states.iter().all(|name| names.contains(name))
}

impl<'a> Series<'a> {
    pub fn new(machines: Vec<&'a Machine>, labels: Labels, earlier: &'a Arrangement) -> Series<'a> {
        Series { machines, labels, earlier, anchors: FxHashMap::default() }
    }

    pub fn draw(&mut self, position: usize) -> Limited<Drawing> {
        let (diagram, anchor) = (self.diagram(position)?, self.anchor_of(position));
        if !self.anchors.contains_key(&anchor) {
            // The small figures of a working can be drawn even if its anchor cannot.
            self.anchors.insert(anchor, self.arrange(anchor).unwrap_or_default());
        }
        let Anchor { arrangement, frame } = &self.anchors[&anchor];
        let drawing = Drawing::new(diagram, arrangement);
        Ok(Drawing { frame: frame.map_or(drawing.frame, |frame| frame.union(drawing.frame)), ..drawing })
    }

    fn diagram(&self, position: usize) -> Limited<Diagram> {
        legible_diagram(self.machines[position], self.labels)
    }

    fn anchor_of(&self, position: usize) -> usize {
        let size = |&at: &usize| (self.machines[at].len(), self.machines[at].transitions.len(), Reverse(at));
        let mut candidates = Vec::from_iter(0..self.machines.len());
        candidates.sort_by_key(|at| Reverse(size(at)));
        let own = self.machines[position];
        candidates.into_iter().find(|&at| has_all_states(self.machines[at], own)).unwrap_or(position)
    }

    /// An anchor that adds states to the first figure's machine is drawn round that.
    fn arrange(&self, anchor: usize) -> Limited<Anchor> {
        let (machine, diagram, mut arrangement) =
            (self.machines[anchor], self.diagram(anchor)?, Arrangement::default());
        if has_all_states(machine, self.machines[0]) {
            let first = self.diagram(0)?;
            let earlier =
                if self.earlier.is_part_of(&first) { self.earlier } else { &self.earlier.without_shown_places() };
            arrangement = picture::draw(&first, earlier).arrangement;
        }
        let tight = picture::draw(&diagram, &arrangement);
        if machine.len() > FEW_STATES {
            return Ok(Anchor { arrangement: tight.arrangement, frame: None });
        }
        // Labels grow as states are eliminated.
        let later = (anchor + 1..self.machines.len()).filter(|&at| self.machines[at].kind == Kind::Gnfa);
        let later = Vec::from_iter(later.filter_map(|at| self.diagram(at).ok()));
        let mut roomy = tight.arrangement.clone();
        for step in &later {
            roomy = tight.arrangement.stretched_like(&picture::draw(step, &roomy).arrangement).unwrap_or(roomy);
        }
        let first = picture::draw(&diagram, &roomy);
        let alike =
            later.iter().map(|step| picture::draw(step, &first.arrangement)).filter(|scene| scene.unit == first.unit);
        let frame = alike.fold(first.bounds, |frame, scene| frame.union(scene.bounds));
        Ok(Anchor { arrangement: first.arrangement, frame: Some(frame) })
    }
}
