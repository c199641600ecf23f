//! Simplification with the law behind each step.

use super::notation::formula;
use super::phrase;
use super::{Inline, Page, Row, Shown};
use crate::limits::Budget;
use crate::regex::Expr;
use crate::regex::laws::derive;
use crate::regex::print::{Binding, Printer, Syntax};

/// From `written` to `shortest`, which must be equal: by laws as far as they go, and then in one checked step.
pub fn working(written: &Expr, shortest: &Expr, printer: Printer<'_>, budget: &Budget) -> Shown<Page> {
    let (mut page, mut pool) = (Page::default(), written.pool.clone());
    let goal = printer.print(shortest)?;
    // Only the answer has to be safe.
    let syntax = if printer.syntax == Syntax::PcreSafe { Syntax::Pcre } else { printer.syntax };
    let printer = Printer { syntax, ..printer };
    let mut current = printer.print(written)?;
    let mut rows = vec![Row::new(format!("  {current}"))];
    for (law, re) in derive(&mut pool, written.root, budget)? {
        if current == goal {
            break;
        }
        current = printer.within(&pool, re, Binding::Union)?;
        let reason = phrase![law.name, ": ", Inline::Math(formula(law.statement, printer.syntax))];
        rows.push(page.admit(Row { math: format!("= {current}"), reason })?);
    }
    if current != goal {
        rows.push(Row {
            math: format!("= {goal}"),
            reason: phrase!["found by search: a checked equivalence, not one law"],
        });
    }
    page.display(rows);
    page.result(goal);
    Ok(page)
}
