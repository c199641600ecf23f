//! What the actions share: putting a claim into a file, and putting another machine in place of its own.

use super::{Done, OUT_OF_DATE};
use crate::automaton::transform::Transformed;
use crate::document::{Claim, Document, Subject, edits};
use crate::ide::{Analysis, Answer, Settings, refuse};
use crate::limits::{Budget, Limit, MAX_INSERTED};
use crate::regex::Expr;
use crate::regex::print::{PrintedParts, Syntax};
use crate::signs::{Blanks, after_blanks};
use crate::syntax::format::wrap_after;
use crate::syntax::{Edit, Keyword, Lines, Operator, Span, Statement, ends_line, line_start, union_sign, with_lf};
use crate::wording::{count, excerpt, short_list};

/// The title of an action that does something to a subject's claim.
pub fn titled(verb: &str, analysis: &Analysis, subject: Subject) -> String {
    format!("{verb} {}", excerpt(&analysis.document.head(subject)))
}

/// Whether the file gives the subject an expression, even one with an error.
pub fn is_claimed(document: &Document, subject: Subject) -> bool {
    document.claims.sides_about(subject).next().is_some() || !unreadable_regexes(document, subject).is_empty()
}

/// The `regex:` lines that are not claims because they have errors.
fn unreadable_regexes(document: &Document, subject: Subject) -> Vec<Span> {
    let is_plain = |statement: &Statement| {
        let head = statement.head(&document.text);
        subject == Subject::Language && statement.keyword() == Some(Keyword::Regex) && !head.contains('[')
    };
    let unreadable = document.claims.list.iter().filter(|claim| claim.is_unreadable() && claim.part == 0);
    unreadable.filter(|claim| is_plain(&document.parsed.statements[claim.statement])).map(|claim| claim.span).collect()
}

/// An expression for a subject, as it goes into a file.
pub struct Written {
    subject: Subject,
    /// The `let` lines that it needs, each with its line ending.
    definitions: String,
    side: String,
    /// Whether it is a copy of a claim in the file, and so uses that claim's parts.
    pub needs_old_parts: bool,
}

impl Written {
    pub fn whole(analysis: &Analysis, subject: Subject, expr: &Expr, settings: Settings) -> Answer<Written> {
        expr.check_width(MAX_INSERTED)?;
        let printer = analysis.notation(settings).printer();
        Ok(Written {
            subject,
            definitions: String::new(),
            side: subject.as_side(printer, printer.as_claim(expr)?),
            needs_old_parts: false,
        })
    }

    pub fn in_parts(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Answer<Written> {
        let (document, parts) = (&analysis.document, analysis.in_parts(subject, settings, budget)?);
        parts.check_size(MAX_INSERTED)?;
        if let Some(PrintedParts { expression: side, .. }) = document.claimed_in_parts(subject, &parts) {
            return Ok(Written { subject, definitions: String::new(), side, needs_old_parts: true });
        }
        let printed =
            document.in_parts(subject, &parts, settings.in_algebra(settings.syntax == Syntax::Sipser).syntax)?;
        let line = |(name, body): &(String, String)| wrap_after(format!("let {name} = "), body, false) + "\n";
        Ok(Written {
            subject,
            definitions: printed.definitions.iter().map(line).collect(),
            side: printed.expression,
            needs_old_parts: false,
        })
    }

    /// The subject's regex, in parts if it is too long to insert whole and is no pattern.
    pub fn of(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Answer<Written> {
        let expr = analysis.claimed_expression(subject, settings, budget);
        match expr.and_then(|expr| expr.check_width(MAX_INSERTED).map(|()| expr)) {
            Err(Limit::TooLong { .. }) if settings.syntax.has_parts() => {
                Written::in_parts(analysis, subject, settings, &budget.fresh())
            }
            expr => Written::whole(analysis, subject, &*expr?, settings),
        }
    }

    pub fn side_len(&self) -> usize {
        self.side.chars().count()
    }

    fn statement(&self, analysis: &Analysis) -> String {
        self.after(analysis.document.head(self.subject) + self.subject.sign(), analysis)
    }

    /// A line may not break inside a name.
    fn after(&self, start: String, analysis: &Analysis) -> String {
        let has_names = !self.definitions.is_empty() || !analysis.document.claims.parts.list.is_empty();
        wrap_after(start, &self.side, splits_words(analysis) && !has_names)
    }
}

pub fn splits_words(analysis: &Analysis) -> bool {
    !analysis.machine().alphabet.has_long_names()
}

/// Subjects come back from the editor, so they may be for another machine.
pub fn checked(analysis: &Analysis, subject: Subject) -> Answer<Subject> {
    let machine = analysis.machine();
    match subject {
        Subject::Entry(cell) | Subject::StarredEntry(cell)
            if cell.i.max(cell.j) >= machine.len() || cell.k > machine.len() =>
        {
            refuse(OUT_OF_DATE)
        }
        Subject::Output(Some(output)) if output as usize >= machine.outputs.len() => refuse(OUT_OF_DATE),
        Subject::State(_, state) if state >= machine.len() => refuse(OUT_OF_DATE),
        Subject::Label(_) if analysis.document.claims.list.iter().all(|claim| claim.subject() != Some(subject)) => {
            refuse(OUT_OF_DATE)
        }
        _ => Ok(subject),
    }
}

pub fn claim_of(analysis: &Analysis, subject: Subject, settings: Settings, budget: &Budget) -> Answer<String> {
    let expr = analysis.expression(checked(analysis, subject)?, settings, budget)?;
    Ok(Written::whole(analysis, subject, &expr, settings)?.statement(analysis))
}

/// Claims go at the end, and a blank line sets them apart from the machine.
pub fn append(document: &Document, lines: &str) -> Vec<Edit> {
    let follows_claim = document.parsed.statements.last().and_then(Statement::keyword).is_some_and(Keyword::is_claim);
    vec![edits::append(&document.text, lines, !follows_claim || lines.starts_with('#'))]
}

/// The claim that would be replaced, if it uses a part.
pub fn claim_in_parts<'a>(document: &'a Document, subject: Subject, near: usize, budget: &Budget) -> Option<&'a Claim> {
    place(document, subject, Some(near), budget).filter(|claim| claim.has_part())
}

/// Where an expression for the subject goes: the side at `near`, or else the first hole, the first false side, or the
/// last side of the first chain.
fn place<'a>(document: &'a Document, subject: Subject, near: Option<usize>, budget: &Budget) -> Option<&'a Claim> {
    let is_candidate = |claim: &&Claim| claim.subject() == Some(subject) && !claim.is_unreadable();
    let mut claims: Vec<&Claim> = document.claims.list.iter().filter(is_candidate).collect();
    if let Some(offset) = near {
        if let Some(claim) = claims.iter().find(|claim| claim.span.touches(offset)) {
            return Some(claim);
        }
        if let Some(claim) =
            claims.iter().find(|claim| document.parsed.statements[claim.statement].span.touches(offset))
        {
            let head = claim.head();
            claims.retain(|other| other.head() == head);
        }
    }
    if let Some(hole) = claims.iter().find(|claim| claim.is_hole()) {
        return Some(hole);
    }
    let is_false = |claim: &&Claim| claims.len() > 1 && holds(document, claim, budget) == Some(false);
    let head = claims.first()?.head();
    let first_false = claims.iter().copied().take(8).find(is_false);
    first_false.or(claims.iter().copied().take_while(|claim| claim.head() == head).last())
}

/// `None` if it is no equation, or would take long to tell.
fn holds(document: &Document, claim: &Claim, budget: &Budget) -> Option<bool> {
    document.holds(claim.as_side()?, &budget.aside(budget.limit() / 8)).ok()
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
    let Some(side) = place(document, subject, near, budget).and_then(Claim::as_side) else { return preferred };
    let syntax = match document.pieces(side) {
        [only] if only.is_pattern() => Syntax::Pcre,
        pieces if union_sign(&document.text, pieces) == "∪" => Syntax::Sipser,
        pieces if pieces.iter().any(|piece| piece.operator() == Some(Operator::Plus)) => Syntax::Textbook,
        _ => settings.syntax,
    };
    Settings { syntax, ..preferred }
}

/// Adds it as a claim, in the subject's hole if it has one, and replaces nothing that the user wrote.
pub fn add(analysis: &Analysis, written: Written, budget: &Budget) -> Answer<Done> {
    let (document, subject) = (&analysis.document, written.subject);
    if let Some(hole) = document.claims.holes_about(subject).next() {
        return Ok(put(analysis, hole.span.start(), written, budget).into());
    }
    let whole = written.statement(analysis);
    let claimed =
        || document.claims.sides_about(subject).map(|side| document.parsed.statements[side.claim.statement].span);
    if let Some(same) = claimed().find(|line| with_lf(line.of(&document.text)) == whole) {
        return Ok(vec![Edit::replace(same, whole)].into());
    }
    let notice = claimed().chain(unreadable_regexes(document, subject)).next().map(|line| {
        format!(
            "Added on a new line; the claim on line {} is unchanged.",
            Lines::new(&document.text).number(line.start()) + 1
        )
    });
    Ok(Done { edits: append(document, &(written.definitions + &whole)), notice })
}

/// Whether it is the only side of a `regex:` or an entry, and has nothing but a `#` comment beside it.
fn is_alone(document: &Document, claim: &Claim) -> bool {
    let (text, statement) = (&document.text, &document.parsed.statements[claim.statement]);
    let before = &text[line_start(text, statement.span.start())..statement.span.start()];
    statement.expressions().count() == 1
        && matches!(statement.keyword(), Some(Keyword::Regex | Keyword::Entry))
        && !document.is_continued(claim.statement)
        && before.trim_blanks().is_empty()
        && ends_line(after_blanks(&text[statement.span.end()..]))
}

/// Writes it in place of the subject's claim. A claim of one side is written afresh, and comments inside it are kept.
pub fn put(analysis: &Analysis, near: usize, written: Written, budget: &Budget) -> Vec<Edit> {
    let (document, subject, whole) = (&analysis.document, written.subject, written.statement(analysis));
    let unreadable = unreadable_regexes(document, subject);
    let at_cursor = unreadable.iter().find(|line| line.touches(near));
    let (span, text) = match place(document, subject, Some(near), budget) {
        Some(claim) if at_cursor.is_none() => {
            let old = &document.parsed.statements[claim.statement];
            let has_references = claim.as_side().is_some_and(|side| side.equation.root.is_none());
            let body = written.after(String::new(), analysis);
            if has_references && holds(document, claim, budget) == Some(true) {
                (Span::at(claim.span.end()), format!(" = {body}"))
            } else if claim.is_hole() || !is_alone(document, claim) {
                (claim.span, body)
            } else {
                (old.span, whole)
            }
        }
        _ => match at_cursor.or(unreadable.first()) {
            Some(&span) => (span, whole),
            None => return append(document, &(written.definitions + &whole)),
        },
    };
    let inside = document.parsed.comments.iter().filter(|comment| span.touches(comment.end()));
    let comments: String = inside.map(|comment| format!("{}\n", comment.of(&document.text))).collect();
    let mut edits = match document.statement_at(span.start()).map(|statement| statement.span.start()) {
        Some(start) if start < span.start() && !comments.is_empty() => {
            vec![Edit::insert(start, comments), Edit::replace(span, text)]
        }
        _ => vec![Edit::replace(span, comments + &text)],
    };
    if !written.definitions.is_empty() {
        add_above_chain(document, span, written.definitions, &mut edits);
    }
    edits
}

/// Puts whole lines above the chain that `edits` change at `span`.
fn add_above_chain(document: &Document, span: Span, lines: String, edits: &mut Vec<Edit>) {
    let statements = &document.parsed.statements;
    let first = document.tied_to(statements.partition_point(|statement| statement.span.end() < span.start())).start;
    let start = line_start(&document.text, statements[first].span.start());
    match edits.first_mut().filter(|edit| edit.span.start() == start) {
        Some(edit) => edit.text.insert_str(0, &lines),
        None => edits.insert(0, Edit::insert(start, lines)),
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
