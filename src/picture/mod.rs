//! The one layout: states and labelled arrows in, and out a scene that every format draws.
//!
//! [`place`] proposes placings of the states, [`route`] draws the arrows of each, and [`search`] keeps the best picture
//! and stretches its grid until the labels have room. `docs/pictures.md` has the method and its weaknesses.
//!
//! Work is counted, and angles come from `libm` rather than from the system, so a scene is the same everywhere.

mod arrangement;
pub mod layout;
mod oval;
mod place;
mod route;
mod search;
#[cfg(test)]
mod tests;
mod text;

use kurbo::{Rect, Vec2};

pub use arrangement::Arrangement;
pub use layout::Layout;
pub use oval::Oval;
pub use route::{Alignment, Route, Shape, Side};
pub use text::{LINE_HEIGHT, Style, Text};

use crate::automaton::State;
use crate::limits::{MAX_DRAWN_ARROWS, MAX_DRAWN_STATES};
use search::Search;

/// The size of the text, in the scene's units. In a scene y runs downwards.
pub const EM: f64 = 16.0;

/// What is to be drawn.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    /// At most one from each state to each.
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub name: String,
    pub caption: Text,
    /// What the file's claims call it, as in `R[1,2,0]`.
    pub number: Option<usize>,
    pub is_start: bool,
    pub is_accepting: bool,
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: State,
    pub to: State,
    pub label: Text,
}

impl Diagram {
    /// Whether it is small enough to be searched for, and to be looked at.
    pub fn is_drawable(&self) -> bool {
        self.nodes.len() <= MAX_DRAWN_STATES && self.arrows.len() <= MAX_DRAWN_ARROWS
    }
}

#[derive(Clone, Debug)]
pub struct Scene {
    /// One for each of the diagram's nodes.
    pub ovals: Vec<Oval>,
    /// One for each of its arrows.
    pub routes: Vec<Route>,
    /// The arrows that mark the starts.
    pub entries: Vec<Route>,
    pub bounds: Rect,
    /// The size of a grid unit.
    pub unit: Vec2,
    /// The size of a unit of `layout:`. A file that has none would keep this picture if it gave places in these.
    pub layout_unit: Vec2,
    /// What a later picture needs, for these states to stay where they are.
    pub arrangement: Arrangement,
}

/// The states that `earlier` knows keep their places.
pub fn draw(diagram: &Diagram, earlier: &Arrangement) -> Scene {
    let (search, kept) = (Search::new(diagram), earlier.places_in(diagram));
    let (least, is_written) = (search.least_unit(), earlier.has_written_place_in(diagram));
    let (best, earlier) = if kept.iter().all(Option::is_none) {
        (search.afresh(), &earlier.without_shown_places())
    } else {
        // Written places give the same picture whatever was shown before.
        let unit = if is_written { least } else { earlier.unit(least) };
        (search.around(&kept, search.uncrowded(&kept, unit)), earlier)
    };
    let (bounds, mut routes) = (best.bounds(), best.routing.routes);
    let entries = routes.split_off(diagram.arrows.len());
    let arrangement = earlier.followed_by(diagram, &best.places, best.unit);
    let layout_unit = if is_written { best.unit } else { least };
    Scene { ovals: best.ovals, routes, entries, bounds, unit: best.unit, layout_unit, arrangement }
}
