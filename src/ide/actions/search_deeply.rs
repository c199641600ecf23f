//! **Search for a shorter regex**
//!
//! The deep search, which takes seconds and can be cancelled.
//!
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: b + aa*b$0
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: a*b
//! ```

use super::writing::{as_claimed, claims_about, put};
use super::{Action, Effect, Kind, MEND_FIRST, Place};
use crate::document::{Claim, Soundness};
use crate::ide::{Analysis, Answer, Settings, refuse};
use crate::limits::{Budget, Cancel, Limited};
use crate::to_regex::shortest::{Effort, Goal, Progress, shortest_with_progress};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    Vec::from_iter(
        place
            .analysis
            .subjects()
            .first()
            .map(|_| Action::with("Search for a shorter regex", Kind::Other, Effect::SearchDeeply)),
    )
}

/// The edit that puts in the deep search's regex, unless the file has one as short, and what to tell the user.
pub fn search_deeply(
    analysis: &Analysis,
    settings: Settings,
    cancel: &Cancel,
    progress: &(dyn Fn(Progress) + Sync),
) -> Answer<super::Done> {
    let (document, budget) = (&analysis.document, Budget::full(cancel));
    let Some(&subject) =
        analysis.subjects().first().filter(|_| document.foreign.is_none() && document.soundness == Soundness::Whole)
    else {
        return refuse(if document.foreign.is_some() {
            "convert this file to native syntax first"
        } else {
            MEND_FIRST
        });
    };
    let settings = as_claimed(analysis, subject, None, settings, &budget);
    let goal = Goal { printer: analysis.notation(settings).printer(), allowance: Effort::Deep.into() };
    let found = shortest_with_progress(&subject.graph(&document.machine), None, goal, &budget, progress)?.expr;
    let holding = |claim: &Claim| {
        document.holds(claim, &budget).map(|holds| holds.then(|| document.claims.pool.width(claim.root)))
    };
    let written_out =
        claims_about(document, subject).filter(|claim| document.claims.citations_in(claim.body).is_empty());
    let widths = written_out.map(holding).collect::<Limited<Vec<_>>>()?;
    let (new, old) = (found.width(), widths.into_iter().flatten().min_by(f64::total_cmp));
    if let Some(old) = old.filter(|&old| old <= new) {
        return Ok(super::Done {
            edits: Vec::new(),
            notice: Some(format!("No regex shorter than the {old} symbols in the file was found.")),
        });
    }
    let edits = put(analysis, subject, None, &found, settings, &budget)?;
    let notice =
        format!("Found a regex of {new} symbols{}.", old.map_or(String::new(), |old| format!(", down from {old}")));
    Ok(super::Done { edits, notice: Some(notice) })
}
