//! The grammar of a claim about an expression: its head, and its sides.

use chumsky::prelude::*;

use super::entry::{Entry, Indices};
use super::errors::Expected;
use super::parser::{Rule, WORD_PARTS, arrow, colon, comma, expression_at, one, run, state};
use super::{Form, Head, Keyword, Lexeme, Side, Span, SyntaxError, Token, examples, head, span_of, working_head};
use crate::steps::arden::Convention;

pub fn statement(text: &str, lexemes: &[Lexeme], keyword: Keyword) -> Result<Form, SyntaxError> {
    let lexemes = if keyword == Keyword::Label { &with_commas_as_unions(lexemes) } else { lexemes };
    let (head, head_span) = match head::entry(text, lexemes[0].span.start()) {
        _ if keyword == Keyword::Continuation => (Head::Continued, lexemes[0].span),
        _ if keyword == Keyword::Equation => run(text, lexemes, equation_head(text).then_ignore(any().repeated()))?,
        _ if keyword == Keyword::Label => {
            let (from, to) = run(text, lexemes, arrow().then_ignore(any().repeated()))?;
            (Head::Label { from, to }, from.span.to(to.span))
        }
        Some(entry) if entry.span == lexemes[0].span => (Head::Entry(entry), entry.span),
        _ => run(text, lexemes, indexed_head(keyword).then_ignore(any().repeated()))?,
    };
    let mut sides = Vec::new();
    let mut sign = lexemes.iter().position(|lexeme| lexeme.token == Token::Colon).unwrap_or(0);
    while sign < lexemes.len() {
        let len = lexemes[sign + 1..].iter().take_while(|lexeme| !lexeme.is_equals(text)).count();
        let with_sign = &lexemes[sign..=sign + len];
        sides.push(match *with_sign {
            [_, Lexeme { token: Token::Question, span }]
            | [_, Lexeme { token: Token::Question, span }, Lexeme { token: Token::Comma | Token::Semicolon, .. }] => {
                Side { span, pieces: Box::default() }
            }
            _ => {
                let pieces = expression_at(text, with_sign, 1)?;
                Side { span: pieces[0].span().to(pieces[pieces.len() - 1].span()), pieces }
            }
        });
        sign += len + 1;
    }
    Ok(Form::Chain { head: Box::new(head), head_span, sides: sides.into() })
}

/// A label that has not changed may be copied as the list that it was.
fn with_commas_as_unions(lexemes: &[Lexeme]) -> Vec<Lexeme> {
    let mut marked = lexemes.to_vec();
    let colon = lexemes.iter().position(|lexeme| lexeme.token == Token::Colon).unwrap_or(lexemes.len());
    for comma in examples::outermost_commas(lexemes).into_iter().filter(|&comma| comma > colon) {
        if lexemes.get(comma + 1).is_some_and(|next| next.token != Token::Colon) {
            marked[comma].token = Token::SetComma;
        }
    }
    marked
}

fn equation_head<'a>(text: &'a str) -> impl Rule<'a, (Head, Span)> {
    let (open, close) =
        (one(&[Token::OpenParen], Expected::OpenParen), one(&[Token::CloseParen], Expected::CloseParen));
    let head = state().then(state().delimited_by(open, close).or_not()).map_with(move |(first, inner), read| {
        let word = first.span.of(text);
        let head = match inner {
            _ if word == working_head::LANGUAGE => Head::LanguageOf(inner),
            Some(name) => Head::State { name, convention: Convention::named(word) },
            None => Head::State { name: first, convention: None },
        };
        (head, span_of(read.slice()))
    });
    head.then_ignore(colon())
}

fn indexed_head<'a>(keyword: Keyword) -> impl Rule<'a, (Head, Span)> {
    let (open, close) =
        (one(&[Token::OpenBracket], Expected::OpenBracket), one(&[Token::CloseBracket], Expected::CloseBracket));
    let index = || one(&[Token::Word, Token::Quoted], Expected::Index).then_ignore(comma());
    let level = one(&[Token::Word], Expected::Number);
    let entry = index()
        .then(index())
        .then(level)
        .map(|((i, j), k)| Head::Entry(Entry::new(i.span.to(k.span), Indices::Apart([i.span, j.span, k.span]))));
    let output = one(WORD_PARTS, Expected::Output).map(Head::Output);
    let only_if = |wanted: Keyword| empty().filter(move |()| keyword == wanted);
    let inner = only_if(Keyword::Entry).ignore_then(entry).or(only_if(Keyword::Regex).ignore_then(output));
    any().then(open.ignore_then(inner).then(close).or_not()).then_ignore(colon()).map(|(key, index): (Lexeme, _)| {
        let (head, last) = index.unwrap_or((Head::Language, key));
        (head, key.span.to(last.span))
    })
}
