//! From the pieces of an expression to interned nodes, exactly as written and without recursion.

use super::reader::{Reader, Step, Stop};
use super::{Code, Diagnostic, Site};
use crate::alphabet::Alphabet;
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Expr, Re};
use crate::syntax::{self, Lexeme, Operator, Piece, Span, Token, entry, pattern};

#[derive(Clone, Copy)]
pub enum Term {
    Operand(Re),
    Operator(Operator),
}

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Label,
    Claim,
    Alone,
}

impl Reader<'_> {
    pub fn expression(&mut self, pieces: &[Piece], role: Role) -> Step<Re> {
        if let [Piece::Operand(Lexeme { token: Token::Pattern, span })] = *pieces {
            let parts = pattern::read_slashed(span.of(self.text));
            return if role == Role::Alone { self.lone_pattern(parts, span) } else { self.pattern(parts, span) };
        }
        self.check_engine_habits(pieces, role);
        if role != Role::Label || self.machine.declares_alphabet {
            self.find_suspects(pieces);
        }
        let (mut terms, mut read_to) = (Vec::with_capacity(pieces.len()), 0);
        for (at, &piece) in pieces.iter().enumerate() {
            match piece {
                // The indices of an entry that has been read with the word before them.
                _ if piece.span().end() <= read_to => {}
                Piece::Operator(operator, _) => terms.push(Term::Operator(operator)),
                Piece::Operand(lexeme) => {
                    self.budget.spend(Task::Expand, 6 * lexeme.span.range().len().min(1 << 30))?;
                    read_to = self.operand(lexeme, pieces.get(at + 1), role, &mut terms)?;
                }
            }
        }
        Ok(self.assemble(&terms)?)
    }

    /// Adds the terms of one token, and says where they end.
    fn operand(&mut self, mut lexeme: Lexeme, next: Option<&Piece>, role: Role, terms: &mut Vec<Term>) -> Step<usize> {
        loop {
            let span = lexeme.span;
            let entry = match lexeme.token {
                Token::Entry => entry::scan(self.text, span.start()),
                Token::Word if role == Role::Claim => self.entry_in(span, next),
                _ => None,
            };
            let before = Span::new(span.start(), entry.map_or(span.end(), |entry| entry.span.start()));
            if !before.range().is_empty() {
                for letter in self.letters(Lexeme { span: before, ..lexeme }, role == Role::Label) {
                    terms.push(Term::Operand(self.atom(letter, Site::Expression, role == Role::Label)?));
                }
            }
            let Some(entry) = entry else { return Ok(span.end()) };
            if role != Role::Claim {
                let message = "this is an entry of Kleene's table, which can stand only in a claim about a machine";
                return self.fail(|_| Diagnostic::new(Code::Syntax, entry.span, message));
            }
            terms.push(Term::Operand(self.cite(entry)?));
            if entry.is_starred {
                terms.push(Term::Operator(Operator::Star));
            }
            if entry.span.end() >= span.end() {
                return Ok(entry.span.end());
            }
            lexeme.span = Span::new(entry.span.end(), span.end());
        }
    }

    pub fn assemble(&mut self, terms: &[Term]) -> Limited<Re> {
        let pool = &mut self.pool;
        // One stack holds each open bracket's finished alternatives and then the factors of its current one.
        let mut stack: Vec<Re> = Vec::new();
        let (mut outer, mut alternatives, mut factors) = (Vec::new(), 0, 0);
        for &term in terms.iter().chain([&Term::Operator(Operator::Close)]) {
            let operator = match term {
                Term::Operand(re) => {
                    stack.push(re);
                    continue;
                }
                Term::Operator(operator) => operator,
            };
            match operator {
                Operator::Dot => {}
                Operator::Open => {
                    outer.push((alternatives, factors));
                    (alternatives, factors) = (stack.len(), stack.len());
                }
                Operator::Plus | Operator::Bar | Operator::Comma => {
                    reduce(&mut stack, factors, |parts| pool.literal_concat(parts));
                    factors = stack.len();
                }
                Operator::Close => {
                    reduce(&mut stack, factors, |parts| pool.literal_concat(parts));
                    reduce(&mut stack, alternatives, |parts| pool.literal_union(parts));
                    (alternatives, factors) = outer.pop().unwrap_or_default();
                }
                Operator::Star => stack.last_mut().into_iter().for_each(|re| *re = pool.literal_star(*re)),
                Operator::OneOrMore => {
                    stack.last_mut().into_iter().for_each(|re| *re = pool.literal_repeat(*re, 1, None))
                }
                Operator::Repeat(min, max) => stack
                    .last_mut()
                    .into_iter()
                    .for_each(|re| *re = pool.literal_repeat(*re, min.into(), max.map(u64::from))),
            }
            self.budget.spend(Task::Expand, pool.take_work())?;
        }
        Ok(stack.pop().unwrap_or(Re::EPSILON))
    }
}

fn reduce(stack: &mut Vec<Re>, from: usize, join: impl FnOnce(&[Re]) -> Re) {
    let joined = join(&stack[from..]);
    stack.truncate(from);
    stack.push(joined);
}

fn alone<T>(text: &str, budget: Budget, read: impl FnOnce(&mut Reader<'_>) -> Step<T>) -> Result<T, Box<Diagnostic>> {
    let mut reader = Reader::new(text, &[], budget);
    read(&mut reader).map_err(|stop| match (stop, reader.diagnostics.iter().last()) {
        (Stop::Limit(limit), _) => Box::new(Diagnostic::of_limit(&limit)),
        (Stop::Reported, last) => {
            Box::new(last.cloned().unwrap_or(Diagnostic::new(Code::Syntax, Span::default(), "unreadable")))
        }
    })
}

/// An alphabet on its own, written as after `alphabet:`.
pub fn read_alphabet(text: &str) -> Result<(Alphabet, Vec<Diagnostic>), Box<Diagnostic>> {
    let items = syntax::parse_items(text).map_err(|error| Box::new(error.into()))?;
    alone(text, Budget::default(), |reader| {
        items.iter().try_for_each(|item| reader.declare_symbols(item.value).map(drop))?;
        Ok((reader.alphabet.clone(), reader.diagnostics.shown(None)))
    })
}

#[derive(Debug)]
pub struct Expression {
    pub expr: Expr,
    /// The declared one, or else the symbols used.
    pub alphabet: Alphabet,
    pub warnings: Vec<Diagnostic>,
}

/// An expression on its own.
pub fn read_expression(text: &str, declared: Option<&Alphabet>, budget: Budget) -> Result<Expression, Box<Diagnostic>> {
    let pieces = syntax::parse_expression(text).map_err(|error| Box::new(error.into()))?;
    lone_expression(text, declared, budget, |reader| reader.expression(&pieces, Role::Alone))
}

/// A pattern for a regex engine on its own, with no slashes.
pub fn read_pattern(text: &str, declared: Option<&Alphabet>, budget: Budget) -> Result<Expression, Box<Diagnostic>> {
    lone_expression(text, declared, budget, |reader| {
        reader.lone_pattern(pattern::read(text, ""), Span::new(0, text.len()))
    })
}

fn lone_expression(
    text: &str,
    declared: Option<&Alphabet>,
    budget: Budget,
    read: impl FnOnce(&mut Reader<'_>) -> Step<Re>,
) -> Result<Expression, Box<Diagnostic>> {
    alone(text, budget, |reader| {
        (reader.alphabet, reader.machine.declares_alphabet) =
            (declared.cloned().unwrap_or_default(), declared.is_some());
        let mut root = read(reader)?;
        reader.warn_of_suspects();
        reader.sort_alphabet([&mut root].into_iter())?;
        let expr = Expr { pool: reader.pool.clone(), root };
        Ok(Expression { expr, alphabet: reader.alphabet.clone(), warnings: reader.diagnostics.shown(None) })
    })
}
