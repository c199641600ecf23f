//! An entry that was meant as the last factor, and that a wide gap has made the head of another claim.

use super::{Case, Slip};
use crate::limits::Limited;
use crate::syntax::{Edit, Fix, Span};
use crate::wording::excerpt;

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let (document, claim) = (case.document, case.side.claim);
    let (heads, statement) = (&document.parsed.heads_after_gaps, &document.parsed.statements[claim.statement]);
    let next = document.parsed.statements.get(claim.statement + 1).map(|next| next.span);
    let head = heads.get(heads.partition_point(|head| head.span.start() < claim.span.end()));
    let Some(head) = head.filter(|head| next.is_some_and(|next| next.touches(head.span.start()))) else {
        return Ok(None);
    };
    if document.has_side_beside(claim) {
        return Ok(None);
    }
    let written = head.span.of(&document.text);
    if !case.holds_after(&[Edit::insert(statement.span.end(), format!(" ({written})"))])? {
        return Ok(None);
    }
    let shown = excerpt(written);
    let joined = Edit::replace(Span::new(statement.span.end(), head.span.start()), " ");
    Ok(Some(Slip::new(
        format!("It would hold with `{shown}` as its last factor, but after a wide space that begins another claim"),
        Some(Fix::new("Put one space there instead", [joined])),
    )))
}
