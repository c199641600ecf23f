//! The right value for a neighbouring entry: k off by one, i and j swapped, or the states counted from 0.

use super::{Case, Slip};
use crate::document::Subject;
use crate::limits::Limited;
use crate::to_regex::kleene::Cell;

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let (Subject::Entry(cell), true) = (case.side.subject(), case.is_first) else { return Ok(None) };
    let Cell { i, j, k } = cell;
    let mut others = vec![(
        Cell { k: k + 1, ..cell },
        format!("at k = {}: some books count k from −1, and here it starts at 0", k + 1),
    )];
    if let Some(lower) = k.checked_sub(1) {
        others.push((Cell { k: lower, ..cell }, format!("at k = {lower}, before paths may stop at state {k}")));
    }
    others.push((Cell { i: j, j: i, k }, "with i and j swapped: a path leads from i to j".to_owned()));
    // The side's own entries would be counted from 0 too, and only the head is moved here.
    let has_entries = case.side.equation.terms.iter().any(|term| term.reference().is_some());
    if case.side.equation.head.is_numbered && !has_entries {
        let remark = "with the states counted from 0, and here they count from 1";
        others.extend([k + 1, k].map(|k| (Cell { i: i + 1, j: j + 1, k }, remark.to_owned())));
    }
    let len = case.document.machine.len();
    for (other, remark) in others {
        let exists = other.i < len && other.j < len && other.k <= len;
        if exists && case.languages.compare(Subject::Entry(other), case.side, case.budget)?.is_none() {
            return Ok(Some(Slip::new(format!("It holds {remark}"), None)));
        }
    }
    Ok(None)
}
