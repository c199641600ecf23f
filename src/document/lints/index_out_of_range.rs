//! An entry's i, j or k that is beyond the machine.

use crate::document::resolve::{Unresolved, Wanted};
use crate::document::{Code, Diagnostic, Document};
use crate::syntax::entry::numeral;
use crate::syntax::{Edit, Fix};
use crate::wording::{count, excerpt};

pub fn explain(document: &Document, index: &Unresolved) -> Diagnostic {
    let (written, len) = (&index.name, document.machine.len());
    let rule = if index.wanted == Wanted::Level { "k is a number from 0" } else { "i and j run from 1" };
    let message =
        format!("`{}` is out of range: the machine has {}, so {rule} to {len}", excerpt(written), count(len, "state"));
    let mut error = Diagnostic::new(Code::IndexOutOfRange, index.span, message);
    if numeral(written) == Some(0) && len > 0 {
        error.message += &format!(". States are not counted from 0 here: `{}` is state 1", document.state_name(0));
    }
    // LaTeX raises only one digit that has no braces.
    if document.text[..index.span.start()].ends_with('^') && written.len() > 1 {
        let braced = format!("{{{}}}{}", &written[..1], &written[1..]);
        error.message += &format!(". If k is only the first digit, write `^{}`", excerpt(&braced));
        error.fixes.push(Fix::new("Put k in braces", [Edit::replace(index.span, braced)]));
    }
    error
}
