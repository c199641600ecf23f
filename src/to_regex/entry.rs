//! R entries as they are shown: the recurrence's result, or something shorter that the search finds.

use std::sync::Arc;

use super::kleene::{Cell, Table, final_cells};
use super::shortest::{Allowance, Effort, Goal, shortest};
use crate::automaton::{Machine, State};
use crate::limits::{Budget, Limited, Task};
use crate::memo::Memo;
use crate::regex::print::{Printer, Syntax};
use crate::regex::{Expr, Laws, Pool};

/// Above this level the recurrence is so much longer than elimination that it is not worth computing.
const MAX_RECURRENCE_LEVEL: usize = 8;

/// Computes the entries of one machine on demand, and remembers them.
#[derive(Debug, Default)]
pub struct Entries {
    /// By state, and by whether the paths end there.
    reached: Memo<(State, bool), Arc<[bool]>, 256>,
    shown: Memo<(Cell, Syntax), Arc<Expr>, 20_000>,
}

impl Entries {
    /// The levels above 0 at which R\[i,j,k\] gains a path.
    ///
    /// Level k adds one exactly when state k can be reached from i, and can reach j, through lower states alone.
    pub fn changing_levels(&self, machine: &Machine, i: State, j: State) -> Vec<usize> {
        let [from_i, to_j] = [(i, false), (j, true)].map(|(origin, backwards)| {
            self.reached.get((origin, backwards), || {
                let passable = machine.transitions.iter().filter(|t| !machine.labels.is_empty(t.label));
                let arcs = passable.map(|t| if backwards { (t.to, t.from) } else { (t.from, t.to) });
                reached_through_lower(machine.len(), arcs, origin).into()
            })
        });
        (0..machine.len()).filter(|&stop| from_i[stop] && to_j[stop]).map(|stop| stop + 1).collect()
    }

    /// Entries with the same paths are computed once, at their lowest level, and so look the same.
    pub fn get(&self, machine: &Machine, cell: Cell, syntax: Syntax, budget: &Budget) -> Limited<Arc<Expr>> {
        budget.spend(Task::Kleene, 20 + machine.len() / 8)?;
        let levels = self.changing_levels(machine, cell.i, cell.j);
        let cell = at_lowest_level(cell, &levels);
        let is_final = levels.iter().all(|&level| level <= cell.k);
        self.shown.try_get((cell, syntax), || compute(machine, cell, is_final, syntax, budget).map(Arc::new))
    }

    /// The union of the entries at the last level from any of `starts` to any of `ends`.
    pub fn language(
        &self,
        machine: &Machine,
        starts: &[State],
        ends: &[State],
        syntax: Syntax,
        budget: &Budget,
    ) -> Limited<Expr> {
        let (mut pool, mut parts) = (Pool::new(Laws::None), Vec::new());
        for cell in final_cells(machine, starts, ends) {
            let entry = self.get(machine, cell, syntax, budget)?;
            let root = pool.import(&entry.pool, entry.root);
            parts.extend(pool.alternatives(&root));
        }
        let mut seen = rustc_hash::FxHashSet::default();
        parts.retain(|&part| seen.insert(part));
        Ok(Expr { root: pool.literal_union(&parts), pool })
    }
}

/// The lowest entry with the same paths as `cell`, given its [`Entries::changing_levels`].
pub fn at_lowest_level(cell: Cell, levels: &[usize]) -> Cell {
    Cell { k: levels.iter().copied().rfind(|&level| level <= cell.k).unwrap_or(0), ..cell }
}

fn compute(machine: &Machine, cell: Cell, is_final: bool, syntax: Syntax, budget: &Budget) -> Limited<Expr> {
    let paths = machine.paths(cell.i, cell.j, cell.k);
    budget.spend(Task::Kleene, 200 + machine.transitions.len() + cell.k.min(1) * (1_000 + 40 * paths.edges.len()))?;
    let recurrence = |laws| {
        let mut table = Table::for_cell(machine, laws, cell);
        table.entry(cell, budget).map(|root| Expr::copy_of(&table.pool, root))
    };
    if cell.k == 0 {
        return recurrence(Laws::Basic);
    }
    // The words that reach a state, and those accepted from it, deserve what the machine's own regex gets.
    let is_headline = is_final && (machine.starts.contains(&cell.i) || machine.accepting_states() == [cell.j]);
    let allowance = if is_headline { Effort::Normal.into() } else { Allowance::for_entry(machine.len()) };
    let goal = Goal { printer: Printer { alphabet: &machine.alphabet, syntax }, allowance };
    let found = if is_headline {
        shortest(&machine.between(vec![cell.i], vec![cell.j]), None, goal, budget)?
    } else {
        let seed = (cell.k <= MAX_RECURRENCE_LEVEL).then(|| recurrence(Laws::All)).transpose()?;
        shortest(&paths, seed.as_ref(), goal, budget)?
    };
    // The search is not charged to the budget, so a token amount keeps a whole table from taking minutes.
    budget.spend(Task::Kleene, allowance.work_for(found.pool.leaves(found.root)) as usize / 16)?;
    Ok(found)
}

/// For each state, whether a path of at least one step leads to it from `origin` with all its stops lower than itself.
fn reached_through_lower(len: usize, arcs: impl Iterator<Item = (State, State)>, origin: State) -> Vec<bool> {
    let mut next = vec![smallvec::SmallVec::<[State; 2]>::new(); len];
    arcs.for_each(|(from, to)| next[from].push(to));
    let mut reached = vec![false; len];
    next[origin].iter().for_each(|&to| reached[to] = true);
    let mut pending = Vec::new();
    let admit = |stop: State| {
        let was_reached = reached[stop];
        pending.extend(was_reached.then_some(stop));
        while let Some(state) = pending.pop() {
            pending.extend(next[state].iter().filter(|&&to| !std::mem::replace(&mut reached[to], true) && to < stop));
        }
        was_reached
    };
    (0..len).map(admit).collect()
}
