//! Text that is in none of the formats that are read gets one error, and not one for each line.

use rustc_hash::FxHashSet;

use crate::document::{Code, Diagnostic, read_expression};
use crate::formats::import::others;
use crate::limits::{Budget, Limit};
use crate::signs::{Blanks, is_blank, is_union_or_star};
use crate::syntax::{ErrorKind, Form, Parsed, Span, Statement, line_end};

/// The error for a text with too few native lines to be a native file with slips in it.
pub fn check(text: &str, parsed: Result<&Parsed, &Limit>, budget: &Budget) -> Option<Diagnostic> {
    let lines = match parsed {
        Ok(parsed) => &parsed.statements[..],
        Err(limit) if *limit == Limit::BROKEN_LINES => {
            return others::name(text).map(|name| error(text, Some(name), 0));
        }
        Err(_) => return None,
    };
    let first = lines.iter().find(|line| line.broken().is_some())?;
    if lines.iter().any(|line| matches!(line.form, Form::Exercise { .. } | Form::Encoded { .. })) {
        return None;
    }
    let whole = lines.iter().filter(|line| line.broken().is_none()).count();
    let strange = lines.iter().filter_map(Statement::broken).filter(|broken| !broken.is_familiar).count();
    let has_transition = lines.iter().any(|line| line.broken().is_none() && line.arrow().is_some());
    if whole == 0
        && let Some(advice) = nearly_readable(text, lines, budget)
    {
        return Some(Diagnostic::new(Code::UnknownFormat, first.span, advice.to_owned()));
    }
    let is_yaml = !has_transition && strange > 1 && others::is_yaml(text);
    let name = others::name(text).or(is_yaml.then_some("YAML in a layout of its own"));
    if name.is_none() && !has_transition && is_home_made_list(text, lines, whole == 0 && strange > 0) {
        let advice = "this is a list in a layout of its own, which cannot be read; write each transition as `p -> q: a`, under lines such as `start: p` and `accept: q`";
        return Some(Diagnostic::new(Code::UnknownFormat, first.span, advice));
    }
    let is_unknown = match name {
        Some(_) if is_yaml || !has_transition && others::program_or_data(text).is_some() => true,
        Some(_) => 3 * whole < lines.len(),
        None => strange == lines.len() || !has_transition && strange >= 5 && 2 * strange > lines.len(),
    };
    is_unknown.then(|| error(text, name, first.span.start()))
}

/// Whether it lists transitions as three words each, under headings of its own or in another order than `p a q`.
/// Advice for each line would then be a guess.
fn is_home_made_list(text: &str, lines: &[Statement], has_own_headings: bool) -> bool {
    let triple = |line: &Statement| {
        let words = line.span.of(text).split(|c| is_blank(c) || ",;()".contains(c)).filter(|word| !word.is_empty());
        <[&str; 3]>::try_from(Vec::from_iter(words.take(4)))
            .ok()
            .filter(|words| !words.concat().contains(['>', '→', '=', ':']))
    };
    let is_transition =
        |line: &&Statement| line.broken().is_some_and(|broken| broken.error.kind == ErrorKind::TransitionForm);
    let triples: Vec<[&str; 3]> = lines.iter().filter(is_transition).filter_map(triple).collect();
    let sources: FxHashSet<&str> = triples.iter().map(|words| words[0]).collect();
    let states_at = |place: usize| triples.iter().filter(|words| sources.contains(words[place])).count();
    triples.len() > 1 && (has_own_headings || states_at(1) > states_at(2))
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
         include JFLAP, DOT, Mermaid, TikZ, transition tables, formal definitions and equations"
    );
    Diagnostic::new(Code::UnknownFormat, Span::new(start, line_end(text, start)), message)
}
