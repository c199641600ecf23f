//! A submission as its author meant it, where the exercise says what the file leaves out.

use crate::automaton::Machine;
use crate::cli::{budget, import_options};
use crate::document::{Code, Document, Soundness};
use crate::formats::export::native;
use crate::signs::Blanks;
use crate::syntax::{Edit, Keyword, Lines, apply};

/// Lines keep their numbers, so that a message still points into the student's file.
pub fn as_meant(document: Document, model: &Machine, alphabet: Option<&str>) -> Document {
    let read = |text: String| {
        Document::within(text, import_options(), &budget()).ok().filter(|read| read.soundness == Soundness::Whole)
    };
    let bare = bare_regex(&document, model);
    let is_bare = bare.is_some();
    let mut regex = bare.map_or_else(|| document.text.clone(), |bare| format!("regex: {bare}"));
    if is_bare || document.is_meant_as_regex() && document.declaration(Keyword::Alphabet).is_none() {
        let plain = if is_bare { read(regex.clone()) } else { None };
        regex += &match alphabet {
            Some(symbols) => format!("\nalphabet: {symbols}"),
            None if model.alphabet.is_unicode() => "\nalphabet: Σ".to_owned(),
            None => format!("\n{}", native::declaration(Keyword::Alphabet, model.alphabet.list(&model.alphabet.all()))),
        };
        return read(regex).or(plain).unwrap_or(document);
    }
    // An NFA that does not say `kind: nfa`.
    let has_choice = document.diagnostics.has(Code::Nondeterministic) || document.diagnostics.has(Code::EpsilonMove);
    let as_nfa = match document.declaration(Keyword::Kind) {
        _ if !has_choice || document.machine.kind.has_outputs() => None,
        Some(line) => read(apply(&document.text, &[Edit::replace(line.span, "kind: nfa")])),
        None => read(format!("{}\nkind: nfa", document.text)),
    };
    as_nfa.unwrap_or(document)
}

/// The expression, if the file is one line with no `regex:`. It may be given a name, as in `L(M) = a*`.
fn bare_regex<'a>(document: &'a Document, model: &Machine) -> Option<&'a str> {
    let line = document.text.trim_blanks();
    if document.origin.is_foreign() || line.lines().count() != 1 {
        return None;
    }
    if let Some((name, expression)) = line.split_once('=')
        && let [letter] | [letter, '(', _, ')'] = name.trim_blanks().chars().collect::<Vec<_>>()[..]
        && letter.is_alphabetic()
        && (letter == 'L' && model.alphabet.is_unicode() || model.alphabet.find(&letter.to_string()).is_none())
    {
        return Some(expression);
    }
    document.diagnostics.has(Code::UnknownFormat).then_some(line)
}

/// The first warning that the file may have been misread.
pub fn doubt(document: &Document) -> Option<String> {
    let found = document.diagnostics.iter().find(|found| found.is_doubt)?;
    Some(found.with_line(&Lines::new(&document.text)))
}
