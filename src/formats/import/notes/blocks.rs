//! The parts of some notes that are not prose: fenced code, tables, and LaTeX's environments.

use crate::formats::import::markup::latex::{self, environment};
use crate::formats::import::table::{self, Look};
use crate::formats::import::{Format, dot, equations, lines, mermaid, plantuml, prose, tikz};
use crate::signs::Blanks;
use crate::syntax::Span;
use crate::syntax::notes::is_rule;

const DIAGRAMS: [&Format; 3] = [&dot::FORMAT, &mermaid::states::FORMAT, &plantuml::FORMAT];
/// Fenced text in these languages is read like the text around it.
const TEXT_LANGUAGES: [&str; 12] =
    ["", "dfa", "text", "txt", "plain", "plaintext", "math", "latex", "tex", "tikz", "md", "markdown"];

pub struct Block<'a> {
    pub text: &'a str,
    pub content: Content,
    pub is_markdown: bool,
}

pub enum Content {
    Diagram(&'static Format),
    Flowchart,
    Equations,
    Table(Look),
    Picture,
    /// Code in another language, or a comment of several lines.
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
            Content::Flowchart if ["((", "circ", "class"].iter().any(|sign| self.text.contains(sign)) => Rank::Likely,
            Content::Picture if tikz::has_states(self.text) => Rank::Likely,
            Content::Flowchart | Content::Picture => Rank::Unlikely,
            Content::Table(Look::Shaped) => Rank::Faint,
            Content::Code | Content::Preamble => return None,
            _ if self.is_markdown => Rank::Sure,
            _ => Rank::Likely,
        })
    }
}

/// The marks and the language of a line that opens or closes fenced code.
fn fence(line: &str) -> Option<(&str, &str)> {
    let mark = line.chars().next().filter(|_| line.starts_with("```") || line.starts_with("~~~"))?;
    let language = line.trim_start_matches(mark);
    (!language.contains('`')).then(|| (&line[..line.len() - language.len()], language.trim_blanks()))
}

pub fn blocks(text: &str) -> Vec<Block<'_>> {
    if !text.contains(['`', '~', '|', '\\']) {
        return Vec::new();
    }
    let lines: Vec<&str> = lines(text).collect();
    let (mut blocks, mut at, mut fence_end) = (Vec::new(), 0, 0);
    if latex::is_document(text)
        && let Some(body) = lines.iter().position(|line| line.starts_with("\\begin{document}"))
    {
        blocks.push(Block { text: joined(text, &lines[..body]), content: Content::Preamble, is_markdown: false });
        at = body;
    }
    while let [line, after @ ..] = &lines[at.min(lines.len())..] {
        let mut len = 1;
        if let Some((marks, language)) = fence(line).filter(|_| at >= fence_end) {
            let inside = after.iter().take_while(|line| !line.starts_with(marks)).count();
            let (code, is_text) = (joined(text, &after[..inside]), TEXT_LANGUAGES.contains(&&*language.to_lowercase()));
            fence_end = at + inside + 2;
            if let Some(content) = fenced(code).or((!is_text).then_some(Content::Code)).filter(|_| inside > 0) {
                blocks.push(Block { text: code, content, is_markdown: true });
                len = inside + 2;
            }
        } else if line.starts_with("<!--") && !line.contains("-->") {
            len = lines[at..].iter().position(|line| line.ends_with("-->")).map_or(lines.len() - at, |last| last + 1);
            blocks.push(Block { text: joined(text, &lines[at..at + len]), content: Content::Code, is_markdown: true });
        } else if let Some((name, from)) = opened_environment(line) {
            let close = format!("\\end{{{name}}}");
            len = lines[at..].iter().position(|line| line.contains(&close)).map_or(lines.len() - at, |last| last + 1);
            let rest = &text[Span::of_slice(text, from).start()..Span::of_slice(text, lines[at + len - 1]).end()];
            let text = rest.rfind(&close).map_or(rest, |end| &rest[..end + close.len()]);
            blocks.extend(in_environment(name, text).map(|content| Block { text, content, is_markdown: false }));
        } else if line.contains('|') && after.first().is_some_and(|next| is_rule(next)) {
            len = table_len(text, &lines[at..]);
            let text = joined(text, &lines[at..at + len]);
            blocks.extend(table::look(text).map(|look| Block {
                text,
                content: Content::Table(look),
                is_markdown: true,
            }));
        }
        at += len;
    }
    if blocks.is_empty() && !text.contains("```") && tikz::is_bare(text) {
        blocks.push(Block { text, content: Content::Picture, is_markdown: false });
    }
    blocks
}

/// The text from the first of its lines to the last.
fn joined<'a>(text: &'a str, lines: &[&str]) -> &'a str {
    let ends = lines.first().zip(lines.last());
    ends.map_or(&text[..0], |(first, last)| Span::of_slice(text, first).to(Span::of_slice(text, last)).of(text))
}

/// How many lines the Markdown table has that these begin with. An empty line between its rows does not end it.
fn table_len(text: &str, lines: &[&str]) -> usize {
    let is_row = |&at: &usize| {
        let between = &text[Span::of_slice(text, lines[at - 1]).end()..Span::of_slice(text, lines[at]).start()];
        let is_header = at > 1 && lines.get(at + 1).is_some_and(|next| is_rule(next));
        let is_apart =
            between.matches('\n').count() > 1 && (is_header || lines[at].starts_with('|') != lines[0].starts_with('|'));
        lines[at].contains('|') && !prose::is_claim(lines[at]) && !is_apart
    };
    1 + (1..lines.len()).take_while(is_row).count()
}

fn fenced(text: &str) -> Option<Content> {
    if let Some(format) = DIAGRAMS.into_iter().find(|format| (format.recognises)(text)) {
        Some(Content::Diagram(format))
    } else if (mermaid::flowchart::FORMAT.recognises)(text) {
        Some(Content::Flowchart)
    } else if (equations::FORMAT.recognises)(text) {
        Some(Content::Equations)
    } else {
        // A definition's other parts may stand in the same fence as its table.
        table::look(text).filter(|_| !text.contains("\\begin{")).map(Content::Table)
    }
}

/// The environment that may hold a machine, if the line opens one outside a comment, and the line from there.
fn opened_environment(line: &str) -> Option<(&str, &str)> {
    let uncommented = line.split(['%', '#']).next().filter(|_| !line.starts_with("//"))?;
    uncommented.match_indices("\\begin").find_map(|(at, command)| {
        // In a quoted name, a backslash is doubled.
        let (name, _) = environment(&line[at + command.len()..]).filter(|_| !line[..at].ends_with('\\'))?;
        let is_aligned = ["align", "eqnarray", "gather", "cases"].iter().any(|kind| name.starts_with(kind));
        (name == "tikzpicture" || latex::is_table(name) || is_aligned).then_some((name, &line[at..]))
    })
}

fn in_environment(name: &str, text: &str) -> Option<Content> {
    match name {
        "tikzpicture" => Some(Content::Picture),
        _ if latex::is_table(name) => table::look(text).map(Content::Table),
        _ => (equations::FORMAT.recognises)(text).then_some(Content::Equations),
    }
}
