//! **Insert regex**
//!
//! Where the file has the claim already, this is "Update regex", which also mends any false claim.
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

use super::writing::{as_claimed, checked, claims_about, put, unreadable_regex};
use super::{Action, Done, Job, Kind, MEND_FIRST, Place};
use crate::document::{Code, Document, Soundness, Subject};
use crate::ide::{Analysis, Answer, Settings, refuse};
use crate::limits::Budget;
use crate::wording::excerpt;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let (analysis, document) = (place.analysis, place.document);
    let fixes = place.found(Code::FalseClaim).filter_map(|found| {
        let claim = document.claims.expressions.iter().find(|claim| claim.body == found.span)?;
        Some(action(analysis, claim.subject, claim.body.start()).mending(found))
    });
    let subjects = analysis.subjects().into_iter().filter(|&subject| !is_at_risk(document, subject));
    fixes.chain(subjects.map(|subject| action(analysis, subject, place.offset()))).collect()
}

fn action(analysis: &Analysis, subject: Subject, offset: usize) -> Action {
    let document = &analysis.document;
    let is_there = claims_about(document, subject).next().is_some() || unreadable_regex(document, subject).is_some();
    let title = format!(
        "{} {}",
        if is_there { "Update" } else { "Insert" },
        excerpt(&subject.head(analysis.notation(Settings::default())))
    );
    Action::new(title, Kind::Insert, Job::Claim { subject, near: Some(offset) })
}

/// While a transition cannot be read, the claim may be right and the machine wrong.
fn is_at_risk(document: &Document, subject: Subject) -> bool {
    document.soundness != Soundness::Whole && claims_about(document, subject).next().is_some()
}

pub fn perform(
    analysis: &Analysis,
    subject: Subject,
    near: Option<usize>,
    settings: Settings,
    budget: &Budget,
) -> Answer<Done> {
    write(analysis, subject, near, as_claimed(analysis, subject, near, settings, budget), budget)
}

/// In the syntax of the settings, whatever a claim that is there has.
pub fn perform_in(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Answer<Done> {
    write(analysis, subject, None, settings.at_a_glance(), budget)
}

fn write(
    analysis: &Analysis,
    subject: Subject,
    near: Option<usize>,
    settings: Settings,
    budget: &Budget,
) -> Answer<Done> {
    if is_at_risk(&analysis.document, subject) && near.is_none() {
        return refuse(MEND_FIRST);
    }
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    put(analysis, subject, near, &expr, settings, budget).map(Done::from)
}
