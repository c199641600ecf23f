//! A submission as its author meant it, where the exercise says what the file leaves out.

use crate::automaton::Machine;
use crate::cli::{budget, import_options};
use crate::document::{Code, Document, Soundness};
use crate::formats::export::native;
use crate::syntax::{Edit, Keyword, Lines, apply};

/// Lines keep their numbers, so that a message still points into the student's file.
pub fn as_meant(document: Document, model: &Machine, alphabet: Option<&str>) -> Document {
    let read = |text: String| {
        Document::within(text, import_options(), &budget()).ok().filter(|read| read.soundness == Soundness::Whole)
    };
    let is_bare = document.diagnostics.has(Code::UnknownFormat) && document.text.trim().lines().count() == 1;
    let mut regex = if is_bare { format!("regex: {}", document.text.trim()) } else { document.text.clone() };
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

/// The first warning that the file may have been misread.
pub fn doubt(document: &Document) -> Option<String> {
    const DOUBTS: [Code; 5] =
        [Code::SuspiciousClass, Code::SuspiciousWord, Code::SuspiciousSymbol, Code::EngineHabit, Code::ImportWarning];
    let found = document.diagnostics.iter().find(|found| DOUBTS.contains(&found.code))?;
    Some(found.with_line(&Lines::new(&document.text)))
}
