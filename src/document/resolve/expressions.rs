//! From the pieces of an expression to its terms.

use super::entries::Entries;
use super::patterns::Patterns;
use super::symbols::{Position, SymbolTable};
use super::variables::Variables;
use super::{Attempt, Resolver};
use crate::document::source_map::ReferenceSource;
use crate::document::terms::{Meaning, Term};
use crate::document::{Code, Diagnostic, Reference, Site, Target};
use crate::limits::Task;
use crate::steps::arden::Convention;
use crate::syntax::{Lexeme, Operator, Piece, Span, Token, entry};

/// What an expression in a claim may refer to. A machine's own label has nothing to refer to.
#[derive(Clone, Copy)]
pub struct Scope<'m> {
    pub entries: Entries<'m>,
    pub variables: &'m Variables<'m>,
    pub about: About,
}

#[derive(Clone, Copy, PartialEq)]
pub enum About {
    State,
    Language,
    /// Here a state's bare name is only letters.
    Other,
}

pub fn resolve<'a>(
    resolver: &mut Resolver<'a>,
    symbols: &mut SymbolTable<'a>,
    patterns: &mut Patterns,
    pieces: &[Piece],
    position: Position,
    scope: Option<Scope<'_>>,
) -> Attempt<Vec<Term>> {
    if let [only] = pieces
        && let Some(terms) = patterns.resolve(resolver, symbols, only.span())?
    {
        return Ok(terms);
    }
    let mut builder = Builder { resolver, symbols, position, scope, terms: Vec::with_capacity(pieces.len()) };
    for (at, &piece) in pieces.iter().enumerate() {
        match piece {
            // The rest of a reference that began in the word before it.
            _ if builder.terms.last().is_some_and(|last| piece.span().end() <= last.span.end()) => {}
            Piece::Operator(operator, span) => builder.terms.push(Term { span, meaning: Meaning::Operator(operator) }),
            Piece::Operand(lexeme) => builder.operand(lexeme, &pieces[at + 1..])?,
        }
    }
    Ok(builder.terms)
}

struct Builder<'r, 'a, 'm> {
    resolver: &'r mut Resolver<'a>,
    symbols: &'r mut SymbolTable<'a>,
    position: Position,
    scope: Option<Scope<'m>>,
    terms: Vec<Term>,
}

impl Builder<'_, '_, '_> {
    /// Adds the terms of one token, which may be letters and references run together.
    fn operand(&mut self, lexeme: Lexeme, following: &[Piece]) -> Attempt<()> {
        self.resolver.budget.spend(Task::Expand, 6 * lexeme.span.range().len())?;
        let Some(scope) = self.scope else { return self.runs_and_entries(lexeme, following.first()) };
        if let Some(call) = scope.variables.call(self.resolver, lexeme, following, scope.about == About::State)? {
            if lexeme.span.start() < call.span.start() {
                self.operand(Lexeme { span: Span::new(lexeme.span.start(), call.span.start()), ..lexeme }, &[])?;
            }
            self.reference(call.span, Reference::State(call.convention, call.state));
            return Ok(());
        }
        self.runs_and_entries(lexeme, following.first())
    }

    /// Letters with no entry among them, which may have parts in them. A state `A1` has no part `A` in it.
    fn run(&mut self, run: Lexeme) -> Attempt<()> {
        let names = self.symbols.parts_in(self.resolver.text, run, self.position);
        let is_state = |scope: Scope<'_>| scope.variables.find(run.span.of(self.resolver.text)).is_some();
        let is_state = self.scope.is_some_and(|scope| scope.about != About::Other && is_state(scope));
        if names.is_empty() || is_state && names != [run.span] {
            return self.symbols_and_states(run);
        }
        let mut start = run.span.start();
        for name in names {
            if start < name.start() {
                self.symbols_and_states(Lexeme { span: Span::new(start, name.start()), ..run })?;
            }
            self.letter(Lexeme { span: name, ..run })?;
            start = name.end();
        }
        if start < run.span.end() {
            self.symbols_and_states(Lexeme { span: Span::new(start, run.span.end()), ..run })?;
        }
        Ok(())
    }

    fn symbols_and_states(&mut self, run: Lexeme) -> Attempt<()> {
        let parts = match self.scope {
            Some(scope) if scope.about != About::Other => scope.variables.split(self.resolver, run)?,
            _ => None,
        };
        let Some(parts) = parts else {
            let letters = self.symbols.letters(self.resolver.text, run, self.position);
            return letters.into_iter().try_for_each(|letter| self.letter(letter));
        };
        for (span, state) in parts {
            match state {
                Some(state) => {
                    self.resolver.mention(span, Target::State(state as u32), Site::Term);
                    self.reference(span, Reference::State(Convention::From, state));
                }
                None => self.letter(Lexeme { token: Token::Word, span })?,
            }
        }
        Ok(())
    }

    fn reference(&mut self, span: Span, reference: Reference) {
        self.resolver.source.references.push(ReferenceSource { span, reference });
        self.terms.push(Term { span, meaning: reference.into() });
    }

    fn letter(&mut self, letter: Lexeme) -> Attempt<()> {
        let meaning = self.symbols.atom(self.resolver, letter, self.position)?;
        self.terms.push(Term { span: letter.span, meaning });
        Ok(())
    }

    /// An entry wins over a state, so `aR[1,1,0]` has no state called R in it.
    fn runs_and_entries(&mut self, mut lexeme: Lexeme, next: Option<&Piece>) -> Attempt<()> {
        let (text, entries) = (self.resolver.text, self.scope.map(|scope| scope.entries));
        loop {
            let span = lexeme.span;
            let entry = match (lexeme.token, entries) {
                (Token::Entry, _) => entry::scan(text, span.start()),
                (Token::Word, Some(entries)) => entries.find_in_word(text, span, next),
                _ => None,
            };
            // A part may be called `R123`.
            let is_part = self.symbols.named.parts.find(span.of(text)).is_some();
            let entry = entry.filter(|entry| !is_part || entry.span.end() > span.end() && !entry.may_be_letters);
            let before = Span::new(span.start(), entry.map_or(span.end(), |entry| entry.span.start()));
            if !before.range().is_empty() {
                self.run(Lexeme { span: before, ..lexeme })?;
            }
            let Some(entry) = entry else { return Ok(()) };
            let Some(entries) = entries.filter(|entries| entries.has_machine(self.resolver)) else {
                let message = "this is an entry of Kleene's table, which can stand only in a claim about a machine";
                return Err(self.resolver.fail(|| Diagnostic::new(Code::Syntax, entry.span, message)));
            };
            let cell = entries.term(self.resolver, entry)?;
            self.reference(entry.span, Reference::Entry(cell));
            if entry.is_starred {
                self.terms.push(Term { span: entry.span, meaning: Meaning::Operator(Operator::Star) });
            }
            if entry.span.end() >= span.end() {
                return Ok(());
            }
            lexeme.span = Span::new(entry.span.end(), span.end());
        }
    }
}
