//! **Simplify this expression**
//!
//! For a claim that holds and has a shorter form.
//!
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: b + $0aa*b
//! ```
//! ```text
//! start: p
//! accept: q
//! p -> p: a
//! p -> q: b
//! regex: a*b
//! ```

use super::writing::{Written, as_claimed, put};
use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::automaton::Graph;
use crate::document::{Claim, Document};
use crate::ide::{Answer, refuse};
use crate::limits::{Budget, MAX_SIMPLIFIED};
use crate::regex::print::Syntax;
use crate::regex::{Pool, Re};
use crate::to_regex::shortest::{Effort, Goal, shortest};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let claim = place.document.claims.list.iter().position(|claim| is_at(place.document, claim, place.offset()));
    let (settings, budget) = (place.settings.at_a_glance(), &Budget::glance(place.cancel));
    let request = Request { analysis: place.analysis, document: place.document, settings, budget };
    let can_be_shorter = |&claim: &usize| perform(request, claim).is_ok();
    Vec::from_iter(
        claim
            .filter(can_be_shorter)
            .map(|claim| Action::new("Simplify this expression", Kind::Rewrite, Job::Simplify { claim })),
    )
}

/// The head counts as part of the first side.
fn is_at(document: &Document, claim: &Claim, offset: usize) -> bool {
    let start = if claim.part == 0 { document.parsed.statements[claim.statement].span } else { claim.span };
    start.to(claim.span).touches(offset)
}

/// Refuses unless the claim holds and a shorter form is found.
pub fn perform(Request { analysis, document, settings, budget }: Request<'_>, claim: usize) -> Answer<Done> {
    let claims = &document.claims;
    let Some(side) = claims.list.get(claim).and_then(Claim::as_side) else { return refuse(OUT_OF_DATE) };
    let Some(root) = side.equation.root else {
        return refuse("an expression with entries or states in it is working, and is left as it is");
    };
    if side.claim.has_part() {
        return refuse("an expression with named parts is left as it is");
    }
    if claims.pool.leaves(root) > MAX_SIMPLIFIED || !document.holds(side, budget)? {
        return refuse("only a claim that holds is simplified");
    }
    let (claim, subject) = (side.claim, side.subject());
    let settings = as_claimed(analysis, subject, Some(claim.span.start()), settings, budget);
    let mut best = analysis.claimed_expression(subject, settings, budget)?;
    if claims.alphabet == document.machine.alphabet && best.width() >= claims.pool.width(root) {
        let goal = Goal { printer: analysis.notation(settings).printer(), allowance: Effort::Quick.into() };
        best = shortest(&Graph::of_expr(&claims.pool, root), None, goal, budget)?.into();
    }
    let is_shorter = match settings.syntax {
        Syntax::Pcre => {
            analysis.notation(settings).printer().as_claim(&best)?.chars().count()
                < claim.span.of(&document.text).chars().count()
        }
        _ => size(&best.pool, best.root) < size(&claims.pool, root),
    };
    if !is_shorter {
        return refuse("no shorter form was found");
    }
    Ok(put(analysis, claim.span.start(), Written::whole(analysis, subject, &best, settings)?, budget).into())
}

/// The symbols in an expression, and then its ε and ∅.
fn size(pool: &Pool, root: Re) -> (f64, u64) {
    let others = pool.fold(root, |re, below: &dyn Fn(Re) -> u64| match pool.children(re) {
        [] => u64::from(pool.as_set(re).is_none()),
        children => children.iter().fold(0, |sum, &child| below(child).saturating_add(sum)),
    });
    (pool.width(root), others)
}
