//! Arden's lemma with its star in the wrong place: `BA*` for `A*B`, or `A*` beside only one term of B.

use super::{Case, Slip};
use crate::document::Subject;
use crate::document::terms::{self, Meaning, Term};
use crate::limits::Limited;
use crate::signs::Blanks;
use crate::steps::arden::Convention;
use crate::syntax::{Edit, Fix, Operator, union_sign};
use crate::wording::excerpt;

/// A term of the side, as it is written: the factor at one end if that has a star, and the rest.
struct Product<'a> {
    star: Option<&'a str>,
    rest: &'a str,
}

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let (document, side) = (case.document, case.side);
    let convention = match (side.subject(), document.claims.convention) {
        (Subject::State(convention, _), _) => convention,
        (Subject::Language, Some(settled)) => settled.convention,
        _ => return Ok(None),
    };
    if document.pieces(side)[0].is_pattern() {
        return Ok(None);
    }
    let union = format!(" {} ", union_sign(&document.text, document.pieces(side)));
    let with_star = |star: &str, rest: &str| convention.in_order([star, rest]).join(" ").trim_blanks().to_owned();
    let split = |is_last| {
        Vec::from_iter(terms::products(&side.equation.terms).map(|terms| product(&document.text, terms, is_last)))
    };
    let (lemma, place, other) = match convention {
        Convention::From => ("X = AX + B gives A*B", "before", "BA*"),
        Convention::To => ("X = XA + B gives BA*", "after", "A*B"),
    };

    let moved =
        split(convention == Convention::From).into_iter().map(|term| with_star(term.star.unwrap_or(""), term.rest));
    let mut readings = vec![(Vec::from_iter(moved).join(&union), format!("not {other}"))];
    let products = split(convention == Convention::To);
    if let Some(star) = products.iter().find_map(|term| term.star).filter(|_| products.len() > 1) {
        let inside = products.iter().map(|term| match (term.star, term.rest) {
            (Some(own), "") if own == star => "ε".to_owned(),
            (own, rest) => with_star(own.filter(|&own| own != star).unwrap_or(""), rest),
        });
        let whole = with_star(star, &format!("({})", Vec::from_iter(inside).join(&union)));
        readings.push((whole, format!("with A* {place} the whole of B")));
    }
    for (reading, rule) in readings {
        let edit = Edit::replace(side.claim.span, &reading);
        if case.holds_after(std::slice::from_ref(&edit))? {
            let shown = excerpt(&reading);
            return Ok(Some(Slip {
                remark: format!("By Arden's lemma {lemma}, {rule}"),
                mend: Some(format!(", so it would hold as `{shown}`")),
                fix: Some(Fix::new(format!("Write `{shown}`"), [edit])),
            }));
        }
    }
    Ok(None)
}

fn product<'a>(text: &'a str, terms: &[Term], is_last: bool) -> Product<'a> {
    let written = |factors: &[&[Term]]| match (factors.first(), factors.last().and_then(|last| last.last())) {
        (Some(first), Some(last)) => first[0].span.to(last.span).of(text),
        _ => "",
    };
    let factors = terms::factors(terms);
    let end = if is_last { factors.split_last() } else { factors.split_first() };
    match end {
        Some((&end, rest)) if end[end.len() - 1].meaning == Meaning::Operator(Operator::Star) => {
            Product { star: Some(written(&[end])), rest: written(rest) }
        }
        _ => Product { star: None, rest: written(&factors) },
    }
}
