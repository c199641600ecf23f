//! Simplification with the law behind each step.

use super::notation::formula;
use super::phrase;
use super::{Inline, Page, Row, Shown};
use crate::limits::Budget;
use crate::regex::Expr;
use crate::regex::laws::{Law, UNION_COMMUTES, derive};
use crate::regex::print::{Binding, Printer, Syntax};

/// From `written` to `shortest`, which must be equal: by laws as far as they go, and then in one checked step.
pub fn working(written: &Expr, shortest: &Expr, printer: Printer<'_>, budget: &Budget) -> Shown<Page> {
    let (mut page, mut pool) = (Page::within(budget), written.pool.clone());
    let goal = printer.print(shortest)?;
    // Only the answer has to be safe.
    let syntax = if printer.syntax == Syntax::PcreSafe { Syntax::Pcre } else { printer.syntax };
    let printer = Printer { syntax, ..printer };
    let mut current = printer.print(written)?;
    let mut rows = vec![Row::new(format!("  {current}"))];
    let because = |law: Law| phrase![law.name, ": ", Inline::Math(formula(law.statement, printer.syntax))];
    let mut steps = derive(&mut pool, written.root, budget)?;
    let sorted = steps.last().map_or(Ok(current.clone()), |step| printer.within(&pool, step.1, Binding::Union))?;
    // Sorting that leads to no other law is left to one last step, straight into the answer's order.
    while steps.pop_if(|step| step.0 == UNION_COMMUTES).is_some() {}
    for (law, re) in steps {
        if current == goal {
            break;
        }
        current = printer.within(&pool, re, Binding::Union)?;
        rows.push(page.admit(Row { math: format!("= {current}"), reason: because(law) })?);
    }
    if current != goal {
        let mut pool = shortest.pool.clone();
        let sorting = derive(&mut pool, shortest.root, budget)?;
        let sorted_goal = printer.within(&pool, sorting.last().map_or(shortest.root, |step| step.1), Binding::Union)?;
        let reason = match sorted_goal == sorted && sorting.iter().all(|step| step.0 == UNION_COMMUTES) {
            true => because(UNION_COMMUTES),
            false => phrase!["found by search: a checked equivalence, not one law"],
        };
        rows.push(Row { math: format!("= {goal}"), reason });
    }
    page.display(rows);
    page.result(goal);
    Ok(page)
}
