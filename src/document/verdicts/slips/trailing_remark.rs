//! Words after the expression, with nothing to mark them as a remark, which are read as more symbols.

use super::{Case, Slip};
use crate::document::lints::stray_letters::is_stray;
use crate::limits::Limited;
use crate::signs::is_blank;
use crate::syntax::{Edit, Fix, line_end};

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let (document, claim) = (case.document, case.side.claim);
    let mut strays = case.side.equation.terms.iter().filter(|term| is_stray(document, term));
    // One alone is more likely to be mistyped.
    let (Some(first), Some(_)) = (strays.next(), strays.next()) else { return Ok(None) };
    let before = document.text[claim.span.start()..first.span.start()].trim_end_matches(|c| !is_blank(c));
    let start = claim.span.start() + before.len();
    // A comment takes the rest of the line, where there must be no other claim.
    let (statements, end) = (&document.parsed.statements, line_end(&document.text, start));
    let is_last = claim.span.end() <= end
        && !document.has_side_beside(claim)
        && statements.get(claim.statement + 1).is_none_or(|next| next.span.start() > end);
    let edit = Edit::insert(start, "# ");
    if before.is_empty() || !is_last || !case.holds_after(std::slice::from_ref(&edit))? {
        return Ok(None);
    }
    let remark = "It holds without the words at its end; put `#` before a remark".to_owned();
    Ok(Some(Slip::new(remark, Some(Fix::new("Make the rest of the line a comment", [edit])))))
}
