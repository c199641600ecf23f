//! Kleene's construction with its working: the recurrence, the substitution and the simplified result.

use std::collections::BTreeSet;

use super::notation::continued;
use super::phrase;
use super::{Figure, Inline, Notation, Page, Row, Shown};
use crate::automaton::State;
use crate::limits::{Budget, Limit, Limited, MAX_TABLE_ENTRIES, Task};
use crate::regex::{Expr, Laws, Pool};
use crate::to_regex::entry::Entries;
use crate::to_regex::kleene::{Cell, final_cells};

/// The whole construction, leaving out the entries that the answer does not need.
pub fn construction(notation: Notation<'_>, starts: &[State], ends: &[State], budget: &Budget) -> Shown<Page> {
    let (machine, entries) = (notation.machine, Entries::default());
    let answer = notation.printer().print(&entries.language(machine, starts, ends, notation.syntax, budget)?)?;
    let finals: Vec<Cell> = final_cells(machine, starts, ends).collect();
    let mut levels = vec![BTreeSet::from_iter(finals.iter().copied())];
    for k in 0..machine.len() {
        budget.spend(Task::Kleene, 100 * levels[k].len())?;
        levels.push(levels[k].iter().filter_map(|cell| cell.parts()).flatten().collect());
    }
    let mut page = opening(notation, ". Only the entries that the answer needs are shown.", budget);
    for (k, cells) in levels.into_iter().rev().enumerate() {
        level(&mut page, notation, k, cells.into_iter(), &entries, budget)?;
    }
    page.step(phrase!["Result"])?;
    let union = notation.union(&finals.iter().map(|&cell| notation.term(cell)).collect::<Vec<_>>());
    page.paragraph(phrase!["The language is ", Inline::Math(union), ":"]);
    page.result(answer);
    Ok(page)
}

/// Every entry of these levels, with its working.
pub fn worked_table(notation: Notation<'_>, levels: std::ops::Range<usize>, budget: &Budget) -> Shown<Page> {
    let (states, entries) = (notation.machine.len(), Entries::default());
    if states.saturating_mul(states).saturating_mul(levels.len()) > MAX_TABLE_ENTRIES {
        return Err(Limit::TABLE.into());
    }
    let mut page = opening(notation, ".", budget);
    for k in levels {
        level(&mut page, notation, k, Cell::level(states, k), &entries, budget)?;
    }
    Ok(page)
}

fn opening(notation: Notation<'_>, ending: &str, budget: &Budget) -> Page {
    let mut page = Page::within(budget).for_claims();
    page.heading(1, phrase!["Kleene's construction"]);
    let mut numbering = phrase!["The states are numbered"];
    for state in 0..notation.machine.len() {
        numbering
            .extend(phrase![format!("{} {}: ", if state == 0 { "" } else { "," }, state + 1), notation.state(state)]);
    }
    page.paragraph([numbering, phrase![ending]].concat());
    page
}

fn level(
    page: &mut Page,
    notation: Notation<'_>,
    k: usize,
    cells: impl Iterator<Item = Cell>,
    entries: &Entries,
    budget: &Budget,
) -> Shown<()> {
    let title = match k {
        0 => phrase!["k = 0: single transitions"],
        _ => phrase![format!("k = {k}: paths may now stop at "), notation.state(k - 1)],
    };
    page.step(title)?;
    let entry = |cell| {
        let expr = entries.get(notation.machine, cell, notation.syntax, budget)?;
        budget.spend(Task::Kleene, 20 * expr.pool.leaves(expr.root).min(100_000) as usize)?;
        Ok(Expr::clone(&expr))
    };
    let mut rows = Vec::new();
    for cell in cells {
        for row in equation(notation, cell, entry, true)? {
            rows.push(page.admit(row)?);
        }
    }
    page.display(rows);
    let figure = Figure::given(notation.machine);
    page.figures(figure.map(|figure| Figure { states: (0..k).collect(), states_are: "paths may stop here", ..figure }));
    Ok(())
}

/// One entry from the four below it. `may_search` says that `entry` can give more than the laws do.
pub fn one_entry(
    notation: Notation<'_>,
    cell: Cell,
    mut entry: impl FnMut(Cell) -> Limited<Expr>,
    may_search: bool,
) -> Shown<Page> {
    let mut page = Page::default().for_claims();
    page.paragraph(
        [phrase![Inline::Math(notation.cell(cell)), " is the "], notation.meaning(cell), phrase!["."]].concat(),
    );
    let mut parts = Vec::from_iter(cell.parts().into_iter().flatten());
    parts.sort();
    parts.dedup();
    let mut known =
        |part| Ok(Row::new(format!("{} = {}", notation.cell(part), notation.printer().print(&entry(part)?)?)));
    page.display(parts.into_iter().map(&mut known).collect::<Shown<_>>()?);
    page.display(equation(notation, cell, entry, may_search)?);
    Ok(page)
}

fn equation(
    notation: Notation<'_>,
    cell: Cell,
    mut entry: impl FnMut(Cell) -> Limited<Expr>,
    may_search: bool,
) -> Shown<Vec<Row>> {
    let (left, result) = (notation.cell(cell), notation.printer().print(&entry(cell)?)?);
    let Some(cells) = cell.parts() else { return Ok(vec![Row::new(format!("{left} = {result}"))]) };
    let parts = [entry(cells[0])?, entry(cells[1])?, entry(cells[2])?, entry(cells[3])?];
    let mut last = Row::new(continued(&left, &result));
    if may_search && notation.printer().print(&by_the_laws(&parts))? != result {
        last.reason = phrase!["a checked equivalence"];
    }
    Ok(vec![
        Row::new(format!("{left} = {}", notation.recurrence(cells))),
        Row::new(continued(&left, &notation.detour(parts.each_ref().map(|part| (&part.pool, part.root)))?)),
        last,
    ])
}

fn by_the_laws(parts: &[Expr; 4]) -> Expr {
    let mut pool = Pool::new(Laws::All);
    let [old, way_in, round, way_out] = parts.each_ref().map(|part| pool.import(&part.pool, part.root));
    let round = pool.star(round);
    let detour = pool.concat(&[way_in, round, way_out]);
    Expr { root: pool.union(old, detour), pool }
}
