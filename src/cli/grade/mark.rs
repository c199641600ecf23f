//! The verdict on one submission.

use std::path::Path;

use serde::Serialize;

use super::submission;
use crate::alphabet::{Symbol, SymbolSet};
use crate::automaton::grade::{Faults, faults};
use crate::automaton::{Machine, Nfa};
use crate::cli::input::{Expressions, Input};
use crate::cli::{Stop, budget};
use crate::document::{Document, Severity, Soundness, Subject};
use crate::limits::Limited;
use crate::syntax::Lines;
use crate::wording::{clipped, count, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Kind {
    /// A deterministic machine, whatever its file calls it
    Dfa,
    /// A machine whose labels are symbols or ε
    Nfa,
    /// A regular expression
    Regex,
}

#[derive(Debug, clap::Args)]
pub struct Rules {
    /// What a submission must be
    #[arg(long, value_enum)]
    kind: Option<Kind>,
    /// The most states that a machine may have
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    Wrong,
    BreaksRule,
    Unreadable,
    Undecided,
}

impl Verdict {
    pub const ALL: [Verdict; 5] =
        [Verdict::Right, Verdict::Wrong, Verdict::BreaksRule, Verdict::Unreadable, Verdict::Undecided];

    pub fn name(self) -> &'static str {
        ["right", "wrong", "breaks-rule", "unreadable", "undecided"][self as usize]
    }
}

impl Serialize for Verdict {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[derive(Debug, Serialize)]
pub struct Mark {
    pub file: String,
    pub verdict: Verdict,
    pub missing: Option<String>,
    pub extra: Option<String>,
    pub states: Option<usize>,
    pub message: String,
}

impl Mark {
    pub fn new(path: &Path, verdict: Verdict, message: String) -> Mark {
        Mark { file: Input::name_of(path), verdict, missing: None, extra: None, states: None, message }
    }

    pub fn of(path: &Path, model: &Machine, rules: &Rules, expressions: &Expressions) -> Mark {
        let mark = |verdict, message| Mark::new(path, verdict, message);
        let document = match Input::open(path, expressions) {
            Ok(input) => submission::as_meant(input.document, model, expressions.reading.alphabet.as_deref()),
            Err(Stop::Because(reason)) => return mark(Verdict::Unreadable, reason),
            Err(Stop::Reported(_)) => return mark(Verdict::Unreadable, "the expression has an error".to_owned()),
        };
        if document.soundness != Soundness::Whole {
            let (verdict, message) = first_error(&document);
            return mark(verdict, message);
        }
        let (machine, states) =
            (&document.machine, (document.origin.regex().is_none()).then_some(document.machine.len()));
        let broken_rule = match rules.broken_by(&document) {
            Ok(rule) => rule,
            Err(limit) => return Mark { states, ..mark(Verdict::Undecided, limit.to_string()) },
        };
        let mut mark = match faults(model, machine, &budget()) {
            _ if !model.has_language() && !machine.kind.has_outputs() => {
                mark(Verdict::Wrong, "it should be a machine with outputs".to_owned())
            }
            _ if !machine.has_language() && !model.kind.has_outputs() => {
                mark(Verdict::Wrong, "it has outputs, and no accepting states".to_owned())
            }
            Ok(None) => match further_sides(&document) {
                Some((verdict, message)) => mark(verdict, message),
                None => mark(Verdict::Right, String::new()),
            },
            Ok(Some(found)) => {
                let plain = |word: &Option<Vec<Symbol>>| word.as_ref().map(|word| found.alphabet.plain(word));
                Mark {
                    missing: plain(&found.missing),
                    extra: plain(&found.extra),
                    ..mark(Verdict::Wrong, describe(&found))
                }
            }
            Err(limit) => mark(Verdict::Undecided, limit.to_string()),
        };
        if let Some(rule) = broken_rule {
            let rest = if mark.verdict == Verdict::Right { "the language is right" } else { &mark.message };
            (mark.message, mark.verdict) = (format!("{rule}; {rest}"), Verdict::BreaksRule);
        }
        if let Some(doubt) = submission::doubt(&document)
            && mark.verdict != Verdict::Right
        {
            mark.message += &format!("; note {doubt}");
        }
        Mark { states, ..mark }
    }
}

fn describe(faults: &Faults) -> String {
    let sorts = [
        (&faults.missing, "is missing: it should be accepted"),
        (&faults.extra, "is extra: it should be rejected"),
        (&faults.misanswered, "gives the wrong output"),
    ];
    let sentence = |(word, what): (&Option<Vec<Symbol>>, &str)| {
        Some(format!("{} {what}", clipped(&faults.alphabet.quote(word.as_ref()?), 1_000)))
    };
    sorts.into_iter().filter_map(sentence).collect::<Vec<_>>().join("; ")
}

/// A regex is marked by its first side, but is wrong if it is said to equal one that it does not.
fn further_sides(document: &Document) -> Option<(Verdict, String)> {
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
            return Some((Verdict::Wrong, message));
        }
        if let Some(limit) = outcome.limit() {
            undecided.get_or_insert_with(|| (Verdict::Undecided, format!("line {}: {limit}", line())));
        }
    }
    undecided
}

fn first_error(document: &Document) -> (Verdict, String) {
    let mut errors = document.diagnostics.shown(None);
    errors.retain(|found| found.code.severity() == Severity::Error);
    let Some(first) = errors.first() else { return (Verdict::Unreadable, "there is no machine in it".to_owned()) };
    let verdict = if first.is_out_of_work { Verdict::Undecided } else { Verdict::Unreadable };
    (verdict, first.with_line(&Lines::new(&document.text)))
}

impl Rules {
    fn broken_by(&self, document: &Document) -> Limited<Option<String>> {
        let machine = &document.machine;
        let has_expressions = || {
            machine.transitions.iter().any(|t| {
                machine.labels.alternatives(&t.label).iter().any(|&part| !machine.labels.children(part).is_empty())
            })
        };
        let fault = match self.kind {
            Some(Kind::Regex) if document.origin.regex().is_none() => {
                "it is a machine, and should be a regular expression"
            }
            Some(Kind::Dfa | Kind::Nfa) if document.origin.regex().is_some() => {
                "it is a regular expression, and should be a machine"
            }
            Some(Kind::Dfa | Kind::Nfa) if has_expressions() => "a transition reads more than one symbol",
            Some(Kind::Dfa) if !is_deterministic(machine)? => "it is not deterministic",
            _ => {
                let most = self.max_states.filter(|&most| document.origin.regex().is_none() && machine.len() > most);
                return Ok(
                    most.map(|most| format!("it has {}, and may have at most {most}", count(machine.len(), "state")))
                );
            }
        };
        Ok(Some(fault.to_owned()))
    }
}

/// Saying the same move twice is not a choice.
fn is_deterministic(machine: &Machine) -> Limited<bool> {
    let nfa = Nfa::of(&machine.language(), &budget())?;
    let has_choice = |moves: &[(SymbolSet, usize)]| {
        let mut moves = moves.to_vec();
        moves.sort_by_key(|step| step.1);
        let merged: Vec<_> = moves
            .chunk_by(|a, b| a.1 == b.1)
            .map(|same| SymbolSet::union_of(same.iter().map(|step| &step.0)))
            .collect();
        SymbolSet::union_of(&merged).len() < merged.iter().map(|set| set.len()).sum()
    };
    Ok(nfa.starts.len() == 1
        && nfa.silent.iter().all(|targets| targets.is_empty())
        && !nfa.moves.iter().any(|moves| has_choice(moves)))
}
