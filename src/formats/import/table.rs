//! The textbook's transition table, with spaces, tabs, commas, semicolons or bars between its cells.

use super::cells::{self, DELIMITERS, filled_cells, is_corner, is_gap, pieces};
use super::draft::{Draft, Name};
use super::label::{self, Item, names_epsilon};
use super::{Format, Problem, Read, broken, decoration, is_claim, lines};
use crate::alphabet::spelling;
use crate::limits::MAX_TITLE_LINES;
use crate::signs::{Blanks, Sign, is_blank};
use crate::syntax::Span;
use crate::wording::{count, excerpt};

pub static FORMAT: Format = Format { name: "transition table", recognises, read };

const START_MARKS: [&str; 5] = ["-->", "->", "→", "⟶", ">"];
const NOT_SYMBOLS: [&str; 6] = ["accept", "accepting", "final", "start", "initial", "output"];

fn is_no_target(cell: &str) -> bool {
    matches!(cell, "" | "-" | "--" | "–" | "—") || label::names_empty_set(cell)
}

fn rows(text: &str) -> impl Iterator<Item = &str> {
    let is_rule = |line: &str| line.replace("\"\"", "").chars().all(|c| is_blank(c) || "|-+=:─┼,;".contains(c));
    let is_aside = |line: &str| line.starts_with('#') || line.trim_start_matches('"').starts_with("sep=");
    lines(text).take_while(|line| !is_claim(line)).filter(move |line| !is_aside(line) && !is_rule(line))
}

struct Row<'a> {
    starts: bool,
    accepts: bool,
    state: &'a str,
    cells: &'a str,
}

fn row(whole: &str) -> Row<'_> {
    let (mut line, mut starts, mut accepts) = (whole, false, false);
    loop {
        line = line.trim_start_matches(|c| is_gap(c) || c == '"');
        if let Some(rest) = START_MARKS.iter().find_map(|mark| line.strip_prefix(mark)) {
            (starts, line) = (true, rest);
        } else if let Some(rest) = Sign::Star.strip_prefix(line) {
            (accepts, line) = (true, rest);
        } else {
            let is_quoted = whole[..whole.len() - line.len()].matches('"').count() % 2 == 1;
            let closing = line.find('"').map(|at| at + 1).filter(|&end| is_quoted && end < line.len());
            let (state, cells) = line.split_at(closing.unwrap_or(pieces(line, is_gap).next().map_or(0, str::len)));
            let state = state.trim_end_matches(|c| c == '"' || is_blank(c));
            return Row { starts, accepts: accepts || state.ends_with('*'), state: state.trim_end_matches('*'), cells };
        }
    }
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
        |cell: &&str| is_no_target(cell) || cell.starts_with('{') || body.iter().any(|row| row.state == *cell);
    let width = body.first().map_or(0, |row| filled_cells(row.cells).len());
    let fits = |row: &Row<'_>| {
        Some(filled_cells(row.cells)).is_some_and(|cells| cells.len() == width && cells.iter().all(is_target))
    };
    let is_closed = body.len() > 1
        && width > 0
        && body.iter().all(fits)
        && rows(&plain).next().is_some_and(|header| {
            let headings = cells::headings(header);
            headings.len() == width || headings.first().is_some_and(|first| is_corner(first))
        });
    (is_closed || has_marks(text)) && !rows(&plain).skip(1).any(has_inner_arrow)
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
                .all(|&cell| rows(&rest).any(|line| row(line).state == cell) || is_no_target(cell))
        };
        let is_below_title = at > 0 && is_title(&text, candidates[at - 1], header);
        if at > 0 && (row(header).starts || row(header).accepts || !is_below_title && is_row()) {
            break;
        }
        match draft.reread(&rest, read_from_header) {
            Ok(()) => {
                let titles =
                    candidates[..at].iter().map(|title| title.trim_matches(|c| is_gap(c) || c == '"').to_owned());
                draft.remarks = lines(&text)
                    .filter_map(|line| Some(line.strip_prefix('#')?.trim_blanks().to_owned()))
                    .chain(titles)
                    .collect();
                if at > 0 && !is_below_title {
                    draft.warn(Span::of_slice(&text, candidates[at - 1]), "this line is taken for a title".to_owned());
                }
                return Ok(());
            }
            Err(error) if error.problem == Problem::OutOfWork => return Err(error),
            Err(error) if at == 0 || is_below_title && !is_row() => failure = Some(error),
            Err(_) => {}
        }
    }
    Err(failure.unwrap_or_else(|| broken(draft.end(), "expected a row of symbols")))
}

/// A title is set apart by an empty line or a colon, or fills only the first cell of its row.
fn is_title(text: &str, line: &str, next: &str) -> bool {
    let between = &text[Span::of_slice(text, line).end()..Span::of_slice(text, next).start()];
    let has_one_cell = DELIMITERS.into_iter().any(|c| {
        next.contains(c) && line.split(c).filter(|cell| !matches!(cell.trim_blanks(), "" | "\"\"")).count() == 1
    });
    let is_set_apart = between.matches('\n').count() > 1 && !between.contains(['-', '─']);
    is_set_apart || has_one_cell || line.ends_with(':')
}

fn read_from_header(draft: &mut Draft<'_>) -> Read<()> {
    draft.claims =
        lines(draft.text).find(|line| is_claim(line)).map(|line| Span::new(draft.span(line).start(), draft.text.len()));
    draft.how_to_start = "mark the start row with `->`";
    draft.how_to_accept = Some("an accepting row is marked with `*`");
    let mut lines = rows(draft.text);
    let header = lines.next().unwrap_or(draft.text);
    let rows: Vec<(&str, Row<'_>)> = lines.map(|line| (line, row(line))).collect();
    let mut headings = cells::headings(header);
    let is_word = |cell: &str| {
        let columns = headings.len() - 1;
        let fits = |row: &(&str, Row<'_>)| cells::row_cells(header, row.1.cells, columns).is_some();
        cell.chars().count() > 1 && columns > 0 && spelling::is_one_letter(headings[columns]) && rows.iter().all(fits)
    };
    if headings.first().is_some_and(|first| is_corner(first) || is_word(first)) {
        headings.remove(0);
    }
    let columns = declare_columns(draft, &headings)?;
    for (line, row) in &rows {
        if row.state.is_empty() {
            return Err(broken(draft.span(line), "expected the name of a state"));
        }
        let state = draft.declare_state(draft.name(row.state))?;
        draft.machine.accepting[state] |= row.accepts;
        draft.machine.starts.extend(row.starts.then_some(state));
    }
    for (line, row) in &rows {
        let Some(cells) = cells::row_cells(header, row.cells, columns.len()) else {
            let found = filled_cells(row.cells).len();
            let found = if found == columns.len() { "a list in one cell".to_owned() } else { found.to_string() };
            let message = format!(
                "expected {}, one for each symbol, found {found}; `-` means no target",
                count(columns.len(), "cell")
            );
            return Err(broken(draft.span(line), message));
        };
        for (symbols, cell) in columns.iter().zip(cells) {
            for (symbol, to) in targets(draft, cell).into_iter().flat_map(|to| symbols.iter().map(move |on| (on, to))) {
                let symbol = symbol.as_ref().map(|text| Name { text, span: draft.span(cell) });
                draft.transition(draft.name(row.state), symbol, draft.name(to), draft.span(cell))?;
            }
        }
    }
    Ok(())
}

/// Each column's symbols, with `None` for ε. A heading may be a list or a range.
fn declare_columns(draft: &mut Draft<'_>, headings: &[&str]) -> Read<Vec<Vec<Option<String>>>> {
    let has_other_words = |own: &str| {
        let is_word = |other: &str| other.chars().all(char::is_alphabetic) && !spelling::is_one_letter(other);
        headings.iter().any(|&other| other != own && is_word(other) && !NOT_SYMBOLS.contains(&&*other.to_lowercase()))
    };
    let mut columns = Vec::new();
    for (at, &heading) in headings.iter().enumerate() {
        let span = draft.span(heading);
        if NOT_SYMBOLS.contains(&&*heading.trim_end_matches('?').to_lowercase()) && !has_other_words(heading) {
            let advice = "every column is for a symbol; mark the start row with `->` and accepting rows with `*`";
            return Err(broken(span, format!("a column `{}` cannot be read, since {advice}", excerpt(heading))));
        }
        let mut symbols = Vec::new();
        for item in label::items(heading, &Default::default()) {
            match item {
                Item::Epsilon => symbols.push(None),
                Item::Symbol(name) => symbols.push(Some(name)),
                Item::Class(class) if !class.is_negated => {
                    draft.spend_on(class.ranges.iter().map(|&(low, high)| high as usize - low as usize).sum())?;
                    symbols.extend(class.ranges.iter().flat_map(|&(low, high)| low..=high).map(|c| Some(c.into())));
                }
                _ => return Err(broken(span, "list this column's symbols, as in `a, b` or `0-9`")),
            }
        }
        for text in symbols.iter().flatten() {
            if draft.machine.alphabet.find(text).is_some() {
                return Err(broken(span, format!("column {} repeats the symbol of an earlier one", at + 1)));
            }
            draft.declare_symbol(Name { text, span })?;
        }
        columns.push(symbols);
    }
    for &heading in headings.iter().filter(|heading| !names_epsilon(heading)) {
        draft.warn_if_epsilon(draft.name(heading));
    }
    Ok(columns)
}

fn targets<'a>(draft: &Draft<'_>, cell: &'a str) -> Vec<&'a str> {
    match cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
        // After the subset construction, states are themselves called `{p,q}`.
        _ if draft.has_state(cell) => vec![cell],
        _ if is_no_target(cell) => Vec::new(),
        Some(inner) if is_no_target(inner) && !draft.has_state(inner) => Vec::new(),
        inner => inner.unwrap_or(cell).split(is_gap).filter(|name| !name.is_empty()).collect(),
    }
}
