//! The subset construction, one subset at a time.

use super::{Transitions, draw, draw_so_far, epsilon};
use crate::automaton::transform::without_expressions;
use crate::automaton::{Machine, State};
use crate::limits::Budget;
use crate::present::{Inline, Page, Row, Shown, phrase};
use crate::regex::print::Syntax;
use crate::steps::subsets::{Construction, Move};
use crate::steps::table::sorted;

/// The states of `dfa` are in the order in which they are met.
pub fn work(page: &mut Page, given: &Machine, dfa: &Machine, syntax: Syntax, budget: &Budget) -> Shown<()> {
    page.heading(1, phrase!["The subset construction"]);
    if given.kind.is_deterministic() {
        page.paragraph(phrase!["The machine is already deterministic, so each subset would be one state."]);
        draw(page, given);
        return Ok(());
    }
    let nfa = without_expressions(given, budget)?;
    let transitions = Transitions::of(&nfa, syntax, budget)?;
    let Construction { closures, subsets } = Construction::of(&nfa, &transitions.table, &budget.fresh())?;
    epsilon::introduce(page, given.kind, &transitions, &closures)?;
    let notation = transitions.notation;
    let set = |states: &[State]| notation.set(states.iter().copied());
    let closed = |states: &[State], closure: &[State]| match closures.are_trivial || states.is_empty() {
        true => set(states),
        false => format!("E({}) = {}", set(states), set(closure)),
    };
    page.paragraph(phrase![
        "Each state of the DFA is the set of states that the machine could be in, and accepts if any of them does. The start is ",
        Inline::Math(closed(&sorted(nfa.starts.iter().copied()), &subsets[0].members)),
        "."
    ]);

    for (number, subset) in subsets.iter().enumerate() {
        let members = set(&subset.members);
        page.step(phrase![format!("Step {}: the moves from ", number + 1), Inline::Math(members.clone())])?;
        let mut rows = Vec::new();
        for (column, Move { reached, target, is_new }) in subset.moves.iter().enumerate() {
            let (delta, read) = (notation.formula("δ"), transitions.symbols(column)?);
            let mut row = Row::new(format!("{delta}({members}, {read}) = {}", closed(reached, target)));
            if *is_new {
                let accepts = target.iter().any(|&state| nfa.accepting[state]);
                row.reason = phrase![if accepts { "new, and accepting" } else { "new" }];
            } else if target.is_empty() {
                row.reason = phrase!["no transition"];
            }
            rows.push(page.admit(row)?);
        }
        page.display(rows);
        draw_so_far(page, dfa, number);
    }
    Ok(())
}
