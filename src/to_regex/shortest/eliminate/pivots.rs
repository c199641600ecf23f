//! Kleene's recurrence with a free choice of pivot in every subproblem.
//!
//! An order of elimination is the special case in which all subproblems agree, so this can only do better. Each pivot
//! is priced by eliminating greedily from its four parts on sizes alone, and only the promising ones are built.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::estimate::Estimator;
use crate::regex::{Pool, Re};
use crate::to_regex::shortest::context::{PIVOTS_OVERTIME, Search};
use crate::to_regex::shortest::model::{MatrixGnfa, Paths, bits};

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
    pub gnfa: MatrixGnfa,
    estimator: Estimator,
    estimates: FxHashMap<Paths, Estimate>,
    solved: FxHashMap<Paths, (Re, Breadth)>,
    /// When the solving that is under way gives up.
    cutoff: u64,
}

impl Pivots {
    pub fn new(gnfa: MatrixGnfa, pool: &Pool) -> Pivots {
        Pivots {
            estimator: Estimator::new(&gnfa, pool),
            gnfa,
            estimates: FxHashMap::default(),
            solved: FxHashMap::default(),
            cutoff: 0,
        }
    }

    /// An expression for the whole automaton. Past the deadline it finishes from what is known, or greedily.
    /// `None` if that takes more than the overtime.
    pub fn solve(&mut self, search: &mut Search<'_>, breadth: Breadth, deadline: u64) -> Option<Re> {
        self.cutoff = search.now().max(deadline) + PIVOTS_OVERTIME;
        self.solve_paths(search, self.gnfa.whole(), breadth, deadline)
    }

    /// Each level of recursion takes a state out of `via`, so it is at most 62 deep.
    fn solve_paths(&mut self, search: &mut Search<'_>, paths: Paths, breadth: Breadth, deadline: u64) -> Option<Re> {
        if paths.via == 0 {
            return Some(self.gnfa.label(paths.from.into(), paths.to.into()));
        }
        let known = self.solved.get(&paths).copied();
        let has_time = breadth != Breadth::Greedy && search.is_before(deadline);
        if let Some((answer, _)) = known.filter(|known| known.1 == breadth || !has_time) {
            return Some(answer);
        }
        if !search.is_before(self.cutoff) {
            return None;
        }
        let mut best = known.map(|known| known.0);
        for pivot in self.pivots(search, paths, if has_time { breadth } else { Breadth::Greedy }) {
            search.spend(20 + 2 * paths.via.count_ones() as usize);
            let parts = self.gnfa.split(paths, pivot);
            let [old, way_in, round, way_out] = parts.map(|part| self.solve_paths(search, part, breadth, deadline));
            let pool = &mut search.pool;
            let round = pool.star(round?);
            let detour = pool.concat(&[way_in?, round, way_out?]);
            let answer = pool.union(old?, detour);
            let score = |re| (pool.factor_cost(re), pool.punctuation(re));
            best = best.filter(|&best| score(best) <= score(answer)).or(Some(answer));
            if !search.is_before(deadline) {
                break;
            }
        }
        let best = best?;
        self.solved.insert(paths, (best, breadth));
        Some(best)
    }

    fn pivots(&mut self, search: &mut Search<'_>, paths: Paths, breadth: Breadth) -> SmallVec<[usize; 8]> {
        let Breadth::Within { slack, most } = breadth else {
            return SmallVec::from_slice(&[self.estimate(search, paths).last_removed.into()]);
        };
        let mut priced: SmallVec<[(f32, usize); 24]> = SmallVec::new();
        for pivot in bits(paths.via) {
            search.spend(20 + 2 * paths.via.count_ones() as usize);
            let sizes = self.gnfa.split(paths, pivot).map(|part| self.estimate(search, part).size);
            priced.push((sizes.iter().sum(), pivot));
        }
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        // The laws save a few symbols that no estimate sees, which matters most where sizes are small.
        let bound = priced[0].0 * slack + (slack - 1.0) * 10.0;
        priced.iter().take(most).take_while(|entry| entry.0 <= bound).map(|entry| entry.1).collect()
    }

    fn estimate(&mut self, search: &mut Search<'_>, paths: Paths) -> Estimate {
        if paths.via == 0 {
            return Estimate { size: self.estimator.direct(&self.gnfa, paths), last_removed: 0 };
        }
        if let Some(&known) = self.estimates.get(&paths) {
            return known;
        }
        let plan = self.estimator.plan(&self.gnfa, paths);
        let estimate = Estimate { size: plan.size, last_removed: plan.order().last().copied().unwrap_or(0) };
        search.spend(plan.work);
        self.estimates.insert(paths, estimate);
        estimate
    }
}
