//! An NFA of sound moves, from which parts are dropped for as long as no word is lost.

use rustc_hash::FxHashSet;

use super::{Part, Shape, Universal};
use crate::automaton::Edge;
use crate::regex::Re;
use crate::to_regex::shortest::check::{Inclusion, SmallNfa};
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{LabelledNfa, bits, mask_of};

/// From this many moves on, a full check for each would cost more than a whole search.
const MANY_MOVES: u32 = 400;

/// Its states are in order of size, so ε-moves only lead upwards.
pub struct Candidate<'a> {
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
    pub fn saturated(universal: &'a Universal<'a>, states: Vec<u64>, search: &mut Search<'_>) -> Candidate<'a> {
        let (dfa, accepting) = (universal.dfa, universal.dfa.accepting_mask());
        let those = |test: &dyn Fn(u64) -> bool| mask_of((0..states.len()).filter(|&state| test(states[state])));
        let targets = |set, column| universal.image(set, column).map_or(0, |image| those(&|to| image & !to == 0));
        let moves: Vec<u64> =
            states.iter().flat_map(|&set| (0..dfa.symbols.len()).map(move |c| targets(set, c))).collect();
        search.spend(200 + moves.len() * (4 + states.len() / 2));
        Candidate {
            universal,
            alive: (1 << states.len()) - 1,
            starts: those(&|set| set & 1 == 1),
            ends: those(&|set| set & !accepting == 0),
            moves,
            silent: vec![0; states.len()],
            has_silent: 0,
            states,
        }
    }

    pub fn prune_states(&mut self, old: &Shape, inclusion: &mut Inclusion<'_>, search: &mut Search<'_>) {
        let new_bonus = [0, 40, 100, 300][search.below(4)];
        let mut order: Vec<(usize, usize)> = (0..self.states.len())
            .map(|state| {
                (search.below(100) + if old.states.contains(&self.states[state]) { 0 } else { new_bonus }, state)
            })
            .collect();
        order.sort_unstable();
        // Now and then every state stays, so that the moves are chosen from more.
        if search.below(4) == 0 {
            return;
        }
        for (_, state) in order {
            self.try_without(inclusion, search, state, |nfa| &mut nfa.alive);
        }
    }

    pub fn prune_moves_and_ends(&mut self, old: &Shape, inclusion: &mut Inclusion<'_>, search: &mut Search<'_>) {
        // ε-moves replace most of a dense automaton's moves without a check. Its ends come first, since time may run out.
        let is_dense = self.move_count() >= MANY_MOVES;
        if search.below(2) == 0 || is_dense {
            self.add_silent_moves();
        }
        if is_dense {
            self.drop_silent_shortcuts();
            self.prune_ends(inclusion, search);
        }
        self.prune_moves(old, is_dense, inclusion, search);
        self.prune_ends(inclusion, search);
    }

    fn add_silent_moves(&mut self) {
        for from in bits(self.alive) {
            self.silent[from] =
                mask_of(bits(self.alive).filter(|&to| to != from && self.states[from] & !self.states[to] == 0));
            self.has_silent |= u64::from(self.silent[from] != 0) << from;
        }
        // With ε-moves, a move to a set is as good as one to each set above it.
        let (alive, width) = (self.alive, self.universal.dfa.symbols.len());
        for (at, targets) in self.moves.iter_mut().enumerate() {
            let implied = bits(*targets & alive).fold(0, |implied, to| implied | self.silent[to]);
            *targets &= !implied | 1 << (at / width);
        }
    }

    /// Drops each ε-move that a path of others stands in for.
    fn drop_silent_shortcuts(&mut self) {
        for from in bits(self.alive) {
            self.silent[from] &= !bits(self.silent[from]).fold(0, |further, to| further | self.silent[to]);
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
        inclusion: &mut Inclusion<'_>,
        search: &mut Search<'_>,
        bit: usize,
        mask: impl Fn(&mut Self) -> &mut u64,
    ) {
        *mask(self) &= !(1 << bit);
        if !inclusion.is_complete(self, search) {
            *mask(self) |= 1 << bit;
        }
    }

    /// The targets of a state, column by column.
    fn row(&self, from: usize) -> &[u64] {
        let width = self.universal.dfa.symbols.len();
        &self.moves[from * width..][..width]
    }

    fn move_count(&self) -> u32 {
        bits(self.alive).flat_map(|from| self.row(from)).map(|to| (to & self.alive).count_ones()).sum()
    }

    fn prune_moves(&mut self, old: &Shape, is_dense: bool, inclusion: &mut Inclusion<'_>, search: &mut Search<'_>) {
        let width = self.universal.dfa.symbols.len();
        let [old_bonus, loop_bonus] = [[0, 60, 200][search.below(3)], [0, 100][search.below(2)]];
        let mut order = Vec::new();
        for from in bits(self.alive) {
            for column in 0..width {
                self.moves[from * width + column] &= self.alive;
                for to in bits(self.moves[from * width + column]) {
                    let is_old = old.parts.contains(&self.part(from, Some(column), to));
                    let luck = search.below(100) / self.universal.symbol_costs[column].clamp(1, 3) as usize;
                    order.push((
                        luck + usize::from(is_old) * old_bonus + usize::from(from == to) * loop_bonus,
                        from,
                        Some(column),
                        to,
                    ));
                }
            }
            for to in bits(self.silent[from]) {
                let is_old = old.parts.contains(&self.part(from, None, to));
                order.push((1000 + search.below(100) + usize::from(is_old) * old_bonus, from, None, to));
            }
        }
        search.spend(12 * order.len());
        order.sort_unstable();
        // The ε-moves, whose checks start afresh, come last.
        let builds_on_last = is_dense && inclusion.is_complete(self, search);
        for (_, from, column, to) in order {
            match column {
                Some(column) if builds_on_last => {
                    self.moves[from * width + column] &= !(1 << to);
                    let is_needed = !inclusion.stays_complete(self, from, column, search);
                    self.moves[from * width + column] |= u64::from(is_needed) << to;
                }
                Some(column) => self.try_without(inclusion, search, to, |nfa| &mut nfa.moves[from * width + column]),
                None => self.try_without(inclusion, search, to, |nfa| &mut nfa.silent[from]),
            }
        }
    }

    fn prune_ends(&mut self, inclusion: &mut Inclusion<'_>, search: &mut Search<'_>) {
        for state in bits(self.starts & self.alive).collect::<Vec<_>>().into_iter().rev() {
            self.try_without(inclusion, search, state, |nfa| &mut nfa.starts);
        }
        for state in bits(self.ends & self.alive) {
            self.try_without(inclusion, search, state, |nfa| &mut nfa.ends);
        }
    }

    fn part(&self, from: usize, column: Option<usize>, to: usize) -> Part {
        let (from, to) = (self.states[from], self.states[to]);
        column.map_or(Part::Silent { from, to }, |column| Part::Move { from, column: column as u8, to })
    }

    pub fn finish(self, search: &mut Search<'_>) -> (Shape, LabelledNfa) {
        let dfa = self.universal.dfa;
        let width = dfa.symbols.len();
        let targets = |from: usize| self.row(from).iter().fold(self.silent[from], |all, to| all | to);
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
            let symbols = search.pool.set(&columns().map(|column| dfa.symbols[column]).collect());
            let label = if is_silent { search.pool.union(Re::EPSILON, symbols) } else { symbols };
            edges.push(Edge { from: number(from), to: number(to), label });
        }
        search.spend(100 + 30 * edges.len());
        let [starts, ends] = [self.starts, self.ends].map(|states| bits(states & used).map(number).collect());
        (shape, dfa.facing_forwards(LabelledNfa { len: used.count_ones() as usize, edges, starts, ends }))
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
        let width = self.universal.dfa.symbols.len();
        self.closed(bits(states).fold(0, |to, from| to | self.moves[from * width + column]) & self.alive)
    }
}
