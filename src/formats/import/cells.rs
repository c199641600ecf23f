//! Where a table's line divides into cells, and what the heading of a column says.

use super::label;
use crate::signs::{Blanks, is_blank, is_blank_or_newline};

pub const DELIMITERS: [char; 4] = ['|', '\t', ',', ';'];

pub fn is_gap(c: char) -> bool {
    is_blank_or_newline(c) || DELIMITERS.contains(&c)
}

/// Splits at separators that are outside braces and quotes.
pub fn pieces(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let (mut closer, mut previous, mut quotes_left) = (None, ' ', text.matches('"').count());
    text.split(move |c| {
        quotes_left -= usize::from(c == '"');
        closer = match (closer, c) {
            (None, '{') => Some('}'),
            (None, '"') if is_gap(previous) && quotes_left > 0 => Some('"'),
            _ if closer == Some(c) => None,
            _ => closer,
        };
        previous = c;
        closer.is_none() && is_separator(c)
    })
}

/// Spreadsheets quote a cell that has a comma in it, and sometimes every cell.
fn unquoted(cell: &str) -> &str {
    cell.trim_blanks().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell.trim_blanks())
}

pub fn filled_cells(text: &str) -> Vec<&str> {
    pieces(text, is_gap).map(unquoted).filter(|cell| !cell.is_empty()).collect()
}

/// The cells that follow a row's state. Delimiters settle them where they can, since a cell may be empty or a list.
pub fn row_cells<'a>(header: &str, row: &'a str, columns: usize) -> Option<Vec<&'a str>> {
    let filled = Some(filled_cells(row)).filter(|filled| filled.len() == columns);
    let Some(delimiter) =
        DELIMITERS.into_iter().find(|&c| row.trim_start_matches(|c| c != '\t' && is_blank(c)).starts_with(c))
    else {
        return filled.or((row.trim_blanks().is_empty() && header.contains('\t')).then(Vec::new));
    };
    let mut cells: Vec<&str> = pieces(row, |c| c == delimiter).skip(1).map(unquoted).collect();
    cells.pop_if(|last| last.is_empty() && delimiter == '|' && header.ends_with('|'));
    let has_list = cells.iter().any(|cell| pieces(cell, |c| c == ',').count() > 1);
    // Tabs may only line the cells up.
    let is_padded = delimiter == '\t' && !has_list && cells.len() > columns;
    match filled {
        _ if cells.len() == columns => Some(cells),
        Some(filled) if is_padded || !has_list || header.contains(',') => Some(filled),
        // Trimming the line took any tabs at its end.
        _ => (cells.len() < columns && delimiter == '\t').then_some(cells),
    }
}

/// The corner, if it is filled, and the headings, with `Input a` and `δ(q, a)` as `a`.
pub fn headings(header: &str) -> Vec<&str> {
    let delimiter = ['|', '\t', ';', ','].into_iter().find(|&c| header.contains(c));
    let pieces = pieces(header, |c| Some(c) == delimiter).map(unquoted).filter(|cell| !cell.is_empty());
    let delimited: Vec<&str> = pieces.map(symbols_in).collect();
    let is_one_heading =
        |cell: &&str| label::split(cell, &[',']).iter().all(|part| !part.trim_blanks().contains(is_blank));
    let is_delimited = match &delimited[..] {
        [_, second] if second.contains(',') => header.ends_with('|'),
        [first, rest @ ..] => {
            !rest.is_empty() && rest.iter().all(is_one_heading) && (is_one_heading(first) || is_corner(first))
        }
        [] => false,
    };
    if is_delimited { delimited } else { filled_cells(header) }
}

fn symbols_in(heading: &str) -> &str {
    let applied = heading.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')?.split_once(','));
    let is_break = |c| c == '=' || is_blank(c);
    let named = heading.split_once(is_break).filter(|(word, _)| matches!(&*word.to_lowercase(), "input" | "on"));
    applied.or(named).map_or(heading, |(_, symbols)| symbols.trim_start_matches(is_break))
}

pub fn is_corner(cell: &str) -> bool {
    let cell = cell.to_lowercase();
    matches!(&*cell, "δ" | "delta" | "state" | "states" | "q\\σ" | "current state" | "present state")
}
