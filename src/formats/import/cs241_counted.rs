//! Waterloo CS241, counted: each list is a count and then that many lines. Test words may follow.

use super::draft::Draft;
use super::{Format, Read, broken, lines};
use crate::signs::Blanks;
use crate::wording::excerpt;

pub const FORMAT: Format = Format { name: "CS241 (counted)", recognises, read };

fn recognises(text: &str) -> bool {
    let mut lines = lines(text);
    lines.next().is_some_and(|line| line.parse::<usize>().is_ok()) && lines.next().is_some()
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    draft.expects_determinism = true;
    let mut lines = lines(draft.text);
    for line in counted(draft, &mut lines, "symbols")? {
        draft.declare_symbol(draft.name(line))?;
    }
    for line in counted(draft, &mut lines, "states")? {
        draft.declare_state(draft.name(line))?;
    }
    let start = lines.next().ok_or_else(|| broken(draft.end(), "the file ends before the start state"))?;
    draft.start(draft.name(start))?;
    for line in counted(draft, &mut lines, "accepting states")? {
        draft.accept(draft.name(line))?;
    }
    for line in counted(draft, &mut lines, "transitions")? {
        let [from, symbol, to] = line.split_blanks().collect::<Vec<_>>()[..] else {
            return Err(broken(draft.span(line), "expected a transition: a state, a symbol and a state"));
        };
        draft.transition(draft.name(from), Some(draft.name(symbol)), draft.name(to), draft.span(line))?;
    }
    for line in lines {
        let is_state = |word| draft.machine.alphabet.find(word).is_none() && draft.has_state(word);
        if matches!(line.split_blanks().collect::<Vec<_>>()[..], [from, _, to] if is_state(from) && is_state(to)) {
            draft.warn(
                draft.span(line),
                "this looks like a transition, but it is past the count, so it is read as a test word",
            );
        }
        draft.remark(line, format!("Test word: {line}"));
    }
    Ok(())
}

fn counted<'a>(draft: &mut Draft<'a>, lines: &mut impl Iterator<Item = &'a str>, what: &str) -> Read<Vec<&'a str>> {
    let line = lines.next().ok_or_else(|| broken(draft.end(), format!("the file ends before the number of {what}")))?;
    let expected = |_| broken(draft.span(line), format!("expected the number of {what}, found `{}`", excerpt(line)));
    let count: usize = line.parse().map_err(expected)?;
    draft.understood(line);
    let list: Vec<&str> = lines.take(count).collect();
    if list.len() < count {
        return Err(broken(
            draft.span(line),
            format!("this promises {count} {what}, but the file ends after {}", list.len()),
        ));
    }
    Ok(list)
}
