//! The actions that change nothing: they show a construction's working, or run a false claim's word.

use super::{Action, Effect, Kind, Place};
use crate::document::Code;
use crate::ide::working::{Method, methods};
use crate::wording::excerpt;

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let mut actions = Vec::new();
    for found in place.found(Code::FalseClaim) {
        let Ok(verdicts) = place.analysis.verdicts_so_far(place.cancel) else { break };
        let Some(counterexample) = found.claim.and_then(|at| verdicts.counterexample(place.document, at)) else {
            continue;
        };
        let word = if counterexample.word.is_empty() {
            "ε".to_owned()
        } else {
            format!("\"{}\"", excerpt(&counterexample.word))
        };
        actions.push(
            Action::with(
                format!("Step through {word} on the diagram"),
                Kind::QuickFix,
                Effect::StepThrough(counterexample),
            )
            .mending(found),
        );
    }
    let methods = methods(place.analysis);
    let named = [
        ("Show state elimination step by step", Method::Eliminate),
        ("Show Kleene's construction step by step", Method::Kleene),
    ];
    for (title, method) in named.into_iter().filter(|entry| methods.contains(&entry.1)) {
        actions.push(Action::with(title, Kind::Other, Effect::ShowSteps(method)));
    }
    // One entry for all the rest keeps the menu short.
    if !methods.is_empty() {
        actions.push(Action::with("Show another construction step by step…", Kind::Other, Effect::ChooseSteps));
    }
    actions
}
