//! The search for the best picture: which placing, and how far its grid is stretched.

use std::cell::Cell;

use kurbo::{Point, Rect, Vec2};

use super::place::{Placer, Placing};
use super::route::{self, Route, Routing, Strictness};
use super::{Diagram, EM, Oval, oval};

/// The least room between the rims of two neighbours.
const ARROW_LENGTH: f64 = 2.875 * EM;
const MARGIN: f64 = 0.5 * EM;
/// A picture that is larger than this is likely to be shrunk to fit a page or a panel.
const FRAME: Vec2 = Vec2::new(36.0 * EM, 22.0 * EM);
const STRETCHES: [Vec2; 3] = [Vec2::new(1.2, 1.2), Vec2::new(1.25, 1.0), Vec2::new(1.0, 1.25)];
const MOST_STRETCHES: usize = 10;
/// In least units. The preview drops no state so near to another.
const CROWDED: f64 = 1.3;

/// What has been done so far, in steps of about a nanosecond, beside what a picture of this size is worth.
pub struct Work {
    done: Cell<usize>,
    allowed: usize,
}

impl Work {
    fn for_diagram(diagram: &Diagram) -> Work {
        Work { done: Cell::new(0), allowed: if diagram.nodes.len() <= 16 { 26_000_000 } else { 100_000_000 } }
    }

    pub fn add(&self, steps: usize) {
        self.done.set(self.done.get().saturating_add(steps));
    }

    pub fn is_under(&self, percent: usize) -> bool {
        self.done.get() < self.allowed / 100 * percent
    }
}

/// A placing at some size, with its arrows.
pub struct Attempt {
    /// In grid units.
    pub places: Vec<Point>,
    /// The size of a grid unit.
    pub unit: Vec2,
    pub ovals: Vec<Oval>,
    pub routing: Routing,
}

impl Attempt {
    pub fn bounds(&self) -> Rect {
        let parts = self.ovals.iter().map(Oval::bounds).chain(self.routing.routes.iter().map(Route::bounds));
        parts.reduce(|all, part| all.union(part)).unwrap_or_default().inflate(MARGIN, MARGIN)
    }

    /// That of the arrows, and of being so large that the text is shrunk, or taller than it is wide.
    fn cost(&self) -> f64 {
        let size = self.bounds().size();
        let excess = ((size.width / FRAME.x).max(size.height / FRAME.y) - 1.0).max(0.0);
        let tallness = (size.height / size.width - 0.7).max(0.0);
        self.routing.cost + (30.0 + 2.0 * self.places.len() as f64) * excess + 30.0 * tallness
    }
}

pub struct Search<'a> {
    diagram: &'a Diagram,
    radii: Vec<Vec2>,
    work: Work,
}

impl<'a> Search<'a> {
    pub fn new(diagram: &'a Diagram) -> Search<'a> {
        Search { diagram, radii: oval::radii(&diagram.nodes), work: Work::for_diagram(diagram) }
    }

    /// The least grid unit that leaves room for an arrow between any two neighbours.
    pub fn least_unit(&self) -> Vec2 {
        let largest = self.radii.iter().fold(Vec2::ZERO, |a, b| Vec2::new(a.x.max(b.x), a.y.max(b.y)));
        (largest + Vec2::new(ARROW_LENGTH, ARROW_LENGTH) / 2.0).ceil()
    }

    /// `unit`, or a larger one if two of these states would all but touch. They are then neighbours.
    pub fn uncrowded(&self, kept: &[Option<Point>], unit: Vec2) -> Vec2 {
        let (least, places) = (self.least_unit(), Vec::from_iter(kept.iter().flatten()));
        let distance =
            |a: Point, b: Point| Vec2::new((a - b).x * unit.x / least.x, (a - b).y * unit.y / least.y).length();
        let mut nearest = f64::INFINITY;
        for (at, &&place) in places.iter().enumerate() {
            nearest = places[..at].iter().fold(nearest, |nearest, &&other| nearest.min(distance(place, other)));
        }
        if nearest < CROWDED { (unit * 2.0 / nearest).round() } else { unit }
    }

    /// The best picture of a diagram whose states may go anywhere.
    pub fn afresh(&self) -> Attempt {
        let (unit, free) = (self.least_unit(), vec![None; self.diagram.nodes.len()]);
        let mut best = self.best_placing(&free, |places| (self.widened(places, unit), unit));
        // While the states are free to move, more room is better than a detour round a label.
        for _ in 0..MOST_STRETCHES {
            if best.routing.collisions == 0 && best.routing.cost < 10.0 || !self.work.is_under(80) {
                break;
            }
            match self.stretched(&best, best.unit, Strictness::Lenient) {
                next if next.cost() + 3.0 < best.cost() => best = next,
                _ => break,
            }
        }
        self.without_collisions(best)
    }

    /// The best picture in which the states in `kept` stay where they are.
    pub fn around(&self, kept: &[Option<Point>], unit: Vec2) -> Attempt {
        self.without_collisions(self.best_placing(kept, |places| (places, unit)))
    }

    fn attempt(&self, places: Vec<Point>, unit: Vec2, earlier: &[Route], strictness: Strictness) -> Attempt {
        let oval =
            |(place, &radii): (&Point, _)| Oval { centre: Point::new(place.x * unit.x, place.y * unit.y), radii };
        let ovals = Vec::from_iter(places.iter().zip(&self.radii).map(oval));
        Attempt { routing: route::route(self.diagram, &ovals, earlier, strictness, &self.work), places, unit, ovals }
    }

    /// `sized` gives a placing its room.
    fn best_placing(&self, kept: &[Option<Point>], sized: impl Fn(Vec<Point>) -> (Vec<Point>, Vec2)) -> Attempt {
        let mut placer = Placer::new(self.diagram, kept, &self.work);
        let judged = |Placing { places, cost }| {
            let (places, unit) = sized(places);
            let attempt = self.attempt(places, unit, &[], Strictness::Lenient);
            (cost + attempt.cost(), attempt)
        };
        let mut best = judged(placer.first());
        while self.work.is_under(65)
            && let Some(placing) = placer.next(best.1.routing.cost)
        {
            // Arrows only ever add to the cost.
            if placing.cost < best.0 {
                best = std::cmp::min_by(best, judged(placing), |a, b| a.0.total_cmp(&b.0));
            }
        }
        best.1
    }

    /// Moves the columns of a grid apart, until each label fits between the two states of a level arrow.
    fn widened(&self, mut places: Vec<Point>, unit: Vec2) -> Vec<Point> {
        if !self.diagram.is_drawable() || places.iter().any(|place| place.x.fract() != 0.0) {
            return places;
        }
        let mut level = Vec::from_iter(
            self.diagram
                .arrows
                .iter()
                .filter(|arrow| arrow.from != arrow.to && places[arrow.from].y == places[arrow.to].y),
        );
        level.sort_by_key(|arrow| (places[arrow.from].x - places[arrow.to].x).abs() as u32);
        for arrow in level {
            let [from, to] = [arrow.from, arrow.to].map(|state| places[state].x);
            let needed = self.radii[arrow.from].x + arrow.label.size.width + self.radii[arrow.to].x + 0.4 * EM;
            let lacking = (2.0 * (needed / unit.x - (from - to).abs())).ceil().max(0.0) / 2.0;
            places.iter_mut().filter(|place| place.x >= from.max(to)).for_each(|place| place.x += lacking);
        }
        places
    }

    /// The best way to give the arrows more room than `unit` does. Only one is tried when work is short.
    fn stretched(&self, from: &Attempt, unit: Vec2, strictness: Strictness) -> Attempt {
        let attempt = |by: Vec2| {
            let unit = Vec2::new(unit.x * by.x, unit.y * by.y).round();
            self.attempt(from.places.clone(), unit, &from.routing.routes, strictness)
        };
        let mut best = attempt(STRETCHES[0] * if from.routing.collisions > 8 { 1.25 } else { 1.0 });
        for &by in STRETCHES[1..].iter().take_while(|_| self.work.is_under(90)) {
            best = std::cmp::min_by(best, attempt(by), |a, b| a.cost().total_cmp(&b.cost()));
        }
        best
    }

    /// Takes any detour that avoids a collision, and stretches the grid for those that are left.
    fn without_collisions(&self, lenient: Attempt) -> Attempt {
        if lenient.routing.collisions == 0 {
            return lenient;
        }
        let mut best = self.attempt(lenient.places, lenient.unit, &lenient.routing.routes, Strictness::Strict);
        let mut unit = best.unit;
        for _ in 0..MOST_STRETCHES {
            if best.routing.collisions == 0 || !self.work.is_under(140) {
                break;
            }
            let next = self.stretched(&best, unit, Strictness::Strict);
            if next.routing.collisions < best.routing.collisions {
                (unit, best) = (next.unit, next);
            } else {
                unit *= STRETCHES[0].x;
            }
        }
        best
    }
}
