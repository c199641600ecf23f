//! The shapes that an arrow can have. They are TikZ's own, so that its pictures need no coordinates but the states'.

use kurbo::{CubicBez, Line, ParamCurve, ParamCurveDeriv, ParamCurveExtrema, Point, Rect, Size, Vec2};

use crate::automaton::State;
use crate::picture::{EM, Oval};

/// TikZ puts a curve's control points this part of its span away from its ends.
const CONTROL_SHARE: f64 = 0.3915;
/// Between a label and its arrow.
const LABEL_GAP: f64 = 0.2 * EM;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Above,
    Below,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// It leaves this many degrees to the left of the straight line, and arrives likewise. Less looseness is flatter.
    Bend {
        degrees: i32,
        looseness: f64,
    },
    /// It points this many degrees anticlockwise from the right.
    Loop {
        degrees: i32,
    },
    Entry(Side),
}

impl Shape {
    pub const STRAIGHT: Shape = Shape::Bend { degrees: 0, looseness: 1.0 };
    /// The degrees between the middle of a loop and each of its ends.
    pub const LOOP_SPREAD: i32 = 22;
    /// From a loop's ends to its control points.
    pub const LOOP_REACH: f64 = 2.1 * EM;
    pub const ENTRY_LENGTH: f64 = 1.75 * EM;

    pub(super) fn curve(self, from: &Oval, to: &Oval) -> CubicBez {
        match self {
            Shape::Bend { degrees: 0, .. } => {
                straight(from.rim(to.centre - from.centre), to.rim(from.centre - to.centre))
            }
            Shape::Bend { degrees, looseness } => {
                let (left, chord) = (direction(degrees), to.centre - from.centre);
                let right = Vec2::new(left.x, -left.y);
                let (start, end) = (from.rim(turned(chord, left)), to.rim(turned(-chord, right)));
                let reach = CONTROL_SHARE * looseness * (end - start);
                CubicBez::new(start, start + turned(reach, left), end + turned(-reach, right), end)
            }
            Shape::Loop { degrees } => {
                let [out, back] = [degrees + Shape::LOOP_SPREAD, degrees - Shape::LOOP_SPREAD].map(direction);
                let (start, end) = (from.rim(out), from.rim(back));
                CubicBez::new(start, start + Shape::LOOP_REACH * out, end + Shape::LOOP_REACH * back, end)
            }
            Shape::Entry(side) => {
                let outwards = match side {
                    Side::Left => Vec2::new(-1.0, 0.0),
                    Side::Above => Vec2::new(0.0, -1.0),
                    Side::Below => Vec2::new(0.0, 1.0),
                    Side::Right => Vec2::new(1.0, 0.0),
                };
                straight(to.rim(outwards) + Shape::ENTRY_LENGTH * outwards, to.rim(outwards))
            }
        }
    }

    pub fn is_straight(self) -> bool {
        matches!(self, Shape::Bend { degrees: 0, .. } | Shape::Entry(_))
    }
}

fn straight(start: Point, end: Point) -> CubicBez {
    let line = Line::new(start, end);
    CubicBez::new(start, line.eval(1.0 / 3.0), line.eval(2.0 / 3.0), end)
}

/// The unit vector that is so many degrees anticlockwise from the right.
pub(super) fn direction(degrees: i32) -> Vec2 {
    let (sin, cos) = libm::sincos(f64::from(degrees).to_radians());
    Vec2::new(cos, -sin)
}

/// The vector, turned as far as `by` is from the right.
fn turned(vector: Vec2, by: Vec2) -> Vec2 {
    Vec2::new(vector.x * by.x - vector.y * by.y, vector.x * by.y + vector.y * by.x)
}

/// Which part of its box a label's text keeps to, so that it is near its arrow even in a narrow font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Label {
    /// How far along the curve it stands, from 0 to 1.
    pub position: f64,
    pub bounds: Rect,
    pub alignment: Alignment,
}

impl Label {
    /// `side` is 1 for the arrow's left and -1 for its right.
    pub(super) fn beside(curve: &CubicBez, position: f64, side: f64, size: Size) -> Label {
        let heading = curve.deriv().eval(position).to_vec2();
        let outwards = Vec2::new(heading.y, -heading.x) * (side / heading.length().max(1e-9));
        // Beside a slanting arrow, the label's corner is nearest; beside a level or an upright one, its edge.
        let lean = |part: f64| (2.5 * part).clamp(-1.0, 1.0);
        let (half, leaning) = (size.to_vec2() / 2.0, Vec2::new(lean(outwards.x), lean(outwards.y)));
        let offset = Vec2::new(leaning.x * half.x, leaning.y * half.y);
        let overlap = outwards.x.abs() * half.x + outwards.y.abs() * half.y - offset.dot(outwards);
        let centre = curve.eval(position) + offset + outwards * (overlap + LABEL_GAP);
        let alignment = match leaning.x {
            0.7.. => Alignment::Left,
            ..-0.7 => Alignment::Right,
            _ => Alignment::Centre,
        };
        Label { position, bounds: Rect::from_center_size(centre, size), alignment }
    }

    /// The point of the box that the text is aligned with, halfway down it.
    pub fn anchor(&self) -> Point {
        let Point { x, y } = self.bounds.center();
        match self.alignment {
            Alignment::Left => Point::new(self.bounds.x0, y),
            Alignment::Centre => Point::new(x, y),
            Alignment::Right => Point::new(self.bounds.x1, y),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub from: State,
    pub to: State,
    pub shape: Shape,
    /// From rim to rim.
    pub curve: CubicBez,
    /// An entry has none.
    pub label: Option<Label>,
}

impl Route {
    pub fn bounds(&self) -> Rect {
        let line = self.curve.bounding_box();
        self.label.map_or(line, |label| line.union(label.bounds))
    }
}
