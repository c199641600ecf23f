//! Some states of a DFA, as a machine of their own.

use smallvec::SmallVec;

use super::blocks::{Blocks, Destination};
use super::cut::Cut;
use crate::to_regex::shortest::model::DenseDfa;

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
    /// `to` is a state of the DFA.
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
    pub fn of(dfa: &DenseDfa, mut states: Vec<usize>, cut: &Cut, ending: Ending) -> Region {
        states.sort_unstable();
        let width = dfa.symbols.len();
        let (mut steps, mut exits) =
            (vec![Destination::Outside; states.len() * width], vec![Exits::new(); states.len()]);
        for (member, &state) in states.iter().enumerate() {
            if ending == Ending::AtTheEnd && dfa.accepts(state) {
                exits[member].push(Exit::Accept);
            }
            for column in 0..width {
                let Some(to) = dfa.next(state, column) else { continue };
                if ending == Ending::OneSymbolEarly && dfa.accepts(to) {
                    exits[member].push(Exit::AcceptAfter { column });
                }
                let step = match states.binary_search(&to) {
                    _ if cut.is_separator[column] => Destination::Outside,
                    Ok(to) => Destination::Inside(to),
                    Err(_) if Some(to) == cut.everything => Destination::Free,
                    Err(_) => Destination::Outside,
                };
                if !matches!(step, Destination::Inside(_)) {
                    exits[member].push(Exit::Move { column, to });
                }
                steps[member * width + column] = step;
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
