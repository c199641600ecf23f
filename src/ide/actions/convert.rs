//! **Convert to the minimal machine**
//!
//! Each conversion is offered where it would change something.
//!
//! ```text
//! start: p
//! accept: p, q
//! p -> q: a
//! q -> p: a$0
//! ```
//! ```text
//! # p is merged with q
//! states: p
//! start: p
//! accept: p
//!
//! p -> p: a
//! ```

use super::writing::replace_machine;
use super::{Action, Done, Job, Kind, Place, Request};
use crate::automaton::Kind::{Dfa, Mealy, Moore, Nfa};
use crate::automaton::transform::{Target, transform};
use crate::document::Code;
use crate::ide::Answer;
use crate::regex::Re;

const MINIMISE: &str = "Convert to the minimal machine (minimise)";

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let (machine, kind) = (&place.document.machine, place.document.machine.kind);
    let has = |code| place.diagnostics.iter().any(|found| found.code == code);
    let has_dead_ends = !kind.has_outputs() && !machine.is_complete() && machine.language().live().contains(&false);
    let may_shrink =
        !kind.is_deterministic() || has(Code::EquivalentStates) || has(Code::UnreachableState) || has_dead_ends;
    let conversions = [
        (!kind.is_deterministic(), "Convert to a DFA (determinise)", Target::Deterministic),
        (may_shrink, MINIMISE, Target::Minimal),
        (
            kind == Nfa && machine.transitions.iter().any(|t| t.label == Re::EPSILON),
            "Convert to an NFA with no ε-moves (no-epsilon)",
            Target::NoEpsilon,
        ),
        (kind == Dfa && !machine.is_complete(), "Convert to a complete DFA", Target::Complete),
        (kind == Mealy, "Convert to a Moore machine", Target::Moore),
        (kind == Moore, "Convert to a Mealy machine", Target::Mealy),
        (!kind.has_outputs(), "Convert to the complement", Target::Complement),
        (!kind.has_outputs(), "Convert to the reverse language", Target::Reverse),
    ];
    let action = |title: &str, target| Action::new(title, Kind::Rewrite, Job::Transform(target));
    let fixes = place
        .found(Code::EquivalentStates)
        .filter(|_| kind.is_deterministic())
        .map(|found| action(MINIMISE, Target::Minimal).mending(found));
    fixes
        .chain(conversions.into_iter().filter(|entry| entry.0).map(|(_, title, target)| action(title, target)))
        .collect()
}

pub fn perform(Request { document, budget, .. }: Request<'_>, target: Target) -> Answer<Done> {
    replace_machine(document, &transform(&document.machine, target, budget)?, budget)
}
