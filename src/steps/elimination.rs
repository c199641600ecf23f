//! State elimination on the machine as written. Only the basic laws apply, so that each label can be followed by hand.

use crate::automaton::{Graph, Machine, Names, State};
use crate::limits::{Budget, Limited};
use crate::regex::{Expr, Laws, Pool, Re};
use crate::to_regex::eliminate::{Change, Gnfa};

/// A machine with its fresh start and end, and the order in which its states are to go.
pub struct Plan {
    pub pool: Pool,
    pub gnfa: Gnfa,
    pub order: Vec<State>,
}

pub struct Elimination {
    pub pool: Pool,
    /// Before any state is removed.
    pub first: Gnfa,
    pub removals: Vec<Removal>,
    pub result: Re,
}

pub struct Removal {
    pub state: State,
    pub own_loop: Re,
    pub changes: Vec<Change>,
}

impl Removal {
    pub fn of(gnfa: &mut Gnfa, pool: &mut Pool, state: State, budget: &Budget) -> Limited<Removal> {
        let (own_loop, mut changes) = (gnfa.label(state, state), Vec::new());
        gnfa.remove(pool, state, budget, |change| changes.push(change))?;
        Ok(Removal { state, own_loop, changes })
    }
}

impl Plan {
    /// Removes the states in `first`, and then the rest in the best order found.
    pub fn new(graph: &Graph<'_>, first: &[State], budget: &Budget) -> Limited<Plan> {
        let mut pool = Pool::new(Laws::Basic);
        let gnfa = Gnfa::of(&mut pool, graph);
        let mut rest = gnfa.clone();
        first.iter().try_for_each(|&state| rest.remove(&mut pool, state, budget, |_| {}))?;
        let order = [first, &rest.best_order(&mut pool, budget)?].concat();
        Ok(Plan { pool, gnfa, order })
    }

    pub fn result(mut self, budget: &Budget) -> Limited<Expr> {
        // The plan has shown that this fits a budget, so it does not count twice.
        let budget = budget.fresh();
        self.order.iter().try_for_each(|&state| self.gnfa.remove(&mut self.pool, state, &budget, |_| {}))?;
        Ok(Expr { root: self.gnfa.label(self.gnfa.source(), self.gnfa.sink()), pool: self.pool })
    }

    pub fn eliminate(self, budget: &Budget) -> Limited<Elimination> {
        let (Plan { mut pool, gnfa: first, order }, budget) = (self, budget.fresh());
        let mut gnfa = first.clone();
        let removals = order.into_iter().map(|state| Removal::of(&mut gnfa, &mut pool, state, &budget));
        let removals = removals.collect::<Limited<_>>()?;
        Ok(Elimination { result: gnfa.label(gnfa.source(), gnfa.sink()), pool, first, removals })
    }
}

/// The names of the `len` states of a graph of the machine, and then of the fresh start and accepting state.
pub fn names(machine: &Machine, len: usize) -> Vec<String> {
    let (mut names, mut fresh) = (machine.states.clone(), Names::avoiding(&machine.states));
    // The inputs that end in a Mealy machine's output lead to one extra state.
    names.resize_with(len, || fresh.fresh("emitted"));
    names.extend(["s", "f"].map(|name| fresh.fresh(name)));
    names
}
