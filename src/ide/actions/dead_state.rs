//! **Send the missing transitions to a dead state**
//!
//! For one state, or for every state.
//!
//! ```text
//! alphabet: a, b
//! start: p
//! accept: p
//! $0p -> p: a
//! ```
//! ```text
//! alphabet: a, b
//! start: p
//! accept: p
//! p -> p: a
//! p -> dead: b
//! dead -> dead: a, b
//! ```

use super::{Action, Done, Job, Kind, Place, Request};
use crate::alphabet::{SymbolSet, spelling};
use crate::automaton::transform::find_sink;
use crate::automaton::{Names, State};
use crate::document::Code;
use crate::document::edits::{self, numbering};
use crate::ide::Answer;
use crate::syntax::Keyword;
use crate::syntax::format::wrap;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let document = place.document;
    // One more state would make the steps of some hand working false.
    let has_steps = || document.parsed.statements.iter().any(|line| line.keyword().is_some_and(Keyword::is_step));
    let is_possible = || !document.machine.kind.has_outputs() && !has_steps();
    let Some(found) = place.found(Code::MissingTransition).find(|_| is_possible()) else {
        return Vec::new();
    };
    let action = |title: &str, state| Action::new(title, Kind::QuickFix, Job::SendToDeadState(state)).mending(found);
    let state = document.source.mention_at(found.span.start()).and_then(|mention| mention.state());
    let mut actions = vec![action("Send the missing transitions to a dead state", state)];
    if document.diagnostics.iter().filter(|other| other.code == found.code).count() > 1 {
        actions.push(action("Send every missing transition to a dead state", None));
    }
    actions
}

/// For one state, or for all. A dead state that is already there is used again.
pub fn perform(Request { document, .. }: Request<'_>, only: Option<State>) -> Answer<Done> {
    let (machine, text, statements) = (&document.machine, &document.text, &document.parsed.statements);
    let missing = machine.missing_symbols();
    let sink = find_sink(machine, &missing);
    let dead = sink.map_or_else(|| Names::avoiding(&machine.states).fresh("dead"), |sink| machine.states[sink].clone());
    let transition = |from: &str, symbols: &SymbolSet| {
        let label = machine.alphabet.list(symbols).join(", ");
        wrap(&format!("{} -> {}", spelling::state(from), spelling::state(&dead)), &label, false)
    };
    let states =
        (0..machine.len()).filter(|&state| !missing[state].is_empty() && only.is_none_or(|only| only == state));
    let mut added: Vec<String> = states.map(|state| transition(&machine.states[state], &missing[state])).collect();
    let mut changes = Vec::new();
    if sink.is_none() {
        added.push(transition(&dead, &machine.alphabet.all()));
        changes.extend(numbering::add_state(document, &dead));
    }
    let last = statements.iter().rfind(|statement| statement.arrow().is_some()).or(statements.last());
    changes.extend(last.map(|statement| edits::add_lines(text, statement.span.end(), &added.join("\n"))));
    Ok(changes.into())
}
