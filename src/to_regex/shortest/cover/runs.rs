//! The DFA and a draft run side by side, which shows that the draft misses no word, or finds one that it misses.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::super::search::Search;
use super::draft::Draft;
use super::{set_of, set_work};

/// A saturated draft has about one. One with many more is far from a good NFA.
const PAIRS_PER_STATE: usize = 12;

/// A state of the DFA, and the draft's states after some word that leads to it.
pub struct Pair {
    pub state: usize,
    pub active: FixedBitSet,
    /// The pair and the column that first led here.
    origin: Option<(usize, usize)>,
}

pub enum Failure {
    /// The draft dies on this word, or rejects it though the DFA accepts.
    Misses(Vec<usize>),
    TooHard,
}

pub struct Runs {
    pub pairs: Vec<Pair>,
    /// Each is a pair, a column, and a pair with the next DFA state and only draft states that are then active.
    pub steps: Vec<(usize, usize, usize)>,
}

impl Runs {
    pub fn of(draft: &Draft<'_>, search: &mut Search<'_>, deadline: u64) -> Result<Runs, Failure> {
        let table = draft.table;
        let first = Pair { state: 0, active: draft.starts.clone(), origin: None };
        let mut runs = Runs { pairs: vec![first], steps: Vec::new() };
        let mut met = vec![SmallVec::<[usize; 4]>::new(); table.len];
        met[0].push(0);
        search.spend(30 + table.len / 2);
        let (mut at, mut reached) = (0, set_of(draft.len, []));
        while let Some(pair) = runs.pairs.get(at) {
            let state = pair.state;
            if at > PAIRS_PER_STATE * table.len || !search.is_before(deadline) {
                return Err(Failure::TooHard);
            }
            if pair.active.is_clear() || table.accepts(state) && pair.active.is_disjoint(&draft.ends) {
                return Err(Failure::Misses(runs.word(at)));
            }
            let active: SmallVec<[usize; 32]> = pair.active.ones().collect();
            search.spend(4 + draft.width() / 2);
            for column in 0..table.symbols.len() {
                let Some(state) = table.next(state, column) else { continue };
                reached.clear();
                active.iter().for_each(|&from| reached.union_with(draft.targets(from, column)));
                search.spend(3 + (1 + active.len() + met[state].len()) * set_work(&reached));
                // Whatever is accepted from fewer states is accepted from more.
                let known = met[state].iter().copied().find(|&old| runs.pairs[old].active.is_subset(&reached));
                runs.steps.push((at, column, known.unwrap_or(runs.pairs.len())));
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
