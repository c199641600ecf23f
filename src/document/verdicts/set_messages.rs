//! What is wrong with a claim about sets of states, in words.

use super::messages::quote;
use super::outcome::{Arrival, WrongStates};
use crate::alphabet::{Symbol, spelling};
use crate::automaton::State;
use crate::document::{Document, SetSubject};
use crate::wording::{count, excerpt, first_few};

fn name(document: &Document, state: State) -> String {
    format!("`{}`", document.state_name(state))
}

fn names(document: &Document, states: &[State]) -> String {
    first_few(states.iter().map(|&state| name(document, state)))
}

pub fn wrong_states(document: &Document, subject: &SetSubject, wrong: &WrongStates) -> String {
    if !wrong.is_withheld {
        return faults(document, subject, wrong);
    }
    match (wrong.missing.is_empty(), wrong.extra.is_empty()) {
        (false, true) => "a state is missing from this set",
        (true, _) => "this set has a state too many",
        (false, false) => "a state is missing from this set, and another is extra",
    }
    .to_owned()
}

fn faults(document: &Document, subject: &SetSubject, wrong: &WrongStates) -> String {
    let WrongStates { symbol, missing, arrivals, extra, .. } = wrong;
    let symbol =
        symbol.map_or(String::new(), |symbol| excerpt(&spelling::symbol(document.claims.alphabet.name(symbol))));
    let mut faults = Vec::new();
    for (&state, arrival) in missing.iter().zip(arrivals) {
        let reason = match *arrival {
            Arrival::Itself => "a state is in its own closure".to_owned(),
            Arrival::OnSymbol(from) => format!("`{symbol}` leads to it from {}", name(document, from)),
            Arrival::Silently(from) => format!("an ε-move leads to it from {}", name(document, from)),
        };
        faults.push(format!("{} is missing: {reason}", name(document, state)));
    }
    let others = &missing[arrivals.len()..];
    faults.extend((!others.is_empty()).then(|| format!("also missing: {}", names(document, others))));
    if !extra.is_empty() {
        let (verb, pronoun) = if extra.len() == 1 { ("is", "it") } else { ("are", "them") };
        let set = |states: &[State]| excerpt(&document.notation().listed(states));
        let reason = match subject {
            SetSubject::Move { from, .. } => format!("`{symbol}` does not lead to {pronoun} from `{}`", set(from)),
            SetSubject::Closure(from) => {
                format!("ε-moves alone do not lead to {pronoun} from {}", names(document, from))
            }
            SetSubject::Classes(_) => String::new(),
        };
        faults.push(format!("{} {verb} extra: {reason}", names(document, extra)));
    }
    faults.join("; ")
}

pub fn wrong_pair(
    document: &Document,
    subject: &SetSubject,
    pair: [State; 2],
    is_together: bool,
    word: Option<&[Symbol]>,
) -> String {
    let [p, q] = pair.map(|state| name(document, state));
    let word = word.map(|word| quote(&document.claims.alphabet, word));
    match (word, subject) {
        (Some(word), _) if is_together => format!("{word} tells {p} from {q}, so they belong in different classes"),
        (Some(word), SetSubject::Classes(Some(k))) => format!(
            "no word of at most {} tells {p} from {q}, so they still belong in one class; the shortest that does is {word}",
            count(*k, "symbol")
        ),
        _ => format!("no word tells {p} from {q}, so they belong in one class"),
    }
}
