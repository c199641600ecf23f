//! Which format a text is in. A typo must not make a native file foreign, nor one odd line a foreign file native.

use super::{Format, Options, Problem};
use crate::limits::{Budget, Limited};
use crate::syntax::{self, Keyword, Splitter};

/// Formats whose sign no native file has.
const UNMISTAKABLE: [&Format; 9] = [
    &super::jflap8::FORMAT,
    &super::jflap::FORMAT,
    &super::automatarium::FORMAT,
    &super::dot::FORMAT,
    &super::mermaid::states::FORMAT,
    &super::mermaid::flowchart::FORMAT,
    &super::plantuml::FORMAT,
    &super::fado::FORMAT,
    &super::notes::MARKDOWN,
];

/// Formats with keywords of their own. The earlier ones have the more distinctive signs.
const MARKED: [&Format; 6] = [
    &super::cs241_sections::FORMAT,
    &super::noam::FORMAT,
    &super::doty_classic::FORMAT,
    &super::doty_yaml::FORMAT,
    &super::rows::FORMAT,
    &super::equations::FORMAT,
];

/// Formats that a native file with slips in it can resemble.
const FAINT: [&Format; 3] = [&super::table::FORMAT, &super::cs241_counted::FORMAT, &super::gambatools::FORMAT];

/// How many of a text's lines look native.
#[derive(Default)]
struct Census {
    lines: usize,
    transitions: usize,
    declarations: usize,
    parts: usize,
    has_start: bool,
}

impl Census {
    fn of(text: &str) -> Census {
        let (mut census, mut reader) = (Census::default(), Splitter::new(text));
        while let Some(line) = reader.next_statement() {
            let Some(first) = line.lexemes.first() else { continue };
            census.lines += 1;
            if line.is_transition() {
                census.transitions += 1;
            } else if line.keyword(text) == Some(Keyword::Let) {
                census.parts += 1;
            } else if line.lexemes.get(1).is_some_and(|sign| matches!(sign.span.of(text), ":" | "="))
                && Keyword::named(first.span.of(text)).is_some_and(|keyword| !keyword.is_claim())
            {
                census.declarations += 1;
                census.has_start |= Keyword::named(first.span.of(text)) == Some(Keyword::Start);
            }
            // A large native file need not be read twice.
            if census.transitions > 1_000 && census.is_mostly_native() {
                break;
            }
        }
        census
    }

    fn is_mostly_native(&self) -> bool {
        2 * (self.transitions + self.declarations) >= self.lines - self.parts
    }
}

/// Such a text may have anything at all in its quotes and comments.
fn is_sound_native(text: &str, budget: &Budget) -> bool {
    let statements = syntax::parse(text, budget.cancel_flag()).map(|parsed| parsed.statements).unwrap_or_default();
    !statements.is_empty() && statements.iter().all(|statement| statement.broken().is_none())
}

/// An exercise stays one whatever is pasted below its opening lines. In other formats a title may be "Exercise: DFA",
/// so that line alone proves nothing.
fn is_exercise(text: &str) -> bool {
    let mut reader = Splitter::new(text);
    // The keyword of each statement, and whether its value begins as an encoded one does.
    let mut opening = Vec::new();
    while opening.len() < 3
        && let Some(line) = reader.next_statement()
    {
        let is_encoded = line.lexemes.get(2).is_some_and(|value| value.span.of(text).starts_with("\"v"));
        opening.extend((!line.lexemes.is_empty()).then(|| (line.keyword(text), is_encoded)));
    }
    matches!(opening.first(), Some((Some(Keyword::Exercise), _)))
        && opening.iter().any(|line| matches!(line, (Some(Keyword::Goal | Keyword::Given), true)))
}

/// The foreign format that the text is in, if any. Fails only if it is cancelled.
pub fn detect(text: &str, options: Options, budget: &Budget) -> Limited<Option<&'static Format>> {
    if is_exercise(text) {
        return Ok(None);
    }
    if let Some(format) = UNMISTAKABLE.into_iter().find(|format| (format.recognises)(text)) {
        return Ok(Some(format));
    }
    let census = Census::of(text);
    if census.transitions > 0 && census.is_mostly_native() || census.parts > 0 && is_sound_native(text, budget) {
        return Ok(None);
    }
    let reads_whole = |format: &Format| match format.draft(text, options, &budget.fresh()) {
        Ok(draft) => !draft.machine.starts.is_empty(),
        Err(error) => error.problem == Problem::OutOfWork,
    };
    // Notes may have any prose in them, and so could take a native machine for prose.
    if (census.transitions == 0 || !census.has_start)
        && let Some(format) = super::notes::format_of(text)
    {
        budget.check_cancelled()?;
        if is_sound_native(text, budget) {
            return Ok(None);
        } else if !MARKED.iter().any(|marked| (marked.recognises)(text) && reads_whole(marked)) {
            return Ok(Some(format));
        }
    }
    let marked = MARKED.map(|format| (format, census.transitions));
    let faint = FAINT.map(|format| (format, census.transitions + census.declarations));
    for (format, native_lines) in marked.into_iter().chain(faint) {
        budget.check_cancelled()?;
        // Where some lines look native, a format must read the whole text to claim it.
        if (format.recognises)(text) && (native_lines == 0 || !census.is_mostly_native() && reads_whole(format)) {
            return Ok(Some(format));
        }
    }
    Ok(None)
}
