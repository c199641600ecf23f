//! Kleene's construction: R\[i,j,k\] = R\[i,j,k-1\] + R\[i,k,k-1\] R\[k,k,k-1\]\* R\[k,j,k-1\].

use std::fmt;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::automaton::{Machine, State};
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Laws, Pool, Re};

/// The place of an entry. `i` and `j` count from 0, and `k` is how many states may be stopped at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Cell {
    pub i: State,
    pub j: State,
    pub k: usize,
}

impl Cell {
    /// What each of the [`Cell::parts`] is, when state k's name follows.
    pub const ROLES: [&str; 4] = ["without stopping at ", "the way in to ", "once round ", "the way out of "];

    /// The four entries in the recurrence: the old one, the way in, the loop and the way out. None when `k` is 0.
    pub fn parts(self) -> Option<[Cell; 4]> {
        let Cell { i, j, k } = Cell { k: self.k.checked_sub(1)?, ..self };
        Some([(i, j), (i, k), (k, k), (k, j)].map(|(i, j)| Cell { i, j, k }))
    }

    /// Every cell of one level, row by row.
    pub fn level(states: usize, k: usize) -> impl Iterator<Item = Cell> {
        (0..states).flat_map(move |i| (0..states).map(move |j| Cell { i, j, k }))
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "R[{},{},{}]", self.i + 1, self.j + 1, self.k)
    }
}

/// Computes entries on demand and remembers them. Under [`Laws::None`] they are the bare recurrence.
#[derive(Debug)]
pub struct Table<'a> {
    machine: &'a Machine,
    pub pool: Pool,
    labels: FxHashMap<(State, State), Vec<Re>>,
    entries: FxHashMap<Cell, Re>,
}

impl<'a> Table<'a> {
    /// A table that is good only for one cell and those that it rests on, and is quick to set up in a large machine.
    pub fn for_cell(machine: &'a Machine, laws: Laws, cell: Cell) -> Table<'a> {
        let matters = |state: State| state < cell.k || state == cell.i || state == cell.j;
        let mut labels: FxHashMap<_, Vec<Re>> = FxHashMap::default();
        for transition in machine.transitions.iter().filter(|t| matters(t.from) && matters(t.to)) {
            labels.entry((transition.from, transition.to)).or_default().push(transition.label);
        }
        Table { machine, pool: Pool::new(laws), labels, entries: FxHashMap::default() }
    }

    pub fn entry(&mut self, cell: Cell, budget: &Budget) -> Limited<Re> {
        let mut pending = vec![cell];
        while let Some(&next) = pending.last() {
            budget.spend(Task::Kleene, 12 + self.pool.take_work())?;
            match self.entries.get(&next).copied().map_or_else(|| self.compute(next), Ok) {
                Ok(entry) => {
                    self.entries.insert(next, entry);
                    pending.pop();
                }
                Err(needed) => pending.push(needed),
            }
        }
        Ok(self.entries[&cell])
    }

    /// The entry, or else a cell that it needs first.
    fn compute(&mut self, cell: Cell) -> Result<Re, Cell> {
        let Some([old, way_in, round, way_out]) = cell.parts() else { return Ok(self.basis(cell.i, cell.j)) };
        let known = |cell: Cell| self.entries.get(&cell).copied().ok_or(cell);
        let old = known(old)?;
        if self.pool.simplifies() && (known(way_in)? == Re::EMPTY || known(way_out)? == Re::EMPTY) {
            return Ok(old);
        }
        let (way_in, round, way_out) = (known(way_in)?, known(round)?, known(way_out)?);
        let round = self.pool.star(round);
        Ok(match (cell.i + 1 == cell.k, cell.j + 1 == cell.k) {
            // When the new stop is one of the ends, the old entry is one of the detours and (ε+L)L* = L*.
            (true, true) if self.pool.simplifies() => round,
            (true, false) if self.pool.simplifies() => self.pool.concat(&[round, old]),
            (false, true) if self.pool.simplifies() => self.pool.concat(&[old, round]),
            _ => {
                let detour = self.pool.concat(&[way_in, round, way_out]);
                self.pool.union(old, detour)
            }
        })
    }

    fn basis(&mut self, i: State, j: State) -> Re {
        let labels = self.labels.get(&(i, j)).into_iter().flatten();
        let mut parts: Vec<Re> = labels.map(|&label| self.pool.import(&self.machine.labels, label)).collect();
        parts.extend((i == j).then_some(Re::EPSILON));
        self.pool.basic_union(&parts)
    }
}

pub fn final_cells<'a>(
    machine: &Machine,
    starts: &'a [State],
    ends: &'a [State],
) -> impl Iterator<Item = Cell> + use<'a> {
    let k = machine.len();
    starts.iter().flat_map(move |&i| ends.iter().map(move |&j| Cell { i, j, k }))
}
