//! The one gate between an exercise and its answers.
//!
//! Whatever works out an answer for an editor must pass [`Document::may_answer`]. Each request in `lsp/requests.rs`, and
//! each action in `ide/actions`, is declared as one that does or one that does not. What is said about the file's own
//! lines is trimmed here.

use super::steps::Topic;
use super::{Standing, Status, Task};
use crate::document::verdicts::{Outcome, Witness};
use crate::document::{Code, Diagnostics, Document, Subject};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this is an exercise, so no answer is shown; ask for a hint instead")]
pub struct Withheld;

impl Document {
    /// The line counts even while it has an error, so that a slip of a key shows nothing.
    pub fn may_answer(&self) -> Result<(), Withheld> {
        if self.exercise.is_some() { Err(Withheld) } else { Ok(()) }
    }

    /// A word's path through an NFA is the subset construction, done for it.
    pub fn may_trace(&self) -> Result<(), Withheld> {
        if self.brief().is_some_and(|brief| brief.task != Task::Subsets) { Ok(()) } else { self.may_answer() }
    }

    /// How many states may be drawn as removed: those whose new labels the person has already got right.
    pub fn may_draw_removed(&self, standing: Option<&Standing>) -> Result<usize, Withheld> {
        let (Some(Standing::Working(progress)), Some(Task::Eliminate)) =
            (standing, self.brief().map(|brief| brief.task))
        else {
            return self.may_answer().map(|()| usize::MAX);
        };
        let unworked = progress.steps.iter().find_map(|step| match step.topic {
            Topic::Expression(Subject::Label(label)) if step.status != Status::Right => {
                Some(label.removed.end.saturating_sub(1))
            }
            _ => None,
        });
        Ok(unworked.unwrap_or(self.machine.len()))
    }

    /// Leaves each false claim with its fault, and without its mend.
    pub(in crate::document) fn withhold_from_outcomes(&self, outcomes: &mut [Outcome]) {
        if self.may_answer().is_ok() {
            return;
        }
        for outcome in outcomes {
            if let Outcome::False(_, Some(slip)) = outcome {
                (slip.mend, slip.fix) = (None, None);
            }
            let (Outcome::False(witness, _) | Outcome::FollowsFromSlip(witness, _)) = outcome else { continue };
            match &mut **witness {
                Witness::States(wrong) => wrong.is_withheld = true,
                Witness::Run(run) if self.may_trace().is_err() => run.stuck_at = None,
                _ => {}
            }
        }
    }

    /// Drops the remarks that would do a part of the task.
    pub(in crate::document) fn withhold_from_diagnostics(&self, found: &mut Diagnostics) {
        if self.may_answer().is_ok() {
            return;
        }
        found.remove(Code::EquivalentStates);
        if self.brief().is_none_or(|brief| !brief.task.has_goal()) {
            found.remove(Code::DeadState);
            found.remove(Code::EmptyLanguage);
        }
    }
}
