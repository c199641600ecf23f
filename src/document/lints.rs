//! What the shape of a whole machine shows: unreachable states, an empty language and missing transitions.

use super::{Code, Diagnostic, Document, Severity, Soundness, edits};
use crate::alphabet::spelling;
use crate::syntax::{Fix, Form, Keyword};
use crate::wording::{excerpt, short_list};

/// `how_to_accept` says how a foreign format marks an accepting state.
pub fn check(document: &mut Document, how_to_accept: &str) {
    // Otherwise these would only repeat the error that has been reported.
    if document.soundness != Soundness::Whole {
        return;
    }
    let reachable = document.machine.language().reachable();
    if let Some(empty) = empty_language(document, &reachable, how_to_accept) {
        document.diagnostics.add(empty);
    }
    let Document { machine, diagnostics, definitions, .. } = document;
    let name = |state: usize| excerpt(&spelling::state(&machine.states[state]));
    for state in (0..machine.len()).filter(|&state| !reachable[state]) {
        diagnostics.add_with(Severity::Warning, || {
            Diagnostic::new(
                Code::UnreachableState,
                definitions[state],
                format!("`{}` cannot be reached from the start", name(state)),
            )
        });
    }
    if !machine.declares_alphabet || !machine.kind.is_deterministic() {
        return;
    }
    let effect = if machine.kind.has_outputs() { "the machine stops there" } else { "such words are rejected" };
    for (state, missing) in machine.missing_symbols().iter().enumerate().filter(|(_, missing)| !missing.is_empty()) {
        diagnostics.add_with(Severity::Info, || {
            let symbols = short_list(machine.alphabet.list(missing));
            Diagnostic::new(
                Code::MissingTransition,
                definitions[state],
                format!("`{}` has no transition on {symbols}, so {effect}", name(state)),
            )
        });
    }
}

fn empty_language(document: &Document, reachable: &[bool], how_to_accept: &str) -> Option<Diagnostic> {
    let machine = &document.machine;
    if !machine.has_language() || machine.accepting_states().into_iter().any(|state| reachable[state]) {
        return None;
    }
    let warning = |span, cause: &str| {
        Diagnostic::new(Code::EmptyLanguage, span, format!("the language is empty (∅), because {cause}"))
    };
    if document.foreign.is_some() {
        return Some(match machine.accepting_states().first() {
            Some(&state) => warning(document.definitions[state], "no accepting state can be reached"),
            None => warning(
                document.definitions[machine.starts[0]],
                format!("no state is accepting; {how_to_accept}").trim_end_matches([';', ' ']),
            ),
        });
    }
    Some(match document.declaration(Keyword::Accept) {
        Some(line) if matches!(&line.form, Form::Declaration { items, .. } if items.is_empty()) => {
            warning(line.span, "no state is accepting")
        }
        Some(line) => warning(line.span, "no accepting state can be reached"),
        None => {
            let last = spelling::state(machine.states.last()?);
            let edit = edits::declare(
                &document.text,
                &document.parsed.statements,
                Keyword::Accept,
                &format!("accept: {last}"),
            );
            warning(document.declaration(Keyword::Start)?.span, "there is no `accept:` line")
                .with_fixes([Fix::new(format!("Add `accept: {}`", excerpt(&last)), [edit])])
        }
    })
}
