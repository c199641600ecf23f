//! A name that its declaration lacks, with "did you mean" and a fix that declares it.

use crate::alphabet::spelling;
use crate::document::resolve::Unresolved;
use crate::document::{Code, Diagnostic, Document, edits};
use crate::syntax::{Edit, Fix, Keyword, Span};
use crate::wording::{closest, excerpt};

/// The list that a name is missing from.
pub struct List<'a> {
    pub keyword: Keyword,
    /// What to call it, if there is one to speak of.
    pub title: Option<&'a str>,
}

pub fn state(document: &Document, state: &Unresolved) -> Diagnostic {
    let near = closest(&state.name, document.machine.states.iter().map(String::as_str)).map(spelling::state);
    let list = List { keyword: Keyword::States, title: document.declaration(Keyword::States).map(|_| "`states:`") };
    explain(document, &list, state.span, &spelling::state(&state.name), near.as_deref())
}

pub fn explain(document: &Document, list: &List<'_>, span: Span, spelled: &str, near: Option<&str>) -> Diagnostic {
    let (code, noun) =
        if list.keyword == Keyword::States { (Code::UnknownState, "state") } else { (Code::UnknownSymbol, "symbol") };
    let shown = excerpt(spelled);
    let mut error = Diagnostic::new(code, span, format!("unknown {noun} `{shown}`"));
    if let Some(near) = near {
        error.message += &format!("; did you mean `{}`?", excerpt(near));
        error.fixes.push(Fix::new(format!("Change to `{}`", excerpt(near)), [Edit::replace(span, near)]));
    } else if let Some(title) = list.title {
        error.message += &format!(": it is not in {title}");
    }
    let addition = document.declaration(list.keyword).and_then(|declaration| edits::extend_list(declaration, spelled));
    error.with_fixes(addition.map(|edit| Fix::new(format!("Add `{shown}` to `{}:`", list.keyword.name()), [edit])))
}
