//! The parts of some notes that are not prose: fenced code, tables, and LaTeX's environments.

use crate::formats::import::markup::latex::{self, environment};
use crate::formats::import::table::{self, Look};
use crate::formats::import::{Format, dot, equations, lines, mermaid, plantuml, prose, tikz};
use crate::signs::Blanks;
use crate::syntax::Span;
use crate::syntax::notes::is_rule;

const DIAGRAMS: [&Format; 4] = [&dot::FORMAT, &mermaid::states::FORMAT, &plantuml::FORMAT, &mermaid::flowchart::FORMAT];
/// Fenced text in these languages is read like the text around it.
const TEXT_LANGUAGES: [&str; 12] =
    ["", "dfa", "text", "txt", "plain", "plaintext", "math", "latex", "tex", "tikz", "md", "markdown"];

pub struct Block<'a> {
    pub text: &'a str,
    pub content: Content,
    is_markdown: bool,
}

pub enum Content {
    Diagram(&'static Format),
    Equations(&'static Format),
    Table(Look),
    Picture,
    Code,
    Preamble,
}

/// How sure it is that a block is the machine that the notes are about. The first is the surest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Sure,
    Likely,
    /// A table with no `->` or `*`.
    Faint,
    /// A flowchart or a picture that has nothing of an automaton.
    Unlikely,
}

impl Block<'_> {
    /// None if it is no machine.
    pub fn rank(&self) -> Option<Rank> {
        Some(match self.content {
            Content::Diagram(format) if format.name == mermaid::flowchart::FORMAT.name => {
                if self.text.contains("((") || self.text.contains("circ") || self.text.contains("class") {
                    Rank::Likely
                } else {
                    Rank::Unlikely
                }
            }
            Content::Picture => {
                if tikz::has_states(self.text) {
                    Rank::Likely
                } else {
                    Rank::Unlikely
                }
            }
            Content::Table(Look::Shaped) => Rank::Faint,
            Content::Code | Content::Preamble => return None,
            _ if self.is_markdown => Rank::Sure,
            _ => Rank::Likely,
        })
    }
}

/// The marks and the language of a line that opens or closes fenced code.
pub fn fence(line: &str) -> Option<(&str, &str)> {
    let mark = line.chars().next().filter(|_| line.starts_with("```") || line.starts_with("~~~"))?;
    let language = line.trim_start_matches(mark);
    (!language.contains('`')).then(|| (&line[..line.len() - language.len()], language.trim_blanks()))
}

pub fn blocks(text: &str) -> Vec<Block<'_>> {
    if !text.contains(['`', '~', '|', '\\']) {
        return Vec::new();
    }
    let lines: Vec<&str> = lines(text).collect();
    let joined =
        |lines: &[&str]| Some(Span::of_slice(text, lines.first()?).to(Span::of_slice(text, lines.last()?)).of(text));
    let (mut blocks, mut rest, mut is_fenced) = (Vec::new(), &lines[..], false);
    if latex::is_document(text)
        && let Some(body) = lines.iter().position(|line| line.starts_with("\\begin{document}"))
    {
        blocks.extend(joined(&lines[..body]).map(|text| Block {
            text,
            content: Content::Preamble,
            is_markdown: false,
        }));
        rest = &lines[body..];
    }
    while let [line, after @ ..] = rest {
        let mut len = 1;
        if let Some((marks, language)) = fence(line) {
            let inside = after.iter().take_while(|line| !line.starts_with(marks)).count();
            let block = joined(&after[..inside]).filter(|_| !is_fenced).and_then(|text| {
                let is_text = TEXT_LANGUAGES.contains(&&*language.to_lowercase());
                let content = fenced(text).or((!is_text).then_some(Content::Code))?;
                Some(Block { text, content, is_markdown: true })
            });
            is_fenced = !is_fenced && block.is_none();
            len += if block.is_some() { (inside + 1).min(after.len()) } else { 0 };
            blocks.extend(block);
        } else if let Some((name, from)) = opened_environment(line) {
            let close = format!("\\end{{{name}}}");
            len = rest.iter().position(|line| line.contains(&close)).map_or(rest.len(), |last| last + 1);
            let last = rest[len - 1];
            let to = last.rfind(&close).map_or(last, |at| &last[..at + close.len()]);
            let (start, end) = (Span::of_slice(text, from).start(), Span::of_slice(text, to).end());
            let block = text
                .get(start..end)
                .and_then(|text| Some(Block { text, content: in_environment(name, text)?, is_markdown: false }));
            blocks.extend(block);
        } else if line.contains('|') && after.first().is_some_and(|next| is_rule(next)) {
            let is_next_header = |at: usize| {
                at > 1 && rest.get(at + 1).is_some_and(|next| is_rule(next)) && has_gap(text, rest[at - 1], rest[at])
            };
            let is_row = |&at: &usize| {
                rest[at].contains('|')
                    && !prose::is_claim(rest[at])
                    && !is_next_header(at)
                    && (at == 0
                        || rest[at].starts_with('|') == line.starts_with('|')
                        || !has_gap(text, rest[at - 1], rest[at]))
            };
            len = (0..rest.len()).take_while(is_row).count().max(1);
            let block = joined(&rest[..len])
                .and_then(|text| Some(Block { text, content: Content::Table(table::look(text)?), is_markdown: true }));
            blocks.extend(block);
        }
        rest = &rest[len..];
    }
    if blocks.is_empty() && !text.contains("```") && tikz::is_bare(text) {
        blocks.push(Block { text, content: Content::Picture, is_markdown: false });
    }
    blocks
}

fn fenced(text: &str) -> Option<Content> {
    if let Some(format) = DIAGRAMS.into_iter().find(|format| (format.recognises)(text)) {
        Some(Content::Diagram(format))
    } else if (equations::FORMAT.recognises)(text) {
        Some(Content::Equations(&equations::FORMAT))
    } else {
        // A definition's other parts may stand in the same fence as its table.
        table::look(text).filter(|_| !text.contains("\\begin{")).map(Content::Table)
    }
}

/// The environment that may hold a machine, if the line opens one outside a comment, and the line from there.
fn opened_environment(line: &str) -> Option<(&str, &str)> {
    let uncommented = line.split(['%', '#']).next().filter(|_| !line.starts_with("//"))?;
    uncommented.match_indices("\\begin").find_map(|(at, command)| {
        let (name, _) = environment(&line[at + command.len()..])?;
        let is_aligned = ["align", "eqnarray", "gather", "cases"].iter().any(|kind| name.starts_with(kind));
        (name == "tikzpicture" || latex::is_table(name) || is_aligned).then_some((name, &line[at..]))
    })
}

fn in_environment(name: &str, text: &str) -> Option<Content> {
    match name {
        "tikzpicture" => Some(Content::Picture),
        _ if latex::is_table(name) => table::look(text).map(Content::Table),
        _ => (equations::FORMAT.recognises)(text).then_some(Content::Equations(&equations::FORMAT)),
    }
}

fn has_gap(text: &str, above: &str, below: &str) -> bool {
    text[Span::of_slice(text, above).end()..Span::of_slice(text, below).start()].matches('\n').count() > 1
}
