//! The R table in each output format.

use serde::Serialize;

use super::page::code_span;
use super::{Notation, Shown};
use crate::limits::{Budget, Limit, MAX_OUTPUT_BYTES, MAX_TABLE_ENTRIES};
use crate::regex::print::Syntax;
use crate::to_regex::entry::Entries;
use crate::to_regex::kleene::Cell;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// One claim a line
    #[default]
    Text,
    /// A grid for each k
    Markdown,
    /// A tabular for each k
    Latex,
    /// The columns i, j, k and regex
    Csv,
    /// One array of {i, j, k, regex}
    Json,
}

type Printed = (Cell, String);

#[derive(Serialize)]
struct Record<'a> {
    i: usize,
    j: usize,
    k: usize,
    regex: &'a str,
}

/// What stands in each cell of a table, or after each head of some working.
#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Filling {
    Answers,
    /// A `?`, for an exercise.
    Holes,
}

pub fn table(
    notation: Notation<'_>,
    levels: std::ops::Range<usize>,
    format: Format,
    filling: Filling,
    budget: &Budget,
) -> Shown<String> {
    let notation = if format == Format::Latex { notation.with_syntax(Syntax::Latex) } else { notation };
    let states = notation.machine.len();
    if states.saturating_mul(states).saturating_mul(levels.len()) > MAX_TABLE_ENTRIES {
        return Err(Limit::TABLE.into());
    }
    let (entries, mut cells, mut bytes) = (Entries::default(), Vec::new(), 0);
    for cell in levels.flat_map(|k| Cell::level(states, k)) {
        let text = match filling {
            Filling::Answers => {
                notation.printer().print(&*entries.get(notation.machine, cell, notation.syntax, budget)?)?
            }
            Filling::Holes => "?".to_owned(),
        };
        bytes += text.len();
        cells.push((cell, text));
        if bytes > MAX_OUTPUT_BYTES {
            return Err(Limit::OUTPUT.into());
        }
    }
    let by_level = |write: &dyn Fn(&[Printed]) -> String| {
        cells.chunk_by(|a, b| a.0.k == b.0.k).map(write).collect::<Vec<_>>().join("\n")
    };
    // Scripts read the numbers in a table of answers, while an exercise is for pasting into the file.
    let head = |cell: Cell| if filling == Filling::Holes { notation.cell(cell) } else { cell.to_string() };
    Ok(match format {
        Format::Text => {
            by_level(&|level| level.iter().map(|(cell, text)| format!("{}: {text}\n", head(*cell))).collect())
        }
        Format::Markdown => by_level(&|level| markdown(notation, level)),
        Format::Latex => by_level(&|level| latex(notation, level)),
        Format::Csv => csv(&cells, notation.syntax),
        Format::Json => {
            serde_json::to_string(&cells.iter().map(|(cell, text)| record(*cell, text)).collect::<Vec<_>>())
                .unwrap_or_default()
                + "\n"
        }
    })
}

fn record(cell: Cell, regex: &str) -> Record<'_> {
    Record { i: cell.i + 1, j: cell.j + 1, k: cell.k, regex }
}

fn markdown(notation: Notation<'_>, level: &[Printed]) -> String {
    let states = &notation.machine.states;
    let code = |text: &str| code_span(text).replace('|', "\\|");
    let header = |state: usize| format!("{} {}", state + 1, code(&crate::alphabet::spelling::state(&states[state])));
    let row = |first: String, rest: Vec<String>| format!("| {first} | {} |\n", rest.join(" | "));
    let mut out = row(format!("k = {}", level[0].0.k), (0..states.len()).map(header).collect());
    out += &format!("{}|\n", "|---".repeat(states.len() + 1));
    out.extend(
        level
            .chunks(states.len())
            .map(|cells| row(header(cells[0].0.i), cells.iter().map(|cell| code(&cell.1)).collect())),
    );
    out
}

/// One entry a row, since expressions are wide. A tabular cannot break across pages, so each is kept short.
fn latex(notation: Notation<'_>, level: &[Printed]) -> String {
    let tabular = |cells: &[Printed]| {
        let rows: String = cells
            .iter()
            .map(|(cell, text)| format!("${}$ & \\raggedright ${text}$ \\tabularnewline[2pt]\n", notation.cell(*cell)))
            .collect();
        format!(
            "\\noindent\\begin{{tabular}}{{l|p{{0.8\\linewidth}}}}\n\\multicolumn{{2}}{{l}}{{$k = {}$}} \\\\ \\hline\n{rows}\\end{{tabular}}\\par\\medskip\n",
            cells[0].0.k
        )
    };
    level.chunks(16).map(tabular).collect()
}

fn csv(cells: &[Printed], syntax: Syntax) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for (cell, text) in cells {
        // A spreadsheet would take such a cell for a formula. In a group it is the same regex, and plain text.
        let open = if syntax.is_pcre() { "(?:" } else { "(" };
        let guarded = text.starts_with(['=', '+', '-', '@', '\t', '\r']).then(|| format!("{open}{text})"));
        // Writing to memory cannot fail.
        writer.serialize(record(*cell, guarded.as_ref().unwrap_or(text))).ok();
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
