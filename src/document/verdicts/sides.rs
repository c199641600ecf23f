//! Claims about expressions. Every side of a chain is checked, and the first that is false is explained.

use super::inherited::Inheritance;
use super::slips::{self, Case};
use super::{Languages, Outcome, Witness, properties, reported};
use crate::automaton::compare::Difference;
use crate::document::{Assertion, Side, Soundness};
use crate::limits::{
    Budget, EXPLANATION_WORK, GLANCE_WORK, Limit, Limited, MAX_DIAGNOSTICS, MAX_TRACED_SIDES, ONE_EXPLANATION_WORK,
    Task,
};

pub fn judge(languages: &Languages<'_>, outcomes: &mut [Outcome], budget: &Budget) -> Limited<()> {
    decide(languages, outcomes, budget)?;
    if languages.document.soundness == Soundness::Whole {
        explain(languages, outcomes, budget);
    }
    budget.check_cancelled()
}

/// Each claim first gets a little work, so that one hard claim cannot starve the easy ones.
fn decide(languages: &Languages<'_>, outcomes: &mut [Outcome], budget: &Budget) -> Limited<()> {
    let claims = &languages.document.claims.list;
    let mut waiting: Vec<usize> = (0..claims.len()).filter(|&at| claims[at].has_expression()).collect();
    for is_last_round in [false, true] {
        let round = std::mem::take(&mut waiting);
        for (done, &at) in round.iter().enumerate() {
            let left = budget.left();
            let share = if is_last_round { left / (round.len() - done) as u64 } else { left.min(GLANCE_WORK) };
            let trial = budget.aside(share);
            let judged = match (&claims[at].assertion, claims[at].as_side()) {
                (Assertion::Property(property), _) => properties::judge(languages, property, &trial),
                (_, Some(side)) => judge_side(languages, side, &trial),
                (_, None) => Ok(None),
            };
            budget.spend(Task::Compare, trial.spent().min(share) as usize)?;
            match judged {
                Ok(Some(outcome)) => outcomes[at] = outcome,
                Ok(None) => {}
                Err(Limit::Work { .. }) if !is_last_round => waiting.push(at),
                Err(limit) => outcomes[at] = Outcome::past(limit)?,
            }
        }
    }
    Ok(())
}

/// `None` if an unread line of the machine could change the answer.
fn judge_side(languages: &Languages<'_>, side: Side<'_>, budget: &Budget) -> Limited<Option<Outcome>> {
    let document = languages.document;
    let Some(Difference { word, in_left }) = languages.compare(side.subject(), side, budget)? else {
        return Ok(Some(document.outcome_if_true()));
    };
    // A reference may lack words as the machine does, so then neither side's words prove anything.
    if languages.may_accept_more && (!in_left || side.equation.root.is_none()) {
        return Ok(None);
    }
    let witness = if in_left { Witness::Missing(word) } else { Witness::Extra(word) };
    Ok(Some(Outcome::False(Box::new(witness), None)))
}

/// Finds the slip behind each false side that gets an error. One that would take too long stands without it.
fn explain(languages: &Languages<'_>, outcomes: &mut [Outcome], budget: &Budget) {
    let claims = &languages.document.claims.list;
    let reported = reported(languages.document, outcomes);
    let mut failures: Vec<(usize, Side<'_>)> =
        reported.into_iter().filter_map(|at| Some((at, claims[at].as_side()?))).collect();
    // Lower levels first, so that an entry's causes have been traced before it is.
    failures.sort_by_key(|(_, side)| side.subject().cell().map_or(usize::MAX, |cell| cell.k));
    let (mut inheritance, mut work_left) = (Inheritance::new(languages, outcomes), EXPLANATION_WORK);
    for (at, side) in failures.into_iter().take(MAX_DIAGNOSTICS) {
        let Outcome::False(witness, _) = std::mem::replace(&mut outcomes[at], Outcome::Open) else { continue };
        let chain = claims[..at].iter().rev().take_while(|earlier| earlier.head() == Some(side.equation.head));
        let earlier: Vec<Side<'_>> = chain.filter_map(|earlier| earlier.as_side()).take(MAX_TRACED_SIDES).collect();
        let budget = &budget.aside(work_left.min(ONE_EXPLANATION_WORK));
        let case = Case { languages, document: languages.document, side, is_first: earlier.is_empty(), budget };
        outcomes[at] = if let Ok(Some(slip)) = slips::misread(&case) {
            Outcome::False(witness, Some(Box::new(slip)))
        } else if let Ok(Some(causes)) = inheritance.causes(side, &earlier, budget) {
            Outcome::FollowsFromSlip(witness, Box::new(causes))
        } else {
            Outcome::False(witness, slips::miscalculated(&case).ok().flatten().map(Box::new))
        };
        work_left = work_left.saturating_sub(budget.spent());
    }
}
