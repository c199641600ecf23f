//! Simulated annealing on an NFA and its order of elimination together.
//!
//! A step moves a state in the order, or adds a few sound states and wires and then drops old ones that they have made
//! needless. [`super::universal`] finds a good NFA in far less work, but draws from a fixed list of states, which in a
//! machine of a dozen states or more lacks most of the useful ones.

mod labels;
mod wiring;

use self::labels::{Labeller, Labels};
use self::wiring::{MAX_STATES, SINK, SOURCE, Wire, Wiring};
use super::coverage::Coverage;
use super::network::Network;
use super::search::{Search, bits};
use super::sketch::Sketch;
use super::table::Table;
use super::words::Words;
use crate::limits::Budget;
use crate::regex::{Laws, Pool};

/// The walk is cut into this many stages, which cool from the second on. The best of each is kept, since the size under
/// one order is only a guide to what free pivots make of an automaton.
const STAGES: u64 = 8;
const HOTTEST_PERCENT: u64 = 7;
/// The sizes are worked out in a pool of their own, which is emptied after this much work.
const POOL_WORK: u64 = 2_000_000;

/// Automata for the table's language that give short expressions, the most promising first.
pub fn rewire(search: &mut Search<'_>, table: &Table, start: &Sketch, deadline: u64) -> Vec<Network> {
    let Some(start) = Wiring::of(start, table) else { return Vec::new() };
    match table.len {
        ..=64 => anneal::<1>(search, table, start, deadline),
        65..=256 => anneal::<4>(search, table, start, deadline),
        _ => anneal::<{ Table::MAX_STATES / 64 }>(search, table, start, deadline),
    }
}

fn anneal<const WORDS: usize>(
    search: &mut Search<'_>,
    table: &Table,
    mut current: Wiring,
    deadline: u64,
) -> Vec<Network> {
    let pool = Pool::with_metric(Laws::All, search.pool.metric().clone());
    let mut walk = Walk::<WORDS> {
        search,
        table,
        labeller: Labeller::new(table),
        coverage: Coverage::new(table, deadline),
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
            if burden(next_size, &next) * 1000 <= burden(size, &current) * u128::from(1000 + tolerance) {
                (current, size) = (next, next_size);
                if size < best.0 {
                    best = (size, current.clone());
                }
            }
        }
        kept.push(best);
    }
    kept.sort_by_key(|best| best.0);
    kept.iter().filter_map(|(_, wiring)| network(wiring, table, &mut search.pool)).collect()
}

/// Each wire counts as half a percent, or the walk would fill up with those that cost no symbol.
fn burden(size: u64, wiring: &Wiring) -> u128 {
    u128::from(size) * (200 + wiring.wires().len() as u128)
}

fn network(wiring: &Wiring, table: &Table, pool: &mut Pool) -> Option<Network> {
    let automaton = wiring.automaton(table, pool);
    Network::new(pool, &automaton)
}

struct Walk<'a, 'b, const WORDS: usize> {
    search: &'a mut Search<'b>,
    table: &'a Table,
    labeller: Labeller<'a, WORDS>,
    coverage: Coverage<'a>,
    pool: Pool,
    pool_work: u64,
}

impl<const WORDS: usize> Walk<'_, '_, WORDS> {
    /// How much growth to put up with, in thousandths: about exponential, with a mean of `percent`.
    fn tolerance(&mut self, percent: u64) -> u64 {
        percent * (7 * u64::from(self.search.dice.u32(..).leading_zeros()) + self.search.below(7) as u64)
    }

    fn size(&mut self, wiring: &Wiring) -> u64 {
        if self.pool_work > POOL_WORK {
            (self.pool, self.pool_work) = (Pool::with_metric(Laws::All, self.pool.metric().clone()), 0);
        }
        let budget = Budget::new(POOL_WORK, self.search.cancel);
        let order: Vec<u8> = (0..wiring.order.len() as u8 + 2).collect();
        let network = network(wiring, self.table, &mut self.pool);
        let found = network.and_then(|network| network.eliminate(&mut self.pool, &order, &budget).ok());
        let work = 100 + 60 * order.len() + budget.spent() as usize;
        self.search.spend(work);
        self.pool_work += work as u64;
        found.map_or(u64::MAX, |re| self.pool.cost(re))
    }

    fn neighbour(&mut self, current: &Wiring) -> Option<Wiring> {
        let mut next = current.clone();
        self.search.spend(20 + 8 * next.silent);
        if self.search.below(100) < 40 && !next.order.is_empty() {
            let state = next.order.remove(self.search.below(next.order.len()));
            next.order.insert(self.search.below(next.order.len() + 1), state);
            return Some(next);
        }
        let old_wires = current.wires();
        let mut labels = self.labeller.label(&old_wires, self.search.below(4) != 0);
        self.search.spend((12 + 6 * self.labeller.extra_work()) * old_wires.len());
        self.add_states(&mut next, &mut labels);
        let new_states = next.alive & !current.alive;
        let new_wires = self.add_wires(&mut next, &labels, new_states)?;
        self.prune(&mut next, old_wires, new_states, new_wires)?;
        next.trim();
        for state in bits(new_states & next.alive) {
            // Most new states only join paths, and are best taken out at once.
            let place = if self.search.dice.bool() { 0 } else { self.search.below(next.order.len() + 1) };
            next.order.insert(place, state as u8);
        }
        Some(next)
    }

    fn add_states(&mut self, wiring: &mut Wiring, labels: &mut Labels<WORDS>) {
        let mut known: Vec<_> = bits(wiring.alive).map(|state| labels[state]).collect();
        let mut newest = None;
        for _ in 0..self.search.below(4) {
            let [base, other] = [(); 2].map(|()| known[self.search.below(known.len())]);
            let label =
                self.labeller.related(newest.filter(|_| self.search.dice.bool()).unwrap_or(base), other, self.search);
            let state = wiring.alive.trailing_ones() as usize;
            if label != Words::NONE && state < MAX_STATES && !known[SINK + 1..].contains(&label) {
                (labels[state], newest) = (label, Some(label));
                wiring.alive |= 1 << state;
                known.push(label);
            }
        }
    }

    /// Adds every sound wire at a new state and some of the others, and lists them if there are any.
    fn add_wires(&mut self, wiring: &mut Wiring, labels: &Labels<WORDS>, new_states: u64) -> Option<Vec<Wire>> {
        let percent = if new_states == 0 { 50 } else { self.search.below(40) };
        let mut added = Vec::new();
        for to in bits(wiring.alive & !(1 << SOURCE)) {
            for column in 0..=wiring.silent {
                let allowed = self.labeller.before(labels[to], column);
                self.search.spend(2 + wiring.order.len() / 3 + self.labeller.extra_work());
                for from in bits(wiring.alive & !(1 << SINK)).filter(|&from| labels[from].is_subset(allowed)) {
                    let wire = Wire { from, column, to };
                    let is_wanted = new_states & (1 << from | 1 << to) != 0 || self.search.below(100) < percent;
                    if is_wanted && !wiring.has(wire) && (column != wiring.silent || from != to) {
                        wiring.toggle(wire);
                        added.push(wire);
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
        wiring: &mut Wiring,
        mut old_wires: Vec<Wire>,
        new_states: u64,
        mut new_wires: Vec<Wire>,
    ) -> Option<()> {
        let mut old_states = if self.search.dice.bool() { wiring.order.clone() } else { Vec::new() };
        self.search.shuffle(&mut old_states);
        self.search.shuffle(&mut old_wires);
        self.search.shuffle(&mut new_wires);
        if self.search.dice.bool() {
            new_wires.sort_by_key(|wire| wire.column == wiring.silent || wire.from == wire.to);
        }
        let most = [1, 2, 4, usize::MAX][self.search.below(4)];
        let mut old_wires = old_wires.into_iter();
        let states = old_states.into_iter().filter(|&state| self.drop_state(wiring, state.into())).take(most).count();
        let wires = old_wires.by_ref().filter(|&wire| self.drop_wire(wiring, wire)).take(most - states).count();
        if states + wires == 0 {
            return None;
        }
        for state in bits(new_states) {
            self.drop_state(wiring, state);
        }
        for wire in new_wires.into_iter().chain(old_wires) {
            self.drop_wire(wiring, wire);
        }
        Some(())
    }

    fn drop_state(&mut self, wiring: &mut Wiring, state: usize) -> bool {
        self.try_toggle(wiring, |wiring| wiring.alive ^= 1 << state)
    }

    fn drop_wire(&mut self, wiring: &mut Wiring, wire: Wire) -> bool {
        wiring.has(wire) && self.try_toggle(wiring, |wiring| wiring.toggle(wire))
    }

    /// Keeps a change unless it loses a word.
    fn try_toggle(&mut self, wiring: &mut Wiring, toggle: impl Fn(&mut Wiring)) -> bool {
        toggle(wiring);
        let is_complete = self.coverage.is_complete(wiring, self.search);
        if !is_complete {
            toggle(wiring);
        }
        is_complete
    }
}
