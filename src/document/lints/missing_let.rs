//! `A = 0+1` and `B = A*`, which fail as a machine's equations, and would be a regex if each had `let`.

use crate::alphabet::Alphabet;
use crate::document::{Code, Diagnostic, Document, bare_answer};
use crate::limits::Budget;
use crate::syntax::{Fix, apply};

/// Adds that reading to the error of a file that could not be imported.
pub fn advise(document: &Document, budget: &Budget, error: &mut Diagnostic) {
    let edits = bare_answer::keywords(document, &Alphabet::default());
    let Some(edits) = edits.filter(|_| error.code == Code::ImportError) else { return };
    let meant = Document::within(apply(&document.text, &edits), Default::default(), budget);
    if meant.is_ok_and(|meant| !meant.diagnostics.has_errors() && !meant.claims.parts.list.is_empty()) {
        error.message += ". If these lines name the parts of a regex, put `let` before each part";
        error.fixes.push(Fix::new("Make them named parts: put `let` in front", edits));
    }
}
