//! Fixtures mark the cursor with `$0`, and snapshots show what the user would see.

mod actions;
mod by_hand;
mod hover;
mod language;
mod parts;
mod writing;

use super::Analysis;
use crate::document::Document;

const THREE_STATES: &str = "\
states: q1, q2, q3
start: q1
accept: q2, q3
q1 -> q2: 0
q1 -> q3: 1
q2 -> q1: 0
q2 -> q3: 1
q3 -> q2: 0, 1
";

fn at_cursor(fixture: &str) -> (Analysis, usize) {
    (Analysis::new(Document::of(&fixture.replacen("$0", "", 1))), fixture.find("$0").unwrap())
}

/// The three-state machine with one piece of it changed.
fn three_states(old: &str, new: &str) -> String {
    if old.is_empty() { format!("{THREE_STATES}{new}") } else { THREE_STATES.replacen(old, new, 1) }
}

#[test]
fn cancellation_is_recognised_inside_other_errors() {
    use super::Refusal;
    use crate::automaton::transform::TransformError;
    use crate::formats::export::ExportError;
    use crate::limits::Limit;
    use crate::regex::print::PrintError;

    let refusals = |limit: Limit| -> [Refusal; 4] {
        let [print, export, transform] = [(); 3].map(|()| limit.clone());
        [
            limit.into(),
            PrintError::from(print).into(),
            ExportError::from(export).into(),
            TransformError::from(transform).into(),
        ]
    };
    assert_eq!(refusals(Limit::Cancelled), [const { Refusal::Cancelled }; 4]);
    assert!(refusals(Limit::STATES).iter().all(|refusal| *refusal == Refusal::Because(Limit::STATES.to_string())));
}
