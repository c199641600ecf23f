//! Parts of a pattern that match the same strings are spelled alike, so that a reader sees that they are the same.

use rustc_hash::FxHashMap;

use crate::alphabet::SymbolSet;
use crate::automaton::minimize::minimal;
use crate::automaton::{Graph, Nfa, State};
use crate::limits::{Budget, Task};
use crate::regex::print::{Binding, Printer};
use crate::regex::{Expr, Parts, Re};

/// Nobody compares the parts of a longer pattern.
const MAX_LEAVES: u64 = 2_000;
const WORK: u64 = 4_000_000;
const WORK_PER_PART: u64 = 50_000;

/// A minimal DFA's states are numbered by its language alone, so this is equal just if the languages are.
type Language = (Vec<bool>, Vec<(State, SymbolSet, State)>);

/// The pattern with the shortest of its spellings for each part, unless that would make it longer.
pub fn with_one_spelling(expr: Expr, printer: Printer<'_>, budget: &Budget) -> Expr {
    if expr.pool.leaves(expr.root) > MAX_LEAVES {
        return expr;
    }
    let (source, budget) = (&expr.pool, budget.aside(WORK));
    let length =
        |pool: &_, re| printer.within(pool, re, Binding::Union).map_or(usize::MAX, |text| text.chars().count());
    let mut pool = source.clone();
    let mut spellings: FxHashMap<Language, Vec<Re>> = FxHashMap::default();
    for re in source.bottom_up(expr.root, |re| source.children(re).is_empty()) {
        if let Some(language) = language(&Graph::of_expr(source, re), &budget) {
            spellings.entry(language).or_default().push(re);
        }
    }
    let mut best = FxHashMap::default();
    for group in spellings.values().filter(|group| group.len() > 1) {
        let shortest = group.iter().copied().min_by_key(|&re| length(source, re));
        best.extend(group.iter().copied().zip(shortest.into_iter().cycle()));
    }
    let mut root = expr.root;
    // A spelling that is put in may have an unchosen one inside it.
    for _ in 0..best.len() {
        let before = pool.clone();
        let respelled = before.fold(root, |re, respelled| match best.get(&re) {
            Some(&chosen) if chosen != re => chosen,
            _ => pool.with_children(
                &before,
                re,
                &before.children(re).iter().map(|&child| respelled(child)).collect::<Parts>(),
            ),
        });
        if std::mem::replace(&mut root, respelled) == respelled {
            break;
        }
    }
    if root != expr.root && length(&pool, root) <= length(source, expr.root) {
        Expr::copy_of(&pool, root)
    } else {
        expr
    }
}

fn language(graph: &Graph<'_>, budget: &Budget) -> Option<Language> {
    let trial = budget.aside(WORK_PER_PART.min(budget.left()));
    let dfa = Nfa::of(graph, &trial).and_then(|nfa| minimal(&nfa, usize::MAX, &trial));
    budget.spend(Task::Minimize, trial.spent() as usize).ok()?;
    let dfa = dfa.ok()??;
    let moves = dfa.arcs().filter_map(|(from, symbols, to)| Some((from, symbols?.clone(), to))).collect();
    Some((dfa.accepting, moves))
}
