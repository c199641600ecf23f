//! Marking hand working, step by step, against the teacher's machine.

use super::mark::{Mark, Score, Verdict};
use crate::cli::budget;
use crate::document::edits::meaning::Comparison;
use crate::document::exercise::{Status, Task, Worksheet};
use crate::document::{Document, Severity, Soundness, Subject};
use crate::limits::Limited;
use crate::syntax::Lines;
use crate::wording::count;

pub enum Steps {
    Of(Task),
    Just(Vec<Subject>),
}

pub fn mark(given: &Document, steps: &Steps, submission: &Document) -> Mark {
    let mut mark =
        judge(given, steps, submission).unwrap_or_else(|limit| Mark::new(Verdict::Undecided, limit.to_string()));
    if mark.verdict != Verdict::Right && has_other_machine(given, submission) {
        mark.add_note("note that the machine in this file is not the exercise's");
    }
    mark
}

fn judge(given: &Document, steps: &Steps, submission: &Document) -> Limited<Mark> {
    let working = given.with_working(submission.text.clone(), &budget())?;
    let outcomes = working.verdicts(&budget())?.outcomes;
    let sheet = Worksheet::new(&working, &outcomes, &budget())?;
    let progress = match steps {
        Steps::Of(task) => sheet.of_task(*task, &budget())?,
        Steps::Just(subjects) => sheet.of_subjects(subjects.iter().copied()),
    };
    if progress.is_done() {
        return Ok(Mark::new(Verdict::Right, ""));
    }
    let (right, following) = (progress.count(Status::Right), progress.count(Status::FollowsFromSlip));
    let past_limit = progress.steps.iter().filter_map(|step| outcomes[step.claim?].limit()).count();
    let verdict = if right + past_limit == progress.total { Verdict::Undecided } else { Verdict::Wrong };
    let mut mark = Mark::new(verdict, format!("{right} of {} right", count(progress.total, "step")));
    if following > 0 {
        mark.message += &format!(", and {following} more but for an earlier slip");
    }
    progress.next().into_iter().for_each(|step| mark.add_note(&step.describe(&working)));
    if let Some(obstacle) = first_obstacle(&working) {
        mark.add_note(&format!("note {obstacle}"));
    }
    mark.is_blank = progress.is_untouched();
    Ok(Mark { score: Score::of((right + following) as f64 / progress.total as f64), ..mark })
}

/// A line that could not be read, or may have been misread, and so earned nothing.
fn first_obstacle(working: &Document) -> Option<String> {
    let shown = working.diagnostics.shown(None);
    let found = shown.iter().find(|found| found.is_doubt || found.code.severity() == Severity::Error)?;
    Some(found.with_line(&Lines::new(&working.text)))
}

fn has_other_machine(given: &Document, submission: &Document) -> bool {
    let mut shared = Comparison::default();
    submission.origin.is_native_machine()
        && submission.soundness == Soundness::Whole
        && shared.outline(&given.machine, None) != shared.outline(&submission.machine, None)
}
