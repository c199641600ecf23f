//! Undoing the product construction. "An even number of a's, or b's in threes" has 2 × 3 states as a DFA,
//! and 2 + 3 as an NFA whose expression is eight times shorter.
//!
//! Each [`region`] of the DFA that can be is replaced by smaller [`quotient`]s of itself, side by side. A run in a
//! quotient follows the DFA's run, and leaves only in a way that the DFA then could, so no word is gained. Every way to
//! leave every state is kept by some quotient, so none is lost.

mod blocks;
mod cut;
mod quotient;
mod region;
#[cfg(test)]
mod tests;

use smallvec::SmallVec;

use self::cut::Cut;
use self::quotient::Quotient;
use self::region::{Ending, Exit, Region};
use crate::limits::Budget;
use crate::to_regex::shortest::model::{DenseDfa, Move, OrderedNfa};

/// Smaller machines split in this way mostly to no purpose.
const MIN_STATES_TO_END_EARLY: usize = 12;

/// NFAs for the DFA's language. Each attempt gets a `budget` of its own.
pub fn splits(dfa: &DenseDfa, budget: &impl Fn() -> Budget) -> Vec<OrderedNfa> {
    let cuts = Cut::all(dfa);
    let with = |ending| -> Vec<_> { cuts.iter().filter_map(|cut| split(dfa, cut, ending, &budget())).collect() };
    let found = with(Ending::AtTheEnd);
    if found.is_empty() && dfa.len >= MIN_STATES_TO_END_EARLY { with(Ending::OneSymbolEarly) } else { found }
}

/// An NFA for the DFA's language, unless no region splits within the budget.
fn split(dfa: &DenseDfa, cut: &Cut, ending: Ending, budget: &Budget) -> Option<OrderedNfa> {
    let regions = Vec::from_iter(cut.groups.iter().map(|states| Region::of(dfa, states.clone(), cut, ending)));
    // Smallest first, or one large region that is no product could use up the budget of the rest.
    let mut turns = Vec::from_iter(0..regions.len());
    turns.sort_by_key(|&at| regions[at].states.len());
    let mut splits = Vec::from_iter(regions.iter().map(|_| None));
    turns.into_iter().for_each(|at| splits[at] = quotient::covering(&regions[at], budget));
    if splits.iter().all(Option::is_none) {
        return None;
    }

    let (mut len, mut arcs, mut exits) = (0, Vec::new(), Vec::new());
    let mut copies = vec![SmallVec::<[usize; 2]>::new(); dfa.len];
    for (region, split) in regions.iter().zip(splits) {
        for Quotient { blocks, exits: kept } in split.unwrap_or_else(|| vec![Quotient::whole(region)]) {
            region.states.iter().zip(&blocks.block_of).for_each(|(&state, block)| copies[state].push(len + block));
            arcs.extend(blocks.arcs().map(|Move { from, column, to }| Move { from: len + from, column, to: len + to }));
            exits.extend(kept.into_iter().map(|(block, exit)| (len + block, exit)));
            len += blocks.len();
        }
    }
    let (mut starts, mut ends, last) = (copies[0].to_vec(), Vec::new(), len);
    if ending == Ending::OneSymbolEarly {
        ends.push(last);
        if dfa.accepts(0) {
            starts.push(last);
        }
        len += 1;
    }
    for (from, exit) in exits {
        match exit {
            Exit::Accept => ends.push(from),
            Exit::AcceptAfter { column } => arcs.push(Move { from, column, to: last }),
            Exit::Move { column, to } => arcs.extend(copies[to].iter().map(|&to| Move { from, column, to })),
        }
    }
    Some(OrderedNfa { arcs, starts, ends, order: (0..len).collect() })
}
