//! **Insert regex**
//!
//! It replaces nothing. The lens, a hover and the preview use it even where the file has the claim already.
//!
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b$0
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//!
//! regex: a*b
//! ```

use super::writing::{Written, add, checked, is_claimed, titled};
use super::{Action, Done, Job, Kind, Place, Request};
use crate::document::Subject;
use crate::ide::{Answer, Settings, refuse};
use crate::limits::{MAX_READABLE, PARTS_ADVICE};
use crate::regex::print::Syntax;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let action = |subject| {
        Action::new(titled("Insert", place.analysis, subject), Kind::Insert, Job::Insert { subject, syntax: None })
    };
    place.analysis.subjects().into_iter().filter(|&subject| !is_claimed(place.document, subject)).map(action).collect()
}

pub fn perform(
    Request { analysis, settings, budget, .. }: Request<'_>,
    subject: Option<Subject>,
    syntax: Option<Syntax>,
) -> Answer<Done> {
    let Some(subject) = subject.or(analysis.all_subjects().next()) else {
        return refuse("this machine has no accepting states and no outputs");
    };
    let settings = match syntax {
        // The preview names a syntax, and expects the very regex that it shows.
        Some(syntax) => Settings { syntax, ..settings.at_a_glance() },
        None => settings.about(subject, analysis.machine()),
    };
    let written = Written::of(analysis, checked(analysis, subject)?, settings, budget)?;
    let is_unreadable = written.side_len() > MAX_READABLE;
    let mut done = add(analysis, written, budget)?;
    if is_unreadable && done.notice.is_none() {
        done.notice = Some(format!("This regex is very long; try Insert regex in parts, or {PARTS_ADVICE}."));
    }
    Ok(done)
}
