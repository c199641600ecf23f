//! Textbook syntax that reads like a pattern for a regex engine.

use super::Advice;
use crate::document::{Code, Diagnostic, Diagnostics, Document};
use crate::syntax::{Gap, Operator, Piece, Span};

pub fn check(document: &Document, advice: Advice, found: &mut Diagnostics) {
    let text = &document.text;
    for statement in &document.parsed.statements {
        let stands_alone = statement.arrow().is_none() && document.machine.states.is_empty();
        for pieces in statement.expressions() {
            if let Some((span, difference)) = pieces.windows(2).find_map(|pair| habit(text, pair, stands_alone)) {
                let message =
                    format!("{difference}, as in the textbooks; for a regex engine's pattern, {}", advice.as_pattern);
                found.doubt(span, || Diagnostic::new(Code::EngineHabit, span, message));
            }
            if let Some(last) = pieces.last().filter(|last| stands_alone && !last.is_pattern())
                && let Some(sign) = ["#", "//"].iter().find(|sign| text[last.span().end()..].starts_with(**sign))
            {
                let message = "this starts a comment, so the regex ends here; write the symbol in double quotes";
                let span = Span::new(last.span().end(), last.span().end() + sign.len());
                found.doubt(last.span(), || Diagnostic::new(Code::EngineHabit, span, message));
            }
        }
    }
}

/// Our own answers have `[0-9]+x` for a union, so that is let pass where there is a machine to check it against.
fn habit(text: &str, pair: &[Piece], stands_alone: bool) -> Option<(Span, &'static str)> {
    let (left, right) = (pair[0].span(), pair[1].span());
    let gap = Span::new(left.end(), right.start());
    let is_range = left.of(text).starts_with('[') && left.of(text).contains('-');
    let is_spaced = || Gap::of(gap.of(text)) != Gap::None && !gap.of(text).contains(['\n', '\r']);
    match (pair[1].operator()?, right.of(text)) {
        (Operator::Plus, _) if is_range && stands_alone && gap.range().is_empty() => Some((right, "`+` is union here")),
        (Operator::Star, "\\*") if stands_alone => Some((right, "`\\*` is a star here")),
        (Operator::Bar, "\\|") if stands_alone => Some((right, "`\\|` is union here")),
        (Operator::Repeat(0, Some(1)), "?") if is_spaced() => Some((gap.to(right), "a space is not a symbol here")),
        _ => None,
    }
}
