//! A token that the grammar does not allow where it stands.

use super::{Expected, Failure, foreign_sign};
use crate::alphabet::spelling;
use crate::syntax::{Edit, Fix, Lexeme, Span, SyntaxError, Token};
use crate::wording::{excerpt, or_list};

pub fn unexpected(text: &str, lexemes: &[Lexeme], mut failure: Failure) -> SyntaxError {
    if let Some(error) = foreign_sign::explain(text, lexemes, &failure) {
        return error;
    }
    // Only Mealy machines have `/`, so it is worth naming only when nothing else would do.
    if failure.expected.len() > 1 {
        failure.expected.retain(|expected| *expected != Expected::Slash);
    }
    let expected = or_list(&failure.expected.iter().map(|expected| expected.describe()).collect::<Vec<_>>());
    let Some(&Lexeme { token, span }) = lexemes.get(failure.at) else {
        return ends_early(text, lexemes, &expected);
    };
    let closer = match token {
        Token::UnclosedQuote => '"',
        Token::UnclosedClass => ']',
        Token::UnclosedPattern => '/',
        _ => {
            let mut error = SyntaxError::new(span, format!("expected {expected}, found `{}`", excerpt(span.of(text))));
            let Suggestion { remark, fix } = advise(text, lexemes, &failure);
            if let Some(remark) = remark {
                error.message += &format!("; {remark}");
            }
            error.fixes.extend(fix);
            return error;
        }
    };
    SyntaxError::new(span, format!("expected a closing `{closer}` before the end of the line"))
}

fn ends_early(text: &str, lexemes: &[Lexeme], expected: &str) -> SyntaxError {
    let Some(last) = lexemes.last() else { return SyntaxError::new(Span::default(), format!("expected {expected}")) };
    let mut message = format!("expected {expected} after `{}`", excerpt(last.span.of(text)));
    if lexemes.len() == 3 && lexemes[1].token == Token::Arrow {
        message += ", and then a label, as in `p -> q: a`";
    }
    SyntaxError::new(last.span, message)
}

#[derive(Default)]
struct Suggestion {
    remark: Option<String>,
    fix: Option<Fix>,
}

impl Suggestion {
    fn new(remark: impl Into<String>, fix: Option<Fix>) -> Suggestion {
        Suggestion { remark: Some(remark.into()), fix }
    }
}

fn advise(text: &str, lexemes: &[Lexeme], failure: &Failure) -> Suggestion {
    let Lexeme { token, span } = lexemes[failure.at];
    let (found, previous) = (span.of(text), lexemes[..failure.at].last());
    let is_in_name = failure.expects(Expected::State)
        || failure.expects(Expected::Index)
        || failure.expects_only(Expected::Arrow)
        || failure.expects_only(Expected::Colon);
    match token {
        Token::Backslash | Token::Spacing => {
            Suggestion::new("`\\` continues a line only at its end, and the symbol is written \"\\\\\"", None)
        }
        _ if failure.expects_only(Expected::End) && previous.is_some_and(|previous| previous.token == Token::Comma) => {
            Suggestion::new("in an expression, a choice is written with `+`", None)
        }
        Token::Word if failure.expects_only(Expected::Colon) => {
            let end = previous.map_or(span.start(), |previous| previous.span.end());
            Suggestion { remark: None, fix: Some(Fix::new("Insert the missing `:`", [Edit::insert(end, ":")])) }
        }
        Token::Pattern => Suggestion::new("only `kind: gnfa` has patterns as labels", None),
        Token::Word | Token::Quoted | Token::Class => Suggestion::default(),
        _ if let Some(advice) = operator_in_list(text, lexemes, failure) => advice,
        _ if failure.takes_symbols() && spelling::only_char(found).is_some() => {
            let is_operator = matches!(token, Token::Plus | Token::Bar | Token::Star | Token::OpenParen);
            let follows_symbol = previous.is_some_and(|previous| previous.token != Token::Colon);
            let other_reading = if is_operator && follows_symbol && failure.expects(Expected::Symbol) {
                "a list is set apart by commas, only `kind: gnfa` has expressions as labels, and "
            } else {
                ""
            };
            let quoted = spelling::quoted(found);
            let fix = Fix::new(format!("Write the symbol as {quoted}"), [Edit::replace(span, &*quoted)]);
            Suggestion::new(format!("{other_reading}as a symbol it is written {quoted}"), Some(fix))
        }
        Token::Unknown | Token::Ampersand | Token::Caret | Token::OpenBrace if is_in_name => Suggestion::new(
            "a state whose name has anything but letters, digits, `_` and `'` is written in double quotes",
            None,
        ),
        _ => Suggestion::default(),
    }
}

/// `a-z` or `a + b` where a list of symbols belongs.
fn operator_in_list(text: &str, lexemes: &[Lexeme], failure: &Failure) -> Option<Suggestion> {
    let &[before, found, after, ..] = &lexemes[failure.at.checked_sub(1)?..] else { return None };
    let is_name = |lexeme: Lexeme| matches!(lexeme.token, Token::Word | Token::Quoted);
    if !is_name(before) || !is_name(after) || !failure.expects(Expected::Symbol) {
        return None;
    }
    let (left, right) = (before.span.of(text), after.span.of(text));
    let (remark, plain) = match found.token {
        Token::Plus | Token::Bar => (
            "a list is set apart by commas, and only `kind: gnfa` has expressions as labels",
            format!("{left}, {right}"),
        ),
        _ if found.span.of(text) == "-" => ("a range is written in brackets", format!("[{left}-{right}]")),
        _ => return None,
    };
    let fix = Fix::new(format!("Write `{}`", excerpt(&plain)), [Edit::replace(before.span.to(after.span), plain)]);
    Some(Suggestion::new(remark, Some(fix)))
}
