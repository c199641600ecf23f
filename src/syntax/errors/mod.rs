//! Says why a statement could not be parsed, in words that a student can act on. Each guess at what it was meant to be
//! has a file. None of them changes what a statement that parses means.

mod expected;
mod foreign_sign;
mod mistyped_keyword;
mod not_a_statement;
mod set_names;
mod transition_form;
mod unexpected;

pub use expected::{Expected, Failure};
pub use transition_form::withdraw_unlikely;
pub use unexpected::unexpected;

use super::{Broken, Keyword, Lexeme, RawStatement, Span, SyntaxError, Token, parts};
use crate::wording::excerpt;

/// What a statement with this error seems to have been meant as, with a better error if that gives one.
pub fn explain(text: &str, raw: &RawStatement, keyword: Option<Keyword>, error: SyntaxError) -> Broken {
    let is_name = |lexeme: &Lexeme| matches!(lexeme.token, Token::Word | Token::Quoted);
    let arrow = match raw.lexemes[..] {
        [from, Lexeme { token: Token::Arrow, .. }, to, ..] if is_name(&from) && is_name(&to) && !raw.is_label => {
            Some([from, to])
        }
        _ => None,
    };
    let plain = Broken { keyword, arrow, is_familiar: true, bare_transition: None, error };
    if plain.keyword.is_some() || raw.is_cut {
        return plain;
    }
    if let Some((keyword, mut error)) = mistyped_keyword::explain(text, &raw.lexemes) {
        // No list has an operator, so `F = a*` is more likely a part.
        if parts::name_without_let(text, &raw.lexemes).is_some()
            && raw.lexemes.iter().any(|lexeme| matches!(lexeme.token, Token::Plus | Token::Bar | Token::Star))
        {
            error = not_a_statement::explain(text, raw.span, &raw.lexemes);
        }
        return Broken { keyword: Some(keyword), error, ..plain };
    }
    if let Some(error) = set_names::explain(text, &raw.lexemes) {
        return Broken { error, ..plain };
    }
    if let Some(error) = transition_form::explain(text, &raw.lexemes) {
        return Broken { error, bare_transition: transition_form::three_words(text, &raw.lexemes), ..plain };
    }
    if raw.lexemes.iter().any(|lexeme| lexeme.token == Token::Arrow) {
        return plain;
    }
    Broken { is_familiar: false, error: not_a_statement::explain(text, raw.span, &raw.lexemes), ..plain }
}

pub fn has_mistyped_keyword(text: &str, raw: &RawStatement) -> bool {
    mistyped_keyword::explain(text, &raw.lexemes).is_some()
}

pub fn bad_escape(text: &str, escape: &str) -> SyntaxError {
    let message = format!(
        "`{}` is not an escape; the escapes are \\n, \\r, \\t, \\u{{…}} and `\\` before punctuation, and digits are [0-9]",
        excerpt(escape)
    );
    SyntaxError::new(Span::of_slice(text, escape), message)
}
