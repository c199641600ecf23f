//! Other people's formats. Each has one small reader, chosen by content.

mod cs241_counted;
mod cs241_sections;
mod doty_classic;
mod doty_yaml;
mod draft;
mod jflap;
mod jflap8;
mod noam;
mod rows;
mod table;
mod xml;

use draft::Draft;

use crate::automaton::{Machine, State};
use crate::limits::Limit;
use crate::syntax::lexer::LineReader;
use crate::syntax::{Span, Token};

pub struct Format {
    pub name: &'static str,
    /// Whether the text bears this format's sign. It need not be valid.
    recognises: fn(&str) -> bool,
    read: fn(&mut Draft<'_>) -> Read<()>,
}

/// The earlier ones have the more distinctive signs.
const PLAIN_TEXT_FORMATS: [&Format; 7] = [
    &cs241_sections::FORMAT,
    &noam::FORMAT,
    &doty_classic::FORMAT,
    &doty_yaml::FORMAT,
    &rows::FORMAT,
    &table::FORMAT,
    &cs241_counted::FORMAT,
];

#[derive(Debug)]
pub struct Imported {
    pub machine: Machine,
    /// Where each state is named. The first mention of a state is the one that introduces it.
    pub mentions: Vec<(Span, State)>,
    pub arrows: Vec<(Span, State, State)>,
    /// Places where the author may have meant something else.
    pub warnings: Vec<(Span, String)>,
    /// Comments, notes and test words, which a conversion keeps as comments.
    pub remarks: Vec<String>,
}

#[derive(Debug)]
pub struct ImportError {
    pub problem: Problem,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    Broken,
    /// A sound file of something that is not a finite automaton.
    Unsupported,
    Limit,
}

type Read<T> = Result<T, ImportError>;

impl From<Limit> for ImportError {
    fn from(limit: Limit) -> ImportError {
        ImportError { problem: Problem::Limit, span: Span::default(), message: limit.to_string() }
    }
}

fn broken(span: Span, message: impl Into<String>) -> ImportError {
    ImportError { problem: Problem::Broken, span, message: message.into() }
}

fn not_finite(span: Span, what: &str) -> ImportError {
    let message =
        format!("this is {what}, not a finite automaton; finite automata and Moore and Mealy machines can be read");
    ImportError { problem: Problem::Unsupported, span, message }
}

/// The foreign format that the text is in, if any. One native transition is enough to make a text native.
pub fn detect(text: &str) -> Option<&'static Format> {
    if let Some(format) = [&jflap8::FORMAT, &jflap::FORMAT].into_iter().find(|format| (format.recognises)(text)) {
        return Some(format);
    }
    let mut reader = LineReader::new(text);
    while let Some(line) = reader.next_line() {
        if let [from, arrow, _, colon, ..] = line.lexemes[..]
            && matches!(
                [from.token, arrow.token, colon.token],
                [Token::Word | Token::Quoted, Token::Arrow, Token::Colon]
            )
        {
            return None;
        }
    }
    PLAIN_TEXT_FORMATS.into_iter().find(|format| (format.recognises)(text))
}

impl Format {
    pub fn import(&self, text: &str) -> Result<Imported, ImportError> {
        let mut draft = Draft::new(text);
        (self.read)(&mut draft)?;
        draft.finish()
    }
}

/// The lines that are not blank, trimmed. Each is a slice of `text`, and so knows its place.
fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.trim_start_matches('\u{feff}').split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}

/// Whether some line is `key`, then `sign`, then anything.
fn has_key(text: &str, key: &str, sign: char) -> bool {
    lines(text).any(|line| line.strip_prefix(key).is_some_and(|rest| rest.trim_start().starts_with(sign)))
}

fn has_native_keyword(text: &str) -> bool {
    let key = |line| str::split_once(line, [':', '=']).map(|pair| pair.0.trim_end());
    lines(text).filter_map(key).any(|key| crate::syntax::Keyword::named(key).is_some())
}
