//! Removing ε-moves, and the ε-closures that the subset construction also starts from.

use std::cell::RefCell;

use super::{Transitions, draw};
use crate::automaton::closure::{epsilon_closures, without_epsilon};
use crate::automaton::nfa::Closure;
use crate::automaton::transform::without_expressions;
use crate::automaton::{Kind, Machine, Nfa, State};
use crate::limits::{Budget, Limited};
use crate::present::{Figure, Inline, Page, Printing, Row, Shown, phrase};
use crate::regex::print::Syntax;

/// The ε-closure of each state.
pub struct Closures {
    each: Vec<Vec<State>>,
    /// Whether no ε-move leads to another state.
    pub are_trivial: bool,
    nfa: Nfa,
    search: RefCell<Closure>,
}

impl Closures {
    /// Shows the machine's table, and its ε-closures if it has ε-moves.
    pub(super) fn introduce(page: &mut Page, was: Kind, table: &Transitions<'_>, budget: &Budget) -> Shown<Closures> {
        let (notation, machine) = (table.notation, table.notation.machine);
        page.paragraph(match was {
            Kind::Gnfa => phrase!["With each expression spelled out through states of its own, the machine is:"],
            _ => phrase!["The machine is:"],
        });
        table.show(page)?;
        draw(page, machine, Vec::new());
        let nfa = Nfa::of(&machine.language(), budget)?;
        let each = epsilon_closures(&nfa, budget)?;
        let are_trivial = each.iter().all(|closure| closure.len() == 1);
        let closures = Closures { each, are_trivial, search: RefCell::new(Closure::new(&nfa)), nfa };
        if closures.are_trivial {
            return Ok(closures);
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
        Ok(closures)
    }

    /// By a search, since the states' own closures may overlap almost wholly.
    pub fn of(&self, states: &[State], page: &Page) -> Limited<Vec<State>> {
        let mut closure = states.to_vec();
        page.spend(2 * self.search.borrow_mut().close(&self.nfa, &mut closure))?;
        closure.sort_unstable();
        Ok(closure)
    }
}

pub fn work(page: &mut Page, given: &Machine, syntax: Syntax, budget: &Budget) -> Shown<()> {
    let machine = without_expressions(given, budget)?;
    let table = Transitions::of(&machine, syntax, budget)?;
    let notation = table.notation;
    page.heading(1, phrase!["Removing ε-moves"]);
    let closures = Closures::introduce(page, given.kind, &table, budget)?;
    if closures.are_trivial {
        page.paragraph(phrase!["No ε-move leads to another state, so no other transition changes."]);
        return Ok(());
    }
    page.paragraph(phrase![
        "A new move is any ε-moves, then one symbol, then any ε-moves: ",
        Inline::Math(notation.formula("δ'(q, a) = E(δ(E(q), a))")),
        ". A state accepts if its ε-closure has an accepting state."
    ]);
    let result = without_epsilon(&machine, budget)?;
    for (state, closure) in closures.each.iter().enumerate() {
        page.step(phrase![format!("Step {}: the moves from ", state + 1), Inline::Math(notation.short(state))])?;
        let mut rows = Vec::new();
        for (column, symbols) in table.columns.iter().enumerate() {
            let (read, delta) = (table.symbols(column)?, notation.formula("δ"));
            let moved = table.targets(closure, symbols, page)?;
            let [from, via, to] =
                [closure, &moved, &closures.of(&moved, page)?].map(|states| notation.set(states.iter().copied()));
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
