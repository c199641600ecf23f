//! R entries as they are shown: the recurrence's result, or something shorter that the search finds.

use super::kleene::{Cell, Table, changing_levels};
use super::shortest::{Allowance, Goal, shortest};
use crate::automaton::Machine;
use crate::limits::{Budget, Limited};
use crate::regex::print::{Printer, Syntax};
use crate::regex::{Expr, Laws, Node, Parts, Pool, Re};

/// Above this level the recurrence is so much longer than elimination that it is not worth computing.
const MAX_RECURRENCE_LEVEL: usize = 8;

/// The lowest cell with the same paths as `cell`. Showing that one makes equal entries look equal.
pub fn settled(machine: &Machine, cell: Cell) -> Cell {
    let levels = changing_levels(machine, cell.i, cell.j);
    Cell { k: levels.into_iter().take_while(|&level| level <= cell.k).last().unwrap_or(0), ..cell }
}

pub fn shown_entry(machine: &Machine, cell: Cell, syntax: Syntax, budget: &Budget) -> Limited<Expr> {
    let cell = settled(machine, cell);
    let mut table = Table::new(machine, if cell.k == 0 { Laws::Basic } else { Laws::All });
    let mut seed = None;
    if cell.k <= MAX_RECURRENCE_LEVEL {
        let root = table.entry(cell, budget)?;
        seed = Some(Expr::copy_of(&table.pool, root));
    }
    if let Some(basis) = seed.take_if(|_| cell.k == 0) {
        return Ok(basis);
    }
    let goal = Goal {
        printer: Printer { alphabet: &machine.alphabet, syntax },
        allowance: Allowance::for_entry(machine.len()),
    };
    let mut found = shortest(&machine.paths(cell.i, cell.j, cell.k), seed.as_ref(), goal, budget)?;
    if !syntax.is_for_engines() {
        found.root = spelled_out(&mut found.pool, found.root);
    }
    Ok(found)
}

/// `(ε+0)1` has one symbol fewer than `1+01`, but nobody at a blackboard writes it.
fn spelled_out(pool: &mut Pool, root: Re) -> Re {
    let Node::Concat(&[first, second]) = pool.node(root) else { return root };
    for (symbol, optional) in [(first, second), (second, first)] {
        if let Node::Union(&[Re::EPSILON, rest]) = pool.node(optional)
            && pool.as_set(symbol).is_some_and(|symbols| symbols.len() == 1)
            && pool.cost(rest) == pool.leaves(rest)
        {
            let longer: Parts =
                [first, second].iter().map(|&part| if part == optional { rest } else { part }).collect();
            let longer = pool.literal_concat(&longer);
            return pool.literal_union(&[symbol, longer]);
        }
    }
    root
}
