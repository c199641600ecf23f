//! The ways to cut a DFA into regions.

use fixedbitset::FixedBitSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::to_regex::shortest::model::DenseDfa;

/// A DFA's states in groups, each of which becomes a region.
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
    pub fn all(dfa: &DenseDfa) -> Vec<Cut> {
        let fine = Cut::by_components(dfa, vec![false; dfa.symbols.len()]);
        let rest = (0..dfa.len).filter(|&state| Some(state) != fine.everything).collect();
        let groups: Vec<_> = fine.everything.map(|state| vec![state]).into_iter().chain([rest]).collect();
        let coarse = (groups.len() < fine.groups.len()).then(|| Cut { groups, ..fine.clone() });

        let has_one_target = |column| {
            let mut targets = (0..dfa.len).filter_map(|state| dfa.next(state, column));
            targets.next().is_some_and(|first| targets.all(|to| to == first))
        };
        let is_separator = Vec::from_iter((0..dfa.symbols.len()).map(has_one_target));
        let separates = is_separator.contains(&true) && is_separator.contains(&false);
        let separated = separates.then(|| Cut::by_components(dfa, is_separator));
        [fine].into_iter().chain(coarse).chain(separated).collect()
    }

    fn by_components(dfa: &DenseDfa, is_separator: Vec<bool>) -> Cut {
        let mut graph = DiGraph::<(), (), usize>::default();
        let nodes: Vec<_> = (0..dfa.len).map(|_| graph.add_node(())).collect();
        let inner_arcs = dfa.arcs().filter(|arc| !is_separator[arc.column]);
        graph.extend_with_edges(inner_arcs.map(|arc| (nodes[arc.from], nodes[arc.to])));
        let groups = kosaraju_scc(&graph).into_iter().map(|nodes| nodes.into_iter().map(NodeIndex::index).collect());
        Cut { groups: groups.collect(), everything: everything(dfa, &is_separator), is_separator }
    }
}

/// A state that only separators leave. It must accept, and take each separator, if any state does that is entered
/// without one.
fn everything(dfa: &DenseDfa, is_separator: &[bool]) -> Option<usize> {
    let (separators, inner): (Vec<_>, Vec<_>) = (0..is_separator.len()).partition(|&column| is_separator[column]);
    let entered = FixedBitSet::from_iter(dfa.arcs().filter(|arc| !is_separator[arc.column]).map(|arc| arc.to));
    let outdoes = |state, other| {
        let has = |state, column| dfa.next(state, column).is_some();
        dfa.accepts(state) >= dfa.accepts(other)
            && separators.iter().all(|&column| has(state, column) >= has(other, column))
    };
    let stays = |&state: &usize| inner.iter().all(|&column| dfa.next(state, column) == Some(state));
    entered.ones().filter(stays).find(|&state| entered.ones().all(|other| outdoes(state, other)))
}
