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
    let [input, next] = header.headings[..] else { return None };
    let is_move = |cells: &Vec<&str>| match cells[..] {
        [symbol, targets] => !symbol.is_empty() && names.targets(targets).is_some(),
        _ => false,
    };
    if are_for_symbols(header, [input, next], symbols) || !grid.iter().all(is_move) {
        return None;
    }
    let has_repeated_state = rows.iter().map(|row| row.state).collect::<FxHashSet<_>>().len() < rows.len();
    let naming_rows = grid.iter().filter(|cells| names.targets(cells[0]).is_some()).count();
    let is_target = |heading: &str| heading.starts_with('δ') || says(heading, &["next", "state"]);
    let is_input = lists_letters(input) || says(input, &["input", "symbol"]);
    let are_called_so = input == "σ" || is_input && !is_target(input) && is_target(next);
    let is_guess = if has_repeated_state {
        naming_rows == rows.len() && !are_called_so
    } else if naming_rows == 0 && grid.iter().all(|cells| lists_letters(cells[0])) {
        !are_called_so
    } else if are_called_so {
        true
    } else {
        return None;
    };
    Some(vec![Role::Input, Role::Targets { is_guess }])
}

/// Whether the headings settle it, as `a | b` and `On input a | On input b` do.
fn are_for_symbols(header: &Header<'_>, [first, second]: [&str; 2], listed: &Alphabet) -> bool {
    let [one, other] = [first, second].map(|heading| header.symbols_in(heading).0);
    let is_symbol = |name: &str| lists_letters(name) || listed.find(name).is_some();
    // In `a | δ(q, a)` the letter stands for any symbol.
    let is_variable = first == "σ" || second.starts_with('δ') && one == other;
    is_symbol(second) || !is_variable && is_symbol(one) && (is_symbol(other) || one == first)
}

fn says(heading: &str, words: &[&str]) -> bool {
    let heading = heading.to_lowercase();
    words.iter().any(|word| heading.contains(word))
}
