//! FAdo: `@DFA finals` or `@NFA finals * starts $ alphabet`, and then `from symbol to`.

use super::draft::Draft;
use super::{Format, Read, broken, lines, not_finite};
use crate::signs::{Blanks, is_blank_or_newline};

pub const FORMAT: Format = Format { name: "FAdo", recognises, read };

fn statements(text: &str) -> impl Iterator<Item = &str> {
    lines(text).filter(|line| !line.starts_with('#'))
}

fn is_header(line: &str) -> bool {
    matches!(line.split_blanks().next(), Some("@DFA" | "@NFA" | "@Transducer"))
}

fn recognises(text: &str) -> bool {
    statements(text).next().is_some_and(is_header)
}

/// The words before any comment, each with its quotes.
fn words(line: &str) -> Vec<&str> {
    let mut in_quotes = false;
    let pieces = line.split(|c: char| {
        in_quotes ^= c == '"';
        is_blank_or_newline(c) && !in_quotes
    });
    pieces.filter(|word| !word.is_empty()).take_while(|word| !word.starts_with('#')).collect()
}

fn bare(word: &str) -> &str {
    word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(word)
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    draft.remarks =
        lines(draft.text).filter_map(|line| Some(line.strip_prefix('#')?.trim_blanks().to_owned())).collect();
    let mut lines = statements(draft.text);
    let first = lines.next().unwrap_or(draft.text);
    let header = words(first);
    if first.starts_with("@Transducer") {
        return Err(not_finite(draft.span(first), "a transducer"));
    }
    draft.expects_determinism = first.starts_with("@DFA");
    let after = |sign: &'static str| {
        header
            .iter()
            .skip_while(move |&&word| word != sign)
            .skip(1)
            .take_while(|word| !matches!(**word, "*" | "$"))
            .map(|word| bare(word))
    };
    after("$").try_for_each(|symbol| draft.declare_symbol(draft.name(symbol)))?;
    after("*").try_for_each(|state| draft.start(draft.name(state)))?;
    for line in lines {
        if is_header(line) {
            return Err(broken(draft.span(line), "a second automaton starts here; keep one in a file"));
        }
        let words = words(line);
        if let Some(first) = words.first()
            && draft.machine.starts.is_empty()
            && !header.contains(&"*")
        {
            draft.start(draft.name(bare(first)))?;
        }
        match words[..] {
            [state] => drop(draft.state(draft.name(bare(state)))?),
            [from, symbol, to] => {
                let symbol = (symbol != "@epsilon").then(|| draft.name(bare(symbol)));
                draft.transition(draft.name(bare(from)), symbol, draft.name(bare(to)), draft.span(line))?;
            }
            _ => return Err(broken(draft.span(line), "expected a transition: a state, a symbol and a state")),
        }
    }
    after(if draft.expects_determinism { "@DFA" } else { "@NFA" }).try_for_each(|state| draft.accept(draft.name(state)))
}
