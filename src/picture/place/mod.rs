//! Places for the states, in grid units: rows are 2 apart, and so are neighbours in a row.
//!
//! The figures that books use are proposed where the machine has their shape. Annealing places whatever they leave out,
//! and also proposes placings of its own.

mod anneal;
mod cost;
mod figures;
mod graph;

use kurbo::Point;

use super::Diagram;
use super::search::Work;
use figures::Figure;
use graph::Graph;

/// A place for some of the states.
type Partial = Vec<Option<Point>>;

pub struct Placing {
    pub places: Vec<Point>,
    /// Of all that drawing the arrows will not measure: their lengths and slants, and the order of reading.
    pub cost: f64,
}

pub fn are_too_near(a: Point, b: Point) -> bool {
    a.distance_squared(b) < 3.3
}

/// Annealing goes on for at least the first number of runs, and up to the second while the best picture is tangled.
const RUNS: (u64, u64) = (5, 24);
/// What the arrows of a picture with a crossing cost at least.
const TANGLED: f64 = 16.0;

/// Proposes placings one after another, each of which leaves the states in `kept` where they are.
pub struct Placer<'a> {
    graph: Graph,
    kept: &'a [Option<Point>],
    work: &'a Work,
    is_drawable: bool,
    /// The last is the next.
    figures: Vec<Figure>,
    runs: u64,
    proposed: Vec<Vec<Point>>,
}

impl<'a> Placer<'a> {
    pub fn new(diagram: &Diagram, kept: &'a [Option<Point>], work: &'a Work) -> Placer<'a> {
        let (graph, is_drawable) = (Graph::of(diagram), diagram.is_drawable());
        let is_afresh = is_drawable && kept.iter().all(Option::is_none);
        let mut figures = if is_afresh { figures::proposals(diagram, &graph) } else { Vec::new() };
        figures.sort_by(|a, b| a.merit.total_cmp(&b.merit));
        Placer { graph, kept, work, is_drawable, figures, runs: 0, proposed: Vec::new() }
    }

    pub fn first(&mut self) -> Placing {
        if !self.is_drawable {
            return Placing { places: figures::snake(&self.graph), cost: 0.0 };
        }
        let placing = self.propose();
        self.proposed.push(placing.places.clone());
        placing
    }

    /// Another, if one is worth looking for. `best_arrows` is what the arrows cost in the best picture so far.
    pub fn next(&mut self, best_arrows: f64) -> Option<Placing> {
        let has_choice = self.is_drawable && !self.graph.links.is_empty() && self.kept.contains(&None);
        while has_choice && self.runs < if best_arrows < TANGLED { RUNS.0 } else { RUNS.1 } {
            let placing = self.propose();
            if !self.proposed.contains(&placing.places) {
                self.proposed.push(placing.places.clone());
                return Some(placing);
            }
        }
        None
    }

    fn propose(&mut self) -> Placing {
        let Figure { places: fixed, merit } = self.figures.pop().unwrap_or_else(|| {
            self.runs += 1;
            Figure { places: self.kept.to_vec(), merit: 0.0 }
        });
        let places = anneal::place(&self.graph, &fixed, self.runs, self.work);
        Placing { cost: cost::of_reading(&self.graph, &places) - merit, places }
    }
}
