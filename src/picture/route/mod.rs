//! Arrows and their labels, between states that have their places.
//!
//! Each arrow has a short list of shapes, and its label a few spots on each. One arrow at a time takes whatever costs
//! least beside all the others, for a few rounds. Two opposite arrows choose together, so that they bend alike.
//! This finds no improvement that needs two other arrows to move at once.

mod choices;
mod cost;
mod shape;

use kurbo::{Rect, Size};
use rustc_hash::{FxHashMap, FxHashSet};

pub use shape::{Alignment, Route, Shape, Side};

use super::search::Work;
use super::{Diagram, EM, Oval};
use crate::automaton::State;
use choices::Choice;
use cost::{Cost, Outline, REACH};
use shape::Label;

/// Where along its arrow a label may stand, and what that costs.
const LABEL_POSITIONS: [(f64, f64); 7] =
    [(0.5, 0.0), (0.4, 1.0), (0.6, 1.2), (0.3, 2.0), (0.7, 2.4), (0.2, 3.5), (0.8, 4.0)];
const ROUNDS: usize = 4;
/// How many choices a bundle tries when work is short, if one of them goes through no state.
const FEW_CHOICES: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Strictness {
    /// A collision costs less than a crossing, since stretching will probably mend it.
    Lenient,
    /// Anything is better than a collision.
    Strict,
}

pub struct Routing {
    /// The diagram's arrows in order, and then the entries.
    pub routes: Vec<Route>,
    pub cost: f64,
    pub collisions: usize,
}

/// An arrow to be routed.
#[derive(Clone, Copy)]
struct Job {
    from: State,
    to: State,
    /// An entry has none.
    label: Option<Size>,
}

/// One arrow or two opposite ones, by their positions among the jobs, and the shapes that they can have.
struct Bundle {
    jobs: Vec<usize>,
    choices: Vec<Choice>,
}

struct Router<'a> {
    ovals: &'a [Oval],
    strictness: Strictness,
    work: &'a Work,
    jobs: Vec<Job>,
    /// What each job has chosen so far.
    outlines: Vec<Option<Outline>>,
    /// For each job, what its shape and its label's spot cost in themselves.
    own_costs: Vec<f64>,
}

/// `earlier` has routes between the same states at another size, to begin from, or else it is empty.
pub fn route(diagram: &Diagram, ovals: &[Oval], earlier: &[Route], strictness: Strictness, work: &Work) -> Routing {
    let arrows =
        diagram.arrows.iter().map(|arrow| Job { from: arrow.from, to: arrow.to, label: Some(arrow.label.size) });
    let starts = (0..ovals.len()).filter(|&state| diagram.nodes[state].is_start);
    let jobs: Vec<Job> = arrows.chain(starts.map(|state| Job { from: state, to: state, label: None })).collect();
    let (outlines, own_costs) = (vec![None; jobs.len()], vec![0.0; jobs.len()]);
    let mut router = Router { ovals, strictness, work, jobs, outlines, own_costs };
    if !diagram.is_drawable() {
        return router.without_search();
    }
    let bundles = router.bundles();
    for (at, route) in earlier.iter().enumerate() {
        router.outlines[at] = Some(Outline::new(router.unlabelled(at, route.shape)));
    }
    for round in 0..ROUNDS {
        let changes = bundles.iter().filter(|bundle| router.improve(bundle)).count();
        if changes == 0 || round > 0 && !work.is_under(50) {
            break;
        }
    }
    router.finish()
}

impl Router<'_> {
    /// Short arrows come first, since they have the least choice, and loops last.
    fn bundles(&self) -> Vec<Bundle> {
        let positions: FxHashMap<_, _> = self.jobs.iter().map(|job| (job.from, job.to)).zip(0..).collect();
        let middle = self.ovals.iter().map(Oval::bounds).reduce(|a, b| a.union(b)).unwrap_or_default().center();
        let mut bundles = Vec::new();
        for (at, job) in self.jobs.iter().enumerate() {
            let (from, to) = (&self.ovals[job.from], &self.ovals[job.to]);
            let (rank, jobs, choices) = match positions.get(&(job.to, job.from)) {
                _ if job.label.is_none() => (0.0, vec![at], choices::of_entry()),
                _ if job.from == job.to => (f64::MAX, vec![at], choices::of_loop(from.centre - middle)),
                Some(&opposite) if opposite < at => continue,
                Some(&opposite) => (from.centre.distance(to.centre), vec![at, opposite], choices::of_pair(from, to)),
                None => (from.centre.distance(to.centre), vec![at], choices::of_arrow(from, to)),
            };
            bundles.push((rank, Bundle { jobs, choices }));
        }
        bundles.sort_by(|a, b| a.0.total_cmp(&b.0));
        bundles.into_iter().map(|(_, bundle)| bundle).collect()
    }

    fn unlabelled(&self, at: usize, shape: Shape) -> Route {
        let Job { from, to, .. } = self.jobs[at];
        Route { from, to, shape, curve: shape.curve(&self.ovals[from], &self.ovals[to]), label: None }
    }

    /// For a machine that is too large for any search.
    fn without_search(&self) -> Routing {
        let ends: FxHashSet<_> = self.jobs.iter().map(|job| (job.from, job.to)).collect();
        let route = |(at, job): (usize, &Job)| {
            let span = self.ovals[job.from].centre.distance(self.ovals[job.to].centre);
            let shape = match job.label {
                None => Shape::Entry(Side::Left),
                _ if job.from == job.to => Shape::Loop { degrees: 90 },
                _ if span < 8.0 * EM && !ends.contains(&(job.to, job.from)) => Shape::STRAIGHT,
                _ => Shape::Bend { degrees: 22, looseness: 1.0 },
            };
            let route = self.unlabelled(at, shape);
            Route { label: job.label.map(|size| Label::beside(&route.curve, 0.5, 1.0, size)), ..route }
        };
        Routing { routes: self.jobs.iter().enumerate().map(route).collect(), cost: 0.0, collisions: 0 }
    }

    fn weigh(&self, cost: Cost) -> f64 {
        cost.amount + cost.collisions as f64 * if self.strictness == Strictness::Lenient { 7.0 } else { 150.0 }
    }

    /// Gives the bundle its cheapest choice, and says whether that is a change.
    fn improve(&mut self, bundle: &Bundle) -> bool {
        let before =
            Vec::from_iter(bundle.jobs.iter().map(|&at| self.outlines[at].take().map(|outline| outline.route)));
        // What it had is tried first, since that is likely to rule out most of the others.
        let is_former = |choice: &&Choice| {
            before
                .iter()
                .zip(&choice.shapes)
                .all(|(route, &shape)| route.as_ref().is_some_and(|old| old.shape == shape))
        };
        let (former, others): (Vec<_>, Vec<_>) = bundle.choices.iter().partition(is_former);
        let (mut least, mut best) = (f64::INFINITY, Vec::new());
        for (tried, choice) in former.into_iter().chain(others).enumerate() {
            if tried >= FEW_CHOICES && least < 300.0 && !self.work.is_under(80) {
                break;
            }
            let cost = self.try_choice(bundle, choice, least);
            let drawn = Vec::from_iter(bundle.jobs.iter().map(|&at| (self.outlines[at].take(), self.own_costs[at])));
            if let Some(cost) = cost {
                (least, best) = (cost, drawn);
            }
        }
        let mut is_changed = false;
        for ((&at, (outline, own_cost)), old) in bundle.jobs.iter().zip(best).zip(before) {
            is_changed |= outline.as_ref().map(|new| &new.route) != old.as_ref();
            (self.outlines[at], self.own_costs[at]) = (outline, own_cost);
        }
        is_changed
    }

    /// Draws the bundle in this way, and gives the cost, unless that comes to `most`.
    fn try_choice(&mut self, bundle: &Bundle, choice: &Choice, most: f64) -> Option<f64> {
        let mut cost = choice.cost;
        for (&at, &shape) in bundle.jobs.iter().zip(&choice.shapes) {
            if cost >= most {
                return None;
            }
            self.work.add(500 + 4 * (self.ovals.len() + self.jobs.len()));
            let outline = Outline::new(self.unlabelled(at, shape));
            cost += self.weigh(self.line_cost(&outline, most - cost)?);
            (self.outlines[at], self.own_costs[at]) = (Some(outline), choice.cost / bundle.jobs.len() as f64);
        }
        for &at in &bundle.jobs {
            let mut outline = self.outlines[at].take()?;
            if let Some(size) = self.jobs[at].label {
                let (label, spot_cost, whole_cost) = self.best_label(&outline, size, most - cost)?;
                outline.route.label = Some(label);
                self.own_costs[at] += spot_cost;
                cost += whole_cost;
            }
            self.outlines[at] = Some(outline);
        }
        Some(cost)
    }

    /// What a line costs among the states and the other arrows, if that is under `most`.
    fn line_cost(&self, outline: &Outline, most: f64) -> Option<Cost> {
        let ends = [outline.route.from, outline.route.to];
        let passed = self.ovals.iter().enumerate().filter(|(state, _)| !ends.contains(state));
        let mut cost: Cost = passed.map(|(_, oval)| outline.by_state(oval)).sum();
        for other in self.outlines.iter().flatten() {
            if self.weigh(cost) >= most {
                return None;
            }
            let by_label = other.route.label.map(|label| outline.by_label(label.bounds)).unwrap_or_default();
            cost = cost + Cost::of(outline.by_arrow(other, self.work)) + by_label;
        }
        (self.weigh(cost) < most).then_some(cost)
    }

    /// The label, what its spot costs in itself, and its whole cost, if that is under `most`.
    fn best_label(&self, outline: &Outline, size: Size, mut most: f64) -> Option<(Label, f64, f64)> {
        let mut best = None;
        for (position, position_cost) in LABEL_POSITIONS {
            for (side, side_cost) in choices::of_side(&outline.route) {
                let spot_cost = position_cost + side_cost;
                if spot_cost >= most {
                    continue;
                }
                let label = Label::beside(&outline.route.curve, position, side, size);
                let whole_cost = spot_cost + self.weigh(self.label_cost(outline, label.bounds));
                if whole_cost < most {
                    (most, best) = (whole_cost, Some((label, spot_cost, whole_cost)));
                }
            }
        }
        best
    }

    fn label_cost(&self, own: &Outline, label: Rect) -> Cost {
        self.work.add(150 + 3 * self.ovals.len() + 10 * self.jobs.len());
        let near = self.ovals.iter().filter(|oval| cost::gap(oval.bounds(), label) < REACH);
        let by_arrow = |other: &Outline| {
            let by_label = other.route.label.map(|theirs| cost::between_labels(label, theirs.bounds));
            other.by_label(label) + by_label.unwrap_or_default()
        };
        let by_states: Cost = near.map(|oval| cost::label_by_state(label, oval)).sum();
        by_states + own.by_own_label(label) + self.outlines.iter().flatten().map(by_arrow).sum()
    }

    /// Adds up the cost. Each arrow is taken out as it is counted, so that each pair counts once.
    fn finish(mut self) -> Routing {
        let (mut routes, mut total) = (Vec::new(), Cost::default());
        for at in 0..self.jobs.len() {
            let Some(outline) = self.outlines[at].take() else { continue };
            let line = self.line_cost(&outline, f64::INFINITY).unwrap_or_default();
            let label = outline.route.label.map(|label| self.label_cost(&outline, label.bounds)).unwrap_or_default();
            total = total + Cost::of(self.own_costs[at]) + line + label;
            routes.push(outline.route);
        }
        Routing { routes, cost: self.weigh(total), collisions: total.collisions }
    }
}
