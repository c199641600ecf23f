//! A formal definition's words and signs, with each bracket matched to its partner.

use crate::alphabet::spelling::is_name_char;
use crate::formats::import::label;
use crate::signs::{Blanks, is_blank};
use crate::syntax::{Span, line_end, literal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A word, a name in quotes, or something in square brackets.
    Name,
    /// An opening bracket, and the position of the one that closes it.
    Open(u32),
    Comma,
    Equals,
    Colon,
    Arrow,
    Newline,
    Comment,
    Other,
}

pub struct Tokens<'a> {
    pub text: &'a str,
    list: Vec<(Kind, Span)>,
}

impl<'a> Tokens<'a> {
    pub fn of(text: &'a str) -> Tokens<'a> {
        let (mut list, mut rest) = (Vec::<(Kind, Span)>::new(), text);
        // The position of each bracket that is open, and what closes it.
        let mut open: Vec<(usize, char)> = Vec::new();
        // Once a quote or a square bracket is found not to close, its line is not searched again.
        let mut is_unclosed = false;
        while let Some(c) = rest.chars().next() {
            let (start, after) = (text.len() - rest.len(), &rest[c.len_utf8()..]);
            let previous = list.last().map_or(Kind::Newline, |token| token.0);
            let may_be_comment = previous == Kind::Newline || open.is_empty() && text[..start].ends_with(is_blank);
            let (kind, len) = match c {
                _ if is_blank(c) || c == '`' => {
                    rest = after;
                    continue;
                }
                '\n' | '\r' => (Kind::Newline, 1),
                '#' | '/' if may_be_comment && (c == '#' || after.starts_with('/')) => {
                    (Kind::Comment, line_end(rest, 0))
                }
                '"' | '[' if !is_unclosed => {
                    let len = if c == '"' { literal::quoted_len(after, true) } else { literal::class_len(after) };
                    is_unclosed = len.is_none();
                    len.map_or((Kind::Other, 1), |len| (Kind::Name, 1 + len))
                }
                _ if is_name_char(c) || "∅∑".contains(c) => (Kind::Name, name_len(rest)),
                ',' => (Kind::Comma, 1),
                ':' if after.starts_with('=') => (Kind::Equals, 2),
                '=' | '≔' => (Kind::Equals, c.len_utf8()),
                ':' => (Kind::Colon, 1),
                '-' if after.starts_with('>') => (Kind::Arrow, 2),
                '→' | '↦' | '⟶' => (Kind::Arrow, c.len_utf8()),
                _ => (Kind::Other, c.len_utf8()),
            };
            match c {
                '\n' | '\r' => is_unclosed = false,
                '(' => open.push((list.len(), ')')),
                '{' => open.push((list.len(), '}')),
                '⟨' => open.push((list.len(), '⟩')),
                '<' if previous == Kind::Equals => open.push((list.len(), '>')),
                _ => {
                    // A round bracket that is a symbol, as in `{(, a}`, has no partner.
                    open.pop_if(|top| c == '}' && top.1 == ')');
                    if let Some((opener, _)) = open.pop_if(|top| top.1 == c) {
                        list[opener].0 = Kind::Open(list.len() as u32);
                    }
                }
            }
            list.push((kind, Span::new(start, start + len)));
            rest = &rest[len..];
        }
        Tokens { text, list }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Past either end, a line ends.
    pub fn kind(&self, at: usize) -> Kind {
        self.list.get(at).map_or(Kind::Newline, |token| token.0)
    }

    pub fn word(&self, at: usize) -> &'a str {
        self.list.get(at).map_or("", |token| token.1.of(self.text))
    }

    /// The text of the tokens from `start` up to `end`.
    pub fn between(&self, start: usize, end: usize) -> &'a str {
        self.list[start].1.to(self.list[end - 1].1).of(self.text)
    }

    /// The position after the name or the group that is at `at`.
    pub fn after_value(&self, at: usize) -> Option<usize> {
        match self.kind(at) {
            Kind::Name => Some(at + 1),
            Kind::Open(close) => Some(close as usize + 1),
            _ => None,
        }
    }

    /// The text between the commas of the group at `at`.
    pub fn members(&self, at: usize) -> Vec<Value<'a>> {
        let Kind::Open(close) = self.kind(at) else { return Vec::new() };
        let (start, end) = (at + 1, close as usize);
        let (mut members, mut first, mut last, mut at) = (Vec::new(), None, start, start);
        while at <= end {
            let next = self.after_value(at).unwrap_or(at + 1);
            if at == end || self.kind(at) == Kind::Comma {
                members.extend(first.take().map(|first| self.value(first, last)));
            } else if !matches!(self.kind(at), Kind::Newline | Kind::Comment) {
                (first, last) = (first.or(Some(at)), next);
            }
            at = if at == end { end + 1 } else { next.min(end) };
        }
        members
    }

    pub fn value(&self, start: usize, end: usize) -> Value<'a> {
        Value { text: self.between(start, end).trim_blanks(), start, end }
    }
}

/// A name may have a subscript in braces, or a hyphen between two words.
fn name_len(text: &str) -> usize {
    let mut rest = &text[text.chars().next().map_or(0, char::len_utf8)..];
    loop {
        rest = rest.trim_start_matches(is_name_char);
        let is_subscript = text[..text.len() - rest.len()].ends_with('_') && rest.starts_with('{');
        let subscript = rest
            .get(1..)
            .filter(|_| is_subscript)
            .map(|inside| inside.trim_start_matches(|c| is_name_char(c) || c == ','));
        match subscript
            .and_then(|after| after.strip_prefix('}'))
            .or(rest.strip_prefix('-').filter(|after| after.starts_with(char::is_alphanumeric)))
        {
            Some(after) => rest = after,
            None => return text.len() - rest.len(),
        }
    }
}

/// Some tokens in a row.
#[derive(Clone, Copy, Debug)]
pub struct Value<'a> {
    pub text: &'a str,
    pub start: usize,
    pub end: usize,
}

impl Value<'_> {
    pub fn is_set(self) -> bool {
        self.text.starts_with('{') || label::names_empty_set(self.text)
    }
}
