//! Simulated annealing on an NFA and its order of elimination together.
//!
//! A step moves a state in the order, or adds a few sound states and moves and then drops old ones that they have made
//! needless. The universal automaton finds a good NFA in far less work, but draws from a fixed list of states, which in a
//! machine of a dozen states or more lacks most of the useful ones.

mod editable;
mod labels;

use self::editable::{EditableNfa, MAX_STATES, SINK, SOURCE};
use self::labels::{Labeller, Labels};
use crate::limits::Budget;
use crate::regex::{Laws, Pool};
use crate::to_regex::shortest::check::Inclusion;
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{BitSet, DenseDfa, MatrixGnfa, Move, OrderedNfa, bits};

/// The walk is cut into this many stages, which cool from the second on. The best of each is kept, since the size under
/// one order is only a guide to what free pivots make of an automaton.
const STAGES: u64 = 8;
const HOTTEST_PERCENT: u64 = 7;
/// The sizes are worked out in a pool of their own, which is emptied after this much work.
const POOL_WORK: u64 = 2_000_000;

/// Automata for the DFA's language that give short expressions, the most promising first.
pub fn anneal_nfa(search: &mut Search<'_>, dfa: &DenseDfa, start: &OrderedNfa, deadline: u64) -> Vec<MatrixGnfa> {
    let Some(start) = EditableNfa::of(start, dfa) else { return Vec::new() };
    match dfa.len {
        ..=64 => anneal::<1>(search, dfa, start, deadline),
        65..=256 => anneal::<4>(search, dfa, start, deadline),
        _ => anneal::<{ DenseDfa::MAX_STATES / 64 }>(search, dfa, start, deadline),
    }
}

fn anneal<const WORDS: usize>(
    search: &mut Search<'_>,
    dfa: &DenseDfa,
    mut current: EditableNfa,
    deadline: u64,
) -> Vec<MatrixGnfa> {
    let pool = Pool::with_metric(Laws::All, search.pool.metric().clone());
    let mut walk = Walk::<WORDS> {
        search,
        dfa,
        labeller: Labeller::new(dfa),
        inclusion: Inclusion::new(dfa, deadline),
        pool,
        pool_work: 0,
    };
    let mut size = walk.size(&current);
    let mut kept = Vec::new();
    for stages_left in (1..=STAGES).rev() {
        let stage_end = walk.search.share(deadline, 100 / stages_left);
        let mut best = (u64::MAX, current.clone());
        while walk.search.is_before(stage_end) {
            let Some(next) = walk.neighbour(&current).filter(|next| *next != current) else { continue };
            let next_size = walk.size(&next);
            let tolerance = walk.tolerance(stages_left.min(HOTTEST_PERCENT));
            if energy(next_size, &next) * 1000 <= energy(size, &current) * u128::from(1000 + tolerance) {
                (current, size) = (next, next_size);
                if size < best.0 {
                    best = (size, current.clone());
                }
            }
        }
        kept.push(best);
    }
    kept.sort_by_key(|best| best.0);
    kept.iter().filter_map(|(_, nfa)| gnfa(nfa, dfa, &mut search.pool)).collect()
}

/// Each move counts as half a percent, or the walk would fill up with those that cost no symbol.
fn energy(size: u64, nfa: &EditableNfa) -> u128 {
    u128::from(size) * (200 + nfa.arcs().len() as u128)
}

fn gnfa(nfa: &EditableNfa, dfa: &DenseDfa, pool: &mut Pool) -> Option<MatrixGnfa> {
    let automaton = nfa.automaton(dfa, pool);
    MatrixGnfa::new(pool, &automaton)
}

struct Walk<'a, 'b, const WORDS: usize> {
    search: &'a mut Search<'b>,
    dfa: &'a DenseDfa,
    labeller: Labeller<'a, WORDS>,
    inclusion: Inclusion<'a>,
    pool: Pool,
    pool_work: u64,
}

impl<const WORDS: usize> Walk<'_, '_, WORDS> {
    /// How much growth to put up with, in thousandths: about exponential, with a mean of `percent`.
    fn tolerance(&mut self, percent: u64) -> u64 {
        percent * (7 * u64::from(self.search.rng.u32(..).leading_zeros()) + self.search.below(7) as u64)
    }

    fn size(&mut self, nfa: &EditableNfa) -> u64 {
        if self.pool_work > POOL_WORK {
            (self.pool, self.pool_work) = (Pool::with_metric(Laws::All, self.pool.metric().clone()), 0);
        }
        let budget = Budget::new(POOL_WORK, self.search.cancel);
        let order: Vec<u8> = (0..nfa.order.len() as u8 + 2).collect();
        let gnfa = gnfa(nfa, self.dfa, &mut self.pool);
        let found = gnfa.and_then(|gnfa| gnfa.eliminate(&mut self.pool, &order, &budget).ok());
        let work = 100 + 60 * order.len() + budget.spent() as usize;
        self.search.spend(work);
        self.pool_work += work as u64;
        found.map_or(u64::MAX, |re| self.pool.cost(re))
    }

    fn neighbour(&mut self, current: &EditableNfa) -> Option<EditableNfa> {
        let mut next = current.clone();
        self.search.spend(20 + 8 * next.silent);
        if self.search.below(100) < 40 && !next.order.is_empty() {
            let state = next.order.remove(self.search.below(next.order.len()));
            next.order.insert(self.search.below(next.order.len() + 1), state);
            return Some(next);
        }
        let old_arcs = current.arcs();
        let mut labels = self.labeller.label(&old_arcs, self.search.below(4) != 0);
        self.search.spend((12 + 6 * self.labeller.extra_work()) * old_arcs.len());
        self.add_states(&mut next, &mut labels);
        let new_states = next.alive & !current.alive;
        let new_arcs = self.add_arcs(&mut next, &labels, new_states)?;
        self.prune(&mut next, old_arcs, new_states, new_arcs)?;
        next.trim();
        for state in bits(new_states & next.alive) {
            // Most new states only join paths, and are best taken out at once.
            let place = if self.search.rng.bool() { 0 } else { self.search.below(next.order.len() + 1) };
            next.order.insert(place, state as u8);
        }
        Some(next)
    }

    fn add_states(&mut self, nfa: &mut EditableNfa, labels: &mut Labels<WORDS>) {
        let mut known: Vec<_> = bits(nfa.alive).map(|state| labels[state]).collect();
        let mut newest = None;
        for _ in 0..self.search.below(4) {
            let [base, other] = [(); 2].map(|()| known[self.search.below(known.len())]);
            let base = match newest {
                Some(newest) if self.search.rng.bool() => newest,
                _ => base,
            };
            let label = self.labeller.related(base, other, self.search);
            let state = nfa.alive.trailing_ones() as usize;
            if label != BitSet::NONE && state < MAX_STATES && !known[SINK + 1..].contains(&label) {
                (labels[state], newest) = (label, Some(label));
                nfa.alive |= 1 << state;
                known.push(label);
            }
        }
    }

    /// Adds every sound move at a new state and some of the others, and lists them if there are any.
    fn add_arcs(&mut self, nfa: &mut EditableNfa, labels: &Labels<WORDS>, new_states: u64) -> Option<Vec<Move>> {
        let percent = if new_states == 0 { 50 } else { self.search.below(40) };
        let mut added = Vec::new();
        for to in bits(nfa.alive & !(1 << SOURCE)) {
            for column in 0..=nfa.silent {
                let allowed = self.labeller.before(labels[to], column);
                self.search.spend(2 + nfa.order.len() / 3 + self.labeller.extra_work());
                for from in bits(nfa.alive & !(1 << SINK)).filter(|&from| labels[from].is_subset(allowed)) {
                    let arc = Move { from, column, to };
                    let is_wanted = new_states & (1 << from | 1 << to) != 0 || self.search.below(100) < percent;
                    if is_wanted && !nfa.has(arc) && (column != nfa.silent || from != to) {
                        nfa.toggle(arc);
                        added.push(arc);
                    }
                }
            }
        }
        (!added.is_empty()).then_some(added)
    }

    /// Drops a few old parts first, so that the new ones have to stand in for them, and then all that is needless.
    /// Gives `None` if nothing old can go.
    fn prune(
        &mut self,
        nfa: &mut EditableNfa,
        mut old_arcs: Vec<Move>,
        new_states: u64,
        mut new_arcs: Vec<Move>,
    ) -> Option<()> {
        let mut old_states = if self.search.rng.bool() { nfa.order.clone() } else { Vec::new() };
        self.search.shuffle(&mut old_states);
        self.search.shuffle(&mut old_arcs);
        self.search.shuffle(&mut new_arcs);
        if self.search.rng.bool() {
            new_arcs.sort_by_key(|arc| arc.column == nfa.silent || arc.from == arc.to);
        }
        let most = [1, 2, 4, usize::MAX][self.search.below(4)];
        let mut old_arcs = old_arcs.into_iter();
        let states = old_states.into_iter().filter(|&state| self.drop_state(nfa, state.into())).take(most).count();
        let arcs = old_arcs.by_ref().filter(|&arc| self.drop_arc(nfa, arc)).take(most - states).count();
        if states + arcs == 0 {
            return None;
        }
        for state in bits(new_states) {
            self.drop_state(nfa, state);
        }
        for arc in new_arcs.into_iter().chain(old_arcs) {
            self.drop_arc(nfa, arc);
        }
        Some(())
    }

    fn drop_state(&mut self, nfa: &mut EditableNfa, state: usize) -> bool {
        self.try_toggle(nfa, |nfa| nfa.alive ^= 1 << state)
    }

    fn drop_arc(&mut self, nfa: &mut EditableNfa, arc: Move) -> bool {
        nfa.has(arc) && self.try_toggle(nfa, |nfa| nfa.toggle(arc))
    }

    /// Keeps a change unless it loses a word.
    fn try_toggle(&mut self, nfa: &mut EditableNfa, toggle: impl Fn(&mut EditableNfa)) -> bool {
        toggle(nfa);
        let is_complete = self.inclusion.is_complete(nfa, self.search);
        if !is_complete {
            toggle(nfa);
        }
        is_complete
    }
}
