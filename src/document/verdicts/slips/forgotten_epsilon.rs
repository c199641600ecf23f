//! An entry from a state to itself that lacks only ε.

use super::{Case, Slip};
use crate::automaton::compare::difference;
use crate::limits::Limited;
use crate::regex::Re;
use crate::syntax::{self, Edit, Fix};

pub fn find(&Case { languages, document, side, budget, .. }: &Case<'_>) -> Limited<Option<Slip>> {
    if side.subject().cell().is_none_or(|cell| cell.i != cell.j) {
        return Ok(None);
    }
    let mut claimed = languages.claimed(side, budget)?;
    let empty_path = claimed.add_state();
    claimed.starts.push(empty_path);
    claimed.accepting[empty_path] = true;
    if difference(&languages.actual(side.subject(), budget)?, &claimed, budget)?.is_some() {
        return Ok(None);
    }
    let (span, pieces) = (side.claim.span, document.pieces(side));
    let edit = if side.equation.root == Some(Re::EMPTY) {
        Edit::replace(span, "ε")
    } else {
        Edit::insert(span.start(), format!("ε {} ", syntax::union_sign(&document.text, pieces)))
    };
    let remark = "Only ε is forgotten: when i = j, the path of no steps always counts".to_owned();
    // A pattern cannot be part of a union.
    let fix = (!pieces[0].is_pattern()).then(|| Fix::new("Add ε", [edit]));
    Ok(Some(Slip { remark, fix }))
}
