//! The subset construction, one subset at a time, in the order in which they are met.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use super::table::{Table, sorted};
use crate::automaton::closure::epsilon_closures;
use crate::automaton::nfa::Closure;
use crate::automaton::{Machine, Nfa, State};
use crate::limits::{Budget, Limit, Limited, MAX_WORKED_CELLS, Task};

/// The ε-closure of each state.
pub struct Closures {
    pub each: Vec<Vec<State>>,
    /// Whether no ε-move leads to another state.
    pub are_trivial: bool,
    nfa: Nfa,
    search: RefCell<Closure>,
}

impl Closures {
    pub fn new(machine: &Machine, budget: &Budget) -> Limited<Closures> {
        let nfa = Nfa::of(&machine.language(), budget)?;
        let each = epsilon_closures(&nfa, budget)?;
        let are_trivial = each.iter().all(|closure| closure.len() == 1);
        Ok(Closures { each, are_trivial, search: RefCell::new(Closure::new(&nfa)), nfa })
    }

    /// By a search, since the states' own closures may overlap almost wholly.
    pub fn of(&self, states: &[State], budget: &Budget) -> Limited<Vec<State>> {
        let mut closure = states.to_vec();
        budget.spend(Task::Working, 2 * self.search.borrow_mut().close(&self.nfa, &mut closure))?;
        closure.sort_unstable();
        Ok(closure)
    }
}

pub struct Construction {
    pub closures: Closures,
    /// The first is the start's.
    pub subsets: Vec<Subset>,
}

pub struct Subset {
    pub members: Vec<State>,
    /// One for each column of the table.
    pub moves: Vec<Move>,
}

pub struct Move {
    /// Where the symbol itself leads.
    pub reached: Vec<State>,
    /// The ε-closure of that.
    pub target: Vec<State>,
    pub is_new: bool,
}

impl Construction {
    /// The machine must have no expressions as labels. The empty set is no state.
    pub fn of(machine: &Machine, table: &Table, budget: &Budget) -> Limited<Construction> {
        let closures = Closures::new(machine, budget)?;
        let start = closures.of(&sorted(machine.starts.iter().copied()), budget)?;
        let mut known = FxHashSet::from_iter([start.clone()]);
        let mut subsets = vec![Subset { members: start, moves: Vec::new() }];
        let mut done = 0;
        while done < subsets.len() {
            if subsets.len() * (table.columns.len() + 1) > MAX_WORKED_CELLS {
                return Err(Limit::WORKING);
            }
            for column in 0..table.columns.len() {
                let reached = table.targets(&subsets[done].members, column, budget)?;
                let target = closures.of(&reached, budget)?;
                let is_new = !target.is_empty() && known.insert(target.clone());
                if is_new {
                    subsets.push(Subset { members: target.clone(), moves: Vec::new() });
                }
                subsets[done].moves.push(Move { reached, target, is_new });
            }
            done += 1;
        }
        Ok(Construction { closures, subsets })
    }
}
