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

use super::{Action, Job, Kind, Place};
use crate::document::{Code, Document};
use crate::syntax::{Edit, ErrorKind, Statement};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let action = |found| {
        Action::new("Rewrite all such transitions in the file", Kind::QuickFix, Job::RewriteHabits).mending(found)
    };
    place.found(Code::TransitionForm).map(action).collect()
}

pub fn rewrite_habits(document: &Document) -> Vec<Edit> {
    let errors = document.parsed.statements.iter().filter_map(Statement::broken).map(|broken| &broken.error);
    errors
        .filter(|error| error.kind == ErrorKind::TransitionForm)
        .flat_map(|error| &error.fixes)
        .flat_map(|fix| fix.edits.clone())
        .collect()
}
