//! The editor's features: byte offsets in, plain structs out. Nothing here knows the protocol.

pub mod actions;
pub mod annotations;
pub mod completion;
pub mod exercise;
pub mod gestures;
pub mod highlight;
mod holes;
pub mod hover;
pub mod navigation;
pub mod preview;
pub mod rename;
#[cfg(test)]
mod tests;
pub mod typed_regex;
pub mod working;

use std::error::Error;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use crate::automaton::{Machine, State};
use crate::document::{Document, Soundness, Subject, Verdicts};
use crate::limits::{Budget, Cancel, FULL_WORK, GLANCE_WORK, Limit, Limited, MAX_OFFERED_OUTPUTS, MAX_SHOWN_WHOLE};
use crate::memo::Memo;
use crate::present::{Markup, Notation};
use crate::regex::Expr;
use crate::regex::naming::InParts;
use crate::regex::print::Syntax;
use crate::to_regex::entry::Entries;
use crate::to_regex::parts::in_parts;
use crate::to_regex::shortest::{Effort, Goal, as_literal, shortest};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    /// One that reads back as a claim.
    pub syntax: Syntax,
    /// Whether the machine's regexes are patterns for an engine. Entries and working are never.
    pub prefers_patterns: bool,
    pub effort: Effort,
    pub inlay_hints: bool,
    pub code_lens: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            syntax: Syntax::Textbook,
            prefers_patterns: false,
            effort: Effort::Normal,
            inlay_hints: true,
            code_lens: true,
        }
    }
}

impl Settings {
    /// These with the syntax that suits one language of the machine.
    pub fn about(self, subject: Subject, machine: &Machine) -> Settings {
        let is_working = matches!(subject, Subject::Entry(_) | Subject::StarredEntry(_) | Subject::Label(_));
        let is_pattern = self.prefers_patterns && !is_working && !machine.alphabet.has_long_names();
        Settings { syntax: if is_pattern { Syntax::Pcre } else { self.syntax }, prefers_patterns: false, ..self }
    }

    /// These with the union sign that the preview has chosen.
    pub fn in_algebra(self, is_sipser: bool) -> Settings {
        Settings { syntax: if is_sipser { Syntax::Sipser } else { Syntax::Textbook }, ..self }
    }

    /// Nobody waits for a deep search in a hover.
    pub fn at_a_glance(self) -> Settings {
        Settings { effort: if self.effort == Effort::Deep { Effort::Normal } else { self.effort }, ..self }
    }
}

/// One version of one file, and everything that has been worked out about it.
#[derive(Debug)]
pub struct Analysis {
    pub document: Document,
    entries: Entries,
    expressions: Memo<(Subject, Syntax, Effort), Arc<Expr>, 200>,
    literals: Memo<(Subject, Effort), Arc<Expr>, 50>,
    parts: Memo<(Subject, Effort), Arc<InParts>, 20>,
    hovers: Memo<(hover::Topic, Settings, Markup, bool), String, 200>,
    /// By the work allowed.
    verdicts: Memo<u64, Arc<Verdicts>, 4>,
    /// Those that have holes.
    open_subjects: OnceLock<Option<FxHashSet<Subject>>>,
}

impl Analysis {
    pub fn new(document: Document) -> Analysis {
        Analysis {
            document,
            entries: Entries::default(),
            expressions: Memo::default(),
            literals: Memo::default(),
            parts: Memo::default(),
            hovers: Memo::default(),
            verdicts: Memo::default(),
            open_subjects: OnceLock::new(),
        }
    }

    pub fn verdicts(&self, work: u64, cancel: &Cancel) -> Limited<Arc<Verdicts>> {
        self.verdicts.try_get(work, || self.document.verdicts(&Budget::new(work, cancel)).map(Arc::new))
    }

    /// The fullest verdicts that need no waiting.
    pub fn verdicts_so_far(&self, cancel: &Cancel) -> Limited<Arc<Verdicts>> {
        self.verdicts.try_get(FULL_WORK, || Err(())).or_else(|()| self.verdicts(GLANCE_WORK, cancel))
    }

    pub fn machine(&self) -> &Machine {
        &self.document.machine
    }

    /// The levels at which R\[i,j,k\] gains a path.
    pub fn changing_levels(&self, i: State, j: State) -> Vec<usize> {
        self.entries.changing_levels(self.machine(), i, j)
    }

    pub fn notation(&self, settings: Settings) -> Notation<'_> {
        Notation::new(self.machine(), settings.syntax)
    }

    /// The same expression that the command line gives.
    pub fn expression(&self, subject: Subject, settings: Settings, budget: &Budget) -> Limited<Arc<Expr>> {
        let machine = self.machine();
        if let Subject::Entry(cell) = subject {
            return self.entries.get(machine, cell, settings.syntax, budget);
        }
        self.expressions.try_get((subject, settings.syntax, settings.effort), || {
            budget.spend(crate::limits::Task::Eliminate, 40 * machine.transitions.len())?;
            let goal = Goal { printer: self.notation(settings).printer(), allowance: settings.effort.into() };
            shortest(&self.document.graph(subject), None, goal, budget).map(Arc::new)
        })
    }

    /// The same for a claim, where a pattern may have the `i` flag.
    pub fn claimed_expression(&self, subject: Subject, settings: Settings, budget: &Budget) -> Limited<Arc<Expr>> {
        let expr = self.expression(subject, settings, budget)?;
        if settings.syntax != Syntax::Pcre {
            return Ok(expr);
        }
        let goal = Goal { printer: self.notation(settings).printer(), allowance: settings.effort.into() };
        self.literals.try_get((subject, settings.effort), || as_literal(Expr::clone(&expr), goal, budget).map(Arc::new))
    }

    /// The same parts that the command line gives. They are alike in every syntax that has them.
    pub fn in_parts(&self, subject: Subject, settings: Settings, budget: &Budget) -> Limited<Arc<InParts>> {
        self.parts.try_get((subject, settings.effort), || {
            let found = self.expression(subject, settings.in_algebra(false), &budget.fresh());
            in_parts(&self.document.graph(subject), found.as_deref().map_err(Limit::clone), budget).map(Arc::new)
        })
    }

    /// Those parts, if the regex is long and has any.
    pub fn parts_to_show(
        &self,
        subject: Subject,
        settings: Settings,
        budget: &Budget,
    ) -> Limited<Option<Arc<InParts>>> {
        let whole = self.expression(subject, settings.in_algebra(false), &budget.fresh());
        if whole.is_ok_and(|whole| whole.check_width(MAX_SHOWN_WHOLE).is_ok()) {
            return Ok(None);
        }
        Ok(Some(self.in_parts(subject, settings, budget)?).filter(|parts| !parts.named.is_empty()))
    }

    /// What the machine's regexes are about: its language, and each of its outputs.
    pub fn all_subjects(&self) -> impl Iterator<Item = Subject> {
        let machine = self.machine();
        let outputs = (0..machine.outputs.len() as u32).map(|output| Subject::Output(Some(output)));
        let subjects = machine.has_language().then_some(Subject::Language).into_iter().chain(outputs);
        subjects.take(if self.document.soundness == Soundness::Unsound { 0 } else { usize::MAX })
    }

    /// As many of those as a menu has room for.
    pub fn subjects(&self) -> Vec<Subject> {
        self.all_subjects().take(usize::from(self.machine().has_language()) + MAX_OFFERED_OUTPUTS).collect()
    }
}

/// Why a request was turned down.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    Cancelled,
    /// In words for the user.
    Because(String),
}

pub type Answer<T> = Result<T, Refusal>;

fn refuse<T>(reason: impl Into<String>) -> Answer<T> {
    Err(Refusal::Because(reason.into()))
}

impl<E: Error + 'static> From<E> for Refusal {
    fn from(error: E) -> Refusal {
        let mut causes = std::iter::successors(Some(&error as &dyn Error), |&error| error.source());
        let is_cancelled = causes.any(|cause| cause.downcast_ref() == Some(&Limit::Cancelled));
        if is_cancelled { Refusal::Cancelled } else { Refusal::Because(error.to_string()) }
    }
}
