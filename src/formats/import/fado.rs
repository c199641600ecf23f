//! FAdo: `@DFA finals` or `@NFA finals * starts $ alphabet`, and then `from symbol to`.

use super::draft::Draft;
use super::{Format, Read, broken, lines, not_finite};
use crate::signs::{Blanks, is_blank};

pub const FORMAT: Format = Format { name: "FAdo", recognises, read };

fn is_header(line: &str) -> bool {
    matches!(words(line).0.first(), Some(&("@DFA" | "@NFA" | "@Transducer")))
}

/// Mata's files begin in the same way, but have keys such as `%Initial`.
fn recognises(text: &str) -> bool {
    let is_key = |line: &str| line.strip_prefix('%').is_some_and(|key| key.starts_with(char::is_uppercase));
    lines(text).find(|line| !line.starts_with('#')).is_some_and(is_header) && !lines(text).any(is_key)
}

/// A line's words, each with its quotes, and its comment. `*` and `$` are words even with no space around them.
fn words(line: &str) -> (Vec<&str>, &str) {
    let (mut words, mut rest) = (Vec::new(), line);
    while let Some(first) = rest.chars().next().filter(|&c| c != '#') {
        let len = match first {
            '"' => rest[1..].find('"').map_or(rest.len(), |end| end + 2),
            '*' | '$' if line.starts_with('@') => 1,
            _ => rest
                .find(|c| is_blank(c) || c == '#' || line.starts_with('@') && "*$".contains(c))
                .unwrap_or(rest.len()),
        };
        words.push(&rest[..len]);
        rest = rest[len..].trim_start_blanks();
    }
    (words, rest)
}

fn bare(word: &str) -> &str {
    word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(word)
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let mut statements = Vec::new();
    for line in lines(draft.text) {
        let (words, comment) = words(line);
        if !comment.is_empty() {
            draft.comment(comment);
        }
        statements.extend((!words.is_empty()).then_some((line, words)));
    }
    let Some(((first, header), body)) = statements.split_first() else { return Ok(()) };
    if header[0] == "@Transducer" {
        return Err(not_finite(draft.span(first), "a transducer"));
    }
    draft.expects_determinism = header[0] == "@DFA";
    let after = |draft: &mut Draft<'_>, sign: &str| {
        let from_sign = &header[header.iter().position(|&word| word == sign).unwrap_or(header.len())..];
        from_sign.first().into_iter().for_each(|&sign| draft.understood(sign));
        Vec::from_iter(from_sign.iter().skip(1).take_while(|word| !matches!(**word, "*" | "$")).map(|word| bare(word)))
    };
    after(draft, "$").into_iter().try_for_each(|symbol| draft.declare_symbol(draft.name(symbol)))?;
    after(draft, "*").into_iter().try_for_each(|state| draft.start(draft.name(state)))?;
    for (line, words) in body {
        match words[..] {
            _ if is_header(line) => {
                return Err(broken(draft.span(line), "a second automaton starts here; keep one in a file"));
            }
            [state] => drop(draft.state(draft.name(bare(state)))?),
            [from, symbol, to] => {
                draft.understood(symbol);
                let symbol = (symbol != "@epsilon").then(|| draft.name(bare(symbol)));
                draft.transition(draft.name(bare(from)), symbol, draft.name(bare(to)), draft.span(line))?;
            }
            _ => return Err(broken(draft.span(line), "expected a transition: a state, a symbol and a state")),
        }
    }
    if let Some((_, words)) = body.iter().find(|(_, words)| words.len() == 3).or(body.first())
        && !header.contains(&"*")
    {
        draft.start(draft.name(bare(words[0])))?;
    }
    after(draft, header[0]).into_iter().try_for_each(|state| draft.accept(draft.name(state)))
}
