//! A submission as its author meant it, where the exercise says what the file leaves out.

use crate::automaton::Machine;
use crate::automaton::equivalence::machine_difference;
use crate::cli::{budget, import_options};
use crate::document::exercise::Task;
use crate::document::{Code, Document, Soundness, Subject, bare_answer};
use crate::formats::export::native;
use crate::syntax::{Edit, Keyword, Lines, apply};

/// Lines keep their numbers, so that a message still points into the student's file.
pub fn as_meant(document: Document, model: &Machine, task: Option<Task>, alphabet: Option<&str>) -> Document {
    let read = |text: String| {
        Document::within(text, import_options(), &budget()).ok().filter(|read| read.soundness == Soundness::Whole)
    };
    // The student's own copy of the task and the goal counts for nothing.
    let plain = document.without_exercise().and_then(|text| Document::within(text, import_options(), &budget()).ok());
    let document = plain.unwrap_or(document);
    let bare = bare_answer::keywords(&document, &model.alphabet).map(|edits| apply(&document.text, &edits));
    let is_bare = bare.is_some();
    let mut regex = bare.unwrap_or_else(|| document.text.clone());
    if is_bare || document.is_meant_as_regex() && document.declaration(Keyword::Alphabet).is_none() {
        // `p a q` is a transition that is written wrongly, unless it is in the model's symbols, as `0 ∪ 1` may be.
        let may_be_transition = document.diagnostics.has(Code::TransitionForm);
        let plain = if is_bare && !may_be_transition { read(regex.clone()) } else { None };
        regex += &match alphabet {
            Some(symbols) => format!("\nalphabet: {symbols}"),
            None if model.alphabet.is_unicode() => "\nalphabet: Σ".to_owned(),
            None => format!("\n{}", native::declaration(Keyword::Alphabet, model.alphabet.list(&model.alphabet.all()))),
        };
        // Read as equations, an answer with a mistyped part would be marked by its first line alone.
        let is_misread = || {
            let mut answers = document.claims.sides_about(Subject::Language);
            document.origin.is_foreign() && answers.any(|side| document.holds(side, &budget()) == Ok(false))
        };
        let is_mistyped = |read: &Document| read.diagnostics.has(Code::Syntax) && is_misread();
        let with_error = || Document::within(regex.clone(), import_options(), &budget()).ok().filter(is_mistyped);
        // Equations that say the same are still a machine, unless a regex is asked for.
        let is_same_machine = |regex: &Document| {
            let is_machine = document.origin.is_foreign() && document.soundness == Soundness::Whole;
            is_machine
                && task != Some(Task::Regex)
                && machine_difference(&document.machine, &regex.machine, &budget()).is_ok_and(|found| found.is_none())
        };
        let meant = read(regex.clone()).or(plain).or_else(with_error);
        return meant.filter(|meant| !is_same_machine(meant)).unwrap_or(document);
    }
    // An NFA that does not say `kind: nfa`.
    let has_choice = [Code::Nondeterministic, Code::EpsilonMove, Code::RepeatedStart]
        .into_iter()
        .any(|code| document.diagnostics.has(code));
    let as_nfa = match document.declaration(Keyword::Kind) {
        _ if !has_choice || document.machine.kind.has_outputs() => None,
        Some(line) => read(apply(&document.text, &[Edit::replace(line.span, "kind: nfa")])),
        None => read(format!("{}\nkind: nfa", document.text)),
    };
    as_nfa.unwrap_or(document)
}

/// The first warning that the file may have been misread.
pub fn doubt(document: &Document) -> Option<String> {
    let found = document.diagnostics.iter().find(|found| found.is_doubt)?;
    Some(found.with_line(&Lines::new(&document.text)))
}
