//! **Work it by hand…**
//!
//! Asks for a method, and inserts its steps as holes or filled in. This is the first choice.
//!
//! ```text
//! start: p
//! accept: p
//! p -> p: a$0
//! ```
//! ```text
//! start: p
//! accept: p
//! p -> p: a
//!
//! # State elimination, with a fresh start s and a fresh end f.
//! # Each new label is old + in · loop* · out.
//!
//! remove: p
//! s -> f: ?
//!
//! L = ?
//! ```

use super::writing::append;
use super::{Action, Done, Effect, Job, Kind, Place, Request};
use crate::automaton;
use crate::document::Document;
use crate::document::edits::by_hand::{self, HandMethod};
use crate::ide::{Answer, refuse};
use crate::limits::MAX_HAND_WORKED_STATES;
use crate::present::table::Filling;
use crate::steps::arden::Convention;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let mut choices = Vec::new();
    for method in methods(place.document) {
        for (filling, how) in [(Filling::Holes, "with holes"), (Filling::Answers, "filled in")] {
            choices.push((format!("{}: {how}", title(method)), Job::WorkByHand { method, filling }));
        }
    }
    Vec::from_iter(
        (!choices.is_empty()).then(|| Action::with("Work it by hand…", Kind::Insert, Effect::Choose(choices))),
    )
}

fn title(method: HandMethod) -> &'static str {
    match method {
        HandMethod::Eliminate => "State elimination",
        HandMethod::Arden(Convention::From) => "Arden's lemma, as in p = a q",
        HandMethod::Arden(Convention::To) => "Arden's lemma, as in q = p a",
        HandMethod::Subsets => "Subset construction",
        HandMethod::Classes => "Minimising",
    }
}

/// Once the file's equations have a convention, only that is on offer.
fn methods(document: &Document) -> Vec<HandMethod> {
    let machine = &document.machine;
    let suits = |&method: &HandMethod| match method {
        _ if machine.len() > MAX_HAND_WORKED_STATES || method.obstacle(document).is_some() => false,
        HandMethod::Eliminate => true,
        HandMethod::Arden(convention) => document.claims.convention.is_none_or(|own| own.convention == convention),
        HandMethod::Subsets => machine.kind == automaton::Kind::Nfa,
        HandMethod::Classes => machine.kind.is_deterministic(),
    };
    let [from, to] = Convention::ALL.map(HandMethod::Arden);
    [HandMethod::Eliminate, from, to, HandMethod::Subsets, HandMethod::Classes].into_iter().filter(suits).collect()
}

pub fn perform(
    Request { document, settings, budget, .. }: Request<'_>,
    method: HandMethod,
    filling: Filling,
) -> Answer<Done> {
    if let Some(obstacle) = method.obstacle(document) {
        return refuse(obstacle);
    }
    let request = by_hand::Request { method, filling, first: &[], syntax: settings.syntax };
    Ok(append(document, &by_hand::write(document, &request, budget)?).into())
}
