//! A small DFA whose sets of states, and of symbols, fit in one word.
//!
//! Most machines are this small, and so are the subterms that the search solves by the hundred. On words, the subset
//! construction and minimising take a fraction of the time that the general ones in [`crate::automaton`] do.

use super::Automaton;
use super::search::{bits, mask_of};
use crate::alphabet::SymbolSet;
use crate::automaton::{Edge, Nfa};
use crate::regex::Pool;

/// State 0 is the start.
#[derive(Clone, Debug)]
pub struct Table {
    pub len: usize,
    /// The symbols that are used; the table's columns are positions in this.
    pub symbols: Vec<u32>,
    next: Vec<Option<u8>>,
    pub accepting: u64,
    /// Whether it reads words from right to left.
    pub backwards: bool,
}

impl Table {
    pub const MAX: usize = 62;

    /// The minimal DFA of an automaton that has no dead state, if everything on the way is small.
    pub fn minimal(nfa: &Nfa) -> Option<Table> {
        let used =
            (1..=Table::MAX).contains(&nfa.len()).then(|| SymbolSet::union_of(nfa.arcs().filter_map(|arc| arc.1)))?;
        let symbols: Vec<u32> = (used.len() <= Table::MAX).then(|| used.iter().collect())?;
        let closure = |state: usize| {
            let (mut seen, mut frontier) = (0, 1 << state);
            while frontier != 0 {
                seen |= frontier;
                frontier = mask_of(bits(frontier).flat_map(|from| nfa.silent[from].iter().copied())) & !seen;
            }
            seen
        };
        let mut moves = vec![0; nfa.len() * symbols.len()];
        for (from, row) in nfa.moves.iter().enumerate() {
            for (set, to) in row {
                let targets = closure(*to);
                symbols
                    .iter()
                    .enumerate()
                    .filter(|pair| set.contains(*pair.1))
                    .for_each(|(column, _)| moves[from * symbols.len() + column] |= targets);
            }
        }
        let starts = nfa.starts.iter().fold(0, |all, &start| all | closure(start));
        Table::of_subsets(symbols, &moves, starts, mask_of(nfa.ends()), Table::MAX)?.merged()
    }

    /// The minimal DFA of the same words read the other way. Subsets taken backwards from a DFA need no merging.
    pub fn reversed(&self, max_states: usize) -> Option<Table> {
        let mut moves = vec![0; self.next.len()];
        self.arcs().for_each(|(from, column, to)| moves[to * self.symbols.len() + column] |= 1 << from);
        let table = Table::of_subsets(self.symbols.clone(), &moves, self.accepting, 1, max_states.min(Table::MAX))?;
        Some(Table { backwards: !self.backwards, ..table })
    }

    /// `moves` has the targets for each state and column.
    fn of_subsets(symbols: Vec<u32>, moves: &[u64], starts: u64, ends: u64, max_states: usize) -> Option<Table> {
        let (width, mut subsets) = (symbols.len(), Vec::with_capacity(max_states + 1));
        subsets.push(starts);
        let (mut next, mut len) = (Vec::with_capacity(moves.len()), 0);
        while let Some(&subset) = subsets.get(len) {
            for column in 0..width {
                let target = bits(subset).fold(0, |to, from| to | moves[from * width + column]);
                let number = subsets.iter().position(|&known| known == target).unwrap_or(subsets.len());
                subsets.extend((target != 0 && number == subsets.len()).then_some(target));
                next.push((target != 0).then_some(number as u8));
            }
            len += 1;
            (subsets.len() <= max_states).then_some(())?;
        }
        let accepting = mask_of((0..len).filter(|&state| subsets[state] & ends != 0));
        Some(Table { len, symbols, next, accepting, backwards: false })
    }

    /// Moore's refinement, with each state's class named by its lowest member.
    fn merged(self) -> Option<Table> {
        let width = self.symbols.len();
        let mut leaders: Vec<usize> = (0..self.len).map(|state| usize::from(self.accepts(state))).collect();
        loop {
            let ahead = |state, column| self.next(state, column).map(|to| leaders[to]);
            let is_alike = |a: usize, b: usize| {
                leaders[a] == leaders[b] && (0..width).all(|column| ahead(a, column) == ahead(b, column))
            };
            let refined: Vec<usize> =
                (0..self.len).map(|state| (0..state).find(|&other| is_alike(other, state)).unwrap_or(state)).collect();
            if refined.iter().copied().eq(0..self.len) {
                return Some(self);
            }
            if std::mem::replace(&mut leaders, refined) == leaders {
                let moves: Vec<u64> =
                    self.next.iter().map(|to| to.map_or(0, |to| 1 << leaders[usize::from(to)])).collect();
                return Table::of_subsets(self.symbols, &moves, 1, self.accepting, Table::MAX);
            }
        }
    }

    #[inline]
    pub fn next(&self, state: usize, column: usize) -> Option<usize> {
        self.next[state * self.symbols.len() + column].map(usize::from)
    }

    #[inline]
    pub fn accepts(&self, state: usize) -> bool {
        self.accepting >> state & 1 == 1
    }

    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        (0..self.len).flat_map(move |from| {
            (0..self.symbols.len()).filter_map(move |column| Some((from, column, self.next(from, column)?)))
        })
    }

    /// An automaton that reads from left to right.
    pub fn automaton(&self, pool: &mut Pool) -> Automaton {
        let labels: Vec<_> = self.symbols.iter().map(|&symbol| pool.set(&SymbolSet::single(symbol))).collect();
        let mut edges = Vec::with_capacity(self.next.len());
        edges.extend(self.arcs().map(|(from, column, to)| {
            let (from, to) = if self.backwards { (to, from) } else { (from, to) };
            Edge { from, to, label: labels[column] }
        }));
        let (starts, ends) = (vec![0], bits(self.accepting).collect());
        let (starts, ends) = if self.backwards { (ends, starts) } else { (starts, ends) };
        Automaton { len: self.len, edges, starts, ends }
    }
}
