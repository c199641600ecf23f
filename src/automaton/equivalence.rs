//! Comparing two whole machines, whose alphabets may differ.

use super::compare::{Difference, difference};
use super::minimize::minimal;
use super::{Graph, Kind, Machine, Nfa, transducer};
use crate::alphabet::{Alphabet, Symbol};
use crate::limits::{Budget, Limit, Limited, MAX_STATES};

/// The order in which words over both alphabets are tried: a declared order if there is one, and otherwise natural.
pub fn joint_alphabet(left: &Machine, right: &Machine) -> Alphabet {
    if left.alphabet.is_unicode() || right.alphabet.is_unicode() {
        let mut joint = Alphabet::unicode();
        for machine in [left, right] {
            machine.alphabet.merge_into(&mut joint);
        }
        return joint;
    }
    let (first, second) =
        if left.declares_alphabet || !right.declares_alphabet { (left, right) } else { (right, left) };
    let joint: Alphabet = first.alphabet.names().chain(second.alphabet.names()).collect();
    if first.declares_alphabet { joint } else { joint.sorted() }
}

/// The least word over [`joint_alphabet`] that just one machine accepts or, if both have outputs, on which their
/// outputs differ, whatever they accept. Against a Mealy machine, a Moore machine's first output is left out.
pub fn machine_difference(left: &Machine, right: &Machine, budget: &Budget) -> Limited<Option<Difference>> {
    match (left.kind, right.kind) {
        (Kind::Moore, Kind::Mealy) => return machine_difference(&transducer::to_mealy(left), right, budget),
        (Kind::Mealy, Kind::Moore) => return machine_difference(left, &transducer::to_mealy(right), budget),
        _ => {}
    }
    let mut joint = joint_alphabet(left, right);
    let positions = [left, right].map(|machine| machine.alphabet.merge_into(&mut joint));
    let compare = |graphs: [Graph<'_>; 2]| {
        let automaton = |graph: &Graph<'_>, positions: &[Symbol]| {
            let mut nfa = Nfa::of(graph, budget)?;
            nfa.renumber(positions, budget).map(|()| nfa)
        };
        difference_by_any_means(&automaton(&graphs[0], &positions[0])?, &automaton(&graphs[1], &positions[1])?, budget)
    };

    let mut found = Vec::new();
    if !left.kind.has_outputs() || !right.kind.has_outputs() {
        found.push(compare([left.language(), right.language()])?);
    } else {
        let outputs: Alphabet = left.outputs.names().chain(right.outputs.names()).collect();
        for output in outputs.names().map(Some).chain([None]) {
            let graphs = [left, right].map(|machine| {
                let symbol = output.map(|name| machine.outputs.find(name).unwrap_or(Symbol::MAX));
                machine.ending_in(machine.starts.clone(), symbol)
            });
            found.push(compare(graphs)?);
        }
    }
    Ok(found.into_iter().flatten().min_by(|a, b| (a.word.len(), &a.word).cmp(&(b.word.len(), &b.word))))
}

/// Two machines that can each be minimised can be compared, so each side then gets a whole budget for that.
pub(super) fn difference_by_any_means(left: &Nfa, right: &Nfa, budget: &Budget) -> Limited<Option<Difference>> {
    let was_spent = budget.left() == 0;
    let limit = match difference(left, right, budget) {
        Err(limit @ Limit::Work { .. }) if !was_spent => limit,
        outcome => return outcome,
    };
    let minimal = |nfa| minimal(nfa, MAX_STATES, &budget.fresh()).ok().flatten().ok_or(limit.clone());
    difference(&minimal(left)?, &minimal(right)?, &budget.fresh())
}
