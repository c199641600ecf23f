//! A second try from the minimal DFA, for an NFA whose subsets were too many for the first.

use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa};
use crate::limits::{Budget, Limit, Limited, MAX_PRINTED, MAX_STATES};
use crate::regex::{Laws, Pool};
use crate::to_regex::shortest::context::{Found, MINIMISING_WORK_PER_LEAF, Method, Outcome};

/// An answer this short has little to gain.
const SHORT_ENOUGH: u64 = 30;

/// The better of what `search` finds for the graph, and for its minimal DFA if that is worth making.
pub fn with_minimising(
    graph: &Graph<'_>,
    budget: &Budget,
    search: impl Fn(&Graph<'_>, &Budget) -> Limited<Found>,
) -> Limited<Found> {
    let mut first = search(graph, budget);
    let leaves = |found: &Found| found.expr.pool.leaves(found.expr.root);
    // Only where there would be no answer may the caller's budget decide how hard to try.
    let work = match &first {
        Ok(found) if found.report.has_minimal_dfa || leaves(found) <= SHORT_ENOUGH => return first,
        Ok(found) if leaves(found) <= MAX_PRINTED as u64 => leaves(found).min(1_000) * MINIMISING_WORK_PER_LEAF,
        Err(Limit::Cancelled | Limit::Bug(_)) => return first,
        _ => budget.limit(),
    };
    let trial = budget.aside(work);
    let Ok(nfa) = Nfa::of(graph, &trial) else { return first };
    if nfa.is_deterministic() {
        return first;
    }
    let Ok(Some(dfa)) = minimal(&nfa, MAX_STATES, &trial) else {
        if let Ok(found) = &mut first {
            found.report.steps.push((Method::Minimising, Outcome::Skipped("the subset construction takes too long")));
        }
        return budget.check_cancelled().and(first);
    };
    let mut labels = Pool::new(Laws::None);
    let edges = dfa.edges(&mut labels);
    let minimal = Graph { labels: &labels, len: dfa.len(), edges, starts: dfa.starts.clone(), ends: dfa.ends() };
    match (first, search(&minimal, &budget.aside(work))) {
        (_, Err(Limit::Cancelled)) => Err(Limit::Cancelled),
        (Ok(first), Ok(second)) if leaves(&first) <= leaves(&second) => Ok(first),
        (_, Ok(mut second)) => {
            second.report.steps.insert(0, (Method::Minimising, Outcome::Offered(1)));
            Ok(second)
        }
        (first, Err(_)) => first,
    }
}
