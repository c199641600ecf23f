//! **Convert to native syntax**
//!
//! For a file in another tool's format. JFLAP's labels may also be taken as they were meant.
//!
//! ```text
//! X = aX + bY$0
//! Y = ε
//! ```
//! ```text
//! states: X, Y
//! start: X
//! accept: Y
//!
//! X -> X: a
//! X -> Y: b
//! ```

use super::writing::replace_machine;
use super::{Action, Done, Job, Kind, MEND_FIRST, Place, Request};
use crate::automaton::transform::Transformed;
use crate::document::{Code, Document};
use crate::formats::import::{Labels, Options};
use crate::ide::{Answer, refuse};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    if !place.document.diagnostics.has(Code::ForeignFormat) {
        return Vec::new();
    }
    let plain = Action::new("Convert to native syntax", Kind::Rewrite, Job::ConvertToNative);
    let meant =
        Action::new("Convert to native syntax, with labels as they were meant", Kind::Rewrite, Job::ConvertAsMeant);
    let ambiguous = place.document.origin.ambiguous_labels();
    let mut actions: Vec<Action> = place.found(Code::ForeignFormat).map(|found| plain.clone().mending(found)).collect();
    actions.extend(
        place
            .found(Code::ImportWarning)
            .filter(|found| ambiguous.contains(&found.span))
            .map(|found| meant.clone().mending(found)),
    );
    actions.push(plain);
    if !ambiguous.is_empty() {
        actions.push(meant);
    }
    actions
}

pub fn perform(Request { document, budget, .. }: Request<'_>, labels: Labels) -> Answer<Done> {
    let read = Document::within(document.text.clone(), Options::new(labels), &budget.fresh())?;
    if !read.diagnostics.has(Code::ForeignFormat) {
        return refuse(MEND_FIRST);
    }
    replace_machine(&read, &Transformed::equivalent(read.machine.clone()), budget)
}
