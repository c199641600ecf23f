//! Claims about single words: `yes:`, `no:` and `emits`.

use super::{Outcome, Witness};
use crate::automaton::run::{Run, Runner};
use crate::document::{Assertion, Claim, Document};
use crate::limits::{Budget, Limited, Task};

/// The memory of a run that is kept as a witness.
const RUN_WORK: usize = 40;

/// The words get at most half of the budget.
pub fn judge(document: &Document, outcomes: &mut [Outcome], budget: &Budget) -> Limited<()> {
    let (claims, machine) = (&document.claims, &document.machine);
    if claims.list.iter().all(|claim| claim.word().is_none()) {
        return Ok(());
    }
    let (share, may_accept_more) = (budget.aside(budget.left() / 2), document.may_accept_more());
    let mut runner = Runner::new(machine, &share);
    for (claim, outcome) in claims.list.iter().zip(outcomes) {
        let Some(word) = claim.word() else { continue };
        let mut decide = || {
            let runner = runner.as_mut().map_err(|limit| limit.clone())?;
            let run = runner.run(&claims.for_machine(word, machine), &share)?;
            if !contradicts(document, claim, &run, may_accept_more) {
                return Ok(document.outcome_if_true());
            }
            share.spend(Task::Run, RUN_WORK)?;
            Ok(Outcome::False(Box::new(Witness::Run(run)), None))
        };
        *outcome = decide().or_else(Outcome::past)?;
    }
    budget.spend(Task::Run, share.spent().min(share.limit()) as usize)
}

fn contradicts(document: &Document, claim: &Claim, run: &Run, may_accept_more: bool) -> bool {
    match &claim.assertion {
        Assertion::Accepts { is_accepted, .. } => run.accepted != *is_accepted && (run.accepted || !may_accept_more),
        Assertion::Emits(_) if run.stuck_at.is_some() => !may_accept_more,
        Assertion::Emits(emission) => {
            !run.output.iter().map(|&output| document.machine.outputs.name(output)).eq(&emission.output)
        }
        _ => false,
    }
}
