//! One step of a construction's working, with the machine as it then stands.

use super::diagram::figure_view;
use super::views::{Block, Choice, Inline, Row, WhichDocument, WhichWorking, Working};
use crate::formats::export::{self, series::Series};
use crate::ide::working::{self, Method, Wanted, Worked};
use crate::ide::{Analysis, Answer};
use crate::limits::{Budget, Cancel, MAX_TYPESET_BYTES, MAX_TYPESET_COLUMNS, MAX_TYPESET_ROWS};
use crate::picture::Arrangement;
use crate::present::{self, Markup};
use crate::regex::print::Syntax;

fn suitable(analysis: &Analysis, wanted: Option<Method>) -> Option<Method> {
    let methods = working::methods(analysis);
    wanted.filter(|wanted| methods.contains(wanted)).or(methods.first().copied())
}

fn work(analysis: &Analysis, method: Method, which: &WhichWorking, syntax: Syntax, cancel: &Cancel) -> Answer<Worked> {
    let wanted = Wanted { method, first: &which.order, subject: which.subject, syntax };
    let mut worked = working::work(analysis, wanted, &Budget::full(cancel))?;
    if syntax == Syntax::Latex && which.showing.is_sipser {
        worked.page = worked.page.with_cups();
    }
    Ok(worked)
}

/// An expression's ε-NFA has nothing to do with the DFA on show, though their states have the same names.
fn earlier(analysis: &Analysis, method: Method, which: &WhichWorking) -> Arrangement {
    if method == Method::Thompson { Arrangement::default() } else { which.showing.earlier(&analysis.document) }
}

pub fn step(analysis: &Analysis, which: &WhichWorking, cancel: &Cancel) -> Answer<Option<Working>> {
    let Some(method) = suitable(analysis, which.method) else { return Ok(None) };
    let methods = working::methods(analysis)
        .into_iter()
        .map(|method| Choice { method, title: method.title().to_owned() })
        .collect();
    let subjects = working::subjects(analysis, method).into_iter().filter(|_| analysis.machine().kind.has_outputs());
    let subjects = Vec::from_iter(subjects.map(|subject| analysis.document.head(subject)));
    let subject = if which.subject < subjects.len() { which.subject } else { 0 };
    let mut answer = Working {
        methods,
        method,
        subjects,
        subject,
        order: Vec::new(),
        step: 0,
        steps: 1,
        blocks: Vec::new(),
        figure: None,
    };
    let worked = match work(analysis, method, which, Syntax::Latex, cancel) {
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
    let figures_so_far = so_far.filter(|block| matches!(block, present::Block::Figure(_))).count();
    let (figures, earlier) = (Vec::from_iter(worked.page.all_figures()), earlier(analysis, method, which));
    if let Some(latest) = figures_so_far.checked_sub(1) {
        let machines = figures.iter().map(|figure| &figure.machine).collect();
        let drawing = Series::new(machines, which.showing.step_labels(), &earlier).draw(latest);
        answer.figure = drawing.ok().map(|drawing| figure_view(analysis.machine(), figures[latest], drawing));
    }
    Ok(Some(answer))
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

pub fn document(
    analysis: &Analysis,
    WhichDocument { working, is_latex }: &WhichDocument,
    cancel: &Cancel,
) -> Answer<String> {
    let algebra = if working.showing.is_sipser { Syntax::Sipser } else { Syntax::Textbook };
    let (markup, syntax) = if *is_latex { (Markup::Latex, Syntax::Latex) } else { (Markup::Markdown, algebra) };
    let method = suitable(analysis, working.method).unwrap_or_default();
    let worked = work(analysis, method, working, syntax, cancel)?;
    Ok(export::working::write(&worked.page, markup, &earlier(analysis, method, working))?)
}
