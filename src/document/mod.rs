//! From a file's text to its machine, its claims and its diagnostics.
//!
//! A file passes through the stages in order: `syntax`, then `resolve`, `lints` and `verdicts`. `edits` changes
//! its text. Half-typed text is the normal case, so there is always a document, with whatever could be read.

mod claims;
mod diagnostic;
mod drawn;
pub mod edits;
pub mod exercise;
mod lints;
mod origin;
mod parts;
mod removals;
mod resolve;
mod source_map;
mod terms;
#[cfg(test)]
mod tests;
mod verdicts;

pub use claims::{Assertion, Claim, Claims, SetClaim, SetSubject, Side, Subject};
pub use diagnostic::{Code, Diagnostic, Diagnostics, Severity};
pub use lints::Advice;
pub use origin::argument::{Argument, Expression, read_expression, read_pattern};
pub use origin::bare_answer;
pub use origin::lone_regex::written_dfa;
pub use origin::{Foreign, Origin};
pub use parts::Part;
pub use removals::{Label, RemovalStep, Removed};
pub use resolve::parts::unfit_name;
pub use source_map::{Arrow, Mention, Site, SourceMap, Target};
pub use terms::Reference;
pub use verdicts::{Counterexample, Verdicts};

use self::exercise::Exercise;
use self::resolve::{Resolved, ambiguities};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::{Graph, Kind, Machine, State};
use crate::formats::import;
use crate::limits::{Budget, Cancel, Limit, Limited, MAX_FILE_BYTES, MAX_LINES};
use crate::picture::Layout;
use crate::present::Notation;
use crate::regex::print::Syntax;
use crate::syntax::{self, Ambiguity, Keyword, Parsed, Piece, Statement};
use crate::to_regex::kleene::Cell;
use crate::wording::excerpt;

#[derive(Debug)]
pub struct Document {
    pub text: String,
    pub origin: Origin,
    /// Of a foreign text, only its claims.
    pub parsed: Parsed,
    pub machine: Machine,
    pub soundness: Soundness,
    pub claims: Claims,
    /// Present if the file has `exercise:`, `goal:` or `given:`.
    pub exercise: Option<Exercise>,
    /// Present if the file says where the states go. It is empty if that cannot be read.
    pub layout: Option<Layout>,
    pub source: SourceMap,
    /// All but those about verdicts, which may take long, and which [`Document::verdicts`] gives.
    pub diagnostics: Diagnostics,
}

/// How far the machine can be trusted to be the one its author means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Soundness {
    #[default]
    Whole,
    /// Some transitions could not be read, so it may accept too little.
    Partial,
    /// A declaration could not be read, or the transitions contradict the kind.
    Unsound,
}

impl Document {
    /// Fails only if it is cancelled. Any other limit becomes the document's one diagnostic.
    pub fn new(text: String, cancel: &Cancel) -> Limited<Document> {
        Document::within(text, import::Options::default(), &Budget::full(cancel))
    }

    pub fn within(text: String, options: import::Options, budget: &Budget) -> Limited<Document> {
        let mut document = Document::blank(text);
        match document.read(options, budget) {
            Err(Limit::Cancelled) => return Err(Limit::Cancelled),
            Err(limit) => {
                document = Document { origin: document.origin, ..Document::blank(document.text) };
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
            origin: Origin::Native,
            parsed: Parsed::default(),
            machine: Machine::new(Kind::Dfa, Alphabet::default()),
            soundness: Soundness::Unsound,
            claims: Claims::default(),
            exercise: None,
            layout: None,
            source: SourceMap::default(),
            diagnostics: Diagnostics::default(),
        }
    }

    fn read(&mut self, options: import::Options, budget: &Budget) -> Limited<()> {
        if self.text.len() > MAX_FILE_BYTES {
            return Err(Limit::FILE_SIZE);
        }
        let is_filled = |line: &&str| !line.is_empty() && !line.starts_with('#');
        if self.text.len() > 2 * MAX_LINES && self.text.split(['\n', '\r']).filter(is_filled).nth(MAX_LINES).is_some() {
            return Err(Limit::LINES);
        }
        match import::detect(&self.text, options, budget)? {
            Some(format) => origin::foreign::read(self, format, options, budget),
            None => self.read_native(budget),
        }
    }

    fn read_native(&mut self, budget: &Budget) -> Limited<()> {
        let parsed = syntax::parse(&self.text, budget.cancel_flag());
        if let Some(error) = lints::unknown_format::check(&self.text, parsed.as_ref(), budget) {
            self.diagnostics.add(error);
            return Ok(());
        }
        self.parsed = parsed?;
        let resolved = resolve::machine(&self.text, &self.parsed.statements, budget)?;
        // Only the machine can say that what looks like a second claim or a remark is its own symbols.
        if self.parsed.is_provisional {
            let is_letters = |ambiguity| ambiguities::is_letters(&self.text, ambiguity, Some(&resolved.machine));
            self.parsed = syntax::parse_knowing(&self.text, &is_letters, budget.cancel_flag())?;
        }
        let mut found = self.read_claims(resolved, Advice::FOR_FILES, budget)?;
        if found.has_errors() || !origin::lone_regex::adopt(self, budget)? {
            lints::start(self, budget, &mut found);
            lints::machine(self, None, &mut found);
        }
        self.withhold_from_diagnostics(&mut found);
        self.diagnostics = found;
        Ok(())
    }

    /// Takes the machine, resolves the statements' claims against it, and gives what there is to say about them all.
    fn read_claims(&mut self, mut resolved: Resolved, advice: Advice, budget: &Budget) -> Limited<Diagnostics> {
        self.claims = resolved.claims(&self.text, &self.parsed.statements, budget)?;
        let Resolved { mut machine, mut source, problems, exercise, layout, .. } = resolved;
        (self.exercise, self.layout) = (exercise, layout);
        source.finish(&machine);
        machine.alphabet.reserve(self.claims.parts.names());
        self.claims.alphabet.reserve(self.claims.parts.names());
        (self.machine, self.source, self.soundness) = (machine, source, problems.soundness);
        Ok(lints::statements(self, problems, advice))
    }

    /// Whether the text has nothing in it but comments.
    pub fn is_blank(&self) -> bool {
        !self.origin.is_foreign()
            && self.parsed.statements.is_empty()
            && self.diagnostics.iter().all(|found| found.code == Code::MissingStart)
    }

    /// The names and numbers in claims, each with the position of its statement.
    pub fn mentions_in_claims(&self) -> impl Iterator<Item = (usize, Mention)> {
        let statements = &self.parsed.statements;
        self.source.mentions.iter().filter_map(|&mention| {
            let position = statements.partition_point(|statement| statement.span.end() <= mention.span.start());
            statements.get(position)?.keyword()?.is_claim().then_some((position, mention))
        })
    }

    /// Settles an ambiguity in `text`, which is this document's or a respelling of it, as reading did.
    pub fn is_letters(&self, text: &str, ambiguity: Ambiguity) -> bool {
        let written = if self.origin.regex().is_some() { None } else { Some(&self.machine) };
        ambiguities::is_letters(text, ambiguity, written)
    }

    pub fn statement_at(&self, offset: usize) -> Option<&Statement> {
        syntax::statement_at(&self.parsed.statements, offset)
    }

    /// Whether another side follows the claim in its own statement.
    pub fn has_side_beside(&self, claim: &Claim) -> bool {
        self.parsed.statements[claim.statement].side(claim.part + 1).is_some()
    }

    /// Whether the chain of the statement at `position` goes on in the next statement.
    pub fn is_continued(&self, position: usize) -> bool {
        self.parsed.statements.get(position + 1).is_some_and(|next| next.keyword() == Some(Keyword::Continuation))
    }

    pub fn declaration(&self, keyword: Keyword) -> Option<&Statement> {
        edits::declaration(&self.parsed.statements, keyword)
    }

    /// A side as it is written.
    pub fn pieces(&self, side: Side<'_>) -> &[Piece] {
        self.parsed.statements[side.claim.statement].side(side.claim.part).map_or(&[], |side| &side.pieces)
    }

    /// A state as a message names it.
    pub fn state_name(&self, state: State) -> String {
        excerpt(&spelling::state(&self.machine.states[state]))
    }

    pub fn graph(&self, subject: Subject) -> Graph<'_> {
        subject.graph(&self.machine, &self.claims.removals)
    }

    /// What stands before the sign in a claim about the subject.
    pub fn head(&self, subject: Subject) -> String {
        subject.head(self.notation(), &self.claims.removals)
    }

    pub fn notation(&self) -> Notation<'_> {
        Notation::new(&self.machine, Syntax::Textbook)
    }

    /// An entry as it is written in this file.
    pub fn cell_name(&self, cell: Cell) -> String {
        self.notation().cell(cell)
    }
}
