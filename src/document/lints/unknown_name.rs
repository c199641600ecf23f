//! A name that its declaration lacks, with "did you mean" and a fix that declares it.

use crate::alphabet::spelling;
use crate::document::resolve::{Unresolved, is_symbols};
use crate::document::{Code, Diagnostic, Document, edits, unfit_name};
use crate::limits::{MAX_CANDIDATES, MAX_LINTED_BYTES};
use crate::syntax::{Edit, Fix, Form, Keyword, Piece, Span, parts};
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
    let mut error = explain(document, &list, state.span, &spelling::state(&state.name), near.as_deref());
    if may_define_part(document, state) {
        let (name, joint) = (excerpt(&state.name), if near.is_some() { " Or" } else { ";" });
        error.message += &format!("{joint} to name an expression, write `let {name} = …`");
        error.fixes.push(parts::fix(state.span));
    }
    error
}

/// Whether the name begins a line such as `A = 0+1`. With a state in it, that is an equation.
fn may_define_part(document: &Document, name: &Unresolved) -> bool {
    let Some(line) = document.statement_at(name.span.start()) else { return false };
    let (text, machine) = (&document.text, &document.machine);
    let has_state = |piece: &Piece| {
        let written = piece.span().of(text);
        !is_symbols(written, machine)
            && document.claims.parts.find(written).is_none()
            && machine.states.iter().take(MAX_CANDIDATES).any(|state| written.contains(state))
    };
    matches!(&line.form, Form::Chain { sides, .. } if sides.len() == 1 && !sides[0].pieces.is_empty())
        && !line.expressions().flatten().take(MAX_LINTED_BYTES).any(has_state)
        && line.head(&document.text) == name.name
        && line.span.start() == name.span.start()
        && unfit_name(&name.name).is_none()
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
