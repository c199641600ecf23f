//! Actions that write claims. Whatever they write holds.

use super::{Action, Job, Kind, MEND_FIRST, OUT_OF_DATE};
use crate::automaton::Graph;
use crate::document::{Claim, Document, Hole, Soundness, Subject, edits};
use crate::ide::{Analysis, Answer, Settings, refuse};
use crate::limits::{
    Budget, Cancel, Limit, Limited, MAX_FILE_BYTES, MAX_INSERTED, MAX_INSERTED_TABLE_STATES, MAX_SIMPLIFIED,
};
use crate::present::table::Filling;
use crate::regex::print::Syntax;
use crate::regex::{Expr, Pool, Re};
use crate::syntax::format::{wrap, wrap_after};
use crate::syntax::{Edit, Keyword, Line, Span};
use crate::to_regex::kleene::Cell;
use crate::to_regex::shortest::{Effort, Goal, Progress, shortest, shortest_with_progress};
use crate::wording::excerpt;

pub fn offers(analysis: &Analysis, offset: usize, settings: Settings, cancel: &Cancel) -> Vec<Action> {
    let (document, machine) = (&analysis.document, analysis.machine());
    if document.soundness == Soundness::Unsound {
        return Vec::new();
    }
    let mut actions: Vec<Action> = analysis
        .subjects()
        .into_iter()
        .filter(|&subject| !is_at_risk(document, subject))
        .map(|subject| offer(analysis, subject, offset))
        .collect();
    let state = document.mention_at(offset).and_then(|mention| mention.state());
    let ends = state.and_then(|state| Some((*machine.starts.first()?, state)));
    if let Some((i, j)) = ends.or(document.arrow_at(offset).map(|(_, from, to)| (from, to))) {
        let lower = analysis.entries.changing_levels(machine, i, j).into_iter().filter(|&k| k < machine.len()).take(2);
        let cells = [machine.len()].into_iter().chain(lower).map(|k| Cell { i, j, k });
        actions.extend(cells.map(|cell| {
            Action::new(
                format!("Insert {} with its working", excerpt(&document.cell_name(cell))),
                Kind::Insert,
                Job::EntryWithWorking(cell),
            )
        }));
    }
    if machine.len() <= MAX_INSERTED_TABLE_STATES {
        actions.push(Action::new("Insert R table", Kind::Insert, Job::Table));
        actions.push(Action::new("Insert a blank R table", Kind::Insert, Job::BlankTable));
    }
    if let Some(hole) = document.claims.holes.iter().find(|hole| document.parsed.lines[hole.line].span.touches(offset))
    {
        actions.insert(0, show_answer(hole));
    }
    if let Some(claim) = document.claims.expressions.iter().position(|claim| is_at(document, claim, offset))
        && simplify(analysis, claim, settings.at_a_glance(), &Budget::glance(cancel)).is_ok()
    {
        actions.insert(0, Action::new("Simplify this expression", Kind::Rewrite, Job::Simplify { claim }));
    }
    actions
}

/// While a transition cannot be read, the claim may be right and the machine wrong.
fn is_at_risk(document: &Document, subject: Subject) -> bool {
    document.soundness != Soundness::Whole && claims_about(document, subject).next().is_some()
}

/// The head counts as part of the first side.
fn is_at(document: &Document, claim: &Claim, offset: usize) -> bool {
    let start = if claim.side == 0 { document.parsed.lines[claim.line].span } else { claim.body };
    start.to(claim.body).touches(offset)
}

pub fn show_answer(hole: &Hole) -> Action {
    Action::new("Show the answer", Kind::QuickFix, Job::Claim { subject: hole.subject, near: Some(hole.body.start()) })
}

pub fn offer(analysis: &Analysis, subject: Subject, offset: usize) -> Action {
    let document = &analysis.document;
    let is_there = claims_about(document, subject).next().is_some() || unreadable_regex(document, subject).is_some();
    let title = format!(
        "{} {}",
        if is_there { "Update" } else { "Insert" },
        excerpt(&subject.head(analysis.notation(Settings::default())))
    );
    Action::new(title, Kind::Insert, Job::Claim { subject, near: Some(offset) })
}

fn claims_about(document: &Document, subject: Subject) -> impl Iterator<Item = &Claim> {
    document.claims.expressions.iter().filter(move |claim| claim.subject == subject)
}

/// A `regex:` line that is not a claim because it has an error.
fn unreadable_regex(document: &Document, subject: Subject) -> Option<Span> {
    let is_plain = |line: &Line| {
        let head = line.span.of(&document.text).split([':', '=']).next().unwrap_or_default();
        line.keyword() == Some(Keyword::Regex) && !head.contains('[')
    };
    document.parsed.lines.iter().find(|line| subject == Subject::Language && is_plain(line)).map(|line| line.span)
}

fn statement(analysis: &Analysis, head: &str, expr: &Expr, settings: Settings) -> Answer<String> {
    expr.check_width(MAX_INSERTED)?;
    let printer = analysis.notation(settings).printer();
    Ok(wrapped(analysis, head, &printer.as_claim(printer.print(expr)?)))
}

fn wrapped(analysis: &Analysis, head: &str, body: &str) -> String {
    wrap(head, body, splits_words(analysis))
}

fn splits_words(analysis: &Analysis) -> bool {
    !analysis.machine().alphabet.has_long_names()
}

/// Subjects come back from the editor, so they may be for another machine.
fn checked(analysis: &Analysis, subject: Subject) -> Answer<Subject> {
    let machine = analysis.machine();
    match subject {
        Subject::Entry(cell) if cell.i.max(cell.j) >= machine.len() || cell.k > machine.len() => refuse(OUT_OF_DATE),
        Subject::Output(Some(output)) if output as usize >= machine.outputs.len() => refuse(OUT_OF_DATE),
        _ => Ok(subject),
    }
}

fn claim_of(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Answer<String> {
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    statement(analysis, &subject.head(analysis.notation(settings)), &expr, settings)
}

/// Claims go at the end, and a blank line sets them apart from the machine.
fn append(document: &Document, lines: &str) -> Vec<Edit> {
    let follows_claim = document.parsed.lines.last().and_then(Line::keyword).is_some_and(Keyword::is_claim);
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
        if sides.iter().any(|side| document.parsed.lines[side.0].span.touches(offset)) {
            let chain = document.chain_at(document.parsed.lines.partition_point(|line| line.span.end() < offset));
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
fn as_claimed(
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

/// Writes `expr` for the subject. A claim of one side is written afresh, and comments inside it are kept.
fn put(
    analysis: &Analysis,
    subject: Subject,
    near: Option<usize>,
    expr: &Expr,
    settings: Settings,
    budget: &Budget,
) -> Answer<Vec<Edit>> {
    let (document, notation) = (&analysis.document, analysis.notation(settings));
    let whole = statement(analysis, &subject.head(notation), expr, settings)?;
    let (span, text) = match place(document, subject, near, budget) {
        Some((position, side)) => {
            let line = &document.parsed.lines[position];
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
        None => match unreadable_regex(document, subject) {
            Some(span) => (span, whole),
            None => return Ok(append(document, &whole)),
        },
    };
    let inside = document.parsed.comments.iter().filter(|comment| span.touches(comment.end()));
    let comments: String = inside.map(|comment| format!("{}\n", comment.of(&document.text))).collect();
    match document.line_at(span.start()).map(|line| line.span.start()) {
        Some(start) if start < span.start() && !comments.is_empty() => {
            Ok(vec![Edit::insert(start, comments), Edit::replace(span, text)])
        }
        _ => Ok(vec![Edit::replace(span, comments + &text)]),
    }
}

pub fn insert_or_update(
    analysis: &Analysis,
    subject: Subject,
    near: Option<usize>,
    settings: Settings,
    budget: &Budget,
) -> Answer<Vec<Edit>> {
    if is_at_risk(&analysis.document, subject) && near.is_none() {
        return refuse(MEND_FIRST);
    }
    let settings = as_claimed(analysis, subject, near, settings, budget);
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    put(analysis, subject, near, &expr, settings, budget)
}

/// The recurrence with its four entries filled in, if that takes at most `max_leaves`.
pub fn substituted(
    analysis: &Analysis,
    parts: [Cell; 4],
    settings: Settings,
    max_leaves: usize,
    budget: &Budget,
) -> Answer<String> {
    let entry = |cell| {
        analysis
            .expression(Subject::Entry(cell), settings, budget)
            .and_then(|expr| expr.check_width(max_leaves / 4).map(|()| expr))
    };
    let parts = [entry(parts[0])?, entry(parts[1])?, entry(parts[2])?, entry(parts[3])?];
    Ok(analysis.notation(settings).detour(parts.each_ref().map(|part| (&part.pool, part.root)))?)
}

pub fn entry_with_working(analysis: &Analysis, cell: Cell, settings: Settings, budget: &Budget) -> Answer<Vec<Edit>> {
    let result = claim_of(analysis, Subject::Entry(cell), settings, budget)?;
    let Some(parts) = cell.parts() else { return Ok(append(&analysis.document, &result)) };
    let notation = analysis.notation(settings);
    let (head, expr) = (notation.cell(cell), analysis.expression(Subject::Entry(cell), settings, budget)?);
    let mut lines = vec![format!("{head}: {}", notation.recurrence(parts))];
    for side in [substituted(analysis, parts, settings, MAX_INSERTED, budget)?, notation.printer().print(&expr)?] {
        lines.push(wrap_after(format!("{:1$}= ", "", head.chars().count()), &side, splits_words(analysis)));
    }
    Ok(append(&analysis.document, &lines.join("\n")))
}

/// Every entry that is not claimed yet.
pub fn table(analysis: &Analysis, filling: Filling, settings: Settings, budget: &Budget) -> Answer<Vec<Edit>> {
    let (document, states) = (&analysis.document, analysis.machine().len());
    if states > MAX_INSERTED_TABLE_STATES {
        return refuse(format!(
            "a table is inserted for at most {MAX_INSERTED_TABLE_STATES} states; the preview shows a larger one"
        ));
    }
    let (claims, notation) = (&document.claims, analysis.notation(settings));
    let holes = claims.holes.iter().map(|hole| hole.subject);
    let claimed: rustc_hash::FxHashSet<Subject> =
        claims.expressions.iter().map(|claim| claim.subject).chain(holes).collect();
    let line = |subject: Subject| match filling {
        Filling::Answers => claim_of(analysis, subject, settings, budget),
        Filling::Holes => Ok(format!("{}: ?", subject.head(notation))),
    };
    let (mut levels, mut bytes) = (Vec::new(), document.text.len());
    for k in 0..=states {
        let subjects = Cell::level(states, k).map(Subject::Entry).filter(|subject| !claimed.contains(subject));
        let lines = subjects.map(line).collect::<Answer<Vec<_>>>()?.join("\n");
        bytes += lines.len();
        if bytes > MAX_FILE_BYTES / 2 {
            return Err(Limit::FILE_SIZE.into());
        }
        levels.extend((!lines.is_empty()).then(|| format!("# k = {k}\n{lines}")));
    }
    if levels.is_empty() {
        refuse("every entry is already in the file")
    } else {
        Ok(append(document, &levels.join("\n\n")))
    }
}

/// Refuses unless the claim holds and a shorter form is found.
pub fn simplify(analysis: &Analysis, claim: usize, settings: Settings, budget: &Budget) -> Answer<Vec<Edit>> {
    let (document, claims) = (&analysis.document, &analysis.document.claims);
    let Some(claim) = claims.expressions.get(claim) else { return refuse(OUT_OF_DATE) };
    if !claims.citations_in(claim.body).is_empty() {
        return refuse("an expression with entries in it is working, and is left as it is");
    }
    if claims.pool.leaves(claim.root) > MAX_SIMPLIFIED || !document.holds(claim, budget)? {
        return refuse("only a claim that holds is simplified");
    }
    let settings = as_claimed(analysis, claim.subject, Some(claim.body.start()), settings, budget);
    let mut best = analysis.expression(claim.subject, settings, budget)?;
    if claims.alphabet == document.machine.alphabet && best.width() >= claims.pool.width(claim.root) {
        let goal = Goal { printer: analysis.notation(settings).printer(), allowance: Effort::Quick.into() };
        best = shortest(&Graph::of_expr(&claims.pool, claim.root), None, goal, budget)?.into();
    }
    let is_shorter = match settings.syntax {
        Syntax::Pcre => {
            analysis.notation(settings).printer().print(&best)?.chars().count() + 2
                < claim.body.of(&document.text).chars().count()
        }
        _ => size(&best.pool, best.root) < size(&claims.pool, claim.root),
    };
    if !is_shorter {
        return refuse("no shorter form was found");
    }
    put(analysis, claim.subject, Some(claim.body.start()), &best, settings, budget)
}

/// The symbols in an expression, and then its ε and ∅.
fn size(pool: &Pool, root: Re) -> (f64, u64) {
    let others = pool.fold(root, |re, below: &dyn Fn(Re) -> u64| match pool.children(re) {
        [] => u64::from(pool.as_set(re).is_none()),
        children => children.iter().fold(0, |sum, &child| below(child).saturating_add(sum)),
    });
    (pool.width(root), others)
}

/// The edit that puts in the deep search's regex, unless the file has one as short, and what to tell the user.
pub fn search_deeply(
    analysis: &Analysis,
    settings: Settings,
    cancel: &Cancel,
    progress: &(dyn Fn(Progress) + Sync),
) -> Answer<super::Done> {
    let (document, budget) = (&analysis.document, Budget::full(cancel));
    let Some(&subject) =
        analysis.subjects().first().filter(|_| document.foreign.is_none() && document.soundness == Soundness::Whole)
    else {
        return refuse(if document.foreign.is_some() {
            "convert this file to native syntax first"
        } else {
            MEND_FIRST
        });
    };
    let settings = as_claimed(analysis, subject, None, settings, &budget);
    let goal = Goal { printer: analysis.notation(settings).printer(), allowance: Effort::Deep.into() };
    let found = shortest_with_progress(&subject.graph(&document.machine), None, goal, &budget, progress)?.expr;
    let holding = |claim: &Claim| {
        document.holds(claim, &budget).map(|holds| holds.then(|| document.claims.pool.width(claim.root)))
    };
    let written_out =
        claims_about(document, subject).filter(|claim| document.claims.citations_in(claim.body).is_empty());
    let widths = written_out.map(holding).collect::<Limited<Vec<_>>>()?;
    let (new, old) = (found.width(), widths.into_iter().flatten().min_by(f64::total_cmp));
    if let Some(old) = old.filter(|&old| old <= new) {
        return Ok(super::Done {
            edits: Vec::new(),
            notice: Some(format!("No regex shorter than the {old} symbols in the file was found.")),
        });
    }
    let edits = put(analysis, subject, None, &found, settings, &budget)?;
    let notice =
        format!("Found a regex of {new} symbols{}.", old.map_or(String::new(), |old| format!(", down from {old}")));
    Ok(super::Done { edits, notice: Some(notice) })
}
