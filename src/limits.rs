//! Every limit that a user can meet, and the budget and cancel flag that enforce them.
//!
//! Budgets count work rather than time, so the same input gives the same answer on every computer.
//! One unit is a few nanoseconds and keeps at most about six bytes alive.

use std::cell::Cell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

// What is read.

pub const MAX_FILE_BYTES: usize = 32 << 20;
pub const MAX_STATES: usize = 500_000;
pub const MAX_SYMBOLS: usize = 200_000;
/// Lines that are neither blank nor comments.
pub const MAX_LINES: usize = 3_000_000;
pub const MAX_TOKENS: usize = 10_000_000;
pub const MAX_LINE_TOKENS: usize = 4_000_000;
pub const MAX_BROKEN_LINES: usize = 200_000;
pub const MAX_REPEAT: u32 = 100_000;
/// Nesting in a pattern for a regex engine, where a group, its alternatives and a repeat are each a level.
pub const MAX_PATTERN_DEPTH: u32 = 1_000;
/// More digits than this cannot be three indices of any machine.
pub const MAX_INDEX_DIGITS: usize = 120;
/// Nesting of elements in imported XML and YAML.
pub const MAX_IMPORT_DEPTH: usize = 100;
/// One message from an editor. JSON can make a text several times longer.
pub const MAX_MESSAGE_BYTES: u64 = 160 << 20;
/// One line of a message's header.
pub const MAX_HEADER_BYTES: u64 = 1 << 16;
/// One entry, which keeps a line of unfinished ones from taking quadratic time.
pub const MAX_ENTRY_BYTES: usize = 2_000;
/// An equation's number, with the dots that lead to it.
pub const MAX_EQUATION_NUMBER_BYTES: usize = 100;
/// LaTeX spaces and math shifts that are looked past for a claim's head, for the same reason.
pub const MAX_DECORATIONS: usize = 32;
/// A remark beside a pasted claim, likewise.
pub const MAX_REMARK_BYTES: usize = 300;
/// How far back a starred entry is looked for, likewise.
pub const MAX_STARRED_ENTRY_BYTES: usize = 60;
/// A variable in imported equations.
pub const MAX_VARIABLE_BYTES: usize = 64;
/// A part's name, which is looked for at every letter of an expression.
pub const MAX_PART_NAME_BYTES: usize = 64;
/// An answer whose parts have no `let`.
pub const MAX_BARE_ANSWER_LINES: usize = 100;
/// Lines of title above an imported table.
pub const MAX_TITLE_LINES: usize = 6;
/// How much of an imported table its shape is told from, and the headings that one is compared with.
pub const MAX_SAMPLED_BYTES: usize = 50_000;
pub const MAX_COMPARED_HEADINGS: usize = 12;
/// The paragraphs of a formal definition that are searched for its table.
pub const MAX_PARAGRAPHS: usize = 1_000;
/// How much of a text is searched for the signs of a formal definition, or of a format that is not read.
pub const MAX_RECOGNISED_BYTES: usize = 1 << 20;
pub const MAX_RECOGNISED_LINES: usize = 10_000;
/// Nesting of subgraphs in DOT.
pub const MAX_DOT_DEPTH: usize = 25;
/// Tokens in DOT, each of which takes several times the memory of one of ours.
pub const MAX_DOT_TOKENS: usize = 2_500_000;
/// A DOT label, beyond which `\N` no longer adds the node's name to it.
pub const MAX_DOT_NAMES_BYTES: usize = 10_000;
/// An exercise's goal before it is encoded, which is about a byte or two for each transition of the minimal DFA.
pub const MAX_GOAL_BYTES: usize = 100_000;
/// Warnings that an importer counts.
pub const MAX_IMPORT_WARNINGS: usize = 20_000;

// What is said about it.

pub const MAX_DIAGNOSTICS: usize = 200;
/// An expression that is searched for letters meant as signs. Nobody typed a longer one by hand.
pub const MAX_LINTED_BYTES: usize = 5_000;
/// The names that a misspelt one is compared with, and the labels that an alphabet is guessed from.
pub const MAX_CANDIDATES: usize = 5_000;
/// The entries that a false `regex:` is traced to. Nobody adds up more by hand.
pub const MAX_SUMMED_ENTRIES: usize = 30;
/// A run of symbols and states, such as `aq1`, that is split into them.
pub const MAX_SPLIT_BYTES: usize = 100;
/// The states of one `remove:` line that a false label is traced through.
pub const MAX_TRACED_REMOVALS: usize = 3;
/// The earlier sides of its chain that a false one is traced to.
pub const MAX_TRACED_SIDES: usize = 4;
/// With more than this many, only reading every `+` as "one or more" is tried.
pub const MAX_TRIED_PLUSES: usize = 7;
/// The word that a false claim's message quotes.
pub const MAX_QUOTED_CHARS: usize = 200_000;
/// A line in another notation that is rewritten as transitions, and the transitions that it becomes.
pub const MAX_REWRITTEN_TOKENS: usize = 2_000;

// What is worked out and written.

/// The minimal DFA that the search can turn into a smaller NFA: its states, and its classes of symbols.
pub const MAX_SEARCHED_STATES: usize = 1_024;
pub const MAX_SEARCHED_CLASSES: usize = 128;
pub const MAX_TABLE_ENTRIES: usize = 1_000_000;
/// Symbols in one printed expression.
pub const MAX_PRINTED: usize = 10_000_000;
/// An answer with more symbols than this comes with a note on naming its parts.
pub const MAX_READABLE: usize = 10_000;
/// Bytes in one table or one piece of shown working.
pub const MAX_OUTPUT_BYTES: usize = 64 << 20;
/// Cells in a table of some construction's working.
pub const MAX_WORKED_CELLS: usize = 250_000;
/// How far the formatter moves an `=` to line it up.
pub const MAX_INDENT: usize = 40;
/// Comments that say which states were merged.
pub const MAX_MERGE_REMARKS: usize = 1_000;
/// How much of a line a terminal shows on either side of a diagnostic.
pub const MAX_EXCERPT_BYTES: usize = 2_000;
/// The states and the symbols of a formal definition that has a table. A larger one has equations.
pub const MAX_TABULATED_STATES: usize = 35;
pub const MAX_TABULATED_SYMBOLS: usize = 10;
/// The symbols and classes of a label in a figure of working, on paper and in the preview. Its text has longer ones.
pub const MAX_PRINTED_LABEL: usize = 60;
pub const MAX_PREVIEWED_LABEL: usize = 2_000;
/// Parts of an expression whose ε-NFA is built step by step.
pub const MAX_WORKED_PARTS: usize = 2_500;

// What an editor is given.

/// Requests that are worked on at once. Each has a thread and a budget's worth of memory, and the rest wait.
#[cfg(feature = "native")]
pub const MAX_WORKERS: usize = 32;
/// Symbols in an expression that the editor inserts.
pub const MAX_INSERTED: usize = 100_000;
/// Symbols and classes in a regex that is shown whole. A longer one is shown in parts.
pub const MAX_SHOWN_WHOLE: usize = 50;
/// States whose whole table the editor inserts. A larger one has thousands of lines, and belongs in the preview.
pub const MAX_INSERTED_TABLE_STATES: usize = 16;
/// States in a machine that the editor offers to have worked by hand.
pub const MAX_HAND_WORKED_STATES: usize = 50;
/// Symbols in a claim that the editor offers to simplify.
pub const MAX_SIMPLIFIED: u64 = 5_000;
/// Outputs that the editor offers a regex for.
pub const MAX_OFFERED_OUTPUTS: usize = 8;
/// States, and claims, in the editor's outline.
pub const MAX_OUTLINE: usize = 5_000;
pub const MAX_COMPLETIONS: usize = 500;
/// What a picture has.
pub const MAX_DRAWN_STATES: usize = 100;
pub const MAX_DRAWN_ARROWS: usize = 250;
pub const MAX_DRAWN_BYTES: usize = 100_000;
/// How far from 0 a place in `layout:` may be.
pub const MAX_COORDINATE: f64 = 1_000.0;
/// Symbols in a machine whose working has a figure for each step.
pub const MAX_FIGURE_SYMBOLS: usize = 1_000;
/// The regexes above the machine, and how much of each is shown.
pub const MAX_LENSES: usize = 4;
pub const MAX_LENS_CHARS: usize = 80;
/// A longer expression in a hover is shown by its beginning.
pub const MAX_HOVER_BYTES: usize = 1_000;
/// The levels of one entry, and the entries of one language, that a hover lists.
pub const MAX_HOVER_LEVELS: usize = 12;
pub const MAX_HOVER_ENTRIES: usize = 6;
/// One formula, and the rows and columns of one step, that the preview typesets. More would stall the page.
pub const MAX_TYPESET_BYTES: usize = 3_000;
pub const MAX_TYPESET_ROWS: usize = 150;
pub const MAX_TYPESET_COLUMNS: usize = 30;
/// The rows and columns of Kleene's table that the preview gets at a time.
pub const MAX_TABLE_WINDOW: usize = 12;

// Budgets.

/// Work for a command, or for one claim.
pub const FULL_WORK: u64 = 120_000_000;
/// Work for something that a person is waiting on while typing or hovering.
pub const GLANCE_WORK: u64 = 1_500_000;
/// Work for saying why a file's claims are false: for all of them, and for any one.
pub const EXPLANATION_WORK: u64 = 8 * GLANCE_WORK;
pub const ONE_EXPLANATION_WORK: u64 = 2 * GLANCE_WORK;
/// Work for showing that a `pcre-safe` pattern is safe.
pub const BACKTRACKING_WORK: u64 = 40_000_000;
/// Work for the minimal DFA of an expression that is simplified.
pub const SIMPLIFYING_DFA_WORK: u64 = 10_000_000;
/// Work for all the edits of a menu, in an editor that needs them before one is chosen.
pub const EAGER_WORK: u64 = 3 * GLANCE_WORK;

pub const PARTS_ADVICE: &str = "`dfa regex --parts`, which names the parts that repeat";

/// Why a computation gave up.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Limit {
    #[error("cancelled")]
    Cancelled,
    #[error("{} passed the work limit of {limit} steps; {}", task.name(), task.advice())]
    Work { task: Task, limit: u64 },
    #[error("the expression has {size} symbols, over the limit of {limit}; try a smaller machine, or {PARTS_ADVICE}")]
    TooLong { size: Size, limit: usize },
    #[error("more than {limit} {what}, which is the limit; {advice}")]
    TooMany { what: &'static str, limit: usize, advice: &'static str },
    /// Something that cannot happen did, and no answer is better than a wrong one.
    #[error("{0}, which is a bug in dfa-lsp; please report it with this input")]
    Bug(&'static str),
}

impl Limit {
    pub const FILE_SIZE: Limit =
        Limit::TooMany { what: "MiB of text", limit: MAX_FILE_BYTES >> 20, advice: "try shorter names or classes" };
    pub const STATES: Limit = Limit::TooMany { what: "states", limit: MAX_STATES, advice: "try a smaller machine" };
    pub const SYMBOLS: Limit = Limit::TooMany {
        what: "symbols in the alphabet",
        limit: MAX_SYMBOLS,
        advice: "let one symbol stand for all that behave alike",
    };
    pub const LINES: Limit =
        Limit::TooMany { what: "lines", limit: MAX_LINES, advice: "try lists or classes as labels" };
    pub const TOKENS: Limit = Limit::TooMany { what: "tokens", limit: MAX_TOKENS, advice: "try classes as labels" };
    pub const LINE_TOKENS: Limit =
        Limit::TooMany { what: "tokens in one statement", limit: MAX_LINE_TOKENS, advice: "try a shorter one" };
    pub const BROKEN_LINES: Limit = Limit::TooMany {
        what: "lines with syntax errors",
        limit: MAX_BROKEN_LINES,
        advice: "check that this is the right file",
    };
    pub const REPEAT: Limit =
        Limit::TooMany { what: "repeats", limit: MAX_REPEAT as usize, advice: "try a smaller count, or `*`" };
    pub const PATTERN_DEPTH: Limit = Limit::TooMany {
        what: "levels of nesting in a pattern",
        limit: MAX_PATTERN_DEPTH as usize,
        advice: "try fewer brackets",
    };
    pub const DOT_TOKENS: Limit =
        Limit::TooMany { what: "tokens of DOT", limit: MAX_DOT_TOKENS, advice: "try a smaller machine" };
    pub const TABLE: Limit = Limit::TooMany {
        what: "entries in the table",
        limit: MAX_TABLE_ENTRIES,
        advice: "ask for one level or one entry",
    };
    pub const WORKING: Limit = Limit::TooMany {
        what: "cells in the working",
        limit: MAX_WORKED_CELLS,
        advice: "ask for the result alone, or try a smaller machine",
    };
    pub const GOAL: Limit =
        Limit::TooMany { what: "bytes in the goal", limit: MAX_GOAL_BYTES, advice: "try a smaller minimal DFA" };
    pub const NESTING: Limit = Limit::TooMany {
        what: "levels of nesting",
        limit: MAX_IMPORT_DEPTH,
        advice: "check that this is the right file",
    };
    pub const DRAWN_STATES: Limit =
        Limit::TooMany { what: "states in a picture", limit: MAX_DRAWN_STATES, advice: "try the DOT format" };
    pub const DRAWN_ARROWS: Limit =
        Limit::TooMany { what: "arrows in a picture", limit: MAX_DRAWN_ARROWS, advice: "try the DOT format" };
    pub const DRAWN_TEXT: Limit =
        Limit::TooMany { what: "bytes of text in a picture", limit: MAX_DRAWN_BYTES, advice: "try the DOT format" };
    pub const OUTPUT: Limit = Limit::TooMany {
        what: "MiB of output",
        limit: MAX_OUTPUT_BYTES >> 20,
        advice: "ask for a part of it, or try shorter names",
    };
}

pub type Limited<T> = Result<T, Limit>;

/// A kind of computation that can explode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Determinize,
    Compare,
    Combine,
    Eliminate,
    Kleene,
    Expand,
    Import,
    Minimize,
    Pattern,
    Run,
    Rewrite,
    Working,
}

impl Task {
    fn name(self) -> &'static str {
        match self {
            Task::Determinize => "the subset construction",
            Task::Compare => "comparing the languages",
            Task::Combine => "the product construction",
            Task::Eliminate => "state elimination",
            Task::Kleene => "Kleene's construction",
            Task::Expand => "expanding the expression",
            Task::Import => "reading the file",
            Task::Minimize => "minimising",
            Task::Pattern => "reading the pattern",
            Task::Working => "writing out the working",
            Task::Run => "running the machine",
            Task::Rewrite => "applying the laws",
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Task::Determinize => "keep the machine as an NFA, whose regex needs no determinising",
            Task::Compare => "try single words instead",
            Task::Combine | Task::Eliminate | Task::Import | Task::Minimize => "try a smaller machine",
            Task::Kleene => "try a lower k, or the search for a short regex",
            Task::Expand => "try smaller repeat counts, or fewer parts",
            Task::Run => "try a shorter word",
            Task::Pattern => "try a shorter one, with counts such as `{5}` for what repeats",
            Task::Rewrite | Task::Working => "ask for the result without its working",
        }
    }
}

/// A count of symbols that may be far too large for an integer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    Of(f64),
    MoreThan(f64),
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Size::Of(count) | Size::MoreThan(count) if !count.is_finite() => write!(f, "more than 10^308"),
            Size::Of(count) if count < 1e12 => write!(f, "{count}"),
            Size::Of(count) => write!(f, "about 10^{}", format!("{count:.0}").len() - 1),
            Size::MoreThan(count) if count < 1e12 => write!(f, "more than {count}"),
            Size::MoreThan(count) => write!(f, "more than 10^{}", format!("{count:.0}").len() - 1),
        }
    }
}

/// A flag that asks work to stop. A child is also cancelled by its ancestors.
#[derive(Clone, Debug, Default)]
pub struct Cancel {
    own: Arc<AtomicBool>,
    ancestors: Vec<Arc<AtomicBool>>,
}

impl Cancel {
    pub fn child(&self) -> Cancel {
        Cancel { own: Arc::default(), ancestors: self.ancestors.iter().chain([&self.own]).cloned().collect() }
    }

    pub fn cancel(&self) {
        self.own.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.own.load(Ordering::Relaxed) || self.ancestors.iter().any(|flag| flag.load(Ordering::Relaxed))
    }
}

/// An allowance of work.
#[derive(Debug)]
pub struct Budget {
    limit: u64,
    spent: Cell<u64>,
    cancel: Cancel,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget::full(&Cancel::default())
    }
}

impl Budget {
    pub fn new(limit: u64, cancel: &Cancel) -> Budget {
        Budget { limit, spent: Cell::new(0), cancel: cancel.clone() }
    }

    pub fn full(cancel: &Cancel) -> Budget {
        Budget::new(FULL_WORK, cancel)
    }

    pub fn glance(cancel: &Cancel) -> Budget {
        Budget::new(GLANCE_WORK, cancel)
    }

    /// A budget for an attempt that has a fallback. It shares only the cancel flag, so whether the attempt succeeds
    /// does not depend on who is asking.
    pub fn aside(&self, limit: u64) -> Budget {
        Budget::new(limit, &self.cancel)
    }

    /// A budget of the same size, with nothing spent.
    pub fn fresh(&self) -> Budget {
        self.aside(self.limit)
    }

    pub fn cancel_flag(&self) -> &Cancel {
        &self.cancel
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent.get())
    }

    pub fn check_cancelled(&self) -> Limited<()> {
        if self.cancel.is_cancelled() { Err(Limit::Cancelled) } else { Ok(()) }
    }

    pub fn spend(&self, task: Task, units: usize) -> Limited<()> {
        self.spent.set(self.spent.get().saturating_add(units as u64));
        if self.spent.get() > self.limit {
            return Err(Limit::Work { task, limit: self.limit });
        }
        self.check_cancelled()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_read_naturally() {
        assert_eq!(Size::Of(871.0).to_string(), "871");
        assert_eq!(Size::Of(3.2e41).to_string(), "about 10^41");
        assert_eq!(Size::Of(f64::INFINITY).to_string(), "more than 10^308");
    }

    #[test]
    fn cancelling_reaches_children_but_not_parents() {
        let parent = Cancel::default();
        let (first, second) = (parent.child(), parent.child());
        first.cancel();
        assert!(!parent.is_cancelled() && !second.is_cancelled());
        parent.cancel();
        assert_eq!(Budget::full(&second).spend(Task::Run, 1), Err(Limit::Cancelled));
    }
}
