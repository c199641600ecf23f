//! From a file's text to its machine, its claims and its diagnostics.
//!
//! Half-typed text is the normal case, so there is always a document, with whatever could be read.

mod citations;
mod claims;
mod declarations;
mod diagnostic;
pub mod edits;
mod expression;
mod foreign;
mod joined;
mod lints;
mod lone_regex;
pub mod meaning;
mod overlaps;
mod patterns;
mod reader;
mod rewrite;
mod state_table;
mod suspects;
mod symbols;
#[cfg(test)]
mod tests;
mod transitions;
mod unknown;
mod verdicts;

pub use claims::{Claim, Claims, Expected, Subject, WordClaim};
pub use diagnostic::{Code, Counterexample, Diagnostic, Diagnostics, Severity};
pub use expression::{Expression, read_alphabet, read_expression, read_pattern};
pub use foreign::import_options;
pub use verdicts::Verdicts;

use crate::alphabet::Alphabet;
use crate::automaton::{Kind, Machine, State};
use crate::formats::import;
use crate::limits::{Budget, Cancel, Limit, Limited, MAX_FILE_BYTES, MAX_LINES};
use crate::present::Notation;
use crate::regex::Expr;
use crate::regex::print::Syntax;
use crate::syntax::{self, Keyword, Parsed, Span, Statement};
use crate::to_regex::kleene::Cell;

#[derive(Debug)]
pub struct Document {
    pub text: String,
    /// The name of the text's format, unless it is ours. A foreign text's `parsed` lines are only its claims.
    pub foreign: Option<&'static str>,
    /// What a foreign file says in comments and notes.
    pub remarks: Vec<String>,
    /// The regular expression that the text is, if the machine only stands for that.
    pub expression: Option<Expr>,
    pub parsed: Parsed,
    pub machine: Machine,
    pub soundness: Soundness,
    pub claims: Claims,
    /// In the order of the text.
    pub mentions: Vec<Mention>,
    pub arrows: Vec<(Span, State, State)>,
    /// For each state, where it is introduced.
    pub definitions: Vec<Span>,
    /// Those that reading finds. [`Document::verdicts`] finds the rest, which may take long.
    pub diagnostics: Diagnostics,
    /// The work that reading it took.
    work: usize,
}

/// How far the machine can be trusted to be the one its author means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Soundness {
    Whole,
    /// Some transitions could not be read, so it may accept too little.
    Partial,
    /// A declaration could not be read, or the transitions contradict the kind.
    Unsound,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub target: Target,
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    State(u32),
    Symbol,
    Class,
    /// A quoted word of several symbols.
    Phrase,
    Pattern,
    Output,
    /// The k of an entry.
    Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// In `states:` or `alphabet:`.
    Declaration,
    /// The state that a transition leaves.
    Source,
    /// In any other list, or as a transition's target.
    List,
    Expression,
    Word,
    /// As a name in `R[i,j,k]`.
    Index,
    /// As a number in `R[i,j,k]`.
    Number,
}

impl Mention {
    pub fn state(&self) -> Option<State> {
        if let Target::State(state) = self.target { Some(state as State) } else { None }
    }
}

impl Document {
    /// Fails only if it is cancelled. Any other limit becomes the document's one diagnostic.
    pub fn new(text: String, cancel: &Cancel) -> Limited<Document> {
        Document::within(text, import_options(import::Labels::Jflap), Budget::full(cancel))
    }

    pub fn within(text: String, options: import::Options, budget: Budget) -> Limited<Document> {
        let mut document = Document::blank(text);
        match document.read(options, budget) {
            Err(Limit::Cancelled) => return Err(Limit::Cancelled),
            Err(limit) => {
                document = Document { foreign: document.foreign, ..Document::blank(document.text) };
                document.diagnostics.add(Diagnostic::of_limit(&limit));
            }
            Ok(()) => {}
        }
        Ok(document)
    }

    /// For callers that have nothing to cancel it with.
    pub fn of(text: &str) -> Document {
        Document::new(text.to_owned(), &Cancel::default()).unwrap_or_else(|_| Document::blank(text.to_owned()))
    }

    fn blank(text: String) -> Document {
        Document {
            text,
            foreign: None,
            remarks: Vec::new(),
            expression: None,
            parsed: Parsed::default(),
            machine: Machine::new(Kind::Dfa, Alphabet::default()),
            soundness: Soundness::Unsound,
            claims: Claims::default(),
            mentions: Vec::new(),
            arrows: Vec::new(),
            definitions: Vec::new(),
            diagnostics: Diagnostics::default(),
            work: 0,
        }
    }

    fn read(&mut self, options: import::Options, budget: Budget) -> Limited<()> {
        if self.text.len() > MAX_FILE_BYTES {
            return Err(Limit::FILE_SIZE);
        }
        let is_filled = |line: &&str| !line.is_empty() && !line.starts_with('#');
        if self.text.len() > 2 * MAX_LINES && self.text.split(['\n', '\r']).filter(is_filled).nth(MAX_LINES).is_some() {
            return Err(Limit::LINES);
        }
        if let Some(format) = import::detect(&self.text, options) {
            return foreign::read(self, format, options, budget);
        }
        let parsed = syntax::parse(&self.text, budget.cancel_flag());
        if let Some(diagnostic) = unknown::check(&self.text, parsed.as_ref()) {
            self.diagnostics.add(diagnostic);
            return Ok(());
        }
        self.parsed = parsed?;
        let spare = budget.fresh();
        reader::read(self, budget)?;
        self.index_mentions();
        joined::check(self);
        lints::check(self, "");
        self.read_lone_regex(&spare)
    }

    fn index_mentions(&mut self) {
        self.mentions.sort_by_key(|mention| mention.span);
        let rank = |site| [Site::Declaration, Site::Source].iter().position(|&best| best == site).unwrap_or(2);
        let mut best = vec![(usize::MAX, Span::default()); self.machine.len()];
        for mention in &self.mentions {
            if let Some(state) = mention.state() {
                best[state] = best[state].min((rank(mention.site), mention.span));
            }
        }
        self.definitions = best.into_iter().map(|pair| pair.1).collect();
    }

    /// Whether the text has nothing in it but comments.
    pub fn is_blank(&self) -> bool {
        self.foreign.is_none()
            && self.parsed.statements.is_empty()
            && self.diagnostics.iter().all(|found| found.code == Code::MissingStart)
    }

    /// Where the cursor is between two mentions, the one that starts there.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let after = self.mentions.partition_point(|mention| mention.span.start() <= offset);
        self.mentions[..after].last().filter(|mention| mention.span.touches(offset))
    }

    pub fn statement_at(&self, offset: usize) -> Option<&Statement> {
        let lines = &self.parsed.statements;
        lines.get(lines.partition_point(|line| line.span.end() < offset)).filter(|line| line.span.touches(offset))
    }

    /// The positions of the statements in the same chain as the one at `position`.
    pub fn chain_at(&self, position: usize) -> std::ops::Range<usize> {
        let continues = |line: &&Statement| line.keyword() == Some(Keyword::Continuation);
        let (above, below) = self.parsed.statements.split_at(position + 1);
        position.saturating_sub(above.iter().rev().take_while(continues).count())
            ..position + 1 + below.iter().take_while(continues).count()
    }

    pub fn arrow_at(&self, offset: usize) -> Option<(Span, State, State)> {
        self.arrows.iter().copied().find(|arrow| arrow.0.touches(offset))
    }

    pub fn declaration(&self, keyword: Keyword) -> Option<&Statement> {
        edits::declaration(&self.parsed.statements, keyword)
    }

    /// The text in plain form, unless it is foreign or has a syntax error.
    pub fn formatted(&self) -> Option<String> {
        let is_read =
            self.foreign.is_none() && !self.diagnostics.has(Code::Limit) && !self.diagnostics.has(Code::UnknownFormat);
        if !is_read {
            return None;
        }
        let mut edits = self.claims.respellings.clone();
        for line in &self.parsed.statements {
            let next = self.claims.respellings.partition_point(|edit| edit.span.start() < line.span.start());
            let has_entry = self.claims.respellings.get(next).is_some_and(|edit| edit.span.meets(line.span));
            edits.extend(syntax::respell::sets_and_powers(&self.text, line, has_entry));
        }
        if edits.is_empty() {
            return syntax::format::format(&self.text, &self.parsed.statements);
        }
        let respelled = syntax::apply(&self.text, &edits);
        syntax::format::format(&respelled, &syntax::parse(&respelled, &Cancel::default()).ok()?.statements)
    }

    /// An entry as it is written in this file.
    pub fn cell_name(&self, cell: Cell) -> String {
        Notation::new(&self.machine, Syntax::Textbook).cell(cell)
    }
}
