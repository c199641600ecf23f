//! Searching each subterm as a language of its own. A long expression repeats few distinct subterms many times, and
//! each is small enough for methods that are hopeless on the whole.

use rustc_hash::FxHashMap;

use super::explore;
use crate::regex::{Node, Parts, Re};
use crate::to_regex::shortest::context::Search;
use crate::to_regex::shortest::model::MatrixGnfa;

/// Below this the laws have already found the best; above it a subterm is as hard as the whole.
const LEAVES: std::ops::RangeInclusive<u64> = 5..=150;

pub fn improve_subterms(search: &mut Search<'_>, root: Re, deadline: u64) -> Re {
    let nodes = search.pool.bottom_up(root, |_| false);
    let mut copies: FxHashMap<Re, f32> = FxHashMap::from_iter([(root, 1.0)]);
    for &re in nodes.iter().rev() {
        let times = copies[&re];
        search.pool.children(re).iter().for_each(|&child| *copies.entry(child).or_default() += times);
    }
    // Work goes to each subterm in proportion to how much of the whole it makes up.
    let worth = |re: Re| {
        let is_worth = re != root && LEAVES.contains(&search.pool.leaves(re)) && !search.subterms.contains_key(&re);
        if is_worth { copies[&re] * (search.pool.cost(re) as f32).sqrt() } else { 0.0 }
    };
    let worths: Vec<f32> = nodes.iter().map(|&re| worth(re)).collect();
    let mut total: f32 = worths.iter().sum();

    let mut improved: FxHashMap<Re, Re> = FxHashMap::default();
    for (&re, &worth) in nodes.iter().zip(&worths) {
        let children: Parts = search.pool.children(re).iter().map(|child| improved[child]).collect();
        let mut best = match search.pool.node(re) {
            _ if *children == *search.pool.children(re) => re,
            Node::Union(_) => search.pool.union_of(&children),
            Node::Concat(_) => search.pool.concat(&children),
            _ => search.pool.star(children[0]),
        };
        best = search.subterms.get(&best).copied().unwrap_or(best);
        let work = (deadline.saturating_sub(search.now()) as f32 * worth / total.max(worth)) as u64;
        total -= worth;
        if work > 8_000 && search.is_before(deadline) {
            let found = search_alone(search, best, work);
            search.subterms.extend([(best, found), (found, found)]);
            best = found;
        }
        improved.insert(re, best);
    }
    search.best_of(root, &[improved[&root]])
}

fn search_alone(search: &mut Search<'_>, re: Re, work: u64) -> Re {
    let dfas = search.dfas_of(re);
    let automata = dfas.automata(&mut search.pool);
    let gnfas = automata.iter().filter_map(|automaton| MatrixGnfa::new(&mut search.pool, automaton)).collect();
    search.depth += 1;
    let found = explore(search, &dfas, gnfas, &[re], work);
    search.depth -= 1;
    found
}
