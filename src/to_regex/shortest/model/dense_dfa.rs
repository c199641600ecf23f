//! A minimal DFA as a plain table.
//!
//! A small one has sets of states, and of symbols, that fit in one word. Most machines are this small, and so are the
//! subterms that the search solves by the hundred. On words, the subset construction and minimising take a fraction of
//! the time that the general ones in [`crate::automaton`] do.

use super::LabelledNfa;
use super::{bits, mask_of};
use crate::alphabet::SymbolSet;
use crate::automaton::{Edge, Nfa};
use crate::limits::{MAX_SEARCHED_CLASSES, MAX_SEARCHED_STATES};
use crate::regex::{Pool, Re};

/// A move on one of a DFA's columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: usize,
    pub column: usize,
    pub to: usize,
}

/// State 0 is the start.
#[derive(Clone, Debug)]
pub struct DenseDfa {
    pub len: usize,
    /// The symbols that are used; the DFA's columns are positions in this.
    pub symbols: Vec<u32>,
    next: Vec<Option<u16>>,
    accepting: Vec<bool>,
    /// Whether it reads words from right to left.
    pub backwards: bool,
}

impl DenseDfa {
    /// The most states, and the most columns, of a small DFA.
    pub const MAX: usize = 62;
    pub const MAX_STATES: usize = MAX_SEARCHED_STATES;
    const MAX_COLUMNS: usize = MAX_SEARCHED_CLASSES;

    pub fn limits() -> String {
        let (states, classes) = (DenseDfa::MAX_STATES, DenseDfa::MAX_COLUMNS);
        format!(
            "the search for a smaller NFA needs a minimal DFA, forwards or backwards, of at most {states} states and {classes} classes of symbols"
        )
    }

    /// The DFA of a minimal DFA whose start is state 0, unless it is too large for any method to use.
    pub fn of_dfa(plain: &Nfa, backwards: bool) -> Option<DenseDfa> {
        let symbols = used_symbols(plain, DenseDfa::MAX_STATES, DenseDfa::MAX_COLUMNS)?;
        let mut next = vec![None; plain.len() * symbols.len()];
        for (from, row) in plain.moves.iter().enumerate() {
            for (set, to) in row {
                let columns = set.iter().filter_map(|symbol| symbols.binary_search(&symbol).ok());
                columns.for_each(|column| next[from * symbols.len() + column] = Some(*to as u16));
            }
        }
        Some(DenseDfa { len: plain.len(), symbols, next, accepting: plain.accepting.clone(), backwards })
    }

    /// The minimal DFA of an automaton that has no dead state, if everything on the way is small.
    pub fn minimal(nfa: &Nfa) -> Option<DenseDfa> {
        let symbols = used_symbols(nfa, DenseDfa::MAX, DenseDfa::MAX)?;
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
        DenseDfa::of_subsets(symbols, &moves, starts, mask_of(nfa.ends()), DenseDfa::MAX)?.merged()
    }

    /// The minimal DFA of the same words read the other way. Subsets taken backwards from a DFA need no merging.
    /// Only for a small DFA.
    pub fn reversed(&self, max_states: usize) -> Option<DenseDfa> {
        let mut moves = vec![0; self.next.len()];
        self.arcs().for_each(|Move { from, column, to }| moves[to * self.symbols.len() + column] |= 1 << from);
        let dfa = DenseDfa::of_subsets(
            self.symbols.clone(),
            &moves,
            self.accepting_mask(),
            1,
            max_states.min(DenseDfa::MAX),
        )?;
        Some(DenseDfa { backwards: !self.backwards, ..dfa })
    }

    /// `moves` has the targets for each state and column.
    fn of_subsets(symbols: Vec<u32>, moves: &[u64], starts: u64, ends: u64, max_states: usize) -> Option<DenseDfa> {
        let (width, mut subsets) = (symbols.len(), Vec::with_capacity(max_states + 1));
        subsets.push(starts);
        let (mut next, mut len) = (Vec::with_capacity(moves.len()), 0);
        while let Some(&subset) = subsets.get(len) {
            for column in 0..width {
                let target = bits(subset).fold(0, |to, from| to | moves[from * width + column]);
                let number = subsets.iter().position(|&known| known == target).unwrap_or(subsets.len());
                if target != 0 && number == subsets.len() {
                    subsets.push(target);
                }
                next.push((target != 0).then_some(number as u16));
            }
            len += 1;
            if subsets.len() > max_states {
                return None;
            }
        }
        let accepting = subsets.iter().map(|subset| subset & ends != 0).collect();
        Some(DenseDfa { len, symbols, next, accepting, backwards: false })
    }

    /// Moore's refinement, with each state's class named by its lowest member.
    fn merged(self) -> Option<DenseDfa> {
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
                let ends = self.accepting_mask();
                return DenseDfa::of_subsets(self.symbols, &moves, 1, ends, DenseDfa::MAX);
            }
        }
    }

    #[inline]
    pub fn next(&self, state: usize, column: usize) -> Option<usize> {
        self.next[state * self.symbols.len() + column].map(usize::from)
    }

    #[inline]
    pub fn accepts(&self, state: usize) -> bool {
        self.accepting[state]
    }

    pub fn ends(&self) -> impl Iterator<Item = usize> {
        (0..self.len).filter(|&state| self.accepts(state))
    }

    /// Only for a small DFA.
    pub fn accepting_mask(&self) -> u64 {
        mask_of(self.ends())
    }

    pub fn arcs(&self) -> impl Iterator<Item = Move> {
        (0..self.len).flat_map(move |from| {
            (0..self.symbols.len()).filter_map(move |column| Some(Move { from, column, to: self.next(from, column)? }))
        })
    }

    /// The label of each column.
    pub fn labels(&self, pool: &mut Pool) -> Vec<Re> {
        self.symbols.iter().map(|&symbol| pool.set(&SymbolSet::single(symbol))).collect()
    }

    /// An automaton that reads from left to right.
    pub fn automaton(&self, pool: &mut Pool) -> LabelledNfa {
        let labels = self.labels(pool);
        let mut edges = Vec::with_capacity(self.next.len());
        edges.extend(self.arcs().map(|Move { from, column, to }| Edge { from, to, label: labels[column] }));
        self.facing_forwards(LabelledNfa { len: self.len, edges, starts: vec![0], ends: self.ends().collect() })
    }

    /// Turns an automaton that reads the way this DFA does into one that reads from left to right.
    pub fn facing_forwards(&self, mut automaton: LabelledNfa) -> LabelledNfa {
        if self.backwards {
            automaton.edges.iter_mut().for_each(|edge| (edge.from, edge.to) = (edge.to, edge.from));
            std::mem::swap(&mut automaton.starts, &mut automaton.ends);
        }
        automaton
    }
}

/// The symbols on an automaton's moves, unless it has no state, or too many states or symbols.
fn used_symbols(nfa: &Nfa, max_states: usize, max_symbols: usize) -> Option<Vec<u32>> {
    if !(1..=max_states).contains(&nfa.len()) {
        return None;
    }
    let used = SymbolSet::union_of(nfa.arcs().filter_map(|(_, symbols, _)| symbols));
    (used.len() <= max_symbols).then(|| used.iter().collect())
}
