//! The first answers, by state elimination with the lightest state first.

use super::estimate::Estimator;
use crate::limits::{Budget, Limit, Limited};
use crate::regex::Re;
use crate::to_regex::shortest::context::{SIDE_WORK, Search};
use crate::to_regex::shortest::model::{LabelledNfa, MatrixGnfa, MinimalDfas};

/// Eliminates greedily from the most promising of the minimal automata and the one as written, adding to `answers`.
/// Returns those that are small enough to search.
pub fn first_answers(
    search: &mut Search<'_>,
    written: LabelledNfa,
    dfas: &MinimalDfas,
    answers: &mut Vec<Re>,
    budget: &Budget,
) -> Limited<Vec<MatrixGnfa>> {
    let pool = &mut search.pool;
    let mut automata = dfas.automata(pool);
    if !dfas.was_deterministic || automata.is_empty() {
        automata.push(written);
    }
    automata.sort_by_key(|automaton| automaton.len);
    let smallest = automata[0].len;
    automata.retain(|automaton| automaton.len <= 3 * smallest + 8);
    let gnfas: Vec<MatrixGnfa> = automata.iter().filter_map(|automaton| MatrixGnfa::new(pool, automaton)).collect();
    let plans = gnfas.iter().map(|gnfa| (gnfa, Estimator::new(gnfa, pool).plan(gnfa, gnfa.whole())));
    if let Some((gnfa, plan)) = plans.min_by(|a, b| a.1.size.total_cmp(&b.1.size)) {
        answers.push(gnfa.clone().eliminate(pool, plan.order(), budget)?);
    }
    let side = budget.aside(SIDE_WORK / 10);
    for (rank, automaton) in
        automata.iter().enumerate().skip(gnfas.len()).filter(|(rank, automaton)| *rank == 0 || automaton.len > smallest)
    {
        match automaton.eliminate_greedily(pool, if rank == 0 { budget } else { &side }) {
            Ok((answer, _)) => answers.push(answer),
            Err(limit) if rank == 0 || limit == Limit::Cancelled => return Err(limit),
            Err(_) => {}
        }
    }
    Ok(gnfas)
}
