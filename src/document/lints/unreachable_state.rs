//! A state that no word leads to.

use crate::document::{Code, Diagnostic, Diagnostics, Document, Severity};

pub fn check(document: &Document, reachable: &[bool], found: &mut Diagnostics) {
    for state in (0..reachable.len()).filter(|&state| !reachable[state]) {
        found.add_with(Severity::Warning, || {
            let message = format!("`{}` cannot be reached from the start", document.state_name(state));
            Diagnostic::new(Code::UnreachableState, document.source.states[state], message)
        });
    }
}
