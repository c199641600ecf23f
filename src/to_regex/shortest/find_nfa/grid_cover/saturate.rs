//! An NFA made from sets of DFA states, with only sound moves.
//!
//! A move is sound if it takes every member of one set into the other. Starts hold the DFA's start and ends hold only
//! accepting states, so an NFA never accepts too much, whatever its sets are.

use super::{Label, holders};
use crate::to_regex::shortest::check::ProductRuns;
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{DenseDfa, WideNfa, full_set, set_of, set_work};

/// The NFA with every sound move.
pub fn saturated<'a>(
    dfa: &'a DenseDfa,
    labels: &[Label],
    search: &mut Search<'_>,
    deadline: u64,
) -> Option<WideNfa<'a>> {
    let (len, holders) = (labels.len(), holders(dfa.len, labels.iter(), search));
    let mut moves = Vec::new();
    for label in labels {
        if !search.is_before(deadline) {
            return None;
        }
        let members: Vec<usize> = label.ones().collect();
        for column in 0..dfa.symbols.len() {
            let mut targets = full_set(len);
            for &state in &members {
                search.spend(set_work(&targets));
                let Some(next) = dfa.next(state, column) else {
                    targets.clear();
                    break;
                };
                targets.intersect_with(&holders[next]);
            }
            moves.push(targets);
            search.spend(10);
        }
    }
    let ends = set_of(len, (0..len).filter(|&at| labels[at].ones().all(|state| dfa.accepts(state))));
    Some(WideNfa { dfa, len, moves, starts: holders[0].clone(), ends })
}

/// Drops each loop that no word needs, such as the `h*` of `ahh*` in a search for `ah`. A state that loops on every
/// column is left alone, as that is nearly always its purpose.
pub fn prune_loops(nfa: &mut WideNfa<'_>, search: &mut Search<'_>, deadline: u64) {
    let width = nfa.width();
    for state in 0..nfa.len {
        let columns: Vec<usize> = (0..width).filter(|&column| nfa.targets(state, column).contains(state)).collect();
        if columns.len() == width {
            continue;
        }
        for column in columns {
            nfa.moves[state * width + column].remove(state);
            let is_needed = !search.is_before(deadline) || ProductRuns::of(nfa, search, deadline).is_err();
            nfa.moves[state * width + column].set(state, is_needed);
        }
    }
}
