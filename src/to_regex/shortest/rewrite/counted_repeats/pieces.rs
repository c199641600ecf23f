//! The stretches of a pattern that may be the body of a counted repeat, or stand before or after it.

use rustc_hash::FxHashSet;

use crate::regex::print::Run;
use crate::regex::{Parts, Pool, Re};
use crate::to_regex::shortest::context::Search;

/// The most factors in a body, or on either side of it.
const MAX_FACTORS: usize = 20;
/// A long repeat may be cut only this many rounds from either end.
const LOOSE_ROUNDS: u64 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece {
    pub size: u64,
    pub re: Re,
}

/// Each list has its shortest first.
pub struct Pieces {
    pub heads: Vec<Piece>,
    pub bodies: Vec<Piece>,
    pub tails: Vec<Piece>,
}

/// Where the rounds that a repeat must take are written: `xx?` or `x?x`. A cut through it may need either.
#[derive(Clone, Copy, PartialEq)]
enum Needed {
    First,
    Last,
}

impl Pieces {
    pub fn of(search: &mut Search<'_>, root: Re) -> Pieces {
        let (mut heads, mut bodies, mut tails) = (Vec::new(), Vec::new(), Vec::new());
        let outermost = Parts::from_slice(search.pool.alternatives(&root));
        let (mut pending, mut seen) = (vec![root], FxHashSet::default());
        while let Some(re) = pending.pop() {
            for needed in [Needed::First, Needed::Last] {
                let row = unrolled(search, re, needed);
                let pool = &mut search.pool;
                if re == root || outermost.contains(&re) {
                    for len in 0..=row.len().min(MAX_FACTORS) {
                        heads.push(pool.literal_concat(&row[..len]));
                        tails.push(pool.literal_concat(&row[row.len() - len..]));
                    }
                }
                add_stretches(pool, &row, re != root, &mut bodies);
            }
            let runs = search.runs(re);
            let inner = if runs.is_empty() {
                search.pool.children(re).to_vec()
            } else {
                runs.iter().map(|run| run.base).collect()
            };
            pending.extend(inner.into_iter().filter(|&part| seen.insert(part)));
        }
        let [heads, bodies, tails] = [heads, bodies, tails].map(|found| measured(search, found));
        Pieces { heads, bodies, tails }
    }
}

/// `x(yx)*y` hides the body `xy`, so a stretch may go round the end of an inner row. And `(x+y?){2}` tends to come out as
/// `x+yx+y?|xx+y?`, so a whole turn is also tried with each factor optional.
fn add_stretches(pool: &mut Pool, row: &[Re], is_inner: bool, bodies: &mut Vec<Re>) {
    let ring = row.repeat(1 + usize::from(is_inner));
    for len in 2..=row.len().min(MAX_FACTORS) {
        for stretch in ring.windows(len).take(row.len()) {
            bodies.push(pool.literal_concat(stretch));
            if !is_inner || len < row.len() {
                continue;
            }
            for at in 0..len {
                if !pool.is_nullable(stretch[at]) {
                    let mut looser = Parts::from_slice(stretch);
                    looser[at] = pool.literal_repeat(stretch[at], 0, Some(1));
                    bodies.push(pool.literal_concat(&looser));
                }
            }
        }
    }
}

fn measured(search: &mut Search<'_>, mut found: Vec<Re>) -> Vec<Piece> {
    found.sort_unstable();
    found.dedup();
    let piece = |re| Piece { size: if re == Re::EPSILON { 0 } else { search.size(re) }, re };
    let mut pieces = Vec::from_iter(found.into_iter().map(piece));
    pieces.sort_unstable();
    pieces
}

/// The factors of `re` with its repeats written out, so that equal patterns give equal rows however they were built.
fn unrolled(search: &mut Search<'_>, re: Re, needed: Needed) -> Vec<Re> {
    let runs = search.runs(re);
    if runs.is_empty() {
        return search.pool.factors(&re).to_vec();
    }
    let mut row = Vec::new();
    for Run { base, min, max } in runs {
        let round = if min == 0 { Vec::new() } else { unrolled(search, base, needed) };
        let pool = &mut search.pool;
        let rounds = spread(&round, min, |count| pool.literal_repeat(base, count, Some(count)));
        let extra = pool.literal_repeat(base, 0, max.map(|_| 1));
        let extras =
            spread(&[extra], max.map_or(1, |max| max - min), |count| pool.literal_repeat(base, 0, Some(count)));
        row.extend(if needed == Needed::First { [rounds, extras] } else { [extras, rounds] }.concat());
    }
    row
}

/// `count` rounds, with those in the middle as one `lump` if there are many.
fn spread(round: &[Re], count: u64, lump: impl FnOnce(u64) -> Re) -> Vec<Re> {
    if count <= 2 * LOOSE_ROUNDS + 1 {
        return round.repeat(count as usize);
    }
    let loose = round.repeat(LOOSE_ROUNDS as usize);
    [&loose[..], &[lump(count - 2 * LOOSE_ROUNDS)], &loose].concat()
}
