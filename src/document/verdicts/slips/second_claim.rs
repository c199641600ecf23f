//! A second claim that follows the first after only a space.

use super::{Case, Slip};
use crate::document::lints::joined_claims::SecondHead;
use crate::limits::Limited;
use crate::syntax::{Edit, Span};

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    // After a wider gap there is a warning already.
    let Some(head) = SecondHead::of(case.document, case.side).filter(|head| !head.is_set_apart) else {
        return Ok(None);
    };
    if !case.holds_after(&[Edit::delete(Span::new(head.gap.start(), case.side.claim.span.end()))])? {
        return Ok(None);
    }
    let remark = format!("It holds without the {} at its end; each claim goes on a line of its own", head.name);
    Ok(Some(Slip::new(remark, Some(head.fix()))))
}
