//! Simulated annealing of the states that are free to move, over the cells of a grid.
//!
//! A row has a cell at every unit, so a state can stand midway below two others. A move takes a state to another cell,
//! and swaps it with the state that is there.

use fastrand::Rng;
use kurbo::{Point, Rect, Vec2};

use super::are_too_near;
use super::cost::Layout;
use super::figures::LONGEST_ROW;
use super::graph::Graph;
use crate::automaton::State;
use crate::picture::search::Work;

const HOTTEST: f32 = 7.0;
const COLDEST: f32 = 0.5;
/// A state tries several cells in a row, since what it costs where it stands is then known.
const TRIES: usize = 4;
const RUN_WORK: usize = 40_000_000;
/// Room for two states. They are typed after the accepting one, which by then has its place.
const ROOM_FOR_PATH: f64 = 6.0;

struct Annealer<'a> {
    graph: &'a Graph,
    layout: Layout<'a>,
    places: Vec<Point>,
    is_fixed: Vec<bool>,
    /// Its corners are cells.
    field: Rect,
    rng: Rng,
}

/// Places the states that have no place in `fixed`.
pub fn place(graph: &Graph, fixed: &[Option<Point>], seed: u64, work: &Work) -> Vec<Point> {
    let field = field(graph, fixed, seed);
    let places = filled(graph, fixed, field);
    let free =
        Vec::from_iter((0..graph.len).filter(|&state| fixed[state].is_none() && !graph.links_at[state].is_empty()));
    let is_fixed = (0..graph.len).map(|state| !free.contains(&state)).collect();
    let mut annealer =
        Annealer { graph, layout: Layout::new(graph, &places), places, is_fixed, field, rng: Rng::with_seed(seed) };
    // A move tests each of a state's links against every link and every state.
    let links = graph.links.len();
    let sweep_work = free.len() * TRIES * (150 + 3 * links * (links + graph.len) / (2 * graph.len.max(1)));
    let sweeps = (20 + 12 * free.len()).min(RUN_WORK / sweep_work.max(1)).max(10);
    work.add(sweeps * sweep_work);
    for sweep in 0..sweeps {
        let left = 1.0 - sweep as f32 / (0.95 * sweeps as f32);
        let temperature = if left > 0.0 { COLDEST + (HOTTEST - COLDEST) * left * left.sqrt() } else { 0.0 };
        free.iter().for_each(|&state| annealer.shake(state, temperature));
    }
    annealer.places
}

/// The cells on offer: those round the fixed states, or else a grid that is wider than it is tall.
fn field(graph: &Graph, fixed: &[Option<Point>], seed: u64) -> Rect {
    // States with many arrows need more room to be untangled in.
    let len = graph.len.max(2 * graph.links.len() / 3) as f64;
    let rows = ((len * 0.8).sqrt() + if seed.is_multiple_of(2) { 0.7 } else { 1.2 }).floor().max(2.0);
    let columns = (1.6 * len / rows).ceil().max(3.0);
    // Some runs have room for the whole spine in one row.
    let columns = if seed % 3 == 1 { columns } else { columns.max(graph.spine.len().min(LONGEST_ROW) as f64) };
    let whole = Rect::new(0.0, 0.0, 2.0 * (columns - 1.0), 2.0 * (rows - 1.0));
    let taken = fixed.iter().flatten().map(|&place| Rect::from_points(place, place)).reduce(|a, b| a.union(b));
    let Some(taken) = taken else { return whole };
    let room = ((whole.size() - taken.size()).to_vec2() / 2.0).ceil();
    let around = taken.inflate(room.x.max(2.0), room.y.max(2.0));
    around.scale_from_origin(0.5).expand().scale_from_origin(2.0)
}

/// Gives each state without a place the first free cell, reading on from the top of the fixed states.
fn filled(graph: &Graph, fixed: &[Option<Point>], field: Rect) -> Vec<Point> {
    let mut places = fixed.to_vec();
    let corner = fixed.iter().flatten().fold(Point::new(field.x1, field.y1), |corner, place| {
        Point::new(corner.x.min(2.0 * (place.x / 2.0).floor()), corner.y.min(2.0 * (place.y / 2.0).floor()))
    });
    let corner = if fixed.iter().any(Option::is_some) { corner } else { field.origin() };
    let columns = ((field.x1 - corner.x) / 2.0) as u32 + 1;
    let offset = |cell: u32| match cell.checked_sub(1) {
        Some(row) if graph.awaits_path => Vec2::new(ROOM_FOR_PATH, 2.0 * f64::from(row)),
        _ => 2.0 * Vec2::new(f64::from(cell % columns), f64::from(cell / columns)),
    };
    let mut cells = (0..).map(|cell| corner + offset(cell));
    for &state in graph.order.iter().filter(|&&state| fixed[state].is_none()) {
        places[state] = cells.find(|&cell| places.iter().flatten().all(|&other| !are_too_near(cell, other)));
    }
    places.into_iter().flatten().collect()
}

impl Annealer<'_> {
    /// A cell near the state or near one of its neighbours.
    fn some_cell(&mut self, state: State) -> Point {
        let links = &self.graph.links_at[state];
        let near = match links.get(self.rng.u32(..links.len() as u32 + 1) as usize) {
            Some(&at) => self.graph.links[at].from + self.graph.links[at].to - state,
            None => state,
        };
        let (place, field) = (self.places[near], self.field);
        let rows = [-1, 0, 1, -1, 0, 1, -2, 2][self.rng.u32(..8) as usize];
        let units = [-2, 0, 2, -2, 0, 2, -1, 1, -1, 1, -3, 3, -4, 4][self.rng.u32(..14) as usize];
        // Truncating is rounding down here, and far quicker.
        let column = (place.x - field.x0 + 0.5) as i32 + units;
        let row = ((place.y - field.y0) / 2.0 + 0.5) as i32 + rows;
        Point::new(
            (field.x0 + f64::from(column)).clamp(field.x0, field.x1),
            (field.y0 + 2.0 * f64::from(row)).clamp(field.y0, field.y1),
        )
    }

    fn shake(&mut self, state: State, temperature: f32) {
        let mut own_cost = self.cost(state);
        for _ in 0..TRIES {
            let (home, cell) = (self.places[state], self.some_cell(state));
            let is_in_the_way = |&other: &State| other != state && are_too_near(cell, self.places[other]);
            let partner = (0..self.graph.len).find(is_in_the_way);
            if cell == home || partner.is_some_and(|partner| self.is_fixed[partner]) {
                continue;
            }
            let allowance = own_cost - temperature * libm::logf(self.rng.f32().max(1e-6));
            let is_made = match partner {
                Some(partner) => {
                    let allowance = allowance + self.cost(partner);
                    self.try_moves(&[(state, self.places[partner]), (partner, home)], allowance)
                }
                None => self.try_moves(&[(state, cell)], allowance),
            };
            if is_made {
                own_cost = self.cost(state);
            }
        }
    }

    fn cost(&self, state: State) -> f32 {
        self.layout.reading_cost(state) + self.layout.tangle_cost(state, f32::INFINITY)
    }

    /// Makes the moves if the states then cost less than the allowance.
    fn try_moves(&mut self, moves: &[(State, Point)], mut allowance: f32) -> bool {
        moves.iter().for_each(|&(state, place)| self.layout.put(state, place));
        allowance -= moves.iter().map(|&(state, _)| self.layout.reading_cost(state)).sum::<f32>();
        for &(state, _) in moves {
            if allowance > 0.0 {
                allowance -= self.layout.tangle_cost(state, allowance);
            }
        }
        for &(state, place) in moves {
            if allowance > 0.0 {
                self.places[state] = place;
            } else {
                self.layout.put(state, self.places[state]);
            }
        }
        allowance > 0.0
    }
}
