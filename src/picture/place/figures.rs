//! The figures that books use: a row, a ring, the grid of a product, branches side by side, and rows that turn back.

use std::f64::consts::PI;

use kurbo::Point;
use petgraph::unionfind::UnionFind;

use super::Partial;
use super::graph::Graph;
use crate::automaton::State;
use crate::picture::{Arrow, Diagram};

pub const LONGEST_ROW: usize = 9;
const LARGEST_RING: usize = 16;
const MOST_LAYERS: usize = 14;

pub struct Figure {
    pub places: Partial,
    /// How much cost it may have over a placing with no shape, and still be chosen.
    pub merit: f64,
}

pub fn proposals(diagram: &Diagram, graph: &Graph) -> Vec<Figure> {
    let mut figures = Vec::from_iter([row(diagram, graph), branches(diagram, graph)].into_iter().flatten());
    // The arrows with one label are often what makes the shape.
    let mut labels: Vec<&str> = Vec::new();
    for arrow in diagram.arrows.iter().filter(|arrow| arrow.from != arrow.to) {
        if labels.len() < 4 && !labels.contains(&&*arrow.label.plain) {
            labels.push(&arrow.label.plain);
        }
    }
    let rings = labels.iter().map(|&label| ring(diagram, graph, |arrow| arrow.label.plain == label));
    figures.extend(rings.chain([ring(diagram, graph, |_| true)]).flatten().next());
    figures.extend(labels.iter().filter_map(|label| product(diagram, graph, label)));
    if graph.links.is_empty() || graph.spine.len() > LONGEST_ROW && graph.links.len() < 2 * graph.len {
        figures.push(Figure { places: snake(graph).into_iter().map(Some).collect(), merit: 2.0 * graph.len as f64 });
    }
    figures
}

fn at(column: usize, row: usize) -> Point {
    Point::new(2.0 * column as f64, 2.0 * row as f64)
}

/// The spine from left to right, if it has at least half of the states.
fn row(diagram: &Diagram, graph: &Graph) -> Option<Figure> {
    let mut spine = graph.spine.clone();
    // It goes on past the accepting state while there is just one way to go.
    while let Some(&last) = spine.last()
        && let [next] = Vec::from_iter(graph.successors[last].iter().filter(|next| !spine.contains(next)))[..]
        && spine.len() + 1 == graph.len
    {
        spine.push(*next);
    }
    if spine.len() > LONGEST_ROW || 2 * spine.len() < graph.len || graph.links.is_empty() {
        return None;
    }
    let mut places = vec![None; graph.len];
    spine.iter().enumerate().for_each(|(column, &state)| places[state] = Some(at(column, 0)));
    let merit = match graph.len - spine.len() {
        0 if spine[1..].iter().any(|&state| diagram.nodes[state].is_accepting) => 8.0,
        0 | 1 => 3.0,
        _ => 1.0,
    };
    Some(Figure { places, merit: merit * spine.len() as f64 })
}

/// A column for each step from the start, with the branches of a choice one above another. This is how the machine of
/// an expression is drawn, and it suits any machine with few arrows.
fn branches(diagram: &Diagram, graph: &Graph) -> Option<Figure> {
    let order = graph.forward_order();
    if order.len() < graph.len || graph.links.is_empty() || 2 * graph.links.len() > 3 * graph.len {
        return None;
    }
    let (mut layer_of, mut parents) = (vec![0; graph.len], vec![Vec::new(); graph.len]);
    for (rank, &state) in order.iter().enumerate() {
        for &next in graph.successors[state].iter().filter(|next| order[rank..].contains(next)) {
            layer_of[next] = layer_of[next].max(layer_of[state] + 1);
            parents[next].push(state);
        }
    }
    let layers = layer_of.iter().max()? + 1;
    let mut heights = vec![0.0; graph.len];
    for layer in 1..layers {
        let mut states = Vec::from_iter((0..graph.len).filter(|&state| layer_of[state] == layer));
        for &state in &states {
            heights[state] =
                parents[state].iter().map(|&parent| heights[parent]).sum::<f64>() / parents[state].len() as f64;
        }
        states.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
        // Each is pushed down clear of the one above, and then all go up by the average push.
        let (mut floor, mut pushes) = (f64::NEG_INFINITY, 0.0);
        for &state in &states {
            let height = heights[state].round().max(floor);
            pushes += height - heights[state];
            (heights[state], floor) = (height, height + 2.0);
        }
        states.iter().for_each(|&state| heights[state] -= (pushes / states.len() as f64).round());
    }
    let places = (0..graph.len).map(|state| Some(Point::new(2.0 * layer_of[state] as f64, heights[state]))).collect();
    let silent = diagram.arrows.iter().filter(|arrow| arrow.label.plain == "ε").count();
    let merit = graph.len as f64 * if 2 * silent >= diagram.arrows.len() { 9.0 } else { 2.5 };
    (layers <= MOST_LAYERS && layers < graph.len).then_some(Figure { places, merit })
}

/// The cycle that these arrows lead round, clockwise from the left, if it leaves out at most a way in and a dead state.
fn ring(diagram: &Diagram, graph: &Graph, counts: impl Fn(&Arrow) -> bool) -> Option<Figure> {
    let mut next = vec![Vec::new(); graph.len];
    for arrow in diagram.arrows.iter().filter(|arrow| arrow.from != arrow.to && counts(arrow)) {
        next[arrow.from].push(arrow.to);
    }
    // A dead state is no way on.
    let onward = |state: State| match Vec::from_iter(next[state].iter().filter(|&&to| !next[to].is_empty()))[..] {
        [&only] => Some(only),
        _ => None,
    };
    let walk = Vec::from_iter(std::iter::successors(Some(graph.start), |&state| onward(state)).take(graph.len + 1));
    let again = (1..walk.len()).find(|&step| walk[..step].contains(&walk[step]))?;
    let (tail, cycle) = walk[..again].split_at(walk.iter().position(|&state| state == walk[again])?);
    let leaves_ring = graph.spine.iter().any(|state| !walk.contains(state) && diagram.nodes[*state].is_accepting);
    if !(3..=LARGEST_RING).contains(&cycle.len()) || again + usize::from(cycle.len() > 3) < graph.len || leaves_ring {
        return None;
    }
    let mut places = vec![None; graph.len];
    let corners = polygon(cycle.len());
    for (&state, &corner) in cycle.iter().zip(&corners) {
        places[state] = Some(corner);
    }
    for (&state, back) in tail.iter().rev().zip(1..) {
        places[state] = Some(Point::new(-2.0 * f64::from(back), 0.0));
    }
    let chords =
        graph.links.iter().filter(|link| cycle.contains(&link.from) && cycle.contains(&link.to)).count() - cycle.len();
    Some(Figure { places, merit: if chords == 0 { 100.0 * cycle.len() as f64 } else { 5.0 * cycle.len() as f64 } })
}

/// The corners of a regular polygon, from the origin.
fn polygon(corners: usize) -> Vec<Point> {
    if corners == 3 {
        return vec![at(0, 0), Point::new(2.4, 0.0), Point::new(1.2, 2.0)];
    } else if corners == 4 {
        return vec![at(0, 0), at(1, 0), at(1, 1), at(0, 1)];
    }
    let radius = 1.05 / libm::sin(PI / corners as f64);
    let rounded = |length: f64| (100.0 * length).round() / 100.0;
    let corner = |number: usize| {
        let (sin, cos) = libm::sincos(2.0 * PI * number as f64 / corners as f64);
        Point::new(rounded(radius - radius * cos), rounded(-radius * sin))
    };
    (0..corners).map(corner).collect()
}

/// A grid in which the arrows with this label stay in their rows, and all the others in their columns.
fn product(diagram: &Diagram, graph: &Graph, label: &str) -> Option<Figure> {
    let [mut rows, mut columns] = [UnionFind::<usize>::new(graph.len), UnionFind::new(graph.len)];
    for arrow in &diagram.arrows {
        if arrow.label.plain == label { &mut rows } else { &mut columns }.union(arrow.from, arrow.to);
    }
    let numbered = |sets: &UnionFind<usize>| {
        let (mut met, mut numbers) = (Vec::new(), vec![0; graph.len]);
        for &state in &graph.order {
            let set = sets.find(state);
            met.extend((!met.contains(&set)).then_some(set));
            numbers[state] = met.iter().position(|&known| known == set).unwrap_or(0);
        }
        (met.len(), numbers)
    };
    let ((height, row_of), (width, column_of)) = (numbered(&rows), numbered(&columns));
    let places = Vec::from_iter((0..graph.len).map(|state| Some(at(column_of[state], row_of[state]))));
    let has_clash = (0..graph.len).any(|state| places[..state].contains(&places[state]));
    let is_full = graph.len == width * height;
    (!has_clash && is_full && height >= 2 && width >= height)
        .then_some(Figure { places, merit: 15.0 * graph.len as f64 })
}

/// Rows that run to the right and to the left by turns, in depth-first order. It takes no search.
pub fn snake(graph: &Graph) -> Vec<Point> {
    let widest = (2 * graph.len).isqrt().max(6);
    let width = graph.len.div_ceil(graph.len.div_ceil(widest).max(1));
    let (mut places, mut placed) = (vec![None; graph.len], 0);
    let mut pending = Vec::from_iter(graph.order.iter().rev().copied());
    while let Some(state) = pending.pop() {
        if places[state].is_none() {
            let (row, along) = (placed / width, placed % width);
            places[state] = Some(at(if row % 2 == 0 { along } else { width - 1 - along }, row));
            placed += 1;
            pending.extend(graph.successors[state].iter().rev());
        }
    }
    places.into_iter().flatten().collect()
}
