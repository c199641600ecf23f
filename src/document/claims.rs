//! What a file claims about its machine. `resolve` makes these, and `verdicts` gives each an outcome.

use serde::{Deserialize, Serialize};

use super::parts::Parts;
use super::removals::{Label, Removals};
use super::terms::{Reference, Term};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::automaton::{Graph, Machine, State};
use crate::formats::export::native;
use crate::present::{Notation, without_state_terms};
use crate::regex::print::{Printer, Syntax};
use crate::regex::{Laws, Pool, Re};
use crate::steps::arden::Convention;
use crate::syntax::Span;
use crate::to_regex::kleene::Cell;

#[derive(Debug)]
pub struct Claims {
    /// In the order of the text. A claim is known by its position here.
    pub list: Vec<Claim>,
    /// The machine's symbols and, if it declares no alphabet, any others that claims use.
    pub alphabet: Alphabet,
    pub pool: Pool,
    pub parts: Parts,
    /// What a state's bare name stands for, if the file settles that.
    pub convention: Option<Settled>,
    pub removals: Removals,
}

#[derive(Clone, Copy, Debug)]
pub struct Settled {
    pub convention: Convention,
    /// The first side that shows it, if the claims do so without the help of a machine's own equations.
    pub shown_by: Option<Span>,
}

impl Default for Claims {
    fn default() -> Claims {
        Claims {
            list: Vec::new(),
            alphabet: Alphabet::default(),
            pool: Pool::new(Laws::None),
            parts: Parts::default(),
            convention: None,
            removals: Removals::default(),
        }
    }
}

/// The smallest thing that is true or false: one side of a chain, or one item of `yes:` or `no:`.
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
    /// That the machine accepts all of an expression's words, or none.
    Property(Box<Property>),
    Emits(Box<Emission>),
    /// That some sets of states are its chain's subject. With no sets, it is a hole.
    Sets(Box<SetClaim>),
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
pub struct Property {
    pub terms: Vec<Term>,
    pub is_accepted: bool,
}

#[derive(Clone, Debug)]
pub struct SetClaim {
    pub subject: SetSubject,
    pub head: Span,
    /// The parts of a union, or the classes.
    pub sets: Vec<StateSet>,
}

/// Its states are in order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum SetSubject {
    /// Where ε-moves alone lead from these states.
    Closure(Vec<State>),
    /// The closure of where each of the symbols leads.
    Move { from: Vec<State>, symbols: SymbolSet },
    /// The classes that no word of at most this many symbols splits, or no word at all.
    Classes(Option<usize>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct StateSet {
    pub states: Vec<State>,
    /// If it stands for where the machine's own transitions on these symbols lead from those states.
    pub read: Option<SymbolSet>,
    /// Whether it then stands for the closure of that.
    pub is_closed: bool,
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
    State(Convention, State),
    Label(Label),
}

impl Subject {
    pub fn graph<'a>(self, machine: &'a Machine, removals: &Removals) -> Graph<'a> {
        match self {
            Subject::Language => machine.language(),
            Subject::Entry(cell) => machine.paths(cell.i, cell.j, cell.k),
            Subject::StarredEntry(cell) => machine.paths(cell.i, cell.j, cell.k).starred(),
            Subject::Output(output) => machine.ending_in(machine.starts.clone(), output),
            Subject::State(Convention::From, state) => machine.between(vec![state], machine.accepting_states()),
            Subject::State(Convention::To, state) => machine.between(machine.starts.clone(), vec![state]),
            Subject::Label(label) => removals.graph(label, machine),
        }
    }

    pub fn cell(self) -> Option<Cell> {
        if let Subject::Entry(cell) = self { Some(cell) } else { None }
    }

    /// What parts its head from an expression.
    pub fn sign(self) -> &'static str {
        if matches!(self, Subject::State(..)) { " = " } else { ": " }
    }

    /// A printed expression as it must stand after the sign.
    pub fn as_side(self, printer: Printer<'_>, printed: String) -> String {
        let is_equation = matches!(self, Subject::State(..)) && !matches!(printer.syntax, Syntax::Pcre | Syntax::Latex);
        if is_equation { without_state_terms(&printed, printer.alphabet) } else { printed }
    }

    /// What stands before the sign.
    pub fn head(self, notation: Notation<'_>, removals: &Removals) -> String {
        match self {
            Subject::State(convention, state) => notation.variable(convention, state),
            Subject::Label(label) => {
                let [from, to] = removals.names(label, notation.machine);
                notation.arrow(&from, &to)
            }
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

impl SetClaim {
    /// Gives each symbol its position in another alphabet.
    pub fn renumber(&mut self, moved: impl Fn(&SymbolSet) -> SymbolSet) {
        let own = if let SetSubject::Move { symbols, .. } = &mut self.subject { Some(symbols) } else { None };
        for symbols in self.sets.iter_mut().filter_map(|set| set.read.as_mut()).chain(own) {
            *symbols = moved(symbols);
        }
    }
}

impl SetSubject {
    /// What stands before the sign. A move has δ, since an arrow would have its symbols after the sign.
    pub fn head(&self, notation: Notation<'_>, alphabet: &Alphabet) -> String {
        match self {
            SetSubject::Closure(states) if let [state] = states[..] => {
                format!("closure({})", notation.name(&notation.machine.states[state]))
            }
            SetSubject::Closure(states) => format!("closure({})", notation.listed(states)),
            SetSubject::Move { from, symbols } => {
                format!("δ({}, {})", notation.listed(from), alphabet.list(symbols).join(" "))
            }
            SetSubject::Classes(Some(k)) => format!("classes[{k}]"),
            SetSubject::Classes(None) => "classes".to_owned(),
        }
    }

    /// What parts its head from the sets.
    pub fn sign(&self) -> &'static str {
        if matches!(self, SetSubject::Classes(_)) { ": " } else { " = " }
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

    pub(super) fn head_mut(&mut self) -> Option<&mut Head> {
        match &mut self.assertion {
            Assertion::Equals(equation) => Some(&mut equation.head),
            Assertion::Hole(head) | Assertion::Unreadable(Some(head)) => Some(head),
            _ => None,
        }
    }

    pub fn as_sets(&self) -> Option<&SetClaim> {
        if let Assertion::Sets(claim) = &self.assertion { Some(claim) } else { None }
    }

    /// The place of its chain's head, whatever the chain is about.
    pub fn chain(&self) -> Option<Span> {
        self.head().map(|head| head.span).or(self.as_sets().map(|claim| claim.head))
    }

    pub fn has_expression(&self) -> bool {
        matches!(self.assertion, Assertion::Equals(_) | Assertion::Property(_))
    }

    /// Of its expression, if it has one.
    pub fn terms(&self) -> &[Term] {
        match &self.assertion {
            Assertion::Equals(equation) => &equation.terms,
            Assertion::Property(property) => &property.terms,
            _ => &[],
        }
    }

    pub(super) fn terms_mut(&mut self) -> &mut [Term] {
        match &mut self.assertion {
            Assertion::Equals(equation) => &mut equation.terms,
            Assertion::Property(property) => &mut property.terms,
            _ => &mut [],
        }
    }

    pub fn references(&self) -> impl Iterator<Item = Reference> {
        self.terms().iter().filter_map(Term::reference)
    }

    pub fn has_part(&self) -> bool {
        self.terms().iter().any(Term::is_part)
    }

    pub fn subject(&self) -> Option<Subject> {
        self.head().map(|head| head.subject)
    }

    pub fn is_hole(&self) -> bool {
        matches!(self.assertion, Assertion::Hole(_)) || self.as_sets().is_some_and(|claim| claim.sets.is_empty())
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
    /// The convention that working should follow: that of bare names, or else of the first equation.
    pub fn usual_convention(&self) -> Convention {
        let written = self.list.iter().find_map(|claim| match claim.subject()? {
            Subject::State(convention, _) => Some(convention),
            _ => None,
        });
        self.convention.map(|settled| settled.convention).or(written).unwrap_or_default()
    }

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
