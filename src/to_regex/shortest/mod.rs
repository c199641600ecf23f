//! The search for the shortest expression of a language. `docs/search.md` follows one machine through it.
//!
//! Each folder uses only those before it: `model`, `context`, `check`, `eliminate`, `find_nfa`, `rewrite`, `pipeline`.
//! The search counts work and has fixed seeds, so it gives the same bytes everywhere.

mod check;
mod context;
mod eliminate;
mod find_nfa;
mod model;
mod pipeline;
mod rewrite;
#[cfg(test)]
mod test_support;
#[cfg(test)]
mod tests;

use self::context::Safety;
pub use self::context::{Allowance, Effort, Found, Goal, Method, Progress, Report};
use self::pipeline::{safe, search_tracks};
use crate::automaton::Graph;
use crate::limits::{Budget, Limited};
use crate::regex::print::Syntax;
use crate::regex::{Expr, Laws, Pool, Re};

/// The shortest expression found for the graph's language. A `seed` is a known one, which wins ties.
///
/// `budget` limits only the first answer, so the result does not depend on it unless it is an error.
pub fn shortest(graph: &Graph<'_>, seed: Option<&Expr>, goal: Goal<'_>, budget: &Budget) -> Limited<Expr> {
    shortest_with_progress(graph, seed, goal, budget, &|_| {}).map(|found| found.expr)
}

pub fn shortest_with_progress(
    graph: &Graph<'_>,
    seed: Option<&Expr>,
    goal: Goal<'_>,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Found> {
    let graph = graph.trimmed();
    match goal.printer.syntax {
        _ if graph.len == 0 => {
            Ok(Found { expr: Expr { pool: Pool::new(Laws::None), root: Re::EMPTY }, report: Report::default() })
        }
        Syntax::PcreSafe => safe::shortest(&graph, seed, goal, budget, progress),
        _ => search_tracks(&graph, seed, goal, Safety::Ignored, budget, progress),
    }
}
