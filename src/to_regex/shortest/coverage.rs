//! Whether a small NFA that accepts nothing outside a table's language accepts all of it.

use smallvec::SmallVec;

use super::search::Search;
use super::table::Table;

const MAX_PAIRS: usize = 1000;

/// An NFA over a table's columns, with its sets of states in single words and closed under ε-moves.
pub trait SmallNfa {
    fn starts(&self) -> u64;
    fn ends(&self) -> u64;
    fn step(&self, states: u64, column: usize) -> u64;
}

pub struct Coverage<'a> {
    table: &'a Table,
    /// No check starts after this time. Pruning one dense automaton can take thousands.
    cutoff: u64,
    /// For each DFA state, the sets of NFA states met with it during a check.
    met: Vec<SmallVec<[u64; 4]>>,
    pending: Vec<(usize, u64)>,
}

impl<'a> Coverage<'a> {
    pub fn new(table: &'a Table, cutoff: u64) -> Coverage<'a> {
        Coverage { table, cutoff, met: vec![SmallVec::new(); table.len], pending: Vec::new() }
    }

    /// "No" may also mean that it was too hard or too late to tell. A set that includes one already met needs no visit.
    pub fn is_complete(&mut self, nfa: &impl SmallNfa, search: &mut Search<'_>) -> bool {
        if !search.is_before(self.cutoff) {
            return false;
        }
        let table = self.table;
        self.met.iter_mut().for_each(SmallVec::clear);
        self.pending.clear();
        self.pending.push((0, nfa.starts()));
        search.spend(6 + table.len / 2);
        let mut at = 0;
        while let Some(&(state, current)) = self.pending.get(at) {
            if at > MAX_PAIRS || table.accepts(state) && current & nfa.ends() == 0 {
                return false;
            }
            at += 1;
            for column in 0..table.symbols.len() {
                let Some(next) = table.next(state, column) else { continue };
                search.spend(3 + current.count_ones() as usize / 2 + self.met[next].len() / 8);
                let reached = nfa.step(current, column);
                if reached == 0 {
                    return false;
                }
                if self.met[next].iter().all(|&old| old & !reached != 0) {
                    self.met[next].push(reached);
                    self.pending.push((next, reached));
                }
            }
        }
        true
    }
}
