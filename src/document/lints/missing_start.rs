//! A machine with no start state, and the state that was probably meant.

use crate::alphabet::spelling;
use crate::document::{Code, Diagnostic, Diagnostics, Document, edits};
use crate::syntax::{Fix, Form, Keyword, Span, Statement, literal};
use crate::wording::excerpt;

pub fn check(document: &Document, found: &mut Diagnostics) {
    let (text, statements) = (&document.text, &document.parsed.statements[..]);
    let declaration = document.declaration(Keyword::Start);
    let is_given = |statement: &Statement| match &statement.form {
        Form::Declaration { keyword: Keyword::Start, items, .. } => !items.is_empty(),
        Form::Broken(broken) if broken.keyword == Some(Keyword::Start) => true,
        // A line that could not be read may well be the start, as `start -> q0` is.
        Form::Broken(broken) if declaration.is_none() => {
            let source = broken.arrow.and_then(|[from, _]| Keyword::named(from.span.of(text)));
            document.machine.states.is_empty() || source == Some(Keyword::Start)
        }
        _ => false,
    };
    if statements.iter().any(is_given) {
        return;
    }
    let span = declaration.or(statements.first()).map_or(Span::default(), |statement| statement.span);
    let first_listed = document.declaration(Keyword::States).and(document.machine.states.first());
    let first_source = statements.iter().find_map(Statement::arrow).map(|[from, _]| literal::name(text, from));
    let Some(name) = first_listed.map(String::as_str).or(first_source.as_deref()).map(spelling::state) else {
        let message = "there is no machine here yet; it needs `start:`, `accept:` and transitions such as `p -> q: a`";
        return found.add(Diagnostic::new(Code::MissingStart, span, message));
    };
    let edit = edits::add_to_list(text, statements, Keyword::Start, &name);
    let shown = excerpt(&name);
    let message = format!("there is no start state; name one, as in `start: {shown}`");
    let fix = Fix::new(format!("Start at `{shown}`"), [edit]);
    found.add(Diagnostic::new(Code::MissingStart, span, message).with_fixes([fix]));
}
