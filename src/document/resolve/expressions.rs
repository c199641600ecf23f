//! From the pieces of an expression to its terms.

use super::entries::Entries;
use super::patterns::Patterns;
use super::symbols::{Position, SymbolTable};
use super::{Attempt, Resolver};
use crate::document::terms::{Meaning, Term};
use crate::document::{Code, Diagnostic};
use crate::limits::Task;
use crate::syntax::{Lexeme, Operator, Piece, Span, Token, entry};

/// Only a claim has `entries`. A label has none to refer to.
pub fn resolve<'a>(
    resolver: &mut Resolver<'a>,
    symbols: &mut SymbolTable<'a>,
    patterns: &mut Patterns,
    pieces: &[Piece],
    entries: Option<Entries<'_>>,
) -> Attempt<Vec<Term>> {
    if let [only] = pieces
        && let Some(terms) = patterns.resolve(resolver, symbols, only.span())?
    {
        return Ok(terms);
    }
    let mut terms: Vec<Term> = Vec::with_capacity(pieces.len());
    for (at, &piece) in pieces.iter().enumerate() {
        match piece {
            // The indices of an entry that began in the word before them.
            _ if terms.last().is_some_and(|last| piece.span().end() <= last.span.end()) => {}
            Piece::Operator(operator, span) => terms.push(Term { span, meaning: Meaning::Operator(operator) }),
            Piece::Operand(lexeme) => {
                resolver.budget.spend(Task::Expand, 6 * lexeme.span.range().len())?;
                operand(resolver, symbols, lexeme, pieces.get(at + 1), entries, &mut terms)?;
            }
        }
    }
    Ok(terms)
}

/// Adds the terms of one token, which may be letters and entries run together.
fn operand<'a>(
    resolver: &mut Resolver<'a>,
    symbols: &mut SymbolTable<'a>,
    mut lexeme: Lexeme,
    next: Option<&Piece>,
    entries: Option<Entries<'_>>,
    terms: &mut Vec<Term>,
) -> Attempt<()> {
    let (text, position) = (resolver.text, if entries.is_some() { Position::Side } else { Position::Label });
    loop {
        let span = lexeme.span;
        let entry = match (lexeme.token, entries) {
            (Token::Entry, _) => entry::scan(text, span.start()),
            (Token::Word, Some(entries)) => entries.find_in_word(text, span, next),
            _ => None,
        };
        let before = Span::new(span.start(), entry.map_or(span.end(), |entry| entry.span.start()));
        if !before.range().is_empty() {
            for letter in symbols.letters(text, Lexeme { span: before, ..lexeme }, position) {
                terms.push(Term { span: letter.span, meaning: symbols.atom(resolver, letter, position)? });
            }
        }
        let Some(entry) = entry else { return Ok(()) };
        let Some(entries) = entries.filter(|entries| entries.has_machine(resolver)) else {
            let message = "this is an entry of Kleene's table, which can stand only in a claim about a machine";
            return Err(resolver.fail(|| Diagnostic::new(Code::Syntax, entry.span, message)));
        };
        terms.push(Term { span: entry.span, meaning: Meaning::Reference(Box::new(entries.term(resolver, entry)?)) });
        if entry.is_starred {
            terms.push(Term { span: entry.span, meaning: Meaning::Operator(Operator::Star) });
        }
        if entry.span.end() >= span.end() {
            return Ok(());
        }
        lexeme.span = Span::new(entry.span.end(), span.end());
    }
}
