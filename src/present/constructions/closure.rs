//! Completing, complementing and reversing, which each take a sentence or two.

use super::{Transitions, draw};
use crate::automaton::Machine;
use crate::automaton::transform::{Target, completed, determinized};
use crate::limits::Budget;
use crate::present::{Page, Shown, phrase};
use crate::regex::print::Syntax;

pub fn work(page: &mut Page, given: &Machine, target: Target, syntax: Syntax, budget: &Budget) -> Shown<()> {
    let show = |page: &mut Page, words: &str, machine: &Machine| {
        page.paragraph(phrase![words]);
        draw(page, machine);
        Transitions::of(machine, syntax, budget)?.show(page)
    };
    let title = match target {
        Target::Reverse => "The reversal",
        Target::Complement => "The complement",
        _ => "Completing the machine",
    };
    page.heading(1, phrase![title]);
    show(page, "The machine is:", given)?;
    if target == Target::Reverse {
        page.step(phrase!["Turn it round"])?;
        page.paragraph(phrase!["Every arrow is reversed, the accepting states start, and the start accepts."]);
        return Ok(());
    }
    let mut machine = if target == Target::Complement { given.without_outputs() } else { given.clone() };
    if !machine.kind.is_deterministic() {
        machine = determinized(&machine, budget)?;
        page.step(phrase!["Make it deterministic"])?;
        show(page, "The subset construction gives:", &machine)?;
    }
    if !machine.is_complete() {
        page.step(phrase!["Make it complete"])?;
        show(
            page,
            "The missing transitions go to a dead state, so that every word ends in some state:",
            &completed(machine),
        )?;
    }
    if target == Target::Complement {
        page.step(phrase!["Swap the verdicts"])?;
        page.paragraph(phrase![
            "Each word ends in exactly one state, so the accepting and the other states change places."
        ]);
    }
    Ok(())
}
