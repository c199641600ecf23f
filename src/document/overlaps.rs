//! Transitions that leave one state on the same symbol: a repeat, or a choice that a DFA may not have.

use super::reader::Reader;
use super::{Code, Diagnostic, Severity, Soundness, edits};
use crate::alphabet::{Symbol, spelling};
use crate::automaton::Kind;
use crate::limits::{Limited, Task};
use crate::regex::Re;
use crate::syntax::{Fix, Form, Label, Span, Statement};
use crate::wording::excerpt;

/// Where a transition was written.
pub struct Place<'a> {
    pub line: &'a Statement,
    pub item: usize,
}

impl Place<'_> {
    fn items(&self) -> &[crate::syntax::Item] {
        if let Form::Transition { label: Label::Items(items), .. } = &self.line.form { items } else { &[] }
    }

    fn span(&self) -> Span {
        self.items().get(self.item).map_or(self.line.span, |item| item.span())
    }
}

/// Transitions can clash only within a group: one source, and in a nondeterministic machine one target and kind of label.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    group: (u32, u32, Re),
    low: Symbol,
    transition: u32,
    high: Symbol,
}

impl Reader<'_> {
    pub fn check_overlaps(&mut self, places: &[Place<'_>]) -> Limited<()> {
        let machine = &self.machine;
        let mut stretches = Vec::with_capacity(machine.transitions.len());
        for (t, transition) in machine.transitions.iter().zip(0..) {
            let (ranges, shape) = match machine.labels.as_set(t.label) {
                Some(symbols) => (symbols.ranges(), Re::EMPTY),
                None if t.label == Re::EMPTY || machine.kind.is_deterministic() => continue,
                None => (&[(0, 0)][..], t.label),
            };
            self.budget.spend(Task::Expand, 5 * ranges.len())?;
            let group = (t.from as u32, if machine.kind.is_deterministic() { 0 } else { t.to as u32 }, shape);
            stretches.extend(ranges.iter().map(|&(low, high)| Stretch { group, low, transition, high }));
        }
        stretches.sort_unstable();

        let mut clashes = Vec::new();
        for group in stretches.chunk_by(|a, b| a.group == b.group) {
            let mut furthest = group[0];
            for &next in &group[1..] {
                if next.low <= furthest.high {
                    let (a, b) = (furthest.transition as usize, next.transition as usize);
                    let effect = |at: usize| (machine.transitions[at].to, machine.transitions[at].output);
                    clashes.push((places[a.max(b)].line.span, effect(a) == effect(b), a.max(b), a.min(b), next.low));
                }
                furthest = if next.high > furthest.high { next } else { furthest };
            }
        }
        clashes.sort_unstable();
        clashes.dedup_by_key(|clash| clash.0);
        for (_, is_repeat, later, earlier, symbol) in clashes {
            if is_repeat {
                self.report(Severity::Warning, |reader| reader.repeat(places, later, earlier));
            } else {
                self.doubt(Soundness::Unsound);
                self.report(Severity::Error, |reader| reader.choice(places, later, earlier, symbol));
            }
        }
        Ok(())
    }

    fn repeat(&self, places: &[Place<'_>], later: usize, earlier: usize) -> Diagnostic {
        let (place, machine) = (&places[later], &self.machine);
        let [new, old] = [later, earlier].map(|at| machine.labels.as_set(machine.transitions[at].label));
        let edit = match place.items() {
            [] | [_] => edits::remove_statement(self.text, place.line.span),
            items => edits::remove_item(items, place.item),
        };
        let is_covered = new.zip(old).is_none_or(|(new, old)| old.includes(new));
        let message =
            if is_covered { "this transition is already given" } else { "part of this transition is already given" };
        Diagnostic::new(Code::RepeatedTransition, place.span(), message)
            .see_also(places[earlier].span(), "first given here")
            .with_fixes(is_covered.then(|| Fix::new("Remove the repeat", [edit])))
    }

    fn choice(&self, places: &[Place<'_>], later: usize, earlier: usize, symbol: Symbol) -> Diagnostic {
        let machine = &self.machine;
        let name = |state: usize| excerpt(&spelling::state(&machine.states[state]));
        let (new, old) = (machine.transitions[later], machine.transitions[earlier]);
        let (from, symbol) = (name(new.from), excerpt(&spelling::symbol(machine.alphabet.name(symbol))));
        let message = if new.to == old.to {
            format!("`{from}` has two outputs on `{symbol}`")
        } else {
            format!(
                "`{from}` has two targets on `{symbol}`, `{}` and `{}`; a `{}` has at most one",
                name(old.to),
                name(new.to),
                machine.kind.name()
            )
        };
        Diagnostic::new(Code::Nondeterministic, places[later].span(), message)
            .see_also(places[earlier].span(), format!("`{from}` also goes to `{}` on `{symbol}` here", name(old.to)))
            .with_fixes((machine.kind == Kind::Dfa).then(|| self.change_kind(Kind::Nfa)))
    }
}
