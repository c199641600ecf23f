//! What a person's own equations give, right or wrong. A state that they have no equation for keeps the machine's.
//!
//! Equations whose states all stand at one end of their terms are an automaton, and its language is their least
//! solution. Those of the `to` convention are read backwards, so that states always end their terms here.

use rustc_hash::FxHashSet;

use super::Languages;
use crate::alphabet::{Symbol, SymbolSet};
use crate::automaton::compare::difference;
use crate::automaton::nfa::{MOVE_WORK, STATE_WORK};
use crate::automaton::{Nfa, State, reach};
use crate::document::{Reference, Side, Subject};
use crate::limits::{Budget, Limited, Task};
use crate::steps::arden::Convention;

pub struct System<'a> {
    pub languages: &'a Languages<'a>,
    pub convention: Convention,
    /// At most one for each state.
    pub equations: Vec<Side<'a>>,
    pub budget: &'a Budget,
}

impl System<'_> {
    /// Whether a side is what these equations give for its subject.
    ///
    /// Substituting for the states that it lacks shows most steps. The rest are tried on the solution, unless that is
    /// empty, as it is once an ε is forgotten, since then almost any equation holds of it.
    pub fn gives(&self, side: Side<'_>) -> Limited<bool> {
        let machine = &self.languages.document.machine;
        let targets = match (side.subject(), self.convention) {
            (Subject::State(_, state), _) => vec![state],
            (_, Convention::From) => machine.starts.clone(),
            (_, Convention::To) => machine.accepting_states(),
        };
        let kept: FxHashSet<State> = side.claim.references().filter_map(|reference| self.variable(reference)).collect();
        let as_written = self.with_letters(side)?;
        if difference(&self.solved(&targets, &kept)?, &as_written, self.budget)?.is_none() {
            return Ok(true);
        }
        let solution = self.solved(&targets, &FxHashSet::default())?;
        let live = solution.live();
        if kept.is_empty() || !solution.starts.iter().any(|&start| live[start]) {
            return Ok(false);
        }
        let value = |reference: Reference| match self.variable(reference) {
            Some(state) => Ok(self.oriented(self.solved(&[state], &FxHashSet::default())?)),
            None => self.languages.actual(reference.subject(), self.budget),
        };
        let claimed = self.languages.substituted(&side.equation.terms, value, self.budget)?;
        Ok(difference(&solution, &self.oriented(claimed), self.budget)?.is_none())
    }

    fn variable(&self, reference: Reference) -> Option<State> {
        match reference {
            Reference::State(convention, state) if convention == self.convention => Some(state),
            _ => None,
        }
    }

    fn oriented(&self, nfa: Nfa) -> Nfa {
        if self.convention == Convention::To { nfa.reversed() } else { nfa }
    }

    /// A state that is not substituted for is a letter beyond the alphabet.
    fn first_letter(&self) -> Symbol {
        self.languages.document.claims.alphabet.len() as Symbol
    }

    fn letter(&self, state: State) -> SymbolSet {
        SymbolSet::single(self.first_letter() + state as Symbol)
    }

    fn with_letters(&self, side: Side<'_>) -> Limited<Nfa> {
        let value = |reference: Reference| match self.variable(reference) {
            Some(state) => {
                let mut nfa = Nfa { starts: vec![0], accepting: vec![false, true], ..Nfa::with_states(2) };
                nfa.moves[0].push((self.letter(state), 1));
                Ok(nfa)
            }
            None => self.languages.actual(reference.subject(), self.budget),
        };
        Ok(self.oriented(self.languages.substituted(&side.equation.terms, value, self.budget)?))
    }

    /// The union of the right sides of `targets`, with every state substituted for but those that are `kept`.
    fn solved(&self, targets: &[State], kept: &FxHashSet<State>) -> Limited<Nfa> {
        let mut nfa = self.oriented(self.languages.actual(Subject::Language, self.budget)?);
        let (len, end) = (self.languages.document.machine.len(), nfa.add_state());
        self.budget.spend(Task::Compare, len * STATE_WORK)?;
        // Arrows still enter each state, and its right side begins at a new one.
        let right_sides: Vec<State> = (0..len).map(|_| nfa.add_state()).collect();
        for (state, &right_side) in right_sides.iter().enumerate() {
            nfa.moves.swap(state, right_side);
            nfa.silent.swap(state, right_side);
            if std::mem::take(&mut nfa.accepting[state]) {
                nfa.silent[right_side].push(end);
            }
            if kept.contains(&state) {
                nfa.moves[state].push((self.letter(state), end));
            } else {
                nfa.silent[state].push(right_side);
            }
        }
        for &equation in &self.equations {
            let Subject::State(_, state) = equation.subject() else { continue };
            nfa.moves[right_sides[state]].clear();
            nfa.silent[right_sides[state]].clear();
            self.add_right_side(&mut nfa, equation, right_sides[state], end)?;
        }
        nfa.accepting[end] = true;
        nfa.starts = targets.iter().map(|&state| right_sides[state]).collect();
        Ok(nfa)
    }

    /// In an equation with a state at the wrong end of a term, each state has its true language.
    fn add_right_side(&self, nfa: &mut Nfa, equation: Side<'_>, from: State, end: State) -> Limited<()> {
        let mut part = self.with_letters(equation)?;
        let jumps = match self.take_final_letters(&mut part) {
            Some(jumps) => jumps,
            None => {
                part = self.oriented(self.languages.claimed(equation, self.budget)?);
                Vec::new()
            }
        };
        self.budget.spend(Task::Expand, part.len() * STATE_WORK + part.arcs().count() * MOVE_WORK)?;
        let base = nfa.len();
        nfa.splice(from, &part, end);
        jumps.into_iter().for_each(|(source, state)| nfa.silent[base + source].push(state));
        Ok(())
    }

    /// Removes the moves on states' letters, and gives the source and the state of each, unless more can follow one.
    fn take_final_letters(&self, part: &mut Nfa) -> Option<Vec<(State, State)>> {
        let backwards = || part.arcs().filter(|arc| arc.1.is_none()).map(|(from, _, to)| (to, from));
        let readers = Vec::from_iter((0..part.len()).filter(|&state| !part.moves[state].is_empty()));
        let (goes_on, ends) = (reach(part.len(), backwards(), &readers), reach(part.len(), backwards(), &part.ends()));
        let mut jumps = Vec::new();
        for source in 0..part.len() {
            for (symbols, to) in std::mem::take(&mut part.moves[source]) {
                match symbols.least().and_then(|symbol| symbol.checked_sub(self.first_letter())) {
                    None => part.moves[source].push((symbols, to)),
                    Some(_) if goes_on[to] => return None,
                    Some(state) => jumps.extend(ends[to].then_some((source, state as State))),
                }
            }
        }
        Some(jumps)
    }
}
