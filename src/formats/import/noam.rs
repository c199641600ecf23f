//! The text form of the noam library and FSM2Regex: `#states` and other sections, with `p:a>q` and `$` for ε.

use super::draft::Draft;
use super::{Format, Read, broken, lines};
use crate::signs::{Blanks, is_blank};
use crate::wording::excerpt;

pub const FORMAT: Format = Format { name: "noam", recognises, read };

/// The lists come first, so that the rest can be checked against them.
const SECTIONS: [&str; 5] = ["#states", "#alphabet", "#initial", "#accepting", "#transitions"];

/// In a native file these would be comments, with `states:` under them and not a bare name.
fn recognises(text: &str) -> bool {
    let first_state = lines(text).skip_while(|&line| line != "#states").nth(1);
    first_state
        .is_some_and(|line| !line.contains([':', '=', '>']) && !line.contains(is_blank) && !line.starts_with('#'))
        && lines(text).any(|line| SECTIONS[1..].contains(&line))
}

fn names(list: &str) -> impl Iterator<Item = &str> + Clone {
    list.split([',', ';']).map(str::trim_blanks).filter(|name| !name.is_empty())
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let (mut section, mut entries) = (None, Vec::new());
    for line in lines(draft.text) {
        match (SECTIONS.iter().position(|name| *name == line), section) {
            _ if let Some(comment) = line.strip_prefix("#!") => draft.remark(line, comment.trim_blanks()),
            (Some(next), _) => {
                draft.understood(line);
                section = Some(next);
            }
            (None, Some(section)) if !line.starts_with('#') || line == "#" => entries.push((section, line)),
            _ => {
                return Err(broken(
                    draft.span(line),
                    format!("expected one of {}, found `{}`", SECTIONS.join(" "), excerpt(line)),
                ));
            }
        }
    }
    entries.sort_by_key(|entry| entry.0);
    for (section, line) in entries {
        match SECTIONS[section] {
            "#states" => draft.declare_state(draft.name(line)).map(drop),
            "#alphabet" if line == "$" => {
                draft.understood(line);
                Ok(())
            }
            "#alphabet" => draft.declare_symbol(draft.name(line)),
            "#initial" => draft.start(draft.name(line)),
            "#accepting" => draft.accept(draft.name(line)),
            _ => transitions(draft, line),
        }?;
    }
    Ok(())
}

fn transitions<'a>(draft: &mut Draft<'a>, line: &'a str) -> Read<()> {
    let parts = line.split_once(':').and_then(|(sources, rest)| Some((sources, rest.rsplit_once('>')?)));
    let parts = parts.filter(|(sources, (symbols, targets))| {
        [sources, symbols, targets].iter().all(|list| names(list).next().is_some())
    });
    let (sources, (symbols, targets)) =
        parts.ok_or_else(|| broken(draft.span(line), "expected a transition such as `p:a>q`"))?;
    draft.understood(line);
    for from in names(sources) {
        for symbol in names(symbols) {
            let symbol = (symbol != "$").then(|| draft.name(symbol));
            names(targets)
                .try_for_each(|to| draft.transition(draft.name(from), symbol, draft.name(to), draft.span(line)))?;
        }
    }
    Ok(())
}
