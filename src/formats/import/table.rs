//! The textbook's transition table, with spaces, tabs, commas, semicolons or bars between its cells.

use super::draft::Draft;
use super::label::names_epsilon;
use super::{Format, Read, broken, decoration, is_claim, lines};
use crate::alphabet::spelling;
use crate::syntax::Span;
use crate::wording::count;

pub const FORMAT: Format = Format { name: "transition table", recognises, read };

const DELIMITERS: [char; 4] = ['|', '\t', ',', ';'];
const START_MARKS: [&str; 5] = ["-->", "->", "→", "⟶", ">"];
const NO_TARGET: [&str; 13] = ["", "-", "--", "–", "—", "∅", "ø", "Ø", "Φ", "φ", "ϕ", "phi", "⊥"];
const CORNERS: [&str; 6] = ["δ", "Δ", "delta", "state", "states", "q\\σ"];
/// Lines of title that may stand above the table.
const MAX_TITLE_LINES: usize = 6;

fn rows(text: &str) -> impl Iterator<Item = &str> {
    let is_rule = |line: &str| line.chars().all(|c| "|-+=:─┼ \t,;".contains(c));
    let is_aside = |line: &str| line.starts_with('#') || line.trim_start_matches('"').starts_with("sep=");
    lines(text).take_while(|line| !is_claim(line)).filter(move |line| !is_aside(line) && !is_rule(line))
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

pub fn has_marks(text: &str) -> bool {
    let is_marked = |row: Row<'_>| (row.starts || row.accepts) && !filled_cells(row.cells).is_empty();
    rows(&decoration::undecorated(text)).skip(1).map(row).any(is_marked)
}

fn recognises(text: &str) -> bool {
    let has_inner_arrow = |line| START_MARKS[..3].iter().any(|mark| row(line).cells.contains(mark));
    // With no marks, a table shows in that its cells are the names of its rows.
    let plain = decoration::undecorated(text);
    let body: Vec<Row<'_>> = rows(&plain).skip(1).take(1_000).map(row).collect();
    let is_target =
        |cell: &&str| NO_TARGET.contains(cell) || cell.starts_with('{') || body.iter().any(|row| row.state == *cell);
    let width = body.first().map_or(0, |row| filled_cells(row.cells).len());
    let fits = |row: &Row<'_>| {
        Some(filled_cells(row.cells)).is_some_and(|cells| cells.len() == width && cells.iter().all(is_target))
    };
    let is_closed = body.len() > 1
        && width > 0
        && body.iter().all(fits)
        && rows(&plain).next().is_some_and(|header| filled_cells(header).len() == width || is_corner(header));
    (is_closed || has_marks(text)) && !rows(&plain).skip(1).any(has_inner_arrow)
}

fn is_corner(header: &str) -> bool {
    filled_cells(header)
        .first()
        .is_some_and(|first| CORNERS.iter().any(|corner| corner.to_lowercase() == first.to_lowercase()))
}

/// The table starts at the first line from which it can be read.
fn read(draft: &mut Draft<'_>) -> Read<()> {
    let text = decoration::undecorated(draft.text);
    let candidates: Vec<&str> = rows(&text).take(MAX_TITLE_LINES + 1).collect();
    let mut failure = None;
    for (at, &header) in candidates.iter().enumerate() {
        let rest = decoration::only(&text, Span::new(Span::of_slice(&text, header).start(), text.len()));
        let is_row = || {
            filled_cells(header)
                .iter()
                .all(|&cell| rows(&rest).any(|line| row(line).state == cell) || NO_TARGET.contains(&cell))
        };
        let is_below_title = at > 0 && is_title(&text, candidates[at - 1], header);
        if at > 0 && (row(header).starts || row(header).accepts || !is_below_title && is_row()) {
            break;
        }
        match draft.reread(&rest, read_from_header) {
            Ok(()) => {
                let titles = candidates[..at].iter().map(|title| title.trim_matches(is_gap).to_owned());
                draft.remarks = lines(&text)
                    .filter_map(|line| Some(line.strip_prefix('#')?.trim().to_owned()))
                    .chain(titles)
                    .collect();
                if at > 0 && !is_below_title {
                    draft.warn(Span::of_slice(&text, candidates[at - 1]), "this line is taken for a title".to_owned());
                }
                return Ok(());
            }
            Err(error) if at == 0 || is_below_title && !is_row() => failure = Some(error),
            Err(_) => {}
        }
    }
    Err(failure.unwrap_or_else(|| broken(draft.end(), "expected a row of symbols")))
}

/// A title is set apart by an empty line or a colon, or fills only the first cell of its row.
fn is_title(text: &str, line: &str, next: &str) -> bool {
    let between = &text[Span::of_slice(text, line).end()..Span::of_slice(text, next).start()];
    let has_one_cell = DELIMITERS
        .into_iter()
        .any(|c| next.contains(c) && line.split(c).filter(|cell| !cell.trim().is_empty()).count() == 1);
    let is_set_apart = between.matches('\n').count() > 1 && !between.contains(['-', '─']);
    is_set_apart || has_one_cell || line.ends_with(':')
}

fn read_from_header(draft: &mut Draft<'_>) -> Read<()> {
    draft.claims =
        lines(draft.text).find(|line| is_claim(line)).map(|line| Span::new(draft.span(line).start(), draft.text.len()));
    draft.how_to_start = "mark the start row with `->`";
    draft.how_to_accept = "an accepting row is marked with `*`";
    let mut lines = rows(draft.text);
    let header = lines.next().unwrap_or(draft.text);
    let rows: Vec<(&str, Row<'_>)> = lines.map(|line| (line, row(line))).collect();
    let mut symbols = filled_cells(header);
    let widest = rows.iter().map(|(_, row)| filled_cells(row.cells).len()).max().unwrap_or(0);
    let is_word = |cell: &str| {
        cell.chars().count() > 1 && widest + 1 == symbols.len() && spelling::is_one_letter(symbols[widest])
    };
    if is_corner(header) || symbols.first().is_some_and(|first| is_word(first)) {
        symbols.remove(0);
    }
    for (at, &symbol) in symbols.iter().enumerate().filter(|(_, symbol)| !names_epsilon(symbol)) {
        if draft.machine.alphabet.find(symbol).is_some() {
            return Err(broken(draft.span(symbol), format!("column {} repeats the symbol of an earlier one", at + 1)));
        }
        draft.declare_symbol(draft.name(symbol))?;
    }
    for &symbol in &symbols {
        draft.doubt_epsilon(draft.name(symbol));
    }
    for (line, row) in &rows {
        if row.state.is_empty() {
            return Err(broken(draft.span(line), "expected the name of a state"));
        }
        let state = draft.declare_state(draft.name(row.state))?;
        draft.machine.accepting[state] |= row.accepts;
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
        Some(inner) if NO_TARGET.contains(&inner) && !draft.has_state(inner) => Vec::new(),
        inner => inner.unwrap_or(cell).split(is_gap).filter(|name| !name.is_empty()).collect(),
    }
}
