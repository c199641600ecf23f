//! The product construction, one pair at a time.

use super::{Transitions, conclude, draw, draw_so_far};
use crate::automaton::product::{Operation, Product};
use crate::limits::Budget;
use crate::present::{Inline, Page, Row, Shown, phrase};
use crate::regex::print::Syntax;

pub fn working(product: &Product, syntax: Syntax, budget: &Budget) -> Shown<Page> {
    let (name, rule) = match product.operation {
        Operation::Union => ("union", "either of its states accepts"),
        Operation::Intersection => ("intersection", "both of its states accept"),
        Operation::Difference => ("difference", "its first state accepts and its second does not"),
    };
    let mut page = Page::within(budget);
    page.heading(1, phrase![format!("The product construction, for the {name}")]);
    let factors =
        [Transitions::of(&product.factors[0], syntax, budget)?, Transitions::of(&product.factors[1], syntax, budget)?];
    for (factor, words) in
        factors.iter().zip(["As a complete DFA over both alphabets, the first machine is:", "The second is:"])
    {
        page.paragraph(phrase![words]);
        factor.show(&mut page)?;
    }
    let transitions = Transitions::of(&product.machine, syntax, budget)?;
    let (notation, delta) = (transitions.notation, transitions.notation.formula("δ"));
    page.paragraph(phrase![
        format!("A state of the product is a pair of their states, and accepts if {rule}. The start is "),
        Inline::Math(notation.short(0)),
        "."
    ]);
    draw(&mut page, &product.factors[0]);

    let mut met = 1;
    for (state, pair) in product.pairs.iter().enumerate() {
        page.step(phrase![format!("Step {}: the moves from ", state + 1), Inline::Math(notation.short(state))])?;
        let mut rows = Vec::new();
        for (column, &(to, _)) in
            transitions.table.cells[state].iter().enumerate().filter_map(|(column, cell)| Some((column, cell.first()?)))
        {
            let read = transitions.symbols(column)?;
            let [first, second] =
                [0, 1].map(|side| format!("{delta}({}, {read})", factors[side].notation.short(pair[side])));
            let mut row = Row::new(format!(
                "{delta}({}, {read}) = ({first}, {second}) = {}",
                notation.short(state),
                notation.short(to)
            ));
            if to >= met {
                met = to + 1;
                row.reason = phrase![if product.machine.accepting[to] { "new, and accepting" } else { "new" }];
            }
            rows.push(page.admit(row)?);
        }
        page.display(rows);
        draw_so_far(&mut page, &product.machine, state);
    }
    conclude(&mut page, &product.machine, Vec::new(), syntax, budget)?;
    Ok(page)
}
