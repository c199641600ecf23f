//! The track that undoes the product construction. "An even number of a's, or b's in threes" has 2 × 3 states as a DFA,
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
use super::NORMAL_WORK;
use super::language::Language;
use super::report::{Method, Outcome};
use super::search::Search;
use super::sketch::Sketch;
use super::table::Table;
use super::track::{CHECKING_WORK, Track};
use crate::automaton::Graph;
use crate::limits::Budget;

/// For each way to cut a table into regions. Most machines are no product, and show it in far less.
const SPLITTING_WORK: u64 = NORMAL_WORK;
/// Smaller machines split in this way mostly to no purpose.
const MIN_STATES_TO_END_EARLY: usize = 12;

/// A track with the answer of the best split, if the language has one that may beat `rivals` and passes the check.
pub fn start<'a>(
    main: &Search<'a>,
    directions: &[Language],
    graph: &Graph<'_>,
    rivals: &mut [Track<'_>],
) -> Option<Track<'a>> {
    let mut search = Search::new(main.measure, 0, main.cancel);
    if !search.uses(Method::Decompose) {
        return None;
    }
    let budget = || Budget::new(SPLITTING_WORK, main.cancel);
    let mut found = Vec::new();
    for language in directions {
        let table = language.table()?;
        for sketch in splits(table, &budget) {
            found.extend(sketch.solved(table, &mut search.pool, &budget()).map(|solved| (language, solved)));
        }
    }
    let Some((language, solved)) = found.into_iter().min_by_key(|(_, solved)| search.score(solved.answer)) else {
        let outcome = if directions.is_empty() { Outcome::TooLarge(Table::limits()) } else { Outcome::FoundNothing };
        search.record(Method::Decompose, outcome);
        return None;
    };
    search.record_found(Method::Decompose, solved.answer);
    Track::from_sketch(search, language, solved, graph, rivals)
}

/// Shortens the answer of a track from [`start`].
pub fn refine(track: &mut Track<'_>, graph: &Graph<'_>) {
    let found = track.explore(&[track.best], NORMAL_WORK);
    track.offer(found, graph, CHECKING_WORK);
}

/// NFAs for the table's language. Each attempt gets a `budget` of its own.
fn splits(table: &Table, budget: &impl Fn() -> Budget) -> Vec<Sketch> {
    let cuts = Cut::all(table);
    let with = |ending| -> Vec<_> { cuts.iter().filter_map(|cut| split(table, cut, ending, &budget())).collect() };
    let found = with(Ending::AtTheEnd);
    if found.is_empty() && table.len >= MIN_STATES_TO_END_EARLY { with(Ending::OneSymbolEarly) } else { found }
}

/// An NFA for the table's language, unless no region splits within the budget.
fn split(table: &Table, cut: &Cut, ending: Ending, budget: &Budget) -> Option<Sketch> {
    let regions = Vec::from_iter(cut.groups.iter().map(|states| Region::of(table, states.clone(), cut, ending)));
    // Smallest first, or one large region that is no product could use up the budget of the rest.
    let mut turns = Vec::from_iter(0..regions.len());
    turns.sort_by_key(|&at| regions[at].states.len());
    let mut splits = Vec::from_iter(regions.iter().map(|_| None));
    turns.into_iter().for_each(|at| splits[at] = quotient::covering(&regions[at], budget));
    if splits.iter().all(Option::is_none) {
        return None;
    }

    let (mut len, mut arcs, mut exits) = (0, Vec::new(), Vec::new());
    let mut copies = vec![SmallVec::<[usize; 2]>::new(); table.len];
    for (region, split) in regions.iter().zip(splits) {
        for Quotient { blocks, exits: kept } in split.unwrap_or_else(|| vec![Quotient::whole(region)]) {
            region.states.iter().zip(&blocks.block_of).for_each(|(&state, block)| copies[state].push(len + block));
            arcs.extend(blocks.arcs().map(|(from, column, to)| (len + from, column, len + to)));
            exits.extend(kept.into_iter().map(|(block, exit)| (len + block, exit)));
            len += blocks.len();
        }
    }
    let (mut starts, mut ends, last) = (copies[0].to_vec(), Vec::new(), len);
    if ending == Ending::OneSymbolEarly {
        ends.push(last);
        starts.extend(table.accepts(0).then_some(last));
        len += 1;
    }
    for (from, exit) in exits {
        match exit {
            Exit::Accept => ends.push(from),
            Exit::AcceptAfter { column } => arcs.push((from, column, last)),
            Exit::Move { column, to } => arcs.extend(copies[to].iter().map(|&copy| (from, column, copy))),
        }
    }
    Some(Sketch { arcs, starts, ends, order: (0..len).collect() })
}
