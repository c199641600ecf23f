//! Patterns for regex engines, in terms of the alphabet.

use rustc_hash::FxHashMap;

use super::symbols::SymbolTable;
use super::{Attempt, Resolver, Wanted};
use crate::alphabet::{Alphabet, SymbolSet, WIDE, spelling, unicode};
use crate::document::terms::{Meaning, Term};
use crate::document::{Code, Diagnostic, Site, Target};
use crate::limits::{Limit, Limited, Task};
use crate::syntax::pattern::{self, Part, Refusal};
use crate::syntax::{Piece, Span, Statement, Token};

/// Each pattern as it was read, or why it could not be, by its place.
pub struct Patterns(FxHashMap<Span, Result<Vec<Part>, Refusal>>);

impl Patterns {
    /// With no alphabet declared, `.` and `[^…]` are relative to all characters. That must be settled before any symbol
    /// is given its number, so all the patterns are read first.
    pub fn read<'s>(
        resolver: &Resolver<'_>,
        statements: impl Iterator<Item = &'s Statement>,
        symbols: &mut SymbolTable<'_>,
    ) -> Limited<Patterns> {
        let mut patterns = FxHashMap::default();
        for pieces in statements.flat_map(Statement::expressions) {
            let [Piece::Operand(only)] = pieces else { continue };
            let read = match only.token {
                Token::Pattern => pattern::read_slashed(only.span.of(resolver.text), resolver.budget),
                Token::BarePattern => pattern::read(only.span.of(resolver.text), "", resolver.budget),
                _ => continue,
            };
            if let Err(Refusal::Limit(limit @ (Limit::Work { .. } | Limit::Cancelled))) = read {
                return Err(limit);
            }
            patterns.insert(only.span, read);
        }
        let is_wide = |part: &Part| matches!(part, Part::Characters(set) if set.len() > WIDE);
        if patterns.values().flatten().flatten().any(is_wide)
            && !symbols.is_declared
            && !symbols.alphabet.has_long_names()
        {
            let mut all = Alphabet::unicode();
            symbols.alphabet.merge_into(&mut all);
            symbols.alphabet = all;
        }
        if !patterns.is_empty() {
            symbols.alphabet.make_exact();
        }
        Ok(Patterns(patterns))
    }

    /// The terms of the pattern at `span`, if there is one.
    pub fn resolve<'a>(
        &mut self,
        resolver: &mut Resolver<'a>,
        symbols: &mut SymbolTable<'a>,
        span: Span,
    ) -> Attempt<Option<Vec<Term>>> {
        let Some(read) = self.0.remove(&span) else { return Ok(None) };
        resolver.mention(span, Target::Pattern, Site::Expression);
        let parts = read.map_err(|refusal| {
            resolver.fail(|| match refusal {
                Refusal::Unreadable(message) => Diagnostic::new(Code::Pattern, span, message),
                Refusal::Limit(limit) => Diagnostic { span, ..Diagnostic::of_limit(&limit) },
            })
        })?;
        if symbols.alphabet.has_long_names() {
            let message = "a pattern matches characters, and this alphabet has symbols of several characters; write the \
                           expression without slashes, in textbook syntax";
            return Err(resolver.fail(|| Diagnostic::new(Code::Pattern, span, message)));
        }
        let mut terms = Vec::with_capacity(parts.len());
        for part in parts {
            let meaning = match part {
                Part::Operator(operator) => Meaning::Operator(operator),
                Part::Characters(code_points) => {
                    let class = characters(resolver, symbols, &code_points, span)?;
                    Meaning::Class(symbols.pool.set(&class))
                }
            };
            terms.push(Term { span, meaning });
        }
        Ok(Some(terms))
    }
}

fn characters<'a>(
    resolver: &mut Resolver<'a>,
    symbols: &mut SymbolTable<'a>,
    code_points: &SymbolSet,
    span: Span,
) -> Attempt<SymbolSet> {
    let alphabet = &symbols.alphabet;
    if alphabet.is_unicode() {
        resolver.budget.spend(Task::Expand, 20 + 6 * code_points.ranges().len())?;
        return Ok(unicode::symbols_of(code_points));
    }
    // What takes in most characters, or a whole script, means those of them that the alphabet has.
    if code_points.len() > WIDE {
        resolver.budget.spend(Task::Expand, 6 * alphabet.len())?;
        let has = |name: &str| spelling::only_char(name).is_some_and(|c| code_points.contains(c.into()));
        return Ok(alphabet.all().iter().filter(|&symbol| has(alphabet.name(symbol))).collect());
    }
    symbols.characters(resolver, code_points.iter().filter_map(char::from_u32), span, Wanted::SymbolInPattern)
}
