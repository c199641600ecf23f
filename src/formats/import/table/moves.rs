//! Tells a table with a row for each move, `q | σ | δ(q, σ)`, from one with a column for each of two symbols.

use rustc_hash::FxHashSet;

use super::cells::Row;
use super::columns::Role;
use super::header::{Header, lists_letters};
use crate::alphabet::Alphabet;
use crate::formats::import::state_names::StateNames;

/// The roles of its two columns, if the table has a row for each move.
pub fn roles(
    header: &Header<'_>,
    rows: &[Row<'_>],
    grid: &[Vec<&str>],
    names: &StateNames,
    symbols: &Alphabet,
) -> Option<Vec<Role>> {
    let [first, second] = header.headings[..] else { return None };
    let is_symbol_last = heads_targets(first) && heads_symbols(second) && !lists_letters(second);
    let (input, next) = if is_symbol_last { (second, first) } else { (first, second) };
    let column = usize::from(is_symbol_last);
    let is_move =
        |cells: &Vec<&str>| cells.len() == 2 && !cells[column].is_empty() && names.targets(cells[1 - column]).is_some();
    if are_for_symbols(header, [input, next], symbols) || !grid.iter().all(is_move) {
        return None;
    }
    let has_repeated_state = rows.iter().map(|row| row.state).collect::<FxHashSet<_>>().len() < rows.len();
    let naming_rows = grid.iter().filter(|cells| names.targets(cells[column]).is_some()).count();
    let are_called_so = input == "σ" || heads_symbols(input) && heads_targets(next);
    let is_guess = if has_repeated_state {
        naming_rows == rows.len() && !are_called_so
    } else if naming_rows == 0 && grid.iter().all(|cells| lists_letters(cells[column])) {
        !are_called_so
    } else if are_called_so {
        true
    } else {
        return None;
    };
    let mut roles = vec![Role::Targets { is_guess }];
    roles.insert(column, Role::Input);
    Some(roles)
}

/// Whether the headings settle it, as `a | b` and `On input a | On input b` do.
fn are_for_symbols(header: &Header<'_>, [first, second]: [&str; 2], listed: &Alphabet) -> bool {
    let [one, other] = [first, second].map(|heading| header.symbols_in(heading).0);
    let is_symbol = |name: &str| lists_letters(name) || listed.find(name).is_some();
    // In `a | δ(q, a)` the letter stands for any symbol.
    let is_variable = first == "σ" || second.starts_with('δ') && one == other;
    is_symbol(second) || !is_variable && is_symbol(one) && (is_symbol(other) || one == first)
}

fn heads_symbols(heading: &str) -> bool {
    (lists_letters(heading) || says(heading, &["input", "inputs", "symbol", "symbols", "label"]))
        && !heads_targets(heading)
}

fn heads_targets(heading: &str) -> bool {
    heading.starts_with('δ') || says(heading, &["next", "state", "states", "to", "target"])
}

/// Whether the text has one of these words.
pub fn says(text: &str, words: &[&str]) -> bool {
    text.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
}
