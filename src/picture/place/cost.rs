//! What a placing costs, if every arrow is taken to be straight.
//!
//! This is the annealer's inner loop. Coordinates are in parallel arrays of `f32`, and its tests have no branches, so
//! that the compiler can work on several at once.

use kurbo::Point;

use super::graph::{Graph, Link};
use crate::automaton::State;

const CROSSING: f32 = 11.0;
/// Of an arrow that must bend round a state.
const DETOUR: f32 = 7.0;
/// How near to a state's centre an arrow may pass.
const CLEARANCE: f32 = 0.72;
/// Of each state that is to the left of the start.
const BEFORE_START: f32 = 4.0;

/// Long, slanted and backward arrows.
fn of_link(link: &Link, across: f32, down: f32) -> f32 {
    let length = (across * across + down * down).sqrt();
    let slant = if across == 0.0 || down == 0.0 { 0.0 } else { 1.6 };
    let direction = if link.is_on_spine {
        (if across < 0.0 {
            7.0
        } else if across == 0.0 {
            2.5
        } else {
            0.0
        }) + if down == 0.0 { 0.0 } else { 1.5 }
    } else if link.leads_on && across < 0.0 {
        1.0
    } else {
        0.0
    };
    // Of two mirror images, the one that hangs below the start is the usual one.
    let upwards = if link.leads_on && down < 0.0 { 0.05 } else { 0.0 };
    (0.9 + 0.3 * link.arrows as f32) * (length + 0.03 * length * length + slant) + direction + upwards
}

pub fn of_reading(graph: &Graph, places: &[Point]) -> f64 {
    let layout = Layout::new(graph, places);
    let links = (0..graph.links.len()).map(|link| layout.link_cost(link));
    f64::from(links.sum::<f32>() + layout.start_cost(graph.start))
}

/// A placing that is being changed.
pub struct Layout<'a> {
    graph: &'a Graph,
    x: Vec<f32>,
    y: Vec<f32>,
    /// For each link, where it begins, how far it runs, and how many arrows it stands for.
    from_x: Vec<f32>,
    from_y: Vec<f32>,
    across: Vec<f32>,
    down: Vec<f32>,
    arrows: Vec<u32>,
}

/// Whether the point at `(x, y)` from a line's beginning is in its way. Its own ends are not.
fn is_in_the_way(x: f32, y: f32, across: f32, down: f32) -> bool {
    let (along, aside, square) = (x * across + y * down, x * down - y * across, across * across + down * down);
    (along > 0.01) & (along < square - 0.01) & (aside * aside < CLEARANCE * CLEARANCE * square)
}

impl<'a> Layout<'a> {
    pub fn new(graph: &'a Graph, places: &[Point]) -> Layout<'a> {
        let (for_states, for_links) = (vec![0.0; graph.len], vec![0.0; graph.links.len()]);
        let mut layout = Layout {
            graph,
            x: for_states.clone(),
            y: for_states,
            from_x: for_links.clone(),
            from_y: for_links.clone(),
            across: for_links.clone(),
            down: for_links,
            arrows: graph.links.iter().map(|link| link.arrows).collect(),
        };
        places.iter().enumerate().for_each(|(state, &place)| layout.put(state, place));
        layout
    }

    pub fn put(&mut self, state: State, place: Point) {
        (self.x[state], self.y[state]) = (place.x as f32, place.y as f32);
        for &at in &self.graph.links_at[state] {
            let Link { from, to, .. } = self.graph.links[at];
            (self.from_x[at], self.from_y[at]) = (self.x[from], self.y[from]);
            (self.across[at], self.down[at]) = (self.x[to] - self.x[from], self.y[to] - self.y[from]);
        }
    }

    fn link_cost(&self, at: usize) -> f32 {
        of_link(&self.graph.links[at], self.across[at], self.down[at])
    }

    fn start_cost(&self, state: State) -> f32 {
        let Some(&start) = self.x.get(self.graph.start) else { return 0.0 };
        let others = if state == self.graph.start { &self.x[..] } else { &self.x[state..=state] };
        BEFORE_START * others.iter().filter(|&&x| x < start).count() as f32
    }

    /// The part of a state's cost that is quick to find.
    pub fn reading_cost(&self, state: State) -> f32 {
        self.graph.links_at[state].iter().map(|&at| self.link_cost(at)).sum::<f32>() + self.start_cost(state)
    }

    /// The rest of it: crossings, and states in the way of arrows. Counting stops once it is over `most`.
    pub fn tangle_cost(&self, state: State, most: f32) -> f32 {
        let mut cost = DETOUR * self.arrows_through(state) as f32;
        for &at in &self.graph.links_at[state] {
            if cost > most {
                break;
            }
            let each = CROSSING * self.crossings(at) as f32 + DETOUR * self.states_in_the_way(at) as f32;
            cost += each * self.arrows[at] as f32;
        }
        cost
    }

    /// Each link's beginning, its run, and its number of arrows.
    fn lines(&self) -> impl Iterator<Item = ([f32; 4], u32)> {
        let ends = self.from_x.iter().zip(&self.from_y).zip(self.across.iter().zip(&self.down));
        ends.zip(&self.arrows).map(|(((&x, &y), (&across, &down)), &arrows)| ([x, y, across, down], arrows))
    }

    fn arrows_through(&self, state: State) -> u32 {
        let (own_x, own_y) = (self.x[state], self.y[state]);
        let count = |([x, y, across, down], arrows): ([f32; 4], u32)| {
            u32::from(is_in_the_way(own_x - x, own_y - y, across, down)) * arrows
        };
        self.lines().map(count).sum()
    }

    fn states_in_the_way(&self, at: usize) -> u32 {
        let (from_x, from_y, across, down) = (self.from_x[at], self.from_y[at], self.across[at], self.down[at]);
        self.x.iter().zip(&self.y).map(|(x, y)| u32::from(is_in_the_way(x - from_x, y - from_y, across, down))).sum()
    }

    fn crossings(&self, at: usize) -> u32 {
        let (own_x, own_y, own_across, own_down) = (self.from_x[at], self.from_y[at], self.across[at], self.down[at]);
        let count = |([x, y, across, down], arrows): ([f32; 4], u32)| {
            let (x, y, turn) = (x - own_x, y - own_y, own_across * down - own_down * across);
            // Each line must have the other's two ends on opposite sides of it.
            let (first, second) = (own_across * y - own_down * x, across * y - down * x);
            u32::from((first * (first + turn) < -0.01) & (second * (second + turn) < -0.01)) * arrows
        };
        self.lines().map(count).sum()
    }
}
