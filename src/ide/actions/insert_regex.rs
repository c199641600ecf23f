//! **Insert regex**
//!
//! Where the file has the claim already, this is "Update regex", which also mends any false claim. Only that
//! replaces anything: the lens, a hover and the preview insert a line of their own.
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

use super::writing::{add, as_claimed, checked, put, unreadable_regexes};
use super::{Action, Done, Job, Kind, Place};
use crate::document::{Code, Subject};
use crate::ide::{Analysis, Answer, Settings};
use crate::limits::Budget;
use crate::regex::print::Syntax;
use crate::wording::excerpt;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let (analysis, document) = (place.analysis, place.document);
    let fixes = place.found(Code::FalseClaim).filter_map(|found| {
        let claim = &document.claims.list[found.claim?];
        Some(action(analysis, claim.subject()?, claim.span.start()).mending(found))
    });
    fixes.chain(analysis.subjects().into_iter().map(|subject| action(analysis, subject, place.offset()))).collect()
}

fn action(analysis: &Analysis, subject: Subject, near: usize) -> Action {
    let (document, head) = (&analysis.document, excerpt(&subject.head(analysis.notation(Settings::default()))));
    if document.claims.sides_about(subject).next().is_some() || !unreadable_regexes(document, subject).is_empty() {
        Action::new(format!("Update {head}"), Kind::Insert, Job::Update { subject, near })
    } else {
        Action::new(format!("Insert {head}"), Kind::Insert, Job::Insert { subject, syntax: None })
    }
}

pub fn insert(
    analysis: &Analysis,
    subject: Subject,
    syntax: Option<Syntax>,
    settings: Settings,
    budget: &Budget,
) -> Answer<Done> {
    let settings = match syntax {
        // The preview names a syntax, and expects the very regex that it shows.
        Some(syntax) => Settings { syntax, ..settings.at_a_glance() },
        None => settings.about(subject, analysis.machine()),
    };
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    add(analysis, subject, &expr, settings, budget)
}

pub fn update(analysis: &Analysis, subject: Subject, near: usize, settings: Settings, budget: &Budget) -> Answer<Done> {
    let settings = as_claimed(analysis, subject, Some(near), settings, budget);
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    put(analysis, subject, near, &expr, settings, budget).map(Done::from)
}
