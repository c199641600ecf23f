//! Small NFAs for a language, cut out of its universal automaton (Conway; Lombardy and Sakarovitch).
//!
//! A state here is a set X of DFA states, and stands for the words accepted from all of them. A move from X to Y is
//! sound if it takes every member of X into Y, so an automaton of sound moves never accepts too much. Whatever can be
//! dropped from it without losing a word is dropped, in random order.

use rustc_hash::FxHashSet;

use super::Automaton;
use super::coverage::{Coverage, SmallNfa};
use super::search::{Search, bits, mask_of};
use super::table::Table;
use crate::alphabet::SymbolSet;
use crate::automaton::Edge;
use crate::regex::Re;

const MAX_ATOMS: usize = 400;
const MAX_SETS: usize = 400;
const MAX_STATES: usize = 62;
/// From this many moves on, a check for each costs more than a whole search, so they are first tried in bundles.
const MANY_MOVES: u32 = 400;

/// A part of an automaton over sets of DFA states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    Move { from: u64, column: u8, to: u64 },
    Silent { from: u64, to: u64 },
}

/// A pruned automaton, in the form that the next attempt can start from.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    states: Vec<u64>,
    parts: FxHashSet<Part>,
}

pub struct Universal<'a> {
    table: &'a Table,
    /// For each DFA state, itself and the states that accept at least its words. Together they always suffice.
    residuals: Vec<u64>,
    /// The sets that are worth being states.
    sets: Vec<u64>,
    symbol_costs: Vec<u64>,
}

impl<'a> Universal<'a> {
    pub fn new(table: &'a Table, search: &mut Search<'_>) -> Universal<'a> {
        let columns = 0..table.symbols.len();
        // An atom is the set of states that accept one word. Every useful set is an intersection of atoms.
        let mut atoms = vec![table.accepting];
        let mut seen = FxHashSet::from_iter([0, table.accepting]);
        let mut at = 0;
        while let Some(&atom) = atoms.get(at).filter(|_| atoms.len() < MAX_ATOMS) {
            let enters =
                |column| (0..table.len).filter(move |&q| table.next(q, column).is_some_and(|to| atom >> to & 1 == 1));
            atoms.extend(columns.clone().map(|column| mask_of(enters(column))).filter(|&set| seen.insert(set)));
            search.spend(columns.len() * (table.len / 2 + 4));
            at += 1;
        }

        let residuals = residuals(table, search);
        let mut sets = atoms.clone();
        sets.extend(residuals.iter().filter(|&&set| seen.insert(set)));
        let mut at = 0;
        while let Some(&set) = sets.get(at).filter(|_| sets.len() < MAX_SETS) {
            sets.extend(atoms.iter().map(|atom| atom & set).filter(|&set| seen.insert(set)));
            search.spend(2 * atoms.len());
            at += 1;
        }
        let metric = search.pool.metric();
        let symbol_costs = table.symbols.iter().map(|&symbol| metric.of_set(&SymbolSet::single(symbol))).collect();
        Universal { table, residuals, sets, symbol_costs }
    }

    /// The minimal DFA, as a place to start from.
    pub fn residual_shape(&self) -> Shape {
        Shape { states: self.residuals.clone(), parts: FxHashSet::default() }
    }

    /// Adds `extra` random states to a shape and prunes the result, mostly sparing the newcomers. Gives up at `cutoff`.
    pub fn vary(
        &self,
        shape: &Shape,
        extra: usize,
        search: &mut Search<'_>,
        cutoff: u64,
    ) -> Option<(Shape, Automaton)> {
        let mut states = shape.states.clone();
        for _ in 0..extra {
            let old = shape.states[search.below(shape.states.len())];
            let other = self.sets[search.below(self.sets.len())];
            // A new state is useless without the ones its moves lead to.
            let mut set = if search.below(4) == 0 && old & other != 0 { old & other } else { other };
            for _ in 0..=search.below(3) {
                if states.len() < MAX_STATES && !states.contains(&set) {
                    states.push(set);
                }
                set = self.image(set, search.below(self.table.symbols.len())).unwrap_or(set);
            }
        }
        states.sort_unstable_by_key(|&set| (set.count_ones(), set));
        let mut nfa = Candidate::saturated(self, states, search);
        let coverage = &mut Coverage::new(self.table, cutoff);

        let boldness = [0, 40, 100, 300][search.below(4)];
        let mut order: Vec<(usize, usize)> = (0..nfa.states.len())
            .map(|state| {
                (search.below(100) + if shape.states.contains(&nfa.states[state]) { 0 } else { boldness }, state)
            })
            .collect();
        order.sort_unstable();
        let prunes_states = search.below(4) != 0;
        for (_, state) in order.into_iter().filter(|_| prunes_states) {
            nfa.try_without(coverage, search, state, |nfa| &mut nfa.alive);
        }

        if nfa.move_count() >= MANY_MOVES {
            nfa.prune_bundles(coverage, search);
        }
        let uses_silent = search.below(2) == 0;
        if uses_silent {
            nfa.add_silent_moves();
        }
        nfa.prune_moves(shape, coverage, search);
        nfa.prune_ends(coverage, search);
        search.is_before(cutoff).then(|| nfa.finish(search))
    }

    /// Where a symbol takes a set, unless it kills one of the members.
    fn image(&self, set: u64, column: usize) -> Option<u64> {
        bits(set).try_fold(0, |image, state| Some(image | self.residuals[self.table.next(state, column)?]))
    }
}

/// For each state, the states that accept every word it accepts: the greatest simulation.
fn residuals(table: &Table, search: &mut Search<'_>) -> Vec<u64> {
    let all = (1 << table.len) - 1;
    let mut above: Vec<u64> =
        (0..table.len).map(|state| if table.accepts(state) { table.accepting } else { all }).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (state, column) in
            (0..table.len).flat_map(|state| (0..table.symbols.len()).map(move |column| (state, column)))
        {
            let Some(next) = table.next(state, column) else { continue };
            search.spend(1 + above[state].count_ones() as usize);
            let follows = |&other: &usize| table.next(other, column).is_some_and(|to| above[next] >> to & 1 == 1);
            let kept = mask_of(bits(above[state]).filter(follows));
            changed |= std::mem::replace(&mut above[state], kept) != kept;
        }
    }
    above
}

/// An NFA being pruned. Its states are in order of size, so ε-moves only lead upwards.
struct Candidate<'a> {
    universal: &'a Universal<'a>,
    states: Vec<u64>,
    alive: u64,
    starts: u64,
    ends: u64,
    /// For each state and column, the targets.
    moves: Vec<u64>,
    silent: Vec<u64>,
    has_silent: u64,
}

impl<'a> Candidate<'a> {
    fn saturated(universal: &'a Universal<'a>, states: Vec<u64>, search: &mut Search<'_>) -> Candidate<'a> {
        let table = universal.table;
        let those = |test: &dyn Fn(u64) -> bool| mask_of((0..states.len()).filter(|&state| test(states[state])));
        let targets = |set, column| universal.image(set, column).map_or(0, |image| those(&|to| image & !to == 0));
        let moves: Vec<u64> =
            states.iter().flat_map(|&set| (0..table.symbols.len()).map(move |c| targets(set, c))).collect();
        search.spend(200 + moves.len() * (4 + states.len() / 2));
        Candidate {
            universal,
            alive: (1 << states.len()) - 1,
            starts: those(&|set| set & 1 == 1),
            ends: those(&|set| set & !table.accepting == 0),
            moves,
            silent: vec![0; states.len()],
            has_silent: 0,
            states,
        }
    }

    fn add_silent_moves(&mut self) {
        for from in bits(self.alive) {
            self.silent[from] =
                mask_of(bits(self.alive).filter(|&to| to != from && self.states[from] & !self.states[to] == 0));
            self.has_silent |= u64::from(self.silent[from] != 0) << from;
        }
    }

    fn closed(&self, mut states: u64) -> u64 {
        let mut waiting = states & self.has_silent;
        while waiting != 0 {
            let added = self.silent[waiting.trailing_zeros() as usize] & !states;
            states |= added;
            waiting = waiting & (waiting - 1) | added & self.has_silent;
        }
        states
    }

    /// Clears one bit of a mask, unless that loses a word.
    fn try_without(
        &mut self,
        coverage: &mut Coverage<'_>,
        search: &mut Search<'_>,
        bit: usize,
        mask: impl Fn(&mut Self) -> &mut u64,
    ) {
        *mask(self) &= !(1 << bit);
        if !coverage.is_complete(self, search) {
            *mask(self) |= 1 << bit;
        }
    }

    /// The targets of a state, column by column.
    fn row(&mut self, from: usize) -> &mut [u64] {
        let width = self.universal.table.symbols.len();
        &mut self.moves[from * width..][..width]
    }

    fn move_count(&mut self) -> u32 {
        let alive = self.alive;
        bits(alive).map(|from| self.row(from).iter().map(|to| (to & alive).count_ones()).sum::<u32>()).sum()
    }

    /// Tries without all the moves from one state to another at once. Loops come last, since they cost the least.
    fn prune_bundles(&mut self, coverage: &mut Coverage<'_>, search: &mut Search<'_>) {
        let mut bundles = Vec::new();
        for from in bits(self.alive) {
            let targets = self.row(from).iter().fold(0, |all, to| all | to);
            bundles.extend(bits(targets & self.alive).map(|to| (from, to)));
        }
        search.shuffle(&mut bundles);
        bundles.sort_by_key(|(from, to)| from == to);
        for (from, to) in bundles {
            let kept = self.row(from).to_vec();
            self.row(from).iter_mut().for_each(|targets| *targets &= !(1 << to));
            if !coverage.is_complete(self, search) {
                self.row(from).copy_from_slice(&kept);
            }
        }
    }

    fn prune_moves(&mut self, old: &Shape, coverage: &mut Coverage<'_>, search: &mut Search<'_>) {
        let width = self.universal.table.symbols.len();
        let [loyalty, love_of_loops] = [[0, 60, 200][search.below(3)], [0, 100][search.below(2)]];
        // With ε-moves, a move to a set is as good as one to each set above it.
        let mut order = Vec::new();
        for from in bits(self.alive) {
            for column in 0..width {
                let targets = self.moves[from * width + column] & self.alive;
                let implied = bits(targets).fold(0, |implied, to| implied | self.silent[to]) & !(1 << from);
                self.moves[from * width + column] = targets & !implied;
                for to in bits(targets & !implied) {
                    let is_old = old.parts.contains(&self.part(from, Some(column), to));
                    let luck = search.below(100) / self.universal.symbol_costs[column].clamp(1, 3) as usize;
                    order.push((
                        luck + usize::from(is_old) * loyalty + usize::from(from == to) * love_of_loops,
                        from,
                        Some(column),
                        to,
                    ));
                }
            }
            for to in bits(self.silent[from]) {
                let is_old = old.parts.contains(&self.part(from, None, to));
                order.push((1000 + search.below(100) + usize::from(is_old) * loyalty, from, None, to));
            }
        }
        search.spend(12 * order.len());
        order.sort_unstable();
        for (_, from, column, to) in order {
            match column {
                Some(column) => self.try_without(coverage, search, to, |nfa| &mut nfa.moves[from * width + column]),
                None => self.try_without(coverage, search, to, |nfa| &mut nfa.silent[from]),
            }
        }
    }

    fn prune_ends(&mut self, coverage: &mut Coverage<'_>, search: &mut Search<'_>) {
        for state in bits(self.starts & self.alive).collect::<Vec<_>>().into_iter().rev() {
            self.try_without(coverage, search, state, |nfa| &mut nfa.starts);
        }
        for state in bits(self.ends & self.alive) {
            self.try_without(coverage, search, state, |nfa| &mut nfa.ends);
        }
    }

    fn part(&self, from: usize, column: Option<usize>, to: usize) -> Part {
        let (from, to) = (self.states[from], self.states[to]);
        column.map_or(Part::Silent { from, to }, |column| Part::Move { from, column: column as u8, to })
    }

    fn finish(self, search: &mut Search<'_>) -> (Shape, Automaton) {
        let table = self.universal.table;
        let width = table.symbols.len();
        let targets =
            |from: usize| self.moves[from * width..][..width].iter().fold(self.silent[from], |all, to| all | to);
        let used = bits(self.alive).fold(self.starts & self.alive, |used, from| used | targets(from));
        let number = |state: usize| (used & ((1 << state) - 1)).count_ones() as usize;

        let mut shape =
            Shape { states: bits(used).map(|state| self.states[state]).collect(), parts: FxHashSet::default() };
        let mut edges = Vec::new();
        for (from, to) in bits(used).flat_map(|from| bits(targets(from)).map(move |to| (from, to))) {
            let columns = || (0..width).filter(|&column| self.moves[from * width + column] >> to & 1 == 1);
            let is_silent = self.silent[from] >> to & 1 == 1;
            shape
                .parts
                .extend(columns().map(Some).chain(is_silent.then_some(None)).map(|column| self.part(from, column, to)));
            let symbols = search.pool.set(&columns().map(|column| table.symbols[column]).collect());
            let label = if is_silent { search.pool.union(Re::EPSILON, symbols) } else { symbols };
            let (from, to) = if table.backwards { (to, from) } else { (from, to) };
            edges.push(Edge { from: number(from), to: number(to), label });
        }
        search.spend(100 + 30 * edges.len());
        let [starts, ends] = [self.starts, self.ends].map(|states| bits(states & used).map(number).collect());
        let (starts, ends) = if table.backwards { (ends, starts) } else { (starts, ends) };
        (shape, Automaton { len: used.count_ones() as usize, edges, starts, ends })
    }
}

impl SmallNfa for Candidate<'_> {
    fn starts(&self) -> u64 {
        self.closed(self.starts & self.alive)
    }

    fn ends(&self) -> u64 {
        self.ends
    }

    fn step(&self, states: u64, column: usize) -> u64 {
        let width = self.universal.table.symbols.len();
        self.closed(bits(states).fold(0, |to, from| to | self.moves[from * width + column]) & self.alive)
    }
}
