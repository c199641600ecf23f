//! Transitions that leave one state on the same symbol: a repeat, or a choice that a DFA may not have.

use super::Resolver;
use crate::alphabet::{Symbol, spelling};
use crate::automaton::Machine;
use crate::document::source_map::TransitionSource;
use crate::document::{Code, Diagnostic, Severity, Soundness, edits};
use crate::limits::{Budget, Limited, Task};
use crate::regex::Re;
use crate::syntax::{Fix, Form, Label, Span, Statement, statement_at};
use crate::wording::excerpt;

/// A range of symbols that one transition reads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    /// Transitions can clash only within a group: one source, and in an NFA one target and kind of label.
    group: (u32, u32, Re),
    low: Symbol,
    transition: u32,
    high: Symbol,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Clash {
    /// Of the later transition.
    statement: Span,
    is_repeat: bool,
    later: usize,
    earlier: usize,
    symbol: Symbol,
}

pub fn check(resolver: &mut Resolver<'_>, machine: &Machine) -> Limited<()> {
    let (text, statements) = (resolver.text, resolver.statements);
    for clash in clashes(machine, &resolver.source.transitions, resolver.budget)? {
        let [later, earlier] = [clash.later, clash.earlier].map(|at| resolver.source.transitions[at].item);
        if clash.is_repeat {
            resolver.report(Severity::Warning, || repeat(text, statements, machine, clash, [later, earlier]));
        } else {
            resolver.distrust(Soundness::Unsound);
            resolver.report(Severity::Error, || {
                choice(machine, clash, [later, earlier]).with_fixes(edits::allow_choices(
                    text,
                    statements,
                    machine.kind,
                ))
            });
        }
    }
    Ok(())
}

/// The gravest clash of each statement that has one.
fn clashes(machine: &Machine, sources: &[TransitionSource], budget: &Budget) -> Limited<Vec<Clash>> {
    let mut stretches = Vec::with_capacity(machine.transitions.len());
    for (t, transition) in machine.transitions.iter().zip(0..) {
        let (ranges, shape) = match machine.labels.as_set(t.label) {
            Some(symbols) => (symbols.ranges(), Re::EMPTY),
            None if t.label == Re::EMPTY || machine.kind.is_deterministic() => continue,
            None => (&[(0, 0)][..], t.label),
        };
        budget.spend(Task::Expand, 5 * ranges.len())?;
        let group = (t.from as u32, if machine.kind.is_deterministic() { 0 } else { t.to as u32 }, shape);
        stretches.extend(ranges.iter().map(|&(low, high)| Stretch { group, low, transition, high }));
    }
    stretches.sort_unstable();

    let effect = |at: usize| (machine.transitions[at].to, machine.transitions[at].output);
    let mut clashes = Vec::new();
    for group in stretches.chunk_by(|a, b| a.group == b.group) {
        let mut furthest = group[0];
        for &next in &group[1..] {
            if next.low <= furthest.high {
                let later = furthest.transition.max(next.transition) as usize;
                let earlier = furthest.transition.min(next.transition) as usize;
                let (statement, is_repeat) = (sources[later].statement, effect(later) == effect(earlier));
                clashes.push(Clash { statement, is_repeat, later, earlier, symbol: next.low });
            }
            if next.high > furthest.high {
                furthest = next;
            }
        }
    }
    clashes.sort_unstable();
    clashes.dedup_by_key(|clash| clash.statement);
    Ok(clashes)
}

fn repeat(
    text: &str,
    statements: &[Statement],
    machine: &Machine,
    clash: Clash,
    [later, earlier]: [Span; 2],
) -> Diagnostic {
    let warning =
        |message| Diagnostic::new(Code::RepeatedTransition, later, message).see_also(earlier, "first given here");
    let [new, old] = [clash.later, clash.earlier].map(|at| machine.labels.as_set(machine.transitions[at].label));
    if new.zip(old).is_some_and(|(new, old)| !old.includes(new)) {
        return warning("part of this transition is already given");
    }
    let edit = match statement_at(statements, later.start()).map(|statement| &statement.form) {
        Some(Form::Transition { label: Label::Items(items), .. }) if items.len() > 1 => {
            edits::remove_item(items, items.partition_point(|item| item.span() < later))
        }
        _ => edits::remove_statement(text, clash.statement),
    };
    warning("this transition is already given").with_fixes([Fix::new("Remove the repeat", [edit])])
}

fn choice(machine: &Machine, clash: Clash, [later, earlier]: [Span; 2]) -> Diagnostic {
    let name = |state: usize| excerpt(&spelling::state(&machine.states[state]));
    let (new, old) = (machine.transitions[clash.later], machine.transitions[clash.earlier]);
    let (from, symbol) = (name(new.from), excerpt(&spelling::symbol(machine.alphabet.name(clash.symbol))));
    let message = if new.to == old.to {
        format!("`{from}` has two outputs on `{symbol}`")
    } else {
        let (first, second, kind) = (name(old.to), name(new.to), machine.kind.name());
        format!("`{from}` has two targets on `{symbol}`, `{first}` and `{second}`; a `{kind}` has at most one")
    };
    Diagnostic::new(Code::Nondeterministic, later, message)
        .see_also(earlier, format!("`{from}` also goes to `{}` on `{symbol}` here", name(old.to)))
}
