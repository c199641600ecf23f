//! **Show the answer**
//!
//! Fills in a hole.
//!
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! R[1,2,1]: $0?
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! R[1,2,1]: a*b
//! ```

use super::{Action, Job, Kind, Place};
use crate::document::Code;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let document = place.document;
    let hole = document.claims.holes.iter().find(|hole| document.parsed.statements[hole.line].span.meets(place.range));
    let Some(hole) = hole else { return Vec::new() };
    let action =
        Action::new("Show the answer", Kind::QuickFix, Job::Update { subject: hole.subject, near: hole.body.start() });
    vec![match place.found(Code::OpenClaim).find(|found| found.span == hole.body) {
        Some(found) => action.mending(found),
        None => action,
    }]
}
