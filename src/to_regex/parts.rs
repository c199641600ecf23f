//! A regex with its repeated parts named, which exists even where the regex itself is too long to write.

use super::eliminate::Gnfa;
use crate::automaton::Graph;
use crate::limits::{Budget, FULL_WORK, Limit, Limited, Task};
use crate::regex::naming::InParts;
use crate::regex::{Expr, Laws, Node, Pool, Re};

/// Elimination that takes more than this for each symbol of the search's answer will not beat it.
const WORK_PER_SYMBOL: u64 = 2_000;

/// The smaller of the search's answer, if it `found` one, and plain elimination, each with its parts named.
///
/// The laws that shorten a regex also make its copies of a label differ, so a longer one can be less to write.
pub fn in_parts(graph: &Graph<'_>, found: Limited<&Expr>, budget: &Budget) -> Limited<InParts> {
    let searched = match found {
        Ok(found) => Some(InParts::of(found, budget)?),
        Err(Limit::TooLong { .. } | Limit::Work { .. }) => None,
        Err(limit) => return Err(limit),
    };
    // With an answer in hand, the caller's budget must not decide which is given.
    let work = searched.as_ref().map(|searched| budget.aside(FULL_WORK.min(WORK_PER_SYMBOL * searched.size as u64)));
    let eliminated = eliminated(graph, work.as_ref().unwrap_or(budget)).and_then(|expr| InParts::of(&expr, budget));
    match (searched, eliminated) {
        (_, Err(Limit::Cancelled)) => Err(Limit::Cancelled),
        (Some(searched), Ok(eliminated)) if searched.size <= eliminated.size => Ok(searched),
        (Some(searched), Err(_)) => Ok(searched),
        (_, eliminated) => eliminated,
    }
}

fn eliminated(graph: &Graph<'_>, budget: &Budget) -> Limited<Expr> {
    let mut written = Pool::new(Laws::None);
    let gnfa = Gnfa::of(&mut written, &graph.trimmed());
    let (root, _) = gnfa.finish_greedily(&mut written, budget).map_err(|limit| match limit {
        // Its length written out is no obstacle here.
        Limit::TooLong { .. } => Limit::Work { task: Task::Eliminate, limit: budget.limit() },
        other => other,
    })?;
    Ok(without_trivia(&written, root))
}

/// Drops ∅ and ε where they do nothing. Any other law would copy a label's factors, and hide that it is repeated.
fn without_trivia(written: &Pool, root: Re) -> Expr {
    let mut pool = Pool::new(Laws::Basic);
    let root = written.fold(root, |re, tidied| {
        let children = Vec::from_iter(written.children(re).iter().map(|&child| tidied(child)));
        let without = |idle: Re| Vec::from_iter(children.iter().copied().filter(|&child| child != idle));
        match written.node(re) {
            Node::Empty | Node::Epsilon => re,
            Node::Set(symbols) => pool.set(symbols),
            Node::Star(_) => pool.star(children[0]),
            Node::Concat(_) if children.contains(&Re::EMPTY) => Re::EMPTY,
            Node::Concat(_) => pool.literal_concat(&without(Re::EPSILON)),
            Node::Union(_) if children.iter().all(|&child| pool.children(child).is_empty()) => pool.union_of(&children),
            Node::Union(_) => pool.literal_union(&without(Re::EMPTY)),
        }
    });
    Expr::copy_of(&pool, root)
}
