//! The product construction: two DFAs run side by side, so that each state is a pair.

use rustc_hash::FxHashMap;

use super::equivalence::joint_alphabet;
use super::nfa::{MOVE_WORK, STATE_WORK};
use super::transform::{Target, TransformError, transform};
use super::{Kind, Machine, Names, Nfa, State};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::limits::{Budget, Limit, MAX_FILE_BYTES, MAX_STATES, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

impl Operation {
    pub fn accepts(self, [first, second]: [bool; 2]) -> bool {
        match self {
            Operation::Union => first || second,
            Operation::Intersection => first && second,
            Operation::Difference => first && !second,
        }
    }
}

#[derive(Debug)]
pub struct Product {
    pub operation: Operation,
    /// The two machines as complete DFAs over the joint alphabet.
    pub factors: [Machine; 2],
    pub pairs: Vec<[State; 2]>,
    pub machine: Machine,
}

/// Only the pairs that the start leads to are made.
pub fn product(operation: Operation, machines: [&Machine; 2], budget: &Budget) -> Result<Product, TransformError> {
    let alphabet = joint_alphabet(machines[0], machines[1]);
    if alphabet.is_unicode() && alphabet.has_long_names() {
        return Err(TransformError::MixedAlphabets);
    }
    let factors = [complete_dfa(machines[0], &alphabet, budget)?, complete_dfa(machines[1], &alphabet, budget)?];
    let dfas = [Nfa::of(&factors[0].language(), budget)?, Nfa::of(&factors[1].language(), budget)?];
    let mut machine = Machine::new(Kind::Dfa, alphabet);
    machine.declares_alphabet = machines.iter().any(|machine| machine.declares_alphabet);
    machine.starts = vec![0];
    let mut pairs = vec![[factors[0].starts[0], factors[1].starts[0]]];
    let (mut numbers, mut names, mut bytes) = (FxHashMap::from_iter([(pairs[0], 0)]), Names::default(), 0);
    while let Some(&[p, q]) = pairs.get(machine.len()) {
        let name = names.fresh(&format!("({},{})", factors[0].states[p], factors[1].states[q]));
        bytes += name.len();
        if pairs.len() > MAX_STATES || bytes > MAX_FILE_BYTES {
            return Err(if bytes > MAX_FILE_BYTES { Limit::FILE_SIZE } else { Limit::STATES }.into());
        }
        let from = machine.add_state(name, operation.accepts([factors[0].accepting[p], factors[1].accepting[q]]));
        budget.spend(Task::Combine, STATE_WORK + MOVE_WORK * dfas[0].moves[p].len() * dfas[1].moves[q].len())?;
        let both = dfas[0].moves[p].iter().flat_map(|first| dfas[1].moves[q].iter().map(move |second| (first, second)));
        let mut moves: Vec<(SymbolSet, [State; 2])> = both
            .map(|(first, second)| (first.0.intersection(&second.0), [first.1, second.1]))
            .filter(|step| !step.0.is_empty())
            .collect();
        moves.sort_by_key(|step| step.0.least());
        for (symbols, pair) in moves {
            let to = *numbers.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                pairs.len() - 1
            });
            machine.add_move(from, to, &symbols, None);
        }
    }
    Ok(Product { operation, factors, pairs, machine })
}

fn complete_dfa(machine: &Machine, joint: &Alphabet, budget: &Budget) -> Result<Machine, TransformError> {
    if !machine.has_language() {
        return Err(TransformError::NoLanguage);
    }
    let mut acceptor = Machine { alphabet: joint.clone(), ..machine.without_outputs() };
    let (labels, renumbered) = machine.labels.renumbered(&machine.alphabet.merge_into(&mut acceptor.alphabet));
    acceptor.labels = labels;
    acceptor.transitions.iter_mut().for_each(|transition| transition.label = renumbered(transition.label));
    Ok(transform(&acceptor, Target::Complete, budget)?.machine)
}
