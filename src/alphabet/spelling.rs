//! When a name may be written bare, and how it is quoted otherwise. The lexer and every printer share these rules.

use crate::signs;
use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

pub fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\'' || is_combining_mark(c)
}

/// Each character of `text` together with the accents that follow it.
pub fn letters(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let next = rest.char_indices().skip(1).find(|&(_, c)| c.is_ascii() || !is_combining_mark(c));
        let (letter, after) = rest.split_at(next.map_or(rest.len(), |(at, _)| at));
        rest = after;
        (!letter.is_empty()).then_some(letter)
    })
}

pub fn is_one_letter(text: &str) -> bool {
    letters(text).take(2).count() == 1
}

pub fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// Text with its accents composed, so that both ways of typing `é` are one name.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// A name without what makes a subscript of its end, so that `q1`, `q_1`, `q_{1}` and `q₁` are alike.
pub fn flattened(name: &str) -> String {
    let stem = name.trim_end_matches(|c| ('₀'..='₉').contains(&c));
    if stem.len() < name.len() {
        let digits = name[stem.len()..].chars().filter_map(|c| char::from_digit(u32::from(c) - u32::from('₀'), 10));
        return stem.chars().chain(digits).collect();
    }
    match name.split_once('_') {
        Some((stem, index)) if !stem.is_empty() && !index.is_empty() && !index.contains('_') => {
            format!("{stem}{}", index.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(index))
        }
        _ => name.to_owned(),
    }
}

fn is_bare_name(name: &str) -> bool {
    name.chars().next().is_some_and(|c| !is_combining_mark(c)) && name.chars().all(is_name_char) && is_nfc(name)
}

/// Whether a name is a set or a pair of plain names, as the constructions make them.
pub fn is_compound(name: &str) -> bool {
    let is_bracketed = name.starts_with('{') && name.ends_with('}') || name.starts_with('(') && name.ends_with(')');
    is_bracketed && name.chars().all(|c| is_name_char(c) || "{}(),".contains(c))
}

pub fn state(name: &str) -> Cow<'_, str> {
    if is_bare_name(name) { name.into() } else { quoted(name).into() }
}

pub fn symbol(name: &str) -> Cow<'_, str> {
    // Hangul letters side by side would compose into a syllable.
    let reads_back =
        !only_char(name).is_some_and(|c| signs::is_sign_letter(c) || matches!(c, '\'' | '\u{1100}'..='\u{11ff}'));
    if reads_back { state(name) } else { quoted(name).into() }
}

pub fn quoted(text: &str) -> String {
    let stable = is_nfc(text);
    let mut out = String::from('"');
    for (at, c) in text.char_indices() {
        match c {
            '"' | '\\' | '“' | '”' => out.extend(['\\', c]),
            _ if !c.is_ascii() && (!stable || at == 0 && is_combining_mark(c)) => out.extend(c.escape_unicode()),
            _ => push_visible(&mut out, c),
        }
    }
    out.push('"');
    out
}

/// Writes `c` as it is written inside a class.
pub fn push_class_char(out: &mut String, c: char) {
    match c {
        '[' | ']' | '\\' | '-' | '^' | '"' | '“' | '”' | ',' | ' ' => out.extend(['\\', c]),
        _ if !c.is_ascii() && !is_bare_name(c.encode_utf8(&mut [0; 4])) => out.extend(c.escape_unicode()),
        '\u{1100}'..='\u{11ff}' => out.extend(c.escape_unicode()),
        _ => push_visible(out, c),
    }
}

pub fn is_invisible(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

fn push_visible(out: &mut String, c: char) {
    match c {
        '\n' | '\r' | '\t' => out.extend(c.escape_default()),
        _ if is_invisible(c) => out.extend(c.escape_unicode()),
        _ => out.push(c),
    }
}

/// Sets a space inside each bare `eps` or `epsilon`, which a label or a word list would read as ε.
pub fn without_epsilon_words(text: &str) -> String {
    let pieces = text.split_inclusive(|c| !is_name_char(c)).map(|piece| {
        let is_epsilon = signs::is_epsilon_word(piece.trim_end_matches(|c| !is_name_char(c)));
        if is_epsilon { format!("e {}", &piece[1..]) } else { piece.to_owned() }
    });
    pieces.collect()
}

/// A stretch of a sorted list of names that can be written as one item.
#[derive(Debug, PartialEq)]
pub enum Stretch<'a> {
    One(&'a str),
    /// Four or more consecutive characters.
    Range(char, char),
}

pub fn stretches<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Stretch<'a>> {
    let names: Vec<&str> = names.into_iter().collect();
    let follows = |a: &&str, b: &&str| only_char(a).zip(only_char(b)).is_some_and(|(a, b)| a as u32 + 1 == b as u32);
    let mut stretches = Vec::new();
    for run in names.chunk_by(follows) {
        match (only_char(run[0]), only_char(run[run.len() - 1])) {
            (Some(low), Some(high)) if run.len() >= 4 => stretches.push(Stretch::Range(low, high)),
            _ => stretches.extend(run.iter().map(|name| Stretch::One(name))),
        }
    }
    stretches
}

pub fn push_class_range(out: &mut String, low: char, high: char) {
    push_class_char(out, low);
    out.push('-');
    push_class_char(out, high);
}

/// The items of a label or an `alphabet:` line that lists these symbols, in this order.
pub fn symbol_list<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    symbol_list_with(names, |name| symbol(name).into_owned())
}

/// The same, with `spell` for each symbol that is not in a range.
pub fn symbol_list_with<'a>(names: impl IntoIterator<Item = &'a str>, spell: fn(&str) -> String) -> Vec<String> {
    let item = |stretch| match stretch {
        Stretch::One(name) => spell(name),
        Stretch::Range(low, high) => {
            let mut class = String::from('[');
            push_class_range(&mut class, low, high);
            class + "]"
        }
    };
    stretches(names).into_iter().map(item).collect()
}

/// A class of characters, by its ranges.
#[derive(Debug)]
pub struct Class {
    pub is_negated: bool,
    pub ranges: Vec<(char, char)>,
}

impl Class {
    pub fn is_everything(&self) -> bool {
        self.is_negated && self.ranges.is_empty()
    }

    pub fn spell(&self) -> String {
        if self.is_everything() {
            return "Σ".to_owned();
        }
        let mut out = String::from(if self.is_negated { "[^" } else { "[" });
        for &(low, high) in &self.ranges {
            if low == high { push_class_char(&mut out, low) } else { push_class_range(&mut out, low, high) }
        }
        out + "]"
    }
}
