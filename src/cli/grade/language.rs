//! Marking a machine or a regex by its language.

use super::mark::{Mark, Score, Verdict};
use super::submission;
use crate::alphabet::Symbol;
use crate::automaton::Machine;
use crate::automaton::grade::{Faults, faults};
use crate::automaton::score::nearness;
use crate::cli::budget;
use crate::cli::input::Expressions;
use crate::document::exercise::{Rules, Task};
use crate::document::{Document, Severity, Soundness, Subject};
use crate::syntax::Lines;
use crate::wording::excerpt;

/// What a wrong answer can earn, however near it is.
const BEST_IF_WRONG: f64 = 0.9;

pub struct Model {
    pub machine: Machine,
    pub task: Option<Task>,
    pub rules: Rules,
}

impl Model {
    pub fn mark(&self, document: Document, expressions: &Expressions) -> Mark {
        if document.awaits_answer() && document.claims.sides().next().is_none() && !document.diagnostics.has_errors() {
            return Mark::new(Verdict::Unreadable, "there is no answer in it");
        }
        let document =
            submission::as_meant(document, &self.machine, self.task, expressions.reading.alphabet.as_deref());
        if document.soundness != Soundness::Whole {
            return first_error(&document);
        }
        let states = document.origin.regex().is_none().then_some(document.machine.len());
        let broken_rule = match self.rules.broken_by(self.task, &self.machine, &document, &budget()) {
            Ok(rule) => rule,
            Err(limit) => return Mark { states, ..Mark::new(Verdict::Undecided, limit.to_string()) },
        };
        let mut mark = self.compare(&document);
        if let Some(rule) = broken_rule {
            let rest = if mark.verdict == Verdict::Right { "the language is right" } else { &mark.message };
            (mark.message, mark.verdict) = (format!("{rule}; {rest}"), Verdict::BreaksRule);
            mark.score = Score::of(mark.score.value() / 2.0);
        }
        if let Some(doubt) = submission::doubt(&document)
            && mark.verdict != Verdict::Right
        {
            mark.add_note(&format!("note {doubt}"));
        }
        Mark { states, ..mark }
    }

    fn compare(&self, document: &Document) -> Mark {
        let (model, machine) = (&self.machine, &document.machine);
        if !model.has_language() && !machine.kind.has_outputs() {
            return Mark::new(Verdict::Wrong, "it should be a machine with outputs");
        }
        if !machine.has_language() && !model.kind.has_outputs() {
            return Mark::new(Verdict::Wrong, "it has outputs, and no accepting states");
        }
        match faults(model, machine, &budget()) {
            // In `a*b + ∅ U a`, the `U` that was meant as union hides the wrong word.
            Ok(None) if document.origin.regex().is_some() && self.is_misread(document) => {
                Mark::new(Verdict::Unreadable, "it is right only if a letter that looks like a sign is a symbol")
            }
            Ok(None) => further_sides(document).unwrap_or_else(|| Mark::new(Verdict::Right, "")),
            Ok(Some(found)) => self.wrong(&found, machine),
            Err(limit) => Mark::new(Verdict::Undecided, limit.to_string()),
        }
    }

    fn is_misread(&self, document: &Document) -> bool {
        let (own, model) = (&document.machine.alphabet, &self.machine.alphabet);
        document.is_machine_in_doubt() && !own.is_unicode() && own.names().any(|name| model.find(name).is_none())
    }

    fn wrong(&self, found: &Faults, machine: &Machine) -> Mark {
        let plain = |word: &Option<Vec<Symbol>>| word.as_ref().map(|word| found.alphabet.plain(word));
        let mut mark = Mark::new(Verdict::Wrong, found.to_string());
        (mark.missing, mark.extra) = (plain(&found.missing), plain(&found.extra));
        // Outputs have no such measure.
        if found.misanswered.is_none() {
            match nearness(&self.machine, machine, &budget()) {
                Ok(share) => mark.score = Score::of(share.min(BEST_IF_WRONG)),
                Err(_) => mark.add_note("it is too large to score, so it gets 0"),
            }
        }
        mark
    }
}

/// A regex is marked by its first side, but is wrong if it is said to equal one that it does not.
fn further_sides(document: &Document) -> Option<Mark> {
    if document.origin.regex().is_none() || document.claims.sides_about(Subject::Language).count() < 2 {
        return None;
    }
    let (verdicts, lines) = (document.verdicts(&budget()).ok()?, Lines::new(&document.text));
    let claims = document.claims.list.iter().zip(&verdicts.outcomes);
    let mut undecided = None;
    for (claim, outcome) in claims.filter(|(claim, _)| claim.subject() == Some(Subject::Language)) {
        let line = || lines.number(claim.span.start()) + 1;
        if outcome.is_false() {
            let side = excerpt(claim.span.of(&document.text));
            let message = format!("line {}: the first expression is right, but `{side}` is not equal to it", line());
            return Some(Mark::new(Verdict::Wrong, message));
        }
        if let Some(limit) = outcome.limit() {
            undecided.get_or_insert_with(|| Mark::new(Verdict::Undecided, format!("line {}: {limit}", line())));
        }
    }
    undecided
}

fn first_error(document: &Document) -> Mark {
    let mut errors = document.diagnostics.shown(None);
    errors.retain(|found| found.code.severity() == Severity::Error);
    let Some(first) = errors.first() else { return Mark::new(Verdict::Unreadable, "there is no machine in it") };
    let verdict = if first.is_out_of_work { Verdict::Undecided } else { Verdict::Unreadable };
    Mark::new(verdict, first.with_line(&Lines::new(&document.text)))
}
