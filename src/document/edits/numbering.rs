//! The one guard on the states' numbers, which `R[i,j,k]` depends on.
//!
//! Without `states:` they are numbered by name, so adding or renaming one can move others. Every edit that does so
//! asks here. Removing a state must move those after it; see `removed_state`, and `rewrite` for a whole new machine.
//!
//! A fix for a line with an error does not ask. The numbers before it are those of a machine that lacks the line, and
//! the ones to keep are those that the line would have given had it been typed rightly. On the diagram
//! the numbers are on show even then, so a fix that is chosen there keeps them.

use super::{declare as declare_statement, extend_list};
use crate::alphabet::spelling;
use crate::automaton::State;
use crate::document::Document;
use crate::document::resolve::states::numbering;
use crate::formats::export::native;
use crate::syntax::{Edit, Keyword};

/// What gives a new state the next number, and leaves the others theirs.
pub fn add_state(document: &Document, name: &str) -> Option<Edit> {
    if let Some(declaration) = document.declaration(Keyword::States) {
        return extend_list(declaration, &spelling::state(name));
    }
    keep(document, &Vec::from_iter(document.machine.states.iter().map(String::as_str).chain([name])))
}

/// What leaves every state its number once each mention of one has the new name.
pub fn rename_state(document: &Document, state: State, name: &str) -> Option<Edit> {
    if document.declaration(Keyword::States).is_some() {
        return None;
    }
    let mut names: Vec<&str> = document.machine.states.iter().map(String::as_str).collect();
    names[state] = name;
    keep(document, &names)
}

/// For a document that has been edited: what gives it just these states, in this order, if it does not have them.
pub fn restore(document: &Document, states: &[String]) -> Option<Edit> {
    let is_needed = document.machine.states != states && document.declaration(Keyword::States).is_none();
    is_needed.then(|| declare(document, &Vec::from_iter(states.iter().map(String::as_str))))
}

/// A `states:` line, unless the names would come in this order without one.
fn keep(document: &Document, names: &[&str]) -> Option<Edit> {
    let is_implied = numbering(names, document.machine.starts.len()).is_sorted();
    (!is_implied).then(|| declare(document, names))
}

/// A `states:` line, for a file that has none.
pub fn declare(document: &Document, names: &[&str]) -> Edit {
    let statement = native::declaration(Keyword::States, names.iter().map(|name| spelling::state(name)));
    declare_statement(&document.text, &document.parsed.statements, Keyword::States, &statement)
}
