//! A line that looks like no statement at all.

use crate::syntax::{Edit, Fix, Lexeme, Span, SyntaxError, Token, parts};
use crate::wording::excerpt;

pub fn explain(text: &str, span: Span, lexemes: &[Lexeme]) -> SyntaxError {
    if let Some(found) = ["=>", "–>", "—>"].iter().find_map(|arrow| span.of(text).matches(arrow).next()) {
        let arrow = Span::of_slice(text, found);
        return SyntaxError::new(arrow, format!("expected `->`, found `{found}`"))
            .with_fix(Fix::new("Change to `->`", [Edit::replace(arrow, "->")]));
    }
    if let Some(name) = parts::name_without_let(text, lexemes) {
        let shown = excerpt(name.of(text));
        let message = format!("`{shown}` is not a keyword; to name an expression, write `let {shown} = …`");
        return SyntaxError::new(span, message).with_fix(parts::fix(name));
    }
    let message = match lexemes {
        [key, sign, Lexeme { token: Token::OpenBrace | Token::OpenSet, .. }, ..] if sign.is_equals(text) => format!(
            "`{}` is not a keyword, and a set of states has no name of its own; write it out, as in `{{p}} -> {{q}}: a` or \
             `classes[0]: {{p}}, {{q}}`, or put `#` before this line",
            excerpt(key.span.of(text))
        ),
        [key, Lexeme { token: Token::Colon, .. }, ..] => format!(
            "`{}` is not a keyword; expected kind, alphabet, states, start, accept, outputs, layout, regex, yes, no, remove or classes",
            excerpt(key.span.of(text))
        ),
        _ => "expected a transition such as `p -> q: a`, or a keyword such as `start:`; a comment starts with `#`"
            .to_owned(),
    };
    SyntaxError::new(span, message)
}
