//! Some states of a table, as a machine of their own.

use smallvec::SmallVec;

use super::super::table::Table;
use super::blocks::{Blocks, Step};
use super::cut::Cut;

/// When a run commits to accepting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    AtTheEnd,
    /// Two states of a factor that differ only in accepting are merged wherever another factor accepts, so the minimal
    /// DFA no longer maps onto that factor. It still does if nothing depends on their difference.
    OneSymbolEarly,
}

/// A way for a run to be done with a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Exit {
    Accept,
    AcceptAfter {
        column: usize,
    },
    /// `to` is a state of the table.
    Move {
        column: usize,
        to: usize,
    },
}

type Exits = SmallVec<[Exit; 2]>;

/// Its members are positions in `states`.
pub struct Region {
    pub states: Vec<usize>,
    /// Each member is a block.
    pub blocks: Blocks,
    /// For each member, in order.
    exits: Vec<Exits>,
}

impl Region {
    pub fn of(table: &Table, mut states: Vec<usize>, cut: &Cut, ending: Ending) -> Region {
        states.sort_unstable();
        let width = table.symbols.len();
        let (mut steps, mut exits) = (vec![Step::Outside; states.len() * width], vec![Exits::new(); states.len()]);
        for (member, &state) in states.iter().enumerate() {
            exits[member].extend((ending == Ending::AtTheEnd && table.accepts(state)).then_some(Exit::Accept));
            for (column, to) in (0..width).filter_map(|column| Some((column, table.next(state, column)?))) {
                let is_last = ending == Ending::OneSymbolEarly && table.accepts(to);
                exits[member].extend(is_last.then_some(Exit::AcceptAfter { column }));
                let inside = states.binary_search(&to).ok().filter(|_| !cut.is_separator[column]);
                exits[member].extend(inside.is_none().then_some(Exit::Move { column, to }));
                steps[member * width + column] = match inside {
                    Some(to) => Step::Inside(to),
                    None if Some(to) == cut.everything && !cut.is_separator[column] => Step::Free,
                    None => Step::Outside,
                };
            }
            exits[member].sort_unstable();
        }
        Region { blocks: Blocks::singletons(states.len(), width, steps), states, exits }
    }

    /// Each member with each of its exits.
    pub fn ways_out(&self) -> impl Iterator<Item = (usize, Exit)> {
        self.exits.iter().enumerate().flat_map(|(member, exits)| exits.iter().map(move |&exit| (member, exit)))
    }

    pub fn has_exit(&self, member: usize, exit: Exit) -> bool {
        self.exits[member].binary_search(&exit).is_ok()
    }
}
