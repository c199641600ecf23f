//! **Insert R table**
//!
//! "Insert a blank R table" has a `?` for each entry.
//!
//! ```text
//! start: p
//! accept: p
//! p -> p: a$0
//! ```
//! ```text
//! start: p
//! accept: p
//! p -> p: a
//!
//! # k = 0
//! R[1,1,0]: ε+a
//!
//! # k = 1
//! R[1,1,1]: a*
//! ```

use super::writing::{append, claim_of};
use super::{Action, Done, Job, Kind, Place, Request};
use crate::document::Subject;
use crate::ide::{Answer, refuse};
use crate::limits::{Limit, MAX_FILE_BYTES, MAX_INSERTED_TABLE_STATES};
use crate::present::table::Filling;
use crate::to_regex::kleene::Cell;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    if place.document.machine.len() > MAX_INSERTED_TABLE_STATES {
        return Vec::new();
    }
    vec![
        Action::new("Insert R table", Kind::Insert, Job::Table),
        Action::new("Insert a blank R table", Kind::Insert, Job::BlankTable),
    ]
}

/// Every entry that is not claimed yet.
pub fn perform(Request { analysis, document, settings, budget }: Request<'_>, filling: Filling) -> Answer<Done> {
    let states = document.machine.len();
    if states > MAX_INSERTED_TABLE_STATES {
        return refuse(format!(
            "a table is inserted for at most {MAX_INSERTED_TABLE_STATES} states; the preview shows a larger one"
        ));
    }
    let (claims, notation) = (&document.claims, analysis.notation(settings));
    let readable = claims.list.iter().filter(|claim| !claim.is_unreadable());
    let claimed: rustc_hash::FxHashSet<Subject> = readable.filter_map(|claim| claim.subject()).collect();
    let line = |subject: Subject| match filling {
        Filling::Answers => claim_of(analysis, subject, settings, budget),
        Filling::Holes => Ok(format!("{}: ?", subject.head(notation, &claims.removals))),
    };
    let (mut levels, mut bytes) = (Vec::new(), document.text.len());
    for k in 0..=states {
        let subjects = Cell::level(states, k).map(Subject::Entry).filter(|subject| !claimed.contains(subject));
        let lines = subjects.map(line).collect::<Answer<Vec<_>>>()?.join("\n");
        bytes += lines.len();
        if bytes > MAX_FILE_BYTES / 2 {
            return Err(Limit::FILE_SIZE.into());
        }
        levels.extend((!lines.is_empty()).then(|| format!("# k = {k}\n{lines}")));
    }
    if levels.is_empty() {
        refuse("every entry is already in the file")
    } else {
        Ok(append(document, &levels.join("\n\n")).into())
    }
}
