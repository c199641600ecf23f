//! The DFA and an NFA run side by side, which shows that the NFA misses no word, or finds one that it misses.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::{Move, WideNfa, set_of, set_work};

/// A saturated NFA has about one. One with many more is far from a good NFA.
const PAIRS_PER_STATE: usize = 12;

/// A state of the DFA, and the NFA's states after some word that leads to it.
pub struct Pair {
    pub state: usize,
    pub active: FixedBitSet,
    /// The pair and the column that first led here.
    origin: Option<(usize, usize)>,
}

pub enum Failure {
    /// The NFA dies on this word, or rejects it though the DFA accepts.
    Misses(Vec<usize>),
    TooHard,
}

pub struct ProductRuns {
    pub pairs: Vec<Pair>,
    /// Between pairs. The target has the next DFA state, and only NFA states that are then active.
    pub steps: Vec<Move>,
}

impl ProductRuns {
    pub fn of(nfa: &WideNfa<'_>, search: &mut Search<'_>, deadline: u64) -> Result<ProductRuns, Failure> {
        let dfa = nfa.dfa;
        let first = Pair { state: 0, active: nfa.starts.clone(), origin: None };
        let mut runs = ProductRuns { pairs: vec![first], steps: Vec::new() };
        let mut met = vec![SmallVec::<[usize; 4]>::new(); dfa.len];
        met[0].push(0);
        search.spend(30 + dfa.len / 2);
        let (mut at, mut reached) = (0, set_of(nfa.len, []));
        while let Some(pair) = runs.pairs.get(at) {
            let state = pair.state;
            if at > PAIRS_PER_STATE * dfa.len || !search.is_before(deadline) {
                return Err(Failure::TooHard);
            }
            if pair.active.is_clear() || dfa.accepts(state) && pair.active.is_disjoint(&nfa.ends) {
                return Err(Failure::Misses(runs.word(at)));
            }
            let active: SmallVec<[usize; 32]> = pair.active.ones().collect();
            search.spend(4 + nfa.width() / 2);
            for column in 0..dfa.symbols.len() {
                let Some(state) = dfa.next(state, column) else { continue };
                reached.clear();
                active.iter().for_each(|&from| reached.union_with(nfa.targets(from, column)));
                search.spend(3 + (1 + active.len() + met[state].len()) * set_work(&reached));
                // Whatever is accepted from fewer states is accepted from more.
                let known = met[state].iter().copied().find(|&old| runs.pairs[old].active.is_subset(&reached));
                runs.steps.push(Move { from: at, column, to: known.unwrap_or(runs.pairs.len()) });
                if known.is_none() {
                    met[state].push(runs.pairs.len());
                    runs.pairs.push(Pair { state, active: reached.clone(), origin: Some((at, column)) });
                    search.spend(10);
                }
            }
            at += 1;
        }
        Ok(runs)
    }

    fn word(&self, pair: usize) -> Vec<usize> {
        let steps = std::iter::successors(self.pairs[pair].origin, |step| self.pairs[step.0].origin);
        let mut word: Vec<usize> = steps.map(|step| step.1).collect();
        word.reverse();
        word
    }
}
