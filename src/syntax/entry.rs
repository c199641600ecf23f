//! The ways that textbooks write an entry of Kleene's table. Only the machine can say where `r121` splits.

use super::{Span, Token, lexer, literal};
use crate::alphabet::spelling;
use crate::limits::MAX_ENTRY_BYTES;
use crate::signs::{Sign, after_blanks};

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub span: Span,
    pub indices: Indices,
    /// Whether it has a star inside its superscript, as in `R_{11}^{(0)*}`.
    pub is_starred: bool,
    /// Whether it is also an expression with a bracket, as `R12(1)` is.
    pub may_be_letters: bool,
}

impl Entry {
    pub fn new(span: Span, indices: Indices) -> Entry {
        Entry { span, indices, is_starred: false, may_be_letters: false }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Indices {
    /// i, j and k, each a numeral or a name.
    Apart([Span; 3]),
    /// As in `R_12^1`.
    Pair { ij: Span, k: Span },
    /// As in `r121`.
    Run(Span),
}

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const HEIGHTS: [&str; 3] = ["0123456789", SUBSCRIPTS, SUPERSCRIPTS];

/// The value of digits at any height.
pub fn numeral(written: &str) -> Option<usize> {
    let digit = |c| HEIGHTS.iter().find_map(|row| row.chars().position(|d| d == c));
    if written.is_empty() {
        return None;
    }
    written.chars().try_fold(0usize, |value, c| Some(value.saturating_mul(10).saturating_add(digit(c)?)))
}

/// Another number, in digits at the height of those that are `written`.
pub fn renumbered(written: &str, number: usize) -> String {
    let row = HEIGHTS.into_iter().find(|row| written.starts_with(|c| row.contains(c))).unwrap_or(HEIGHTS[0]);
    number.to_string().bytes().filter_map(|digit| row.chars().nth(usize::from(digit - b'0'))).collect()
}

/// The entry whose `R` is at `start`.
pub fn scan(text: &str, start: usize) -> Option<Entry> {
    let window = &text[start..text.floor_char_boundary(start + MAX_ENTRY_BYTES)];
    let after_letter = window.strip_prefix(['R', 'r'])?;
    let span = |part| Span::of_slice(text, part);
    let entry = |indices, rest: &str| Entry::new(Span::new(start, Span::of_slice(text, rest).start()), indices);

    if let Some((items, rest)) = list(after_letter, "[", "]").or_else(|| list(after_letter, "(", ")")) {
        let [i, j, k] = items[..] else { return None };
        return numeral(k).map(|_| entry(Indices::Apart([i, j, k].map(span)), rest));
    }
    let low_first = || {
        let (items, rest) = subscript(after_letter)?;
        // Text that is copied from a page loses its heights.
        superscript(rest).or_else(|| bracketed_level(rest)).map(|(k, rest)| (items, k, rest))
    };
    let high_first = || {
        let (k, rest) = superscript(after_letter)?;
        subscript(rest).map(|(items, rest)| (items, k, rest))
    };
    if let Some((items, k, rest)) = low_first().or_else(high_first) {
        let indices = match items[..] {
            [ij] => Indices::Pair { ij: span(ij), k: span(k.digits) },
            [i, j] => Indices::Apart([i, j, k.digits].map(span)),
            _ => return None,
        };
        // As letters, the braces of `R_{1,2}(1)` are a repeat, whose smaller count would come first.
        let descends = matches!(items[..], [i, j] if numeral(j).is_some() && numeral(i) > numeral(j));
        let is_only_entry = after_letter.starts_with('\\') || after_letter.starts_with("_{") && descends;
        let may_be_letters = !k.is_raised && !is_only_entry;
        return Some(Entry { is_starred: k.is_starred, may_be_letters, ..entry(indices, rest) });
    }
    let (digits, rest) = take(after_letter, |c| c.is_ascii_digit())?;
    (digits.len() >= 3).then(|| entry(Indices::Run(span(digits)), rest))
}

/// A prefix that is not empty, and the rest.
fn take(text: &str, is_wanted: impl Fn(char) -> bool) -> Option<(&str, &str)> {
    let (taken, rest) = text.split_at(text.find(|c| !is_wanted(c)).unwrap_or(text.len()));
    (!taken.is_empty()).then_some((taken, rest))
}

fn list<'a>(text: &'a str, open: &str, close: &str) -> Option<(Vec<&'a str>, &'a str)> {
    let (mut rest, mut items) = (text.strip_prefix(open)?, Vec::new());
    loop {
        rest = after_blanks(rest);
        let (item, after) = match rest.strip_prefix('"') {
            Some(inside) => rest.split_at(1 + literal::quoted_len(inside, true)?),
            None => take(rest, spelling::is_name_char)?,
        };
        items.push(item);
        rest = after_blanks(after);
        if let Some(after) = rest.strip_prefix(close) {
            return Some((items, after));
        }
        // A space alone sets the indices apart only in a subscript: `R(a b 1)` is an expression.
        rest = if open == "{" { rest.strip_prefix(',').unwrap_or(rest) } else { rest.strip_prefix(',')? };
    }
}

fn subscript(text: &str) -> Option<(Vec<&str>, &str)> {
    let alone = |(item, rest)| (vec![item], rest);
    // Markdown escapes an underscore.
    match text.strip_prefix('_').or(text.strip_prefix("\\_")) {
        Some(rest) => list(rest, "{", "}").or_else(|| take(rest, |c| c.is_ascii_digit()).map(alone)),
        None if let Some((ij, rest)) = take(text, |c| c.is_ascii_digit()) => {
            (ij.len() == 2 && (rest.starts_with('^') || bracketed_level(rest).is_some())).then(|| alone((ij, rest)))
        }
        None => {
            let (first, rest) = take(text, |c| SUBSCRIPTS.contains(c))?;
            match rest.strip_prefix(',').and_then(|rest| take(rest, |c| SUBSCRIPTS.contains(c))) {
                Some((second, rest)) => Some((vec![first, second], rest)),
                None => Some(alone((first, rest))),
            }
        }
    }
}

/// k as it is written.
struct Level<'a> {
    digits: &'a str,
    is_raised: bool,
    is_starred: bool,
}

fn superscript(text: &str) -> Option<(Level<'_>, &str)> {
    let forms = [("^{(", ")}"), ("^{", "}"), ("^(", ")"), ("^", ""), ("⁽", "⁾"), ("", "")];
    forms.into_iter().find_map(|(open, close)| {
        let is_digit = |c: char| if open.starts_with('^') { c.is_ascii_digit() } else { SUPERSCRIPTS.contains(c) };
        let (digits, rest) = take(text.strip_prefix(open)?, is_digit)?;
        let starred =
            close.strip_suffix('}').and_then(|bracket| after_star(rest.strip_prefix(bracket)?)?.strip_prefix('}'));
        let level = Level { digits, is_raised: true, is_starred: starred.is_some() };
        Some((level, starred.or(rest.strip_prefix(close))?))
    })
}

fn after_star(text: &str) -> Option<&str> {
    let text = after_blanks(text);
    let rest = match text.strip_prefix('^') {
        Some(raised) => lexer::superscript(raised).filter(|(token, _)| *token == Token::Star)?.1,
        None => Sign::Star.strip_prefix(text)?,
    };
    Some(after_blanks(rest))
}

fn bracketed_level(text: &str) -> Option<(Level<'_>, &str)> {
    let (digits, rest) = take(text.strip_prefix('(')?, |c| c.is_ascii_digit())?;
    Some((Level { digits, is_raised: false, is_starred: false }, rest.strip_prefix(')')?))
}
