//! `yes:` and `no:` with an expression: the machine accepts all of its words, or none.

use super::{Languages, Outcome, Witness};
use crate::alphabet::Symbol;
use crate::automaton::compare::{first_outside, first_shared, shortest_words};
use crate::document::claims::Property;
use crate::document::{Document, Subject};
use crate::limits::{Budget, Limited};

/// `None` if an unread line of the machine could change the answer.
pub fn judge(languages: &Languages<'_>, property: &Property, budget: &Budget) -> Limited<Option<Outcome>> {
    let document = languages.document;
    let accepted = languages.actual(Subject::Language, budget)?;
    let words = languages.of_terms(&property.terms, budget)?;
    let witness = match property.is_accepted {
        true => first_outside(&words, &accepted, budget)?.map(Witness::Rejected),
        false => first_shared(&words, &accepted, budget)?.map(Witness::Accepted),
    };
    Ok(match witness {
        None => Some(document.outcome_if_true()),
        Some(Witness::Rejected(_)) if languages.may_accept_more => None,
        Some(witness) => Some(Outcome::False(Box::new(witness), None)),
    })
}

impl Document {
    /// A few of the shortest words that a property is about.
    pub fn first_words(&self, property: &Property, count: usize, budget: &Budget) -> Limited<Vec<Vec<Symbol>>> {
        shortest_words(&Languages::of(self).of_terms(&property.terms, budget)?, count, budget)
    }
}
