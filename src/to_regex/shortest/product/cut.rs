//! The ways to cut a table into regions.

use fixedbitset::FixedBitSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::super::table::Table;

/// A table's states in groups, each of which becomes a region.
#[derive(Clone)]
pub struct Cut {
    pub groups: Vec<Vec<usize>>,
    /// For each column, whether its moves count as leaving a region, wherever they lead.
    pub is_separator: Vec<bool>,
    /// The state that accepts every word that any other does, up to the next separator.
    pub everything: Option<usize>,
}

impl Cut {
    /// Strongly connected components find a product between a prefix and a suffix. One region finds a factor that runs
    /// on after another has died. Separators, whose moves all lead to one state, find a product that repeats.
    pub fn all(table: &Table) -> Vec<Cut> {
        let fine = Cut::by_components(table, vec![false; table.symbols.len()]);
        let rest = (0..table.len).filter(|&state| Some(state) != fine.everything).collect();
        let groups: Vec<_> = fine.everything.map(|state| vec![state]).into_iter().chain([rest]).collect();
        let coarse = (groups.len() < fine.groups.len()).then(|| Cut { groups, ..fine.clone() });

        let has_one_target = |column| {
            let mut targets = (0..table.len).filter_map(|state| table.next(state, column));
            targets.next().is_some_and(|first| targets.all(|to| to == first))
        };
        let is_separator = Vec::from_iter((0..table.symbols.len()).map(has_one_target));
        let separates = is_separator.contains(&true) && is_separator.contains(&false);
        let separated = separates.then(|| Cut::by_components(table, is_separator));
        [fine].into_iter().chain(coarse).chain(separated).collect()
    }

    fn by_components(table: &Table, is_separator: Vec<bool>) -> Cut {
        let mut graph = DiGraph::<(), (), usize>::default();
        let nodes: Vec<_> = (0..table.len).map(|_| graph.add_node(())).collect();
        let inner_arcs = table.arcs().filter(|arc| !is_separator[arc.1]);
        graph.extend_with_edges(inner_arcs.map(|(from, _, to)| (nodes[from], nodes[to])));
        let groups = kosaraju_scc(&graph).into_iter().map(|nodes| nodes.into_iter().map(NodeIndex::index).collect());
        Cut { groups: groups.collect(), everything: everything(table, &is_separator), is_separator }
    }
}

/// A state that only separators leave. It must accept, and take each separator, if any state does that is entered
/// without one.
fn everything(table: &Table, is_separator: &[bool]) -> Option<usize> {
    let (separators, inner): (Vec<_>, Vec<_>) = (0..is_separator.len()).partition(|&column| is_separator[column]);
    let entered = FixedBitSet::from_iter(table.arcs().filter(|arc| !is_separator[arc.1]).map(|arc| arc.2));
    let outdoes = |state, other| {
        let has = |state, column| table.next(state, column).is_some();
        table.accepts(state) >= table.accepts(other)
            && separators.iter().all(|&column| has(state, column) >= has(other, column))
    };
    let stays = |&state: &usize| inner.iter().all(|&column| table.next(state, column) == Some(state));
    entered.ones().filter(stays).find(|&state| entered.ones().all(|other| outdoes(state, other)))
}
