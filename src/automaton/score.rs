//! How near an answer's language is to its model's.
//!
//! The measure is 1, less the share of the model's words that are missed, less the share of the other words that are
//! accepted. Each share is taken one length at a time, or the longest words would outnumber all the rest.

use super::grade::Compared;
use super::lockstep::{self, Pair};
use super::minimize::minimal_dfa;
use super::{Machine, Nfa};
use crate::alphabet::SymbolSet;
use crate::limits::{Budget, Limited, Task};

/// From 0 to 1. Only words over the model's alphabet count, so more symbols cannot dilute an answer's faults.
pub fn nearness(model: &Machine, answer: &Machine, budget: &Budget) -> Limited<f64> {
    let Compared { model, answer, model_symbols, .. } = Compared::of(model, answer, budget)?;
    let (model, answer) = (minimal_dfa(&model, budget)?, minimal_dfa(&answer, budget)?);
    let pairs = lockstep::pairs(&answer, &model, &model_symbols, budget)?;
    let longest = 2 * complete_len(&model, &model_symbols);
    let work_per_length = 6 * pairs.iter().map(|pair| 1 + pair.moves.len()).sum::<usize>();
    budget.spend(Task::Compare, work_per_length.saturating_mul(longest + 1))?;

    let (mut missed, mut extra) = (Vec::new(), Vec::new());
    let mut counts = vec![Count::ZERO; pairs.len()];
    counts[0] = Count::of(1);
    for _ in 0..=longest {
        let total = |wanted: (bool, bool)| {
            let found = pairs.iter().zip(&counts).filter(|(pair, _)| pair.accepts(&answer, &model) == wanted);
            found.fold(Count::ZERO, |sum, (_, &count)| sum.plus(count))
        };
        missed.extend(total((false, true)).share_beside(total((true, true))));
        extra.extend(total((true, false)).share_beside(total((false, false))));
        counts = one_symbol_on(&pairs, &counts);
    }
    Ok((1.0 - mean(&missed) - mean(&extra)).max(0.0))
}

/// The states of a DFA, with the dead one that it needs if some move is missing.
pub fn complete_len(dfa: &Nfa, symbols: &SymbolSet) -> usize {
    let is_complete = (0..dfa.len()).all(|state| dfa.lacking(state, symbols).is_empty());
    dfa.len() + usize::from(dfa.len() == 0 || !is_complete)
}

fn one_symbol_on(pairs: &[Pair], counts: &[Count]) -> Vec<Count> {
    let mut next = vec![Count::ZERO; pairs.len()];
    for (pair, &count) in pairs.iter().zip(counts) {
        for (symbols, to) in &pair.moves {
            next[*to] = next[*to].plus(count.times(Count::of(symbols.len())));
        }
    }
    next
}

fn mean(shares: &[f64]) -> f64 {
    if shares.is_empty() { 0.0 } else { shares.iter().sum::<f64>() / shares.len() as f64 }
}

/// A number of words, kept as its logarithm, since it soon outgrows any float.
#[derive(Clone, Copy, PartialEq)]
struct Count(f64);

impl Count {
    const ZERO: Count = Count(f64::NEG_INFINITY);

    fn of(number: usize) -> Count {
        Count((number as f64).ln())
    }

    fn times(self, other: Count) -> Count {
        Count(self.0 + other.0)
    }

    fn plus(self, other: Count) -> Count {
        let (low, high) = (self.0.min(other.0), self.0.max(other.0));
        if Count(low) == Count::ZERO { Count(high) } else { Count(high + (low - high).exp().ln_1p()) }
    }

    /// Its share of the two together. A length with no such words has none.
    fn share_beside(self, rest: Count) -> Option<f64> {
        let all = self.plus(rest);
        (all != Count::ZERO).then(|| (self.0 - all.0).exp())
    }
}
