//! State elimination as claims. It goes on from where the file's own `remove:` lines stop.

use super::Sheet;
use crate::automaton::State;
use crate::limits::Budget;
use crate::present::Shown;
use crate::present::eliminate::changed_label;
use crate::regex::print::Binding;
use crate::steps::elimination::{Elimination, Plan};
use crate::syntax::working_head::LANGUAGE;

pub(super) fn write(sheet: &mut Sheet<'_>, first: &[State], budget: &Budget) -> Shown<()> {
    let (notation, machine, own) = (sheet.notation, sheet.notation.machine, &sheet.document.claims.removals);
    let gone = own.steps.last().map(|step| own.states(step.after)).filter(|gone| gone.len() < machine.len());
    let gone = gone.unwrap_or_default();
    let order = Vec::from_iter(gone.iter().chain(first.iter().filter(|state| !gone.contains(state))).copied());
    let Elimination { pool, removals, result, .. } =
        Plan::new(&machine.language(), &order, budget)?.eliminate(budget)?;

    let fresh = own.fresh_names(machine);
    let [start, end] = fresh.each_ref().map(|name| notation.name(name));
    let names = [&machine.states[..], &fresh].concat();
    sheet.line(&format!("# State elimination, with a fresh start {start} and a fresh end {end}."))?;
    sheet.line(&format!("# Each new label is old {} in · loop* · out.", notation.syntax.union_sign()))?;
    for removal in &removals[gone.len()..] {
        sheet.paragraph(&format!("remove: {}", notation.name(&names[removal.state])))?;
        for change in &removal.changes {
            let arrow = notation.arrow(&names[change.from], &names[change.to]);
            sheet.chain(&arrow, ": ", || Ok(changed_label(notation, &pool, removal.own_loop, change)?.into()))?;
        }
    }
    sheet.line("")?;
    sheet.chain(LANGUAGE, " = ", || Ok(vec![notation.printer().within(&pool, result, Binding::Union)?]))
}
