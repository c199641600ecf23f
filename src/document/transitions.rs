//! Transition lines, and whether their labels suit the kind of machine.

use super::expression::Role;
use super::overlaps::Place;
use super::reader::{Reader, Step, recover};
use super::{Code, Diagnostic, Site, Soundness, edits};
use crate::alphabet::Symbol;
use crate::automaton::{Kind, Transition};
use crate::limits::{Limited, Task};
use crate::regex::{Laws, Pool, Re};
use crate::syntax::{Form, Item, Keyword, Label, Statement};
use crate::wording::excerpt;

impl<'a> Reader<'a> {
    pub fn read_transitions(&mut self) -> Limited<()> {
        let mut places = Vec::new();
        if self.machine.kind == Kind::Gnfa {
            self.widen_for_patterns(self.lines.iter().filter(|line| line.arrow().is_some()));
        }
        for line in self.lines {
            self.budget.check_cancelled()?;
            if recover(self.transition(line, &mut places))?.is_none() {
                self.doubt(Soundness::Partial);
            }
        }
        if self.broken.contains(&Keyword::Kind) {
            // The most general kind, so that nothing assumes more of the labels than is true.
            self.machine.kind = Kind::Gnfa;
        }
        let mut transitions = std::mem::take(&mut self.machine.transitions);
        self.sort_alphabet(transitions.iter_mut().map(|transition| &mut transition.label))?;
        self.machine.transitions = transitions;
        self.check_labels();
        self.machine.alphabet = self.alphabet.clone();
        self.machine.labels = std::mem::replace(&mut self.pool, Pool::new(Laws::None));
        self.check_overlaps(&places)
    }

    /// Stops at the line's first error, keeping what came before it.
    fn transition(&mut self, line: &'a Statement, places: &mut Vec<Place<'a>>) -> Step<()> {
        let Form::Transition { from, to, label } = &line.form else {
            // A broken line already has its error, but its states can still be hovered and renamed.
            for (lexeme, site) in line.arrow().into_iter().flatten().zip([Site::Source, Site::List]) {
                if self.states.get(&self.name(lexeme)).is_some() {
                    self.state(lexeme, site)?;
                }
            }
            return Ok(());
        };
        let source = self.state(*from, Site::Source);
        let is_same_error = source.is_err() && self.name(*from) == self.name(*to);
        let target = if is_same_error { Err(super::reader::Stop::Reported) } else { self.state(*to, Site::List) };
        let (from, to) = (source?, target?);
        self.arrows.push((line.span, from, to));
        let mut add = |reader: &mut Reader<'a>, item, label, output| {
            reader.machine.transitions.push(Transition { from, to, label, output });
            places.push(Place { line, item });
            reader.budget.spend(Task::Expand, 14)
        };
        match label {
            Label::Expression(pieces) => {
                let label = self.expression(pieces, Role::Label)?;
                add(self, 0, label, None)?;
            }
            Label::Items(items) => {
                for (at, item) in items.iter().enumerate() {
                    let (label, output) = self.item(item)?;
                    add(self, at, label, output)?;
                }
            }
        }
        Ok(())
    }

    fn item(&mut self, item: &Item) -> Step<(Re, Option<Symbol>)> {
        let (kind, span) = (self.machine.kind, item.span());
        let label = self.atom(item.value, Site::List, true)?;
        let output = item.output.and_then(|output| self.output(output));
        match (kind, item.output) {
            _ if self.broken.contains(&Keyword::Kind) => {}
            (Kind::Mealy, None) => {
                let written = excerpt(span.of(self.text));
                let message = format!(
                    "in a Mealy machine each symbol has its output, as in `{written}/1`; `{written}/ε` emits nothing"
                );
                return self.fail(|_| Diagnostic::new(Code::MissingOutput, span, message));
            }
            (Kind::Dfa | Kind::Nfa | Kind::Moore, Some(_)) => {
                // One cause, so one error, however many lines have outputs.
                self.give_up_on(Keyword::Kind);
                let message = "only a `mealy` machine has outputs on its transitions; the symbol `/` is written \"/\"";
                return self.fail(|reader| {
                    Diagnostic::new(Code::WrongKind, span, message).with_fixes([reader.change_kind(Kind::Mealy)])
                });
            }
            _ if label == Re::EPSILON && kind.is_deterministic() => {
                self.doubt(Soundness::Unsound);
                self.report(super::Severity::Error, |reader| {
                    let message = format!("a `{}` has no ε-moves; an `nfa` may", kind.name());
                    let error = Diagnostic::new(Code::EpsilonMove, span, message)
                        .with_fixes((kind == Kind::Dfa).then(|| reader.change_kind(Kind::Nfa)));
                    match edits::declaration(reader.lines, Keyword::Kind) {
                        Some(line) => error.see_also(line.span, "the kind is set here"),
                        None => error,
                    }
                });
            }
            _ => {}
        }
        Ok((label, output))
    }
}
