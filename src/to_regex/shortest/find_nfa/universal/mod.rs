//! Small NFAs for a language, cut out of its universal automaton (Conway; Lombardy and Sakarovitch).
//!
//! A state here is a set X of DFA states, and stands for the words accepted from all of them. A move from X to Y is
//! sound if it takes every member of X into Y, so an automaton of sound moves never accepts too much. Whatever can be
//! dropped from it without losing a word is dropped, in random order.

mod prune;

use rustc_hash::FxHashSet;

use self::prune::Candidate;
use crate::alphabet::SymbolSet;
use crate::to_regex::shortest::check::Inclusion;
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{DenseDfa, LabelledNfa, bits, mask_of};

const MAX_ATOMS: usize = 400;
const MAX_SETS: usize = 400;
const MAX_STATES: usize = 62;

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
    dfa: &'a DenseDfa,
    /// For each DFA state, itself and the states that accept at least its words. Together they always suffice.
    residuals: Vec<u64>,
    /// The sets that are worth being states.
    sets: Vec<u64>,
    symbol_costs: Vec<u64>,
}

impl<'a> Universal<'a> {
    pub fn new(dfa: &'a DenseDfa, search: &mut Search<'_>) -> Universal<'a> {
        let columns = 0..dfa.symbols.len();
        // An atom is the set of states that accept one word. Every useful set is an intersection of atoms.
        let accepting = dfa.accepting_mask();
        let mut atoms = vec![accepting];
        let mut seen = FxHashSet::from_iter([0, accepting]);
        let mut at = 0;
        while atoms.len() < MAX_ATOMS
            && let Some(&atom) = atoms.get(at)
        {
            let enters =
                |column| (0..dfa.len).filter(move |&q| dfa.next(q, column).is_some_and(|to| atom >> to & 1 == 1));
            atoms.extend(columns.clone().map(|column| mask_of(enters(column))).filter(|&set| seen.insert(set)));
            search.spend(columns.len() * (dfa.len / 2 + 4));
            at += 1;
        }

        let residuals = residuals(dfa, search);
        let mut sets = atoms.clone();
        sets.extend(residuals.iter().filter(|&&set| seen.insert(set)));
        let mut at = 0;
        while sets.len() < MAX_SETS
            && let Some(&set) = sets.get(at)
        {
            sets.extend(atoms.iter().map(|atom| atom & set).filter(|&set| seen.insert(set)));
            search.spend(2 * atoms.len());
            at += 1;
        }
        let metric = search.pool.metric();
        let symbol_costs = dfa.symbols.iter().map(|&symbol| metric.of_set(&SymbolSet::single(symbol))).collect();
        Universal { dfa, residuals, sets, symbol_costs }
    }

    /// The minimal DFA, as a place to start from.
    pub fn residual_shape(&self) -> Shape {
        Shape { states: self.residuals.clone(), parts: FxHashSet::default() }
    }

    /// Adds `extra` random states to a shape and prunes the result until `cutoff`, mostly sparing the newcomers.
    pub fn vary(&self, shape: &Shape, extra: usize, search: &mut Search<'_>, cutoff: u64) -> (Shape, LabelledNfa) {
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
                set = self.image(set, search.below(self.dfa.symbols.len())).unwrap_or(set);
            }
        }
        states.sort_unstable_by_key(|&set| (set.count_ones(), set));
        let mut nfa = Candidate::saturated(self, states, search);
        let inclusion = &mut Inclusion::new(self.dfa, cutoff);
        nfa.prune_states(shape, inclusion, search);
        nfa.prune_moves_and_ends(shape, inclusion, search);
        nfa.finish(search)
    }

    /// Where a symbol takes a set, unless it kills one of the members.
    fn image(&self, set: u64, column: usize) -> Option<u64> {
        bits(set).try_fold(0, |image, state| Some(image | self.residuals[self.dfa.next(state, column)?]))
    }
}

/// For each state, the states that accept every word it accepts: the greatest simulation.
fn residuals(dfa: &DenseDfa, search: &mut Search<'_>) -> Vec<u64> {
    let (all, accepting) = ((1 << dfa.len) - 1, dfa.accepting_mask());
    let mut above: Vec<u64> = (0..dfa.len).map(|state| if dfa.accepts(state) { accepting } else { all }).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (state, column) in (0..dfa.len).flat_map(|state| (0..dfa.symbols.len()).map(move |column| (state, column)))
        {
            let Some(next) = dfa.next(state, column) else { continue };
            search.spend(1 + above[state].count_ones() as usize);
            let follows = |&other: &usize| dfa.next(other, column).is_some_and(|to| above[next] >> to & 1 == 1);
            let kept = mask_of(bits(above[state]).filter(follows));
            changed |= std::mem::replace(&mut above[state], kept) != kept;
        }
    }
    above
}
