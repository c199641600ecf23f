//! An answer and its model, both deterministic, reading the same words side by side.

use rustc_hash::FxHashMap;

use super::nfa::{MOVE_WORK, STATE_WORK};
use super::{Nfa, State};
use crate::alphabet::{Symbol, SymbolSet};
use crate::limits::{Budget, Limited, Task};

/// Where some words leave the two. `None` is for one that has run out of moves.
pub struct Pair {
    pub answer: Option<State>,
    pub model: Option<State>,
    /// Between them these have every symbol. A target is the position of another pair.
    pub moves: Vec<(SymbolSet, usize)>,
    /// The pair before it, and the symbol, on the first word that leads here.
    arrival: Option<(usize, Symbol)>,
}

/// Every pair that a word over `symbols` leads to, in the order of their first words.
pub fn pairs(answer: &Nfa, model: &Nfa, symbols: &SymbolSet, budget: &Budget) -> Limited<Vec<Pair>> {
    let start = (answer.starts.first().copied(), model.starts.first().copied());
    let mut pairs = vec![Pair { answer: start.0, model: start.1, moves: Vec::new(), arrival: None }];
    let mut places = FxHashMap::from_iter([(start, 0)]);
    let mut done = 0;
    while let Some(pair) = pairs.get(done) {
        let (left, right) = (all_moves(answer, pair.answer, symbols), all_moves(model, pair.model, symbols));
        budget.spend(Task::Compare, STATE_WORK + 2 * MOVE_WORK * left.len() * right.len())?;
        let mut moves = Vec::new();
        for (first, p) in &left {
            for (second, q) in right.iter().filter(|(second, _)| first.overlaps(second)) {
                moves.push((first.intersection(second), (*p, *q)));
            }
        }
        moves.sort_unstable();
        for (read, target) in moves {
            let place = *places.entry(target).or_insert_with(|| {
                let arrival = read.least().map(|symbol| (done, symbol));
                pairs.push(Pair { answer: target.0, model: target.1, moves: Vec::new(), arrival });
                pairs.len() - 1
            });
            pairs[done].moves.push((read, place));
        }
        done += 1;
    }
    Ok(pairs)
}

/// A state's moves, and one to nowhere for the symbols that it lacks.
fn all_moves(dfa: &Nfa, state: Option<State>, symbols: &SymbolSet) -> Vec<(SymbolSet, Option<State>)> {
    let Some(state) = state else { return vec![(symbols.clone(), None)] };
    let own = dfa.moves[state].iter().map(|(read, to)| (read.intersection(symbols), Some(*to)));
    own.chain([(dfa.lacking(state, symbols), None)]).collect()
}

/// The first of the shortest words that lead to the pair at `place`.
pub fn first_word(pairs: &[Pair], mut place: usize) -> Vec<Symbol> {
    let mut word = Vec::new();
    while let Some((before, symbol)) = pairs[place].arrival {
        word.push(symbol);
        place = before;
    }
    word.reverse();
    word
}

impl Pair {
    /// Whether the answer accepts these words, and whether the model does.
    pub fn accepts(&self, answer: &Nfa, model: &Nfa) -> (bool, bool) {
        let accepts = |dfa: &Nfa, state: Option<State>| state.is_some_and(|state| dfa.accepting[state]);
        (accepts(answer, self.answer), accepts(model, self.model))
    }
}
