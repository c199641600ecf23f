//! Quick fixes: those that a diagnostic carries, and those that take some work.

use super::{Action, Job, Kind, claims};
use crate::alphabet::{SymbolSet, spelling};
use crate::automaton::transform::{Target, find_sink};
use crate::automaton::{Names, State};
use crate::document::{Code, Diagnostic, Document, edits};
use crate::ide::Analysis;
use crate::syntax::format::wrap;
use crate::syntax::{Edit, Fault, Keyword, Line};

pub const CONVERT: &str = "Convert to native syntax";
const CONVERT_AS_MEANT: &str = "Convert to native syntax, with labels as they were meant";

pub fn for_diagnostic(analysis: &Analysis, diagnostic: &Diagnostic) -> Vec<Action> {
    let document = &analysis.document;
    let comments = &document.parsed.comments;
    let takes_comment = |edit: &Edit| {
        comments
            .get(comments.partition_point(|comment| comment.start() < edit.span.start()))
            .is_some_and(|comment| comment.start() < edit.span.end())
    };
    let fix = |title: &str, job| Action::new(title, Kind::QuickFix, job);
    let mut actions: Vec<Action> = diagnostic
        .fixes
        .iter()
        .filter(|given| !given.edits.iter().any(takes_comment))
        .map(|given| fix(&given.title, Job::Edits(given.edits.clone())))
        .collect();
    let is_one_of_several = || document.diagnostics.iter().filter(|other| other.code == diagnostic.code).count() > 1;
    match diagnostic.code {
        Code::ForeignFormat => actions.push(fix(CONVERT, Job::ConvertToNative)),
        Code::ImportWarning if diagnostic.message.ends_with("as meant") => {
            actions.push(fix(CONVERT_AS_MEANT, Job::ConvertAsMeant))
        }
        _ if document.foreign.is_some() => {}
        Code::TransitionForm => actions.push(fix("Rewrite all such transitions in the file", Job::RewriteHabits)),
        Code::EquivalentStates if document.machine.kind.is_deterministic() => {
            actions.push(fix(super::refactor::MINIMISE, Job::Transform(Target::Minimal)))
        }
        Code::MissingTransition if !document.machine.kind.has_outputs() => {
            let state = document.mention_at(diagnostic.span.start()).and_then(|mention| mention.state());
            actions.push(fix("Send the missing transitions to a dead state", Job::SendToDeadState(state)));
            actions.extend(
                is_one_of_several()
                    .then(|| fix("Send every missing transition to a dead state", Job::SendToDeadState(None))),
            );
        }
        Code::FalseClaim => {
            let claim = document.claims.expressions.iter().find(|claim| claim.body == diagnostic.span);
            actions.extend(claim.map(|claim| claims::offer(analysis, claim.subject, claim.body.start())));
        }
        Code::OpenClaim => {
            let hole = document.claims.holes.iter().find(|hole| hole.body == diagnostic.span);
            actions.extend(hole.map(claims::show_answer));
        }
        _ => {}
    }
    actions
}

pub fn rewrite_habits(document: &Document) -> Vec<Edit> {
    let errors = document.parsed.lines.iter().filter_map(Line::broken).map(|broken| &broken.error);
    errors
        .filter(|error| error.fault == Fault::Habit)
        .flat_map(|error| &error.fixes)
        .flat_map(|fix| fix.edits.clone())
        .collect()
}

/// For one state, or for all. A dead state that is already there is used again.
pub fn send_to_dead_state(document: &Document, only: Option<State>) -> Vec<Edit> {
    let (machine, text, lines) = (&document.machine, &document.text, &document.parsed.lines);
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
        match document.declaration(Keyword::States) {
            Some(line) => changes.extend(edits::extend_list(line, &dead)),
            // In natural order the new state could come before others, and so change what the R claims mean.
            None if document.mentions.iter().any(|mention| mention.target == crate::document::Target::Level) => {
                changes.push(edits::declare_states(document, machine.states.iter().chain([&dead])));
            }
            None => {}
        }
    }
    let last = lines.iter().rfind(|line| line.arrow().is_some()).or(lines.last());
    changes.extend(last.map(|line| edits::add_lines(text, line.span.end(), &added.join("\n"))));
    changes
}
