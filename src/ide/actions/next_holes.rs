//! **Add the next holes**
//!
//! In an exercise, for the steps that the working so far calls for.
//!
//! ```text
//! exercise: subsets
//! kind: nfa
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: a
//! δ({p}, a) = {p, q}$0
//! ```
//! ```text
//! exercise: subsets
//! kind: nfa
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: a
//! δ({p}, a) = {p, q}
//!
//! δ({p, q}, a) = ?
//! ```

use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::document::edits;
use crate::document::exercise::Standing;
use crate::ide::{Analysis, Answer, refuse};
use crate::limits::Cancel;

fn holes(analysis: &Analysis, cancel: &Cancel) -> Option<String> {
    // A line with an error may be one of the steps.
    analysis.document.brief().filter(|_| !analysis.document.diagnostics.has_errors())?;
    match &analysis.verdicts_so_far(cancel).ok()?.standing {
        Some(Standing::Working(progress)) => progress.next_holes(&analysis.document),
        _ => None,
    }
}

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let holes = holes(place.analysis, place.cancel);
    Vec::from_iter(holes.map(|_| Action::new("Add the next holes", Kind::Insert, Job::NextHoles)))
}

pub fn perform(Request { analysis, document, budget, .. }: Request<'_>) -> Answer<Done> {
    let Some(holes) = holes(analysis, budget.cancel_flag()) else { return refuse(OUT_OF_DATE) };
    Ok(vec![edits::append(&document.text, &holes, true)].into())
}
