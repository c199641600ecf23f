//! A name that was meant otherwise: `L` as a state's, or `q10` as `q1` and then `0`.

use super::{Case, Slip};
use crate::alphabet::spelling;
use crate::document::Reference;
use crate::document::resolve::is_symbols;
use crate::limits::Limited;
use crate::steps::arden::Convention;
use crate::syntax::working_head::LANGUAGE;
use crate::syntax::{Edit, Fix};
use crate::wording::excerpt;

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let (text, machine, head) = (&case.document.text, &case.document.machine, case.side.equation.head.span);
    if head.of(text) == LANGUAGE && machine.find_state(LANGUAGE).is_some() {
        for convention in Convention::ALL {
            let edit = Edit::replace(head, format!("{}({LANGUAGE})", convention.name()));
            if case.holds_after(std::slice::from_ref(&edit))? {
                let remark =
                    format!("Before `=`, `L` is the machine's language; it holds for the state, `{}`", edit.text);
                return Ok(Some(Slip::new(remark, Some(Fix::new(format!("Write `{}`", edit.text), [edit])))));
            }
        }
    }
    let states = case.side.equation.terms.iter().filter(|term| matches!(term.reference(), Some(Reference::State(..))));
    let split = |name: &str| {
        let (stem, last) = name.split_at(name.len() - spelling::letters(name).last()?.len());
        (is_symbols(last, machine)
            && machine.find_state(stem).or(machine.find_state(&spelling::flattened(stem))).is_some())
        .then(|| format!("{stem} {last}"))
    };
    let edits: Vec<Edit> =
        states.filter_map(|term| Some(Edit::replace(term.span, split(term.span.of(text))?))).collect();
    let each = edits.iter().filter(|_| edits.len() > 1).map(std::slice::from_ref);
    for edits in [&edits[..]].into_iter().filter(|edits| !edits.is_empty()).chain(each) {
        if case.holds_after(edits)? {
            let (whole, parts) = (excerpt(edits[0].span.of(text)), excerpt(&edits[0].text));
            let remark = format!("`{whole}` is a state of its own; it would hold with `{parts}`");
            return Ok(Some(Slip::new(remark, Some(Fix::new(format!("Write `{parts}`"), edits.to_vec())))));
        }
    }
    Ok(None)
}
