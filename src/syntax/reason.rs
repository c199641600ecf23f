//! A reason in round brackets, after a formula's closing `$` and a wide gap, as our own working in LaTeX gives it.
//!
//! It is a comment, and so is the rest of its line, except for a claim or more of the formula.

use std::ops::Range;

use super::head::{self, HeadSign};
use super::remark::{self, size_as_expression};
use super::{Gap, Span, ends_line, notes, working_head};
use crate::limits::MAX_REMARK_BYTES;
use crate::signs::Blanks;

/// These are no part of our expressions, but may be of a student's.
const SET_OPERATORS: [&str; 5] = ["\\setminus", "\\backslash", "\\cap", "∖", "∩"];

/// The text from its reason on, if it has one.
pub fn find(after_formula: &str) -> Option<&str> {
    let rest = notes::after_spacing(after_formula);
    let gap = &after_formula[..after_formula.len() - rest.len()];
    // One symbol alone is a label, as in `(a)`.
    let is_factor = |inside| size_as_expression(inside) > 1;
    (rest.starts_with('(') && Gap::of(gap) == Gap::Wide && !in_brackets(rest).is_some_and(is_factor)).then_some(rest)
}

/// Where its formula begins, if the reason at `start` ends the line and is nothing but a claim or one more side.
pub fn claim_inside(text: &str, start: usize) -> Option<usize> {
    let inside = in_brackets(&text[start..])?;
    let formula = remark::after_and(inside).unwrap_or(inside).trim_blanks();
    let is_whole = !formula.strip_prefix('$')?.strip_suffix('$')?.contains('$');
    let sign = head::ahead(formula, formula).map(|head| head.sign).or(head::sign(formula).map(|(sign, _)| sign));
    let is_claim = sign == Some(HeadSign::Equals);
    let ends_line = notes::is_at_end(&text[Span::of_slice(text, inside).end() + 1..]);
    (is_whole && is_claim && ends_line).then(|| Span::of_slice(text, formula).start())
}

/// Where reading goes on after the reason that begins at `start`, if the rest of the line is not all a comment.
/// `has_equations` says that a state may head a claim there.
pub fn resumption(text: &str, start: usize, has_equations: bool) -> Option<usize> {
    let inside = in_brackets(&text[start..]);
    let after = start + 1 + inside.map_or(0, |inside| inside.len() + 1);
    let after = text.len() - text[after..].trim_start_matches([',', ';', '.']).len();
    if inside.is_some() && remark::begins_with_operator(&text[after..]) {
        return Some(after);
    }
    // What is read again is looked at only nearby, so that a line of many reasons takes linear time.
    let nearby = text.floor_char_boundary(after + MAX_REMARK_BYTES);
    let near_end = end_of_words(text, after..nearby, has_equations);
    let passed = &text[after..near_end];
    let is_label = !ends_line(&text[near_end..]) && notes::bullet(notes::after_decoration(&text[after..])).is_some();
    if remark::has_claim(passed)
        || has_equations && passed.contains('=')
        || inside.is_some() && !is_label && begins_with_expression(passed)
    {
        return Some(after);
    }
    let end = end_of_words(text, near_end..text.len(), has_equations);
    (!ends_line(&text[end..])).then_some(end)
}

/// The first place in the range where the line ends, or where a claim or one more side begins.
fn end_of_words(text: &str, range: Range<usize>, has_equations: bool) -> usize {
    let begins_claim = |rest: &str| {
        let begins_side = rest.starts_with(['$', '\\']) && matches!(head::sign(rest), Some((HeadSign::Equals, _)));
        let begins_equation = has_equations && rest.starts_with('$') && working_head::equation(rest).is_some();
        begins_side || begins_equation || head::ahead(text, rest).is_some()
    };
    let mut places = text[range.clone()].char_indices().map(|(at, _)| range.start + at);
    places.find(|&at| ends_line(&text[at..]) || begins_claim(&text[at..])).unwrap_or(range.end)
}

/// What is in the round brackets that the text begins with, if they close on its line.
fn in_brackets(text: &str) -> Option<&str> {
    let inside = remark::nearby_line(text).strip_prefix('(')?;
    remark::closing(inside, ['(', ')']).map(|end| &inside[..end])
}

/// A word such as "or" may come first.
fn begins_with_expression(text: &str) -> bool {
    let rest = notes::after_decoration(remark::after_joining_word(text).unwrap_or(text));
    SET_OPERATORS.iter().any(|operator| rest.starts_with(operator))
        || rest.split(['$', '`', ',', '.']).next().is_some_and(|formula| size_as_expression(formula) > 0)
}
