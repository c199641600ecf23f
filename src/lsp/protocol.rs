//! The types in the server's own [requests](super::requests) and commands. Those of the preview are its own.

use super::edits::PendingEdit;
use crate::document::Subject;
use crate::document::exercise::{Rules, Task};
use crate::formats::export::Format;
use crate::ide::gestures::Gesture;
use crate::ide::preview::views::types;
pub use crate::ide::preview::views::*;
pub use crate::ide::typed_regex::Dialect;
use crate::ide::working::Method;
use crate::picture::Arrangement;
use crate::regex::print::Syntax;
pub use crate::to_regex::kleene::Cell;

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

    pub struct WhichStep {
        pub position: Position,
        #[serde(default)]
        pub showing: Showing,
        /// Of the step that was last on show.
        pub last_step: Option<Arrangement>,
    }

    pub struct WhichGesture {
        /// Of the picture that it was made on.
        #[cfg_attr(test, ts(as = "f64"))]
        pub revision: u64,
        pub gesture: Gesture,
        /// Each state's name, and its place in that picture.
        pub shown: Vec<(String, f64, f64)>,
    }

    pub struct TextEdit {
        pub range: Range,
        pub new_text: String,
    }

    /// The editor makes these edits as one step, if its text still has this version.
    pub struct GestureEdit {
        pub version: i32,
        pub edits: Vec<TextEdit>,
        /// The name of the state that is added or renamed.
        pub state: Option<String>,
        pub notice: Option<String>,
    }

    pub struct InSyntax {
        pub syntax: Syntax,
    }

    pub struct WhichRegexes {
        pub syntax: Syntax,
        /// One to show beside the machine's own.
        pub other: Option<Subject>,
    }

    pub struct Regex {
        pub name: String,
        pub text: String,
    }

    pub struct InFormat {
        pub format: Format,
        /// Where the preview has the states, if it is open.
        pub arrangement: Option<Arrangement>,
    }

    pub struct Exported {
        pub text: String,
        /// What was left out or guessed.
        pub notes: Vec<String>,
    }

    pub struct WhichExercise {
        pub task: Task,
        pub rules: Rules,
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
        Regex(Subject),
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
