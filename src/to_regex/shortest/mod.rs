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
use self::pipeline::{safe, search_tracks, with_minimising};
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
    if graph.len == 0 {
        return Ok(Found { expr: Expr { pool: Pool::new(Laws::None), root: Re::EMPTY }, report: Report::default() });
    }
    with_minimising(&graph, budget, |graph, budget| match goal.printer.syntax {
        Syntax::PcreSafe => safe::shortest(graph, seed, goal, budget, progress),
        _ => search_tracks(graph, seed, goal, Safety::Ignored, budget, progress),
    })
}

/// The shortest expression found that equals `written`, or `written` itself if that prints in fewer characters.
pub fn simplified(
    written: &Expr,
    goal: Goal<'_>,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Found> {
    let mut found = shortest_with_progress(&Graph::of_expr(&written.pool, written.root), None, goal, budget, progress)?;
    let length = |expr| goal.printer.print(expr).map_or(usize::MAX, |text| text.chars().count());
    if written.pool.leaves(written.root) / 4 <= found.expr.pool.leaves(found.expr.root)
        && length(written) < length(&found.expr)
    {
        found.expr = written.clone();
        found.report.keeps_input = true;
    }
    Ok(found)
}
