//! What stands around a claim that is pasted from notes, in Markdown or LaTeX: bullets, table rules and remarks.

use std::borrow::Cow;

use super::{Token, latex, line_end};
use crate::limits::{MAX_DECORATIONS, MAX_REMARK_BYTES};
use crate::signs::{self, Blanks, Certainty, Sign, after_blanks};

const BULLETS: [char; 6] = ['-', '*', '+', '•', '>', '&'];
const TEXT_COMMANDS: [&str; 5] = ["\\text{", "\\textrm{", "\\textit{", "\\mbox{", "\\tag{"];
/// The letters that a word in an exercise is made of.
const EXERCISE_LETTERS: &str = "abcdxyz";

/// The text after any blanks, LaTeX spacing and math shifts.
pub fn after_decoration(mut text: &str) -> &str {
    for _ in 0..MAX_DECORATIONS {
        text = after_blanks(text);
        text = match text.as_bytes().first() {
            Some(b'$' | b'`') => &text[1..],
            Some(b'\\') if let (Token::Spacing | Token::Dollar, len) = latex::command(text) => &text[1 + len..],
            _ => break,
        };
    }
    text
}

/// Whether the text has nothing more to say on its line.
pub fn is_at_end(text: &str) -> bool {
    latex::ends_line(after_decoration(text))
}

/// The text after the bullets or the number of a list's item.
pub fn after_bullets(mut text: &str) -> &str {
    loop {
        text = after_blanks(text);
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let after_number = text[digits..].strip_prefix(['.', ')']).filter(|_| digits > 0);
        match text.strip_prefix(BULLETS).or(after_number) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// The line of dashes under the heading of a Markdown table.
pub fn is_rule(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| signs::is_blank(c) || "|-:".contains(c))
}

/// Whether the text starts with a table's heading or with the rule under it.
pub fn is_heading(text: &str) -> bool {
    let (line, rest) = text.split_at(line_end(text, 0));
    let below = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or_default();
    is_rule(line) || is_rule(&below[..line_end(below, 0)])
}

/// Whether it is words of a language, and so no expression.
fn is_prose(text: &str) -> bool {
    let is_operator =
        |c| c == '=' || c == ':' || matches!(signs::sign_of(c, Certainty::Certain), Some(Sign::Union | Sign::Star));
    let is_word = |word: &str| {
        word.chars().count() >= 3
            && word.chars().all(|c| c.is_alphabetic() && !signs::is_sign_letter(c))
            && word.chars().any(|c| !EXERCISE_LETTERS.contains(c))
    };
    !text.contains(is_operator) && text.split_blanks().any(|word| is_word(word.trim_matches(['(', ')', ',', '.'])))
}

/// What a `\text{…}` says, if it is the last thing on its line.
pub fn last_text(text: &str) -> Option<&str> {
    let inside = TEXT_COMMANDS.iter().find_map(|command| text.strip_prefix(command))?;
    let mut depth = 0;
    for (at, c) in inside.char_indices() {
        match c {
            '\n' | '\r' => break,
            // A second one means that this is not the last, and looking further would take quadratic time.
            '\\' if TEXT_COMMANDS.iter().any(|command| inside[at..].starts_with(command)) => break,
            '{' => depth += 1,
            '}' if depth > 0 => depth -= 1,
            '}' => return is_at_end(&inside[at + 1..]).then_some(&inside[..at]),
            _ => {}
        }
    }
    None
}

/// Whether the rest of a line is a phrase in `\text{…}`. One word there may be a symbol.
pub fn is_phrase_in_text(text: &str) -> bool {
    last_text(text).is_some_and(|said| is_prose(said) && (said.starts_with('(') || said.split_blanks().count() > 1))
}

/// Whether the rest of a line is words.
pub fn is_phrase(text: &str) -> bool {
    let window = &text[..text.floor_char_boundary(MAX_REMARK_BYTES)];
    let said = &window[..line_end(window, 0)];
    latex::ends_line(&text[said.len()..]) && is_prose(said)
}

/// Whether the rest of a table's row is one cell of words.
pub fn is_phrase_in_cell(text: &str) -> bool {
    let (said, rest) = text.split_at(text.find(['|', '\n', '\r']).unwrap_or(text.len()));
    !said.starts_with(['$', '`', '\\']) && is_at_end(rest.strip_prefix('|').unwrap_or(rest)) && is_prose(said)
}

/// What follows the `#` when a comment is in plain form.
pub fn comment_body(written: &str) -> Cow<'_, str> {
    if let Some(body) = written.strip_prefix('#').or(written.strip_prefix("//")) {
        return body.trim_end_blanks().into();
    }
    let rest = after_decoration(written.trim_start_matches(|c| c == '&' || signs::is_blank(c)));
    let has_more = rest.contains('#') || rest.contains("//");
    format!(" {}", last_text(rest).filter(|_| !has_more).unwrap_or(rest).trim_blanks()).trim_end().to_owned().into()
}
