//! A TikZ picture's commands, as options, coordinates, groups and words.

use rustc_hash::FxHashMap;

use crate::formats::import::draft::Draft;
use crate::formats::import::markup::latex::{after_group, split_command};
use crate::formats::import::{Read, broken};
use crate::limits::MAX_IMPORT_DEPTH;
use crate::signs::Blanks;
use crate::syntax::line_end;

/// Each has its text without the brackets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Command(&'a str),
    Options(&'a str),
    Coordinate(&'a str),
    Group(&'a str),
    /// A word such as `edge`, or a sign such as `--` or `;`.
    Word(&'a str),
    Comment(&'a str),
}

/// The token that the text begins with, and all of its text.
pub fn token<'a>(draft: &Draft<'a>, text: &'a str) -> Read<(Token<'a>, &'a str)> {
    let first = text.chars().next().unwrap_or(' ');
    let rest = match first {
        '{' | '[' => after_group(text),
        '(' => {
            let mut depth = 0;
            let closes = |c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0
            };
            text.find(closes).map(|end| &text[end + 1..])
        }
        '%' => Some(&text[line_end(text, 0)..]),
        '\\' => split_command(text).map(|(_, rest)| rest),
        _ if first.is_alphabetic() => Some(text.trim_start_matches(char::is_alphabetic)),
        '-' | '|' | '.' | '+' => Some(text.trim_start_matches(['-', '|', '.', '+'])),
        _ => Some(&text[first.len_utf8()..]),
    };
    let rest = rest.ok_or_else(|| broken(draft.span(&text[..1]), format!("this `{first}` is never closed")))?;
    let written = &text[..text.len() - rest.len()];
    let inside = || &written[1..written.len() - 1];
    let token = match first {
        '{' => Token::Group(inside()),
        '[' => Token::Options(inside()),
        '(' => Token::Coordinate(inside().trim_blanks()),
        '%' => Token::Comment(&written[1..]),
        '\\' => Token::Command(&written[1..]),
        _ => Token::Word(written),
    };
    draft.spend_on(10 + written.len() / 4)?;
    Ok((token, written))
}

/// The options in a list, each as its key and any value.
fn split_options(list: &str) -> Vec<(&str, Option<&str>)> {
    let (mut depth, mut is_quoted, mut is_comment, mut previous) = (0, false, false, ' ');
    let items = list.split(|c| {
        let is_escaped = std::mem::replace(&mut previous, c) == '\\';
        match c {
            '\n' if is_comment => {
                is_comment = false;
                return depth == 0;
            }
            _ if is_escaped || is_comment => {}
            '%' => is_comment = true,
            '"' => is_quoted = !is_quoted,
            '{' | '[' => depth += 1,
            '}' | ']' => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0 && !is_quoted && !is_comment
    });
    let items = items.map(str::trim_blanks).filter(|item| !item.is_empty() && !item.starts_with('%'));
    items
        .map(|item| match item.find('=').filter(|_| !item.starts_with('"')) {
            Some(equals) => (item[..equals].trim_blanks(), Some(unbraced(item[equals + 1..].trim_blanks()))),
            _ => {
                (if item.starts_with('"') { item } else { item.split('%').next().unwrap_or(item).trim_blanks() }, None)
            }
        })
        .collect()
}

pub fn unbraced(text: &str) -> &str {
    if text.starts_with('{') && after_group(text) == Some("") { &text[1..text.len() - 1] } else { text }
}

pub type Options<'a> = Vec<(&'a str, Option<&'a str>)>;

/// The styles that the file defines.
#[derive(Default)]
pub struct Styles<'a>(FxHashMap<&'a str, Vec<&'a str>>);

impl<'a> Styles<'a> {
    pub fn define(&mut self, name: &'a str, options: &'a str) {
        self.0.insert(name.trim_blanks(), vec![options]);
    }

    pub fn append(&mut self, name: &'a str, options: &'a str) {
        self.0.entry(name.trim_blanks()).or_default().push(options);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The options of a list, each followed by those that it stands for. A style that the list defines is kept.
    pub fn expand(&mut self, draft: &Draft<'_>, list: &'a str) -> Read<Options<'a>> {
        let (mut options, mut pending) =
            (Vec::new(), Vec::from_iter(split_options(list).into_iter().rev().map(|option| (option, 0))));
        while let Some(((key, value), depth)) = pending.pop() {
            draft.spend_on(8 + key.len())?;
            match (key.split_once("/."), value) {
                (Some((name, "style")), Some(list)) => self.define(name, list),
                (Some((name, "append style")), Some(list)) => self.append(name, list),
                _ => options.push((key, value)),
            }
            for list in self.0.get(key).into_iter().flatten().rev().filter(|_| depth < MAX_IMPORT_DEPTH) {
                draft.spend_on(list.len())?;
                pending.extend(
                    split_options(list)
                        .into_iter()
                        .rev()
                        .filter(|inner| inner.0 != key)
                        .map(|option| (option, depth + 1)),
                );
            }
        }
        Ok(options)
    }
}
