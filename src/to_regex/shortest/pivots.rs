//! Kleene's recurrence with a free choice of pivot in every subproblem.
//!
//! An order of elimination is the special case in which all subproblems agree, so this can only do better. Each pivot
//! is priced by eliminating greedily from its four parts on sizes alone, and only the promising ones are built.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::network::{Network, Paths};
use super::search::{Search, bits};
use crate::regex::{Pool, Re};

/// How many pivots to follow in each subproblem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breadth {
    /// The state that greedy elimination would remove last.
    Greedy,
    /// Up to `most` of those whose estimate is within `slack` times the best.
    Within { slack: f32, most: usize },
}

impl Breadth {
    pub fn widening() -> impl Iterator<Item = Breadth> {
        let steps = [(1.0, 1), (1.02, 2), (1.05, 2), (1.1, 3), (1.2, 3), (1.3, 5), (1.6, 8), (2.5, 16)];
        steps.into_iter().map(|(slack, most)| Breadth::Within { slack, most })
    }
}

#[derive(Clone, Copy)]
struct Estimate {
    size: f32,
    last_removed: u8,
}

pub struct Pivots {
    pub network: Network,
    sizes: Vec<f32>,
    /// What a union or a star adds to the size.
    operator_size: f32,
    scratch: Vec<f32>,
    estimates: FxHashMap<Paths, Estimate>,
    solved: FxHashMap<Paths, (Re, Breadth)>,
}

impl Pivots {
    pub fn new(network: Network, pool: &Pool) -> Pivots {
        // ε costs a little, so that among equals the one with fewer wins.
        let size = |&label: &Re| if label == Re::EPSILON { 0.05 } else { pool.factor_cost(label) as f32 };
        let sizes: Vec<f32> = network.labels().iter().map(size).collect();
        let operator_size = if pool.metric().counts_characters() { pool.metric().group as f32 + 0.5 } else { 0.0 };
        Pivots {
            network,
            scratch: sizes.clone(),
            sizes,
            operator_size,
            estimates: FxHashMap::default(),
            solved: FxHashMap::default(),
        }
    }

    /// An expression for the whole automaton. Past the deadline it finishes from what is known, or greedily.
    pub fn solve(&mut self, search: &mut Search<'_>, breadth: Breadth, deadline: u64) -> Re {
        self.solve_paths(search, self.network.whole(), breadth, deadline)
    }

    /// Each level of recursion takes a state out of `via`, so it is at most 62 deep.
    fn solve_paths(&mut self, search: &mut Search<'_>, paths: Paths, breadth: Breadth, deadline: u64) -> Re {
        if paths.via == 0 {
            return self.network.label(paths.from.into(), paths.to.into());
        }
        let known = self.solved.get(&paths).copied();
        let has_time = breadth != Breadth::Greedy && search.is_before(deadline);
        if let Some((answer, _)) = known.filter(|known| known.1 == breadth || !has_time) {
            return answer;
        }
        let mut best = known.map(|known| known.0);
        for pivot in self.pivots(search, paths, if has_time { breadth } else { Breadth::Greedy }) {
            search.spend(20 + 2 * paths.via.count_ones() as usize);
            let parts = self.network.split(paths, pivot);
            let [old, way_in, round, way_out] = parts.map(|part| self.solve_paths(search, part, breadth, deadline));
            let pool = &mut search.pool;
            let round = pool.star(round);
            let detour = pool.concat(&[way_in, round, way_out]);
            let answer = pool.union(old, detour);
            let score = |re| (pool.factor_cost(re), pool.clutter(re));
            best = best.filter(|&best| score(best) <= score(answer)).or(Some(answer));
            if !search.is_before(deadline) {
                break;
            }
        }
        let best = best.unwrap_or(Re::EMPTY);
        self.solved.insert(paths, (best, breadth));
        best
    }

    fn pivots(&mut self, search: &mut Search<'_>, paths: Paths, breadth: Breadth) -> SmallVec<[usize; 8]> {
        let Breadth::Within { slack, most } = breadth else {
            return SmallVec::from_slice(&[self.estimate(search, paths).last_removed.into()]);
        };
        let mut priced: SmallVec<[(f32, usize); 24]> = SmallVec::new();
        for pivot in bits(paths.via) {
            search.spend(20 + 2 * paths.via.count_ones() as usize);
            let sizes = self.network.split(paths, pivot).map(|part| self.estimate(search, part).size);
            priced.push((sizes.iter().sum(), pivot));
        }
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        // The laws save a few symbols that no estimate sees, which matters most where sizes are small.
        let bound = priced[0].0 * slack + (slack - 1.0) * 10.0;
        priced.iter().take(most).take_while(|entry| entry.0 <= bound).map(|entry| entry.1).collect()
    }

    fn estimate(&mut self, search: &mut Search<'_>, paths: Paths) -> Estimate {
        if paths.via == 0 {
            return Estimate {
                size: self.sizes[usize::from(paths.from) * self.network.len + usize::from(paths.to)],
                last_removed: 0,
            };
        }
        if let Some(&known) = self.estimates.get(&paths) {
            return known;
        }
        let (estimate, work) = self.eliminate_sizes(paths);
        search.spend(work);
        self.estimates.insert(paths, estimate);
        estimate
    }

    /// Greedy elimination on the sizes of the labels alone. Also gives the work done.
    fn eliminate_sizes(&mut self, paths: Paths) -> (Estimate, usize) {
        // The last two places serve as copies of the two ends, which may be one state.
        let len = self.network.len;
        let (source, sink) = (len - 2, len - 1);
        let (sizes, extra) = (&mut self.scratch, self.operator_size);
        let (mut leaving, mut entering, mut loops) = ([0u64; 64], [0u64; 64], [0f32; 64]);
        let mut work = 40;
        for row in bits(paths.via | 1 << source) {
            let from = if row == source { paths.from.into() } else { row };
            let ends_here = self.network.successors[from] >> paths.to & 1;
            for column in bits(self.network.successors[from] & paths.via | ends_here << sink) {
                let size = self.sizes[from * len + if column == sink { paths.to.into() } else { column }];
                if row == column {
                    loops[row] = size + extra;
                } else {
                    sizes[row * len + column] = size;
                    leaving[row] |= 1 << column;
                    entering[column] |= 1 << row;
                }
                work += 1;
            }
        }

        let (mut weights, mut stale, mut remaining) = ([0f32; 64], paths.via, paths.via);
        let mut last_removed = 0;
        while remaining != 0 {
            for state in bits(stale & remaining) {
                let (ins, outs) = (entering[state].count_ones() as f32, leaving[state].count_ones() as f32);
                let size_in: f32 = bits(entering[state]).map(|from| sizes[from * len + state]).sum();
                let size_out: f32 = bits(leaving[state]).map(|to| sizes[state * len + to]).sum();
                weights[state] = size_in * (outs - 1.0) + size_out * (ins - 1.0) + loops[state] * (ins * outs - 1.0);
                work += 2 + (ins + outs) as usize / 2;
            }
            let lighter = |best: usize, state: usize| if weights[state] < weights[best] { state } else { best };
            let state = bits(remaining).fold(remaining.trailing_zeros() as usize, lighter);
            work += 4 + remaining.count_ones() as usize / 2;
            for from in bits(entering[state]) {
                let way_in = sizes[from * len + state] + loops[state];
                for to in bits(leaving[state]) {
                    let detour = way_in + sizes[state * len + to];
                    if from == to {
                        loops[from] += detour + extra;
                    } else {
                        let old = if leaving[from] >> to & 1 == 1 { sizes[from * len + to] + extra } else { 0.0 };
                        sizes[from * len + to] = old + detour;
                    }
                    work += 1;
                }
                leaving[from] = (leaving[from] | leaving[state]) & !(1 << state | 1 << from);
            }
            for to in bits(leaving[state]) {
                entering[to] = (entering[to] | entering[state]) & !(1 << state | 1 << to);
            }
            (stale, remaining, last_removed) =
                (entering[state] | leaving[state], remaining & !(1 << state), state as u8);
        }
        (Estimate { size: sizes[source * len + sink], last_removed }, work)
    }
}
