//! A little document that is written as plain text, Markdown or LaTeX. Users' text is escaped here and only here.

use super::{Figure, Grid};
use crate::limits::{Budget, Limit, Limited, MAX_OUTPUT_BYTES, Task};
use crate::regex::print::{Syntax, latex};

/// Defines `\fitted`, which sets a table or a picture on its own, shrunk if it is too large for the page.
const DRAWING_PREAMBLE: &str = r"\usepackage{tikz}
\usetikzlibrary{automata, shapes.geometric}
\newsavebox{\fittedbox}
\newcommand{\fitted}[1]{\par\medskip\sbox{\fittedbox}{#1}%
  \ifdim\dimexpr\ht\fittedbox+\dp\fittedbox\relax>.9\textheight
  \sbox{\fittedbox}{\resizebox*{!}{.9\textheight}{\usebox{\fittedbox}}}\fi
  \noindent\ifdim\wd\fittedbox>\linewidth
  \resizebox{\linewidth}{!}{\usebox{\fittedbox}}\else\usebox{\fittedbox}\fi\par\medskip}
";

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
    /// Our own words, and a target and a title that need no escaping.
    Link {
        words: &'static str,
        target: String,
        title: String,
    },
    LineBreak,
}

impl Inline {
    pub fn text(&self) -> &str {
        match self {
            Inline::Words(text) | Inline::Strong(text) | Inline::Math(text) => text,
            Inline::Link { words, .. } => words,
            Inline::LineBreak => "\n",
        }
    }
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
pub enum Block {
    Heading(usize, Vec<Inline>),
    Paragraph(Vec<Inline>),
    Display(Vec<Row>),
    Result(String),
    Grid(Grid),
    Figure(Box<Figure>),
}

/// What it takes to keep a row, a cell or a block, besides its text.
const PART_BYTES: usize = 40;

/// It counts its headings, paragraphs and figures, and the rows and cells that go through [`Page::admit`] and
/// [`Page::cell`]. Those two and [`Page::step`] refuse once there is too much.
#[derive(Debug, Default)]
pub struct Page {
    blocks: Vec<Block>,
    bytes: usize,
    /// For writing it, which is other work than finding what it says.
    budget: Budget,
    /// Whether plain text has its prose in comments, so that it can be pasted into a file.
    is_claims: bool,
    /// Whether its LaTeX has `∪` for union.
    has_cups: bool,
}

impl Page {
    pub fn within(budget: &Budget) -> Page {
        Page { budget: budget.fresh(), ..Page::default() }
    }

    /// The page, with only claims for displays.
    pub fn for_claims(self) -> Page {
        Page { is_claims: true, ..self }
    }

    /// A page in LaTeX, in Sipser's notation.
    pub fn with_cups(mut self) -> Page {
        let respell = |math: &mut String| *math = latex::with_cup(math);
        let respell_line = |line: &mut Vec<Inline>| {
            for inline in line {
                if let Inline::Math(math) = inline {
                    respell(math);
                }
            }
        };
        for block in &mut self.blocks {
            match block {
                Block::Heading(_, line) | Block::Paragraph(line) => respell_line(line),
                Block::Display(rows) => {
                    for row in rows {
                        respell(&mut row.math);
                        respell_line(&mut row.reason);
                    }
                }
                Block::Result(math) => respell(math),
                Block::Grid(grid) => grid.rows.iter_mut().flatten().for_each(respell_line),
                Block::Figure(_) => {}
            }
        }
        Page { has_cups: true, ..self }
    }

    pub fn has_cups(&self) -> bool {
        self.has_cups
    }

    /// Puts a paragraph straight after the title.
    pub fn preface(&mut self, line: Vec<Inline>) {
        self.bytes += bytes_of(&line);
        self.blocks.insert(self.blocks.len().min(1), Block::Paragraph(line));
    }

    pub fn heading(&mut self, level: usize, line: Vec<Inline>) {
        self.bytes += bytes_of(&line);
        self.blocks.push(Block::Heading(level, line));
    }

    /// Begins one of a working's steps.
    pub fn step(&mut self, title: Vec<Inline>) -> Limited<()> {
        let bytes = bytes_of(&title);
        self.blocks.push(Block::Heading(2, title));
        self.grow(bytes)
    }

    pub fn paragraph(&mut self, line: Vec<Inline>) {
        self.bytes += bytes_of(&line);
        self.blocks.push(Block::Paragraph(line));
    }

    pub fn display(&mut self, rows: Vec<Row>) {
        self.blocks.extend((!rows.is_empty()).then_some(Block::Display(rows)));
    }

    /// Counts a row that is going to be displayed.
    pub fn admit(&mut self, row: Row) -> Limited<Row> {
        self.grow(row.math.len() + bytes_of(&row.reason)).map(|()| row)
    }

    /// Counts the mathematics in a cell of a grid that is going to be added.
    pub fn cell(&mut self, math: String) -> Limited<Vec<Inline>> {
        self.grow(math.len() + PART_BYTES).map(|()| vec![Inline::Math(math)])
    }

    /// Counts work that leaves nothing on the page.
    pub fn spend(&self, work: usize) -> Limited<()> {
        self.budget.spend(Task::Working, work)
    }

    fn grow(&mut self, bytes: usize) -> Limited<()> {
        self.bytes += bytes;
        if self.bytes > MAX_OUTPUT_BYTES { Err(Limit::OUTPUT) } else { self.spend(bytes) }
    }

    /// The answer, which plain text gives alone on the last line.
    pub fn result(&mut self, math: String) {
        self.blocks.push(Block::Result(math));
    }

    pub fn grid(&mut self, grid: Grid) {
        self.blocks.push(Block::Grid(grid));
    }

    pub fn figure(&mut self, figure: Figure) {
        self.bytes += figure.machine.bytes();
        self.blocks.push(Block::Figure(Box::new(figure)));
    }

    pub fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) {
        figures.into_iter().for_each(|figure| self.figure(figure));
    }

    pub fn all_figures(&self) -> impl Iterator<Item = &Figure> {
        self.blocks.iter().filter_map(|block| if let Block::Figure(figure) = block { Some(&**figure) } else { None })
    }

    /// The opening, and then each section under a heading of its own.
    pub fn steps(&self) -> Vec<&[Block]> {
        self.blocks.chunk_by(|_, next| !matches!(next, Block::Heading(2, _))).collect()
    }

    /// The page without its figures.
    pub fn render(&self, markup: Markup) -> String {
        self.render_with(markup, |_, _| Ok(None)).unwrap_or_default()
    }

    /// `draw` is given each figure with its position among them, and gives the text of those that are to appear.
    pub fn render_with(
        &self,
        markup: Markup,
        mut draw: impl FnMut(usize, &Figure) -> Limited<Option<String>>,
    ) -> Limited<String> {
        let mut figures = 0;
        let (mut out, mut follows_words, mut has_drawing) = (String::new(), false, false);
        for block in &self.blocks {
            figures += usize::from(matches!(block, Block::Figure(_)));
            let text = match block {
                Block::Figure(figure) => match (draw(figures - 1, figure)?, markup) {
                    (None, _) => continue,
                    (Some(text), Markup::Plain) => text.trim_end().to_owned(),
                    (Some(text), Markup::Markdown) => fenced(text.trim_end()),
                    (Some(text), Markup::Latex) => fitted(&text),
                },
                _ => block.render(markup),
            };
            // A display belongs to the line that introduces it.
            let is_attached = match block {
                Block::Display(_) | Block::Result(_) => follows_words && markup != Markup::Latex,
                Block::Grid(_) => follows_words && markup == Markup::Plain,
                _ => false,
            };
            out += if out.is_empty() || is_attached { "" } else { "\n" };
            follows_words = matches!(block, Block::Paragraph(_) | Block::Heading(..));
            has_drawing |= matches!(block, Block::Grid(_) | Block::Figure(_));
            if self.is_claims && markup == Markup::Plain && follows_words {
                out += "# ";
            }
            out.extend([&text, "\n"]);
        }
        let preamble = format!("{}\\raggedright\n", if has_drawing { DRAWING_PREAMBLE } else { "" });
        Ok(if markup == Markup::Latex { latex::document(&preamble, &out) } else { out })
    }
}

fn fitted(picture: &str) -> String {
    format!("\\fitted{{%\n{}}}", picture.trim_end())
}

/// A LaTeX document with just this picture.
pub fn picture_document(picture: &str) -> String {
    latex::document(&format!("{DRAWING_PREAMBLE}\\pagestyle{{empty}}\n"), &(fitted(picture) + "\n"))
}

fn bytes_of(line: &[Inline]) -> usize {
    PART_BYTES + line.iter().map(|inline| inline.text().len()).sum::<usize>()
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
            (Block::Grid(grid), _) => grid.render(markup),
            (Block::Figure(_), _) => String::new(),
            (Block::Result(math), Markup::Plain) => math.clone(),
            (Block::Result(math), _) => Block::Display(vec![Row::new(math.clone())]).render(markup),
            (Block::Display(rows), Markup::Plain) => format!("  {}", aligned(rows).join("\n  ")),
            (Block::Display(rows), Markup::Markdown) => fenced(&aligned(rows).join("\n")),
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

fn fenced(body: &str) -> String {
    let fence = "`".repeat(longest_ticks(body).max(2) + 1);
    format!("{fence}dfa\n{body}\n{fence}")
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

pub fn inlines(line: &[Inline], markup: Markup) -> String {
    let piece = |inline: &Inline| match (inline, markup) {
        (Inline::Link { words, target, title }, Markup::Markdown) => format!("[{words}]({target} \"{title}\")"),
        (Inline::LineBreak, Markup::Markdown) => "  \n".to_owned(),
        (_, Markup::Plain) | (Inline::Link { .. } | Inline::LineBreak, _) => inline.text().to_owned(),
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
