//! The search for `pcre-safe`: the shortest expression on which backtracking cannot take exponential time.

use super::language::Language;
use super::search::Wariness;
use super::{Allowance, Goal, Progress, SIDE_WORK, search_tracks};
use crate::automaton::Graph;
use crate::limits::{Budget, Limited};
use crate::regex::{Expr, Laws, Pool};

/// If nothing safe is found, the answer is one that the printer refuses.
pub fn shortest(
    graph: &Graph<'_>,
    seed: Option<&Expr>,
    goal: Goal<'_>,
    budget: &Budget,
    progress: &(dyn Fn(Progress) + Sync),
) -> Limited<Expr> {
    let length = |expr: &Expr| goal.printer.print(expr).map_or(usize::MAX, |text| text.chars().count());
    let shorter =
        |known: Expr, other: Option<Expr>| other.filter(|other| length(other) < length(&known)).unwrap_or(known);
    // Its work is the search's own, so that `budget` still decides only whether there is an answer.
    let search_warily = |goal, seed: &Expr| {
        search_tracks(graph, Some(seed), goal, Wariness::Wary, &budget.aside(SIDE_WORK), progress).ok()
    };
    let shallow = Goal { allowance: Allowance { is_deep: false, ..goal.allowance }, ..goal };

    // Most short expressions are safe anyway, and asking of each on the way would leave less work to find them.
    let mut best = search_tracks(graph, seed, shallow, Wariness::Heedless, budget, progress)?;
    if length(&best) == usize::MAX {
        let found = [search_warily(shallow, &best), unambiguous(graph, &budget.aside(SIDE_WORK))];
        best = found.into_iter().fold(best, shorter);
    }
    if goal.allowance.is_deep {
        let found = search_warily(goal, &best);
        best = shorter(best, found);
    }
    budget.check_cancelled().map(|()| best)
}

/// A DFA has one path for each word, in either direction, and elimination with only the basic laws keeps it so.
fn unambiguous(graph: &Graph<'_>, budget: &Budget) -> Option<Expr> {
    let mut pool = Pool::new(Laws::Basic);
    let automata = Language::of(graph, budget).automata(&mut pool);
    let smallest = automata.iter().min_by_key(|automaton| automaton.len)?;
    Some(Expr { root: smallest.eliminate_greedily(&mut pool, budget).ok()?.0, pool })
}
