//! A little document that is written as plain text, Markdown or LaTeX. Users' text is escaped here and only here.

use crate::limits::{Limit, Limited, MAX_OUTPUT_BYTES};
use crate::regex::print::{Syntax, latex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Markup {
    Plain,
    Markdown,
    /// A whole document. Its mathematics must have been printed in [`Syntax::Latex`].
    Latex,
}

impl Markup {
    pub fn for_terminal(syntax: Syntax) -> Markup {
        if syntax == Syntax::Latex { Markup::Latex } else { Markup::Plain }
    }
}

#[derive(Clone, Debug)]
pub enum Inline {
    /// Our own words.
    Words(String),
    /// A user's name, as the subject of a hover.
    Strong(String),
    /// An expression, a name or a word, already in the page's syntax.
    Math(String),
}

impl From<&str> for Inline {
    fn from(words: &str) -> Inline {
        Inline::Words(words.to_owned())
    }
}

impl From<String> for Inline {
    fn from(words: String) -> Inline {
        Inline::Words(words)
    }
}

/// The pieces of a line, where plain strings are words.
macro_rules! phrase {
    ($($piece:expr),* $(,)?) => { vec![$($crate::present::Inline::from($piece)),*] };
}
pub(crate) use phrase;

/// One line of displayed mathematics, and why it holds.
#[derive(Clone, Debug)]
pub struct Row {
    pub math: String,
    pub reason: Vec<Inline>,
}

impl Row {
    pub fn new(math: String) -> Row {
        Row { math, reason: Vec::new() }
    }
}

#[derive(Clone, Debug)]
enum Block {
    Heading(usize, Vec<Inline>),
    Paragraph(Vec<Inline>),
    Display(Vec<Row>),
    Result(String),
}

#[derive(Clone, Debug, Default)]
pub struct Page {
    blocks: Vec<Block>,
    bytes: usize,
    /// Whether plain text has its prose in comments, so that it can be pasted into a file.
    is_claims: bool,
}

impl Page {
    /// A page whose displays are all claims.
    pub fn of_claims() -> Page {
        Page { is_claims: true, ..Page::default() }
    }

    pub fn heading(&mut self, level: usize, line: Vec<Inline>) {
        self.blocks.push(Block::Heading(level, line));
    }

    pub fn paragraph(&mut self, line: Vec<Inline>) {
        self.blocks.push(Block::Paragraph(line));
    }

    pub fn display(&mut self, rows: Vec<Row>) {
        self.blocks.extend((!rows.is_empty()).then_some(Block::Display(rows)));
    }

    /// Counts a row that is going to be displayed, and refuses if the page has grown too long.
    pub fn admit(&mut self, row: Row) -> Limited<Row> {
        self.bytes += row.math.len() + 40;
        if self.bytes > MAX_OUTPUT_BYTES { Err(Limit::OUTPUT) } else { Ok(row) }
    }

    /// The answer, which plain text gives alone on the last line.
    pub fn result(&mut self, math: String) {
        self.blocks.push(Block::Result(math));
    }

    pub fn render(&self, markup: Markup) -> String {
        let mut out = String::new();
        for (at, block) in self.blocks.iter().enumerate() {
            // A display belongs to the line that introduces it.
            let follows_words = at > 0 && matches!(self.blocks[at - 1], Block::Paragraph(_) | Block::Heading(..));
            let is_attached =
                follows_words && matches!(block, Block::Display(_) | Block::Result(_)) && markup != Markup::Latex;
            out += if at == 0 || is_attached { "" } else { "\n" };
            if self.is_claims && markup == Markup::Plain && matches!(block, Block::Heading(..) | Block::Paragraph(_)) {
                out += "# ";
            }
            out += &block.render(markup);
            out.push('\n');
        }
        if markup == Markup::Latex { latex::document("\\raggedright\n", &out) } else { out }
    }
}

impl Block {
    fn render(&self, markup: Markup) -> String {
        match (self, markup) {
            (Block::Heading(level, line), Markup::Markdown) => {
                format!("{} {}", "#".repeat(*level), inlines(line, markup))
            }
            (Block::Heading(level, line), Markup::Latex) => {
                format!("\\{}section*{{{}}}", "sub".repeat(level - 1), inlines(line, markup))
            }
            (Block::Heading(_, line) | Block::Paragraph(line), _) => inlines(line, markup),
            (Block::Result(math), Markup::Plain) => math.clone(),
            (Block::Result(math), _) => Block::Display(vec![Row::new(math.clone())]).render(markup),
            (Block::Display(rows), Markup::Plain) => format!("  {}", aligned(rows).join("\n  ")),
            (Block::Display(rows), Markup::Markdown) => {
                let body = aligned(rows).join("\n");
                let fence = "`".repeat(longest_ticks(&body).max(2) + 1);
                format!("{fence}dfa\n{body}\n{fence}")
            }
            (Block::Display(rows), Markup::Latex) => {
                // Inline mathematics, because it breaks across lines and displayed mathematics does not.
                let row = |row: &Row| {
                    let indent = if row.math.starts_with(' ') { "\\qquad " } else { "" };
                    let reason = if row.reason.is_empty() {
                        String::new()
                    } else {
                        format!(" \\quad ({})", inlines(&row.reason, markup))
                    };
                    format!("{indent}${}${reason}\\par\n", row.math.trim_start())
                };
                format!("\\begin{{quote}}\n{}\\end{{quote}}", rows.iter().map(row).collect::<String>())
            }
        }
    }
}

/// Reasons are comments, lined up after all but the longest rows.
fn aligned(rows: &[Row]) -> Vec<String> {
    let widths = rows.iter().filter(|row| !row.reason.is_empty()).map(|row| row.math.chars().count());
    let width = widths.filter(|&width| width <= 40).max().unwrap_or(0);
    let line = |row: &Row| match inlines(&row.reason, Markup::Plain) {
        reason if reason.is_empty() => row.math.clone(),
        reason if row.math.is_empty() => format!("# {reason}"),
        reason => format!("{:width$}  # {reason}", row.math),
    };
    rows.iter().map(line).collect()
}

fn inlines(line: &[Inline], markup: Markup) -> String {
    let piece = |inline: &Inline| match (inline, markup) {
        (Inline::Words(text) | Inline::Strong(text) | Inline::Math(text), Markup::Plain) => text.clone(),
        (Inline::Words(words), Markup::Markdown) => escaped(words, |c| "\\`*_<>&".contains(c)),
        (Inline::Strong(name), Markup::Markdown) => format!("**{}**", escaped(name, |c| c.is_ascii_punctuation())),
        (Inline::Math(math), Markup::Markdown) => code_span(math),
        (Inline::Words(words) | Inline::Strong(words), Markup::Latex) => latex::text(words),
        (Inline::Math(math), Markup::Latex) => format!("${math}$"),
    };
    line.iter().map(piece).collect()
}

fn escaped(text: &str, is_special: fn(char) -> bool) -> String {
    text.chars().flat_map(|c| is_special(c).then_some('\\').into_iter().chain([c])).collect()
}

fn longest_ticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

pub fn code_span(text: &str) -> String {
    let ticks = "`".repeat(longest_ticks(text) + 1);
    let is_padded = text.contains('`') || text.starts_with(' ') && !text.trim().is_empty();
    let pad = if is_padded { " " } else { "" };
    format!("{ticks}{pad}{text}{pad}{ticks}")
}
