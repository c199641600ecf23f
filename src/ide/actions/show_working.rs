//! The actions that show a construction's working. They change nothing.

use super::{Action, Effect, Kind, Place};
use crate::ide::working::{Method, methods};

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let mut actions = Vec::new();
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
