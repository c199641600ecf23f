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

pub use self::context::{Allowance, Effort, Found, Goal, Method, Progress, Report};
use self::context::{SIDE_WORK, Safety};
use self::pipeline::{safe, search_tracks, with_minimising};
use self::rewrite::with_one_spelling;
use crate::automaton::{Graph, Machine};
use crate::limits::{Budget, FULL_WORK, Limit, Limited, MAX_INSERTED};
use crate::regex::print::{Syntax, case};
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
    let found = with_minimising(&graph, budget, |graph, budget| match goal.printer.syntax {
        Syntax::PcreSafe => safe::shortest(graph, seed, goal, budget, progress),
        _ => search_tracks(graph, seed, goal, Safety::Ignored, budget, progress),
    })?;
    if !goal.printer.syntax.is_for_engines() || goal.allowance.work == 0 {
        return Ok(found);
    }
    let expr = with_one_spelling(found.expr, goal.printer, budget);
    budget.check_cancelled().map(|()| Found { expr, ..found })
}

/// The shortest expression found that equals `written`, or `written` itself if that prints in fewer characters.
///
/// The search starts from its own automaton, and again from its minimal `dfa`, since either may lead further.
pub fn simplified(
    written: &Expr,
    dfa: Option<&Machine>,
    goal: Goal<'_>,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Found> {
    let characters = |expr: &Expr| goal.printer.print(expr).map_or(usize::MAX, |text| text.chars().count());
    let size = |expr: &Expr| (if goal.printer.syntax.is_for_engines() { 0.0 } else { expr.width() }, characters(expr));
    let direct = shortest_with_progress(&Graph::of_expr(&written.pool, written.root), None, goal, budget, progress);
    let from_dfa = dfa
        .and_then(|dfa| shortest_with_progress(&dfa.language(), None, goal, &budget.aside(FULL_WORK), progress).ok());
    budget.check_cancelled()?;
    let mut found = match (direct, from_dfa) {
        (Ok(direct), Some(from_dfa)) if size(&from_dfa.expr) < size(&direct.expr) => from_dfa,
        (Err(Limit::TooLong { .. }), Some(from_dfa)) => from_dfa,
        (direct, _) => direct?,
    };
    if written.pool.leaves(written.root) / 4 <= found.expr.pool.leaves(found.expr.root)
        && characters(written) < characters(&found.expr)
    {
        found.expr = written.clone();
        found.report.keeps_input = true;
    }
    Ok(found)
}

/// The pattern that equals `found` and is shortest between slashes. Under the `i` flag a letter costs one character
/// and not four, so the search is made again without the capitals.
pub fn as_literal(found: Expr, goal: Goal<'_>, budget: &Budget) -> Limited<Expr> {
    let alphabet = goal.printer.alphabet;
    let length = |expr: &Expr| goal.printer.literal(expr, false).map_or(usize::MAX, |text| text.chars().count());
    if found.check_width(MAX_INSERTED).is_err() || !case::ignores_case(&found, alphabet) {
        return Ok(found);
    }
    let small = simplified(&case::lowered(&found, alphabet), None, goal, &budget.aside(SIDE_WORK), &|_| {});
    budget.check_cancelled()?;
    let either = small.ok().map(|small| case::in_either_case(&small.expr, alphabet));
    Ok(either.filter(|either| length(either) < length(&found)).unwrap_or(found))
}
