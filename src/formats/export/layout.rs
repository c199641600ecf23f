//! Places for states in formats that need them: one column for each distance from the start.

use std::collections::VecDeque;

use crate::automaton::Machine;
use crate::limits::{MAX_LAYOUT_COLUMNS, MAX_LAYOUT_ROWS};

/// A column and a row for each state. No two states share both.
pub fn grid(machine: &Machine) -> Vec<(usize, usize)> {
    let mut next = vec![Vec::new(); machine.len()];
    machine.transitions.iter().for_each(|t| next[t.from].push(t.to));
    let mut distances = vec![None; machine.len()];
    let mut order = Vec::new();
    for root in machine.starts.iter().copied().chain(0..machine.len()) {
        let mut pending = VecDeque::from([(root, 0)]);
        while let Some((state, distance)) = pending.pop_front() {
            if distances[state].is_none() {
                distances[state] = Some(distance);
                order.push(state);
                pending.extend(next[state].iter().map(|&to| (to, distance + 1)));
            }
        }
    }
    order.sort_by_key(|&state| distances[state]);
    let layers = order.chunk_by(|&a, &b| distances[a] == distances[b]);
    let columns: Vec<&[usize]> = layers.flat_map(|layer| layer.chunks(MAX_LAYOUT_ROWS)).collect();
    let mut places = vec![(0, 0); machine.len()];
    let mut top = 0;
    for band in columns.chunks(MAX_LAYOUT_COLUMNS) {
        for (column, states) in band.iter().enumerate() {
            states.iter().enumerate().for_each(|(row, &state)| places[state] = (column, top + row));
        }
        top += band.iter().map(|states| states.len()).max().unwrap_or(0);
    }
    places
}
