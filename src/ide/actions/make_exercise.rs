//! **Make an exercise…**
//!
//! The editor asks for the task and the rules, and opens the exercise as a new file.

use super::{Action, Effect, Kind, Place};
use crate::document::Soundness;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let is_whole = place.document.soundness == Soundness::Whole;
    Vec::from_iter(is_whole.then(|| Action::with("Make an exercise…", Kind::Other, Effect::MakeExercise)))
}
