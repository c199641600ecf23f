//! The textbook's transition table, with spaces, tabs, commas, semicolons or bars between its cells.

use super::draft::Draft;
use super::{Format, Read, broken, has_native_keyword, lines};
use crate::alphabet::spelling::{self, names_epsilon};
use crate::wording::count;

pub const FORMAT: Format = Format { name: "transition table", recognises, read };

const DELIMITERS: [char; 4] = ['|', '\t', ',', ';'];
const START_MARKS: [&str; 5] = ["-->", "->", "→", "⟶", ">"];
const NO_TARGET: [&str; 7] = ["", "-", "–", "—", "∅", "ø", "Ø"];
const CORNERS: [&str; 6] = ["δ", "Δ", "delta", "state", "states", "q\\σ"];

fn rows(text: &str) -> impl Iterator<Item = &str> {
    let is_rule = |line: &str| line.chars().all(|c| "|-+=:─┼ \t,;".contains(c));
    lines(text).filter(move |line| !line.starts_with('#') && !is_rule(line))
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || DELIMITERS.contains(&c)
}

struct Row<'a> {
    starts: bool,
    accepts: bool,
    state: &'a str,
    cells: &'a str,
}

fn row(mut line: &str) -> Row<'_> {
    let (mut starts, mut accepts) = (false, false);
    loop {
        line = line.trim_start_matches(|c| is_gap(c) || c == '"');
        if let Some(rest) = START_MARKS.iter().find_map(|mark| line.strip_prefix(mark)) {
            (starts, line) = (true, rest);
        } else if let Some(rest) = line.strip_prefix(['*', '∗']) {
            (accepts, line) = (true, rest);
        } else {
            let (state, cells) = line.split_at(pieces(line, is_gap).next().map_or(0, str::len));
            let state = state.trim_end_matches('"');
            return Row { starts, accepts: accepts || state.ends_with('*'), state: state.trim_end_matches('*'), cells };
        }
    }
}

/// Splits at separators that are outside braces.
fn pieces(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut in_braces = false;
    text.split(move |c| {
        in_braces = c == '{' || in_braces && c != '}';
        !in_braces && is_separator(c)
    })
}

/// Spreadsheets quote a cell that has a comma in it, and sometimes every cell.
fn unquoted(cell: &str) -> &str {
    cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell.trim())
}

fn filled_cells(text: &str) -> Vec<&str> {
    pieces(text, is_gap).map(unquoted).filter(|cell| !cell.is_empty()).collect()
}

fn recognises(text: &str) -> bool {
    let is_marked = |row: Row<'_>| (row.starts || row.accepts) && !filled_cells(row.cells).is_empty();
    let has_inner_arrow = |line| START_MARKS[..3].iter().any(|mark| row(line).cells.contains(mark));
    rows(text).skip(1).map(row).any(is_marked) && !rows(text).any(has_inner_arrow) && !has_native_keyword(text)
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    draft.remarks = lines(draft.text).filter_map(|line| Some(line.strip_prefix('#')?.trim().to_owned())).collect();
    let mut lines = rows(draft.text);
    let header = lines.next().unwrap_or(draft.text);
    let rows: Vec<(&str, Row<'_>)> = lines.map(|line| (line, row(line))).collect();
    let mut symbols = filled_cells(header);
    let widest = rows.iter().map(|(_, row)| filled_cells(row.cells).len()).max().unwrap_or(0);
    let is_word = |cell: &str| {
        cell.chars().count() > 1 && widest + 1 == symbols.len() && spelling::is_one_letter(symbols[widest])
    };
    if symbols.first().is_some_and(|first| {
        CORNERS.iter().any(|corner| corner.to_lowercase() == first.to_lowercase()) || is_word(first)
    }) {
        symbols.remove(0);
    }
    for (at, &symbol) in symbols.iter().enumerate().filter(|(_, symbol)| !names_epsilon(symbol)) {
        if draft.machine.alphabet.find(symbol).is_some() {
            return Err(broken(draft.span(symbol), format!("column {} repeats the symbol of an earlier one", at + 1)));
        }
        draft.declare_symbol(draft.name(symbol))?;
    }
    for (line, row) in &rows {
        if row.state.is_empty() {
            return Err(broken(draft.span(line), "expected the name of a state"));
        }
        let state = draft.declare_state(draft.name(row.state))?;
        draft.machine.accepting[state] = row.accepts;
        draft.machine.starts.extend(row.starts.then_some(state));
    }
    for (line, row) in &rows {
        let Some(cells) = cells(header, row, symbols.len()) else {
            let found = filled_cells(row.cells).len();
            let message = format!(
                "expected {}, one for each symbol, found {found}; `-` means no target",
                count(symbols.len(), "cell")
            );
            return Err(broken(draft.span(line), message));
        };
        for (&symbol, cell) in symbols.iter().zip(cells) {
            let symbol = (!names_epsilon(symbol)).then(|| draft.name(symbol));
            for to in targets(draft, cell) {
                draft.transition(draft.name(row.state), symbol, draft.name(to), draft.span(cell))?;
            }
        }
    }
    Ok(())
}

/// A cell can be empty only where delimiters show which one it is.
fn cells<'a>(header: &str, row: &Row<'a>, columns: usize) -> Option<Vec<&'a str>> {
    let filled = filled_cells(row.cells);
    if filled.len() == columns {
        return Some(filled);
    }
    let delimiter =
        DELIMITERS.into_iter().find(|&c| header.contains(c) || row.cells.trim_start_matches(' ').starts_with(c))?;
    let mut cells: Vec<&str> = pieces(row.cells, |c| c == delimiter).skip(1).map(unquoted).collect();
    cells.pop_if(|last| last.is_empty() && delimiter == '|' && header.ends_with('|'));
    // Trimming the line took any tabs at its end.
    (cells.len() == columns || cells.len() < columns && delimiter == '\t').then_some(cells)
}

fn targets<'a>(draft: &Draft<'_>, cell: &'a str) -> Vec<&'a str> {
    match cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
        // After the subset construction, states are themselves called `{p,q}`.
        _ if draft.has_state(cell) => vec![cell],
        _ if NO_TARGET.contains(&cell) => Vec::new(),
        inner => inner.unwrap_or(cell).split(is_gap).filter(|name| !name.is_empty()).collect(),
    }
}
