//! What it costs when arrows, labels and states get in each other's way.

use std::iter::Sum;
use std::ops::Add;

use kurbo::{ParamCurve, Point, Rect, Vec2};
use smallvec::SmallVec;

use super::shape::{Route, Shape};
use crate::picture::search::Work;
use crate::picture::{EM, Oval};

const CROSSING: f64 = 18.0;
/// Beyond this distance, two things cost nothing.
pub const REACH: f64 = 0.9 * EM;

#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// Of all that is only untidy.
    pub amount: f64,
    /// Labels that touch something, and arrows through states.
    pub collisions: usize,
}

impl Cost {
    pub fn of(amount: f64) -> Cost {
        Cost { amount, collisions: 0 }
    }
}

impl Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        Cost { amount: self.amount + other.amount, collisions: self.collisions + other.collisions }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Cost>>(costs: I) -> Cost {
        costs.fold(Cost::default(), Cost::add)
    }
}

/// A route as a few straight pieces.
#[derive(Clone, Debug)]
pub struct Outline {
    pub route: Route,
    pieces: SmallVec<[Piece; 8]>,
    /// Of the line alone.
    pub bounds: Rect,
}

#[derive(Clone, Copy, Debug)]
struct Piece {
    start: Point,
    /// A unit vector.
    heading: Vec2,
    length: f64,
    bounds: Rect,
}

impl Piece {
    fn new(start: Point, end: Point) -> Piece {
        let length = start.distance(end).max(1e-9);
        Piece { start, heading: (end - start) / length, length, bounds: Rect::from_points(start, end) }
    }

    fn end(&self) -> Point {
        self.start + self.length * self.heading
    }

    fn distance_to(&self, point: Point) -> f64 {
        let along = (point - self.start).dot(self.heading).clamp(0.0, self.length);
        point.distance(self.start + along * self.heading)
    }

    fn crosses(&self, other: &Piece) -> bool {
        let parts = |line: &Piece, ends: &Piece| {
            (line.heading.cross(ends.start - line.start) < 0.0) != (line.heading.cross(ends.end() - line.start) < 0.0)
        };
        parts(self, other) && parts(other, self)
    }

    /// The widest gap along the three axes that could separate them, which is negative if they overlap.
    fn gap_to(&self, bounds: Rect) -> f64 {
        let depth = (self.heading.y.abs() * bounds.width() + self.heading.x.abs() * bounds.height()) / 2.0;
        gap(self.bounds, bounds).max(self.heading.cross(bounds.center() - self.start).abs() - depth)
    }
}

/// The wider of the gaps across and down, which is negative if the boxes overlap.
pub fn gap(a: Rect, b: Rect) -> f64 {
    // `f64::max` also looks out for NaN, which takes as long again.
    let wider = |a: f64, b: f64| if a > b { a } else { b };
    wider(wider(a.x0 - b.x1, b.x0 - a.x1), wider(a.y0 - b.y1, b.y0 - a.y1))
}

/// Nothing at a gap of `comfortable`, rising to `worst` at `least`, and a collision below that.
fn crowding(gap: f64, least: f64, comfortable: f64, worst: f64) -> Cost {
    let nearness = ((comfortable - gap) / (comfortable - least)).clamp(0.0, 1.0);
    Cost { amount: worst * nearness, collisions: usize::from(gap < least) }
}

pub fn between_labels(a: Rect, b: Rect) -> Cost {
    // Two labels side by side would be read as one.
    crowding(gap(a.inflate(0.25 * EM, 0.0), b), 2.0, 0.6 * EM, 8.0)
}

pub fn label_by_state(label: Rect, oval: &Oval) -> Cost {
    let nearest = Point::new(oval.centre.x.clamp(label.x0, label.x1), oval.centre.y.clamp(label.y0, label.y1));
    crowding(oval.squeezed(nearest).length() - oval.radii.y, 1.5, 0.4 * EM, 3.0)
}

impl Outline {
    pub fn new(route: Route) -> Outline {
        let count = if route.shape.is_straight() { 1 } else { 8 };
        let point = |at: u32| route.curve.eval(f64::from(at) / f64::from(count));
        let pieces: SmallVec<[Piece; 8]> = (0..count).map(|at| Piece::new(point(at), point(at + 1))).collect();
        let bounds = pieces.iter().fold(pieces[0].bounds, |all, piece| all.union(piece.bounds));
        Outline { route, pieces, bounds }
    }

    fn gap_to(&self, label: Rect) -> f64 {
        self.pieces.iter().map(|piece| piece.gap_to(label)).fold(f64::INFINITY, f64::min)
    }

    pub fn by_own_label(&self, label: Rect) -> Cost {
        Cost { amount: 0.0, collisions: usize::from(self.gap_to(label) < 2.0) }
    }

    /// A label should be plainly nearer to its own arrow than to any other.
    pub fn by_label(&self, label: Rect) -> Cost {
        if gap(self.bounds, label) > REACH { Cost::default() } else { crowding(self.gap_to(label), 3.5, REACH, 10.0) }
    }

    /// For a state that is not one of its ends.
    pub fn by_state(&self, oval: &Oval) -> Cost {
        if gap(self.bounds, oval.bounds()) > REACH {
            return Cost::default();
        }
        let squeezed = |point| oval.squeezed(point).to_point();
        let distance = |piece: &Piece| match oval.is_circle() {
            true => piece.distance_to(oval.centre),
            false => Piece::new(squeezed(piece.start), squeezed(piece.end())).distance_to(Point::ZERO),
        };
        let clearance = self.pieces.iter().map(distance).fold(f64::INFINITY, f64::min) - oval.radii.y;
        // No stretching takes a state out of an arrow's way.
        crowding(clearance, 3.0, REACH, 14.0) + Cost::of(if clearance < 0.0 { 300.0 } else { 0.0 })
    }

    pub fn by_arrow(&self, other: &Outline, work: &Work) -> f64 {
        if gap(self.bounds, other.bounds) > REACH {
            return 0.0;
        }
        work.add(50 + 2 * self.pieces.len() * other.pieces.len());
        let (mut crossings, mut nearest) = (0.0, f64::INFINITY);
        for (at, piece) in self.pieces.iter().enumerate().filter(|(_, piece)| gap(piece.bounds, other.bounds) < 8.0) {
            for (other_at, near) in other.pieces.iter().enumerate() {
                if gap(piece.bounds, near.bounds) > 8.0 {
                    continue;
                } else if piece.crosses(near) {
                    // At a shallow angle the eye may take the wrong line.
                    crossings += CROSSING + 25.0 * (piece.heading.dot(near.heading).abs() - 0.7).max(0.0);
                }
                if at > 0 {
                    nearest = nearest.min(near.distance_to(piece.start));
                }
                if other_at > 0 {
                    nearest = nearest.min(piece.distance_to(near.start));
                }
            }
        }
        let grazing = if crossings > 0.0 { 0.0 } else { 3.0 * (8.0 - nearest).max(0.0) };
        // A loop or an entry that is crossed cannot be read at all.
        let is_small = |outline: &Outline| !matches!(outline.route.shape, Shape::Bend { .. });
        let weight = if is_small(self) || is_small(other) { 2.5 } else { 1.0 };
        weight * (crossings + grazing) + self.at_the_rim(other)
    }

    /// Ends that are too close together. A head needs more room than a tail.
    fn at_the_rim(&self, other: &Outline) -> f64 {
        let ends = |outline: &Outline| [(outline.route.curve.p0, 3.0), (outline.route.curve.p3, 5.0)];
        let mut cost = 0.0;
        for (end, room) in ends(self) {
            for (other_end, other_room) in ends(other) {
                cost += 3.0 * (room + other_room - end.distance(other_end)).max(0.0);
            }
        }
        cost
    }
}
