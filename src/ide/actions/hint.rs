//! **Give me a hint**
//!
//! In an exercise that is not solved. It changes nothing.

use super::{Action, Effect, Kind, Place};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let is_unsolved = || {
        let verdicts = place.analysis.verdicts_so_far(place.cancel);
        verdicts.is_ok_and(|verdicts| verdicts.standing.as_ref().is_some_and(|standing| !standing.is_solved()))
    };
    let is_wanted = place.document.exercise.is_some() && is_unsolved();
    Vec::from_iter(is_wanted.then(|| Action::with("Give me a hint", Kind::Other, Effect::Hint)))
}
