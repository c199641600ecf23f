//! Small helpers for the text of messages.

use crate::alphabet::spelling;
use crate::limits::MAX_CANDIDATES;

/// `a`, `a or b`, `a, b or c`.
pub fn or_list<S: AsRef<str>>(items: &[S]) -> String {
    joined(items, "or")
}

pub fn and_list<S: AsRef<str>>(items: &[S]) -> String {
    joined(items, "and")
}

fn joined<S: AsRef<str>>(items: &[S], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.as_ref().to_owned(),
        [rest @ .., last] => {
            format!("{} {conjunction} {}", rest.iter().map(S::as_ref).collect::<Vec<_>>().join(", "), last.as_ref())
        }
    }
}

/// The first few items, and how many more there are.
pub fn short_list<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(8).map(|item| excerpt(item.as_ref())).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// As [`and_list`], but past the first few it only says how many more there are.
pub fn first_few(items: impl ExactSizeIterator<Item = String>) -> String {
    const NAMED: usize = 6;
    let more = items.len().saturating_sub(NAMED);
    let mut named: Vec<String> = items.take(NAMED).collect();
    named.extend((more > 0).then(|| format!("{more} more")));
    and_list(&named)
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// With a capital and a full stop.
pub fn sentence(text: &str) -> String {
    let (first, rest) = text.split_at(text.ceil_char_boundary(1));
    format!("{}{rest}.", first.to_ascii_uppercase())
}

/// A user's text, short enough for a message and with nothing in it that a terminal would act on.
pub fn excerpt(text: &str) -> String {
    clipped(text, 60)
}

/// The whole text, with nothing in it that a terminal would act on, or that would reorder a line.
pub fn visible(text: &str) -> String {
    clipped(text, usize::MAX)
}

pub fn clipped(text: &str, max_chars: usize) -> String {
    let mut out = String::new();
    for (at, c) in text.chars().enumerate() {
        match c {
            _ if at == max_chars => return out + "…",
            _ if spelling::is_invisible(c) => out.extend(c.escape_unicode()),
            _ => out.push(c),
        }
    }
    out
}

/// The candidate that `word` is most likely a slip for.
pub fn closest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    // O for 0 and l for 1 are slips of the eye, and count for nothing.
    let plain = |name: &str| name.to_lowercase().replace('o', "0").replace('l', "1");
    let (wanted, len) = (plain(word), word.chars().count());
    let near = candidates.take(MAX_CANDIDATES).filter(|name| len <= 40 && name.len().abs_diff(word.len()) <= 4);
    let scored = near.map(|name| (strsim::osa_distance(&wanted, &plain(name)), name));
    scored
        .filter(|&(distance, name)| distance < len.min(name.chars().count()) && distance <= (len / 3).max(1))
        .min_by_key(|pair| pair.0)
        .map(|pair| pair.1)
}
