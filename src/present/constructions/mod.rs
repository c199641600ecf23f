//! The working of the constructions that make one machine from another, a file for each.

mod closure;
mod epsilon;
mod minimal;
pub mod product;
mod subsets;
pub mod thompson;
mod transducer;

use super::{Figure, Grid, Notation, Page, Printing, Shown, phrase};
use crate::automaton::transform::{Target, Transformed};
use crate::automaton::{Kind, Machine, State};
use crate::limits::{Budget, Limited};
use crate::regex::print::{Binding, Syntax};
use crate::regex::{Laws, Pool};
use crate::steps::table::{Table, Targets, sorted};

/// How `result` comes from `machine`.
pub fn working(
    machine: &Machine,
    target: Target,
    result: &Transformed,
    syntax: Syntax,
    budget: &Budget,
) -> Shown<Page> {
    let mut page = Page::within(budget);
    let made = &result.machine;
    match target {
        Target::Deterministic => subsets::work(&mut page, machine, made, syntax, budget)?,
        Target::NoEpsilon => epsilon::work(&mut page, machine, syntax, budget)?,
        Target::Minimal => minimal::work(&mut page, machine, syntax, budget)?,
        Target::Moore | Target::Mealy => transducer::work(&mut page, machine, made, syntax, budget)?,
        Target::Complete | Target::Complement | Target::Reverse => {
            closure::work(&mut page, machine, target, syntax, budget)?
        }
    }
    conclude(&mut page, made, result.remarks.clone(), syntax, budget)?;
    Ok(page)
}

fn conclude(page: &mut Page, machine: &Machine, remarks: Vec<String>, syntax: Syntax, budget: &Budget) -> Shown<()> {
    page.step(phrase!["Result"])?;
    Transitions::of(machine, syntax, budget)?.show(page)?;
    page.figure(Figure { remarks, ..Figure::new(machine.clone(), Printing::Always) });
    Ok(())
}

/// A figure for the preview.
fn draw(page: &mut Page, machine: &Machine) {
    page.figures(Figure::given(machine));
}

fn draw_marked(page: &mut Page, machine: &Machine, states: Vec<State>, states_are: &'static str) {
    page.figures(Figure::given(machine).map(|figure| Figure { states, states_are, ..figure }));
}

/// A figure of a machine that is being built a state at a time, up to the moves that leave `last`.
fn draw_so_far(page: &mut Page, machine: &Machine, last: State) {
    if !Figure::suits(machine) {
        return;
    }
    let mut part = machine.clone();
    part.transitions.retain(|transition| transition.from <= last);
    let len = part.transitions.iter().map(|transition| transition.to).fold(last, State::max) + 1;
    part.states.truncate(len);
    let arrows = part.transitions.iter().filter(|t| t.from == last).map(|t| (t.from, t.to)).collect();
    page.figure(Figure { states: vec![last], arrows, ..Figure::new(part, Printing::Never) });
}

/// A transition table, and how to write it.
struct Transitions<'a> {
    notation: Notation<'a>,
    table: Table,
}

impl<'a> Transitions<'a> {
    fn of(machine: &'a Machine, syntax: Syntax, budget: &Budget) -> Limited<Transitions<'a>> {
        Ok(Transitions { notation: Notation::new(machine, syntax), table: Table::of(machine, budget)? })
    }

    fn symbols(&self, column: usize) -> Shown<String> {
        let mut pool = Pool::new(Laws::None);
        let set = pool.set(&self.table.columns[column]);
        self.notation.printer().within(&pool, set, Binding::Union)
    }

    fn show(&self, page: &mut Page) -> Shown<()> {
        let (notation, machine) = (self.notation, self.notation.machine);
        if machine.kind == Kind::Gnfa {
            return Ok(());
        }
        let has_epsilon = self.table.cells.iter().any(|row| !row[self.table.columns.len()].is_empty());
        let mut header = vec![Vec::new()];
        for column in 0..self.table.columns.len() {
            header.push(page.cell(self.symbols(column)?)?);
        }
        header.extend(has_epsilon.then(|| page.cell(notation.formula("ε"))).transpose()?);
        header.extend((machine.kind == Kind::Moore).then(|| phrase!["output"]));
        let cell = |targets: &Targets| match targets[..] {
            [(to, output)] if machine.kind == Kind::Mealy => {
                format!("{}/{}", notation.short(to), notation.output(output))
            }
            [(to, _)] if machine.kind.is_deterministic() => notation.short(to),
            _ => notation.set(targets.iter().map(|step| step.0)),
        };
        let (starts, mut rows) = (sorted(machine.starts.iter().copied()), vec![header]);
        for (state, cells) in self.table.cells.iter().enumerate() {
            let name = notation.marked(state, starts.binary_search(&state).is_ok());
            let targets = cells[..self.table.columns.len() + usize::from(has_epsilon)].iter().map(cell);
            let output = (machine.kind == Kind::Moore).then(|| notation.output(machine.state_outputs[state]));
            let row = [name].into_iter().chain(targets).chain(output);
            rows.push(row.map(|math| page.cell(math)).collect::<Limited<_>>()?);
        }
        page.grid(Grid { rows });
        Ok(())
    }
}
