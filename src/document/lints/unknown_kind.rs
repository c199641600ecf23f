//! A `kind:` that names none of the five.

use crate::automaton::Kind;
use crate::document::resolve::Unresolved;
use crate::document::{Code, Diagnostic};
use crate::syntax::{Edit, Fix};
use crate::wording::{closest, excerpt};

pub fn explain(Unresolved { name, span, .. }: &Unresolved) -> Diagnostic {
    let is_nondeterministic = ["nfa", "ndfa"].iter().any(|ending| name.to_lowercase().ends_with(ending));
    let near = if is_nondeterministic { Some("nfa") } else { closest(name, Kind::ALL.map(Kind::name).into_iter()) };
    let message = format!("unknown kind `{}`; expected dfa, nfa, gnfa, moore or mealy", excerpt(name));
    let fix = near.map(|near| Fix::new(format!("Change to `{near}`"), [Edit::replace(*span, near)]));
    Diagnostic::new(Code::UnknownKind, *span, message).with_fixes(fix)
}
