//! An exercise in the editor: how far it has got, and its hint.

use std::sync::Arc;

use super::{Analysis, Answer, refuse};
use crate::document::Verdicts;
use crate::document::exercise::Standing;
use crate::limits::{Budget, Cancel, FULL_WORK, Limited};

/// The verdicts, after as much work as it takes to decide the exercise.
pub fn verdicts(analysis: &Analysis, cancel: &Cancel) -> Limited<Arc<Verdicts>> {
    let so_far = analysis.verdicts_so_far(cancel)?;
    let is_decided = !so_far.ran_out || so_far.standing.as_ref().is_some_and(Standing::is_solved);
    if is_decided { Ok(so_far) } else { analysis.verdicts(FULL_WORK, cancel) }
}

pub fn hint(analysis: &Analysis, cancel: &Cancel) -> Answer<String> {
    if analysis.document.exercise.is_none() {
        return refuse("this file is not an exercise, so it has no hints");
    }
    Ok(analysis.document.hint(&*verdicts(analysis, cancel)?, &Budget::full(cancel))?)
}
