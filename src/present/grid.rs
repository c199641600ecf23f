//! A table in some working, as plain text, Markdown or LaTeX.

use super::page::inlines;
use super::{Inline, Markup};

/// A tabular cannot break across pages, so a long one is cut into several.
const LATEX_ROWS: usize = 35;

#[derive(Clone, Debug, Default)]
pub struct Grid {
    /// The first row is the header.
    pub rows: Vec<Vec<Vec<Inline>>>,
}

impl Grid {
    pub fn render(&self, markup: Markup) -> String {
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let cells = |row: &Vec<Vec<Inline>>| -> Vec<String> {
            (0..columns).map(|at| row.get(at).map_or(String::new(), |cell| inlines(cell, markup))).collect()
        };
        let rows: Vec<Vec<String>> = self.rows.iter().map(cells).collect();
        let Some((header, body)) = rows.split_first() else { return String::new() };
        match markup {
            Markup::Plain => {
                let width = |at: usize| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0).min(60);
                let widths: Vec<usize> = (0..columns).map(width).collect();
                let line = |row: &Vec<String>| {
                    let padded: String =
                        row.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect();
                    padded.trim_end().to_owned()
                };
                rows.iter().map(line).collect::<Vec<_>>().join("\n")
            }
            Markup::Markdown => {
                let line = |row: &Vec<String>| {
                    format!("| {} |", row.iter().map(|cell| cell.replace('|', "\\|")).collect::<Vec<_>>().join(" | "))
                };
                let lines =
                    [line(header), format!("{}|", "|---".repeat(columns))].into_iter().chain(body.iter().map(line));
                lines.collect::<Vec<_>>().join("\n")
            }
            Markup::Latex => {
                // The braces keep a row that starts with `[` or `*` from being read as part of the `\\` before it.
                let line = |row: &Vec<String>| format!("{{}}{} \\\\\n", row.join(" & "));
                let tabular = |part: &[Vec<String>]| {
                    let (layout, lines) = ("l".repeat(columns - 1), part.iter().map(line).collect::<String>());
                    format!(
                        "\\fitted{{\\begin{{tabular}}{{l|{layout}}}\n{}\\hline\n{lines}\\end{{tabular}}}}",
                        line(header)
                    )
                };
                body.chunks(LATEX_ROWS).map(tabular).collect::<Vec<_>>().join("\n")
            }
        }
    }
}
