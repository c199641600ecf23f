//! What a file claims about its machine. `resolve` makes these, and `verdicts` gives each an outcome.

use serde::{Deserialize, Serialize};

use super::terms::{Reference, Term};
use crate::alphabet::{Alphabet, Symbol};
use crate::automaton::{Graph, Machine};
use crate::formats::export::native;
use crate::present::Notation;
use crate::regex::{Laws, Pool, Re};
use crate::syntax::Span;
use crate::to_regex::kleene::Cell;

#[derive(Debug)]
pub struct Claims {
    /// In the order of the text. A claim is known by its position here.
    pub list: Vec<Claim>,
    /// The machine's symbols and, if it declares no alphabet, any others that claims use.
    pub alphabet: Alphabet,
    pub pool: Pool,
}

impl Default for Claims {
    fn default() -> Claims {
        Claims { list: Vec::new(), alphabet: Alphabet::default(), pool: Pool::new(Laws::None) }
    }
}

/// The smallest thing that is true or false: one side of a chain, or one word.
#[derive(Debug)]
pub struct Claim {
    /// The position of its statement, and its own among that statement's sides or words.
    pub statement: usize,
    pub part: usize,
    pub span: Span,
    pub assertion: Assertion,
}

#[derive(Debug)]
pub enum Assertion {
    /// That an expression denotes its chain's subject.
    Equals(Box<Equation>),
    /// A `?` in place of the expression.
    Hole(Box<Head>),
    /// That the machine accepts a word, or rejects it.
    Accepts {
        word: Box<[Symbol]>,
        is_accepted: bool,
    },
    Emits(Box<Emission>),
    /// It has an error, and so has whatever follows it in its statement.
    Unreadable(Option<Box<Head>>),
}

/// What a chain is about. All its sides share this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Head {
    pub subject: Subject,
    pub span: Span,
    /// Whether the subject is an entry whose states are given by number, and so may have been counted wrongly.
    pub is_numbered: bool,
}

#[derive(Debug)]
pub struct Equation {
    pub head: Head,
    pub terms: Vec<Term>,
    /// The expression in the claims' pool, unless it has a reference.
    pub root: Option<Re>,
}

#[derive(Debug)]
pub struct Emission {
    pub input: Box<[Symbol]>,
    pub output: Vec<String>,
    pub output_span: Span,
}

/// A language of the machine that an expression can be claimed to denote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Subject {
    Language,
    Entry(Cell),
    /// The star of an entry, which the recurrence needs.
    StarredEntry(Cell),
    Output(Option<Symbol>),
}

impl Subject {
    pub fn graph(self, machine: &Machine) -> Graph<'_> {
        match self {
            Subject::Language => machine.language(),
            Subject::Entry(cell) => machine.paths(cell.i, cell.j, cell.k),
            Subject::StarredEntry(cell) => machine.paths(cell.i, cell.j, cell.k).starred(),
            Subject::Output(output) => machine.ending_in(machine.starts.clone(), output),
        }
    }

    pub fn cell(self) -> Option<Cell> {
        if let Subject::Entry(cell) = self { Some(cell) } else { None }
    }

    /// What stands before the colon.
    pub fn head(self, notation: Notation<'_>) -> String {
        match self {
            Subject::Language => "regex".to_owned(),
            Subject::Entry(cell) => notation.cell(cell),
            Subject::StarredEntry(cell) => notation.cell(cell) + "*",
            Subject::Output(None) => "regex[ε]".to_owned(),
            Subject::Output(Some(output)) => {
                format!("regex[{}]", native::output(notation.machine.outputs.name(output)))
            }
        }
    }
}

impl Equation {
    pub fn references(&self) -> impl Iterator<Item = Reference> {
        self.terms.iter().filter_map(Term::reference)
    }
}

/// A claim that is an equation.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub claim: &'a Claim,
    pub equation: &'a Equation,
}

impl Side<'_> {
    pub fn subject(self) -> Subject {
        self.equation.head.subject
    }
}

impl Claim {
    pub fn as_side(&self) -> Option<Side<'_>> {
        if let Assertion::Equals(equation) = &self.assertion { Some(Side { claim: self, equation }) } else { None }
    }

    /// The head of its chain, if it is in one.
    pub fn head(&self) -> Option<Head> {
        match &self.assertion {
            Assertion::Equals(equation) => Some(equation.head),
            Assertion::Hole(head) | Assertion::Unreadable(Some(head)) => Some(**head),
            _ => None,
        }
    }

    pub fn subject(&self) -> Option<Subject> {
        self.head().map(|head| head.subject)
    }

    pub fn is_hole(&self) -> bool {
        matches!(self.assertion, Assertion::Hole(_))
    }

    pub fn is_unreadable(&self) -> bool {
        matches!(self.assertion, Assertion::Unreadable(_))
    }

    /// The word that it runs through the machine, over the claims' alphabet.
    pub fn word(&self) -> Option<&[Symbol]> {
        match &self.assertion {
            Assertion::Accepts { word, .. } => Some(word),
            Assertion::Emits(emission) => Some(&emission.input),
            _ => None,
        }
    }
}

impl Claims {
    pub fn sides(&self) -> impl Iterator<Item = Side<'_>> + Clone {
        self.list.iter().filter_map(Claim::as_side)
    }

    pub fn sides_about(&self, subject: Subject) -> impl Iterator<Item = Side<'_>> + Clone {
        self.sides().filter(move |side| side.subject() == subject)
    }

    pub fn holes_about(&self, subject: Subject) -> impl Iterator<Item = &Claim> + Clone {
        self.list.iter().filter(move |claim| claim.is_hole() && claim.subject() == Some(subject))
    }

    /// A word over the machine's own alphabet. A symbol that it lacks becomes one with no transition.
    pub fn for_machine(&self, word: &[Symbol], machine: &Machine) -> Vec<Symbol> {
        word.iter().map(|&symbol| self.machines_symbol(symbol, machine).unwrap_or(Symbol::MAX)).collect()
    }

    /// A claim's symbol as the machine numbers it, if the machine has it.
    pub fn machines_symbol(&self, symbol: Symbol, machine: &Machine) -> Option<Symbol> {
        machine.alphabet.find(self.alphabet.name(symbol))
    }

    /// The sides of each chain, in order, and where that chain ends.
    pub fn chains(&self) -> impl Iterator<Item = (impl Iterator<Item = Side<'_>>, usize)> {
        let chains = self.list.chunk_by(|a, b| a.head() == b.head());
        chains.map(|chain| (chain.iter().filter_map(Claim::as_side), chain[chain.len() - 1].span.end()))
    }
}
