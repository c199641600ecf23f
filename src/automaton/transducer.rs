//! Moore and Mealy machines: converting one into the other.

use std::collections::BTreeSet;

use super::{Kind, Machine, Names, Transition};
use crate::alphabet::Symbol;
use crate::limits::{Limit, Limited, MAX_FILE_BYTES, MAX_STATES};

/// Emits what the Moore machine does, less the start state's output.
pub fn to_mealy(moore: &Machine) -> Machine {
    let transitions =
        moore.transitions.iter().map(|t| Transition { output: moore.state_outputs[t.to], ..*t }).collect();
    Machine { kind: Kind::Mealy, transitions, state_outputs: vec![None; moore.len()], ..moore.clone() }
}

/// For each state of a Mealy machine, the outputs of the transitions into it.
pub fn entering_outputs(mealy: &Machine) -> Vec<BTreeSet<Option<Symbol>>> {
    let mut entered = vec![BTreeSet::new(); mealy.len()];
    for transition in &mealy.transitions {
        entered[transition.to].insert(transition.output);
    }
    entered
}

/// Splits each state by the outputs it is entered with. The result emits one extra output before reading anything.
pub fn to_moore(mealy: &Machine) -> Limited<Machine> {
    let mut entered = entering_outputs(mealy);
    let mut moore = mealy.blank(Kind::Moore);
    let mut names = Names::avoiding(&mealy.states);
    let mut copies = Vec::new();
    for (state, outputs) in entered.iter_mut().enumerate() {
        if outputs.is_empty() {
            outputs.insert((!mealy.outputs.is_empty()).then_some(0));
        }
        copies.push(moore.len()..moore.len() + outputs.len());
        for &output in outputs.iter() {
            let name = match (&mealy.states[state], output) {
                (name, Some(output)) if outputs.len() > 1 => {
                    names.fresh(&format!("{name}_{}", mealy.outputs.name(output)))
                }
                (name, _) => name.clone(),
            };
            let copy = moore.add_state(name, mealy.accepting[state]);
            moore.state_outputs[copy] = output;
        }
    }
    if moore.len() > MAX_STATES {
        return Err(Limit::STATES);
    }
    for transition in &mealy.transitions {
        let targets = copies[transition.to].clone();
        let to = targets.start + moore.state_outputs[targets].partition_point(|&output| output < transition.output);
        copies[transition.from].clone().for_each(|from| moore.add_transition(from, to, transition.label));
        // No line of a file is shorter than eight bytes.
        if moore.transitions.len() > MAX_FILE_BYTES / 8 {
            return Err(Limit::FILE_SIZE);
        }
    }
    moore.starts = mealy.starts.iter().map(|&start| copies[start].start).collect();
    Ok(moore)
}
