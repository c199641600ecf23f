//! A letter or a word that stands where union, ε, ∅ or a power would.

use super::{Expression, LookAlike, Meant};
use crate::alphabet::spelling;
use crate::signs::{self, Certainty, Sign, Spelling};
use crate::syntax::entry::{SUPERSCRIPTS, numeral};
use crate::syntax::{self, Operator, Piece, Span};
use crate::wording::excerpt;

/// The ε or ∅ that a name looks like wherever it stands. An ASCII letter such as `e` needs more evidence.
pub fn likely_constant(name: &str) -> Option<Spelling> {
    let least = if name.is_ascii() { Certainty::Likely } else { Certainty::Possible };
    signs::lookup(name, least).filter(|spelling| spelling.certainty != Certainty::Certain)
}

/// Those in the word that is piece number `at`.
pub(super) fn find(expression: Expression<'_>, at: usize, span: Span) -> Vec<LookAlike> {
    let word = span.of(expression.text);
    if word.is_ascii()
        && let Some(constant) = likely_constant(word)
    {
        return vec![as_sign(expression, span, constant.sign)];
    }
    if is_epsilon_letter(expression, word) {
        return vec![as_sign(expression, span, Sign::Epsilon)];
    }
    if is_union_letter(expression, at) {
        return vec![as_sign(expression, span, Sign::Union)];
    }
    word.char_indices().filter_map(|(offset, c)| inside_word(expression, at, word, offset, c)).collect()
}

fn inside_word(expression: Expression<'_>, at: usize, word: &str, offset: usize, c: char) -> Option<LookAlike> {
    let Expression { text, pieces, letters, .. } = expression;
    let (before, rest) = word.split_at(offset);
    let here = Span::of_slice(text, &rest[..c.len_utf8()]);
    let has_left = !before.is_empty() || follows_operand(pieces, at);
    let has_right = rest.len() > c.len_utf8() || precedes_operand(pieces, at);
    if signs::sign_of(c, Certainty::Possible) == Some(Sign::Union) {
        let stands_out = if c.is_uppercase() {
            !letters.others(c).any(char::is_uppercase)
        } else {
            letters.are_an_exercises(c) && !pieces.iter().any(Piece::is_union)
        };
        return (has_left && has_right && stands_out).then(|| as_sign(expression, here, Sign::Union));
    }
    if c.is_ascii() {
        return None;
    }
    let is_raised = |c: char| SUPERSCRIPTS.contains(c);
    if is_raised(c) && has_left && !before.ends_with(is_raised) {
        let digits = &rest[..rest.find(|c| !is_raised(c)).unwrap_or(rest.len())];
        let plain = format!("^{{{}}}", numeral(digits).unwrap_or(0));
        return Some(look_alike(text, Span::of_slice(text, digits), Meant::Power, "a power", &plain));
    }
    let constant = likely_constant(here.of(text))?;
    (!letters.share_script_with(c)).then(|| as_sign(expression, here, constant.sign))
}

fn as_sign(expression: Expression<'_>, span: Span, sign: Sign) -> LookAlike {
    let (name, plain) = match sign {
        Sign::Epsilon => ("the empty word", "ε"),
        Sign::EmptySet => ("the empty set", "∅"),
        _ => ("union", syntax::union_sign(expression.text, expression.pieces)),
    };
    look_alike(expression.text, span, Meant::Sign(sign), name, plain)
}

fn look_alike(text: &str, span: Span, meant: Meant, name: &str, plain: &str) -> LookAlike {
    let written = span.of(text);
    let reading = if spelling::is_one_letter(written) { "a letter here" } else { "letters in a row here" };
    let explanation = format!("`{}` is {reading}; {name} is written `{plain}`", excerpt(written));
    LookAlike { span, meant, plain: plain.to_owned(), symbols: written.to_owned(), explanation }
}

fn follows_operand(pieces: &[Piece], at: usize) -> bool {
    let Some(before) = pieces[..at].last() else { return false };
    !before.is_union() && !matches!(before.operator(), Some(Operator::Open | Operator::Dot))
}

fn precedes_operand(pieces: &[Piece], at: usize) -> bool {
    pieces.get(at + 1).is_some_and(|after| matches!(after.operator(), None | Some(Operator::Open)))
}

/// A `U` or a `u` on its own between two operands.
fn is_union_letter(Expression { text, pieces, .. }: Expression<'_>, at: usize) -> bool {
    let word = |at: usize| pieces.get(at).map_or("", |piece| piece.span().of(text));
    let is_letter = match spelling::only_char(word(at)) {
        Some(c) if c.is_alphabetic() && signs::sign_of(c, Certainty::Possible) == Some(Sign::Union) => {
            c.is_uppercase() || !pieces.iter().any(Piece::is_union)
        }
        _ => false,
    };
    let is_in_alphabet_order =
        word(at.wrapping_sub(1)).eq_ignore_ascii_case("t") && word(at + 1).eq_ignore_ascii_case("v");
    is_letter && !is_in_alphabet_order && follows_operand(pieces, at) && precedes_operand(pieces, at)
}

/// Whether a piece is a whole alternative, with nothing beside it.
fn is_alternative(expression: Expression<'_>, at: usize) -> bool {
    let is_edge = |at: usize, bracket| match expression.pieces.get(at) {
        Some(piece) => piece.is_union() || piece.operator() == Some(bracket) || is_union_letter(expression, at),
        None => true,
    };
    is_edge(at.wrapping_sub(1), Operator::Open) && is_edge(at + 1, Operator::Close)
}

/// `e` or `_` is ε only if it never stands beside other symbols.
fn is_epsilon_letter(expression: Expression<'_>, word: &str) -> bool {
    let may_be_epsilon = |c: &char| c.is_ascii() && signs::sign_of(*c, Certainty::Possible) == Some(Sign::Epsilon);
    let Some(letter) = spelling::only_char(word).filter(may_be_epsilon) else { return false };
    let written = expression.pieces.iter().map(|piece| piece.span().of(expression.text)).enumerate();
    let is_entry = |at: usize| !expression.source.references_in(expression.pieces[at].span()).is_empty();
    let mut uses =
        written.filter(|&(at, written)| written.contains(letter) && !written.starts_with('\\') && !is_entry(at));
    expression.letters.leave_room_for_epsilon(letter)
        && uses.all(|(at, written)| written == word && is_alternative(expression, at))
}
