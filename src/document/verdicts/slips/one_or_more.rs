//! A `+` that was meant as "one or more".

use super::{Case, Slip};
use crate::limits::{Limited, MAX_TRIED_PLUSES};
use crate::signs::is_blank;
use crate::syntax::{Edit, Fix, Operator, Piece, Span};

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let pluses = case.document.pieces(case.side).iter().filter(|piece| piece.operator() == Some(Operator::Plus));
    let pluses: Vec<Span> = pluses.map(Piece::span).collect();
    if pluses.is_empty() {
        return Ok(None);
    }
    for choice in choices(&case.document.text, &pluses) {
        let edits: Vec<Edit> = choice.iter().map(|&plus| Edit::replace(plus, "^+")).collect();
        if case.holds_after(&edits)? {
            let which = if choice == pluses { "it".to_owned() } else { format!("{} of them", choice.len()) };
            let remark = format!(
                "Here `+` means union; the claim would hold if {which} meant one or more, which is written `^+`"
            );
            return Ok(Some(Slip::new(remark, Some(Fix::new("Read `+` as \"one or more\": write `^+`", edits)))));
        }
    }
    Ok(None)
}

/// All of them, and then the fewest first.
fn choices(text: &str, pluses: &[Span]) -> Vec<Vec<Span>> {
    let mut choices = vec![pluses.to_vec()];
    // Someone who means "one or more" puts no space before it.
    let tight: Vec<Span> = pluses.iter().copied().filter(|plus| !text[..plus.start()].ends_with(is_blank)).collect();
    if tight.len() <= MAX_TRIED_PLUSES {
        let mut masks: Vec<usize> = (1..1 << tight.len()).collect();
        masks.sort_by_key(|mask| mask.count_ones());
        let chosen = |mask: usize| (0..tight.len()).filter(|at| mask >> at & 1 == 1).map(|at| tight[at]).collect();
        choices.extend(masks.into_iter().map(chosen).filter(|choice: &Vec<Span>| choice != pluses));
    }
    choices
}
