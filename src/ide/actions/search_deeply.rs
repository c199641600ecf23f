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
//! regex: b + aa*b
//! regex: a*b
//! ```

use super::writing::{Written, add, as_claimed};
use super::{Action, Done, Effect, Kind, MEND_FIRST, Place};
use crate::document::{Document, Soundness, Subject};
use crate::ide::{Analysis, Answer, Settings, refuse};
use crate::limits::{Budget, Cancel, Limited};
use crate::regex::print::{Length, Syntax};
use crate::to_regex::shortest::{Effort, Goal, Progress, as_literal, shortest_with_progress};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    Vec::from_iter(
        place
            .analysis
            .subjects()
            .first()
            .map(|_| Action::with("Search for a shorter regex", Kind::Other, Effect::SearchDeeply)),
    )
}

/// The edit that adds the deep search's regex, unless the file has one as short, and what to tell the user.
pub fn search_deeply(
    analysis: &Analysis,
    settings: Settings,
    cancel: &Cancel,
    progress: &(dyn Fn(Progress) + Sync),
) -> Answer<Done> {
    let (document, budget) = (&analysis.document, Budget::full(cancel));
    document.may_answer()?;
    let Some(&subject) =
        analysis.subjects().first().filter(|_| !document.origin.is_foreign() && document.soundness == Soundness::Whole)
    else {
        return refuse(if document.origin.is_foreign() {
            "convert this file to native syntax first"
        } else {
            MEND_FIRST
        });
    };
    let preferred = settings.about(subject, &document.machine);
    let settings =
        if preferred.syntax.is_pcre() { preferred } else { as_claimed(analysis, subject, None, settings, &budget) };
    let goal = Goal { printer: analysis.notation(settings).printer(), allowance: Effort::Deep.into() };
    let mut found = shortest_with_progress(&document.graph(subject), None, goal, &budget, progress)?.expr;
    if settings.syntax.is_pcre() {
        found = as_literal(found, Goal { allowance: Effort::Normal.into(), ..goal }, &budget)?;
    }
    let (new, old) =
        (goal.printer.claimed_length(&found), shortest_claimed(document, subject, settings.syntax, &budget)?);
    let summary = match old {
        Some(old) if old.number() <= new.number() => {
            let notice = format!("No regex shorter than the {old} in the file was found.");
            return Ok(Done { edits: Vec::new(), notice: Some(notice) });
        }
        Some(old) => format!("Found a regex of {new}, down from {}.", old.number()),
        None => format!("Found a regex of {new}."),
    };
    let Done { edits, notice } = add(analysis, Written::whole(analysis, subject, &found, settings)?, &budget)?;
    Ok(Done { edits, notice: Some(notice.map_or(summary.clone(), |notice| format!("{summary} {notice}"))) })
}

/// The length of the shortest true claim that is written out, among those that are measured as `syntax` is.
fn shortest_claimed(document: &Document, subject: Subject, syntax: Syntax, budget: &Budget) -> Limited<Option<Length>> {
    let mut lengths = Vec::new();
    for side in document.claims.sides_about(subject) {
        let Some(root) = side.equation.root else { continue };
        let pattern = side.claim.span.of(&document.text).strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
        if pattern.is_some() == syntax.is_pcre() && document.holds(side, budget)? {
            lengths.push(match pattern {
                Some((pattern, _flags)) => Length::Characters(pattern.chars().count()),
                None => Length::Symbols(document.claims.pool.width(root)),
            });
        }
    }
    Ok(lengths.into_iter().min_by(|a, b| a.number().total_cmp(&b.number())))
}
