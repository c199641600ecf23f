//! An equation that mixes the two conventions: what its states stand for, where they stand, or which has the ε.

use super::{Case, Slip};
use crate::automaton::compare::difference;
use crate::document::terms::{self, Meaning, Term};
use crate::document::{Reference, Subject};
use crate::limits::Limited;
use crate::steps::arden::Convention;

const MIXED: &str = "The two conventions are mixed";

pub fn find(case: &Case<'_>) -> Limited<Option<Slip>> {
    let Subject::State(own, state) = case.side.subject() else { return Ok(None) };
    let (document, written) = (case.document, &case.side.equation.terms);
    let holds = |convention: Convention, terms: &[Term]| {
        let actual = case.languages.actual(Subject::State(convention, state), case.budget)?;
        Limited::Ok(difference(&actual, &case.languages.of_terms(terms, case.budget)?, case.budget)?.is_none())
    };
    let (name, other) = (document.state_name(state), own.other());
    let [here, there] = [own, other].map(|convention| format!("{} `{name}`", convention.meaning()));
    let placing = |convention| if convention == Convention::From { "last in its term" } else { "first in its term" };

    let (has_epsilon, others_have_it, rule) = match own {
        Convention::From => {
            (document.machine.accepting[state], document.machine.starts.contains(&state), "accepting state")
        }
        Convention::To => (document.machine.starts.contains(&state), document.machine.accepting[state], "start"),
    };
    let remark = if holds(other, &turned(written, other))? {
        format!("{MIXED}: this holds for {there}, which is `{}({name})`, but here it stands for {here}", other.name())
    } else if holds(own, &turned(written, own))? {
        format!("{MIXED}: it holds with `{}(…)` for every state in it", own.name())
    } else if holds(own, &placed(&turned(written, own), own))? {
        format!("{MIXED}: here a state is {} it, so it stands {}", own.meaning(), placing(own))
    } else if holds(other, &placed(&turned(written, other), other))? {
        format!("{MIXED}: these terms are for {there}, and then each state stands {}", placing(other))
    } else if others_have_it && !has_epsilon && holds(own, &without_epsilon(written))? {
        format!("{MIXED}: here a state is {} it, so only the equation of each {rule} has ε", own.meaning())
    } else {
        return Ok(None);
    };
    Ok(Some(Slip::new(remark, None)))
}

fn is_state(factor: &[Term]) -> bool {
    matches!(factor, [term] if matches!(term.reference(), Some(Reference::State(..))))
}

/// With every state in one convention.
fn turned(terms: &[Term], convention: Convention) -> Vec<Term> {
    let turn = |term: &Term| match term.reference() {
        Some(Reference::State(_, state)) => Term::unwritten(Reference::State(convention, state).into()),
        _ => term.clone(),
    };
    terms.iter().map(turn).collect()
}

/// With each state at the end of its term where the convention has it.
fn placed(terms: &[Term], convention: Convention) -> Vec<Term> {
    terms::sum(terms::products(terms).map(|product| {
        let (states, others): (Vec<&[Term]>, Vec<&[Term]>) =
            terms::factors(product).into_iter().partition(|factor| is_state(factor));
        convention.in_order([others, states]).concat().concat()
    }))
}

fn without_epsilon(terms: &[Term]) -> Vec<Term> {
    terms::sum(terms::products(terms).map(|product| match product {
        [Term { meaning: Meaning::Epsilon, .. }] => vec![Term::unwritten(Meaning::EmptySet)],
        _ => product.to_vec(),
    }))
}
