//! **Show the answer**
//!
//! Fills in a hole for a set of states or for classes, or puts the right ones in place of a false claim.
//!
//! ```text
//! kind: nfa
//! start: p
//! accept: q
//! p -> q: ε
//! closure(p) = $0?
//! ```
//! ```text
//! kind: nfa
//! start: p
//! accept: q
//! p -> q: ε
//! closure(p) = {p, q}
//! ```

use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::document::{Claim, Code};
use crate::ide::{Answer, refuse};
use crate::syntax::Edit;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let (claims, mut actions) = (&place.document.claims.list, Vec::new());
    let is_here = |claim: &Claim| place.document.parsed.statements[claim.statement].span.meets(place.range);
    if let Some(at) = claims.iter().position(|claim| claim.as_sets().is_some() && claim.is_hole() && is_here(claim)) {
        let action = Action::new("Show the answer", Kind::QuickFix, Job::Sets { claim: at });
        actions.push(match place.found(Code::OpenClaim).find(|found| found.span == claims[at].span) {
            Some(found) => action.mending(found),
            None => action,
        });
    }
    for found in place.found(Code::FalseClaim) {
        let false_claim = found.claim.filter(|&at| claims[at].as_sets().is_some());
        actions.extend(
            false_claim
                .map(|claim| Action::new("Update the states", Kind::QuickFix, Job::Sets { claim }).mending(found)),
        );
    }
    actions
}

pub fn perform(Request { document, budget, .. }: Request<'_>, claim: usize) -> Answer<Done> {
    let Some((span, claim)) = document.claims.list.get(claim).and_then(|claim| Some((claim.span, claim.as_sets()?)))
    else {
        return refuse(OUT_OF_DATE);
    };
    let Some(sets) = document.sets(&claim.subject, budget)? else {
        return refuse("these symbols lead to different sets, so give each a line of its own");
    };
    let notation = document.notation();
    Ok(vec![Edit::replace(span, Vec::from_iter(sets.iter().map(|set| notation.listed(set))).join(", "))].into())
}
