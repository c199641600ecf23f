//! Removing ε-moves, and the ε-closures that the subset construction also starts from.

use super::{Transitions, draw};
use crate::automaton::closure::without_epsilon;
use crate::automaton::transform::without_expressions;
use crate::automaton::{Kind, Machine, State};
use crate::limits::Budget;
use crate::present::{Figure, Inline, Page, Printing, Row, Shown, phrase};
use crate::regex::print::Syntax;
use crate::steps::subsets::Closures;

/// Shows the machine's table, and its ε-closures if it has ε-moves.
pub(super) fn introduce(page: &mut Page, was: Kind, transitions: &Transitions<'_>, closures: &Closures) -> Shown<()> {
    let notation = transitions.notation;
    page.paragraph(match was {
        Kind::Gnfa => phrase!["With each expression spelled out through states of its own, the machine is:"],
        _ => phrase!["The machine is:"],
    });
    transitions.show(page)?;
    draw(page, notation.machine);
    if closures.are_trivial {
        return Ok(());
    }
    page.step(phrase!["The ε-closures"])?;
    page.paragraph(phrase![
        Inline::Math("E(q)".to_owned()),
        " is the set of states that ε-moves alone lead to from ",
        Inline::Math("q".to_owned()),
        ", itself included:"
    ]);
    let row = |(state, closure): (State, &Vec<State>)| {
        Row::new(format!("E({}) = {}", notation.short(state), notation.set(closure.iter().copied())))
    };
    let rows = closures.each.iter().enumerate().map(row).map(|row| page.admit(row)).collect::<Result<_, _>>()?;
    page.display(rows);
    Ok(())
}

pub fn work(page: &mut Page, given: &Machine, syntax: Syntax, budget: &Budget) -> Shown<()> {
    let machine = without_expressions(given, budget)?;
    let transitions = Transitions::of(&machine, syntax, budget)?;
    let (notation, closures) = (transitions.notation, Closures::new(&machine, budget)?);
    page.heading(1, phrase!["Removing ε-moves"]);
    introduce(page, given.kind, &transitions, &closures)?;
    if closures.are_trivial {
        page.paragraph(phrase!["No ε-move leads to another state, so no other transition changes."]);
        return Ok(());
    }
    page.paragraph(phrase![
        "A new move is any ε-moves, then one symbol, then any ε-moves: ",
        Inline::Math(notation.formula("δ'(q, a) = E(δ(E(q), a))")),
        ". A state accepts if its ε-closure has an accepting state."
    ]);
    let (result, searches) = (without_epsilon(&machine, budget)?, budget.fresh());
    for (state, closure) in closures.each.iter().enumerate() {
        page.step(phrase![format!("Step {}: the moves from ", state + 1), Inline::Math(notation.short(state))])?;
        let mut rows = Vec::new();
        for column in 0..transitions.table.columns.len() {
            let (read, delta) = (transitions.symbols(column)?, notation.formula("δ"));
            let moved = transitions.table.targets(closure, column, &searches)?;
            let [from, via, to] =
                [closure, &moved, &closures.of(&moved, &searches)?].map(|states| notation.set(states.iter().copied()));
            let name = notation.short(state);
            rows.push(
                page.admit(Row::new(format!(
                    "{delta}'({name}, {read}) = E({delta}({from}, {read})) = E({via}) = {to}"
                )))?,
            );
        }
        page.display(rows);
        if result.accepting[state] && !machine.accepting[state] {
            page.paragraph(phrase!["Its ε-closure has an accepting state, so it now accepts."]);
        }
        if Figure::suits(&result) {
            let mut so_far = result.clone();
            so_far.transitions.retain(|transition| transition.from <= state);
            let arrows = so_far.transitions.iter().filter(|t| t.from == state).map(|t| (t.from, t.to)).collect();
            so_far.transitions.extend(machine.transitions.iter().filter(|transition| transition.from > state));
            page.figure(Figure { states: vec![state], arrows, ..Figure::new(so_far, Printing::Never) });
        }
    }
    Ok(())
}
