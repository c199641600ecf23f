//! The subset construction and minimising, as claims.

use super::Sheet;
use crate::document::SetSubject;
use crate::limits::Budget;
use crate::present::table::Filling;
use crate::present::{Notation, Shown};
use crate::steps::pairs::Pairs;
use crate::steps::subsets::Construction;
use crate::steps::table::Table;
use crate::syntax::format::wrap;

pub(super) fn subsets(sheet: &mut Sheet<'_>, budget: &Budget) -> Shown<()> {
    let (notation, machine) = (sheet.notation, sheet.notation.machine);
    let table = Table::of(machine, budget)?;
    let Construction { closures, subsets } = Construction::of(machine, &table, budget)?;
    sheet.line("# The subset construction. A move reads its symbol, and then follows any ε-moves.")?;
    for (state, closure) in closures.each.iter().enumerate().filter(|_| !closures.are_trivial) {
        let head = SetSubject::Closure(vec![state]).head(notation, &machine.alphabet);
        sheet.chain(&head, " = ", || Ok(vec![notation.listed(closure)]))?;
    }
    // With no transitions, a set would be taken for a state's name.
    for subset in subsets.iter().filter(|_| !machine.transitions.is_empty() && !table.columns.is_empty()) {
        sheet.line("")?;
        for (symbols, step) in table.columns.iter().zip(&subset.moves) {
            let target = if sheet.filling == Filling::Holes { "?".to_owned() } else { notation.listed(&step.target) };
            let arrow = format!("{} -> {target}", notation.listed(&subset.members));
            sheet.line(&wrap(&arrow, &machine.alphabet.list(symbols).join(", "), false))?;
        }
    }
    Ok(())
}

/// Where there are choices it is the subsets that fall into classes, and no claim can name those.
pub(super) fn classes(sheet: &mut Sheet<'_>, budget: &Budget) -> Shown<()> {
    let (notation, machine) = (sheet.notation, sheet.notation.machine);
    let pairs = Pairs::of(machine, budget)?;
    if !machine.kind.is_deterministic() {
        subsets(sheet, budget)?;
        let named = Notation::new(&pairs.machine, notation.syntax);
        let classes = pairs.own_classes(usize::MAX).into_iter().map(|class| named.set(class.into_iter()));
        sheet.paragraph("# To minimise by hand, convert the machine to that DFA first. Its classes are:")?;
        return Ok(sheet.line(&format!("# {}", Vec::from_iter(classes).join(", ")))?);
    }
    sheet.line("# Minimising. No word of at most k symbols tells apart two states of one class.")?;
    for level in (0..pairs.rounds.len()).map(Some).chain([None]) {
        let written = pairs.own_classes(level.unwrap_or(usize::MAX)).into_iter().map(|class| notation.listed(&class));
        let head = SetSubject::Classes(level).head(notation, &machine.alphabet);
        sheet.chain(&head, ": ", || Ok(vec![Vec::from_iter(written).join(", ")]))?;
    }
    Ok(())
}
