//! Automatarium's JSON. There each character of a label is a choice of its own, and an empty label is ε.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::draft::{Draft, Name};
use super::xml::Ids;
use super::{Format, Read, broken, not_finite};
use crate::alphabet::SymbolSet;
use crate::signs::{Blanks, is_blank_or_newline};
use crate::syntax::{Lines, Span, line_end};
use crate::wording::{clipped, excerpt};

pub const FORMAT: Format = Format { name: "Automatarium", recognises, read };

/// The characters that a range such as `[a-Z]` runs over, in its order.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Project<'a> {
    project_type: Option<String>,
    initial_state: Option<i64>,
    #[serde(borrow)]
    states: Vec<&'a RawValue>,
    #[serde(borrow)]
    transitions: Vec<&'a RawValue>,
    #[serde(default)]
    comments: Vec<Comment>,
    #[serde(default)]
    config: Config,
    #[serde(default)]
    tests: Tests,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Config {
    r#type: Option<String>,
    state_prefix: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Tests {
    single: String,
    batch: Vec<String>,
}

#[derive(Deserialize)]
struct Comment {
    text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct State {
    id: i64,
    name: Option<String>,
    label: Option<String>,
    #[serde(default)]
    is_final: bool,
}

#[derive(Deserialize)]
struct Transition {
    from: i64,
    to: i64,
    read: String,
}

fn recognises(text: &str) -> bool {
    text.trim_start_blanks().starts_with('{')
        && (text.contains("\"projectType\"") || text.contains("\"initialState\"") && text.contains("\"isFinal\""))
}

/// `json` is a slice of the text, so that an error can be given its line.
fn parse<'a, T: Deserialize<'a>>(draft: &Draft<'_>, json: &'a str) -> Read<T> {
    serde_json::from_str(json).map_err(|error| {
        let start = draft.span(json).start() + Lines::new(json).start(error.line().saturating_sub(1)).unwrap_or(0);
        // The place is shown with the diagnostic, and serde's own is within the slice.
        let cause = error.to_string().replace(&format!(" at line {} column {}", error.line(), error.column()), "");
        let cause = clipped(&cause, 200);
        broken(Span::new(start, line_end(draft.text, start)), format!("this JSON is not as expected: {cause}"))
    })
}

fn read(draft: &mut Draft<'_>) -> Read<()> {
    let project: Project<'_> = parse(draft, draft.text.trim_start_matches('\u{feff}'))?;
    match project.project_type.or(project.config.r#type).as_deref() {
        None | Some("FSA") => {}
        Some("PDA") => return Err(not_finite(Span::default(), "a pushdown automaton")),
        Some("TM") => return Err(not_finite(Span::default(), "a Turing machine")),
        Some(other) => return Err(not_finite(Span::default(), &format!("a project of type `{}`", excerpt(other)))),
    }
    // The fields that are not read are positions, settings and the last simulation.
    let whole = draft.span(draft.text);
    draft.decoration(whole);
    project.comments.into_iter().for_each(|comment| draft.remark(whole, comment.text));
    let words = project.tests.batch.iter().chain([&project.tests.single]).filter(|word| !word.is_empty());
    words.for_each(|word| draft.remark(whole, format!("Test word: {word}")));

    let prefix = excerpt(project.config.state_prefix.as_deref().unwrap_or("q"));
    let states: Vec<State> = project.states.iter().map(|json| parse(draft, json.get())).collect::<Read<_>>()?;
    let name =
        |state: &State| state.name.clone().filter(|name| !name.is_empty()).unwrap_or(format!("{prefix}{}", state.id));
    let names: Vec<[String; 2]> = states.iter().map(|state| [state.id.to_string(), name(state)]).collect();
    let places = project.states.iter().map(|json| draft.span(json.get()));
    let declared: Vec<(&str, Name<'_>)> =
        names.iter().zip(places).map(|([id, text], span)| (id.as_str(), Name { text, span })).collect();
    let ids = Ids::declare(draft, &declared)?;
    for (at, state) in states.iter().enumerate() {
        draft.machine.accepting[at] = state.is_final;
        draft.machine.starts.extend((project.initial_state == Some(state.id)).then_some(at));
        if let Some(label) = state.label.as_ref().filter(|label| !label.is_empty()) {
            draft.remark(whole, format!("{}: {label}", names[at][1]));
        }
    }
    for json in project.transitions {
        let (Transition { from, to, read }, span) = (parse(draft, json.get())?, draft.span(json.get()));
        let mut state = |id: i64| ids.state(draft, Name { text: &id.to_string(), span: Span::at(span.start()) });
        let ends = [state(from)?, state(to)?];
        let reads = symbols(draft, Name { text: &read, span })?;
        draft.add(ends, reads.into_iter().collect(), None, span)?;
    }
    Ok(())
}

fn symbols(draft: &mut Draft<'_>, label: Name<'_>) -> Read<Option<SymbolSet>> {
    let chars: Vec<char> = label.text.chars().filter(|&c| !is_blank_or_newline(c)).collect();
    if chars.len() > 1 && chars.contains(&'!') {
        let message =
            format!("`{}` excludes symbols, which is not read; list those that it allows", excerpt(label.text));
        return Err(broken(label.span, message));
    }
    let (mut listed, mut rest) = (String::new(), &chars[..]);
    while let [first, after @ ..] = rest {
        if let ['[', low, '-', high, ']', after @ ..] = rest
            && let Some(range) =
                RANGE_ORDER.find(*low).zip(RANGE_ORDER.find(*high)).and_then(|(low, high)| RANGE_ORDER.get(low..=high))
        {
            listed += range;
            rest = after;
        } else {
            listed.push(*first);
            rest = after;
        }
    }
    let sets = listed.chars().map(|c| draft.range(c, c, label.span)).collect::<Read<Vec<_>>>()?;
    Ok((!chars.is_empty()).then(|| SymbolSet::union_of(&sets)))
}
