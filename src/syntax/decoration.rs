//! Drops math shifts, spacing and fonts from a statement's tokens, since they say nothing about the language.

use super::{Lexeme, RawStatement, Token, head};

/// Whether a statement begins and ends inside a formula that it shares with something else on its line.
#[derive(Clone, Copy, Debug, Default)]
pub struct OpenMath {
    pub at_start: bool,
    pub at_end: bool,
}

pub fn is_decoration(token: Token) -> bool {
    matches!(token, Token::Dollar | Token::Spacing | Token::Font)
}

/// `is_expression` says that the tokens are only what would follow a colon. If spacing was dropped, this gives the
/// tokens as they were.
pub fn drop_from(statement: &mut RawStatement, text: &str, is_expression: bool, math: OpenMath) -> Option<Vec<Lexeme>> {
    if !statement.lexemes.iter().any(|lexeme| is_decoration(lexeme.token)) {
        return None;
    }
    let (mut kept, mut braces) = (Vec::new(), Vec::new());
    for &lexeme in &statement.lexemes {
        match lexeme.token {
            Token::Font | Token::OpenBrace => braces.push(lexeme.token),
            Token::CloseBrace if braces.pop() == Some(Token::Font) => continue,
            _ => {}
        }
        if !matches!(lexeme.token, Token::Font | Token::Spacing) {
            kept.push(lexeme);
        }
    }
    // `$$` or `\[` may have a line to itself.
    if !is_expression && matches!(kept[..], [Lexeme { token: Token::Dollar, span }] if span.range().len() == 2) {
        kept.clear();
    }
    drop_math_shifts(&mut kept, text, math);
    if matches!(kept[..], [Lexeme { token: Token::Dollar, span }, ..] if head::ahead(text, &text[span.end()..]).is_some())
    {
        end_formula(&mut kept);
    }
    if braces.contains(&Token::Font) {
        return None;
    }
    let written = std::mem::replace(&mut statement.lexemes, kept);
    written.iter().any(|lexeme| lexeme.token == Token::Spacing).then_some(written)
}

/// A `$` may also be meant as a symbol, so a pair is dropped only around whole parts of a statement.
fn drop_math_shifts(lexemes: &mut Vec<Lexeme>, text: &str, math: OpenMath) {
    // A sentence may end after its formula.
    let len = match lexemes[..] {
        [.., Lexeme { token: Token::Dollar, .. }, last] if matches!(last.span.of(text), "." | "," | ";") => {
            lexemes.len() - 1
        }
        _ => lexemes.len(),
    };
    let is_edge = |lexeme: Option<&Lexeme>| lexeme.is_none_or(|lexeme| lexeme.token == Token::Colon);
    let mut opened_at = math.at_start.then_some(0);
    for at in (0..len).filter(|&at| lexemes[at].token == Token::Dollar) {
        opened_at = match opened_at {
            None if is_edge(lexemes[..at].last()) => Some(at + 1),
            Some(first) if first < at && is_edge(lexemes[..len].get(at + 1)) => None,
            _ => return,
        };
    }
    if opened_at.is_none_or(|first| math.at_end && first < len) {
        lexemes.truncate(len);
        lexemes.retain(|lexeme| lexeme.token != Token::Dollar);
    }
}

/// The shifts of a claim do not pair up. Those around its head are still no symbols, so the error is put after them.
fn end_formula(lexemes: &mut Vec<Lexeme>) {
    let colon = lexemes.iter().position(|lexeme| lexeme.token == Token::Colon).unwrap_or(0);
    let is_open = lexemes.extract_if(..colon, |lexeme| lexeme.token == Token::Dollar).count() % 2 == 1;
    if let Some(shift) = lexemes.iter_mut().find(|lexeme| lexeme.token == Token::Dollar)
        && is_open
    {
        shift.token = Token::EarlyEnd;
    }
}
