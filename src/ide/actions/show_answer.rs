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
use crate::document::{Claim, Code};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let document = place.document;
    let is_here = |claim: &Claim| {
        claim.is_hole()
            && claim.subject().is_some()
            && document.parsed.statements[claim.statement].span.meets(place.range)
    };
    let Some(hole) = document.claims.list.iter().find(|claim| is_here(claim)) else { return Vec::new() };
    let Some(subject) = hole.subject() else { return Vec::new() };
    let action = Action::new("Show the answer", Kind::QuickFix, Job::Update { subject, near: hole.span.start() });
    vec![match place.found(Code::OpenClaim).find(|found| found.span == hole.span) {
        Some(found) => action.mending(found),
        None => action,
    }]
}
