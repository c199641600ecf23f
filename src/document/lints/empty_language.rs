//! A machine that accepts nothing.

use crate::alphabet::spelling;
use crate::document::{Code, Diagnostic, Diagnostics, Document, edits};
use crate::syntax::{Fix, Form, Keyword, Span};
use crate::wording::excerpt;

pub fn check(document: &Document, reachable: &[bool], how_to_accept: Option<&str>, found: &mut Diagnostics) {
    let machine = &document.machine;
    if !machine.has_language() || machine.accepting_states().into_iter().any(|state| reachable[state]) {
        return;
    }
    if document.origin.is_foreign() {
        found.add(in_foreign_file(document, how_to_accept));
    } else if let Some(warning) = in_native_file(document) {
        found.add(warning);
    }
}

fn warning(span: Span, cause: &str) -> Diagnostic {
    Diagnostic::new(Code::EmptyLanguage, span, format!("the language is empty (∅), because {cause}"))
}

fn in_foreign_file(document: &Document, how_to_accept: Option<&str>) -> Diagnostic {
    let (machine, places) = (&document.machine, &document.source.states);
    match (machine.accepting_states().first(), how_to_accept) {
        (Some(&state), _) => warning(places[state], "no accepting state can be reached"),
        (None, Some(how)) => warning(places[machine.starts[0]], &format!("no state is accepting; {how}")),
        (None, None) => warning(places[machine.starts[0]], "no state is accepting"),
    }
}

fn in_native_file(document: &Document) -> Option<Diagnostic> {
    if let Some(accept) = document.declaration(Keyword::Accept) {
        let is_empty = matches!(&accept.form, Form::Declaration { items, .. } if items.is_empty());
        return Some(warning(
            accept.span,
            if is_empty { "no state is accepting" } else { "no accepting state can be reached" },
        ));
    }
    let last = spelling::state(document.machine.states.last()?);
    let edit = edits::declare(&document.text, &document.parsed.statements, Keyword::Accept, &format!("accept: {last}"));
    let fix = Fix::new(format!("Add `accept: {}`", excerpt(&last)), [edit]);
    Some(warning(document.declaration(Keyword::Start)?.span, "there is no `accept:` line").with_fixes([fix]))
}
