//! How a line of hand working begins: a state's equation, an arrow below `remove:`, a closure or a move between sets.
//!
//! Only the shape is looked at. Whether `q = …` is about a state is for the [survey](super::survey) to say.

use super::head::{self, HeadSign};
use super::{Keyword, Lexeme, Span, Token, latex, notes};
use crate::alphabet::spelling::is_name_char;
use crate::limits::MAX_ENTRY_BYTES;
use crate::signs::{self, Certainty, Sign};
use crate::steps::arden::Convention;

/// What heads a claim about the machine's language, alone or as in `L(M)`.
pub const LANGUAGE: &str = "L";

/// The name that a text begins with, and the text after it. LaTeX's `q_{1}` is one name.
fn name(text: &str) -> Option<(&str, &str)> {
    let word = &text[..text.find(|c| !is_name_char(c)).unwrap_or(text.len())];
    let len = word.len() + if word.ends_with('_') { subscript_len(&text[word.len()..]) } else { 0 };
    (len > 0).then(|| text.split_at(len))
}

/// The bytes of the `{1}` that a text begins with.
pub fn subscript_len(text: &str) -> usize {
    let after = text.strip_prefix('{').map(|inside| inside.trim_start_matches(char::is_alphanumeric));
    after
        .and_then(|after| after.strip_prefix('}'))
        .map(|rest| text.len() - rest.len())
        .filter(|&len| len > 2)
        .unwrap_or(0)
}

fn takes_a_name(word: &str) -> bool {
    word == LANGUAGE || Convention::named(word).is_some()
}

/// The head of the equation that a text begins with, past any decoration, and what follows its sign.
pub fn equation(text: &str) -> Option<(&str, &str)> {
    let text = notes::after_decoration(text);
    let (word, mut rest) = name(text)?;
    let mut may_have_colon = word == LANGUAGE;
    if let Some(inside) = rest.strip_prefix('(').filter(|_| takes_a_name(word) || is_closure(word)) {
        let end = inside.bytes().take(MAX_ENTRY_BYTES).position(|byte| b")\n\r".contains(&byte))?;
        (rest, may_have_colon) = (inside[end..].strip_prefix(')')?, true);
    } else if Keyword::named(word).is_some_and(|keyword| keyword != Keyword::Entry) {
        return None;
    }
    let (sign, after) = head::sign(rest)?;
    let is_sign = sign == HeadSign::Equals || sign == HeadSign::Colon && may_have_colon;
    is_sign.then_some((&text[..text.len() - rest.len()], after))
}

/// Whether a text begins with a name and an arrow, past any decoration.
pub fn is_arrow(text: &str) -> bool {
    let Some((_, rest)) = name(notes::after_decoration(text)) else { return false };
    let rest = notes::after_decoration(rest);
    ["->", "-->", "→"].iter().any(|arrow| rest.starts_with(arrow))
        || rest.starts_with('\\') && latex::command(rest).0 == Token::Arrow
}

pub fn is_closure(word: &str) -> bool {
    word == "E" || word.eq_ignore_ascii_case("eclose") || Keyword::named(word) == Some(Keyword::Closure)
}

/// What may stand before `-closure`.
pub fn is_epsilon(word: &str) -> bool {
    word == "e" || Sign::Epsilon.is_spelled(word, Certainty::Usual)
}

fn opens_closure(text: &str, lexemes: &[Lexeme]) -> bool {
    let rest = match lexemes {
        [sign, dash, rest @ ..] if is_epsilon(sign.span.of(text)) && dash.span.of(text) == "-" => rest,
        _ => lexemes,
    };
    matches!(rest, [word, Lexeme { token: Token::OpenParen, .. }, ..] if is_closure(word.span.of(text)))
}

/// `δ`, with any mark after it that tells it from the machine's own.
pub fn is_delta(written: &str) -> bool {
    written.starts_with(['δ', 'Δ']) || matches!(written, "delta" | "\\delta" | "\\Delta")
}

/// To the lexer, `φ` is a word.
pub fn is_empty_set(written: &str) -> bool {
    signs::prefix(written, Certainty::Certain)
        .is_some_and(|(spelling, len)| spelling.sign == Sign::EmptySet && matches!(&written[len..], "" | "{}"))
}

/// The kind of hand working that a statement has the shape of, if its first word is no keyword.
pub fn keyword(text: &str, lexemes: &[Lexeme]) -> Option<Keyword> {
    let [first, second, rest @ ..] = lexemes else { return None };
    let word = first.span.of(text);
    let opens_set = |lexeme: &Lexeme| {
        matches!(lexeme.token, Token::OpenBrace | Token::OpenSet) || is_empty_set(lexeme.span.of(text))
    };
    let has_one_argument = rest.get(1).is_some_and(|next| next.token == Token::CloseParen);
    match (first.token, second.token) {
        (Token::Word | Token::Quoted, Token::Arrow) => None,
        (Token::Word | Token::Quoted, Token::Colon) => {
            (second.is_equals(text) || word == LANGUAGE).then_some(Keyword::Equation)
        }
        (_, Token::OpenParen) if takes_a_name(word) => has_one_argument.then_some(Keyword::Equation),
        (_, Token::OpenParen) if is_delta(word) => rest.first().is_some_and(opens_set).then_some(Keyword::Move),
        // `E(p, a) = q` is more likely a transition.
        (_, Token::OpenParen) if word == "E" && !has_one_argument && !rest.first().is_some_and(opens_set) => None,
        _ if opens_closure(text, lexemes) => Some(Keyword::Closure),
        _ if opens_set(first) => {
            let target = &lexemes[1 + lexemes.iter().position(|lexeme| lexeme.token == Token::Arrow)?..];
            let is_set = target.first().is_some_and(|next| opens_set(next) || next.token == Token::Question);
            let is_moved =
                matches!(target, [name, Lexeme { token: Token::OpenParen, .. }, ..] if is_delta(name.span.of(text)));
            (is_set || is_moved || opens_closure(text, target)).then_some(Keyword::Move)
        }
        _ => None,
    }
}

/// The tokens with each `q_{1}` before `end` made one word, if there is any.
pub fn with_subscripts_joined(text: &str, lexemes: &[Lexeme], end: usize) -> Option<Vec<Lexeme>> {
    let subscript = |lexeme: &Lexeme| match lexeme.token {
        Token::Word if lexeme.span.end() < end && lexeme.span.of(text).ends_with('_') => {
            subscript_len(&text[lexeme.span.end()..])
        }
        _ => 0,
    };
    lexemes.iter().find(|lexeme| subscript(lexeme) > 0)?;
    let mut joined: Vec<Lexeme> = Vec::new();
    for lexeme in lexemes {
        if joined.last().is_none_or(|last| last.span.end() <= lexeme.span.start()) {
            let span = Span::new(lexeme.span.start(), lexeme.span.end() + subscript(lexeme));
            joined.push(Lexeme { span, ..*lexeme });
        }
    }
    Some(joined)
}
