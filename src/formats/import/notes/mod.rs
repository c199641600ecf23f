//! Course notes in Markdown or LaTeX: one machine among headings and prose, and the claims about it.

mod blocks;

use blocks::{Block, Content, Rank, blocks};

use super::draft::Draft;
use super::markup::{Dialect, latex};
use super::table::Look;
use super::view::View;
use super::{Format, ImportError, Problem, Read, broken, definition, equations, lines, mermaid, table, tikz};
use crate::syntax::{Lines, Span, line_end};
use crate::wording::short_list;

/// As a format of its own, this is Markdown with a diagram in it, whose lines may look like ours.
pub const MARKDOWN: Format = Format { name: "Markdown", recognises: has_fenced_diagram, read };
const LATEX: Format = Format { name: "LaTeX", ..MARKDOWN };
const TIKZ: Format = Format { name: "TikZ", ..MARKDOWN };
const DEFINITION: Format = Format { name: "formal definition", ..MARKDOWN };

fn has_fenced_diagram(text: &str) -> bool {
    (text.contains("```") || text.contains("~~~"))
        && blocks(text).iter().any(|block| matches!(block.content, Content::Diagram(_) | Content::Flowchart))
}

/// What to call the text, if it is notes with a machine in them. A table and nothing else is left to that reader.
pub fn format_of(text: &str) -> Option<&'static Format> {
    let blocks = blocks(text);
    let machines: Vec<&Block<'_>> = blocks.iter().filter(|block| block.rank().is_some()).collect();
    if text.contains(['=', ':', '(']) && has_definition(text, &blocks, &words_and_tables(text, &blocks)) {
        Some(&DEFINITION)
    } else if !machines.is_empty() && machines.iter().all(|block| matches!(block.content, Content::Picture)) {
        Some(&TIKZ)
    } else if machines.first()?.is_markdown {
        (lines(machines[0].text).count() < lines(text).count()).then_some(&MARKDOWN)
    } else {
        Some(if lines(text).any(|line| line.starts_with("```") || line.starts_with("$$")) { &MARKDOWN } else { &LATEX })
    }
}

/// Beside a table that has all its marks, a stray `F = {q}` is only a remark.
fn has_definition(text: &str, blocks: &[Block<'_>], view: &View<'_>) -> bool {
    let needs_tuple = blocks.iter().any(|block| matches!(block.content, Content::Table(Look::Complete)));
    definition::recognises(&view.text, dialect(text), needs_tuple)
}

fn dialect(text: &str) -> Dialect {
    Dialect {
        is_latex: latex::is_document(text),
        is_ours: text.trim_start_matches('\u{feff}').starts_with("% kind: "),
        has_quotes: false,
    }
}

/// All that a definition may be written in.
fn words_and_tables<'a>(text: &'a str, blocks: &[Block<'a>]) -> View<'a> {
    let (mut view, mut reached) = (View::new(text), 0);
    for block in blocks.iter().filter(|block| !matches!(block.content, Content::Table(_))) {
        let span = Span::of_slice(text, block.text);
        view.copy(&text[reached..span.start()]);
        reached = span.end();
    }
    view.copy(&text[reached..]);
    view
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let (text, blocks) = (draft.text, blocks(draft.text));
    let best = blocks.iter().filter_map(Block::rank).min();
    let machines: Vec<&Block<'_>> = blocks.iter().filter(|block| best.is_some() && block.rank() == best).collect();
    if let [_, second, ..] = machines[..]
        && best == Some(Rank::Sure)
    {
        return Err(several(draft, &machines, second));
    }
    let is_table = |block: &&Block<'_>| matches!(block.content, Content::Table(_));
    let view = words_and_tables(text, &blocks);
    let mut objection = None;
    if (best != Some(Rank::Sure) || machines.iter().all(is_table)) && has_definition(text, &blocks, &view) {
        match draft.read_view(text, &view, |draft| definition::read(draft, dialect(text))) {
            Ok(()) => {
                blocks
                    .iter()
                    .filter(|block| !is_table(block))
                    .for_each(|block| pass_over(draft, block, "the definition"));
                return Ok(());
            }
            // The machine may be given in full beside a definition that leaves δ to it.
            Err(error) if error.problem == Problem::Broken && best.is_some_and(|rank| rank < Rank::Faint) => {
                objection = Some(error)
            }
            Err(error) => return Err(error),
        }
    }
    let machine = match machines[..] {
        [machine] => machine,
        [_, second, ..] => return Err(several(draft, &machines, second)),
        [] => return Err(broken(draft.end(), "expected a machine")),
    };
    let format = match machine.content {
        Content::Diagram(format) => Some(format),
        Content::Flowchart => Some(&mermaid::flowchart::FORMAT),
        Content::Equations => Some(&equations::FORMAT),
        Content::Table(_) => Some(&table::FORMAT),
        _ => None,
    };
    match format {
        Some(format) => draft.read_view(machine.text, &View::of(text, machine.text), format.read)?,
        // A picture's styles may be defined anywhere above it.
        None => tikz::read(draft, machine.text)?,
    }
    if let Some(error) = objection {
        draft.warn(error.span, format!("the formal definition is not read, since here {}", error.message));
    }
    let (place, mut reached) = (format!("the one on line {}", line_number(text, machine)), 0);
    for block in &blocks {
        lines(&text[reached..draft.span(block.text).start()]).for_each(|line| draft.prose(line));
        reached = draft.span(block.text).end();
        if !std::ptr::eq(block, machine) {
            pass_over(draft, block, &place);
        }
    }
    lines(&text[reached..]).for_each(|line| draft.prose(line));
    Ok(())
}

/// `chosen` says which machine is read.
fn pass_over<'a>(draft: &mut Draft<'a>, block: &Block<'a>, chosen: &str) {
    if matches!(block.content, Content::Preamble) {
        return draft.decoration(block.text);
    }
    lines(block.text).for_each(|line| draft.remark(line, line));
    if block.rank().is_some_and(|rank| rank < Rank::Unlikely) {
        draft.warn(&block.text[..line_end(block.text, 0)], format!("this is a machine too, but only {chosen} is read"));
    }
}

fn line_number(text: &str, block: &Block<'_>) -> usize {
    Lines::new(text).number(Span::of_slice(text, block.text).start()) + 1
}

fn several(draft: &Draft<'_>, machines: &[&Block<'_>], second: &Block<'_>) -> ImportError {
    let numbers = Lines::new(draft.text);
    let places =
        short_list(machines.iter().map(|block| (numbers.number(draft.span(block.text).start()) + 1).to_string()));
    let message = format!(
        "there are {} machines here, on lines {places}; copy the one that you mean to a file of its own",
        machines.len()
    );
    broken(Span::at(draft.span(second.text).start()), message)
}
