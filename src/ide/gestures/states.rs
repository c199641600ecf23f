//! Gestures on a state, which edit the lists in declarations.

use super::{Change, Performed, remove_from_lists};
use crate::alphabet::spelling;
use crate::automaton::{Kind, Machine, State};
use crate::document::Document;
use crate::document::edits::removed_state::{ClaimChanges, claim_changes};
use crate::document::edits::{self, declarations};
use crate::ide::{Answer, refuse, rename};
use crate::limits::Cancel;
use crate::syntax::{Edit, Keyword, Statement, apply, literal};
use crate::wording::{count, short_list};

/// Gives the new state's name. The first state of a machine is its start.
pub fn add(change: &mut Change<'_>) -> Answer<String> {
    let (name, kind) = (next_name(&change.document().machine), change.document().machine.kind);
    let spelled = spelling::state(&name);
    if change.document().declaration(Keyword::States).is_some() {
        add_to_list(change, Keyword::States, &spelled)?;
    }
    if change.states.is_empty() {
        add_to_list(change, Keyword::Start, &spelled)?;
    }
    if kind == Kind::Moore {
        add_to_list(change, Keyword::Outputs, &format!("{spelled}/ε"))?;
    }
    change.states.push(name.clone());
    change.performed.state = Some(name.clone());
    Ok(name)
}

/// It goes on from the last name that ends in a number, so `s2` follows `s1`.
fn next_name(machine: &Machine) -> String {
    fn split(name: &str) -> Option<(&str, u32)> {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem, name[stem.len()..].parse().ok()?))
    }
    let numbered = || machine.states.iter().filter_map(|name| split(name));
    let stem = numbered().next_back().map_or("q", |(stem, _)| stem);
    let mut number = numbered().filter(|name| name.0 == stem).map(|name| u64::from(name.1) + 1).max().unwrap_or(0);
    while machine.find_state(&format!("{stem}{number}")).is_some() {
        number += 1;
    }
    format!("{stem}{number}")
}

fn add_to_list(change: &mut Change<'_>, keyword: Keyword, item: &str) -> Answer<()> {
    let document = change.document();
    let edit = edits::add_to_list(&document.text, &document.parsed.statements, keyword, item);
    Ok(change.stages.apply([edit])?)
}

pub fn toggle_accepting(change: &mut Change<'_>, state: State) -> Answer<()> {
    let (document, name) = (change.document(), change.states[state].clone());
    if document.machine.accepting[state] {
        Ok(change.stages.apply(remove_from_lists(document, Keyword::Accept, |listed| listed == name))?)
    } else {
        add_to_list(change, Keyword::Accept, &spelling::state(&name))
    }
}

/// It becomes the only start.
pub fn make_start(change: &mut Change<'_>, state: State) -> Answer<()> {
    let (document, name) = (change.document(), change.states[state].clone());
    if !document.machine.starts.contains(&state) {
        let first = declarations(&document.parsed.statements, Keyword::Start).flat_map(Statement::members).next();
        match first {
            Some((old, _)) => change.stages.apply([Edit::replace(old.span, spelling::state(&name))])?,
            None => add_to_list(change, Keyword::Start, &spelling::state(&name))?,
        }
    }
    Ok(change.stages.apply(remove_from_lists(change.document(), Keyword::Start, |listed| listed != name))?)
}

pub fn rename(document: &Document, state: State, typed: &str, cancel: &Cancel) -> Answer<Performed> {
    // The state is drawn as `q/0`, which invites this.
    if document.machine.kind == Kind::Moore && typed.contains('/') && !typed.contains('"') {
        return refuse("only the name is typed here; the state's output is in the text, after `outputs:`");
    }
    let edits = rename::rename(document, document.source.states[state].start(), typed, cancel)?;
    let after = Document::new(apply(&document.text, &edits), cancel)?;
    Ok(Performed { edits, state: after.machine.states.get(state).cloned(), notice: None })
}

/// Its arrows and its place go with it.
pub fn delete(change: &mut Change<'_>, state: State) -> Answer<()> {
    let name = change.states.remove(state);
    let document = change.stages.document();
    let (text, statements) = (&document.text, &document.parsed.statements);
    let ClaimChanges { mut edits, dropped } = claim_changes(document, state);
    for keyword in [Keyword::States, Keyword::Start, Keyword::Accept, Keyword::Outputs, Keyword::Layout] {
        edits.extend(remove_from_lists(document, keyword, |listed| listed == name));
    }
    let touches = |line: &&Statement| line.arrow().into_iter().flatten().any(|end| literal::name(text, end) == name);
    edits.extend(statements.iter().filter(touches).map(|line| edits::remove_statement(text, line.span)));

    let chains = dropped.iter().map(|&at| &statements[at]).filter(|line| line.keyword() != Some(Keyword::Continuation));
    let heads = Vec::from_iter(chains.map(|line| line.head(text)));
    if !heads.is_empty() {
        let (number, shown) = (count(heads.len(), "claim"), document.state_name(state));
        change.performed.notice =
            Some(format!("Dropped {number} about `{shown}`, now in comments: {}", short_list(&heads)));
    }
    change.claimed.retain(|(position, _)| !dropped.contains(position));
    Ok(change.stages.apply(edits)?)
}
