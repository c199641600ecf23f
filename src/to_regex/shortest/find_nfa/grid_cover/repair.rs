//! Sets that cover the grid need not make an NFA that accepts every word. This adds sets until they do.

use std::collections::VecDeque;

use super::Label;
use super::grid::Grid;
use super::saturate::saturated;
use crate::to_regex::shortest::check::{Failure, ProductRuns};
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{WideNfa, set_of, set_work};

/// A saturated NFA that misses no word, from `labels` and as many more as that takes.
pub fn completed<'a>(
    grid: &Grid<'a>,
    mut labels: Vec<Label>,
    search: &mut Search<'_>,
    deadline: u64,
) -> Option<(WideNfa<'a>, ProductRuns)> {
    let onwards = ways_to_acceptance(grid);
    loop {
        let nfa = saturated(grid.dfa, &labels, search, deadline)?;
        let word = match ProductRuns::of(&nfa, search, deadline) {
            Ok(runs) => return Some((nfa, runs)),
            Err(Failure::Misses(word)) => word,
            Err(Failure::TooHard) => return None,
        };
        let (mut word, mut state, mut steps) = (word.into_iter(), 0, Vec::new());
        while let Some(column) = word.next().or(onwards[state]) {
            steps.push((state, column));
            state = grid.dfa.next(state, column)?;
        }
        // Working back from the end, each state on the way gets a label with a sound move to the next one's.
        let mut to = label_for(state, set_of(grid.dfa.len, grid.dfa.ends()), grid, &mut labels, search);
        for (state, column) in steps.into_iter().rev() {
            if !search.is_before(deadline) {
                return None;
            }
            let bound = grid.before(&labels[to], column, search);
            to = label_for(state, bound, grid, &mut labels, search);
        }
    }
}

/// The position of a label, new if need be, that holds `member` and lies within `bound`.
fn label_for(member: usize, bound: Label, grid: &Grid<'_>, labels: &mut Vec<Label>, search: &mut Search<'_>) -> usize {
    search.spend(labels.len() * set_work(&bound));
    let fitting = (0..labels.len()).filter(|&at| labels[at].contains(member) && labels[at].is_subset(&bound));
    fitting.max_by_key(|&at| labels[at].count_ones(..)).unwrap_or_else(|| {
        // The one is like a column of the grid, the other like a row, and neither is always the better.
        labels.push(if search.rng.bool() { bound } else { &bound & &grid.residuals[member] });
        labels.len() - 1
    })
}

/// For each state that does not accept, the first column of a shortest word that is accepted from it.
fn ways_to_acceptance(grid: &Grid<'_>) -> Vec<Option<usize>> {
    let mut onwards = vec![None; grid.dfa.len];
    let mut pending: VecDeque<usize> = grid.dfa.ends().collect();
    while let Some(to) = pending.pop_front() {
        for (column, entering) in grid.entering.iter().enumerate() {
            for &from in &entering[to] {
                if !grid.dfa.accepts(from) && onwards[from].is_none() {
                    onwards[from] = Some(column);
                    pending.push_back(from);
                }
            }
        }
    }
    onwards
}
