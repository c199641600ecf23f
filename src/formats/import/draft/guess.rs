//! Readings that could be wrong, and would change the language if they were. Each gets a warning, once.
//!
//! A guess travels with what was guessed, as [`Item::Guessed`](crate::formats::import::label::Item::Guessed), and the
//! draft reports it on making the symbols. Whether a word is one symbol or several shows only in the whole file, so
//! the draft keeps each word until the end.

use rustc_hash::FxHashSet;

use super::{Draft, Name};
use crate::alphabet::spelling;
use crate::automaton::Kind;
use crate::formats::import::label;
use crate::signs::{self, Certainty, Sign};
use crate::syntax::Span;
use crate::wording::{count, excerpt};

/// Words that usually stand for the symbols that have no arrow of their own.
const CATCH_ALLS: [&str; 9] = ["other", "others", "otherwise", "else", "any", "anything", "default", "not", "except"];

/// What heads a column or labels an arrow where ε cannot be typed. In an expression, none of these is ever meant so.
const STAND_INS: [&str; 6] = ["^", "&", "€", "null", "nil", "empty"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Guess {
    /// An ellipsis that goes up by more than one at a time.
    Step(u32),
    /// An ellipsis with no plain end.
    OpenEllipsis,
    /// Letters in square brackets, which in a statechart are a condition.
    Guard(String),
    /// Σ, where no alphabet is listed.
    Alphabet,
    Blank,
    NoLabel,
    StackOperation(String),
    OneSymbol(String),
    Letters(String),
    NotEpsilon(String),
    Epsilon(String),
    /// `*` or `.`, which may stand for any symbol.
    NotWildcard(String),
}

impl Guess {
    fn message(&self) -> String {
        match self {
            Guess::Step(step) => {
                format!("this ellipsis is read as going up in steps of {step}; list the symbols to be sure")
            }
            Guess::OpenEllipsis => {
                "it is not clear what this ellipsis stands for, so it is left out; list the symbols".to_owned()
            }
            Guess::Guard(class) => format!(
                "`{}` is read as a choice of single characters, not as a name or a guard; in quotes it is one symbol",
                excerpt(class)
            ),
            Guess::Alphabet => "Σ is read as any of the symbols that the other labels have".to_owned(),
            Guess::Blank => {
                "a label that is only blank is read as that character; for the empty word write ε".to_owned()
            }
            Guess::NoLabel => "an arrow with no label is read as an ε-move".to_owned(),
            Guess::StackOperation(label) => {
                format!(
                    "`{}` looks like an operation on a stack, but is read as a finite automaton's label",
                    excerpt(label)
                )
            }
            Guess::OneSymbol(word) => format!("`{}` is read as the name of one symbol", excerpt(word)),
            Guess::Letters(word) => {
                format!(
                    "`{}` is read as {} in a row, and not as one",
                    excerpt(word),
                    count(spelling::letters(word).count(), "symbol")
                )
            }
            Guess::Epsilon(name) => format!("`{}` is not in the alphabet, so it is read as ε", excerpt(name)),
            Guess::NotWildcard(name) => format!("`{name}` is read as an ordinary symbol; for any symbol write Σ"),
            Guess::NotEpsilon(name) => format!("`{name}` is read as an ordinary symbol; for the empty word write ε"),
        }
    }
}

#[derive(Default)]
pub struct Guesses {
    made: FxHashSet<Guess>,
    seen: FxHashSet<(String, bool)>,
    /// Each word where it is first used, and whether it was taken for one symbol.
    words: Vec<(String, bool, Span)>,
}

impl Guesses {
    pub fn spans(&mut self) -> impl Iterator<Item = &mut Span> {
        self.words.iter_mut().map(|word| &mut word.2)
    }

    fn keep(&mut self, word: Name<'_>, is_one_symbol: bool) {
        if self.seen.insert((word.text.to_owned(), is_one_symbol)) {
            self.words.push((word.text.to_owned(), is_one_symbol, word.span));
        }
    }
}

impl Draft<'_> {
    pub fn guess(&mut self, span: Span, guess: &Guess) {
        if self.guesses.made.insert(guess.clone()) {
            self.warn(span, guess.message());
        }
    }

    /// Notes a bare word, or a letter, that is taken for one symbol.
    pub fn took_for_symbol(&mut self, word: Name<'_>) {
        self.guesses.keep(word, true);
    }

    /// Notes a word that is taken for a symbol for each of its letters.
    pub fn took_for_letters(&mut self, word: Name<'_>) {
        self.guesses.keep(word, false);
    }

    pub(super) fn judge_words(&mut self) {
        let words = std::mem::take(&mut self.guesses.words);
        let lone: FxHashSet<&str> =
            words.iter().map(|word| &*word.0).filter(|word| spelling::is_one_letter(word)).collect();
        for (word, is_one_symbol, span) in &words {
            let guess = if *is_one_symbol && self.may_be_wildcard(word) {
                Some(Guess::NotWildcard(word.clone()))
            } else if spelling::is_one_letter(word) || STAND_INS.contains(&&**word) {
                (*is_one_symbol && self.may_be_epsilon(word)).then(|| Guess::NotEpsilon(word.clone()))
            } else if *is_one_symbol {
                self.may_be_several(word, &lone).then(|| Guess::OneSymbol(word.clone()))
            } else {
                let is_plain = self.machine.declares_alphabet || word.bytes().all(|byte| byte.is_ascii_digit());
                (!is_plain && !is_spelled_with(word, &lone)).then(|| Guess::Letters(word.clone()))
            };
            if let Some(guess) = guess {
                self.guess(*span, &guess);
            }
        }
    }

    /// Some books use `e` for ε. The rest of the alphabet can make it a plain letter.
    fn may_be_epsilon(&self, name: &str) -> bool {
        let has = |letter: &str| self.machine.alphabet.find(letter).is_some();
        let follows_d = name == "e" && has("d") || name == "E" && has("D");
        !self.is_explicit
            && (Sign::Epsilon.is_spelled(name, Certainty::Possible) || STAND_INS.contains(&name))
            && self.machine.alphabet.len() <= 6
            && !follows_d
    }

    /// Other signs in the alphabet make it a plain one, as digits do a point.
    fn may_be_wildcard(&self, name: &str) -> bool {
        let is_company = |c: char| !c.is_alphanumeric() || name == "." && c.is_numeric();
        let mut others = self.machine.alphabet.names().filter(|other| *other != name).filter_map(spelling::only_char);
        matches!(name, "*" | ".") && !self.is_explicit && !self.machine.declares_alphabet && !others.any(is_company)
    }

    fn may_be_several(&self, word: &str, lone: &FxHashSet<&str>) -> bool {
        let first = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or(word).to_lowercase();
        // In a Greek word, ε is only a letter.
        let is_latin = word.chars().all(|c| !c.is_alphabetic() || c.is_ascii() || signs::is_sign_letter(c));
        let is_set = CATCH_ALLS.contains(&&*first) && !word.contains('_')
            || word.contains(['Σ', '¬', '≠', '∉', '→'])
            || word.contains("->")
            || word
                .strip_suffix(['+', '?'])
                .is_some_and(|repeated| spelling::is_one_letter(repeated) || repeated.ends_with(')'))
            || is_latin && word.contains(signs::is_sign_letter)
            || label::looks_like_range(word);
        let is_string = !self.machine.declares_alphabet
            && (is_spelled_with(word, lone) || word.bytes().all(|bit| matches!(bit, b'0' | b'1')));
        // The inputs of a Mealy machine are often bit vectors, or a protocol's messages with their fields.
        is_set || self.machine.kind != Kind::Mealy && (is_string || word.contains(['*', '^', '\\', '{', '[', '!']))
    }
}

/// Whether each letter is a symbol on its own elsewhere in the file, or is one that exercises use.
fn is_spelled_with(word: &str, lone: &FxHashSet<&str>) -> bool {
    spelling::letters(word).all(|letter| lone.contains(letter) || matches!(letter, "a" | "b" | "c" | "x" | "y" | "z"))
}
