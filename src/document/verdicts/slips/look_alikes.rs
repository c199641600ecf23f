//! Letters that were meant as signs.

use super::{Case, Slip};
use crate::document::lints::suspicious_symbol::{self, LookAlike, Meant};
use crate::limits::Limited;
use crate::syntax::{Edit, Fix};
use crate::wording::{and_list, excerpt};

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let found = suspicious_symbol::in_side(case.document, case.side);
    let edits: Vec<Edit> = found.iter().flat_map(|look_alike| look_alike.fix().edits).collect();
    if found.is_empty() || !case.holds_after(&edits)? {
        return Ok(None);
    }
    let mut plain: Vec<String> = found.iter().map(|look_alike| format!("`{}`", excerpt(&look_alike.plain))).collect();
    plain.sort();
    plain.dedup();
    let is_group = |look_alike: &LookAlike| look_alike.meant == Meant::Group;
    let are_alike = plain.len() == 1 || found.iter().all(is_group);
    let title = if are_alike { found[0].fix().title } else { "Change each to its plain form".to_owned() };
    Ok(Some(Slip::new(format!("It would hold with {} instead", and_list(&plain)), Some(Fix::new(title, edits)))))
}
