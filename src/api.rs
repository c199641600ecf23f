//! The library's public interface. It has types of its own, so that everything behind it is free to change.

use std::ops::Range;

use crate::automaton;
use crate::automaton::equivalence::{joint_alphabet, machine_difference};
use crate::automaton::run::Runner;
use crate::document::{self, Code, Document, Severity};
use crate::limits::{Budget, Limit};
use crate::present::words::Word;
use crate::regex::print::{PrintError, Printer, Syntax};
use crate::to_regex::entry::Entries;
use crate::to_regex::kleene::Cell;
use crate::to_regex::shortest::{Effort, Goal, shortest, simplified};

/// A mistake in a text, or a remark about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// A stable name for its kind, such as `false-claim`.
    pub code: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// Where it is, in bytes.
    pub range: Range<usize>,
    /// What is wrong. The wording may change between releases.
    pub message: String,
}

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text has a mistake; this is the first.
    #[error("{}", .0.message)]
    Invalid(Diagnostic),
    /// The answer would take more work or space than is allowed. The message names the limit.
    #[error("{0}")]
    Limit(String),
    /// The question does not apply to this machine, or the answer cannot be written in this syntax.
    #[error("{0}")]
    Unanswerable(String),
}

fn published(diagnostic: document::Diagnostic) -> Diagnostic {
    let document::Diagnostic { code, span, message, .. } = diagnostic;
    Diagnostic { code: code.name(), severity: code.severity(), range: span.range(), message }
}

fn invalid(diagnostic: document::Diagnostic) -> Error {
    if diagnostic.code == Code::Limit {
        Error::Limit(diagnostic.message)
    } else {
        Error::Invalid(published(diagnostic))
    }
}

fn limited(limit: Limit) -> Error {
    Error::Limit(limit.to_string())
}

fn unprintable(error: PrintError) -> Error {
    if let PrintError::Limit(limit) = error { limited(limit) } else { Error::Unanswerable(error.to_string()) }
}

/// A finite automaton of any kind. Every method gives the same answer on every computer, and stops at a limit.
#[derive(Clone, Debug)]
pub struct Machine(automaton::Machine);

impl Machine {
    /// Reads `.dfa` text, or any format that can be imported. Claims are not checked; [`check`] does that.
    pub fn parse(text: &str) -> Result<Machine, Error> {
        let document = Document::of(text);
        match document
            .diagnostics
            .shown(None)
            .into_iter()
            .find(|diagnostic| diagnostic.code.severity() == Severity::Error)
        {
            Some(error) => Err(invalid(error)),
            None if document.awaits_answer() => Err(Error::Unanswerable("this exercise has no answer yet".to_owned())),
            None => Ok(Machine(document.machine)),
        }
    }

    /// The names of the states, from state 1 to state n.
    pub fn states(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.states.iter().map(String::as_str)
    }

    /// Whether the machine accepts a word, given as plain text with spaces between symbols of several characters.
    pub fn accepts(&self, word: &str) -> Result<bool, Error> {
        let word = if self.0.alphabet.is_exact() { word.into() } else { crate::alphabet::spelling::composed(word) };
        let budget = Budget::default();
        let word = Word::of(self.0.alphabet.split_exactly(&word), &self.0);
        Runner::new(&self.0, &budget)
            .and_then(|mut runner| runner.run(&word.symbols, &budget))
            .map(|run| run.accepted)
            .map_err(limited)
    }

    /// The shortest expression found for the words that the machine accepts.
    pub fn regex(&self, syntax: Syntax, effort: Effort) -> Result<String, Error> {
        let goal = Goal { printer: Printer { alphabet: &self.0.alphabet, syntax }, allowance: effort.into() };
        goal.printer
            .print(&shortest(&self.0.language(), None, goal, &Budget::default()).map_err(limited)?)
            .map_err(unprintable)
    }

    /// Kleene's R\[i,j,k\]: the words that lead from state `i` to state `j` with no stop in between above state `k`.
    /// States count from 1, and `k` from 0.
    pub fn entry(&self, i: usize, j: usize, k: usize, syntax: Syntax) -> Result<String, Error> {
        let len = self.0.len();
        if i == 0 || j == 0 || i.max(j).max(k) > len {
            return Err(Error::Unanswerable(format!("i and j run from 1 to {len}, and k from 0")));
        }
        let expr = Entries::default()
            .get(&self.0, Cell { i: i - 1, j: j - 1, k }, syntax, &Budget::default())
            .map_err(limited)?;
        Printer { alphabet: &self.0.alphabet, syntax }.print(&expr).map_err(unprintable)
    }

    /// The first of the shortest words that tell two machines apart, as plain text, or `None` if they are equivalent.
    pub fn difference(&self, other: &Machine) -> Result<Option<String>, Error> {
        let difference = machine_difference(&self.0, &other.0, &Budget::default()).map_err(limited)?;
        Ok(difference.map(|difference| joint_alphabet(&self.0, &other.0).plain(&difference.word)))
    }
}

/// What `dfa check` reports for a text, in the order of the text.
pub fn check(text: &str) -> Vec<Diagnostic> {
    Document::of(text).all_diagnostics().into_iter().map(published).collect()
}

/// The shortest expression found that equals one written in textbook syntax, or a pattern between slashes.
pub fn simplify(expression: &str, syntax: Syntax, effort: Effort) -> Result<String, Error> {
    let document::Expression { expr, alphabet, .. } =
        document::read_expression(expression, None, &Default::default()).map_err(|error| invalid(*error))?;
    let goal = Goal { printer: Printer { alphabet: &alphabet, syntax }, allowance: effort.into() };
    let dfa = document::written_dfa(&expr, &alphabet, &Budget::default());
    let found = simplified(&expr, dfa.as_ref(), goal, &Budget::default(), &|_| {}).map_err(limited)?;
    goal.printer.print(&found.expr).map_err(unprintable)
}
