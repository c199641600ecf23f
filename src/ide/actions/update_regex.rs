//! **Update regex**
//!
//! For a file that has the claim already, and for any false claim about an expression.
//!
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: $0ab
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: a*b
//! ```

use super::writing::{as_claimed, checked, is_claimed, put, titled};
use super::{Action, Done, Job, Kind, Place, Request};
use crate::document::{Code, Subject};
use crate::ide::Answer;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let action = |subject, near| {
        Action::new(titled("Update", place.analysis, subject), Kind::Insert, Job::Update { subject, near })
    };
    let fixes = place.found(Code::FalseClaim).filter_map(|found| {
        let claim = &place.document.claims.list[found.claim?];
        Some(action(claim.subject()?, claim.span.start()).mending(found))
    });
    let claimed = place.analysis.subjects().into_iter().filter(|&subject| is_claimed(place.document, subject));
    fixes.chain(claimed.map(|subject| action(subject, place.offset()))).collect()
}

pub fn perform(Request { analysis, settings, budget, .. }: Request<'_>, subject: Subject, near: usize) -> Answer<Done> {
    let settings = as_claimed(analysis, subject, Some(near), settings, budget);
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    put(analysis, subject, near, &expr, settings, budget).map(Done::from)
}
