//! One row for each state: `q0 (a -> q1) (b -> q2)`, under the headers `alphabet`, `start` and `accepting`.
//! Unless the alphabet lists them, `.` is any symbol and `_` is ε.

use super::draft::Draft;
use super::{Format, Read, broken, label, lines};
use crate::signs::{Blanks, is_blank_or_newline};

pub const FORMAT: Format = Format { name: "rows", recognises, read };

fn recognises(text: &str) -> bool {
    lines(text).any(|line| !line.starts_with(['#', '/']) && row(line).is_some_and(|(_, moves)| !moves.is_empty()))
}

/// The state, and each bracket's text, symbol and target.
fn row(line: &str) -> Option<(&str, Vec<[&str; 3]>)> {
    let (state, mut rest) = line.split_at(line.find('(').unwrap_or(line.len()));
    let is_name = |name: &&str| !name.is_empty() && !name.contains(is_blank_or_newline);
    let mut moves = Vec::new();
    while !rest.is_empty() {
        let (symbol, after) = rest.strip_prefix('(')?.split_once("->")?;
        let (to, after) = after.split_once(')')?;
        moves.push([
            &rest[..rest.len() - after.len()],
            Some(symbol.trim_blanks()).filter(is_name)?,
            Some(to.trim_blanks()).filter(is_name)?,
        ]);
        rest = after.trim_start_blanks();
    }
    Some((Some(state.trim_end_blanks()).filter(|state| is_name(state) && !state.contains(':'))?, moves))
}

fn header(line: &str) -> Option<(String, impl Iterator<Item = &str>)> {
    let (key, value) = line.split_once(':').filter(|(key, _)| !key.contains('('))?;
    let names = value.trim_blanks().trim_start_matches('{').trim_end_matches('}').split(',');
    Some((key.trim_blanks().to_lowercase(), names.flat_map(str::split_blanks)))
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    draft.expects_determinism = true;
    let (comments, lines): (Vec<&str>, Vec<&str>) = lines(draft.text).partition(|line| line.starts_with(['#', '/']));
    comments.into_iter().for_each(|line| draft.comment(line));
    // States are numbered in the order of their rows.
    for (state, _) in lines.iter().filter_map(|line| row(line)) {
        draft.state(draft.name(state))?;
    }
    for &line in &lines {
        let Some((key, mut names)) = header(line) else { continue };
        if matches!(&*key, "alphabet" | "start" | "accepting" | "accept") {
            draft.understood(line);
        }
        names.try_for_each(|name| match &*key {
            "alphabet" => draft.declare_symbol(draft.name(name)),
            "start" => draft.start(draft.name(name)),
            "accepting" | "accept" => draft.accept(draft.name(name)),
            _ => Err(broken(draft.span(line), "expected `alphabet:`, `start:` or `accepting:`")),
        })?;
    }
    for line in lines.into_iter().filter(|line| header(line).is_none()) {
        let (from, moves) =
            row(line).ok_or_else(|| broken(draft.span(line), "expected a row such as `q0 (a -> q1) (b -> q2)`"))?;
        for [bracket, symbol, to] in moves {
            draft.understood(bracket);
            let is_listed = draft.machine.alphabet.find(symbol).is_some();
            let ends = [draft.state(draft.name(from))?, draft.state(draft.name(to))?];
            let reads = match symbol {
                "." if !is_listed && draft.machine.declares_alphabet => Some(draft.machine.alphabet.all()),
                "." | "_" if !draft.machine.declares_alphabet => {
                    draft.warn(
                        draft.span(symbol),
                        format!("with no `alphabet:` line, `{symbol}` is read as an ordinary symbol"),
                    );
                    Some(draft.symbol(draft.name(symbol))?)
                }
                _ if !is_listed && (symbol == "_" || label::names_epsilon(symbol)) => None,
                _ => Some(draft.symbol(draft.name(symbol))?),
            };
            // Only the format's NFAs have these two signs.
            draft.expects_determinism &= is_listed || !matches!(symbol, "." | "_");
            draft.add(ends, reads.into_iter().collect(), None, draft.span(bracket))?;
        }
    }
    Ok(())
}
