//! What is left of a definition beside its statements: a table, the words that join them, and prose.

use rustc_hash::FxHashSet;

use super::statements::Equation;
use super::tokens::{Kind, Tokens};
use crate::alphabet::Alphabet;
use crate::formats::import::draft::Draft;
use crate::formats::import::state_names::StateNames;
use crate::formats::import::table::Table;
use crate::formats::import::{Read, broken, lines, prose};
use crate::limits::MAX_PARAGRAPHS;
use crate::signs::Blanks;
use crate::syntax::{Span, notes};

const JOINING_WORDS: [&str; 5] = ["and", "where", "with", "let", "be"];
const QUANTIFIERS: [&str; 4] = ["all", "any", "each", "every"];
const CONDITIONS: [&str; 6] = ["for", "all", "any", "every", "if", "unless"];

/// Each line, with the parts of it that are in none of the `used` statements.
fn leftovers<'a>(text: &'a str, used: &[&str]) -> Vec<(&'a str, Vec<&'a str>)> {
    let mut used: Vec<Span> = used.iter().map(|part| Span::of_slice(text, part)).collect();
    used.sort_unstable();
    let (mut used, mut reached) = (used.into_iter().peekable(), 0);
    let parts = |line: &'a str| {
        let (span, mut parts) = (Span::of_slice(text, line), Vec::new());
        reached = reached.max(span.start());
        while let Some(next) = used.next_if(|next| next.start() < span.end()) {
            parts.extend(text.get(reached..next.start()));
            reached = reached.max(next.end());
        }
        parts.extend(text.get(reached..span.end()));
        (line, parts)
    };
    lines(text).map(parts).collect()
}

/// The closed tables among the paragraphs that have no statement in them.
pub fn tables<'a>(
    text: &'a str,
    used: &[&str],
    names: &dyn Fn() -> StateNames,
    symbols: &Alphabet,
) -> Vec<(&'a str, Table<'a>)> {
    let is_item = |line: &str| line.starts_with(char::is_numeric) && notes::bullet(line).is_some();
    let is_free = |(line, parts): &(&str, Vec<&str>)| {
        !is_fence(line)
            && !is_item(line)
            && parts.first().is_some_and(|first| first.len() == line.len())
            && !prose::is_claim(line)
    };
    let has_bars = |line: &str| line.contains('|') || !line.contains(char::is_alphanumeric);
    let belong_together = |above: &(&str, Vec<&str>), below: &(&str, Vec<&str>)| {
        let between = &text[Span::of_slice(text, above.0).end()..Span::of_slice(text, below.0).start()];
        let is_rule = |line: &str| !line.contains(char::is_alphanumeric);
        is_free(above)
            && is_free(below)
            && between.matches('\n').count() < 2
            && (has_bars(above.0) == has_bars(below.0) || is_rule(above.0) || is_rule(below.0))
    };
    let all = leftovers(text, used);
    let paragraphs = all.chunk_by(belong_together).filter(|lines| lines.len() > 1);
    let paragraphs: Vec<&str> = paragraphs
        .map(|lines| Span::of_slice(text, lines[0].0).to(Span::of_slice(text, lines[lines.len() - 1].0)).of(text))
        .collect();
    let found = paragraphs
        .into_iter()
        .take(MAX_PARAGRAPHS)
        .filter_map(|paragraph| Some((paragraph, Table::find(paragraph, names(), symbols)?)));
    found.filter(|(_, table)| table.is_mostly_closed()).collect()
}

/// Reads the table, if there is one, and gives its text.
pub fn fill_table<'a>(draft: &mut Draft<'a>, used: &[&str], symbols: &Alphabet) -> Read<Option<&'a str>> {
    let names = || {
        let mut names = StateNames::default();
        draft.machine.states.iter().take_while(|_| draft.spend_on(20).is_ok()).for_each(|name| names.add(name));
        names
    };
    let mut tables = tables(draft.text, used, &names, symbols).into_iter();
    draft.spend()?;
    let Some((text, table)) = tables.next() else { return Ok(None) };
    if let Some((second, _)) = tables.next() {
        return Err(broken(draft.span(second), "a second transition table starts here; keep one machine in a file"));
    }
    table.fill(draft)?;
    Ok(Some(text))
}

/// An equation in a sentence may be an example or a question, if the others are not in one.
pub fn warn_of_equations_in_sentences<'a>(
    draft: &mut Draft<'a>,
    used: &[&'a str],
    equations: &[&Equation<'a>],
    has_table: bool,
) {
    let is_sentence = |parts: &[&str]| {
        parts
            .iter()
            .flat_map(|part| part.split_blanks())
            .filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic))
            .count()
            > 3
    };
    let (mut equations, mut inside, mut has_others) = (equations.iter().peekable(), Vec::new(), has_table);
    for (line, parts) in leftovers(draft.text, used) {
        let end = draft.span(line).end();
        let own = Vec::from_iter(std::iter::from_fn(|| equations.next_if(|next| draft.span(next.whole).start() < end)));
        // Words that only lead up to the first equations, or that follow one, are no reason for doubt.
        let leads = parts.first().is_some_and(|first| is_sentence(&[first]));
        inside.extend(
            own.first().filter(|_| leads && (has_others || line.ends_with('?'))).map(|equation| equation.whole),
        );
        has_others |= !own.is_empty();
    }
    for equation in inside {
        draft.warn(equation, "this equation is in a sentence, but is read as a move of the machine like the others");
    }
}

/// Words about a state may give moves that the equations leave out, so they are reported if `is_partial`.
pub fn account_for<'a>(
    draft: &mut Draft<'a>,
    used: &[&'a str],
    equations: &[&Equation<'a>],
    names: &StateNames,
    is_partial: bool,
) {
    let ends: FxHashSet<usize> = equations.iter().map(|equation| draft.span(equation.whole).end()).collect();
    let starts: FxHashSet<usize> = equations.iter().map(|equation| draft.span(equation.whole).start()).collect();
    used.iter().for_each(|&statement| draft.understood(statement));
    for part in leftovers(draft.text, used).into_iter().flat_map(|(_, parts)| parts) {
        let (follows_equation, part) = (ends.contains(&draft.span(part).start()), part.trim_blanks());
        let tokens = Tokens::of(part);
        let words: Vec<&str> =
            (0..tokens.len()).filter(|&at| tokens.kind(at) == Kind::Name).map(|at| tokens.word(at)).collect();
        // In a sentence, a number is seldom a state.
        let is_state = |word: &&str| names.find(word).is_some() && (words.len() == 3 || word.parse::<u32>().is_err());
        let is_word = |word: &&str| {
            word.chars().count() > 2 && names.find(word).is_none() && draft.machine.alphabet.find(word).is_none()
        };
        let names_state = words.iter().any(is_state);
        let is_formula = !words.iter().any(is_word) && !part.contains(['∈', '⊆']);
        // `δ(p, a) = q for all a` is more than that equation, but `δ(p, a) = q (stay)` is not.
        let is_aside = part.starts_with(['.', '(', '—', '–']) && !words.iter().any(|word| CONDITIONS.contains(word));
        let is_working = ["δ*", "δ̂", "δ(δ", "hat{δ", "hatδ"].iter().any(|sign| part.contains(sign));
        if !is_fence(part) && only_joins(part, &words) {
            draft.decoration(part);
        } else if is_fence(part) || is_working || tokens.kind(0) == Kind::Comment || prose::is_claim(part) {
            draft.prose(part);
        } else if follows_equation && !is_aside
            || quantifies(part, &words, &draft.machine.alphabet) && starts.contains(&next_word(draft, part))
            || names_state && is_formula
            || part.contains("δ(") && part.contains('=')
        {
            draft.not_understood(part);
        } else {
            draft.prose(part);
            if is_partial && names_state {
                draft.warn(
                    part,
                    "these words are not read; if they are a part of the definition, write that as equations or a set",
                );
            }
        }
    }
}

/// Whether the words make a symbol stand for others, as `for every a ∈ Σ` does.
fn quantifies(part: &str, words: &[&str], alphabet: &Alphabet) -> bool {
    let quantifier = words.iter().position(|word| QUANTIFIERS.contains(&&*word.to_lowercase()));
    let after = quantifier.or((part.contains('∀') || part.contains("∈ Σ")).then_some(0));
    after.is_some_and(|at| words[at..].iter().take(3).any(|word| alphabet.find(word).is_some()))
}

/// Where the first word after this part begins.
fn next_word(draft: &Draft<'_>, part: &str) -> usize {
    let after = &draft.text[draft.span(part).end()..];
    draft.text.len() - after.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '(').len()
}

fn is_fence(line: &str) -> bool {
    line.starts_with("```") || line.starts_with("~~~")
}

/// Whether the text is only punctuation, a list's label, or words such as `where`.
fn only_joins(text: &str, words: &[&str]) -> bool {
    let is_label = words.len() == 1 && text.len() <= 4 && text.ends_with(['.', ')']);
    let is_joining = |word: &&str| JOINING_WORDS.contains(&&*word.to_lowercase());
    (is_label || words.iter().all(is_joining)) && !text.contains(['…', '∪', '/', '=', '#'])
}
