//! Counts that look more like a set of words, as in `1{0,1}*` and `1{00,11}`.

use super::{Expression, LookAlike, Meant};
use crate::signs::Blanks;
use crate::syntax::{self, Operator, Span};
use crate::wording::excerpt;

pub(super) fn find(
    Expression { text, pieces, letters, .. }: Expression<'_>,
    at: usize,
    span: Span,
) -> Option<LookAlike> {
    let written = span.of(text);
    let words: Vec<&str> = written.strip_prefix('{')?.strip_suffix('}')?.split(',').map(str::trim_blanks).collect();
    let is_starred = pieces.get(at + 1).is_some_and(|next| next.operator() == Some(Operator::Star));
    let has_leading_zero = words.iter().any(|word| word.len() > 1 && word.starts_with('0'));
    let is_pointless = is_starred || has_leading_zero || matches!(words[..], ["0"] | ["1"] | ["0", "1"]);
    if !is_pointless || words.contains(&"") || !letters.are_digits() || !syntax::uses_digits(text, pieces) {
        return None;
    }
    let plain = format!("({})", words.join(syntax::union_sign(text, pieces)));
    let explanation = format!(
        "after an expression `{}` is a count of repeats; the set is written `{}`",
        excerpt(written),
        excerpt(&plain)
    );
    Some(LookAlike { span, meant: Meant::Set, plain, symbols: String::new(), explanation })
}
