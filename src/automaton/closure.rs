//! Closure properties: the complement, the reversal, and the same language without ε-moves.

use rustc_hash::FxHashMap;

use super::nfa::{Closure, MOVE_WORK};
use super::{Kind, Machine, Names, Nfa, State, Transition};
use crate::alphabet::SymbolSet;
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Node, Parts, Pool, Re};

/// A complete DFA accepts the other words once its accepting and other states change places.
pub fn complement(complete_dfa: Machine) -> Machine {
    let accepting = complete_dfa.accepting.iter().map(|accepts| !accepts).collect();
    Machine { accepting, declares_alphabet: true, ..complete_dfa }
}

/// Every arrow turns round, and the start and the accepting states change places.
pub fn reversal(machine: &Machine) -> Machine {
    let kind = if machine.kind == Kind::Gnfa { Kind::Gnfa } else { Kind::Nfa };
    let mut result = Machine { kind, starts: machine.accepting_states(), ..machine.clone() };
    result.accepting.fill(false);
    machine.starts.iter().for_each(|&start| result.accepting[start] = true);
    let mut known = FxHashMap::default();
    for transition in &mut result.transitions {
        let label = mirrored(&mut result.labels, transition.label, &mut known);
        *transition = Transition { from: transition.to, to: transition.from, label, output: None };
    }
    if result.starts.is_empty() {
        result.starts = vec![result.add_state(Names::avoiding(&machine.states).fresh("s"), false)];
    }
    result
}

fn mirrored(pool: &mut Pool, root: Re, known: &mut FxHashMap<Re, Re>) -> Re {
    for re in pool.bottom_up(root, |re| known.contains_key(&re)) {
        let mut parts: Parts = pool.children(re).iter().map(|child| known[child]).collect();
        let mirror = match pool.node(re) {
            Node::Union(_) => pool.literal_union(&parts),
            Node::Star(_) => pool.literal_star(parts[0]),
            Node::Concat(_) => {
                parts.reverse();
                pool.literal_concat(&parts)
            }
            _ => re,
        };
        known.insert(re, mirror);
    }
    known[&root]
}

/// For each state, the states that ε-moves alone lead to, itself included, in order.
pub fn epsilon_closures(nfa: &Nfa, budget: &Budget) -> Limited<Vec<Vec<State>>> {
    let mut closure = Closure::new(nfa);
    let of = |state: State| {
        let mut states = vec![state];
        budget.spend(Task::Determinize, 2 * closure.close(nfa, &mut states))?;
        states.sort_unstable();
        Ok(states)
    };
    (0..nfa.len()).map(of).collect()
}

/// A move becomes any ε-moves, then one symbol, then any ε-moves. A state accepts if its ε-closure has one that does.
/// The machine must have no expressions as labels.
pub fn without_epsilon(machine: &Machine, budget: &Budget) -> Limited<Machine> {
    let nfa = Nfa::of(&machine.language(), budget)?;
    let closures = epsilon_closures(&nfa, budget)?;
    let mut result = Machine { transitions: Vec::new(), ..machine.clone() };
    for (from, closure) in closures.iter().enumerate() {
        result.accepting[from] = closure.iter().any(|&state| machine.accepting[state]);
        let mut moves: Vec<(State, &SymbolSet)> = Vec::new();
        for (symbols, to) in closure.iter().flat_map(|&state| &nfa.moves[state]) {
            budget.spend(Task::Determinize, MOVE_WORK * closures[*to].len())?;
            moves.extend(closures[*to].iter().map(|&to| (to, symbols)));
        }
        moves.sort_by_key(|step| step.0);
        for same in moves.chunk_by(|a, b| a.0 == b.0) {
            result.add_move(from, same[0].0, &SymbolSet::union_of(same.iter().map(|step| step.1)), None);
        }
    }
    Ok(result)
}
