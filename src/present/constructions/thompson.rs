//! From an expression to an ε-NFA, one part of the expression at a time.

use super::{conclude, draw};
use crate::alphabet::Alphabet;
use crate::automaton::inductive::{Built, construct};
use crate::automaton::{Machine, State, Transition};
use crate::limits::{Budget, Limit, MAX_WORKED_PARTS};
use crate::present::{Figure, Inline, Notation, Page, Printing, Row, Shown, phrase};
use crate::regex::print::{Binding, Syntax};
use crate::regex::{Expr, Node};

pub fn working(expr: &Expr, alphabet: &Alphabet, syntax: Syntax, budget: &Budget) -> Shown<Page> {
    let Built { machine, parts } = construct(expr, alphabet)?;
    if parts.len() > MAX_WORKED_PARTS {
        return Err(Limit::WORKING.into());
    }
    let (notation, mut pool, mut page) = (Notation::new(&machine, syntax), expr.pool.clone(), Page::within(budget));
    page.heading(1, phrase!["From an expression to an ε-NFA"]);
    page.paragraph(phrase![
        "Each part of ",
        Inline::Math(notation.printer().print(expr)?),
        " gets a machine with one start and one accepting state, built from those of its own parts."
    ]);
    draw(&mut page, &machine);
    let mut so_far: Vec<Transition> = Vec::new();
    for (step, part) in parts.iter().enumerate() {
        let re = pool.literal_union(&part.alternatives);
        page.step(phrase![
            format!("Step {}: ", step + 1),
            Inline::Math(notation.printer().within(&pool, re, Binding::Union)?)
        ])?;
        let rule = match pool.node(re) {
            Node::Empty => "No word is accepted, so nothing joins the two states.",
            Node::Epsilon | Node::Set(_) => "One arrow reads it.",
            Node::Union(_) => "A new start chooses either machine, and both lead to a new accepting state.",
            Node::Concat(_) => "The end of each machine leads to the start of the next.",
            Node::Star(_) => "The machine may be skipped, or gone through again and again.",
        };
        page.paragraph(phrase![
            format!("{rule} It runs from "),
            notation.state(part.start),
            " to ",
            notation.state(part.end),
            "."
        ]);
        let mut rows = Vec::new();
        for arc in &part.arcs {
            let arrow = notation.arrow(&machine.states[arc.from], &machine.states[arc.to]);
            rows.push(page.admit(Row::new(format!(
                "{arrow}: {}",
                notation.printer().within(&pool, arc.label, Binding::Union)?
            )))?);
        }
        page.display(rows);
        so_far.extend(&part.arcs);
        if Figure::suits(&machine) {
            page.figure(piece(&machine, part.start..=part.end, &so_far, &part.arcs));
        }
    }
    conclude(&mut page, &machine, Vec::new(), syntax, budget)?;
    Ok(page)
}

/// The machine of one part, whose states are numbered in a row.
fn piece(
    machine: &Machine,
    states: std::ops::RangeInclusive<State>,
    arcs: &[Transition],
    new: &[Transition],
) -> Figure {
    let (first, mut piece) = (*states.start(), Machine { starts: vec![0], ..machine.blank(machine.kind) });
    for state in states.clone() {
        piece.add_state(machine.states[state].clone(), state == *states.end());
    }
    for arc in arcs.iter().filter(|arc| states.contains(&arc.from) && states.contains(&arc.to)) {
        piece.add_transition(arc.from - first, arc.to - first, arc.label);
    }
    Figure {
        arrows: new.iter().map(|arc| (arc.from - first, arc.to - first)).collect(),
        ..Figure::new(piece, Printing::Never)
    }
}
