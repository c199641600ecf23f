//! A state of a deterministic machine that lacks a symbol of the declared alphabet.

use crate::document::{Code, Diagnostic, Diagnostics, Document, Severity};
use crate::wording::short_list;

pub fn check(document: &Document, found: &mut Diagnostics) {
    let machine = &document.machine;
    // Where symbols are words they are events, and most cannot happen in most states.
    if !machine.declares_alphabet || !machine.kind.is_deterministic() || machine.alphabet.has_long_names() {
        return;
    }
    let effect = if machine.kind.has_outputs() { "the machine stops there" } else { "such words are rejected" };
    for (state, missing) in machine.missing_symbols().iter().enumerate().filter(|(_, missing)| !missing.is_empty()) {
        found.add_with(Severity::Info, || {
            let (name, symbols) = (document.state_name(state), short_list(machine.alphabet.list(missing)));
            let message = format!("`{name}` has no transition on {symbols}, so {effect}");
            Diagnostic::new(Code::MissingTransition, document.source.states[state], message)
        });
    }
}
