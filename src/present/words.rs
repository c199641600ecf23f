//! Words as people type them outside a file, and their paths through a machine.

use crate::alphabet::spelling;
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::Machine;
use crate::automaton::run::Run;
use crate::signs::{Certainty, Sign};
use crate::wording::{excerpt, visible};

/// A word over the machine's alphabet, extended with whatever else the word has.
pub struct Word {
    pub alphabet: Alphabet,
    pub symbols: Vec<Symbol>,
}

impl Word {
    /// Plain text, with no quoting. `ε` is the empty word unless the machine can read it as it stands.
    pub fn typed(text: &str, machine: &Machine) -> Word {
        let is_exact = machine.alphabet.is_exact();
        let text = if is_exact { text.into() } else { spelling::composed(text) };
        let mut names = machine.alphabet.split(&text);
        let is_epsilon =
            matches!(&*text, "ε" | "\"\"") || !is_exact && Sign::Epsilon.is_spelled(&text, Certainty::Usual);
        let is_known = |name: &&str| machine.alphabet.find(name).is_some();
        if is_epsilon && !names.iter().all(is_known) {
            names.clear();
        }
        Word::of(names, machine)
    }

    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>, machine: &Machine) -> Word {
        let mut alphabet = machine.alphabet.clone();
        Word { symbols: names.into_iter().map(|name| alphabet.add(name)).collect(), alphabet }
    }

    pub fn quoted(&self) -> String {
        self.alphabet.quote(&self.symbols)
    }

    pub fn symbol(&self, at: usize) -> String {
        spelling::symbol(self.alphabet.name(self.symbols[at])).into_owned()
    }

    /// Why a run did not reach the end of the word, if it did not.
    pub fn why_stuck(&self, run: &Run, machine: &Machine) -> Option<String> {
        let at = run.stuck_at?;
        let cause = if (self.symbols[at] as usize) < machine.alphabet.len() {
            "has no transition"
        } else {
            "is not in the alphabet"
        };
        Some(format!("symbol {}, {}, {cause}", at + 1, excerpt(&self.symbol(at))))
    }

    /// `q1 -0-> q2 -1-> q3`, for a run that was traced.
    pub fn path(&self, run: &Run, machine: &Machine) -> String {
        let mut out = String::new();
        for (read, position) in run.trace.iter().enumerate() {
            let emitted = position
                .output
                .map_or(String::new(), |output| format!("/{}", spelling::symbol(machine.outputs.name(output))));
            let (on_arrow, on_state) =
                if machine.kind == crate::automaton::Kind::Mealy { (&*emitted, "") } else { ("", &*emitted) };
            if let Some(at) = read.checked_sub(1) {
                out += &format!(" -{}{on_arrow}-> ", self.symbol(at));
            }
            out += &format!("{}{on_state}", position.describe(machine));
        }
        out + &run.stuck_at.map_or(String::new(), |at| format!(" -{}-> ∅", self.symbol(at)))
    }
}

/// What a machine with outputs emitted, as plain text or `ε`.
pub fn emitted(run: &Run, machine: &Machine) -> String {
    if run.output.is_empty() { "ε".to_owned() } else { visible(&machine.outputs.plain(&run.output)) }
}

/// A word on a line of its own: plain text, with quotes only where it could not be read without them.
pub fn listed(alphabet: &Alphabet, word: &[Symbol]) -> String {
    let plain = alphabet.plain(word);
    let is_unclear =
        plain.is_empty() || plain == "ε" || plain.trim() != plain || plain.chars().any(spelling::is_invisible);
    if is_unclear { alphabet.quote(word) } else { plain }
}
