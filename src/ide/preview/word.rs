//! A word's path through the machine.

use std::borrow::Cow;

use super::views::{self, Moment, Trace};
use crate::alphabet::spelling;
use crate::automaton::run::{Position, Run, Runner};
use crate::automaton::{Machine, Nfa, State};
use crate::formats::import::label;
use crate::ide::Answer;
use crate::limits::{Budget, Cancel, GLANCE_WORK, Limited};
use crate::present::words::{Word, emitted};
use crate::to_regex::kleene::Cell;
use crate::wording::{clipped, excerpt};

struct Verdict {
    is_fine: bool,
    text: String,
    forbidden: Option<State>,
}

fn place(position: &Position, machine: &Machine) -> String {
    clipped(&position.describe(machine), 200)
}

/// The least k for which the word is in R\[i,j,k\], unless it does not lead from i to j at all.
fn least_level(machine: &Machine, Cell { i, j, .. }: Cell, word: &Word, budget: &Budget) -> Limited<Option<usize>> {
    // A higher k only adds paths, so the levels can be bisected.
    let (mut low, mut high) = (0, machine.len() + 1);
    while low < high {
        let k = (low + high) / 2;
        if Nfa::of(&machine.paths(i, j, k), budget)?.accepts(&word.symbols, budget)? {
            high = k;
        } else {
            low = k + 1;
        }
    }
    Ok((low <= machine.len()).then_some(low))
}

fn in_entry(machine: &Machine, cell: Cell, word: &Word, run: &Run, budget: &Budget) -> Limited<Verdict> {
    let name = |state: State| excerpt(&machine.states[state]);
    let (from, to) = (name(cell.i), name(cell.j));
    let (text, forbidden) = match least_level(machine, cell, word, budget)? {
        Some(level) if level <= cell.k => {
            let text = format!("Leads from {from} to {to}, so it is in {cell}");
            return Ok(Verdict { is_fine: true, text, forbidden: None });
        }
        // The word needs this level, so it stops at the state that this level adds.
        Some(level) => (format!("it stops at {}, which k = {} forbids", name(level - 1), cell.k), Some(level - 1)),
        None => {
            let end = run.trace.last().map_or(String::new(), |last| place(last, machine));
            (word.why_stuck(run, machine).unwrap_or(format!("it leads from {from} to {end}, not to {to}")), None)
        }
    };
    Ok(Verdict { is_fine: false, text: format!("Not in {cell}: {text}"), forbidden })
}

fn in_language(machine: &Machine, word: &Word, run: &Run) -> Verdict {
    let (is_fine, text) = match word.why_stuck(run, machine) {
        Some(cause) => (false, format!("Rejected: {cause}")),
        None if machine.kind.has_outputs() => (true, format!("Output: {}", emitted(run, machine))),
        None => (run.accepted, (if run.accepted { "Accepted" } else { "Rejected" }).to_owned()),
    };
    Verdict { is_fine, text, forbidden: None }
}

/// Messages put a word in quotes, and people copy those too. A machine that can read a quote gets them as they stand.
fn unquoted(typed: &str, machine: &Machine) -> String {
    let is_quoted = typed.starts_with('"') && !machine.alphabet.is_unicode() && machine.alphabet.find("\"").is_none();
    label::unquoted(typed).filter(|_| is_quoted).unwrap_or_else(|| typed.to_owned())
}

pub fn trace(machine: &Machine, asked: &views::Word, cancel: &Cancel) -> Answer<Trace> {
    // The entry comes back from the editor, so it may be for another machine.
    let entry = asked.entry.filter(|cell| cell.i.max(cell.j) < machine.len());
    let machine =
        entry.map_or(Cow::Borrowed(machine), |cell| Cow::Owned(Machine { starts: vec![cell.i], ..machine.clone() }));
    let (word, budget) =
        (Word::typed(&unquoted(&asked.text, &machine), &machine), Budget::new(10 * GLANCE_WORK, cancel));
    let run = Runner::new(&machine, &budget)?.trace(&word.symbols, &budget)?;
    let Verdict { is_fine, text: verdict, forbidden } = match entry {
        Some(cell) => in_entry(&machine, cell, &word, &run, &budget)?,
        None => in_language(&machine, &word, &run),
    };
    let moment = |position: &Position| {
        let output = position
            .output
            .map_or(String::new(), |output| format!(", emits {}", spelling::symbol(machine.outputs.name(output))));
        let arrows = [&position.arrows[..], &position.inside].concat();
        Moment {
            states: position.states.clone(),
            arrows,
            description: format!("in {}{output}", place(position, &machine)),
        }
    };
    let symbols = word.symbols.iter().map(|&symbol| excerpt(word.alphabet.name(symbol))).collect();
    Ok(Trace { symbols, steps: run.trace.iter().map(moment).collect(), verdict, is_fine, forbidden })
}
