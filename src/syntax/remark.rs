//! Words beside a pasted claim, which are a comment although they have no `#`.
//!
//! To pass over a part of a claim would give a false tick, so whatever could be one is no remark.

use std::borrow::Cow;

use super::head::{self, HeadSign};
use super::{Keyword, Span, entry, line_end, notes};
use crate::limits::{MAX_EQUATION_NUMBER_BYTES, MAX_REMARK_BYTES};
use crate::signs::{self, Blanks, Certainty, Sign};

const TEXT_COMMANDS: [&str; 4] = ["\\text{", "\\textrm{", "\\textit{", "\\mbox{"];
/// These number a formula.
const TAG_COMMANDS: [&str; 2] = ["\\tag{", "\\label{"];
const JOINING_WORDS: [&str; 9] = ["and", "or", "plus", "union", "star", "then", "followed", "concatenated", "equals"];
/// The letters that a word in an exercise is made of.
const EXERCISE_LETTERS: &str = "abcdxyz";

/// What stands before the text that may be a remark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The `&` of an aligned block, where no more of the expression can follow.
    AfterAmpersand,
    /// The formula's end, or the border of a cell after it.
    AfterFormula,
    /// The expression itself, with a wide gap or not.
    InFormula { is_set_apart: bool },
}

/// The length of the remark that `text` begins with. It runs to the end of the line, or up to another claim.
pub fn len(text: &str, place: Place) -> Option<usize> {
    let line = nearby_line(text);
    let len = match place {
        Place::AfterAmpersand => {
            let (said, rest) = command(line)?;
            if continues_claim(rest) || continues_claim(said) {
                return None;
            }
            // Mathematics may follow the words, as in `\text{since } a^*a^* = a^*`.
            line.len() - rest.len() + rest.find('&').into_iter().chain(rest.find("\\\\")).min().unwrap_or(rest.len())
        }
        Place::InFormula { is_set_apart } => {
            let (said, rest) = command(line)?;
            let is_tag = TAG_COMMANDS.iter().any(|tag| line.starts_with(tag));
            // One word alone may be a symbol, and so may several that are not set apart.
            let is_bracketed = line.starts_with('(') || said.trim_blanks().starts_with('(');
            let is_phrase = said.split_blanks().count() > 1 || is_bracketed;
            let outside_math: String = said.split('$').step_by(2).collect();
            let is_apart = is_set_apart || said.starts_with(signs::is_blank);
            (is_tag || is_apart && is_phrase && is_prose(&outside_math)).then_some(line.len() - rest.len())?
        }
        Place::AfterFormula => {
            let len = line.find(['$', '`', '\\', '|']).unwrap_or(line.len());
            is_prose(&line[..len]).then_some(len)?
        }
    };
    (!has_claim(&line[..len])).then_some(len)
}

/// As much of the text's first line as a remark may take.
pub(super) fn nearby_line(text: &str) -> &str {
    let window = &text[..text.floor_char_boundary(MAX_REMARK_BYTES)];
    &window[..line_end(window, 0)]
}

/// The place of the bracket that closes the one before the text.
pub(super) fn closing(inside: &str, [open, close]: [char; 2]) -> Option<usize> {
    let mut depth = 1;
    inside.find(|c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })
}

/// What a `\text{…}` or its like says, and the rest of the text. It may stand in round brackets.
fn command(text: &str) -> Option<(&str, &str)> {
    let bracketed = text.strip_prefix('(');
    let mut commands = TEXT_COMMANDS.iter().chain(&TAG_COMMANDS);
    let inside = commands.find_map(|command| bracketed.unwrap_or(text).strip_prefix(command))?;
    let end = closing(inside, ['{', '}'])?;
    let rest = &inside[end + 1..];
    Some((&inside[..end], if bracketed.is_some() { rest.strip_prefix(')')? } else { rest }))
}

/// The text after an "and" that joins two claims, as a word or in `\text{…}`.
pub fn after_and(text: &str) -> Option<&str> {
    match command(&text[..text.floor_char_boundary(MAX_REMARK_BYTES)]) {
        Some((said, rest)) if said.trim_blanks() == "and" => Some(&text[Span::of_slice(text, rest).start()..]),
        _ => text.strip_prefix("and").filter(|rest| rest.starts_with(|c| "$`\\".contains(c) || signs::is_blank(c))),
    }
}

/// The `(1)` or `(ii)` that is all there is on the rest of a line, after any row of dots or dashes.
pub fn equation_number(text: &str) -> Option<&str> {
    let line = &text[..text.floor_char_boundary(MAX_EQUATION_NUMBER_BYTES)];
    let number = line.trim_start_matches(|c| ".…-–—".contains(c) || signs::is_blank(c));
    let inside = number.strip_prefix('(')?;
    let len = inside.bytes().take_while(|byte| byte.is_ascii_digit() || b"ivx".contains(byte)).count();
    let number = number.get(..len + 2).filter(|number| len > 0 && number.ends_with(')'))?;
    notes::is_at_end(&text[Span::of_slice(text, number).end()..]).then_some(number)
}

pub fn has_claim(text: &str) -> bool {
    let mut heads = text.match_indices(['R', 'r', '(']).filter_map(|(at, _)| head::ahead(text, &text[at..]));
    // LaTeX has many ways to put brackets and a star between an entry and its sign.
    let before_equals = &text[..text.rfind(['=', '＝']).unwrap_or(0)];
    let equates_entry = before_equals.match_indices(['R', 'r']).any(|(at, _)| entry::scan(before_equals, at).is_some());
    let ends_in_keyword = |before: &str| {
        let word = before.trim_end_blanks().rsplit(|c: char| !c.is_alphabetic()).next();
        word.and_then(Keyword::named).is_some_and(Keyword::is_claim)
    };
    equates_entry
        || heads.any(|head| !matches!(head.sign, HeadSign::Border(_)))
        || text.rsplit(':').skip(1).any(ends_in_keyword)
}

pub fn begins_with_operator(text: &str) -> bool {
    let text = notes::after_decoration(text);
    let sign = signs::prefix(text, Certainty::Certain).map(|(spelling, _)| spelling.sign);
    matches!(sign, Some(Sign::Union | Sign::Concatenation | Sign::Star)) || text.starts_with(['=', '＝', '^'])
}

/// Whether it goes on with the claim before it, in signs or in English.
fn continues_claim(text: &str) -> bool {
    begins_with_operator(text) || after_joining_word(text).is_some()
}

pub(super) fn after_joining_word(text: &str) -> Option<&str> {
    let text = notes::after_decoration(text);
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    JOINING_WORDS.iter().any(|joining| joining.eq_ignore_ascii_case(word)).then_some(rest)
}

/// Whether it is words of a language, and so no expression.
fn is_prose(text: &str) -> bool {
    let is_operator = |c| "=＝".contains(c) || signs::is_union_or_star(c);
    !text.contains(is_operator)
        && !continues_claim(text)
        && !is_value_with_remark(text)
        && text.split(|c: char| !c.is_alphabetic()).any(is_word)
}

/// As in `ab (after simplifying)`, but not `by (2)`, though b and y are both letters of exercises.
fn is_value_with_remark(text: &str) -> bool {
    let before = text.split_once('(').map_or("", |(before, _)| before.trim_blanks());
    before != "by" && size_as_expression(before) > 0
}

fn is_word(word: &str) -> bool {
    // As in `aUb`.
    let has_union = word.contains(char::is_lowercase) && word.chars().skip(1).any(|c| c == 'U');
    let mut letters: Vec<char> = word.to_lowercase().chars().collect();
    letters.sort_unstable();
    letters.dedup();
    letters.len() >= 3
        && !has_union
        && (!word.is_ascii() || letters.iter().any(|&c| "aeiou".contains(c)))
        && letters.iter().any(|&c| !EXERCISE_LETTERS.contains(c))
        && !word.contains(signs::is_sign_letter)
        && signs::lookup(word, Certainty::Likely).is_none()
}

/// How many symbols and operators it has, or 0 if it is no expression of the sort that exercises have.
pub(super) fn size_as_expression(mut text: &str) -> usize {
    let (mut operands, mut digits, mut operators) = (0, 0, 0);
    while let Some(first) = text.chars().next() {
        let found = signs::prefix(text, Certainty::Certain);
        match found.map(|(spelling, _)| spelling.sign) {
            Some(Sign::Blank | Sign::WideBlank) => {}
            Some(Sign::Union | Sign::Concatenation | Sign::Star) => operators += 1,
            Some(_) => operands += 1,
            None if EXERCISE_LETTERS.contains(first) => operands += 1,
            None if "01".contains(first) => digits += 1,
            None if "(){}^".contains(first) || ["\\{", "\\}", "\\)"].iter().any(|mark| text.starts_with(mark)) => {}
            None => return 0,
        }
        text = &text[found.map_or(first.len_utf8(), |(_, len)| len)..];
    }
    // Digits alone number a formula.
    if operands > 0 || digits > 0 && operators > 0 { operands + digits + operators } else { 0 }
}

/// What follows the `#` when a comment is in plain form.
pub fn comment_body(written: &str) -> Cow<'_, str> {
    if let Some(body) = written.strip_prefix('#').or(written.strip_prefix("//")) {
        return body.trim_end_blanks().into();
    }
    let text = notes::after_decoration(written.trim_start_matches(|c| "&,".contains(c) || signs::is_blank(c)));
    let is_all = |rest: &str| notes::after_decoration(rest).is_empty();
    let said = match command(text) {
        Some((said, rest)) if is_all(rest) && TEXT_COMMANDS.iter().any(|command| text.starts_with(command)) => said,
        _ => text,
    };
    format!(" {}", said.trim_blanks()).trim_end().to_owned().into()
}
