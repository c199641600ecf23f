//! **Insert regex in parts**
//!
//! For a long regex. One that is too long to insert whole is always written this way.
//!
//! ```text
//! kind: gnfa
//! start: p
//! accept: q
//! p -> q: (abcdefghij*){3} x (abcdefghij*){3}$0
//! ```
//! ```text
//! kind: gnfa
//! start: p
//! accept: q
//! p -> q: (abcdefghij*){3} x (abcdefghij*){3}
//!
//! let A = abcdefghij*
//! regex: A A A x A A A
//! ```

use super::writing::{Written, add, checked, titled};
use super::{Action, Done, Job, Kind, Place, Request};
use crate::document::Subject;
use crate::ide::{Answer, Settings};
use crate::limits::Budget;
use crate::regex::print::Syntax;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let (analysis, budget) = (place.analysis, Budget::glance(place.cancel));
    let is_long = |&subject: &Subject| {
        analysis.parts_to_show(subject, place.settings.at_a_glance(), &budget).is_ok_and(|parts| parts.is_some())
    };
    let action = |subject| {
        let title = format!("{} in parts", titled("Insert", analysis, subject));
        Action::new(title, Kind::Insert, Job::InsertParts { subject, syntax: None })
    };
    analysis.subjects().into_iter().filter(is_long).map(action).collect()
}

pub fn perform(
    Request { analysis, settings, budget, .. }: Request<'_>,
    subject: Subject,
    syntax: Option<Syntax>,
) -> Answer<Done> {
    let settings = syntax.map_or(settings, |syntax| Settings { syntax, ..settings.at_a_glance() });
    add(analysis, Written::in_parts(analysis, checked(analysis, subject)?, settings, budget)?, budget)
}
