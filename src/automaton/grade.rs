//! Marking one machine against a model answer.

use super::compare::difference;
use super::equivalence::{difference_by_any_means, joint_alphabet, machine_difference};
use super::{Machine, Nfa};
use crate::alphabet::{Alphabet, Symbol};
use crate::limits::{Budget, Limited};

/// The shortest words that show a submission to be wrong, over `alphabet`.
#[derive(Debug, Default)]
pub struct Faults {
    pub alphabet: Alphabet,
    /// One that only the model accepts.
    pub missing: Option<Vec<Symbol>>,
    /// One that only the submission accepts.
    pub extra: Option<Vec<Symbol>>,
    /// An input on which two machines with outputs emit differently.
    pub misanswered: Option<Vec<Symbol>>,
}

/// `None` if the submission is right.
pub fn faults(model: &Machine, submission: &Machine, budget: &Budget) -> Limited<Option<Faults>> {
    let mut alphabet = joint_alphabet(model, submission);
    if model.kind.has_outputs() && submission.kind.has_outputs() {
        let found = machine_difference(model, submission, budget)?;
        return Ok(found.map(|found| Faults { alphabet, misanswered: Some(found.word), ..Faults::default() }));
    }
    let mut automaton = |machine: &Machine| {
        let mut nfa = Nfa::of(&machine.language(), budget)?;
        nfa.renumber(&machine.alphabet.merge_into(&mut alphabet), budget).map(|()| nfa)
    };
    let (model, submission) = (automaton(model)?, automaton(submission)?);
    let Some(first) = difference_by_any_means(&model, &submission, budget)? else { return Ok(None) };
    // The words of the other sort are those that the union has and one side lacks. The verdict no longer depends on it.
    let side = if first.in_left { &model } else { &submission };
    let second = difference(&union(&model, &submission), side, budget).ok().flatten().map(|found| found.word);
    let (missing, extra) = if first.in_left { (Some(first.word), second) } else { (second, Some(first.word)) };
    Ok(Some(Faults { alphabet, missing, extra, misanswered: None }))
}

fn union(first: &Nfa, second: &Nfa) -> Nfa {
    let mut union = Nfa { starts: vec![0], ..Nfa::with_states(2) };
    union.accepting[1] = true;
    union.splice(0, first, 1);
    union.splice(0, second, 1);
    union
}
