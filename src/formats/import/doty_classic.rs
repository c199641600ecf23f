//! The classic form of Doty's simulator at UC Davis: `key = value` with free white space and `//` comments.

use super::draft::Draft;
use super::{Format, Read, broken, has_key, lines, not_finite};
use crate::signs::Blanks;
use crate::wording::excerpt;

pub const FORMAT: Format = Format { name: "Doty (classic)", recognises: |text| has_sign(text, '='), read };

pub fn has_sign(text: &str, sign: char) -> bool {
    has_key(text, "input_alphabet", sign)
        && ["start_state", "accept_states", "delta"].iter().any(|key| text.contains(key))
}

/// The same simulator also runs machines that are not finite automata.
pub fn refuse_others(draft: &Draft<'_>) -> Read<()> {
    let others = [("tape_alphabet", "a Turing machine"), ("stack_alphabet", "a pushdown automaton")];
    let found =
        lines(draft.text).find_map(|line| Some((line, others.iter().find(|other| line.starts_with(other.0))?.1)));
    found.map_or(Ok(()), |(line, what)| Err(not_finite(draft.span(line), what)))
}

const PUNCTUATION: [&str; 6] = ["->", "{", "}", ",", ";", "="];

fn tokens<'a>(draft: &mut Draft<'a>) -> Vec<&'a str> {
    let mut tokens = Vec::new();
    for line in lines(draft.text) {
        let code = line.split("//").next().unwrap_or(line);
        if code.len() < line.len() {
            draft.comment(&line[code.len()..]);
        }
        for mut rest in code.split_blanks() {
            while !rest.is_empty() {
                let sign = |at: usize| PUNCTUATION.iter().find(|sign| rest[at..].starts_with(**sign));
                let next_sign = || rest.char_indices().map(|pair| pair.0).find(|&at| sign(at).is_some());
                let (token, after) =
                    rest.split_at(sign(0).map(|sign| sign.len()).or_else(next_sign).unwrap_or(rest.len()));
                tokens.push(token);
                rest = after;
            }
        }
    }
    tokens
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    refuse_others(draft)?;
    let tokens = tokens(draft);
    let keys: Vec<usize> = (0..tokens.len()).filter(|&at| at == 0 || tokens.get(at + 1) == Some(&"=")).collect();
    let ends = keys.iter().skip(1).copied().chain([tokens.len()]);
    let mut sections: Vec<&[&str]> = keys.iter().zip(ends).map(|(&start, end)| &tokens[start..end]).collect();
    sections.sort_by_key(|section| !["states", "input_alphabet"].contains(&section[0]));
    for section in sections {
        draft.understood(section[0]);
        match *section {
            ["states", "=", ref value @ ..] => {
                set(draft, value)?.into_iter().try_for_each(|name| draft.declare_state(draft.name(name)).map(drop))?
            }
            ["input_alphabet", "=", ref value @ ..] => {
                set(draft, value)?.into_iter().try_for_each(|name| draft.declare_symbol(draft.name(name)))?
            }
            ["start_state", "=", ref value @ ..] => {
                set(draft, value)?.into_iter().try_for_each(|name| draft.start(draft.name(name)))?
            }
            ["accept_states", "=", ref value @ ..] => {
                set(draft, value)?.into_iter().try_for_each(|name| draft.accept(draft.name(name)))?
            }
            ["delta", "=", ref value @ ..] => {
                value
                    .split(|token| *token == ";")
                    .filter(|rule| !rule.is_empty())
                    .try_for_each(|rule| transition(draft, rule))?;
            }
            _ => {
                let expected =
                    "expected `states`, `input_alphabet`, `start_state`, `accept_states` or `delta`, and `=`";
                return Err(broken(draft.span(section[0]), format!("{expected}; found `{}`", excerpt(section[0]))));
            }
        }
    }
    Ok(())
}

fn transition<'a>(draft: &mut Draft<'a>, rule: &[&'a str]) -> Read<()> {
    let span = draft.span(rule[0]).to(draft.span(rule[rule.len() - 1]));
    draft.understood(span);
    let (from, symbol, targets) = match *rule {
        [from, ",", "->", ref targets @ ..] if !targets.is_empty() => (from, None, targets),
        [from, ",", symbol, "->", ref targets @ ..] if !targets.is_empty() => (from, Some(draft.name(symbol)), targets),
        _ => return Err(broken(span, "expected a transition such as `p,a -> q;`")),
    };
    set(draft, targets)?.into_iter().try_for_each(|to| draft.transition(draft.name(from), symbol, draft.name(to), span))
}

/// One name, or several in braces.
fn set<'a>(draft: &Draft<'a>, tokens: &[&'a str]) -> Read<Vec<&'a str>> {
    match *tokens.strip_suffix(&[";"]).unwrap_or(tokens) {
        [] => Ok(Vec::new()),
        [only] if !PUNCTUATION.contains(&only) => Ok(vec![only]),
        ["{", ref inner @ .., "}"] if inner.iter().all(|token| *token == "," || !PUNCTUATION.contains(token)) => {
            Ok(inner.iter().copied().filter(|token| *token != ",").collect())
        }
        _ => {
            Err(broken(draft.span(tokens[0]), "expected one name or a set in braces here, and `;` after a transition"))
        }
    }
}
