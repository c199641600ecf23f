//! What is done to the diagram, as edits of the text. The text is the only truth: the diagram follows from it.
//!
//! A gesture changes only the words that it must. Its result is read back, and refused unless every state has its
//! number and every claim is about the states that it was about.

mod arrows;
mod places;
mod states;

use super::preview::views::types;
use super::{Answer, refuse};
use crate::automaton::State;
use crate::document::edits::stages::Stages;
use crate::document::edits::{declarations, numbering, remove_from_list};
use crate::document::exercise::Task;
use crate::document::{Document, Target};
use crate::limits::{Cancel, MAX_DRAWN_ARROWS, MAX_DRAWN_STATES};
use crate::syntax::{Edit, Keyword};
use crate::wording::excerpt;

pub const OLDER_PICTURE: &str = "the text has changed since this picture was drawn; try again";

types! {
    /// States go by their names, and places are in the units of `layout:`.
    pub enum Gesture {
        AddState { place: (f64, f64) },
        MoveState { state: String, place: (f64, f64) },
        ToggleAccepting { state: String },
        MakeStart { state: String },
        RenameState { state: String, name: String },
        DeleteState { state: String },
        AddArrow { from: String, to: String, label: String },
        AddArrowToNewState { from: String, place: (f64, f64), label: String },
        Relabel { from: String, to: String, label: String },
        DeleteArrow { from: String, to: String },
        /// By their positions among the document's diagnostics, and among that one's fixes.
        Fix { diagnostic: usize, fix: usize },
        Tidy,
    }
}

/// Each state's name, and its place in the picture that the gesture was made on.
pub type Shown<'a> = &'a [(String, f64, f64)];

#[derive(Debug, Default)]
pub struct Performed {
    pub edits: Vec<Edit>,
    /// The name of the state that was added or renamed.
    pub state: Option<String>,
    /// Something that the user should be told.
    pub notice: Option<String>,
}

/// Why the diagram cannot change this file, if it cannot.
pub fn obstacle(document: &Document) -> Option<&'static str> {
    let task = document.brief().map(|brief| brief.task);
    Some(if document.origin.is_foreign() {
        "this file is in another tool's format, so the diagram cannot change it; convert it to native syntax first"
    } else if document.is_given() {
        "this machine is the exercise's, so it stays as it is"
    } else if task == Some(Task::Regex) {
        "this exercise asks for a regex, so there is no machine to draw"
    } else if document.exercise.is_some() && task.is_none() {
        "the exercise has an error, so the diagram cannot change it; mend that first"
    } else if document.is_meant_as_regex() && document.exercise.is_none() {
        "this machine follows from the regex; to change it here, first choose \"Build the machine\""
    } else if !document.is_machine_read() {
        "the text has an error that cannot be drawn, so the diagram cannot change it; mend that first"
    } else {
        return None;
    })
}

pub fn perform(document: &Document, gesture: &Gesture, shown: Shown<'_>, cancel: &Cancel) -> Answer<Performed> {
    if let Some(reason) = obstacle(document) {
        return refuse(reason);
    }
    let mut change = Change::of(document, cancel);
    let find = |name: &String| match document.machine.find_state(name) {
        Some(state) => Ok(state),
        None => refuse(format!("there is no state `{}`", excerpt(name))),
    };
    match gesture {
        Gesture::AddState { place } => {
            let name = states::add(&mut change)?;
            places::write(&mut change, shown, &name, *place)?;
        }
        Gesture::MoveState { state, place } => {
            find(state)?;
            places::write(&mut change, shown, state, *place)?;
        }
        Gesture::ToggleAccepting { state } => states::toggle_accepting(&mut change, find(state)?)?,
        Gesture::MakeStart { state } => states::make_start(&mut change, find(state)?)?,
        Gesture::RenameState { state, name } => return states::rename(document, find(state)?, name, cancel),
        Gesture::DeleteState { state } => states::delete(&mut change, find(state)?)?,
        Gesture::AddArrow { from, to, label } => {
            let names = [find(from)?, find(to)?].map(|state| &*document.machine.states[state]);
            arrows::add(&mut change, names, label)?;
        }
        Gesture::AddArrowToNewState { from, place, label } => {
            find(from)?;
            let name = states::add(&mut change)?;
            arrows::add(&mut change, [from, &name], label)?;
            places::write(&mut change, shown, &name, *place)?;
        }
        Gesture::Relabel { from, to, label } => arrows::relabel(&mut change, [find(from)?, find(to)?], label)?,
        Gesture::DeleteArrow { from, to } => arrows::delete(&mut change, [find(from)?, find(to)?])?,
        Gesture::Tidy => places::remove(&mut change)?,
        Gesture::Fix { diagnostic, fix } => {
            let found = document.diagnostics.iter().nth(*diagnostic).and_then(|found| found.fixes.get(*fix));
            let Some(fix) = found else { return refuse(OLDER_PICTURE) };
            change.stages.apply(fix.edits.clone())?;
            // A fix may be meant to change which states there are.
            let states = &change.document().machine.states;
            if states.len() != change.states.len() || states.iter().any(|state| !change.states.contains(state)) {
                change.states = states.clone();
            }
        }
    }
    change.finish()
}

/// Removes some names from every list with this keyword.
fn remove_from_lists(document: &Document, keyword: Keyword, is_removed: impl Fn(&str) -> bool) -> Vec<Edit> {
    let lists = declarations(&document.parsed.statements, keyword);
    lists.flat_map(|list| remove_from_list(&document.text, list, &is_removed)).collect()
}

/// A gesture under way, and what its result must have.
struct Change<'a> {
    stages: Stages<'a>,
    /// In the order of their numbers.
    states: Vec<String>,
    /// What the claims name, in the order of the text. Each has its statement's position in the original.
    claimed: Vec<(usize, Option<&'a str>)>,
    performed: Performed,
}

/// The states that claims name. A fresh state of elimination has no name of its own.
fn claimed(document: &Document) -> impl Iterator<Item = (usize, Option<&str>)> {
    document.mentions_in_claims().filter_map(|(position, mention)| match mention.target {
        Target::State(state) => Some((position, Some(&*document.machine.states[state as State]))),
        Target::FreshState => Some((position, None)),
        _ => None,
    })
}

impl<'a> Change<'a> {
    fn of(document: &'a Document, cancel: &'a Cancel) -> Change<'a> {
        Change {
            stages: Stages::new(document, cancel),
            states: document.machine.states.clone(),
            claimed: claimed(document).collect(),
            performed: Performed::default(),
        }
    }

    fn document(&self) -> &Document {
        self.stages.document()
    }

    fn finish(mut self) -> Answer<Performed> {
        // With its last state gone, a file may be only a regex, whose machine is no concern of ours.
        if !self.states.is_empty() {
            self.stages.apply(numbering::restore(self.document(), &self.states))?;
            self.check()?;
        }
        Ok(Performed { edits: self.stages.edits(), ..self.performed })
    }

    fn check(&self) -> Answer<()> {
        let after = self.document();
        if after.machine.len() > MAX_DRAWN_STATES || after.source.distinct_arrows().len() > MAX_DRAWN_ARROWS {
            return refuse(format!(
                "a diagram has at most {MAX_DRAWN_STATES} states and {MAX_DRAWN_ARROWS} arrows; write any more in the text"
            ));
        }
        // A claim that named a state too soon may name more than it did.
        let mut named = claimed(after).map(|(_, name)| name);
        let keeps_claims = self.claimed.iter().all(|(_, name)| named.any(|next| next == *name));
        if obstacle(after).is_some() || after.machine.states != self.states || !keeps_claims {
            return refuse("some other line would change its meaning, so make this change in the text");
        }
        Ok(())
    }
}
