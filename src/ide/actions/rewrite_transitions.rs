//! **Rewrite all such transitions in the file**
//!
//! For transitions in another notation.
//!
//! ```text
//! start: p
//! accept: q
//! $0δ(p, a) = q
//! δ(q, b) = p
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> q: a
//! q -> p: b
//! ```

use super::{Action, Done, Job, Kind, Place, Request};
use crate::document::Code;
use crate::ide::Answer;
use crate::syntax::{Edit, ErrorKind, Statement};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let action = |found| {
        Action::new("Rewrite all such transitions in the file", Kind::QuickFix, Job::RewriteTransitions).mending(found)
    };
    place.found(Code::TransitionForm).map(action).collect()
}

pub fn perform(Request { document, .. }: Request<'_>) -> Answer<Done> {
    let errors = document.parsed.statements.iter().filter_map(Statement::broken).map(|broken| &broken.error);
    let fixes = errors.filter(|error| error.kind == ErrorKind::TransitionForm).filter_map(|error| error.fixes.first());
    Ok(fixes.flat_map(|fix| fix.edits.clone()).collect::<Vec<Edit>>().into())
}
