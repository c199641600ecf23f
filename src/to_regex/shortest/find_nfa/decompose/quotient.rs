//! Choosing smaller machines that a region maps onto, which between them can do all that it does.

use rustc_hash::FxHashSet;

use super::blocks::Blocks;
use super::region::{Exit, Region};
use crate::limits::{Budget, Task};

/// The smallest product, of two machines with two states.
const MIN_MEMBERS: usize = 4;
/// An expression grows far faster than its machine, so quotients can pay though they have more states in all.
const MAX_GROWTH: usize = 2;
/// How many of the blocks one move from a block are tried in pairs.
const MAX_NEIGHBOURS: usize = 5;

pub struct Quotient {
    pub blocks: Blocks,
    /// Each is a block, and an exit that all its members have.
    pub exits: Vec<(usize, Exit)>,
}

impl Quotient {
    pub fn whole(region: &Region) -> Quotient {
        Quotient { blocks: region.blocks.clone(), exits: region.ways_out().collect() }
    }
}

/// Quotients, each smaller than the region, that between them keep every exit of every member.
pub fn covering(region: &Region, budget: &Budget) -> Option<Vec<Quotient>> {
    let len = Some(region.states.len()).filter(|&len| len >= MIN_MEMBERS)?;
    let (mut quotients, mut kept, mut room) = (Vec::<Quotient>::new(), FxHashSet::default(), MAX_GROWTH * len);
    for (member, exit) in region.ways_out() {
        if kept.contains(&(member, exit)) {
            continue;
        }
        let blocks = coarsest(region, member, exit, budget)?;
        let block = blocks.block_of[member];
        kept.extend((0..len).filter(|&other| blocks.block_of[other] == block).map(|other| (other, exit)));
        if let Some(known) = quotients.iter_mut().find(|known| known.blocks == blocks) {
            known.exits.push((block, exit));
        } else {
            room = room.checked_sub(blocks.len())?;
            quotients.push(Quotient { blocks, exits: vec![(block, exit)] });
        }
    }
    Some(quotients)
}

/// Joins blocks for as long as all members in that of `anchor` have `exit`. `None` if that block cannot grow.
fn coarsest(region: &Region, anchor: usize, exit: Exit, budget: &Budget) -> Option<Blocks> {
    let mut blocks = region.blocks.clone();
    // How many of the nearest blocks are known to take no more.
    let mut settled = 0;
    while settled < blocks.len() {
        budget.spend(Task::Minimize, blocks.work()).ok()?;
        let mut barred = vec![false; blocks.len()];
        (0..).zip(&blocks.block_of).for_each(|(member, &block)| barred[block] |= !region.has_exit(member, exit));
        let kept = blocks.block_of[anchor];
        let order = blocks.nearest_first(kept);
        // Loops and parallel moves make short expressions, and so do short cycles.
        let near = &order[..if settled == 0 { blocks.neighbours(kept).min(MAX_NEIGHBOURS) + 1 } else { 0 }];
        let near_pairs = (0..near.len()).flat_map(|at| near[at + 1..].iter().map(move |&other| (near[at], other)));
        let others = order[settled + 1..].iter().filter(|&&other| settled > 0 || !barred[other]);
        let pairs = near_pairs.chain(others.map(|&other| (order[settled], other)));
        let mut affordable = pairs.take_while(|_| budget.spend(Task::Minimize, 0).is_ok());
        match affordable.find_map(|pair| blocks.joined(pair, kept, &barred, budget)) {
            Some(fewer) => blocks = fewer,
            None if blocks.block_of.iter().filter(|&&block| block == kept).count() == 1 => return None,
            None => settled += 1,
        }
    }
    Some(blocks)
}
