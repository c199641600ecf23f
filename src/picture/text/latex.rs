//! How wide our own LaTeX is in Computer Modern, and where a line of it may end.

use super::{Atom, SUBSCRIPT_SIZE, Style};
use crate::picture::EM;

const TYPEWRITER_WIDTH: f64 = 0.53 * EM;

/// The source, cut wherever a line may end: not in a group or a class, and not before a subscript or a star.
pub(super) fn atoms(source: &str) -> Vec<Atom<'_>> {
    let (mut atoms, mut rest) = (Vec::new(), source);
    while !rest.is_empty() {
        let (text, after) = rest.split_at(atom_length(rest));
        atoms.push(Atom { text, width: width(text), style: Style::Upright });
        rest = after;
    }
    atoms
}

/// The bytes of one character or one command.
fn token_length(source: &str) -> usize {
    let first = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    match source.strip_prefix('\\') {
        Some(name) => 1 + name.bytes().take_while(u8::is_ascii_alphabetic).count().max(first(name)),
        None => first(source),
    }
}

fn atom_length(source: &str) -> usize {
    let (mut length, mut braces, mut is_in_class) = (0, 0usize, false);
    while length < source.len() {
        let token = &source[length..length + token_length(&source[length..])];
        length += token.len();
        match token {
            "{" => braces += 1,
            "}" => braces = braces.saturating_sub(1),
            "[" | "]" if braces == 0 => is_in_class = token == "[",
            _ => {}
        }
        let goes_on = matches!(token, "^" | "_") || source[length..].starts_with(['{', '^', '_']);
        if braces == 0 && !is_in_class && !goes_on {
            break;
        }
    }
    length
}

fn width(atom: &str) -> f64 {
    let (mut total, mut rest, mut scale, mut is_typewriter) = (0.0, atom, 1.0, false);
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest));
        rest = after;
        match token {
            "{" | "}" | "\\mathit" | "\\mbox" | "\\ensuremath" => {}
            "\\texttt" => is_typewriter = true,
            "^" | "_" => scale = 1.15 * SUBSCRIPT_SIZE,
            "\\char" => {
                rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
                total += TYPEWRITER_WIDTH;
            }
            _ if is_typewriter && !token.starts_with('\\') => total += TYPEWRITER_WIDTH,
            _ => total += scale * math_width(token),
        }
    }
    total
}

/// With the space that math mode puts round it.
fn math_width(token: &str) -> f64 {
    let ems = match token {
        " " => 0.0,
        "\\;" => 0.28,
        "(" | ")" | "[" | "]" | "-" | "i" | "l" | "t" => 0.39,
        "," => 0.45,
        "+" | "\\cup" | "\\cdots" => 1.23,
        "m" | "w" => 0.88,
        "M" | "W" => 1.09,
        "\\varepsilon" | "\\emptyset" | "\\{" | "\\}" | "/" | "*" => 0.51,
        _ if token.bytes().all(|byte| byte.is_ascii_digit()) => 0.51,
        _ if token.bytes().all(|byte| byte.is_ascii_lowercase()) => 0.6,
        _ => 0.91,
    };
    ems * EM
}
