//! The types in the server's own [requests](super::requests) and commands. States count from 0, as in the diagram's ids.

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::Url;

use super::edits::PendingEdit;
use crate::formats::export::Format;
use crate::ide::actions::Job;
pub use crate::ide::typed_regex::Dialect;
use crate::ide::working::Method;
use crate::regex::print::Syntax;
pub use crate::to_regex::kleene::Cell;

/// Gives each type its JSON form, and its TypeScript one.
macro_rules! types {
    ($($(#[$attribute:meta])* pub $sort:ident $name:ident { $($body:tt)* })*) => {
        $(
            #[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
            #[cfg_attr(test, derive(ts_rs::TS))]
            #[serde(rename_all = "camelCase")]
            $(#[$attribute])*
            pub $sort $name { $($body)* }
        )*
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
        /// Whether the machine is from earlier text, because this text has errors.
        pub is_older: bool,
        /// Whether claims can be written into the file.
        pub is_writable: bool,
        pub is_foreign: bool,
    }

    pub struct InSyntax {
        pub syntax: Syntax,
    }

    /// What the preview opens with.
    pub struct Overview {
        pub regexes: Vec<Shown>,
        /// How many are not in the list.
        pub more_regexes: usize,
        pub accepted: Vec<Word>,
        pub rejected: Vec<Word>,
        pub counterexamples: Vec<Counterexample>,
        pub more_counterexamples: usize,
    }

    /// A regex, or why there is none to show.
    pub struct Shown {
        pub name: String,
        pub text: Option<String>,
        pub instead: Option<String>,
        /// The job that inserts it, if its syntax can be claimed.
        pub insert: Option<Job>,
    }

    pub struct Regex {
        pub name: String,
        pub text: String,
    }

    pub struct Word {
        /// Empty for the empty word.
        pub text: String,
        /// The entry to look for it in, in place of the machine's language.
        pub entry: Option<Cell>,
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
        /// A state that the word stops at, though the entry's k does not allow that.
        pub forbidden: Option<usize>,
    }

    pub struct Moment {
        pub states: Vec<usize>,
        pub arrows: Vec<(usize, usize)>,
        pub description: String,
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
        pub method: Method,
        /// The states to eliminate first, by name, since an edit may renumber them.
        pub order: Vec<String>,
        pub step: usize,
    }

    pub struct WhichDocument {
        pub working: WhichWorking,
        pub is_latex: bool,
    }

    pub struct Working {
        pub methods: Vec<Choice>,
        pub method: Method,
        pub order: Vec<String>,
        pub step: usize,
        pub steps: usize,
        pub blocks: Vec<Block>,
        pub figure: Option<Figure>,
    }

    pub struct Choice {
        pub method: Method,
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
        pub removable: Vec<Option<String>>,
    }

    pub struct InFormat {
        pub format: Format,
    }

    pub struct Exported {
        pub text: String,
        /// What was left out or guessed.
        pub notes: Vec<String>,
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

    pub struct Decoded {
        pub text: String,
        /// Present if the encoding is a guess.
        pub warning: Option<String>,
    }

    pub struct TypedRegex {
        pub text: String,
        /// It is guessed if it is not given.
        pub dialect: Option<Dialect>,
    }

    pub struct RegexReading {
        pub dialect: Dialect,
        /// A file that has just this regex, unless it cannot be read.
        pub file: Option<String>,
        /// The error, or the first warning.
        pub problem: Option<String>,
    }

    /// What the preview should turn to.
    pub enum PreviewTarget {
        Cell(Cell),
        Method(Method),
        Word(Word),
    }

    /// The argument of the command `dfa.showInPreview`.
    pub struct ShowInPreview {
        pub uri: String,
        pub target: PreviewTarget,
    }

    /// The argument of the command `dfa.showMenu`.
    pub struct Menu {
        pub title: String,
        pub items: Vec<MenuItem>,
    }

    pub struct MenuItem {
        pub label: String,
        pub edit: PendingEdit,
    }
}
