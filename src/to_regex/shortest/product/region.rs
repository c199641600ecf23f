//! Some states of a table, as a machine of their own.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use smallvec::SmallVec;

use super::super::table::Table;
use super::blocks::{Blocks, Step};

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

/// A table's states in groups, each of which becomes a region.
pub struct Cut {
    groups: Vec<Vec<usize>>,
    /// The state that accepts every word.
    everything: Option<usize>,
}

impl Cut {
    /// Strongly connected components find a product between a prefix and a suffix. One region finds a factor that runs
    /// on after another has died.
    pub fn all(table: &Table) -> Vec<Cut> {
        let stays = |state| (0..table.symbols.len()).all(|column| table.next(state, column) == Some(state));
        let everything = table.ends().find(|&state| stays(state));
        let rest = (0..table.len).filter(|&state| Some(state) != everything).collect();
        let fine = components(table);
        let coarse: Vec<_> = everything.map(|state| vec![state]).into_iter().chain([rest]).collect();
        let coarse = (coarse.len() < fine.len()).then_some(coarse);
        [fine].into_iter().chain(coarse).map(|groups| Cut { groups, everything }).collect()
    }

    pub fn regions(&self, table: &Table, ending: Ending) -> Vec<Region> {
        self.groups.iter().map(|states| Region::of(table, states.clone(), self.everything, ending)).collect()
    }
}

/// Its members are positions in `states`.
pub struct Region {
    pub states: Vec<usize>,
    /// Each member is a block.
    pub blocks: Blocks,
    /// For each member, in order.
    exits: Vec<Exits>,
}

impl Region {
    fn of(table: &Table, mut states: Vec<usize>, everything: Option<usize>, ending: Ending) -> Region {
        states.sort_unstable();
        let width = table.symbols.len();
        let (mut steps, mut exits) = (vec![Step::Outside; states.len() * width], vec![Exits::new(); states.len()]);
        for (member, &state) in states.iter().enumerate() {
            exits[member].extend((ending == Ending::AtTheEnd && table.accepts(state)).then_some(Exit::Accept));
            for (column, to) in (0..width).filter_map(|column| Some((column, table.next(state, column)?))) {
                let is_last = ending == Ending::OneSymbolEarly && table.accepts(to);
                exits[member].extend(is_last.then_some(Exit::AcceptAfter { column }));
                let inside = states.binary_search(&to).ok();
                exits[member].extend(inside.is_none().then_some(Exit::Move { column, to }));
                steps[member * width + column] = match inside {
                    Some(to) => Step::Inside(to),
                    None if Some(to) == everything => Step::Free,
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

fn components(table: &Table) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), (), usize>::default();
    let nodes: Vec<_> = (0..table.len).map(|_| graph.add_node(())).collect();
    graph.extend_with_edges(table.arcs().map(|(from, _, to)| (nodes[from], nodes[to])));
    kosaraju_scc(&graph).into_iter().map(|nodes| nodes.into_iter().map(NodeIndex::index).collect()).collect()
}
