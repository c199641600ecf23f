//! A label that lacks a part of `old + in · loop* · out`.

use super::{Case, Slip};
use crate::document::terms::{Meaning, Term};
use crate::document::{Reference, Subject};
use crate::limits::Limited;
use crate::syntax::Operator;

pub fn find(&Case { languages, document, side, budget, .. }: &Case<'_>) -> Limited<Option<Slip>> {
    let Subject::Label(label) = side.subject() else { return Ok(None) };
    let Some(parts) = document.claims.removals.parts(label) else { return Ok(None) };
    let state = parts[2].from.map_or(String::new(), |state| document.state_name(state));
    let [old, way_in, round, way_out] = parts.map(|part| Meaning::from(Reference::Label(part)));
    let [plus, star] = [Operator::Plus, Operator::Star].map(Meaning::Operator);
    let slips = [
        (vec![&old, &plus, &way_in, &way_out], format!("The loop at `{state}` is forgotten")),
        (vec![&way_in, &round, &star, &way_out], "The old label is forgotten".to_owned()),
        // Before the star, whose formula gives the same where there is no loop.
        (vec![&old], format!("The paths through `{state}` are forgotten")),
        (vec![&old, &plus, &way_in, &round, &way_out], format!("The star on the loop at `{state}` is forgotten")),
        (vec![&way_in, &way_out], format!("The old label and the loop at `{state}` are both forgotten")),
    ];
    for (formula, slip) in slips {
        let terms: Vec<Term> = formula.into_iter().cloned().map(Term::unwritten).collect();
        if languages.is_claimed_by(languages.of_terms(&terms, budget)?, side, budget)? {
            let remark = format!("{slip}: the new label is old + in · loop* · out");
            return Ok(Some(Slip::new(remark, None)));
        }
    }
    Ok(None)
}
