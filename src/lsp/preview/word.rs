//! A word's path through the machine.

use std::borrow::Cow;

use crate::alphabet::spelling;
use crate::automaton::Machine;
use crate::automaton::run::{Position, Runner};
use crate::ide::Answer;
use crate::limits::{Budget, Cancel, GLANCE_WORK};
use crate::lsp::protocol::{self, Moment, Trace};
use crate::present::words::{Word, emitted};
use crate::wording::{clipped, excerpt};

pub fn trace(machine: &Machine, asked: &protocol::Word, cancel: &Cancel) -> Answer<Trace> {
    let from = asked.from.filter(|&state| state < machine.len());
    let machine =
        from.map_or(Cow::Borrowed(machine), |state| Cow::Owned(Machine { starts: vec![state], ..machine.clone() }));
    let (word, budget) = (Word::typed(&asked.text, &machine), Budget::new(10 * GLANCE_WORK, cancel));
    let run = Runner::new(&machine, &budget)?.trace(&word.symbols, &budget)?;
    let place = |position: &Position| clipped(&position.describe(&machine), 200);
    let (is_fine, verdict) = match (word.why_stuck(&run, &machine), from.zip(run.trace.last())) {
        (Some(cause), _) => (false, format!("Rejected: {cause}")),
        (None, Some((from, last))) => {
            (true, format!("Leads from {} to {}", excerpt(&machine.states[from]), place(last)))
        }
        (None, None) if machine.kind.has_outputs() => (true, format!("Output: {}", emitted(&run, &machine))),
        (None, None) => (run.accepted, (if run.accepted { "Accepted" } else { "Rejected" }).to_owned()),
    };
    let moment = |position: &Position| {
        let output = position
            .output
            .map_or(String::new(), |output| format!(", emits {}", spelling::symbol(machine.outputs.name(output))));
        let arrows = [&position.arrows[..], &position.inside].concat();
        Moment { states: position.states.clone(), arrows, description: format!("in {}{output}", place(position)) }
    };
    let symbols = word.symbols.iter().map(|&symbol| excerpt(word.alphabet.name(symbol))).collect();
    Ok(Trace { symbols, steps: run.trace.iter().map(moment).collect(), verdict, is_fine })
}
