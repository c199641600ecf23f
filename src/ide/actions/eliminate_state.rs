//! **Eliminate this state (q)**
//!
//! The file becomes the equivalent `gnfa`.
//!
//! ```text
//! start: p
//! accept: r
//! p -> $0q: a
//! q -> q: b
//! q -> r: c
//! ```
//! ```text
//! kind: gnfa
//! states: p, r
//! start: p
//! accept: r
//!
//! p -> r: ab*c
//! ```

use super::writing::replace_machine;
use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::alphabet::spelling;
use crate::automaton::transform::Transformed;
use crate::automaton::{self, Machine, State};
use crate::ide::{Answer, refuse};
use crate::to_regex::eliminate::without;
use crate::wording::excerpt;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let machine = &place.document.machine;
    let state = place.state().filter(|&state| can_eliminate(machine, state));
    let title = |state: State| format!("Eliminate this state ({})", excerpt(&spelling::state(&machine.states[state])));
    Vec::from_iter(state.map(|state| Action::new(title(state), Kind::Rewrite, Job::Eliminate(state))))
}

/// Removing the fresh start or the one accepting state would only put another in its place.
fn can_eliminate(machine: &Machine, state: State) -> bool {
    let is_source =
        machine.starts == [state] && !machine.accepting[state] && machine.transitions.iter().all(|t| t.to != state);
    let is_sink = machine.accepting_states() == [state] && machine.transitions.iter().all(|t| t.from != state);
    !machine.kind.has_outputs() && !(machine.kind == automaton::Kind::Gnfa && (is_source || is_sink))
}

pub fn perform(Request { document, budget, .. }: Request<'_>, state: State) -> Answer<Done> {
    let machine = &document.machine;
    if state >= machine.len() || !can_eliminate(machine, state) {
        return refuse(OUT_OF_DATE);
    }
    replace_machine(document, &Transformed::equivalent(without(machine, state, budget)?), budget)
}
