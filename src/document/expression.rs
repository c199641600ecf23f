//! From the pieces of an expression to interned nodes, exactly as written and without recursion.

use super::reader::{Reader, Step, Stop};
use super::{Code, Diagnostic, Site};
use crate::alphabet::Alphabet;
use crate::limits::{Cancel, Limited, Task};
use crate::regex::{Expr, Re};
use crate::syntax::{self, Operator, Piece, Span};

#[derive(Clone, Copy)]
pub enum Term {
    Operand(Re),
    Operator(Operator),
}

impl Reader<'_> {
    pub fn terms(&mut self, pieces: &[Piece], is_label: bool) -> Step<Vec<Term>> {
        let mut terms = Vec::with_capacity(pieces.len());
        for &piece in pieces {
            match piece {
                Piece::Operator(operator, _) => terms.push(Term::Operator(operator)),
                Piece::Operand(lexeme) => {
                    self.budget.spend(Task::Expand, 6 * lexeme.span.range().len().min(1 << 30))?;
                    for letter in self.letters(lexeme, is_label) {
                        terms.push(Term::Operand(self.atom(letter, Site::Expression, is_label)?));
                    }
                }
            }
        }
        Ok(terms)
    }

    /// `plus` is what `+` is taken to be: a union, or one or more.
    pub fn assemble(&mut self, terms: &[Term], plus: Operator) -> Limited<Re> {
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
                Term::Operator(Operator::Plus) => plus,
                Term::Operator(operator) => operator,
            };
            match operator {
                Operator::Dot => {}
                Operator::Open => {
                    outer.push((alternatives, factors));
                    (alternatives, factors) = (stack.len(), stack.len());
                }
                Operator::Plus | Operator::Bar => {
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

fn alone<T>(text: &str, read: impl FnOnce(&mut Reader<'_>) -> Step<T>) -> Result<T, Box<Diagnostic>> {
    let mut reader = Reader::new(text, &[], &Cancel::default());
    read(&mut reader).map_err(|stop| match (stop, reader.diagnostics.iter().last()) {
        (Stop::Limit(limit), _) => Box::new(Diagnostic::new(Code::Limit, Span::default(), limit.to_string())),
        (Stop::Reported, last) => {
            Box::new(last.cloned().unwrap_or(Diagnostic::new(Code::Syntax, Span::default(), "unreadable")))
        }
    })
}

/// An alphabet on its own, written as after `alphabet:`.
pub fn read_alphabet(text: &str) -> Result<Alphabet, Box<Diagnostic>> {
    let items = syntax::parse_items(text).map_err(|error| Box::new(error.into()))?;
    alone(text, |reader| {
        items.iter().try_for_each(|item| reader.declare_symbols(item.value).map(drop))?;
        Ok(reader.alphabet.clone())
    })
}

/// An expression on its own, and its alphabet: the `declared` one, or the symbols that it uses.
pub fn read_expression(text: &str, declared: Option<&Alphabet>) -> Result<(Expr, Alphabet), Box<Diagnostic>> {
    let pieces = syntax::parse_expression(text).map_err(|error| Box::new(error.into()))?;
    alone(text, |reader| {
        (reader.alphabet, reader.machine.declares_alphabet) =
            (declared.cloned().unwrap_or_default(), declared.is_some());
        let terms = reader.terms(&pieces, false)?;
        let mut root = reader.assemble(&terms, Operator::Plus)?;
        reader.sort_alphabet([&mut root].into_iter())?;
        Ok((Expr { pool: reader.pool.clone(), root }, reader.alphabet.clone()))
    })
}
