//! An entry from a state to itself, or a state's equation, that lacks only ε.

use super::{Case, Slip};
use crate::automaton::compare::difference;
use crate::document::Subject;
use crate::limits::Limited;
use crate::regex::Re;
use crate::steps::arden::Convention;
use crate::syntax::{self, Edit, Fix};

pub fn find(&Case { languages, document, side, budget, .. }: &Case<'_>) -> Limited<Option<Slip>> {
    let remark = match side.subject() {
        Subject::Entry(cell) if cell.i == cell.j => "when i = j, the path of no steps always counts".to_owned(),
        Subject::State(Convention::From, state) => {
            format!("`{}` accepts without reading anything", document.state_name(state))
        }
        Subject::State(Convention::To, state) => {
            format!("`{}` is reached without reading anything", document.state_name(state))
        }
        _ => return Ok(None),
    };
    let claimed = languages.claimed(side, budget)?.with_empty_word();
    if difference(&languages.actual(side.subject(), budget)?, &claimed, budget)?.is_some() {
        return Ok(None);
    }
    let (span, pieces) = (side.claim.span, document.pieces(side));
    let edit = if side.equation.root == Some(Re::EMPTY) {
        Edit::replace(span, "ε")
    } else {
        Edit::insert(span.start(), format!("ε {} ", syntax::union_sign(&document.text, pieces)))
    };
    let remark = format!("Only ε is forgotten: {remark}");
    // A pattern cannot be part of a union.
    let fix = (!pieces[0].is_pattern()).then(|| Fix::new("Add ε", [edit]));
    Ok(Some(Slip::new(remark, fix)))
}
