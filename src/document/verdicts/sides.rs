//! Claims about expressions. Every side of a chain is checked, and the first that is false is explained.

use super::inherited::Inheritance;
use super::slips::{self, Case};
use super::{Languages, Outcome, Witness, reported};
use crate::automaton::compare::Difference;
use crate::document::{Side, Soundness};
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

/// Each side first gets a little work, so that one hard claim cannot starve the easy ones.
fn decide(languages: &Languages<'_>, outcomes: &mut [Outcome], budget: &Budget) -> Limited<()> {
    let document = languages.document;
    let may_accept_more = document.may_accept_more();
    let sides = document.claims.list.iter().enumerate().filter_map(|(at, claim)| Some((at, claim.as_side()?)));
    let mut waiting: Vec<(usize, Side<'_>)> = sides.collect();
    for is_last_round in [false, true] {
        let round = std::mem::take(&mut waiting);
        for (done, &(at, side)) in round.iter().enumerate() {
            let left = budget.left();
            let share = if is_last_round { left / (round.len() - done) as u64 } else { left.min(GLANCE_WORK) };
            let trial = budget.aside(share);
            let compared = languages.compare(side.subject(), side, &trial);
            budget.spend(Task::Compare, trial.spent().min(share) as usize)?;
            // A reference may lack words as the machine does, so then neither side's words prove anything.
            let may_be_supplied = |found: &Difference| !found.in_left || side.equation.root.is_none();
            match compared {
                Ok(None) => outcomes[at] = document.outcome_if_true(),
                Ok(Some(found)) if may_accept_more && may_be_supplied(&found) => {}
                Ok(Some(Difference { word, in_left })) => {
                    let witness = if in_left { Witness::Missing(word) } else { Witness::Extra(word) };
                    outcomes[at] = Outcome::False(Box::new(witness), None);
                }
                Err(Limit::Work { .. }) if !is_last_round => waiting.push((at, side)),
                Err(limit) => outcomes[at] = Outcome::past(limit)?,
            }
        }
    }
    Ok(())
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
