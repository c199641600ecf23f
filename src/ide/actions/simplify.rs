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

use super::writing::{as_claimed, put};
use super::{Action, Job, Kind, OUT_OF_DATE, Place};
use crate::automaton::Graph;
use crate::document::{Claim, Document};
use crate::ide::{Analysis, Answer, Settings, refuse};
use crate::limits::{Budget, MAX_SIMPLIFIED};
use crate::regex::print::Syntax;
use crate::regex::{Pool, Re};
use crate::syntax::Edit;
use crate::to_regex::shortest::{Effort, Goal, shortest};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let claim = place.document.claims.expressions.iter().position(|claim| is_at(place.document, claim, place.offset()));
    let can_be_shorter = |&claim: &usize| {
        simplify(place.analysis, claim, place.settings.at_a_glance(), &Budget::glance(place.cancel)).is_ok()
    };
    Vec::from_iter(
        claim
            .filter(can_be_shorter)
            .map(|claim| Action::new("Simplify this expression", Kind::Rewrite, Job::Simplify { claim })),
    )
}

/// The head counts as part of the first side.
fn is_at(document: &Document, claim: &Claim, offset: usize) -> bool {
    let start = if claim.side == 0 { document.parsed.statements[claim.line].span } else { claim.body };
    start.to(claim.body).touches(offset)
}

/// Refuses unless the claim holds and a shorter form is found.
pub fn simplify(analysis: &Analysis, claim: usize, settings: Settings, budget: &Budget) -> Answer<Vec<Edit>> {
    let (document, claims) = (&analysis.document, &analysis.document.claims);
    let Some(claim) = claims.expressions.get(claim) else { return refuse(OUT_OF_DATE) };
    if !claims.citations_in(claim.body).is_empty() {
        return refuse("an expression with entries in it is working, and is left as it is");
    }
    if claims.pool.leaves(claim.root) > MAX_SIMPLIFIED || !document.holds(claim, budget)? {
        return refuse("only a claim that holds is simplified");
    }
    let settings = as_claimed(analysis, claim.subject, Some(claim.body.start()), settings, budget);
    let mut best = analysis.expression(claim.subject, settings, budget)?;
    if claims.alphabet == document.machine.alphabet && best.width() >= claims.pool.width(claim.root) {
        let goal = Goal { printer: analysis.notation(settings).printer(), allowance: Effort::Quick.into() };
        best = shortest(&Graph::of_expr(&claims.pool, claim.root), None, goal, budget)?.into();
    }
    let is_shorter = match settings.syntax {
        Syntax::Pcre => {
            analysis.notation(settings).printer().print(&best)?.chars().count() + 2
                < claim.body.of(&document.text).chars().count()
        }
        _ => size(&best.pool, best.root) < size(&claims.pool, claim.root),
    };
    if !is_shorter {
        return refuse("no shorter form was found");
    }
    put(analysis, claim.subject, claim.body.start(), &best, settings, budget)
}

/// The symbols in an expression, and then its ε and ∅.
fn size(pool: &Pool, root: Re) -> (f64, u64) {
    let others = pool.fold(root, |re, below: &dyn Fn(Re) -> u64| match pool.children(re) {
        [] => u64::from(pool.as_set(re).is_none()),
        children => children.iter().fold(0, |sum, &child| below(child).saturating_add(sum)),
    });
    (pool.width(root), others)
}
