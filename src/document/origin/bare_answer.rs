//! An answer that is only a regex, written as people write one on paper: with no `regex:`, and no `let`.

use crate::alphabet::{Alphabet, spelling};
use crate::document::{Code, Document};
use crate::limits::MAX_BARE_ANSWER_LINES;
use crate::signs::{Blanks, Certainty, Sign, is_blank, is_sign_letter};
use crate::syntax::{Edit, Keyword, Span, head, notes, parts};

/// What a line is for.
#[derive(Clone, Copy, PartialEq)]
enum Line<'a> {
    /// `A = …`, which is a part or the answer.
    Named(&'a str),
    /// `let A = …`
    Part(&'a str),
    /// `Σ = {a,b}`
    Sigma(&'a str),
    Alphabet,
    /// `regex: …`, or the `= …` that goes on with a claim.
    Claim,
    Expression,
    /// Any other statement, such as `accept:`.
    Other,
}

/// The edits that put those keywords in, if it is such an answer. Lines keep their numbers.
///
/// The answer may have a name, as in `L(M) = a*`. Of several names it has the last that no line uses.
pub fn keywords(document: &Document, alphabet: &Alphabet) -> Option<Vec<Edit>> {
    let text = &document.text;
    let is_filled = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let lines = text.split(['\n', '\r']).map(str::trim_blanks).filter(is_filled);
    let lines = Vec::from_iter(lines.take(MAX_BARE_ANSWER_LINES + 1).map(|line| (line, role(line, alphabet))));
    let replace = |written: &str, new: String| Edit::replace(Span::of_slice(text, written), new);
    let answer = match lines[..] {
        [_] if document.origin.is_foreign() => return None,
        [(_, Line::Named(name))] => Some(name),
        [(_, Line::Expression)] if is_unread(document) => None,
        [_, _, ..] if lines.len() <= MAX_BARE_ANSWER_LINES => answer_among(&lines)?,
        _ => return None,
    };
    let edits = Vec::from_iter(lines.iter().filter_map(|&(line, role)| match role {
        Line::Named(name) if Some(name) == answer => Some(replace(name, "regex".to_owned())),
        Line::Named(name) => Some(replace(name, format!("let {name}"))),
        Line::Sigma(sigma) => Some(replace(sigma, "alphabet".to_owned())),
        Line::Expression => Some(replace(&line[..0], "regex: ".to_owned())),
        Line::Part(_) | Line::Alphabet | Line::Claim | Line::Other => None,
    }));
    (!edits.is_empty()).then_some(edits)
}

/// The answer's name, if it has one. `None` if the lines are not a regex and its parts.
fn answer_among<'a>(lines: &[(&'a str, Line<'a>)]) -> Option<Option<&'a str>> {
    let names = Vec::from_iter(lines.iter().filter_map(|&(_, role)| match role {
        Line::Named(name) | Line::Part(name) | Line::Sigma(name) => Some(name),
        _ => None,
    }));
    let uses = Vec::from_iter(lines.iter().map(|(line, _)| names_in(line, &names)));
    let is_unused = |name: &&str| !uses.iter().any(|used| used.contains(name));
    let unused =
        |&(_, role): &(_, Line<'a>)| if let Line::Named(name) = role { Some(name).filter(is_unused) } else { None };
    let is_regex =
        |&(line, role): &(&str, Line<'_>)| role == Line::Expression || role == Line::Claim && !line.starts_with('=');
    let (answer, name) = match lines.iter().position(is_regex) {
        Some(at) => (at, None),
        None => {
            let name = lines.iter().rev().find_map(unused)?;
            (lines.iter().position(|line| line.1 == Line::Named(name))?, Some(name))
        }
    };
    let expressions = lines.iter().filter(|line| line.1 == Line::Expression).count();
    let uses_itself =
        |(line, used): (&(_, Line<'_>), &Vec<_>)| matches!(line.1, Line::Named(name) if used.contains(&name));
    let is_machine = lines.iter().any(|line| line.1 == Line::Other) || lines.iter().zip(&uses).any(uses_itself);
    (expressions <= 1 && !is_machine && !uses[answer].is_empty()).then_some(name)
}

/// Those after the line's first sign. Where two begin alike, the longer is read.
fn names_in<'a>(line: &str, names: &[&'a str]) -> Vec<&'a str> {
    let (mut rest, mut found) = (line.split_once(['=', ':']).map_or(line, |(_, value)| value), Vec::new());
    while let Some(next) = rest.chars().next() {
        let name = names.iter().filter(|name| rest.starts_with(**name)).max_by_key(|name| name.len());
        found.extend(name.filter(|name| !found.contains(*name)));
        rest = &rest[name.map_or(next.len_utf8(), |name| name.len())..];
    }
    found
}

fn role<'a>(line: &'a str, alphabet: &Alphabet) -> Line<'a> {
    let keyword = line.split_once(':').and_then(|(word, _)| Keyword::named(word.trim_end_blanks()));
    match before_equals(line) {
        _ if let Some(name) = parts::defined_name(line) => Line::Part(name),
        _ if keyword == Some(Keyword::Alphabet) => Line::Alphabet,
        Some(name) if is_name(name, alphabet) => Line::Named(name),
        Some(sigma) if Sign::AnySymbol.is_spelled(sigma, Certainty::Certain) => Line::Sigma(sigma),
        _ if line.starts_with('=') || head::ahead(line, line).is_some() => Line::Claim,
        _ if keyword.is_some() => Line::Other,
        _ => Line::Expression,
    }
}

fn is_unread(document: &Document) -> bool {
    document.diagnostics.has(Code::UnknownFormat) || document.diagnostics.has(Code::TransitionForm)
}

fn before_equals(line: &str) -> Option<&str> {
    let (name, _) = notes::after_decoration(line).split_once('=')?;
    let name = name.trim_end_matches(|c| "$`".contains(c) || is_blank(c));
    Some(name.strip_suffix("\\)").unwrap_or(name))
}

/// What the model's symbols can spell is an expression instead.
fn is_name(written: &str, alphabet: &Alphabet) -> bool {
    let name = ["(M)", "(A)", "(D)", "(N)"].iter().find_map(|machine| written.strip_suffix(machine)).unwrap_or(written);
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(spelling::is_name_char);
    let is_spelled = alphabet.split(name).iter().all(|symbol| alphabet.find(symbol).is_some());
    is_word
        && !name.contains(is_sign_letter)
        && Keyword::named(name).is_none_or(|keyword| keyword == Keyword::Entry)
        && (!is_spelled || name == "L" && alphabet.is_unicode())
}
