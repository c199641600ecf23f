//! States that no word tells apart. Finding them may take long, so it is done with the claims.

use crate::alphabet::spelling;
use crate::automaton::Kind;
use crate::automaton::transform::state_leaders;
use crate::document::{Code, Diagnostic, Diagnostics, Document, Severity, Soundness};
use crate::limits::{Budget, GLANCE_WORK, Limited};
use crate::wording::short_list;

/// Says whether a larger budget would find no more.
pub fn check(document: &Document, found: &mut Diagnostics, budget: &Budget) -> Limited<bool> {
    let machine = &document.machine;
    // In a `gnfa` the fresh start is always equivalent to the old one, which tells nobody anything.
    let is_pointless = machine.kind == Kind::Gnfa || document.diagnostics.has(Code::EmptyLanguage);
    if document.soundness != Soundness::Whole || is_pointless {
        return Ok(true);
    }
    let allowed = if machine.kind.is_deterministic() { budget.limit() } else { GLANCE_WORK / 4 };
    let Ok(leaders) = state_leaders(machine, &budget.aside(allowed)) else {
        budget.check_cancelled()?;
        return Ok(!machine.kind.is_deterministic());
    };
    let mut sizes = vec![0; machine.len()];
    for &leader in &leaders {
        sizes[leader] += 1;
    }
    if sizes.iter().all(|&size| size == 1) {
        return Ok(true);
    }
    let reachable = machine.language().reachable();
    let mut states: Vec<usize> =
        (0..machine.len()).filter(|&state| reachable[state] && sizes[leaders[state]] > 1).collect();
    states.sort_by_key(|&state| leaders[state]);
    let reason = if machine.kind.has_outputs() {
        "every input gives the same output from each"
    } else {
        "the same words are accepted from each"
    };
    for class in states.chunk_by(|&a, &b| leaders[a] == leaders[b]).filter(|class| class.len() > 1) {
        for &state in class {
            found.add_with(Severity::Hint, || {
                let others = class.iter().filter(|&&other| other != state);
                let others = short_list(others.map(|&other| spelling::state(&machine.states[other])));
                let message = format!("`{}` is equivalent to {others}: {reason}", document.state_name(state));
                Diagnostic::new(Code::EquivalentStates, document.source.states[state], message)
            });
        }
    }
    Ok(true)
}
