//! What is inside a word, a quoted string or a class.

use std::borrow::Cow;

use super::{Lexeme, Token, latex};
use crate::alphabet::{SymbolSet, spelling, unicode};
use crate::signs::is_blank;

/// What word processors make of `'`.
pub const APOSTROPHES: [char; 3] = ['’', '‘', '′'];

/// The bytes up to and including the closing quote. A straight quote is closed only by another.
pub fn quoted_len(rest: &str, is_straight: bool) -> Option<usize> {
    let mut chars = rest.char_indices();
    while let Some((at, c)) = chars.next() {
        match c {
            '\n' | '\r' => break,
            '\\' => drop(chars.next().filter(|next| !matches!(next.1, '\n' | '\r'))?),
            '"' => return Some(at + 1),
            '“' | '”' if !is_straight => return Some(at + c.len_utf8()),
            _ => {}
        }
    }
    None
}

/// The bytes up to and including the closing bracket.
pub fn class_len(rest: &str) -> Option<usize> {
    let mut at = 0;
    while !rest[at..].starts_with(']') {
        at += class_char(&rest[at..])?.len;
    }
    Some(at + 1)
}

struct Character {
    /// `None` for an escape that means nothing.
    value: Option<char>,
    len: usize,
    is_bare: bool,
}

/// The character or escape that `text` starts with, unless the line ends there.
fn character(text: &str) -> Option<Character> {
    let mut chars = text.chars().take_while(|c| !matches!(c, '\n' | '\r'));
    let first = chars.next()?;
    if first != '\\' {
        return Some(Character { value: Some(first), len: first.len_utf8(), is_bare: true });
    }
    let escaped = chars.next()?;
    let digits =
        text.strip_prefix("\\u{").map(|rest| rest.split_at(rest.bytes().take_while(u8::is_ascii_hexdigit).count()));
    if let Some((digits, _)) = digits.filter(|(_, after)| after.starts_with('}')) {
        let value = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        return Some(Character { value, len: digits.len() + 4, is_bare: false });
    }
    let value = match escaped {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        _ => Some(escaped).filter(|c| !c.is_alphanumeric()),
    };
    Some(Character { value, len: 1 + escaped.len_utf8(), is_bare: false })
}

/// In a class a character may also be quoted, as it is everywhere else.
fn class_char(text: &str) -> Option<Character> {
    let quoted = text.strip_prefix(['"', '“']).and_then(|rest| {
        let inner = character(rest)?;
        let after = rest[inner.len..].strip_prefix(['"', '”'])?;
        Some(Character { len: text.len() - after.len(), is_bare: false, ..inner })
    });
    quoted.or_else(|| character(text))
}

fn inside(delimited: &str) -> &str {
    let mut chars = delimited.chars();
    chars.next();
    chars.next_back();
    chars.as_str()
}

fn characters(mut text: &str, read: fn(&str) -> Option<Character>) -> impl Iterator<Item = (Character, &str)> {
    std::iter::from_fn(move || {
        let character = read(text)?;
        let (written, rest) = text.split_at(character.len);
        text = rest;
        Some((character, written))
    })
}

/// The name that a word or a quoted string stands for, with its accents composed.
pub fn name(text: &str, lexeme: Lexeme) -> Cow<'_, str> {
    let written = lexeme.span.of(text);
    match lexeme.token {
        Token::Quoted if let Some((name, _)) = written.strip_prefix('\\').and_then(latex::typewriter) => name.into(),
        Token::Quoted if written.contains('\\') => {
            characters(&spelling::composed(inside(written)), character).filter_map(|(c, _)| c.value).collect()
        }
        Token::Quoted => spelling::composed(inside(written)),
        _ if !written.is_ascii() && written.contains(APOSTROPHES) => {
            spelling::composed(written).replace(APOSTROPHES, "'").into()
        }
        _ => spelling::composed(written),
    }
}

/// The first escape in a quoted string or a class that means nothing.
pub fn bad_escape(text: &str, lexeme: Lexeme) -> Option<&str> {
    let written = lexeme.span.of(text);
    let read = match lexeme.token {
        Token::Quoted if written.starts_with('\\') => return None,
        Token::Class if latex::class(&written[1..]).is_some() => return None,
        Token::Quoted => character,
        Token::Class => class_char,
        _ => return None,
    };
    characters(inside(written), read).find(|(c, _)| c.value.is_none()).map(|(_, written)| written)
}

#[derive(Debug, Default)]
pub struct Class {
    pub is_negated: bool,
    /// As written, so a range may run backwards.
    pub ranges: Vec<(char, char)>,
    /// Whether a comma or space stands between letters, as in `[a, b]`, where a list was probably meant.
    pub looks_like_list: bool,
}

impl Class {
    pub fn read(written: &str) -> Class {
        if let Some((spelling::Class { is_negated, ranges }, _)) = written.strip_prefix('[').and_then(latex::class) {
            return Class { is_negated, ranges, looks_like_list: false };
        }
        let body = spelling::composed(inside(written));
        let listed = body.strip_prefix('^');
        let chars: Vec<(char, bool)> =
            characters(listed.unwrap_or(&body), class_char).filter_map(|(c, _)| Some((c.value?, c.is_bare))).collect();
        let mut class = Class { is_negated: listed.is_some(), ..Class::default() };
        let mut rest = &chars[..];
        loop {
            let (range, after) = match rest {
                [(low, _), ('-', true), (high, _), after @ ..] => ((*low, *high), after),
                [(only, _), after @ ..] => ((*only, *only), after),
                [] => break,
            };
            class.ranges.push(range);
            rest = after;
        }
        let groups: Vec<_> =
            chars.split(|&(c, is_bare)| is_bare && (c == ',' || is_blank(c))).filter(|g| !g.is_empty()).collect();
        let is_item = |end: Option<&(char, bool)>| end.is_some_and(|&(c, is_bare)| c.is_alphanumeric() || !is_bare);
        class.looks_like_list = groups.windows(2).any(|pair| is_item(pair[0].last()) && is_item(pair[1].first()));
        class
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn code_points(&self) -> SymbolSet {
        let ranges =
            self.ranges.iter().filter(|range| range.0 <= range.1).map(|&(low, high)| (low.into(), high.into()));
        SymbolSet::from_ranges(ranges).intersection(&unicode::all_code_points())
    }

    pub fn spell(&self) -> String {
        spelling::Class { is_negated: self.is_negated, ranges: self.ranges.clone() }.spell()
    }
}
