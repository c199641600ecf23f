//! What holds of any gesture on any text.

use crate::document::Document;
use crate::document::edits::meaning;
use crate::ide::gestures::{Gesture, perform};
use crate::limits::Cancel;
use crate::syntax::apply;

/// No gesture loses a comment, and one that only places states changes no meaning. `typed` is each name and label.
pub fn check(document: &Document, choice: usize, typed: &str) {
    let states = &document.machine.states;
    let name = |at: usize| states.get(at % states.len().max(1)).cloned().unwrap_or_default();
    let arrows = document.source.distinct_arrows();
    let (from, to) = arrows.get(choice % arrows.len().max(1)).copied().unwrap_or_default();
    let (place, label) = ((-2.5, 7.0), || typed.to_owned());
    let shown = Vec::from_iter(states.iter().take(20).zip(0..).map(|(name, x)| (name.clone(), f64::from(2 * x), 0.0)));
    let gestures = [
        Gesture::MoveState { state: name(choice), place },
        Gesture::Tidy,
        Gesture::AddState { place },
        Gesture::ToggleAccepting { state: name(choice) },
        Gesture::MakeStart { state: name(choice) },
        Gesture::RenameState { state: name(choice), name: label() },
        Gesture::DeleteState { state: name(choice) },
        Gesture::AddArrow { from: name(choice), to: name(choice / 7), label: label() },
        Gesture::AddArrowToNewState { from: name(choice), place, label: label() },
        Gesture::Relabel { from: name(from), to: name(to), label: label() },
        Gesture::DeleteArrow { from: name(from), to: name(to) },
        Gesture::Fix { diagnostic: choice % 3, fix: choice % 2 },
    ];
    for gesture in gestures {
        let Ok(done) = perform(document, &gesture, &shown, &Cancel::default()) else { continue };
        let after = Document::of(&apply(&document.text, &done.edits));
        for comment in document.parsed.comments.iter().map(|comment| comment.of(&document.text)) {
            assert!(after.text.contains(comment), "{gesture:?} gave\n{}", after.text);
        }
        if matches!(gesture, Gesture::MoveState { .. } | Gesture::Tidy) && !states.is_empty() {
            assert!(meaning::is_same(document, &after, None), "{gesture:?} gave\n{}", after.text);
        }
    }
}
