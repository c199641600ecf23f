//! LaTeX as people paste it from lecture notes, and as `--syntax latex` prints it.

use super::{Token, ends_line};
use crate::alphabet::spelling::Class;
use crate::regex::print::latex::{GREEK, NEGATION};
use crate::signs::{self, Certainty, after_blanks};

const RANGE_SIGN: &str = "\\mbox{-}";
/// What shows that a `\\` ends a row, and is not meant as a symbol.
const AFTER_ROW: [&str; 6] = ["=", "&", "\\end{", "\\hline", "\\midrule", "\\bottomrule"];

/// The token of a text that starts with a backslash, and how many bytes it takes after that.
pub fn command(text: &str) -> (Token, usize) {
    let rest = &text[1..];
    if let Some((name, len)) = typewriter(rest).filter(|(name, _)| !is_plain(name)) {
        return (if name.is_empty() { Token::Epsilon } else { Token::Quoted }, len);
    }
    let (name, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
    let token = match name {
        "" => return punctuation(text),
        "hspace" if let Some(length) = after.strip_prefix('*') => {
            return (Token::Spacing, name.len() + 1 + length_len(length, ['{', '}']));
        }
        "hspace" => return (Token::Spacing, name.len() + length_len(after, ['{', '}'])),
        _ if let Some((spelling, _)) = signs::prefix(text, Certainty::Certain) => Token::of_sign(spelling),
        "to" | "rightarrow" => Token::Arrow,
        "par" | "item" | "hline" | "toprule" | "midrule" | "bottomrule" | "displaystyle" | "nonumber" | "notag" => {
            Token::Spacing
        }
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" => return sized(name, after),
        "mathit" | "mathtt" | "mathbf" | "mathrm" | "mathsf" | "text" | "texttt" | "textbf"
            if after.starts_with('{') =>
        {
            return (Token::Font, name.len() + 1);
        }
        "begin" | "end" if after.starts_with('{') => {
            let len = after.bytes().skip(1).take_while(|byte| byte.is_ascii_alphabetic() || *byte == b'*').count();
            if let Some(rest) = after[1 + len..].strip_prefix('}') {
                let has_columns = name == "begin" && ["array", "tabular"].contains(&&after[1..1 + len]);
                return (Token::Spacing, name.len() + len + 2 + if has_columns { columns_len(rest) } else { 0 });
            }
            Token::UnknownCommand
        }
        _ => Token::UnknownCommand,
    };
    (token, name.len() + if after.starts_with("{}") { 2 } else { 0 })
}

/// The bytes of a length in its brackets, such as `[2pt]`.
fn length_len(text: &str, [open, close]: [char; 2]) -> usize {
    let is_in_length = |c: char| c.is_ascii_alphanumeric() || c == '.';
    let after = text.strip_prefix(open).and_then(|inside| inside.trim_start_matches(is_in_length).strip_prefix(close));
    after.map_or(0, |after| text.len() - after.len())
}

/// The bytes of a table's `{l|cr}`.
fn columns_len(text: &str) -> usize {
    let after = text
        .strip_prefix('{')
        .and_then(|inside| inside.trim_start_matches(['l', 'c', 'r', '|', ' ']).strip_prefix('}'));
    after.map_or(0, |after| text.len() - after.len())
}

fn punctuation(text: &str) -> (Token, usize) {
    let rest = &text[1..];
    let next = after_blanks(rest.get(1..).unwrap_or_default());
    match rest.bytes().next() {
        // At the end of a line this is our own continuation.
        _ if ends_line(after_blanks(rest)) => (Token::Backslash, 0),
        _ if let Some(blank) = rest.chars().next().filter(|&c| signs::is_blank(c)) => {
            (Token::Spacing, blank.len_utf8())
        }
        _ if let Some((spelling, len)) = signs::prefix(text, Certainty::Certain) => (Token::of_sign(spelling), len - 1),
        Some(b'\\') if ends_line(next) || AFTER_ROW.iter().any(|start| next.starts_with(start)) => (Token::Spacing, 1),
        Some(b'\\')
            if let len @ 1.. = length_len(&rest[1..], ['[', ']'])
                && ends_line(after_blanks(&rest[1 + len..])) =>
        {
            (Token::Spacing, 1 + len)
        }
        Some(b'{') => (Token::OpenSet, 1),
        Some(b'}') => (Token::CloseSet, 1),
        Some(b'(' | b')' | b'[' | b']') => (Token::Dollar, 1),
        _ => (Token::Backslash, 0),
    }
}

/// `\left(` and its kin.
fn sized(name: &str, after: &str) -> (Token, usize) {
    let brackets =
        [("(", Token::OpenParen), (")", Token::CloseParen), ("\\{", Token::OpenSet), ("\\}", Token::CloseSet)];
    let bracket = after_blanks(after);
    match brackets.iter().find(|pair| bracket.starts_with(pair.0)) {
        Some(&(sign, token)) => (token, name.len() + after.len() - bracket.len() + sign.len()),
        None => (Token::UnknownCommand, name.len()),
    }
}

/// Typewriter type is only a font for letters and digits, and our way to quote anything else.
fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// The symbol that `texttt{…}` names, and the bytes that it takes.
pub fn typewriter(text: &str) -> Option<(String, usize)> {
    let (mut rest, mut name) = (text.strip_prefix("texttt{")?, String::new());
    let is_quoted = rest.starts_with('"');
    while !rest.starts_with('}') {
        let (c, after) = text_char(rest)?;
        name.push(c);
        rest = after;
    }
    if is_quoted && name.len() > 2 && name.ends_with('"') {
        name = name[1..name.len() - 1].to_owned();
    }
    Some((name, text.len() - rest.len() + 1))
}

fn text_char(text: &str) -> Option<(char, &str)> {
    for (written, c) in [("\\char92{}n", '\n'), ("\\char92{}r", '\r'), ("\\char92{}t", '\t')] {
        if let Some(rest) = text.strip_prefix(written) {
            return Some((c, rest));
        }
    }
    let code = |open: &str, close: &str, radix: u32| {
        let rest = text.strip_prefix(open)?;
        let (digits, rest) = rest.split_at(rest.chars().take(6).take_while(|c| c.is_digit(radix)).count());
        Some((u32::from_str_radix(digits, radix).ok()?, rest.strip_prefix(close)?))
    };
    if let Some((value, rest)) = code("\\char", "{}", 10).or_else(|| code("<U+", ">", 16)) {
        return Some((char::from_u32(value)?, rest));
    }
    if let Some((digit, rest)) = code("\\ensuremath{_", "}", 10) {
        return Some((char::from_u32('₀' as u32 + digit)?, rest));
    }
    if let Some(rest) = text.strip_prefix("\\ensuremath{\\") {
        let mut names = GREEK.into_iter().zip('α'..).chain([("Sigma", 'Σ'), ("emptyset", '∅')]);
        return names.find_map(|(name, c)| Some((c, rest.strip_prefix(name)?.strip_prefix('}')?)));
    }
    let mut chars = text.chars();
    match chars.next()? {
        '\\' => Some((chars.next().filter(|c| "#$%&_{}".contains(*c))?, chars.as_str())),
        '\n' | '\r' | '{' => None,
        c => Some((c, chars.as_str())),
    }
}

/// A class as we print it, `[0\mbox{-}9{a}]`, and its bytes after the `[`.
pub fn class(text: &str) -> Option<(Class, usize)> {
    let is_negated = text.starts_with(NEGATION);
    let (mut rest, mut ranges, mut has_range) = (text.strip_prefix(NEGATION).unwrap_or(text), Vec::new(), false);
    while !rest.starts_with(']') {
        let (low, after) = class_symbol(rest)?;
        let (high, after) = match after.strip_prefix(RANGE_SIGN) {
            Some(after) => class_symbol(after).inspect(|_| has_range = true)?,
            None => (low, after),
        };
        ranges.push((low, high));
        rest = after;
    }
    (has_range || is_negated).then(|| (Class { is_negated, ranges }, text.len() - rest.len() + 1))
}

fn class_symbol(text: &str) -> Option<(char, &str)> {
    let inner = text.strip_prefix('{').unwrap_or(text);
    let (c, rest) = match inner.strip_prefix('\\') {
        Some(command) => {
            let (name, len) = typewriter(command)?;
            (crate::alphabet::spelling::only_char(&name)?, &command[len..])
        }
        None => (inner.chars().next().filter(char::is_ascii_alphanumeric)?, &inner[1..]),
    };
    Some((c, if inner.len() < text.len() { rest.strip_prefix('}')? } else { rest }))
}
