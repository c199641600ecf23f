//! What the actions share: putting a claim into a file, and putting another machine in place of its own.

use rustc_hash::FxHashSet;

use super::{Done, OUT_OF_DATE};
use crate::automaton::transform::Transformed;
use crate::document::{Claim, Document, Subject, edits};
use crate::ide::{Analysis, Answer, Settings, refuse};
use crate::limits::{Budget, MAX_INSERTED};
use crate::regex::Expr;
use crate::regex::print::Syntax;
use crate::syntax::format::{wrap, wrap_after};
use crate::syntax::{Edit, Keyword, Lines, Span, Statement, with_lf};
use crate::wording::{count, short_list};

pub fn claims_about(document: &Document, subject: Subject) -> impl Iterator<Item = &Claim> {
    document.claims.expressions.iter().filter(move |claim| claim.subject == subject)
}

/// The `regex:` lines that are not claims because they have errors.
pub fn unreadable_regexes(document: &Document, subject: Subject) -> Vec<Span> {
    let is_plain = |line: &Statement| {
        let head = line.span.of(&document.text).split([':', '=']).next().unwrap_or_default();
        subject == Subject::Language && line.keyword() == Some(Keyword::Regex) && !head.contains('[')
    };
    let holes = document.claims.holes.iter().map(|hole| hole.line);
    let read: FxHashSet<usize> = claims_about(document, subject).map(|claim| claim.line).chain(holes).collect();
    let lines = document.parsed.statements.iter().enumerate();
    lines.filter(|(position, line)| is_plain(line) && !read.contains(position)).map(|(_, line)| line.span).collect()
}

fn statement(analysis: &Analysis, head: &str, expr: &Expr, settings: Settings) -> Answer<String> {
    expr.check_width(MAX_INSERTED)?;
    let printer = analysis.notation(settings).printer();
    Ok(wrapped(analysis, head, &printer.as_claim(printer.print(expr)?)))
}

fn wrapped(analysis: &Analysis, head: &str, body: &str) -> String {
    wrap(head, body, splits_words(analysis))
}

pub fn splits_words(analysis: &Analysis) -> bool {
    !analysis.machine().alphabet.has_long_names()
}

/// Subjects come back from the editor, so they may be for another machine.
pub fn checked(analysis: &Analysis, subject: Subject) -> Answer<Subject> {
    let machine = analysis.machine();
    match subject {
        Subject::Entry(cell) if cell.i.max(cell.j) >= machine.len() || cell.k > machine.len() => refuse(OUT_OF_DATE),
        Subject::Output(Some(output)) if output as usize >= machine.outputs.len() => refuse(OUT_OF_DATE),
        _ => Ok(subject),
    }
}

pub fn claim_of(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Answer<String> {
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    statement(analysis, &subject.head(analysis.notation(settings)), &expr, settings)
}

/// Claims go at the end, and a blank line sets them apart from the machine.
pub fn append(document: &Document, lines: &str) -> Vec<Edit> {
    let follows_claim = document.parsed.statements.last().and_then(Statement::keyword).is_some_and(Keyword::is_claim);
    vec![edits::append(&document.text, lines, !follows_claim || lines.starts_with('#'))]
}

/// Where an expression for the subject goes: the side at `near`, or else the first hole, the first false side, or the
/// last side of the first chain.
fn place(document: &Document, subject: Subject, near: Option<usize>, budget: &Budget) -> Option<(usize, Span)> {
    let claims = || claims_about(document, subject);
    let of_claim = |claim: &Claim| (claim.line, claim.body);
    let holes = document.claims.holes.iter().filter(|hole| hole.subject == subject).map(|hole| (hole.line, hole.body));
    let mut sides: Vec<(usize, Span)> = holes.clone().chain(claims().map(of_claim)).collect();
    if let Some(offset) = near {
        if let Some(&side) = sides.iter().find(|side| side.1.touches(offset)) {
            return Some(side);
        }
        if sides.iter().any(|side| document.parsed.statements[side.0].span.touches(offset)) {
            let chain = document.chain_at(document.parsed.statements.partition_point(|line| line.span.end() < offset));
            sides.retain(|side| chain.contains(&side.0));
        }
    }
    let candidates = || claims().filter(|claim| sides.contains(&of_claim(claim)));
    let is_false =
        |claim: &&Claim| sides.len() > 1 && document.holds(claim, &budget.aside(budget.limit() / 8)) == Ok(false);
    let head = candidates().next().map(|claim| claim.head);
    let hole = holes.clone().find(|hole| sides.contains(hole));
    hole.or_else(|| candidates().take(8).find(is_false).map(of_claim))
        .or_else(|| candidates().take_while(|claim| Some(claim.head) == head).last().map(of_claim))
}

/// The settings with the syntax of the claim that would be replaced, if it shows one.
pub fn as_claimed(
    analysis: &Analysis,
    subject: Subject,
    near: Option<usize>,
    settings: Settings,
    budget: &Budget,
) -> Settings {
    let (document, preferred) = (&analysis.document, settings.about(subject, analysis.machine()));
    let syntax = match place(document, subject, near, budget).map(|(_, side)| side.of(&document.text)) {
        None | Some("?") => preferred.syntax,
        Some(written) if written.starts_with('/') => Syntax::Pcre,
        Some(written) if written.contains('∪') => Syntax::Sipser,
        Some(written) if written.replace("^+", "").contains('+') => Syntax::Textbook,
        Some(_) => settings.syntax,
    };
    Settings { syntax, ..preferred }
}

/// Adds `expr` as a claim, in the subject's hole if it has one, and replaces nothing that the user wrote.
pub fn add(analysis: &Analysis, subject: Subject, expr: &Expr, settings: Settings, budget: &Budget) -> Answer<Done> {
    let document = &analysis.document;
    if let Some(hole) = document.claims.holes.iter().find(|hole| hole.subject == subject) {
        return put(analysis, subject, hole.body.start(), expr, settings, budget).map(Done::from);
    }
    let whole = statement(analysis, &subject.head(analysis.notation(settings)), expr, settings)?;
    let claimed = || claims_about(document, subject).map(|claim| document.parsed.statements[claim.line].span);
    if let Some(same) = claimed().find(|line| with_lf(line.of(&document.text)) == whole) {
        return Ok(vec![Edit::replace(same, whole)].into());
    }
    let notice = claimed().chain(unreadable_regexes(document, subject)).next().map(|line| {
        format!(
            "Added on a new line; the claim on line {} is unchanged.",
            Lines::new(&document.text).number(line.start()) + 1
        )
    });
    Ok(Done { edits: append(document, &whole), notice })
}

/// Writes `expr` in place of the subject's claim. A claim of one side is written afresh, and comments inside it are kept.
pub fn put(
    analysis: &Analysis,
    subject: Subject,
    near: usize,
    expr: &Expr,
    settings: Settings,
    budget: &Budget,
) -> Answer<Vec<Edit>> {
    let (document, notation) = (&analysis.document, analysis.notation(settings));
    let whole = statement(analysis, &subject.head(notation), expr, settings)?;
    let unreadable = unreadable_regexes(document, subject);
    let at_cursor = unreadable.iter().find(|line| line.touches(near));
    let (span, text) = match place(document, subject, Some(near), budget) {
        Some((position, side)) if at_cursor.is_none() => {
            let line = &document.parsed.statements[position];
            let is_hole = side.of(&document.text) == "?";
            let is_working = || {
                let claim = claims_about(document, subject).find(|claim| claim.body == side);
                !document.claims.citations_in(side).is_empty()
                    && claim.is_some_and(|claim| document.holds(claim, &budget.aside(budget.limit() / 8)) == Ok(true))
            };
            let body = wrap_after(
                String::new(),
                &notation.printer().as_claim(notation.printer().print(expr)?),
                splits_words(analysis),
            );
            if is_working() {
                (Span::at(side.end()), format!(" = {body}"))
            } else if is_hole || line.expressions().count() > 1 || document.chain_at(position).len() > 1 {
                (side, body)
            } else {
                (line.span, whole)
            }
        }
        _ => match at_cursor.or(unreadable.first()) {
            Some(&span) => (span, whole),
            None => return Ok(append(document, &whole)),
        },
    };
    let inside = document.parsed.comments.iter().filter(|comment| span.touches(comment.end()));
    let comments: String = inside.map(|comment| format!("{}\n", comment.of(&document.text))).collect();
    match document.statement_at(span.start()).map(|line| line.span.start()) {
        Some(start) if start < span.start() && !comments.is_empty() => {
            Ok(vec![Edit::insert(start, comments), Edit::replace(span, text)])
        }
        _ => Ok(vec![Edit::replace(span, comments + &text)]),
    }
}

pub fn replace_machine(document: &Document, result: &Transformed, budget: &Budget) -> Answer<Done> {
    let rewritten = document.with_machine(result, budget)?;
    let everything = Span::of_slice(&document.text, document.text.trim_start_matches('\u{feff}'));
    let mut notices: Vec<String> = result.notes.iter().map(|note| format!("Note: {note}.")).collect();
    if !rewritten.dropped.is_empty() {
        let (number, list) = (count(rewritten.dropped.len(), "claim"), short_list(&rewritten.dropped));
        notices.push(format!("Dropped {number} about the old machine, now in comments: {list}"));
    }
    Ok(Done {
        notice: (!notices.is_empty()).then(|| notices.join(" ")),
        edits: vec![Edit::replace(everything, rewritten.text)],
    })
}
