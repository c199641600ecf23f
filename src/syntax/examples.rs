//! What follows `yes:` or `no:`. An item is a word unless it has something that only an expression can have.

use chumsky::prelude::*;

use super::parser::{Rule, WORD_PARTS, colon, comma, expression_at, maybe_braced, run, word};
use super::{Example, Lexeme, SyntaxError, Token};
use crate::signs::{self, Certainty, Sign};

pub fn parse(text: &str, lexemes: &[Lexeme]) -> Result<Box<[Example]>, SyntaxError> {
    let error = match run(text, lexemes, words()) {
        Ok(words) => return words.into_iter().map(|word| word_or_sigma(text, word)).collect(),
        Err(error) => error,
    };
    let mut examples = Vec::new();
    for item in items(lexemes) {
        // The token before an expression is there for the messages.
        let (with_sign, item) = (&lexemes[item.start - 1..item.end], &lexemes[item]);
        examples.push(if item.last().is_some_and(|last| last.token == Token::Semicolon) {
            return Err(error);
        } else if item.iter().any(|lexeme| is_only_in_expressions(lexeme.token)) {
            Example { lexemes: item.into(), pieces: Some(expression_at(text, with_sign, 1)?) }
        } else if !item.is_empty() && item.iter().all(|lexeme| WORD_PARTS.contains(&lexeme.token)) {
            word_or_sigma(text, item.to_vec())?
        } else if examples.iter().any(|earlier: &Example| earlier.pieces.is_some()) {
            return Err(run(text, with_sign, any().ignore_then(word())).err().unwrap_or(error));
        } else {
            return Err(error);
        });
    }
    Ok(examples.into())
}

fn words<'a>() -> impl Rule<'a, Vec<Vec<Lexeme>>> {
    let words = word().separated_by(comma()).allow_trailing().collect();
    any().then(colon()).ignore_then(maybe_braced(words))
}

/// Σ is a letter to the lexer.
fn word_or_sigma(text: &str, lexemes: Vec<Lexeme>) -> Result<Example, SyntaxError> {
    let is_sigma = |c| signs::sign_of(c, Certainty::Certain) == Some(Sign::AnySymbol);
    let has_sigma = |lexeme: &Lexeme| {
        let written = lexeme.span.of(text);
        lexeme.token == Token::Word && !written.is_ascii() && written.contains(is_sigma)
    };
    let pieces = lexemes.iter().any(has_sigma).then(|| expression_at(text, &lexemes, 0)).transpose()?;
    Ok(Example { lexemes: lexemes.into(), pieces })
}

fn is_only_in_expressions(token: Token) -> bool {
    use Token::*;
    matches!(token, Plus | Bar | Dot | Star | OneOrMore | Power | Question | OpenParen | OpenBrace | OpenSet)
        || matches!(token, Class | AnySymbol | EmptySet | Entry | Pattern)
}

/// The places of the items after the keyword and its colon. A comma in brackets parts nothing.
fn items(lexemes: &[Lexeme]) -> Vec<std::ops::Range<usize>> {
    let has_ending = lexemes.last().is_some_and(|last| matches!(last.token, Token::Comma | Token::Semicolon));
    let end = lexemes.len() - usize::from(has_ending);
    let (mut items, mut start) = (Vec::new(), 2);
    for comma in outermost_commas(&lexemes[..end]) {
        items.push(start..comma);
        start = comma + 1;
    }
    items.push(start..end);
    items
}

pub fn outermost_commas(lexemes: &[Lexeme]) -> Vec<usize> {
    let (mut commas, mut depth) = (Vec::new(), 0);
    for (at, lexeme) in lexemes.iter().enumerate() {
        match lexeme.token {
            Token::OpenParen | Token::OpenBrace | Token::OpenSet => depth += 1,
            Token::CloseParen | Token::CloseBrace | Token::CloseSet => depth -= 1,
            Token::Comma if depth == 0 => commas.push(at),
            _ => {}
        }
    }
    commas
}
