//! Guesses at what a person meant, one file for each. They run on the resolved document, and change no meaning in it.
//!
//! Some word the error for a name that resolved to nothing. The rest warn of text that has a meaning, but probably not
//! the one intended. A claim with such text, or about a machine with it, is in doubt and gets no tick.

mod bare_pattern;
mod dead_state;
mod empty_language;
mod engine_habit;
mod equation_number;
mod index_out_of_range;
pub mod joined_claims;
mod long_symbol;
pub mod misplaced_transition;
pub mod missing_let;
mod missing_start;
mod missing_transition;
mod needs_alphabet;
mod numeral_name;
mod part_names;
pub mod stray_letters;
mod suspicious_class;
pub mod suspicious_symbol;
mod suspicious_word;
pub mod unknown_format;
mod unknown_kind;
mod unknown_name;
mod unknown_symbol;
mod unreachable_state;
mod word_as_expression;

use super::resolve::{Problems, Wanted};
use super::{Diagnostics, Document, Severity, Soundness};
use crate::limits::Budget;

/// How the person at hand does what a message advises, which differs between a file and the command line.
#[derive(Clone, Copy, Debug)]
pub struct Advice {
    /// What the symbols are listed in.
    pub alphabet: &'static str,
    /// What must be done for there to be an alphabet.
    pub declared: &'static str,
    /// What has an expression read as a pattern.
    pub as_pattern: &'static str,
}

impl Advice {
    pub const FOR_FILES: Advice =
        Advice { alphabet: "`alphabet:`", declared: "declared", as_pattern: "put it between slashes" };
}

/// All that there is to say about the document's statements, given what resolving them found.
pub fn statements(document: &Document, problems: Problems, advice: Advice) -> Diagnostics {
    let mut found = problems.diagnostics;
    for name in &problems.unresolved {
        found.add_with(Severity::Error, || match name.wanted {
            Wanted::Kind => unknown_kind::explain(name),
            Wanted::State => unknown_name::state(document, name),
            Wanted::Symbol(site) => unknown_symbol::alone(document, name, site, advice),
            Wanted::SymbolInClass | Wanted::SymbolInPattern => unknown_symbol::inside(document, name, advice),
            Wanted::Alphabet => needs_alphabet::explain(document, name, advice),
            Wanted::StateNumber | Wanted::Level => index_out_of_range::explain(document, name),
        });
    }
    found.leave_out(Severity::Error, problems.more_unresolved);
    for error in found.iter_mut().filter(|found| found.code.severity() == Severity::Error) {
        misplaced_transition::advise(document, error);
    }
    engine_habit::check(document, advice, &mut found);
    equation_number::check(document, &mut found);
    joined_claims::check(document, &mut found);
    numeral_name::check(document, &mut found);
    suspicious_class::check(document, &mut found);
    suspicious_symbol::check(document, advice, &mut found);
    suspicious_word::check(document, &mut found);
    part_names::check(document, &mut found);
    word_as_expression::check(document, &mut found);
    // Last, since it speaks only where no better guess has.
    stray_letters::check(document, &mut found);
    found
}

/// What the shape of the whole machine shows. `how_to_accept` says how a foreign format marks an accepting state.
pub fn machine(document: &Document, how_to_accept: Option<&str>, found: &mut Diagnostics) {
    // Otherwise these would only repeat the error that has been reported.
    if document.soundness != Soundness::Whole {
        return;
    }
    let reachable = document.machine.language().reachable();
    empty_language::check(document, &reachable, how_to_accept, found);
    unreachable_state::check(document, &reachable, found);
    dead_state::check(document, &reachable, found);
    missing_transition::check(document, found);
}

/// A native file with no start state is wrong, unless it is meant to be only a regex, or is an exercise not yet begun.
pub fn start(document: &Document, budget: &Budget, found: &mut Diagnostics) {
    if document.is_meant_as_regex() && found.has_errors() {
        bare_pattern::advise(document, budget, found);
    } else if !document.awaits_answer() {
        missing_start::check(document, found);
    }
}
