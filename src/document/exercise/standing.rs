//! How far the answer in an exercise has got, and that in words.

use super::steps::{Step, Topic};
use super::{Brief, Progress, Status, Worksheet};
use crate::automaton::grade::{Faults, faults};
use crate::document::verdicts::Outcome;
use crate::document::{Code, Counterexample, Diagnostic, Document, Soundness, Subject};
use crate::limits::{Budget, Limit, Limited};
use crate::syntax::{Lines, Span};
use crate::wording::{count, excerpt};

#[derive(Debug)]
pub enum Standing {
    NotBegun,
    /// The answer has an error, or a warning that it may be misread.
    Unchecked,
    Undecided(Limit),
    /// For a task with a goal. With neither of these, it is solved.
    Answered {
        faults: Option<Faults>,
        broken_rule: Option<String>,
    },
    Working(Progress),
}

impl Standing {
    /// `None` unless the document is an exercise whose own lines can be read. Fails only if it is cancelled.
    pub(in crate::document) fn of(
        document: &Document,
        outcomes: &[Outcome],
        budget: &Budget,
    ) -> Limited<Option<Standing>> {
        match document.brief().map(|brief| judge(document, brief, outcomes, budget)).transpose() {
            Err(Limit::Cancelled) => Err(Limit::Cancelled),
            Err(limit) => Ok(Some(Standing::Undecided(limit))),
            standing => standing,
        }
    }

    pub fn is_solved(&self) -> bool {
        match self {
            Standing::Answered { faults, broken_rule } => faults.is_none() && broken_rule.is_none(),
            Standing::Working(progress) => progress.is_done(),
            _ => false,
        }
    }

    pub fn is_untouched(&self) -> bool {
        match self {
            Standing::Working(progress) => progress.is_untouched(),
            _ => matches!(self, Standing::NotBegun),
        }
    }

    /// The shortest missing word, and the shortest extra one.
    pub fn counterexamples(&self) -> [Option<Counterexample>; 2] {
        let Standing::Answered { faults: Some(faults), .. } = self else { return [None, None] };
        [&faults.missing, &faults.extra]
            .map(|word| Some(Counterexample { word: faults.alphabet.plain(word.as_ref()?), entry: None }))
    }

    /// A sentence, without its capital and its full stop.
    pub fn summary(&self, document: &Document) -> String {
        let Some(brief) = document.brief() else { return String::new() };
        match self {
            Standing::Working(progress) if progress.is_done() => "solved: every step is right".to_owned(),
            Standing::Working(progress) if !self.is_untouched() => {
                let next = progress.next().map_or(String::new(), |next| format!("; {}", next.describe(document)));
                format!("{} right so far{next}", count(progress.count(Status::Right), "step"))
            }
            Standing::NotBegun | Standing::Working(_) => format!("to do: {}", brief.instruction()),
            Standing::Unchecked => "not checked until the errors and warnings are mended".to_owned(),
            Standing::Undecided(limit) => format!("this answer is undecided: {limit}"),
            Standing::Answered { faults: Some(faults), .. } => format!("not right yet: {faults}"),
            Standing::Answered { broken_rule: Some(rule), .. } => format!("the language is right, but {rule}"),
            Standing::Answered { .. } if brief.rules.list().next().is_some() => {
                "solved: the language is exactly right, and the rules are kept".to_owned()
            }
            Standing::Answered { .. } => "solved: the language is exactly right".to_owned(),
        }
    }

    pub(in crate::document) fn diagnostics(&self, document: &Document) -> Vec<Diagnostic> {
        let heading = document.exercise.as_ref().map_or(Span::default(), |exercise| exercise.span);
        let regex = document.claims.sides_about(Subject::Language).next().filter(|_| document.origin.regex().is_some());
        let say = |code, span| Diagnostic::new(code, span, self.summary(document));
        match self {
            _ if self.is_solved() => vec![say(Code::Solved, heading)],
            Standing::NotBegun | Standing::Working(_) => vec![say(Code::OpenExercise, heading)],
            Standing::Unchecked => Vec::new(),
            Standing::Undecided(limit) => {
                let is_out_of_work = Diagnostic::of_limit(limit).is_out_of_work;
                vec![Diagnostic { is_out_of_work, ..say(Code::UndecidedClaim, heading) }]
            }
            Standing::Answered { faults: None, .. } => vec![say(Code::BrokenRule, heading)],
            Standing::Answered { broken_rule, .. } => {
                let wrong = say(Code::FalseClaim, regex.map_or(heading, |side| side.claim.span));
                let broken = broken_rule.iter().map(|rule| format!("a rule is broken: {rule}"));
                [wrong].into_iter().chain(broken.map(|rule| Diagnostic::new(Code::BrokenRule, heading, rule))).collect()
            }
        }
    }
}

fn judge(document: &Document, brief: &Brief, outcomes: &[Outcome], budget: &Budget) -> Limited<Standing> {
    if document.awaits_answer() && !document.diagnostics.has_errors() {
        return Ok(Standing::NotBegun);
    }
    if document.soundness != Soundness::Whole {
        return Ok(Standing::Unchecked);
    }
    let Some(goal) = &brief.goal else {
        return Worksheet::new(document, outcomes, budget)?.of_task(brief.task, budget).map(Standing::Working);
    };
    let broken_rule = brief.rules.broken_by(Some(brief.task), goal, document, budget)?;
    let faults = faults(goal, &document.machine.without_outputs(), budget)?;
    // A regex that is said to equal another is right only if it does.
    let mut sides = document.claims.list.iter().zip(outcomes).filter(|(claim, _)| {
        document.origin.regex().is_some() && claim.subject() == Some(Subject::Language) && !claim.is_hole()
    });
    if faults.is_none() && (document.is_machine_in_doubt() || sides.any(|(_, outcome)| !outcome.holds())) {
        return Ok(Standing::Unchecked);
    }
    Ok(Standing::Answered { faults, broken_rule })
}

impl Step {
    pub fn head(&self, document: &Document) -> String {
        match &self.topic {
            Topic::Expression(subject) => document.head(*subject),
            Topic::Sets(subject) => subject.head(document.notation(), &document.claims.alphabet),
        }
    }

    /// What keeps it from earning anything.
    pub fn describe(&self, document: &Document) -> String {
        let head = excerpt(&self.head(document));
        let Some(claim) = self.claim.map(|at| &document.claims.list[at]) else {
            let is_taken = |removed| document.claims.removals.steps.iter().any(|step| step.after == removed);
            return match self.topic {
                Topic::Expression(Subject::Label(_)) if self.is_ahead => "a state is still to be removed".to_owned(),
                Topic::Expression(Subject::Label(label)) if !is_taken(label.removed) => {
                    "each state needs a `remove:` of its own".to_owned()
                }
                _ if self.is_ahead => "some moves are still to be written".to_owned(),
                _ => format!("`{head}` is still to be written"),
            };
        };
        let fault = match self.status {
            Status::Wrong => "is false",
            Status::Unchecked => "could not be checked",
            Status::NotWorkedOut => "holds, but is not worked out",
            _ => "is still to be filled in",
        };
        format!("`{head}` on line {} {fault}", Lines::new(&document.text).number(claim.span.start()) + 1)
    }
}
