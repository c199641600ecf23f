//! A region's members in blocks, such that each symbol takes a block into one block (Hartmanis and Stearns).

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashSet;

use crate::limits::{Budget, Task};
use crate::to_regex::shortest::model::Move;

/// Where a column takes a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    Inside(usize),
    /// Out of the region, or nowhere.
    Outside,
    /// To the state that accepts all that any other does, so a quotient may go anywhere instead.
    Free,
}

/// Blocks are numbered in the order of their first members, so equal ones look equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blocks {
    pub block_of: Vec<usize>,
    width: usize,
    /// For each block and column.
    steps: Vec<Destination>,
    len: usize,
}

impl Blocks {
    pub fn singletons(len: usize, width: usize, steps: Vec<Destination>) -> Blocks {
        Blocks { block_of: (0..len).collect(), width, steps, len }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    fn targets(&self, block: usize) -> impl Iterator<Item = (usize, usize)> {
        let row = self.steps[block * self.width..][..self.width].iter().enumerate();
        row.filter_map(|(column, &step)| if let Destination::Inside(to) = step { Some((column, to)) } else { None })
    }

    /// How many other blocks are one move from `block`.
    pub fn neighbours(&self, block: usize) -> usize {
        self.targets(block).map(|arc| arc.1).filter(|&to| to != block).collect::<FxHashSet<_>>().len()
    }

    pub fn arcs(&self) -> impl Iterator<Item = Move> {
        (0..self.len).flat_map(|from| self.targets(from).map(move |(column, to)| Move { from, column, to }))
    }

    /// Every block by its distance from `origin`, with those out of reach last.
    pub fn nearest_first(&self, origin: usize) -> Vec<usize> {
        let (mut order, mut seen, mut at) = (vec![origin], vec![false; self.len], 0);
        seen[origin] = true;
        while let Some(&from) = order.get(at) {
            order.extend(self.targets(from).map(|arc| arc.1).filter(|&to| !std::mem::replace(&mut seen[to], true)));
            at += 1;
        }
        order.extend((0..self.len).filter(|&block| !seen[block]));
        order
    }

    /// Joins two blocks, and then those that they lead to. `None` if a column stays inside from one and leaves from the
    /// other, if `kept` would be joined with one that is `barred`, or if the budget runs out.
    pub fn joined(&self, pair: (usize, usize), kept: usize, barred: &[bool], budget: &Budget) -> Option<Blocks> {
        budget.spend(Task::Minimize, 20 + self.len + self.steps.len() / 4).ok()?;
        let (mut joins, mut steps, mut barred) = (UnionFind::new(self.len), self.steps.clone(), barred.to_vec());
        let mut pending = vec![pair];
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (joins.find_mut(a), joins.find_mut(b));
            if !joins.union(a, b) {
                continue;
            }
            let root = joins.find(a);
            barred[root] = barred[a] || barred[b];
            if barred[joins.find(kept)] {
                return None;
            }
            budget.spend(Task::Minimize, 4 + 2 * self.width).ok()?;
            for column in 0..self.width {
                steps[root * self.width + column] = match [a, b].map(|block| steps[block * self.width + column]) {
                    [Destination::Free, step] | [step, Destination::Free] => step,
                    [Destination::Outside, Destination::Outside] => Destination::Outside,
                    [Destination::Inside(a), Destination::Inside(b)] => {
                        pending.push((a, b));
                        Destination::Inside(a)
                    }
                    _ => return None,
                };
            }
        }
        Some(self.renumbered(&joins.into_labeling(), &steps))
    }

    /// One block for each root, whose row in `steps` stands for all that it has absorbed.
    fn renumbered(&self, root_of: &[usize], steps: &[Destination]) -> Blocks {
        let (mut numbers, mut roots) = (vec![None; self.len], Vec::new());
        let number = |&root: &usize| {
            *numbers[root].get_or_insert_with(|| {
                roots.push(root);
                roots.len() - 1
            })
        };
        let new: Vec<usize> = root_of.iter().map(number).collect();
        let rows = roots.iter().flat_map(|root| &steps[root * self.width..][..self.width]);
        let steps = rows
            .map(|&step| if let Destination::Inside(to) = step { Destination::Inside(new[to]) } else { step })
            .collect();
        let block_of = self.block_of.iter().map(|&block| new[block]).collect();
        Blocks { block_of, width: self.width, steps, len: roots.len() }
    }

    /// The work of one pass over the members and the steps.
    pub fn work(&self) -> usize {
        2 * (self.block_of.len() + self.steps.len())
    }
}
