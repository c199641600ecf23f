//! `let`, which gives a name to an expression.

use chumsky::prelude::*;

use super::errors::Expected;
use super::parser::{colon, expression_at, one, run};
use super::{Edit, Fix, Form, Keyword, Lexeme, Span, Splitter, SyntaxError, Token};

/// `let` is a keyword only before a name, so a state may be called that.
pub(super) fn opens(text: &str, lexemes: &[Lexeme]) -> bool {
    let [first, second, rest @ ..] = lexemes else { return false };
    let has = |token| rest.iter().any(|lexeme| lexeme.token == token);
    first.span.of(text).eq_ignore_ascii_case(Keyword::Let.name())
        && !matches!(second.token, Token::Colon | Token::Arrow | Token::Comma)
        && !has(Token::Arrow)
        && (rest.is_empty() || has(Token::Colon))
}

pub(super) fn statement(text: &str, lexemes: &[Lexeme]) -> Result<Form, SyntaxError> {
    let head = any().ignore_then(one(&[Token::Word], Expected::Name)).then_ignore(colon().labelled(Expected::Equals));
    let name = run(text, lexemes, head.then_ignore(any().repeated()))?;
    Ok(Form::Let { name, pieces: expression_at(text, lexemes, 3)? })
}

/// The name that a line gives to a part, whether or not the rest can be read.
pub fn defined_name(line: &str) -> Option<&str> {
    line.get(..Keyword::Let.name().len()).filter(|word| word.eq_ignore_ascii_case(Keyword::Let.name()))?;
    let mut reader = Splitter::new(line);
    let lexemes = &reader.next_statement()?.lexemes;
    (opens(line, lexemes) && lexemes[1].token == Token::Word).then(|| lexemes[1].span.of(line))
}

/// The name in a line such as `A = 0+1`. With braces after the sign, it is more likely a set of states.
pub(super) fn name_without_let(text: &str, lexemes: &[Lexeme]) -> Option<Span> {
    let [name @ Lexeme { token: Token::Word, .. }, sign, first, ..] = lexemes else { return None };
    let is_set = matches!(first.token, Token::OpenBrace | Token::OpenSet);
    (sign.is_equals(text) && !is_set && expression_at(text, lexemes, 2).is_ok()).then_some(name.span)
}

/// For `A = …`, whose name is at this place.
pub fn fix(name: Span) -> Fix {
    Fix::new("Make it a named part: put `let` in front", [Edit::insert(name.start(), "let ")])
}
