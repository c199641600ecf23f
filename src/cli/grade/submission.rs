//! A submission as its author meant it, where the exercise says what the file leaves out.

use crate::alphabet::{Alphabet, spelling};
use crate::automaton::Machine;
use crate::cli::{budget, import_options};
use crate::document::{Code, Document, Soundness};
use crate::formats::export::native;
use crate::signs::{Blanks, is_blank, is_sign_letter};
use crate::syntax::{Edit, Keyword, Lines, Span, apply, notes};

/// Lines keep their numbers, so that a message still points into the student's file.
pub fn as_meant(document: Document, model: &Machine, alphabet: Option<&str>) -> Document {
    let read = |text: String| {
        Document::within(text, import_options(), &budget()).ok().filter(|read| read.soundness == Soundness::Whole)
    };
    // The student's own copy of the task and the goal counts for nothing.
    let plain = document.without_exercise().and_then(|text| Document::within(text, import_options(), &budget()).ok());
    let document = plain.unwrap_or(document);
    let bare = bare_regex(&document, model);
    let is_bare = bare.is_some();
    let mut regex = bare.unwrap_or_else(|| document.text.clone());
    if is_bare || document.is_meant_as_regex() && document.declaration(Keyword::Alphabet).is_none() {
        // `p a q` is a transition that is written wrongly, unless it is in the model's symbols, as `0 ∪ 1` may be.
        let may_be_transition = document.diagnostics.has(Code::TransitionForm);
        let plain = if is_bare && !may_be_transition { read(regex.clone()) } else { None };
        regex += &match alphabet {
            Some(symbols) => format!("\nalphabet: {symbols}"),
            None if model.alphabet.is_unicode() => "\nalphabet: Σ".to_owned(),
            None => format!("\n{}", native::declaration(Keyword::Alphabet, model.alphabet.list(&model.alphabet.all()))),
        };
        return read(regex).or(plain).unwrap_or(document);
    }
    // An NFA that does not say `kind: nfa`.
    let has_choice = [Code::Nondeterministic, Code::EpsilonMove, Code::RepeatedStart]
        .into_iter()
        .any(|code| document.diagnostics.has(code));
    let as_nfa = match document.declaration(Keyword::Kind) {
        _ if !has_choice || document.machine.kind.has_outputs() => None,
        Some(line) => read(apply(&document.text, &[Edit::replace(line.span, "kind: nfa")])),
        None => read(format!("{}\nkind: nfa", document.text)),
    };
    as_nfa.unwrap_or(document)
}

/// The `regex` claim that a file of one line stands for, if it has no keyword. It may have a name, as in `L(M) = a*`.
fn bare_regex(document: &Document, model: &Machine) -> Option<String> {
    let line = document.text.trim_blanks();
    if document.origin.is_foreign() || line.lines().count() != 1 {
        return None;
    }
    if let Some((name, _)) = notes::after_decoration(line).split_once('=')
        && let name = name.trim_end_matches(|c| "$`".contains(c) || is_blank(c))
        && let name = name.strip_suffix("\\)").unwrap_or(name)
        && is_name(name, &model.alphabet)
    {
        return Some(apply(line, &[Edit::replace(Span::of_slice(line, name), "regex")]));
    }
    let is_unread = document.diagnostics.has(Code::UnknownFormat) || document.diagnostics.has(Code::TransitionForm);
    is_unread.then(|| format!("regex: {line}"))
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

/// The first warning that the file may have been misread.
pub fn doubt(document: &Document) -> Option<String> {
    let found = document.diagnostics.iter().find(|found| found.is_doubt)?;
    Some(found.with_line(&Lines::new(&document.text)))
}
