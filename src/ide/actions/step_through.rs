//! **Step through "ab" on the diagram**
//!
//! Runs the word that a false claim, or an exercise's answer, gets wrong. It changes nothing.

use super::{Action, Effect, Kind, Place};
use crate::document::exercise::Standing;
use crate::document::{Code, Counterexample};
use crate::wording::excerpt;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let mut actions = Vec::new();
    for found in place.found(Code::FalseClaim) {
        let Ok(verdicts) = place.analysis.verdicts_so_far(place.cancel) else { break };
        let words = match found.claim {
            Some(at) => [verdicts.counterexample(place.document, at), None],
            None => verdicts.standing.as_ref().map_or([None, None], Standing::counterexamples),
        };
        actions.extend(words.into_iter().flatten().map(|word| action(word).mending(found)));
    }
    actions
}

fn action(counterexample: Counterexample) -> Action {
    let word = match counterexample.word.is_empty() {
        true => "ε".to_owned(),
        false => format!("\"{}\"", excerpt(&counterexample.word)),
    };
    Action::with(format!("Step through {word} on the diagram"), Kind::QuickFix, Effect::StepThrough(counterexample))
}
