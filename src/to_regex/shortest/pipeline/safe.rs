//! The search for `pcre-safe`: the shortest expression on which backtracking cannot take exponential time.

use super::search_tracks;
use crate::automaton::Graph;
use crate::limits::{Budget, Limited};
use crate::regex::{Expr, Laws, Pool};
use crate::to_regex::shortest::context::{Allowance, Found, Goal, Progress, SIDE_WORK, Safety};
use crate::to_regex::shortest::model::MinimalDfas;

const REFUSED: usize = usize::MAX;

/// Printing includes the check for safety, so its length is kept.
struct Candidate {
    expr: Expr,
    length: usize,
}

/// If nothing safe is found, the answer is one that the printer refuses.
pub fn shortest(
    graph: &Graph<'_>,
    seed: Option<&Expr>,
    goal: Goal<'_>,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Found> {
    let measured =
        |expr| Candidate { length: goal.printer.print(&expr).map_or(REFUSED, |text| text.chars().count()), expr };
    let shorter = |known: Candidate, other: Option<Expr>| {
        other.map(measured).filter(|other| other.length < known.length).unwrap_or(known)
    };
    // Its work is the search's own, so that `budget` still decides only whether there is an answer.
    let search_safely = |goal, seed: &Expr| {
        search_tracks(graph, Some(seed), goal, Safety::Required, &budget.aside(SIDE_WORK), progress)
            .ok()
            .map(|found| found.expr)
    };
    let shallow = Goal { allowance: Allowance { is_deep: false, ..goal.allowance }, ..goal };

    // Most short expressions are safe anyway, and asking of each on the way would leave less work to find them.
    let Found { expr, report } = search_tracks(graph, seed, shallow, Safety::Ignored, budget, progress)?;
    let mut best = measured(expr);
    if best.length == REFUSED {
        let found = [search_safely(shallow, &best.expr), unambiguous(graph, &budget.aside(SIDE_WORK))];
        best = found.into_iter().fold(best, shorter);
    }
    if goal.allowance.is_deep {
        let found = search_safely(goal, &best.expr);
        best = shorter(best, found);
    }
    budget.check_cancelled().map(|()| Found { expr: best.expr, report })
}

/// A DFA has one path for each word, in either direction, and elimination with only the basic laws keeps it so.
fn unambiguous(graph: &Graph<'_>, budget: &Budget) -> Option<Expr> {
    let mut pool = Pool::new(Laws::Basic);
    let automata = MinimalDfas::of(graph, budget).automata(&mut pool);
    let smallest = automata.iter().min_by_key(|automaton| automaton.len)?;
    Some(Expr { root: smallest.eliminate_greedily(&mut pool, budget).ok()?.0, pool })
}
