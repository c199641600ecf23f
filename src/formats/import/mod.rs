//! Other people's formats. Each has one small reader, chosen by content, which fills in a [`Draft`].
//!
//! The draft reports any text that a reader passes over (`draft/account.rs`), and any guess (`draft/guess.rs`).

mod automatarium;
mod cs241_counted;
mod cs241_sections;
mod definition;
mod detect;
mod diagram;
mod dot;
mod doty_classic;
mod doty_yaml;
mod draft;
mod equations;
mod fado;
mod gambatools;
mod html;
mod jflap;
mod jflap8;
mod jflap_labels;
pub mod label;
mod marks;
mod markup;
mod mermaid;
mod noam;
mod notes;
pub mod others;
mod plantuml;
mod prose;
mod rows;
mod stack;
mod state_diagram;
mod state_names;
mod table;
mod tikz;
mod view;
mod xml;

pub use detect::detect;
use draft::Draft;
use serde::{Deserialize, Serialize};

use crate::automaton::{Machine, State};
use crate::limits::{Budget, Limit, Task};
use crate::picture::Layout;
use crate::signs::Blanks;
use crate::steps::arden::Convention;
use crate::syntax::Span;

pub struct Format {
    pub name: &'static str,
    /// Whether the text bears this format's sign. It need not be valid.
    recognises: fn(&str) -> bool,
    read: draft::Reader,
}

/// How JFLAP's labels are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Labels {
    /// As JFLAP reads them: `0-9` is three characters in a row.
    #[default]
    Jflap,
    /// As lists, ranges and named symbols.
    Meant,
}

#[derive(Clone, Copy)]
pub struct Options {
    pub labels: Labels,
    /// What this user does to get [`Labels::Meant`], as the end of a sentence.
    pub how_to_read_as_meant: &'static str,
}

impl Options {
    pub fn new(labels: Labels) -> Options {
        Options { labels, how_to_read_as_meant: "convert the file with its labels as meant" }
    }
}

impl Default for Options {
    fn default() -> Options {
        Options::new(Labels::default())
    }
}

#[derive(Debug)]
pub struct Warning {
    pub kind: WarningKind,
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningKind {
    /// The author may have meant something else.
    Reading,
    /// [`Labels::Meant`] would read it otherwise.
    AmbiguousLabel,
    RepeatedName,
    RepeatedTransition,
}

#[derive(Debug)]
pub struct Imported {
    pub machine: Machine,
    /// Whether the file is a regular expression, and the machine only stands for it.
    pub is_expression: bool,
    /// Where each state is named. The first mention of a state is the one that introduces it.
    pub mentions: Vec<(Span, State)>,
    pub arrows: Vec<(Span, State, State)>,
    /// Where each of the machine's transitions is written.
    pub transitions: Vec<Span>,
    pub warnings: Vec<Warning>,
    /// The file with all but its claims blank, so that they keep their places. It is empty if there are none.
    pub claims: String,
    /// What a state stands for, if the machine is written as equations.
    pub convention: Option<Convention>,
    /// Where the file has its states, if its format says.
    pub layout: Option<Layout>,
    /// How this format marks a start state, and an accepting one, for messages.
    pub how_to_start: &'static str,
    pub how_to_accept: Option<&'static str>,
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
    /// A limit that a larger budget might lift.
    OutOfWork,
}

type Read<T> = Result<T, ImportError>;

impl From<Limit> for ImportError {
    fn from(limit: Limit) -> ImportError {
        // Whichever helper ran out, the advice is about the file.
        let (problem, limit) = match limit {
            Limit::Work { limit, .. } => (Problem::OutOfWork, Limit::Work { task: Task::Import, limit }),
            other => (Problem::Limit, other),
        };
        ImportError { problem, span: Span::default(), message: limit.to_string() }
    }
}

fn broken(span: Span, message: impl Into<String>) -> ImportError {
    ImportError { problem: Problem::Broken, span, message: message.into() }
}

fn unsupported(span: Span, message: impl Into<String>) -> ImportError {
    ImportError { problem: Problem::Unsupported, span, message: message.into() }
}

fn not_finite(span: Span, what: &str) -> ImportError {
    unsupported(
        span,
        format!("this is {what}, not a finite automaton; finite automata and Moore and Mealy machines can be read"),
    )
}

impl Format {
    /// Reads all but the labels that are expressions in our own syntax. See [`Draft::next_expression`].
    pub fn draft<'a>(&self, text: &'a str, options: Options, budget: &'a Budget) -> Read<Draft<'a>> {
        Draft::read(text, options, budget, self.read)
    }
}

/// The lines that are not blank, trimmed. Each is a slice of `text`, and so knows its place.
fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(['\n', '\r']).map(str::trim_blanks).filter(|line| !line.is_empty())
}

/// Whether some line is `key`, then `sign`, then anything.
fn has_key(text: &str, key: &str, sign: char) -> bool {
    lines(text).any(|line| line.strip_prefix(key).is_some_and(|rest| rest.trim_start_blanks().starts_with(sign)))
}
