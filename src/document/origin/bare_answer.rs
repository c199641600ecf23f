//! An answer that is only a regex, written as people write one on paper: with no `regex:`, and no `let`.

use crate::alphabet::{Alphabet, spelling};
use crate::document::{Code, Document};
use crate::limits::MAX_BARE_ANSWER_LINES;
use crate::signs::{Blanks, is_blank, is_sign_letter};
use crate::syntax::{Edit, Keyword, Span, head, notes, parts};

/// The edits that put those keywords in, if it is such an answer. Lines keep their numbers.
///
/// The answer may have a name, as in `L(M) = a*`. Of several lines, it is the one whose name no other uses.
pub fn keywords(document: &Document, alphabet: &Alphabet) -> Option<Vec<Edit>> {
    let text = &document.text;
    let is_filled = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let lines = Vec::from_iter(
        text.split(['\n', '\r']).map(str::trim_blanks).filter(is_filled).take(MAX_BARE_ANSWER_LINES + 1),
    );
    if lines.len() > MAX_BARE_ANSWER_LINES || lines.len() == 1 && document.origin.is_foreign() {
        return None;
    }
    let is_used =
        |name: &str, own: usize| lines.iter().enumerate().any(|(at, line)| at != own && value(line).contains(name));
    let (mut edits, mut answers) = (Vec::new(), 0);
    for (at, &line) in lines.iter().enumerate() {
        let start = Span::of_slice(text, line).start();
        match name_of(line, alphabet) {
            _ if parts::defined_name(line).is_some() => continue,
            Some(name) if is_used(name, at) => {
                edits.push(Edit::insert(start, "let "));
                continue;
            }
            // With its own name in it, it is a state's equation.
            Some(name) if lines.len() > 1 && value(line).contains(name) => return None,
            Some(name) => edits.push(Edit::replace(Span::of_slice(text, name), "regex")),
            None if lines.len() > 1 && head::ahead(line, line).is_some() => {}
            None if lines.len() > 1 || is_unread(document) => edits.push(Edit::insert(start, "regex: ")),
            None => return None,
        }
        answers += 1;
    }
    (answers == 1 && !edits.is_empty()).then_some(edits)
}

fn value(line: &str) -> &str {
    line.split_once(['=', ':']).map_or(line, |(_, value)| value)
}

fn is_unread(document: &Document) -> bool {
    document.diagnostics.has(Code::UnknownFormat) || document.diagnostics.has(Code::TransitionForm)
}

fn name_of<'a>(line: &'a str, alphabet: &Alphabet) -> Option<&'a str> {
    let (name, _) = notes::after_decoration(line).split_once('=')?;
    let name = name.trim_end_matches(|c| "$`".contains(c) || is_blank(c));
    Some(name.strip_suffix("\\)").unwrap_or(name)).filter(|name| is_name(name, alphabet))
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
