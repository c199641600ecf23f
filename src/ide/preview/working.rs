//! One step of a construction's working, with the machine as it then stands.

use super::diagram::drawn;
use super::views::{Block, Choice, Figure, Inline, Row, WhichDocument, WhichWorking, Working};
use crate::formats::export::{self, dot};
use crate::ide::working::{self, Method};
use crate::ide::{Analysis, Answer, Settings};
use crate::limits::{Budget, Cancel, MAX_TYPESET_BYTES, MAX_TYPESET_COLUMNS, MAX_TYPESET_ROWS};
use crate::present::{self, Markup};
use crate::regex::print::Syntax;

fn suitable(analysis: &Analysis, wanted: Method) -> Option<Method> {
    let methods = working::methods(analysis);
    methods.contains(&wanted).then_some(wanted).or(methods.first().copied())
}

pub fn step(analysis: &Analysis, which: &WhichWorking, cancel: &Cancel) -> Answer<Option<Working>> {
    let Some(method) = suitable(analysis, which.method) else { return Ok(None) };
    let methods = working::methods(analysis)
        .into_iter()
        .map(|method| Choice { method, title: method.title().to_owned() })
        .collect();
    let mut answer =
        Working { methods, method, order: Vec::new(), step: 0, steps: 1, blocks: Vec::new(), figure: None };
    let worked = match working::work(analysis, method, &which.order, Syntax::Latex, &Budget::full(cancel)) {
        Ok(worked) => worked,
        // The other methods must stay on offer.
        Err(crate::ide::Refusal::Because(reason)) => {
            answer.blocks.push(Block::Paragraph(vec![Inline::Words(format!("This cannot be shown: {reason}."))]));
            return Ok(Some(answer));
        }
        Err(refusal) => return Err(refusal),
    };
    let steps = worked.page.steps();
    (answer.order, answer.steps, answer.step) =
        (worked.order, steps.len(), which.step.min(steps.len().saturating_sub(1)));
    answer.blocks = steps.get(answer.step).into_iter().flat_map(|blocks| blocks.iter()).flat_map(blocks).collect();
    let so_far = steps.iter().take(answer.step + 1).flat_map(|blocks| blocks.iter());
    let latest =
        so_far.rev().find_map(|block| if let present::Block::Figure(figure) = block { Some(figure) } else { None });
    // Kleene's working speaks of states by number.
    let style = if method == Method::Kleene { dot::Style::Preview } else { dot::Style::Figure };
    answer.figure = latest.and_then(|figure| figure_view(figure, style));
    Ok(Some(answer))
}

/// `None` if it is too large to draw.
pub(super) fn figure_view(figure: &present::Figure, style: dot::Style) -> Option<Figure> {
    let present::Figure { machine, states, arrows, doomed, removable, .. } = figure.clone();
    Some(Figure { dot: drawn(&machine, style).ok()?, states, arrows, doomed, removable })
}

fn math(latex: &str) -> Inline {
    if latex.len() > MAX_TYPESET_BYTES {
        Inline::Words("(too long to show here)".to_owned())
    } else {
        Inline::Math(latex.to_owned())
    }
}

fn inlines(line: &[present::Inline]) -> Vec<Inline> {
    let inline = |inline: &present::Inline| match inline {
        present::Inline::Math(latex) => math(latex),
        other => Inline::Words(other.text().to_owned()),
    };
    line.iter().map(inline).collect()
}

fn blocks(block: &present::Block) -> Vec<Block> {
    let (shown, is_cut) = match block {
        present::Block::Heading(_, line) => (Block::Heading(inlines(line)), false),
        present::Block::Paragraph(line) => (Block::Paragraph(inlines(line)), false),
        present::Block::Result(latex) => (Block::Display(vec![Row { math: math(latex), reason: Vec::new() }]), false),
        present::Block::Display(rows) => {
            let shown = rows
                .iter()
                .take(MAX_TYPESET_ROWS)
                .map(|row| Row { math: math(&row.math), reason: inlines(&row.reason) });
            (Block::Display(shown.collect()), rows.len() > MAX_TYPESET_ROWS)
        }
        present::Block::Grid(grid) => {
            let shown = grid
                .rows
                .iter()
                .take(MAX_TYPESET_ROWS / 2)
                .map(|row| row.iter().take(MAX_TYPESET_COLUMNS).map(|cell| inlines(cell)).collect());
            (
                Block::Grid(shown.collect()),
                grid.rows.len() > MAX_TYPESET_ROWS / 2 || grid.rows.iter().any(|row| row.len() > MAX_TYPESET_COLUMNS),
            )
        }
        present::Block::Figure(_) => return Vec::new(),
    };
    let rest = is_cut.then(|| Block::Paragraph(vec![Inline::Words("Save the working to see the rest.".to_owned())]));
    [shown].into_iter().chain(rest).collect()
}

pub fn document(analysis: &Analysis, which: &WhichDocument, settings: Settings, cancel: &Cancel) -> Answer<String> {
    let (markup, syntax) =
        if which.is_latex { (Markup::Latex, Syntax::Latex) } else { (Markup::Markdown, settings.syntax) };
    let method = suitable(analysis, which.working.method).unwrap_or_default();
    let worked = working::work(analysis, method, &which.working.order, syntax, &Budget::full(cancel))?;
    Ok(export::working::write(&worked.page, markup)?)
}
