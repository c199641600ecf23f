//! Text that is in none of the formats that are read gets one error, and not one for each line.

use crate::document::{Code, Diagnostic, read_expression};
use crate::limits::{Budget, Limit};
use crate::signs::{Blanks, is_blank, is_union_or_star};
use crate::syntax::{Parsed, Span, Statement, line_end};

/// What a text is, and what some line of it then starts with.
const OPENINGS: [(&str, &[&str]); 9] = [
    ("a TikZ picture", &["\\begin{tikzpicture}", "\\node[", "\\node [", "\\tikz"]),
    ("a LaTeX document", &["\\documentclass", "\\begin{"]),
    ("a Mermaid flowchart, not a state diagram", &["flowchart ", "graph LR", "graph TD", "graph TB"]),
    ("Markdown with no transition table or diagram in it", &["```", "~~~"]),
    ("in the HOA format, for automata on infinite words", &["HOA:"]),
    ("in the Timbuk or Mata format", &["Ops ", "@NFA-"]),
    ("XML or HTML", &["<?xml", "<!DOCTYPE", "<!doctype", "<html", "<svg", "</"]),
    (
        "a program",
        &[
            "#include",
            "#!/",
            "import ",
            "def ",
            "class ",
            "public ",
            "package ",
            "using ",
            "function ",
            "const ",
            "fn ",
            "module ",
            "(define",
            "int main",
            "from automata",
        ],
    ),
    ("JSON", &["{\"", "[{", "[\""]),
];

fn named(text: &str) -> Option<&'static str> {
    let start = text.trim_start_blanks();
    if start.strip_prefix(['{', '[']).is_some_and(|rest| rest.trim_start_blanks().starts_with(['"', '{'])) {
        return Some("JSON");
    }
    let has = |openings: &[&str]| {
        start
            .lines()
            .take(10_000)
            .any(|line| openings.iter().any(|opening| line.trim_start_blanks().starts_with(opening)))
    };
    OPENINGS.into_iter().find(|(_, openings)| has(openings)).map(|entry| entry.0)
}

/// The error for a text with too few native lines to be a native file with slips in it.
pub fn check(text: &str, parsed: Result<&Parsed, &Limit>, budget: &Budget) -> Option<Diagnostic> {
    let lines = match parsed {
        Ok(parsed) => &parsed.statements[..],
        Err(limit) if *limit == Limit::BROKEN_LINES => return named(text).map(|name| error(text, Some(name), 0)),
        Err(_) => return None,
    };
    let first = lines.iter().find(|line| line.broken().is_some())?;
    let whole = lines.iter().filter(|line| line.broken().is_none()).count();
    let strange = lines.iter().filter_map(Statement::broken).filter(|broken| !broken.is_familiar).count();
    let has_transition = lines.iter().any(|line| line.broken().is_none() && line.arrow().is_some());
    if whole == 0
        && let Some(advice) = nearly_readable(text, lines, budget)
    {
        return Some(Diagnostic::new(Code::UnknownFormat, first.span, advice.to_owned()));
    }
    let name = named(text);
    let is_unknown = match name {
        Some(_) => 3 * whole < lines.len(),
        None => strange == lines.len() || !has_transition && strange >= 5 && 2 * strange > lines.len(),
    };
    is_unknown.then(|| error(text, name, first.span.start()))
}

/// Advice for a text that is one small change away from a format that is read.
fn nearly_readable(text: &str, lines: &[Statement], budget: &Budget) -> Option<&'static str> {
    let written = || lines.iter().map(|line| line.span.of(text).trim_blanks());
    let is_production = |line: &str| {
        let head = ["->", "→", "::="]
            .into_iter()
            .find_map(|arrow| line.split_once(arrow).filter(|pair| !pair.1.contains(':')));
        head.is_some_and(|(head, _)| head.starts_with(char::is_uppercase) && !head.trim_end_blanks().contains(is_blank))
    };
    if written().all(is_production) && written().any(|line| line.contains('|')) {
        return Some(
            "this is a grammar; a regular one is read when it is written as equations, such as `S = aS + bA + ε`",
        );
    }
    let is_expression = |line: &str| {
        line.contains(is_union_or_star)
            && !line.contains(['=', '>', ':'])
            && read_expression(line, None, budget).is_ok()
    };
    (lines.len() == 1 && written().all(is_expression))
        .then_some("this is a regular expression; put `regex: ` in front of it")
}

fn error(text: &str, name: Option<&str>, start: usize) -> Diagnostic {
    let what = name.map_or("this is not a finite automaton in any known format".to_owned(), |name| {
        format!("this is {name}, which cannot be read")
    });
    let message = format!(
        "{what}; a .dfa file has lines such as `start: p`, `accept: q` and `p -> q: a`, and the other formats that are read \
         include JFLAP, DOT, Mermaid, transition tables and equations"
    );
    Diagnostic::new(Code::UnknownFormat, Span::new(start, line_end(text, start)), message)
}
