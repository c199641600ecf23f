//! **Build the machine: the minimal DFA**
//!
//! For a file that has a regex and no machine.
//!
//! ```text
//! regex: a*b$0
//! ```
//! ```text
//! states: q0, q1
//! start: q0
//! accept: q1
//!
//! q0 -> q0: a
//! q0 -> q1: b
//!
//! regex: a*b
//! ```

use super::writing::replace_machine;
use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::automaton::transform::{Construction, Transformed, from_expression};
use crate::document::Origin;
use crate::ide::{Answer, refuse};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    if !matches!(place.document.origin, Origin::LoneRegex(_)) {
        return Vec::new();
    }
    let builds = [
        ("Build the machine: the minimal DFA", Construction::Minimal),
        ("Build the machine: the ε-NFA", Construction::Nfa),
    ];
    builds.map(|(title, construction)| Action::new(title, Kind::QuickFix, Job::Build(construction))).into()
}

pub fn perform(Request { document, budget, .. }: Request<'_>, construction: Construction) -> Answer<Done> {
    let Some(expr) = document.origin.regex() else { return refuse(OUT_OF_DATE) };
    let mut machine = from_expression(expr, &document.machine.alphabet, construction, budget)?;
    machine.declares_alphabet = document.machine.declares_alphabet;
    replace_machine(document, &Transformed::equivalent(machine), budget)
}
