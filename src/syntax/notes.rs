//! What stands around a claim that is pasted from notes, in Markdown or LaTeX: bullets, math shifts and a table's rules.

use super::{Token, ends_line, entry, latex, line_end, remark};
use crate::limits::MAX_DECORATIONS;
use crate::signs::{self, after_blanks, is_blank};

/// The last is the one that Word copies.
const BULLETS: [char; 4] = ['-', '*', '•', '\u{f0b7}'];

/// The text after any blanks, LaTeX spacing and math shifts.
pub fn after_decoration(text: &str) -> &str {
    after_tokens(text, &[Token::Spacing, Token::Dollar])
}

/// The text after any blanks and LaTeX spacing.
pub fn after_spacing(text: &str) -> &str {
    after_tokens(text, &[Token::Spacing])
}

fn after_tokens<'a>(mut text: &'a str, passed: &[Token]) -> &'a str {
    for _ in 0..MAX_DECORATIONS {
        text = after_blanks(text);
        let (token, len) = match text.as_bytes().first() {
            Some(b'$' | b'`') => (Token::Dollar, 0),
            Some(b'\\') => latex::command(text),
            _ => break,
        };
        if !passed.contains(&token) {
            break;
        }
        text = &text[1 + len..];
    }
    text
}

/// Whether the text has nothing more to say on its line.
pub fn is_at_end(text: &str) -> bool {
    ends_line(after_decoration(text))
}

/// The text after the marks of a list's item or a quotation, and after an `&` that lines it up.
///
/// With it comes the last character of the innermost bullet or label.
pub fn after_bullets(mut text: &str) -> (Option<char>, &str) {
    let mut innermost = None;
    loop {
        text = after_blanks(text);
        if let Some(rest) = text.strip_prefix(['>', '&']) {
            text = rest;
        } else if let Some((mark, rest)) = bullet(text) {
            (innermost, text) = (Some(mark), rest);
        } else {
            return (innermost, text);
        }
    }
}

/// The last character of the bullet or label that the text begins with, and the text after it.
pub fn bullet(text: &str) -> Option<(char, &str)> {
    let rest = after_bullet(text)?;
    Some((text[..text.len() - rest.len()].chars().next_back()?, rest))
}

/// The text after `-`, `12.`, `(a)`, `(ii)` or the like. With no blank after it, a star would begin bold type.
fn after_bullet(text: &str) -> Option<&str> {
    let label = text.strip_prefix('(').unwrap_or(text);
    let len = match label.as_bytes().first() {
        Some(b'i' | b'v' | b'x') => label.bytes().take_while(|byte| b"ivx".contains(byte)).count(),
        Some(b'a'..=b'z') => 1,
        _ => label.bytes().take_while(u8::is_ascii_digit).count(),
    };
    let after_label = if len > 0 { label[len..].strip_prefix(['.', ')']) } else { None };
    // Before anything but a new formula, a plus is more likely to go on with the sum above.
    let after_plus = text.strip_prefix('+').filter(|rest| after_blanks(rest).starts_with(['$', '`']));
    text.strip_prefix(BULLETS).or(after_plus).or(after_label).filter(|rest| rest.starts_with(is_blank))
}

/// If the text after a `\\` is a row that goes on with a sum, as in `&\quad + b`, that row after its `&`.
pub fn continued_row(text: &str) -> Option<&str> {
    let below = after_blanks(text).strip_prefix(['\r', '\n'])?;
    let row = after_blanks(below.strip_prefix('\n').unwrap_or(below));
    let row = row.strip_prefix('&').unwrap_or(row);
    let (spelling, _) = signs::prefix(after_decoration(row), signs::Certainty::Certain)?;
    (spelling.sign == signs::Sign::Union && spelling.written != "|").then_some(row)
}

/// The line of dashes under the heading of a Markdown table.
pub fn is_rule(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| is_blank(c) || "|-:".contains(c))
}

/// Whether the text starts with a table's heading or with the rule under it. A row that names an entry may be a claim.
pub fn is_heading(text: &str) -> bool {
    let (line, rest) = text.split_at(line_end(text, 0));
    let below = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or_default();
    // The second is an entry whose R is in a font of its own.
    let is_entry = |at: usize| entry::scan(line, at).is_some() || matches!(line.get(at + 1..at + 3), Some("}_" | "}^"));
    let may_be_claim = || line.match_indices(['R', 'r']).any(|(at, _)| is_entry(at)) || remark::has_claim(line);
    is_rule(line) || is_rule(&below[..line_end(below, 0)]) && !may_be_claim()
}
