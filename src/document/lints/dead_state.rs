//! A state from which nothing is accepted, unless it is plainly meant as a trap.

use crate::automaton::Kind;
use crate::document::{Code, Diagnostic, Diagnostics, Document, Severity};

pub fn check(document: &Document, reachable: &[bool], found: &mut Diagnostics) {
    let machine = &document.machine;
    let live = machine.language().live();
    let mut dead = (0..machine.len()).filter(|&state| reachable[state] && !live[state]).peekable();
    // If the start is dead too, the language is empty, and that has its own warning.
    if dead.peek().is_none() || !machine.starts.iter().any(|&start| live[start]) || document.origin.regex().is_some() {
        return;
    }
    let (mut loops, mut leaves) = (vec![false; machine.len()], vec![false; machine.len()]);
    for transition in &machine.transitions {
        let marks = if transition.from == transition.to { &mut loops } else { &mut leaves };
        marks[transition.from] = true;
    }
    let missing = machine.missing_symbols();
    // A plain trap loops back to itself on every symbol.
    let is_trap =
        |state: usize| loops[state] && !leaves[state] && (machine.kind == Kind::Gnfa || missing[state].is_empty());
    for state in dead.filter(|&state| !is_trap(state)) {
        found.add_with(Severity::Hint, || {
            let cause = if loops[state] || leaves[state] {
                "no path leads to an accepting state"
            } else {
                "it has no transitions"
            };
            let message = format!("nothing is accepted from `{}`: {cause}", document.state_name(state));
            Diagnostic::new(Code::DeadState, document.source.states[state], message)
        });
    }
}
