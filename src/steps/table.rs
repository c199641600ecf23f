//! A machine as a transition table. In a large alphabet, a column is all the symbols that behave alike.

use crate::alphabet::{Classes, Symbol, SymbolSet};
use crate::automaton::{Machine, State};
use crate::limits::{Budget, Limit, Limited, MAX_WORKED_CELLS, Task};
use crate::regex::Re;

/// In a larger alphabet, symbols share columns.
const SEPARATE_SYMBOLS: usize = 8;

pub struct Table {
    pub columns: Vec<SymbolSet>,
    /// By state and then by column, with one more column for ε.
    pub cells: Vec<Vec<Targets>>,
}

/// Each target, and what is emitted on the way to it.
pub type Targets = Vec<(State, Option<Symbol>)>;

impl Table {
    pub fn of(machine: &Machine, budget: &Budget) -> Limited<Table> {
        let (all, sets) =
            (machine.alphabet.all(), machine.transitions.iter().filter_map(|t| machine.labels.as_set(t.label)));
        let columns: Vec<SymbolSet> = if all.len() <= SEPARATE_SYMBOLS {
            all.iter().map(SymbolSet::single).collect()
        } else {
            let classes = Classes::of(sets.chain([&all]), budget)?;
            classes.compress(&all).iter().map(|class| classes.expand(&SymbolSet::single(class))).collect()
        };
        if machine.len().max(machine.transitions.len()).saturating_mul(columns.len() + 1) > MAX_WORKED_CELLS {
            return Err(Limit::WORKING);
        }
        let mut cells = vec![vec![Vec::new(); columns.len() + 1]; machine.len()];
        for transition in &machine.transitions {
            let reads = |at: usize| match columns.get(at) {
                Some(column) => machine.labels.as_set(transition.label).is_some_and(|symbols| symbols.overlaps(column)),
                None => transition.label == Re::EPSILON,
            };
            for at in (0..=columns.len()).filter(|&at| reads(at)) {
                cells[transition.from][at].push((transition.to, transition.output));
            }
        }
        for targets in cells.iter_mut().flatten() {
            targets.sort_unstable();
            targets.dedup();
        }
        Ok(Table { columns, cells })
    }

    /// Where any of `states` goes on the symbols of a column.
    pub fn targets(&self, states: &[State], column: usize, budget: &Budget) -> Limited<Vec<State>> {
        let steps = states.iter().flat_map(|&state| &self.cells[state][column]);
        budget.spend(Task::Working, 1 + states.len() + 2 * steps.clone().count())?;
        Ok(sorted(steps.map(|step| step.0)))
    }
}

pub fn sorted(states: impl IntoIterator<Item = State>) -> Vec<State> {
    let mut states = Vec::from_iter(states);
    states.sort_unstable();
    states.dedup();
    states
}
