//! From a Moore machine to a Mealy machine, and back.

use super::{Transitions, draw, draw_marked};
use crate::automaton::transducer::entering_outputs;
use crate::automaton::{Kind, Machine};
use crate::limits::Budget;
use crate::present::{Inline, Notation, Page, Row, Shown, phrase};
use crate::regex::print::Syntax;

pub fn work(page: &mut Page, given: &Machine, result: &Machine, syntax: Syntax, budget: &Budget) -> Shown<()> {
    let transitions = Transitions::of(given, syntax, budget)?;
    page.heading(1, phrase![if result.kind == Kind::Mealy { "From Moore to Mealy" } else { "From Mealy to Moore" }]);
    page.paragraph(phrase![if given.kind == result.kind {
        "The machine is already of this kind:"
    } else {
        "The machine is:"
    }]);
    transitions.show(page)?;
    draw(page, given);
    match (given.kind, result.kind) {
        (Kind::Moore, Kind::Mealy) => move_outputs(page, &transitions),
        (Kind::Mealy, Kind::Moore) => split_states(page, transitions.notation, Notation::new(result, syntax)),
        _ => Ok(()),
    }
}

fn move_outputs(page: &mut Page, transitions: &Transitions<'_>) -> Shown<()> {
    let (notation, moore) = (transitions.notation, transitions.notation.machine);
    page.step(phrase!["Move each output onto the arrows that enter its state"])?;
    let mut rows = Vec::new();
    for (from, cells) in transitions.table.cells.iter().enumerate() {
        for (column, &(to, _)) in cells.iter().enumerate().filter_map(|(column, cell)| Some((column, cell.first()?))) {
            let (arrow, output) =
                (notation.arrow(&moore.states[from], &moore.states[to]), notation.output(moore.state_outputs[to]));
            let reason = phrase![Inline::Math(notation.short(to)), " emits ", Inline::Math(output.clone())];
            rows.push(page.admit(Row { math: format!("{arrow}: {}/{output}", transitions.symbols(column)?), reason })?);
        }
    }
    page.display(rows);
    page.paragraph(phrase!["The Mealy machine does not emit the start's output, which comes before any input."]);
    Ok(())
}

fn split_states(page: &mut Page, mealy: Notation<'_>, moore: Notation<'_>) -> Shown<()> {
    page.step(phrase!["Split each state by the outputs that it is entered with"])?;
    let (mut rows, mut split, mut copy) = (Vec::new(), Vec::new(), 0);
    for (state, outputs) in entering_outputs(mealy.machine).iter().enumerate() {
        let copies = copy..copy + outputs.len().max(1);
        copy = copies.end;
        let spell = |copy| format!("{}/{}", moore.short(copy), moore.output(moore.machine.state_outputs[copy]));
        let reason = match outputs.len() {
            0 => "nothing enters it, so any output will do".to_owned(),
            1 => "always entered with this output".to_owned(),
            len => format!("entered with {len} outputs"),
        };
        split.extend((outputs.len() > 1).then_some(state));
        let math = format!("{}: {}", mealy.short(state), copies.map(spell).collect::<Vec<_>>().join(", "));
        rows.push(page.admit(Row { math, reason: phrase![reason] })?);
    }
    page.display(rows);
    page.paragraph(phrase!["Each copy has all its state's transitions, and each transition goes to the copy with its output. The Moore machine also emits one output before any input."]);
    draw_marked(page, mealy.machine, split, "to be split");
    Ok(())
}
