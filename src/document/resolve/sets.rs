//! Claims about sets of states: closures, moves and classes.

use super::symbols::{Position, SymbolTable};
use super::variables::Variables;
use super::{Attempt, Resolver, Stop};
use crate::alphabet::SymbolSet;
use crate::automaton::{Kind, State};
use crate::document::claims::{SetSubject, StateSet};
use crate::document::{Code, Diagnostic, Site, Target};
use crate::limits::Task;
use crate::steps::table::sorted;
use crate::syntax::entry::numeral;
use crate::syntax::{Item, Keyword, Lexeme, Set, SetHead, SetSide, Span};

/// `None` for a line that continues a chain.
pub fn subject<'a>(
    resolver: &mut Resolver<'a>,
    variables: &Variables<'_>,
    symbols: &mut SymbolTable<'a>,
    head: &SetHead,
) -> Attempt<Option<SetSubject>> {
    Ok(Some(match head {
        SetHead::Continued => return Ok(None),
        SetHead::Closure(names) => SetSubject::Closure(states(resolver, variables, names)?),
        SetHead::Move { from, symbols: items } => {
            SetSubject::Move { from: states(resolver, variables, from)?, symbols: read(resolver, symbols, items)? }
        }
        SetHead::Classes(level) => SetSubject::Classes(level.map(|level| number(resolver, level.span)).transpose()?),
    }))
}

/// A move reads one symbol, and a `gnfa`'s label is no such thing.
pub fn check_kind(resolver: &mut Resolver<'_>, kind: Kind, subject: &SetSubject, span: Span) -> Attempt<()> {
    if kind != Kind::Gnfa || matches!(subject, SetSubject::Classes(_)) {
        return Ok(());
    }
    if resolver.is_unread(Keyword::Kind) {
        return Err(Stop::Reported);
    }
    let message = "the subset construction is for labels that are symbols or ε, and a `gnfa` has expressions";
    Err(resolver.fail(|| Diagnostic::new(Code::WrongKind, span, message)))
}

pub fn side<'a>(
    resolver: &mut Resolver<'a>,
    variables: &Variables<'_>,
    symbols: &mut SymbolTable<'a>,
    side: &SetSide,
) -> Attempt<Vec<StateSet>> {
    let set = |set: &Set| {
        Ok(StateSet {
            states: states(resolver, variables, &set.states)?,
            read: set.read.map(|item| read(resolver, symbols, &[item])).transpose()?,
            is_closed: set.is_closed,
        })
    };
    side.sets.iter().map(set).collect()
}

/// In order, and each once.
fn states(resolver: &mut Resolver<'_>, variables: &Variables<'_>, names: &[Lexeme]) -> Attempt<Vec<State>> {
    resolver.budget.spend(Task::Expand, 10 + 6 * names.len())?;
    let states = names.iter().map(|&name| variables.state(resolver, name, Site::List));
    Ok(sorted(states.collect::<Attempt<Vec<_>>>()?))
}

fn read<'a>(resolver: &mut Resolver<'a>, symbols: &mut SymbolTable<'a>, items: &[Item]) -> Attempt<SymbolSet> {
    let mut sets = Vec::new();
    for item in items {
        let node = symbols.atom(resolver, item.value, Position::Item)?.node(&mut symbols.pool);
        let Some(set) = node.and_then(|node| symbols.pool.as_set(node)) else {
            let message = "a move from a set reads a symbol; for where ε-moves lead, write `closure(p) = {…}`";
            return Err(resolver.fail(|| Diagnostic::new(Code::Syntax, item.span(), message)));
        };
        resolver.budget.spend(Task::Expand, 4 * set.ranges().len())?;
        sets.push(set.clone());
    }
    Ok(SymbolSet::union_of(&sets))
}

fn number(resolver: &mut Resolver<'_>, span: Span) -> Attempt<usize> {
    let Some(level) = numeral(span.of(resolver.text)) else {
        return Err(resolver.fail(|| Diagnostic::new(Code::Syntax, span, "expected a number, as in `classes[0]:`")));
    };
    resolver.mention(span, Target::Level, Site::Number);
    Ok(level)
}
