//! What the preview asks for, and what it is given. States count from 0, as in the diagram's ids.

use crate::document::Severity;
use crate::ide::actions::Job;
use crate::ide::gestures::Gesture;
use crate::ide::working::Method;
use crate::picture::Arrangement;
use crate::to_regex::kleene::Cell;

/// Gives each type its JSON form, and its TypeScript one.
macro_rules! types {
    ($($(#[$attribute:meta])* pub $sort:ident $name:ident { $($body:tt)* })*) => {
        $(
            #[derive(Clone, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
            #[cfg_attr(test, derive(ts_rs::TS))]
            #[serde(rename_all = "camelCase")]
            $(#[$attribute])*
            pub $sort $name { $($body)* }
        )*
    };
}
pub(crate) use types;

types! {
    /// How the preview shows the machine.
    #[derive(Default)]
    #[serde(default)]
    pub struct Showing {
        /// From the last picture of it. Without one, the states are placed afresh.
        pub arrangement: Option<Arrangement>,
        /// Whether union is `∪`.
        pub is_sipser: bool,
    }

    pub struct Drawn {
        /// Its states have their numbers.
        pub svg: String,
        pub arrangement: Arrangement,
        /// What to keep in view: left, top, right and bottom. In a working it has room for the other steps.
        pub frame: [f64; 4],
        /// The width and the height of a unit of `layout:`.
        pub unit: [f64; 2],
    }

    pub struct Picture {
        pub summary: String,
        pub states: usize,
        pub drawn: Option<Drawn>,
        /// Why there is no picture.
        pub instead: Option<String>,
        pub has_errors: bool,
        /// Whether the machine is from earlier text, because this text has errors.
        pub is_older: bool,
        /// Whether the picture has a label that the machine lacks, because it has an error.
        pub lacks_label: bool,
        /// Whether claims can be written into the file.
        pub is_writable: bool,
        pub is_foreign: bool,
        pub has_holes: bool,
        /// Of the text that it was drawn for. A gesture names it.
        #[cfg_attr(test, ts(as = "f64"))]
        pub revision: u64,
        /// Whether the file says where the states go.
        pub has_layout: bool,
        /// Present if gestures are taken, even if there is no state to draw yet.
        pub editing: Option<Editing>,
        /// Why they are not.
        pub read_only: Option<String>,
        pub problems: Vec<Problem>,
    }

    pub struct Editing {
        pub states: Vec<String>,
        pub starts: Vec<usize>,
        pub accepting: Vec<usize>,
        pub arrows: Vec<Labelled>,
    }

    pub struct Labelled {
        pub from: usize,
        pub to: usize,
        /// As it is written in the text.
        pub label: String,
    }

    /// A state, or the arrow from it to another.
    pub struct Part {
        pub state: usize,
        pub to: Option<usize>,
    }

    pub struct Problem {
        pub parts: Vec<Part>,
        pub severity: Severity,
        pub message: String,
        pub remedies: Vec<Remedy>,
    }

    pub struct Remedy {
        pub title: String,
        pub gesture: Gesture,
    }

    pub struct Exercise {
        /// The lines of the opening comment.
        pub question: Vec<String>,
        pub task: Option<String>,
        /// Absent until something is written.
        pub status: Option<String>,
        pub is_solved: bool,
        pub runs_words: bool,
        pub missing: Option<Word>,
        pub extra: Option<Word>,
        pub offers: Vec<Offer>,
    }

    pub struct Offer {
        pub title: String,
        pub job: Job,
    }

    /// What the preview opens with.
    #[derive(Default)]
    pub struct Overview {
        pub regexes: Vec<Shown>,
        /// The one that was asked for besides, unless it is among those.
        pub other: Option<Shown>,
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
        /// The job that inserts it, if its syntax can be claimed. With no text, it fills in a hole.
        pub insert: Option<Job>,
        /// Present if it is long, and has parts that are worth a name.
        pub parts: Option<ShownParts>,
    }

    pub struct ShownParts {
        /// Each name and its expression.
        pub definitions: Vec<(String, String)>,
        pub expression: String,
        /// All of it as lines of a file.
        pub text: String,
        pub insert: Option<Job>,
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
        #[serde(default)]
        pub is_sipser: bool,
    }

    pub struct WhichEntry {
        #[serde(flatten)]
        pub cell: Cell,
        #[serde(default)]
        pub is_sipser: bool,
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
        /// The recurrence with their values put in, if those are short and not left open.
        pub filled_in: Option<String>,
        pub words: Vec<String>,
        pub has_more_words: bool,
    }

    pub struct Source {
        pub cell: Cell,
        pub role: String,
        pub text: String,
    }

    pub struct WhichWorking {
        /// The first that suits the machine, if none is chosen or this one does not.
        pub method: Option<Method>,
        /// The states to eliminate first, by name, since an edit may renumber them.
        pub order: Vec<String>,
        /// The position of the language or the output whose regex is worked out.
        #[serde(default)]
        pub subject: usize,
        pub step: usize,
        #[serde(default)]
        pub showing: Showing,
    }

    pub struct WhichDocument {
        pub working: WhichWorking,
        pub is_latex: bool,
    }

    pub struct Working {
        pub methods: Vec<Choice>,
        pub method: Method,
        /// The regexes that the method can work out, if the machine has outputs.
        pub subjects: Vec<String>,
        pub subject: usize,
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

    /// What the diagram shows while the cursor is in hand working.
    pub struct HandStep {
        pub caption: String,
        pub figure: Figure,
    }

    /// The machine as it stands after a step.
    pub struct Figure {
        pub drawn: Drawn,
        pub states: Vec<usize>,
        /// What those states are, for a legend.
        pub states_are: String,
        pub arrows: Vec<(usize, usize)>,
        pub doomed: Option<usize>,
        /// For each state that may be eliminated next, what to add to the order.
        pub removable: Vec<Option<String>>,
    }
}
