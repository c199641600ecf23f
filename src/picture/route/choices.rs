//! The shapes on offer to each kind of arrow, cheapest first, and what each costs before it meets anything.

use kurbo::Vec2;
use smallvec::{SmallVec, smallvec};

use super::shape::{Route, Shape, Side, direction};
use crate::picture::{EM, Oval};

/// Degrees and looseness. The flatter curves leave steeply, and so clear their neighbours without rising far.
const BENDS: [(i32, f64); 11] = [
    (12, 1.0),
    (22, 1.0),
    (32, 1.0),
    (42, 1.0),
    (42, 0.7),
    (55, 1.0),
    (55, 0.7),
    (70, 1.0),
    (70, 0.7),
    (90, 1.0),
    (90, 1.4),
];

/// A shape for each arrow of a bundle.
pub struct Choice {
    pub shapes: SmallVec<[Shape; 2]>,
    pub cost: f64,
}

fn single(shape: Shape, cost: f64) -> Choice {
    Choice { shapes: smallvec![shape], cost }
}

fn sorted(choices: impl IntoIterator<Item = Choice>) -> Vec<Choice> {
    let mut choices = Vec::from_iter(choices);
    choices.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    choices
}

pub fn of_entry() -> Vec<Choice> {
    let sides = [(Side::Left, 0.0), (Side::Above, 14.0), (Side::Below, 16.0), (Side::Right, 24.0)];
    sides.map(|(side, cost)| single(Shape::Entry(side), cost)).into()
}

/// A loop points up, or down from a state in the lower half, and not inwards. `offset` is from the picture's middle.
pub fn of_loop(offset: Vec2) -> Vec<Choice> {
    let directions = [(90, 0.0), (-90, 1.5), (0, 2.5), (180, 3.0), (45, 4.0), (135, 4.0), (-45, 4.5), (-135, 4.5)];
    sorted(directions.map(|(degrees, cost)| {
        let degrees = if offset.y > 1.0 { -degrees } else { degrees };
        let inwards = -direction(degrees).dot(offset) / offset.length().max(2.0 * EM);
        single(Shape::Loop { degrees }, cost + 3.0 * inwards.max(0.0))
    }))
}

/// A curve costs for being one, for its angle, and for how far it swings out.
fn bend_cost(degrees: i32, looseness: f64, span: f64) -> f64 {
    let angle = f64::from(degrees.abs());
    let swing = 0.3 * span * looseness * (angle / 70.0).min(1.0);
    1.5 + angle / 22.0 + (1.0 - looseness).abs() * 3.0 + swing / (2.0 * EM)
}

pub fn of_arrow(from: &Oval, to: &Oval) -> Vec<Choice> {
    let span = from.centre.distance(to.centre);
    let bent = BENDS.into_iter().flat_map(|(degrees, looseness)| {
        // In a row, a bend to the left takes an arrow that goes back underneath, clear of the loops.
        [(degrees, 0.0), (-degrees, 0.3)].map(|(degrees, extra)| {
            single(Shape::Bend { degrees, looseness }, bend_cost(degrees, looseness, span) + extra)
        })
    });
    sorted(bent.chain([single(Shape::STRAIGHT, 0.0)]))
}

/// Two opposite arrows are mirror images, unless they must both go round something on the same side.
pub fn of_pair(from: &Oval, to: &Oval) -> Vec<Choice> {
    let span = from.centre.distance(to.centre);
    let bend = |degrees| Shape::Bend { degrees, looseness: 1.0 };
    let cost = |degrees| bend_cost(degrees, 1.0, span);
    let usual = if span < 10.0 * EM {
        18
    } else if span < 16.0 * EM {
        13
    } else {
        9
    };
    let mirrored = [usual, 25, 35, 50, 70].into_iter().flat_map(|degrees| {
        let extra = 2.0 * (cost(degrees) - cost(usual));
        [(degrees, extra), (-degrees, extra + 1.0)]
            .map(|(degrees, cost)| Choice { shapes: smallvec![bend(degrees), bend(degrees)], cost })
    });
    let nested = [(0, 28), (15, 40), (32, 57), (50, 78)].into_iter().flat_map(|(inner, outer)| {
        [1, -1].map(|side| Choice {
            shapes: smallvec![bend(side * inner), bend(-side * outer)],
            cost: cost(inner) + cost(outer) + if inner == 0 { 20.0 } else { 10.0 },
        })
    });
    sorted(mirrored.chain(nested))
}

/// The sides of an arrow that its label can have, 1 for the left, and their costs.
pub fn of_side(route: &Route) -> SmallVec<[(f64, f64); 2]> {
    match route.shape {
        Shape::Bend { degrees: 0, .. } => {
            // Above, or else to the right.
            let heading = route.curve.p3 - route.curve.p0;
            let usual = if heading.x.abs() > 1.0 { heading.x.signum() } else { heading.y.signum() };
            smallvec![(usual, 0.0), (-usual, 0.5)]
        }
        Shape::Bend { degrees, .. } => {
            smallvec![(f64::from(degrees.signum()), 0.0), (-f64::from(degrees.signum()), 2.0)]
        }
        Shape::Loop { .. } | Shape::Entry(_) => smallvec![(1.0, 0.0)],
    }
}
