//! States numbered by their names, though without `states:` the start is state 1 whatever it is called.

use super::{Case, Slip};
use crate::alphabet::natural_order;
use crate::document::edits::numbering;
use crate::limits::{Limited, Task};
use crate::syntax::{Fix, Keyword};
use crate::wording::excerpt;

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let (document, states) = (case.document, &case.document.machine.states);
    let is_settled = document.origin.is_foreign() || document.declaration(Keyword::States).is_some();
    if case.side.subject().cell().is_none() || !case.is_first || is_settled {
        return Ok(None);
    }
    case.budget.spend(Task::Compare, 30 * states.len())?;
    let order: Vec<usize> = natural_order(states).collect();
    if order.is_sorted() {
        return Ok(None);
    }
    let edit = numbering::declare(document, &Vec::from_iter(order.iter().map(|&state| &*states[state])));
    if !case.holds_after(std::slice::from_ref(&edit))? {
        return Ok(None);
    }
    let (first, number) = (document.state_name(order[0]), order[0] + 1);
    let remark = format!(
        "It would hold if `{first}` were state 1, but `{first}` is state {number} here, since the start comes first unless \
         `states:` gives the order"
    );
    Ok(Some(Slip::new(remark, Some(Fix::new(format!("Add `{}`", excerpt(edit.text.trim_ascii())), [edit])))))
}
