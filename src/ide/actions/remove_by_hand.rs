//! **Remove a state…**
//!
//! In an exercise on elimination: asks which, and adds a hole for each label that changes. This is the first choice.
//!
//! ```text
//! exercise: eliminate
//! start: p
//! accept: q
//! p -> q: a
//!
//! regex: ?$0
//! ```
//! ```text
//! exercise: eliminate
//! start: p
//! accept: q
//! p -> q: a
//!
//! remove: p
//! s -> q: ?
//!
//! regex: ?
//! ```

use super::{Action, Done, Effect, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::automaton::State;
use crate::document::exercise::{Standing, Task};
use crate::document::{Document, Subject, edits};
use crate::formats::import::Options;
use crate::ide::{Answer, refuse};
use crate::syntax::{Edit, Keyword, apply, line_start};

fn states_left(document: &Document) -> Vec<State> {
    let is_open =
        document.brief().is_some_and(|brief| brief.task == Task::Eliminate) && !document.diagnostics.has_errors();
    (0..document.machine.len()).filter(|state| is_open && !document.claims.removals.order.contains(state)).collect()
}

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let document = place.document;
    // By name, since a button in the preview may outlive the text that it was made for.
    let choice = |state: State| {
        (format!("Remove {}", document.state_name(state)), Job::RemoveByHand(document.machine.states[state].clone()))
    };
    let choices = Vec::from_iter(states_left(document).into_iter().map(choice));
    Vec::from_iter(
        (!choices.is_empty()).then(|| Action::with("Remove a state…", Kind::Insert, Effect::Choose(choices))),
    )
}

pub fn perform(Request { document, budget, .. }: Request<'_>, name: String) -> Answer<Done> {
    if !document.machine.find_state(&name).is_some_and(|state| states_left(document).contains(&state)) {
        return refuse(OUT_OF_DATE);
    }
    let mut lines = vec![format!("remove: {}", document.notation().name(&name))];
    let after = Document::within(apply(&document.text, &[placed(document, &lines[0])]), Options::default(), budget)?;
    if let Some(Standing::Working(progress)) = after.verdicts(&budget.fresh())?.standing {
        lines.extend(progress.label_holes(&after));
    }
    Ok(vec![placed(document, &lines.join("\n"))].into())
}

/// Above the regex, if that ends the file.
fn placed(document: &Document, lines: &str) -> Edit {
    let (text, statements) = (&document.text, &document.parsed.statements);
    let last = statements.iter().rposition(|line| line.keyword() != Some(Keyword::Continuation));
    let mut claims = document.claims.list.iter();
    match claims.find(|claim| Some(claim.statement) == last && claim.subject() == Some(Subject::Language)) {
        Some(claim) => Edit::insert(line_start(text, statements[claim.statement].span.start()), format!("{lines}\n\n")),
        None => edits::append(text, lines, true),
    }
}
