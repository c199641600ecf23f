//! The head of a chain, found by looking ahead in the text. It shows where a claim begins among other things.

use super::entry::{self, Entry};
use super::{Keyword, Span, Token, lexer, notes};
use crate::limits::MAX_ENTRY_BYTES;
use crate::signs::{Sign, after_blanks};

#[derive(Clone, Copy, Debug)]
pub struct HeadAhead<'a> {
    /// `None` for `regex`.
    pub entry: Option<Entry>,
    pub sign: HeadSign,
    /// What follows the sign.
    pub rest: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadSign {
    Colon,
    Equals,
    /// The `|` or `&` that ends a table's cell.
    Border(char),
}

/// The head that `rest` begins with, past any decoration. `rest` is a part of `text` that runs to its end.
pub fn ahead<'a>(text: &'a str, rest: &'a str) -> Option<HeadAhead<'a>> {
    let rest = notes::after_decoration(rest);
    if !rest.starts_with(['R', 'r', '(']) {
        return None;
    }
    let entry = entry(text, text.len() - rest.len());
    let after = match entry {
        Some(entry) => &text[entry.span.end()..],
        None => after_regex(rest)?,
    };
    let (sign, rest) = sign(after)?;
    Some(HeadAhead { entry, sign, rest })
}

/// The sign that a text begins with, past any decoration, and what follows it.
pub fn sign(text: &str) -> Option<(HeadSign, &str)> {
    let mut chars = notes::after_decoration(text).chars();
    let sign = match chars.next()? {
        ':' | '：' => HeadSign::Colon,
        '=' | '＝' => HeadSign::Equals,
        '&' if let Some(rest) = after_blanks(chars.as_str()).strip_prefix('=') => {
            return Some((HeadSign::Equals, rest));
        }
        border @ ('|' | '&') => HeadSign::Border(border),
        _ => return None,
    };
    Some((sign, chars.as_str()))
}

fn after_regex(text: &str) -> Option<&str> {
    let (word, rest) = text.split_at_checked(Keyword::Regex.name().len())?;
    if Keyword::named(word) != Some(Keyword::Regex) {
        return None;
    }
    let Some(output) = rest.strip_prefix('[') else { return Some(rest) };
    let end = output.bytes().take(MAX_ENTRY_BYTES).position(|byte| matches!(byte, b']' | b'\n' | b'\r'))?;
    output[end..].strip_prefix(']')
}

/// The entry that a head is about. Its star, as in `(R[1,1,0])*`, is a part of it.
pub fn entry(text: &str, start: usize) -> Option<Entry> {
    let inside = text[start..].strip_prefix('(').map(after_blanks);
    let entry = entry::scan(text, inside.map_or(start, |inside| text.len() - inside.len()))?;
    let mut rest = after_blanks(&text[entry.span.end()..]);
    if inside.is_some() {
        rest = after_blanks(rest.strip_prefix(')')?);
    }
    let raised = rest.strip_prefix('^').and_then(lexer::superscript).filter(|(token, _)| *token == Token::Star);
    match raised.map(|(_, rest)| rest).or_else(|| Sign::Star.strip_prefix(rest)) {
        Some(rest) => Some(Entry { span: Span::new(start, text.len() - rest.len()), is_starred: true, ..entry }),
        None => inside.is_none().then_some(entry),
    }
}
