//! The server's own requests, for the preview and the extension. States count from 0, as in the diagram's ids.
//!
//! `editors/protocol/protocol.ts` is generated from these types.

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::Url;

/// Gives each type its JSON form, and lists them all for the generator.
macro_rules! types {
    ($($(#[$attribute:meta])* pub $sort:ident $name:ident { $($body:tt)* })*) => {
        $(
            #[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
            #[cfg_attr(test, derive(ts_rs::TS))]
            #[serde(rename_all = "camelCase")]
            $(#[$attribute])*
            pub $sort $name { $($body)* }
        )*

        #[cfg(test)]
        pub fn declarations(config: &ts_rs::Config) -> Vec<String> {
            vec![$(<$name as ts_rs::TS>::decl(config)),*]
        }
    };
}

/// The parameters of a request about one open file.
#[derive(Deserialize)]
pub struct About<T> {
    pub uri: Url,
    #[serde(flatten)]
    pub rest: T,
}

types! {
    pub struct Nothing {}

    pub struct Position {
        pub line: u32,
        pub character: u32,
    }

    pub struct Range {
        pub start: Position,
        pub end: Position,
    }

    pub struct At {
        pub position: Position,
    }

    /// A state, or the arrow from it to another.
    pub struct Part {
        pub state: usize,
        pub to: Option<usize>,
    }

    pub struct Picture {
        pub summary: String,
        pub states: usize,
        pub dot: Option<String>,
        /// Why there is no picture.
        pub instead: Option<String>,
        pub has_errors: bool,
        /// Whether claims can be written into the file.
        pub is_writable: bool,
        pub is_foreign: bool,
    }

    pub struct InSyntax {
        #[cfg_attr(test, ts(type = "string"))]
        pub syntax: crate::Syntax,
    }

    /// What the preview opens with.
    pub struct Overview {
        pub regexes: Vec<Shown>,
        pub accepted: Vec<Word>,
        pub rejected: Vec<Word>,
        pub counterexamples: Vec<Counterexample>,
    }

    /// A regex, or why there is none to show.
    pub struct Shown {
        pub name: String,
        pub text: Option<String>,
        pub instead: Option<String>,
        /// The job that inserts it, if its syntax can be claimed.
        #[cfg_attr(test, ts(type = "unknown"))]
        pub insert: Option<crate::ide::actions::Job>,
    }

    pub struct Regex {
        pub name: String,
        pub text: String,
    }

    pub struct Word {
        /// Empty for the empty word.
        pub text: String,
        /// The state to run it from, in place of the start.
        pub from: Option<usize>,
    }

    pub struct Counterexample {
        pub word: Word,
        /// Of the false claim, from 1.
        pub line: usize,
    }

    pub struct Trace {
        pub symbols: Vec<String>,
        /// The position before any symbol, and after each that could be read.
        pub steps: Vec<Moment>,
        pub verdict: String,
        pub is_fine: bool,
    }

    pub struct Moment {
        pub states: Vec<usize>,
        pub arrows: Vec<(usize, usize)>,
        pub description: String,
    }

    /// R\[i + 1, j + 1, k\]
    pub struct Cell {
        pub i: usize,
        pub j: usize,
        pub k: usize,
    }

    pub struct Window {
        pub k: usize,
        pub row: usize,
        pub column: usize,
        pub size: usize,
    }

    pub struct Table {
        pub rows: Vec<String>,
        pub columns: Vec<String>,
        pub cells: Vec<Vec<Entry>>,
        /// The state that level k newly allows.
        pub pivot: Option<String>,
    }

    pub struct Entry {
        pub text: String,
        pub changed: bool,
        pub claim: Option<Claimed>,
    }

    /// What the file says of an entry.
    pub enum Claimed {
        Right,
        Wrong,
        /// A `?`, or a claim that is not decided yet.
        Open,
    }

    pub struct Explanation {
        pub name: String,
        pub meaning: String,
        pub text: String,
        /// The four entries of the recurrence, unless k is 0.
        pub parts: Vec<Source>,
        pub words: Vec<String>,
        pub has_more_words: bool,
    }

    pub struct Source {
        pub cell: Cell,
        pub role: String,
        pub text: String,
    }

    pub struct WhichWorking {
        /// The first that suits the machine, if this one does not.
        #[cfg_attr(test, ts(type = "string"))]
        pub method: crate::ide::working::Method,
        /// The states to eliminate first.
        pub order: Vec<usize>,
        pub step: usize,
    }

    pub struct WhichDocument {
        pub working: WhichWorking,
        pub is_latex: bool,
    }

    pub struct Working {
        pub methods: Vec<Choice>,
        #[cfg_attr(test, ts(type = "string"))]
        pub method: crate::ide::working::Method,
        pub order: Vec<usize>,
        pub step: usize,
        pub steps: usize,
        pub blocks: Vec<Block>,
        pub figure: Option<Figure>,
    }

    pub struct Choice {
        #[cfg_attr(test, ts(type = "string"))]
        pub method: crate::ide::working::Method,
        pub title: String,
    }

    pub enum Block {
        Heading(Vec<Inline>),
        Paragraph(Vec<Inline>),
        Display(Vec<Row>),
        Grid(Vec<Vec<Vec<Inline>>>),
    }

    pub enum Inline {
        Words(String),
        /// In LaTeX.
        Math(String),
    }

    pub struct Row {
        pub math: Inline,
        pub reason: Vec<Inline>,
    }

    /// The machine as it stands after a step.
    pub struct Figure {
        pub dot: String,
        pub states: Vec<usize>,
        pub arrows: Vec<(usize, usize)>,
        pub doomed: Option<usize>,
        /// For each state that may be eliminated next, what to add to the order.
        pub removable: Vec<Option<usize>>,
    }

    pub struct InFormat {
        #[cfg_attr(test, ts(type = "string"))]
        pub format: crate::formats::export::Format,
    }

    pub struct Text {
        pub text: String,
    }

    pub struct Foreign {
        pub text: String,
        /// Whether JFLAP's labels are read as they were meant.
        #[serde(default)]
        pub as_meant: bool,
    }

    pub struct Imported {
        pub text: String,
        pub warnings: Vec<String>,
        /// Whether some label would be read otherwise as it was meant.
        pub has_other_reading: bool,
    }

    pub struct Bytes {
        pub bytes: Vec<u8>,
    }
}
