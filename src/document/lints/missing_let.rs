//! `A = 0+1` and `L = A*`, which are read as a machine's equations, and would be a regex if the part had `let`.

use crate::alphabet::Alphabet;
use crate::automaton::equivalence::machine_difference;
use crate::document::{Code, Diagnostic, Diagnostics, Document, bare_answer};
use crate::limits::{Budget, GLANCE_WORK};
use crate::syntax::{Fix, apply};

const ADVICE: &str = "If these lines name the parts of a regex, put `let` before each part";

/// The file as a regex in parts, if it has no error then, and the fix that makes it one.
fn as_parts(document: &Document, budget: &Budget) -> Option<(Document, Fix)> {
    let edits = bare_answer::keywords(document, &Alphabet::default())?;
    let meant = Document::within(apply(&document.text, &edits), Default::default(), budget).ok()?;
    let is_regex = !meant.diagnostics.has_errors() && !meant.claims.parts.list.is_empty();
    is_regex.then(|| (meant, Fix::new("Make them named parts: put `let` in front", edits)))
}

/// Adds that reading to the error of a file that could not be imported.
pub fn advise(document: &Document, budget: &Budget, error: &mut Diagnostic) {
    if error.code == Code::ImportError
        && let Some((_, fix)) = as_parts(document, &budget.aside(GLANCE_WORK))
    {
        error.message += &format!(". {ADVICE}");
        error.fixes.push(fix);
    }
}

/// Warns of equations that would have another language as parts.
pub fn check(document: &Document, budget: &Budget, found: &mut Diagnostics) {
    let budget = &budget.aside(GLANCE_WORK);
    if let Some((meant, fix)) = as_parts(document, budget)
        && let Some(&first) = document.source.states.first()
        && matches!(machine_difference(&document.machine, &meant.machine, budget), Ok(Some(_)))
    {
        let message = format!("this is read as a machine's first equation, and so as its whole language. {ADVICE}");
        found.doubt(first, || Diagnostic::new(Code::ImportWarning, first, message).with_fixes([fix]));
    }
}
