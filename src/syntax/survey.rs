//! What must be known of a whole file to tell hand working from a mistake in the machine.
//!
//! `F = …` is an equation where F is a state, and a slip for `accept:` elsewhere. `{p} -> {q}: a` is a claim where
//! there are transitions for it to be about.

use rustc_hash::FxHashSet;

use super::{Keyword, Lexeme, RawStatement, Splitter, Token, errors, literal, working_head};
use crate::alphabet::spelling;

#[derive(Default)]
pub struct Survey {
    /// Without their subscripts' marks.
    states: FxHashSet<String>,
    has_transitions: bool,
}

impl Survey {
    pub fn of_text(text: &str) -> Survey {
        let (mut survey, mut reader) = (Survey::default(), Splitter::new(text));
        while let Some(raw) = reader.next_statement() {
            let names = match (raw.keyword(text), &raw.lexemes[..]) {
                (Some(Keyword::States | Keyword::Start | Keyword::Accept), [_, _, listed @ ..]) => listed,
                (None, [_, Lexeme { token: Token::Arrow, .. }, _, ..]) => {
                    survey.has_transitions |= raw.is_transition();
                    &raw.lexemes[..3]
                }
                _ => continue,
            };
            for &name in names.iter().filter(|name| matches!(name.token, Token::Word | Token::Quoted)) {
                survey.states.insert(spelling::flattened(&literal::name(text, name)));
            }
        }
        survey
    }

    /// Of a machine that is written in some other way.
    pub fn of_states(states: &[String]) -> Survey {
        Survey { states: states.iter().map(|name| spelling::flattened(name)).collect(), has_transitions: true }
    }

    /// Whether a statement that has the shape of an equation or of a move between sets is one.
    pub fn confirms(&self, text: &str, raw: &RawStatement, keyword: Keyword) -> bool {
        if keyword == Keyword::Move {
            return self.has_transitions;
        }
        let (first, second) = (raw.lexemes[0], raw.lexemes[1]);
        if text[second.span.start()..].starts_with("=>") || raw.lexemes.iter().any(|next| next.token == Token::Arrow) {
            return false;
        }
        let names_set =
            raw.lexemes.get(2).is_some_and(|value| matches!(value.token, Token::OpenBrace | Token::OpenSet));
        second.token != Token::Colon
            || first.span.of(text) == working_head::LANGUAGE
            || self.states.contains(&spelling::flattened(&literal::name(text, first)))
            || !self.states.is_empty() && !names_set && !errors::has_mistyped_keyword(text, raw)
    }
}
