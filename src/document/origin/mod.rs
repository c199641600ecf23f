//! Where a document's machine came from, and the reading of each origin other than a native machine.

pub mod argument;
pub mod bare_answer;
pub mod foreign;
pub mod lone_regex;

use crate::regex::Expr;
use crate::syntax::Span;

#[derive(Debug)]
pub enum Origin {
    /// A machine in our own syntax, which is the only thing that is written into.
    Native,
    /// A regex in our own syntax, and no machine. The document's machine only stands for it.
    LoneRegex(Expr),
    Foreign(Foreign),
}

#[derive(Debug, Default)]
pub struct Foreign {
    pub format: &'static str,
    /// The regex that the file is, if the machine only stands for that.
    pub regex: Option<Expr>,
    /// What the file says in comments and notes.
    pub remarks: Vec<String>,
    /// The file with all but its claims blank.
    pub claims: String,
    /// The labels that would be read otherwise as they were meant.
    pub ambiguous_labels: Vec<Span>,
}

impl Origin {
    pub fn foreign(&self) -> Option<&Foreign> {
        if let Origin::Foreign(foreign) = self { Some(foreign) } else { None }
    }

    pub fn is_foreign(&self) -> bool {
        self.foreign().is_some()
    }

    pub fn is_native_machine(&self) -> bool {
        matches!(self, Origin::Native)
    }

    /// The regex that the text is, in any format.
    pub fn regex(&self) -> Option<&Expr> {
        match self {
            Origin::Native => None,
            Origin::LoneRegex(regex) => Some(regex),
            Origin::Foreign(foreign) => foreign.regex.as_ref(),
        }
    }

    pub fn remarks(&self) -> &[String] {
        self.foreign().map_or(&[], |foreign| &foreign.remarks)
    }

    pub fn ambiguous_labels(&self) -> &[Span] {
        self.foreign().map_or(&[], |foreign| &foreign.ambiguous_labels)
    }
}
