//! Marking one machine against a model answer.

use std::fmt;

use super::compare::first_outside;
use super::equivalence::{difference_by_any_means, joint_alphabet, machine_difference};
use super::{Machine, Nfa};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::limits::{Budget, Limited};
use crate::wording::clipped;

/// The languages of an answer and its model, over one alphabet. Their states keep their numbers.
pub struct Compared {
    pub alphabet: Alphabet,
    pub model_symbols: SymbolSet,
    pub model: Nfa,
    pub answer: Nfa,
}

impl Compared {
    pub fn of(model: &Machine, answer: &Machine, budget: &Budget) -> Limited<Compared> {
        let mut alphabet = joint_alphabet(model, answer);
        let model_symbols = model.alphabet.all().renumbered(&model.alphabet.merge_into(&mut alphabet));
        let mut automaton = |machine: &Machine| {
            let mut nfa = Nfa::of(&machine.language(), budget)?;
            nfa.renumber(&machine.alphabet.merge_into(&mut alphabet), budget).map(|()| nfa)
        };
        let (model, answer) = (automaton(model)?, automaton(answer)?);
        Ok(Compared { alphabet, model_symbols, model, answer })
    }
}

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

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sorts = [
            (&self.missing, "is missing: it should be accepted"),
            (&self.extra, "is extra: it should be rejected"),
            (&self.misanswered, "gives the wrong output"),
        ];
        let sentence = |(word, what): (&Option<Vec<Symbol>>, &str)| {
            Some(format!("{} {what}", clipped(&self.alphabet.quote(word.as_ref()?), 1_000)))
        };
        f.write_str(&sorts.into_iter().filter_map(sentence).collect::<Vec<_>>().join("; "))
    }
}

/// `None` if the submission is right.
pub fn faults(model: &Machine, submission: &Machine, budget: &Budget) -> Limited<Option<Faults>> {
    if model.kind.has_outputs() && submission.kind.has_outputs() {
        let (alphabet, found) = (joint_alphabet(model, submission), machine_difference(model, submission, budget)?);
        return Ok(found.map(|found| Faults { alphabet, misanswered: Some(found.word), ..Faults::default() }));
    }
    let Compared { alphabet, model, answer, .. } = Compared::of(model, submission, budget)?;
    let Some(first) = difference_by_any_means(&model, &answer, budget)? else { return Ok(None) };
    // The verdict no longer depends on the word of the other sort, so running out of work only leaves that out.
    let (missing, extra) = match first.in_left {
        true => (Some(first.word), first_outside(&answer, &model, budget).ok().flatten()),
        false => (first_outside(&model, &answer, budget).ok().flatten(), Some(first.word)),
    };
    Ok(Some(Faults { alphabet, missing, extra, misanswered: None }))
}
