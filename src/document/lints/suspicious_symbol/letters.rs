//! The letters around an expression: its own, or for a label those of the whole machine.

use std::collections::BTreeSet;

use super::likely_constant;
use crate::automaton::Machine;
use crate::document::Document;
use crate::regex::Re;
use crate::signs::{self, Certainty, Sign};
use crate::syntax::literal::Class;
use crate::syntax::{Piece, Span, Token};

/// The alphabets that exercises use.
const EXERCISE_ALPHABETS: [&str; 3] = ["012", "abc", "xyz"];
/// The letters that come with an `e` that is a letter: its neighbours, the vowels beside it, and the compass's west.
const COMPANIONS_OF_E: [char; 6] = ['d', 'e', 'f', 'i', 'o', 'w'];

pub struct Letters {
    used: BTreeSet<char>,
    has_epsilon: bool,
}

impl Letters {
    /// The letters of an entry or a name are not among them.
    pub fn of_expression(document: &Document, pieces: &[Piece]) -> Letters {
        let text = &document.text;
        let is_in_name = |start: usize| document.source.has_name_in(Span::new(start, start + 1));
        let (mut used, mut has_epsilon) = (BTreeSet::new(), false);
        for piece in pieces {
            let Piece::Operand(lexeme) = piece else { continue };
            let written = lexeme.span.of(text);
            match lexeme.token {
                Token::Epsilon => has_epsilon = true,
                Token::Word => {
                    let letters = written.char_indices().filter(|(at, _)| !is_in_name(lexeme.span.start() + at));
                    used.extend(letters.map(|(_, letter)| letter));
                }
                Token::Class if !is_in_name(lexeme.span.start()) => used.extend(Class::read(written).chars().take(30)),
                _ => {}
            }
        }
        has_epsilon |= used.iter().any(|&c| signs::sign_of(c, Certainty::Certain) == Some(Sign::Epsilon));
        used.retain(|&c| !signs::is_sign_letter(c));
        Letters { used, has_epsilon }
    }

    pub fn of_machine(machine: &Machine) -> Letters {
        Letters {
            used: machine.alphabet.names().flat_map(str::chars).collect(),
            has_epsilon: machine.transitions.iter().any(|transition| transition.label == Re::EPSILON),
        }
    }

    pub fn others(&self, letter: char) -> impl Iterator<Item = char> {
        self.used.iter().copied().filter(move |&other| other != letter)
    }

    pub fn may_have_look_alike(&self) -> bool {
        self.used.iter().any(|&c| !c.is_ascii() || signs::sign_of(c, Certainty::Possible) == Some(Sign::Epsilon))
    }

    pub fn are_digits(&self) -> bool {
        self.used.iter().all(char::is_ascii_digit)
    }

    /// Whether the rest are the few symbols that exercises use.
    pub fn are_an_exercises(&self, letter: char) -> bool {
        EXERCISE_ALPHABETS.iter().any(|alphabet| self.others(letter).all(|other| alphabet.contains(other)))
    }

    /// Whether the rest are few, have no ε among them, and give no sign that this is a letter like them.
    pub fn leave_room_for_epsilon(&self, letter: char) -> bool {
        // `_` goes with the letters of a name, which are many.
        if !letter.is_alphabetic() {
            return !self.has_epsilon && self.others(letter).nth(15).is_none();
        }
        let is_companion = |other: char| COMPANIONS_OF_E.contains(&other.to_ascii_lowercase());
        !self.has_epsilon && self.others(letter).nth(3).is_none() && !self.others(letter).any(is_companion)
    }

    /// Whether a Greek or Cyrillic letter has ordinary ones of its own script beside it.
    pub fn share_script_with(&self, letter: char) -> bool {
        let script =
            |c: char| ['\u{370}'..='\u{3ff}', '\u{400}'..='\u{52f}'].iter().position(|block| block.contains(&c));
        let is_ordinary = |other: char| likely_constant(&other.to_string()).is_none();
        script(letter).is_some()
            && self.others(letter).any(|other| script(other) == script(letter) && is_ordinary(other))
    }
}
