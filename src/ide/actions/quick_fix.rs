//! **Change to `q`**
//!
//! Any fix that came with its diagnostic.
//!
//! ```text
//! states: p, q
//! start: p
//! accept: $0Q
//! p -> q: a
//! ```
//! ```text
//! states: p, q
//! start: p
//! accept: q
//! p -> q: a
//! ```

use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::document::Diagnostic;
use crate::ide::{Answer, refuse};
use crate::syntax::{Edit, Fix};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let comments = &place.document.parsed.comments;
    let takes_comment = |edit: &Edit| {
        comments
            .get(comments.partition_point(|comment| comment.start() < edit.span.start()))
            .is_some_and(|comment| comment.start() < edit.span.end())
    };
    let fixes = |found: &Diagnostic| -> Vec<Action> {
        let harmless = found.fixes.iter().filter(|fix| !fix.edits.iter().any(takes_comment));
        let action = |fix: &Fix| Action {
            is_preferred: found.fixes.len() == 1,
            ..Action::new(&fix.title, Kind::QuickFix, Job::Edits(fix.edits.clone())).mending(found)
        };
        harmless.map(action).collect()
    };
    place.diagnostics.iter().filter(|found| found.span.meets(place.range)).flat_map(fixes).collect()
}

pub fn perform(Request { document, .. }: Request<'_>, edits: Vec<Edit>) -> Answer<Done> {
    if edits.iter().all(|edit| document.text.get(edit.span.range()).is_some()) {
        Ok(edits.into())
    } else {
        refuse(OUT_OF_DATE)
    }
}
