//! Whether text that seems to end a claim is the machine's own symbols. If it could be, it is.

use super::entries;
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::Machine;
use crate::limits::MAX_HAND_WORKED_STATES;
use crate::signs::is_blank;
use crate::syntax::Ambiguity;
use crate::syntax::working_head::LANGUAGE;

/// A file with no machine may be only a regex, where any letters are symbols.
pub fn is_letters(text: &str, ambiguity: Ambiguity, machine: Option<&Machine>) -> bool {
    let Some(machine) = machine.filter(|machine| !machine.states.is_empty()) else {
        return match ambiguity {
            Ambiguity::Head(entry) => entries::may_be_letters(text, entry),
            Ambiguity::Words(_) | Ambiguity::Equation(_) => true,
        };
    };
    match ambiguity {
        Ambiguity::Head(entry) => entries::is_letters(text, entry, machine),
        Ambiguity::Words(span) => are_symbols(span.of(text), &machine.alphabet),
        Ambiguity::Equation(span) => has_equation(span.of(text), machine),
    }
}

/// Whether some `=` has the head of a claim just before it. In a large machine, any name is taken for one.
fn has_equation(written: &str, machine: &Machine) -> bool {
    let is_head = |before: &str| {
        let before = before.trim_end_matches(|c| c == '&' || c == '$' || is_blank(c)).replace("_{", "_");
        let before = before.trim_end_matches('}');
        let name = spelling::flattened(before.rsplit(|c| !spelling::is_name_char(c)).next().unwrap_or_default());
        let is_call = before
            .strip_suffix(')')
            .and_then(|rest| rest.rsplit_once('('))
            .is_some_and(|(call, _)| [LANGUAGE, "from", "to", "closure"].iter().any(|keyword| call.ends_with(keyword)));
        is_call
            || name == LANGUAGE
            || machine.len() > MAX_HAND_WORKED_STATES
            || machine.states.iter().any(|state| spelling::flattened(state) == name)
    };
    written.rsplit('=').skip(1).any(is_head)
}

/// One word that is a symbol of several letters is enough. Otherwise every letter must be a symbol.
fn are_symbols(written: &str, alphabet: &Alphabet) -> bool {
    let has = |name: &str| alphabet.find(name).is_some();
    let words = || {
        let pieces = written.split(|c| c != '\\' && !spelling::is_name_char(c));
        // What follows a backslash is a LaTeX command.
        pieces.filter_map(|piece| piece.split('\\').next())
    };
    words().any(|word| !spelling::is_one_letter(word) && has(word)) || words().flat_map(spelling::letters).all(has)
}
