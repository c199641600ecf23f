//! Transitions in other people's notations, recognised only in order to show ours.

use super::{Edit, Fault, Fix, Lexeme, SyntaxError, Token};
use crate::alphabet::spelling;
use crate::wording::excerpt;

const MAX_TOKENS: usize = 200;

pub fn recognise(text: &str, lexemes: &[Lexeme]) -> Option<SyntaxError> {
    let span = lexemes.first()?.span.to(lexemes.last()?.span);
    let lexemes = match lexemes {
        _ if lexemes.len() > MAX_TOKENS => return None,
        [rest @ .., Lexeme { token: Token::Comma | Token::Semicolon, .. }] => rest,
        _ => lexemes,
    };
    let (from, label, targets) = parts(text, lexemes)?;
    let (from, label) = (state(text, from)?, symbols(text, label)?);
    let targets: Vec<&str> = match targets {
        [only] => vec![state(text, only)?],
        [Lexeme { token: Token::OpenBrace, .. }, inner @ .., Lexeme { token: Token::CloseBrace, .. }] => inner
            .iter()
            .filter(|lexeme| lexeme.token != Token::Comma)
            .map(|to| state(text, to))
            .collect::<Option<_>>()?,
        _ => return None,
    };
    let lines: Vec<String> = targets.iter().map(|to| format!("{from} -> {to}: {label}")).collect();
    let shown = excerpt(lines.first()?);
    Some(SyntaxError {
        fault: Fault::Habit,
        span,
        message: format!("a transition is written `from -> to: symbols`, so this one is `{shown}`"),
        fixes: vec![Fix::new(format!("Rewrite as `{shown}`"), [Edit::replace(span, lines.join("\n"))])],
    })
}

/// The source, the label's tokens and the targets' tokens.
fn parts<'a>(text: &str, lexemes: &'a [Lexeme]) -> Option<(&'a Lexeme, &'a [Lexeme], &'a [Lexeme])> {
    let find = |token| lexemes.iter().rposition(|lexeme| lexeme.token == token);
    let is = |at: usize, token| lexemes.get(at).is_some_and(|lexeme| lexeme.token == token);

    // δ(q0, a) = q1, with any name for the function or none, and `=` or an arrow
    if let Some((open, close)) = find(Token::OpenParen).zip(find(Token::CloseParen))
        && open <= 1
        && is(open + 2, Token::Comma)
        && (is(close + 1, Token::Colon) || is(close + 1, Token::Arrow))
    {
        return Some((&lexemes[open + 1], lexemes.get(open + 3..close)?, &lexemes[close + 2..]));
    }
    if find(Token::Colon).is_some() {
        return None;
    }
    let (from, rest) = lexemes.split_first()?;
    let is_letter = |lexeme: &Lexeme| spelling::is_one_letter(lexeme.span.of(text));
    match find(Token::Arrow) {
        // q0 a q1, and q0, a, q1
        None => match rest {
            // q0 q1 a
            [to, symbol] if is_letter(symbol) && !is_letter(to) && !is_letter(from) => {
                Some((from, &rest[1..], &rest[..1]))
            }
            [_, _] => Some((from, &rest[..1], &rest[1..])),
            [_, _, _, _] if is(1, Token::Comma) && is(3, Token::Comma) => Some((from, &rest[1..2], &rest[3..])),
            _ => None,
        },
        Some(0 | 1) => None,
        // q0, a -> q1, and q0 -a-> q1
        Some(arrow) => {
            let dashes = rest.iter().take(2).take_while(|lexeme| matches!(lexeme.span.of(text), "-" | "–" | "—" | ","));
            let skipped = dashes.count().min(arrow - 2).max(usize::from(is(1, Token::Comma)));
            Some((from, &lexemes[1 + skipped..arrow], &lexemes[arrow + 1..]))
        }
    }
}

fn state<'a>(text: &'a str, lexeme: &Lexeme) -> Option<&'a str> {
    matches!(lexeme.token, Token::Word | Token::Quoted).then(|| lexeme.span.of(text))
}

/// The label in our form. Nothing at all means ε, and punctuation on its own is a symbol.
fn symbols(text: &str, label: &[Lexeme]) -> Option<String> {
    let is_listed = |lexeme: &Lexeme| {
        matches!(
            lexeme.token,
            Token::Word | Token::Quoted | Token::Comma | Token::Slash | Token::OpenBracket | Token::CloseBracket
        )
    };
    match label {
        [] => Some("ε".to_owned()),
        [only] if matches!(only.token, Token::Word | Token::Quoted) => Some(only.span.of(text).to_owned()),
        [only] => spelling::only_char(only.span.of(text)).map(|_| spelling::quoted(only.span.of(text))),
        [first, .., last] if label.iter().all(is_listed) || first.token == Token::OpenBracket => {
            Some(first.span.to(last.span).of(text).to_owned()).filter(|label| !label.contains(['\n', '\r']))
        }
        _ => None,
    }
}
