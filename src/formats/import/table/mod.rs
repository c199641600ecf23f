//! The textbook's transition table, with spaces, tabs, commas, semicolons or bars between its cells.
//!
//! Its shape decides, and not the words in it: a table is lines whose cells name those lines.

pub mod cells;
mod columns;
mod fill;
mod header;
mod moves;

use cells::{DELIMITERS, Row, filled_cells};
use columns::Role;
use header::Header;

use super::draft::Draft;
use super::marks::{Marks, START_SIGNS};
use super::markup::{Dialect, plain};
use super::state_names::StateNames;
use super::{Format, Read, broken, lines, prose};
use crate::alphabet::{Alphabet, spelling};
use crate::limits::{MAX_COMPARED_HEADINGS, MAX_SAMPLED_BYTES, MAX_TITLE_LINES};
use crate::signs::{Blanks, is_blank};
use crate::syntax::Span;

pub const FORMAT: Format = Format { name: "transition table", recognises: |text| look(text).is_some(), read };

/// How plainly a text is a transition table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    /// One row is marked with `->`, and one with `*`.
    Complete,
    /// A row is marked with one of those.
    Signed,
    Shaped,
}

pub struct Table<'a> {
    text: &'a str,
    titles: Vec<&'a str>,
    header: Header<'a>,
    roles: Vec<Role>,
    rows: Vec<Row<'a>>,
    names: StateNames,
    /// Whether every row has its cells, and those name rows. Only the first rows of a large table are tried.
    is_closed: bool,
}

fn is_rule(line: &str) -> bool {
    line.replace("\"\"", "").chars().all(|c| is_blank(c) || "|-+=:,;".contains(c) || ('─'..='╿').contains(&c))
}

fn is_setting(line: &str) -> bool {
    line.trim_start_matches('"').starts_with("sep=")
}

pub fn look(text: &str) -> Option<Look> {
    let view = plain(prose::split_at_claims(text).0, Dialect::default());
    let table = Table::find(&view.text, StateNames::default(), &Alphabet::default())?;
    let has_cells = |row: &&Row<'_>| !filled_cells(row.rest).is_empty();
    let is_signed = |row: &Row<'_>| row.marks.any() && row.head.contains(['>', '→', '⟶', '*']);
    let is_marked = table.rows.iter().any(|row| row.marks.any())
        || table.roles.iter().any(|role| !matches!(role, Role::Symbols { .. }));
    // A broken table is still told from a list of arrows, and from a list with stars for bullets.
    let has_inner_arrow = table.rows.iter().any(|row| START_SIGNS[..3].iter().any(|sign| row.rest.contains(sign)));
    let is_broken_table =
        !has_inner_arrow && (table.header.line.contains('|') || table.rows.iter().any(|row| table.has_only_names(row)));
    if table.rows.iter().filter(has_cells).any(is_signed) && (table.is_closed || is_broken_table) {
        let marks = table.rows.iter().fold(Marks::default(), |marks, row| marks.with(row.marks));
        return Some(if marks.starts && marks.accepts { Look::Complete } else { Look::Signed });
    }
    let has_distinct_rows = table.rows.len() > 1 && table.rows.windows(2).all(|pair| pair[0].state != pair[1].state);
    let is_shaped = table.is_closed && (is_marked || has_distinct_rows && table.titles.is_empty());
    (is_shaped || is_broken_table && table.rows.iter().any(|row| row.marks.any() && table.has_only_names(row)))
        .then_some(Look::Shaped)
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let (table, claims) = prose::split_at_claims(draft.text);
    draft.claims(claims);
    draft.read_view(table, &plain(table, Dialect::default()), |draft| {
        let table = Table::find(draft.text, StateNames::default(), &Alphabet::default());
        table.ok_or_else(|| broken(draft.end(), "expected a row of symbols"))?.fill(draft)
    })
}

impl<'a> Table<'a> {
    /// The table starts at the first line under which it is closed. `names` and `symbols` are those listed elsewhere.
    pub fn find(text: &'a str, mut names: StateNames, symbols: &Alphabet) -> Option<Table<'a>> {
        let is_content = |line: &&str| !line.starts_with('#') && !is_setting(line) && !is_rule(line);
        let mut rows: Vec<Row<'a>> = lines(text).filter(is_content).map(Row::of).collect();
        let last_header = rows.iter().take(MAX_TITLE_LINES + 1).skip(1).take_while(|row| !row.marks.any()).count();
        rows.iter().skip(last_header + 1).for_each(|row| names.add(&spelling::composed(row.state)));
        // From the bottom up, so that each line that is passed adds its name.
        let mut chosen: Option<(usize, Header<'a>, Vec<Role>, bool)> = None;
        for at in (0..rows.len().min(last_header + 1)).rev() {
            let (line, below) = (rows[at].line, &rows[at + 1..]);
            let sample = sample(line, below);
            let header = Header::fitting(line, text[..Span::of_slice(text, line).start()].ends_with('\t'), sample);
            let (roles, is_closed) = shape(&header, sample, &names, symbols);
            let keeps_lower = chosen.as_ref().is_some_and(|(lower, header, _, was_closed)| {
                let is_row = filled_cells(rows[*lower].rest).iter().all(|cell| names.targets(cell).is_some());
                let is_below_title = is_title(text, rows[lower - 1].line, header.line);
                !is_closed && (is_below_title && (*was_closed || !is_row) || *was_closed && !is_row)
            });
            if !keeps_lower && !below.is_empty() {
                chosen = Some((at, header, roles, is_closed));
            }
            if at > 0 {
                names.add(&spelling::composed(rows[at].state));
            }
        }
        let (at, header, roles, is_closed) = chosen?;
        let titles = rows.drain(..=at).take(at).map(|row| row.line).collect();
        Some(Table { text, titles, header, roles, rows, names, is_closed })
    }

    /// Whether it is a table even if it has a slip in it: in most rows, all the cells name rows.
    pub fn is_mostly_closed(&self) -> bool {
        let has_name = |row: &Row<'_>| filled_cells(row.rest).iter().any(|cell| self.names.find(cell).is_some());
        self.is_closed
            || 2 * self.rows.iter().filter(|row| self.has_only_names(row) && has_name(row)).count()
                >= self.rows.len().max(2)
    }

    fn has_only_names(&self, row: &Row<'_>) -> bool {
        let cells = filled_cells(row.rest);
        !cells.is_empty() && cells.iter().all(|cell| self.names.targets(cell).is_some())
    }
}

/// The first rows under a header, as many as are quick to try every reading on.
fn sample<'a, 'r>(header: &str, rows: &'r [Row<'a>]) -> &'r [Row<'a>] {
    let mut bytes = 0;
    let is_too_many = |row: &Row<'_>| {
        bytes += row.line.len().max(header.len());
        bytes > MAX_SAMPLED_BYTES
    };
    &rows[..rows.iter().position(is_too_many).map_or(rows.len(), |last| last + 1)]
}

/// The role of each column, and whether the table is closed.
fn shape(header: &Header<'_>, rows: &[Row<'_>], names: &StateNames, symbols: &Alphabet) -> (Vec<Role>, bool) {
    let headings = &header.headings;
    let grid: Vec<Vec<&str>> = rows.iter().filter_map(|row| row.cells(header.line, headings.len())).collect();
    let (mut roles, mut is_closed) = (Vec::new(), !rows.is_empty() && grid.len() == rows.len());
    if is_closed && let Some(roles) = moves::roles(header, rows, &grid, names, symbols) {
        return (roles, true);
    }
    let first: Vec<&str> =
        headings.iter().take(MAX_COMPARED_HEADINGS).map(|heading| header.symbols_in(heading).0).collect();
    let mut has_target = false;
    for (at, &heading) in headings.iter().enumerate() {
        let cells: Vec<&str> = grid.iter().map(|cells| cells.get(at).copied().unwrap_or("")).collect();
        let others: Vec<&str> = first.iter().enumerate().filter(|other| other.0 != at).map(|other| *other.1).collect();
        let role = match header.symbols_in(heading).0 {
            symbol if symbols.find(symbol).is_some() => Role::Symbols { is_doubtful: false },
            symbol => columns::role(symbol, &cells, &others, names),
        };
        if matches!(role, Role::Symbols { .. }) {
            is_closed &= cells.iter().all(|cell| names.targets(cell).is_some());
            has_target |= cells.iter().any(|cell| names.targets(cell).is_some_and(|targets| !targets.is_empty()));
        }
        roles.push(role);
    }
    (roles, is_closed && has_target)
}

/// A title is set apart by an empty line or a colon, or leaves cells of its row empty, as `Next state` does.
fn is_title(text: &str, line: &str, next: &str) -> bool {
    let between = &text[Span::of_slice(text, line).end()..Span::of_slice(text, next).start()];
    let filled = |line: &str, c: char| line.split(c).filter(|cell| !matches!(cell.trim_blanks(), "" | "\"\"")).count();
    let spans_columns = DELIMITERS.into_iter().any(|c| {
        let has_empty_corner = next.strip_prefix('|').unwrap_or(next).trim_start_blanks().starts_with(c);
        next.contains(c) && (filled(line, c) == 1 || filled(line, c) == 2 && (has_empty_corner || filled(next, c) > 2))
    });
    let is_set_apart = between.matches('\n').count() > 1 && !between.contains(['-', '─']);
    is_set_apart || spans_columns || line.ends_with(':')
}
