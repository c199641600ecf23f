//! The formats that are not read. Each is only named, so that its file gets one true message.

use serde::de::IgnoredAny;

use super::lines;
use crate::limits::MAX_RECOGNISED_LINES;
use crate::signs::{Blanks, is_blank};

/// What a text is, and what some line of it then starts with.
const OPENINGS: [(&str, &[&str]); 6] = [
    ("LaTeX with no automaton, table or definition in it", &["\\documentclass", "\\begin{"]),
    ("Markdown with no transition table, diagram or definition in it", &["```", "~~~"]),
    ("in the HOA format, for automata on infinite words", &["HOA:"]),
    ("in the Timbuk or Mata format", &["Ops ", "@NFA", "@DFA"]),
    ("XML or HTML", &["<?xml", "<!DOCTYPE", "<!doctype", "<html", "<svg", "</"]),
    (
        "a program",
        &[
            "#include",
            "#!/",
            "import ",
            "class ",
            "public ",
            "package ",
            "using ",
            "function ",
            "const ",
            "fn ",
            "module ",
            "(define",
            "int main",
        ],
    ),
];

fn first_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text)
        .take(MAX_RECOGNISED_LINES)
        .filter(|line| !line.starts_with('#') || line.starts_with("#include") || line.starts_with("#!/"))
}

fn is_json(text: &str) -> bool {
    let text = text.trim_blanks();
    text.starts_with(['{', '[']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
}

fn is_python(text: &str) -> bool {
    let is_statement = |line: &str| {
        line.starts_with("def ") && line.ends_with(':')
            || line.starts_with("from ") && line.contains(" import ")
            || line
                .strip_prefix("import ")
                .is_some_and(|module| module.chars().all(|c| c.is_alphanumeric() || "_.".contains(c)))
            || line.starts_with("print(")
    };
    first_lines(text).any(is_statement)
}

/// Whether it has entries such as `'p': {` or `('p', 'a'): 'q'`.
fn has_dictionary(text: &str) -> bool {
    let ends_key = |before: &str| {
        let key = before
            .trim_end_matches(')')
            .strip_suffix(['"', '\''])
            .map(|key| key.trim_end_matches(char::is_alphanumeric));
        let before_key = key.and_then(|key| key.strip_suffix(['"', '\''])).map(str::trim_end_blanks);
        before_key.is_some_and(|before| before.is_empty() || before.ends_with(['{', ',']))
    };
    let begins_value = |after: &str| after.trim_start_matches(is_blank).starts_with(['"', '\'', '{', '[']);
    let has_entry = |line: &str| {
        !line.contains("->")
            && line.match_indices(':').any(|(at, _)| ends_key(&line[..at]) && begins_value(&line[at + 1..]))
    };
    first_lines(text).any(has_entry)
}

fn is_toml(text: &str) -> bool {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-.\"".contains(c));
    let is_table = |line: &str| line.starts_with('[') && line.ends_with(']') && is_name(line.trim_matches(['[', ']']));
    first_lines(text).any(is_table)
        && first_lines(text).any(|line| line.split_once('=').is_some_and(|(key, _)| is_name(key.trim_blanks())))
}

/// Whether a key with no value has a map under it. Our own lines are not nested.
pub fn is_yaml(text: &str) -> bool {
    let is_key = |line: &str| {
        line.trim_start_matches("- ")
            .split_once(':')
            .is_some_and(|(key, _)| key.chars().all(|c| c.is_alphanumeric() || "_\"'".contains(c)))
    };
    let lines = text.lines().take(MAX_RECOGNISED_LINES);
    let is_nested = |(above, below): (&str, &str)| {
        let is_item = below.trim_start_blanks().starts_with("- [") || below.trim_start_blanks().starts_with("- {");
        above.trim_blanks().ends_with(':')
            && is_key(above)
            && (is_item || below.starts_with([' ', '-']) && is_key(below.trim_blanks()))
    };
    lines.clone().zip(lines.skip(1)).any(is_nested)
}

/// What a text is, if it is a program or a program's data. Such a text may have lines like `states = {…}` too.
pub fn program_or_data(text: &str) -> Option<&'static str> {
    if is_json(text) {
        Some("JSON")
    } else if first_lines(text).any(|line| line.starts_with("```")) {
        None
    } else if is_python(text) {
        Some("a Python program")
    } else if is_toml(text) {
        Some("a TOML or INI file")
    } else {
        has_dictionary(text).then_some("a program's data, such as a Python dictionary or broken JSON")
    }
}

/// What a text is, where that is plain.
pub fn name(text: &str) -> Option<&'static str> {
    let has =
        |openings: &[&str]| first_lines(text).any(|line| openings.iter().any(|opening| line.starts_with(opening)));
    program_or_data(text).or_else(|| OPENINGS.into_iter().find(|(_, openings)| has(openings)).map(|entry| entry.0))
}
