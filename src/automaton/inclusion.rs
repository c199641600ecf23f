//! Whether one automaton's words are all another's, by antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! It follows the left automaton state by state and the right by subsets, and skips a subset that includes one already
//! met with the same state. Unlike [`super::compare`] it gives no word, but it often ends where subsets explode.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::nfa::STATE_WORK;
use super::subsets::{Move, Subsets};
use super::{Nfa, State};
use crate::alphabet::Symbol;
use crate::limits::{Budget, Limited, Task};

pub fn is_included(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<bool> {
    budget.spend(Task::Compare, 4 * left.len())?;
    let mut right = Subsets::new(right, Task::Compare);
    let start = right.start(budget)?;
    let mut found: Vec<(State, u32)> = left.starts.iter().map(|&state| (state, start)).collect();
    let (mut seen, mut visited) = (FxHashSet::default(), vec![Vec::new(); left.len()]);
    // Small subsets go first, since they spare the visits of larger ones.
    let mut pending = BinaryHeap::new();
    loop {
        budget.spend(Task::Compare, STATE_WORK + 8 * found.len())?;
        let new = found.drain(..).filter(|&pair| seen.insert(pair));
        pending.extend(new.map(|(state, subset)| Reverse((right.members(subset).len(), subset, state))));
        let Some(Reverse((len, subset, state))) = pending.pop() else { return Ok(true) };
        if len > 1 {
            budget.spend(Task::Compare, visited[state].len() * (1 + len / 4))?;
            if visited[state].iter().any(|&old| is_within(right.members(old), right.members(subset))) {
                continue;
            }
        }
        visited[state].push(subset);
        if left.accepting[state] && !right.is_accepting(subset) {
            return Ok(false);
        }
        found.extend(left.silent[state].iter().map(|&to| (to, subset)));
        let moves = right.moves(subset, budget)?;
        for (symbols, to) in &left.moves[state] {
            let before = found.len();
            found.extend(symbols.ranges().iter().flat_map(|&range| targets(moves, range)).map(|next| (*to, next)));
            budget.spend(Task::Compare, found.len() - before)?;
        }
    }
}

/// Both must be sorted.
fn is_within(part: &[u32], whole: &[u32]) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|member| whole.find(|&other| other >= member) == Some(member))
}

/// The subsets that the symbols from `low` to `high` lead to.
fn targets(moves: &[Move], (low, high): (Symbol, Symbol)) -> impl Iterator<Item = u32> {
    let moves = &moves[moves.partition_point(|step| step.high < low)..moves.partition_point(|step| step.low <= high)];
    let covered: Symbol = moves.iter().map(|step| step.high.min(high) - step.low.max(low) + 1).sum();
    moves.iter().map(|step| step.to).chain((covered <= high - low).then_some(Subsets::DEAD))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::alphabet::SymbolSet;
    use crate::automaton::compare::difference;

    fn random_nfa(dice: &mut fastrand::Rng) -> Nfa {
        let len = dice.usize(1..6);
        let mut nfa = Nfa::with_states(len);
        nfa.starts = (0..dice.usize(1..3)).map(|_| dice.usize(..len)).collect();
        for state in 0..len {
            nfa.accepting[state] = dice.bool();
            nfa.silent[state].extend((dice.u8(..5) == 0).then(|| dice.usize(..len)));
            for _ in 0..dice.u8(..4) {
                let symbols: SymbolSet = (0..4).filter(|_| dice.u8(..3) > 0).collect();
                nfa.moves[state].push((symbols, dice.usize(..len)));
            }
        }
        nfa
    }

    fn side_by_side(left: &Nfa, right: &Nfa) -> Nfa {
        let (mut both, shift) = (left.clone(), left.len());
        both.moves
            .extend(right.moves.iter().map(|row| row.iter().map(|(set, to)| (set.clone(), to + shift)).collect()));
        both.silent.extend(right.silent.iter().map(|row| row.iter().map(|to| to + shift).collect()));
        both.starts.extend(right.starts.iter().map(|start| start + shift));
        both.accepting.extend(&right.accepting);
        both
    }

    #[test]
    fn a_language_is_included_when_adding_it_changes_nothing() {
        let (mut dice, mut included) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..5000 {
            let (left, right, budget) = (random_nfa(&mut dice), random_nfa(&mut dice), Budget::default());
            let adds_nothing = difference(&side_by_side(&left, &right), &right, &budget).unwrap().is_none();
            assert_eq!(is_included(&left, &right, &budget), Ok(adds_nothing), "{left:?} {right:?}");
            included += usize::from(adds_nothing);
        }
        assert!((1000..4000).contains(&included), "{included}");
    }
}
