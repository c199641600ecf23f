//! The subset construction, one subset at a time.

use super::epsilon::Closures;
use super::{Transitions, draw, draw_so_far};
use crate::automaton::transform::without_expressions;
use crate::automaton::{Machine, State};
use crate::limits::Budget;
use crate::present::{Inline, Page, Row, Shown, phrase};
use crate::regex::print::Syntax;

/// The states of `dfa` are in the order in which they are met.
pub fn work(page: &mut Page, given: &Machine, dfa: &Machine, syntax: Syntax, budget: &Budget) -> Shown<()> {
    page.heading(1, phrase!["The subset construction"]);
    if given.kind.is_deterministic() {
        page.paragraph(phrase!["The machine is already deterministic, so each subset would be one state."]);
        draw(page, given, Vec::new());
        return Ok(());
    }
    let nfa = without_expressions(given, budget)?;
    let (table, result) = (Transitions::of(&nfa, syntax, budget)?, Transitions::of(dfa, syntax, budget)?);
    let closures = Closures::introduce(page, given.kind, &table, budget)?;
    let notation = table.notation;
    let set = |states: &[State]| notation.set(states.iter().copied());
    let closed = |states: &[State], closure: &[State]| match closures.are_trivial {
        true => set(states),
        false => format!("E({}) = {}", set(states), set(closure)),
    };
    let mut members: Vec<Vec<State>> = vec![Vec::new(); dfa.len()];
    members[0] = closures.of(&nfa.starts, page)?;
    page.paragraph(phrase![
        "Each state of the DFA is the set of states that the machine could be in, and accepts if any of them does. The start is ",
        Inline::Math(closed(&super::sorted(nfa.starts.iter().copied()), &members[0])),
        "."
    ]);

    for subset in 0..dfa.len() {
        let states = members[subset].clone();
        page.step(phrase![format!("Step {}: the moves from ", subset + 1), Inline::Math(set(&states))])?;
        let mut rows = Vec::new();
        for (column, symbols) in table.columns.iter().enumerate() {
            let moved = table.targets(&states, symbols, page)?;
            let closure = closures.of(&moved, page)?;
            let right = if moved.is_empty() { set(&moved) } else { closed(&moved, &closure) };
            let mut row =
                Row::new(format!("{}({}, {}) = {right}", notation.formula("δ"), set(&states), table.symbols(column)?));
            match result.targets(&[subset], symbols, page)?[..] {
                [to] if members[to].is_empty() => {
                    members[to] = closure;
                    row.reason = phrase![if dfa.accepting[to] { "new, and accepting" } else { "new" }];
                }
                [] => row.reason = phrase!["no transition"],
                _ => {}
            }
            rows.push(page.admit(row)?);
        }
        page.display(rows);
        draw_so_far(page, dfa, subset);
    }
    Ok(())
}
