//! **Update regex**
//!
//! For a file that has the claim already, and for any false claim about an expression.
//!
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: $0ab
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: a*b
//! ```

use super::writing::{Written, as_claimed, checked, claim_in_parts, is_claimed, put, titled};
use super::{Action, Done, Job, Kind, Place, Request};
use crate::document::edits::by_hand::first_equation;
use crate::document::edits::unused_parts;
use crate::document::{Claim, Code, Document, Subject};
use crate::ide::Answer;
use crate::syntax::Edit;
use crate::syntax::format::wrap_after;
use crate::wording::count;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let action = |subject, near| {
        Action::new(titled("Update", place.analysis, subject), Kind::Insert, Job::Update { subject, near })
    };
    let fixes = place.found(Code::FalseClaim).filter_map(|found| {
        let claim = &place.document.claims.list[found.claim?];
        Some(action(claim.subject()?, claim.span.start()).mending(found))
    });
    let claimed = place.analysis.subjects().into_iter().filter(|&subject| is_claimed(place.document, subject));
    fixes.chain(claimed.map(|subject| action(subject, place.offset()))).collect()
}

/// The claim at `near`, if it is where the working for a state begins: the first about it, and no final answer.
fn first_of_working(document: &Document, subject: Subject, near: usize) -> Option<&Claim> {
    let mut claims = document.claims.list.iter().filter(|claim| claim.subject() == Some(subject));
    let first = claims.next().filter(|first| first.span.touches(near))?;
    let equations = document.claims.list.iter().filter(|claim| matches!(claim.subject(), Some(Subject::State(..))));
    (first.references().next().is_some() || first.is_hole() && equations.count() > 1).then_some(first)
}

pub fn perform(
    Request { analysis, document, settings, budget }: Request<'_>,
    subject: Subject,
    near: usize,
) -> Answer<Done> {
    if let Subject::State(convention, state) = checked(analysis, subject)?
        && let Some(claim) = first_of_working(document, subject, near)
    {
        let sum = first_equation(document, analysis.notation(settings), convention, state)?;
        return Ok(vec![Edit::replace(claim.span, wrap_after(String::new(), &sum, false))].into());
    }
    let settings = as_claimed(analysis, subject, Some(near), settings, budget);
    let old = claim_in_parts(document, subject, near, budget);
    let written = if old.is_some() && analysis.parts_to_show(subject, settings, budget)?.is_some() {
        Written::in_parts(analysis, subject, settings, budget)?
    } else {
        Written::of(analysis, subject, settings, budget)?
    };
    let old = old.filter(|old| old.references().next().is_none() && !written.needs_old_parts);
    let mut edits = put(analysis, near, written, budget);
    let removed = old.map_or(Vec::new(), |old| unused_parts::remove(document, old.span));
    let notice = (!removed.is_empty())
        .then(|| format!("Removed {} that only the old claim used.", count(removed.len(), "part")));
    edits.extend(removed);
    Ok(Done { edits, notice })
}
