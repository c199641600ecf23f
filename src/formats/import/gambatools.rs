//! gambatools: `initial p`, `final q`, and then `p q a b` for a move from p to q on a or b.

use super::draft::Draft;
use super::{Format, Read, broken, lines, not_finite};
use crate::signs::Blanks;
use crate::wording::excerpt;

pub const FORMAT: Format = Format { name: "gambatools", recognises, read };

const KEYWORDS: [&str; 5] = ["initial", "final", "states", "input_symbols", "epsilon"];

fn statements(text: &str) -> impl Iterator<Item = (&str, Vec<&str>)> {
    lines(text).filter(|line| !line.starts_with('%')).map(|line| (line, line.split_blanks().collect()))
}

fn recognises(text: &str) -> bool {
    let has_sign =
        |words: &[&str]| words.get(1).is_some_and(|word| word.starts_with([':', '=']) || word.contains("->"));
    statements(text).any(|(_, words)| matches!(words[..], ["initial", _, ..]))
        && statements(text).any(|(_, words)| words.len() > 2 && !KEYWORDS.contains(&words[0]) || words[0] == "final")
        && !statements(text)
            .any(|(line, words)| has_sign(&words) || words[0].contains("->") || line.starts_with(['δ', '(']))
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    lines(draft.text).filter(|line| line.starts_with('%')).for_each(|line| draft.comment(line));
    let (declarations, moves): (Vec<_>, Vec<_>) =
        statements(draft.text).partition(|(_, words)| KEYWORDS.contains(&words[0]));
    declarations.iter().for_each(|(_, words)| draft.understood(words[0]));
    let listed = |keyword: &'static str| {
        declarations
            .iter()
            .filter(move |(_, words)| words[0] == keyword)
            .flat_map(|(_, words)| words[1..].iter().copied())
    };
    for (line, words) in &moves {
        match words[..] {
            ["stack_symbols", ..] => return Err(not_finite(draft.span(line), "a pushdown automaton")),
            ["tape_symbols" | "blank", ..] => return Err(not_finite(draft.span(line), "a Turing machine")),
            [_, _, label, ..] if label.len() > 2 && label.contains(',') => {
                return Err(not_finite(draft.span(line), "a machine with a stack or a tape"));
            }
            [_, _, _, ..] => {}
            _ => return Err(broken(draft.span(line), "expected a transition: two states, and then its symbols")),
        }
    }
    listed("states").try_for_each(|name| draft.declare_state(draft.name(name)).map(drop))?;
    listed("input_symbols").try_for_each(|name| draft.declare_symbol(draft.name(name)))?;
    listed("initial").try_for_each(|name| draft.start(draft.name(name)))?;
    let named = listed("epsilon").next().inspect(|&name| draft.understood(name));
    let is_epsilon = |symbol: &str| {
        named.map_or(matches!(symbol, "_" | "ε") && !listed("input_symbols").any(|name| name == symbol), |name| {
            name == symbol
        })
    };
    let epsilons: Vec<&str> = ["_", "ε"].into_iter().chain(named).filter(|symbol| is_epsilon(symbol)).collect();
    for (line, words) in &moves {
        for &symbol in &words[2..] {
            draft.understood(symbol);
            let read = (!epsilons.contains(&symbol)).then(|| draft.name(symbol));
            draft.transition(draft.name(words[0]), read, draft.name(words[1]), draft.span(line))?;
        }
    }
    listed("final").try_for_each(|name| draft.accept(draft.name(name)))?;
    let is_state = |symbol: &&&str| draft.has_state(symbol) && symbol.parse::<u8>().is_err();
    if let Some(symbol) = moves.iter().flat_map(|(_, words)| &words[2..]).find(is_state)
        && !draft.machine.declares_alphabet
    {
        let message =
            format!("`{}` is a state, but is read here as a symbol; a transition is `from to symbol`", excerpt(symbol));
        draft.warn(draft.span(symbol), message);
    }
    Ok(())
}
