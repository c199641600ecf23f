//! Transitions, and whether their labels suit the kind of machine.

use super::parts::{self, PartTable};
use super::patterns::Patterns;
use super::states::StateTable;
use super::symbols::{self, Position, SymbolTable};
use super::{Attempt, Resolver, Stop, expressions, recover};
use crate::alphabet::Symbol;
use crate::automaton::{Kind, Machine, State, Transition};
use crate::document::source_map::{Arrow, TransitionSource};
use crate::document::terms::Term;
use crate::document::{Code, Diagnostic, Severity, Site, Soundness, edits, terms};
use crate::limits::{Limited, Task};
use crate::regex::Re;
use crate::syntax::{Form, Item, Keyword, Label, Lexeme, Statement};
use crate::wording::excerpt;

/// Gives the machine its transitions, and the alphabet that they leave it with. Returns the file's parts.
pub fn resolve<'a>(
    resolver: &mut Resolver<'a>,
    machine: &mut Machine,
    states: &StateTable,
    mut symbols: SymbolTable<'a>,
) -> Limited<PartTable> {
    let (text, statements, mut table) = (resolver.text, resolver.statements, PartTable::declare(resolver));
    let labelled = || statements.iter().filter(|statement| statement.arrow().is_some());
    let used = labelled().flat_map(|statement| table.used_by(text, statement, &symbols.alphabet)).collect();
    let order = table.order(resolver, used, &symbols.alphabet);
    let definitions = order.iter().map(|&part| &statements[table.parts.list[part].statement]);
    let mut patterns = Patterns::read(resolver, labelled().chain(definitions), &mut symbols)?;
    symbols.named = table;
    parts::resolve(resolver, &mut symbols, &mut patterns, &order, None)?;
    for statement in resolver.statements {
        resolver.budget.check_cancelled()?;
        if recover(transition(resolver, machine, states, &mut symbols, &mut patterns, statement))?.is_none() {
            resolver.source.has_unresolved_label = true;
            resolver.distrust(Soundness::Partial);
        }
    }
    if resolver.is_unread(Keyword::Kind) {
        // The most general kind, so that nothing assumes more of the labels than is true.
        machine.kind = Kind::Gnfa;
    }
    let sorted = symbols.sort(resolver.budget)?;
    for transition in &mut machine.transitions {
        transition.label = sorted.node(transition.label);
    }
    (machine.alphabet, machine.labels) = (sorted.alphabet, sorted.pool);
    Ok(sorted.named)
}

/// Stops at the statement's first error, keeping what came before it.
fn transition<'a>(
    resolver: &mut Resolver<'a>,
    machine: &mut Machine,
    states: &StateTable,
    symbols: &mut SymbolTable<'a>,
    patterns: &mut Patterns,
    statement: &Statement,
) -> Attempt<()> {
    let Form::Transition { from, to, label, .. } = &statement.form else {
        // A broken statement already has its error, but its states can still be hovered and renamed.
        for (lexeme, site) in statement.arrow().into_iter().flatten().zip([Site::Source, Site::List]) {
            if states.get(&resolver.name(lexeme)).is_some() {
                states.resolve(resolver, lexeme, site)?;
            }
        }
        return Ok(());
    };
    let [from, to] = ends(resolver, states, *from, *to)?;
    resolver.source.arrows.push(Arrow { span: statement.span, from, to });
    let add = |resolver: &mut Resolver<'a>, machine: &mut Machine, item, label, output| {
        machine.transitions.push(Transition { from, to, label, output });
        resolver.source.transitions.push(TransitionSource { statement: statement.span, item });
        resolver.budget.spend(Task::Expand, 14)
    };
    match label {
        Label::Expression(pieces) => {
            let terms = expressions::resolve(resolver, symbols, patterns, pieces, Position::Label, None)?;
            let label = terms::lower(&terms, &mut symbols.pool, resolver.budget)?.ok_or(Stop::Reported)?;
            // A part costs nothing here, but whatever copies the label later copies that too.
            if terms.iter().any(Term::is_part) {
                resolver.budget.spend(Task::Expand, 20 * symbols.pool.bottom_up(label, |_| false).len())?;
            }
            add(resolver, machine, statement.span, label, None)?;
        }
        Label::Items(items) => {
            for written in items {
                let (label, output) = item(resolver, machine, symbols, written)?;
                add(resolver, machine, written.span(), label, output)?;
            }
        }
    }
    Ok(())
}

fn ends(resolver: &mut Resolver<'_>, states: &StateTable, from: Lexeme, to: Lexeme) -> Attempt<[State; 2]> {
    let source = states.resolve(resolver, from, Site::Source);
    // A loop on an unknown state is one error.
    if source.is_err() && resolver.name(from) == resolver.name(to) {
        return Err(Stop::Reported);
    }
    let target = states.resolve(resolver, to, Site::List);
    Ok([source?, target?])
}

fn item<'a>(
    resolver: &mut Resolver<'a>,
    machine: &mut Machine,
    symbols: &mut SymbolTable<'a>,
    item: &Item,
) -> Attempt<(Re, Option<Symbol>)> {
    let (text, statements, kind, span) = (resolver.text, resolver.statements, machine.kind, item.span());
    let label = symbols.atom(resolver, item.value, Position::Item)?.node(&mut symbols.pool).ok_or(Stop::Reported)?;
    let output = item.output.and_then(|output| symbols::output(resolver, &mut machine.outputs, output));
    match (kind, item.output) {
        _ if resolver.is_unread(Keyword::Kind) => {}
        (Kind::Mealy, None) => {
            let written = excerpt(span.of(text));
            let message = format!(
                "in a Mealy machine each symbol has its output, as in `{written}/1`; `{written}/ε` emits nothing"
            );
            return Err(resolver.fail(|| Diagnostic::new(Code::MissingOutput, span, message)));
        }
        (Kind::Dfa | Kind::Nfa | Kind::Moore, Some(_)) => {
            // One cause, so one error, however many lines have outputs.
            resolver.give_up_on(Keyword::Kind);
            let message = "only a `mealy` machine has outputs on its transitions; the symbol `/` is written \"/\"";
            let fix = edits::change_kind(text, statements, Kind::Mealy);
            return Err(resolver.fail(|| Diagnostic::new(Code::WrongKind, span, message).with_fixes([fix])));
        }
        _ if label == Re::EPSILON && kind.is_deterministic() => {
            resolver.distrust(Soundness::Unsound);
            resolver.report(Severity::Error, || {
                let message = format!("a `{}` has no ε-moves; an `nfa` may", kind.name());
                let error = Diagnostic::new(Code::EpsilonMove, span, message)
                    .with_fixes(edits::allow_choices(text, statements, kind));
                match edits::declaration(statements, Keyword::Kind) {
                    Some(declaration) => error.see_also(declaration.span, "the kind is set here"),
                    None => error,
                }
            });
        }
        _ => {}
    }
    Ok((label, output))
}
