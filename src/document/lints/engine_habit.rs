//! Textbook syntax that reads like a pattern for a regex engine.

use super::Advice;
use crate::document::{Code, Diagnostic, Diagnostics, Document};
use crate::syntax::{Operator, Piece, Span};

pub fn check(document: &Document, advice: Advice, found: &mut Diagnostics) {
    let text = &document.text;
    for statement in &document.parsed.statements {
        let stands_alone = statement.arrow().is_none() && document.machine.states.is_empty();
        for pieces in statement.expressions() {
            if let Some((span, difference)) = pieces.windows(2).find_map(|pair| habit(text, pair, stands_alone)) {
                let message =
                    format!("{difference}, as in the textbooks; for a regex engine's pattern, {}", advice.as_pattern);
                found.add(Diagnostic::new(Code::EngineHabit, span, message));
            }
            if let Some(last) = pieces.last()
                && stands_alone
                && !last.is_pattern()
                && text[last.span().end()..].starts_with('#')
            {
                let message = "this starts a comment, so the regex ends here; write the symbol in double quotes";
                found.add(Diagnostic::new(
                    Code::EngineHabit,
                    Span::new(last.span().end(), last.span().end() + 1),
                    message,
                ));
            }
        }
    }
}

/// Our own answers have `[0-9]+x` for a union, so that is let pass where there is a machine to check it against.
fn habit(text: &str, pair: &[Piece], stands_alone: bool) -> Option<(Span, &'static str)> {
    let (left, right) = (pair[0].span(), pair[1].span());
    let gap = Span::new(left.end(), right.start());
    let is_range = left.of(text).starts_with('[') && left.of(text).contains('-');
    match (gap.of(text), pair[1].operator()?) {
        ("", Operator::Plus) if is_range && stands_alone => Some((right, "`+` is union here")),
        (" ", Operator::Repeat(0, Some(1))) => Some((gap.to(right), "a space is not a symbol here")),
        _ => None,
    }
}
