//! The constructions whose working the editor can show for a file.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::actions::MEND_FIRST;
use super::{Analysis, Answer, refuse};
use crate::automaton::transform::{Target, transform};
use crate::automaton::{Kind, State};
use crate::document::{Soundness, Subject, written_dfa};
use crate::limits::Budget;
use crate::present::constructions::{self, thompson};
use crate::present::{Inline, Notation, Page, arden, eliminate, kleene, laws, phrase};
use crate::regex::Re;
use crate::regex::print::Syntax;
use crate::steps::elimination::{self, Plan};
use crate::to_regex::shortest::{Effort, Goal, simplified};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Method {
    #[default]
    Eliminate,
    Kleene,
    Arden,
    Thompson,
    Simplify,
    Deterministic,
    NoEpsilon,
    Minimal,
    Complete,
    Complement,
    Reverse,
    Moore,
    Mealy,
}

impl Method {
    pub fn title(self) -> &'static str {
        match self {
            Method::Eliminate => "State elimination",
            Method::Kleene => "Kleene's construction",
            Method::Arden => "Arden's lemma",
            Method::Thompson => "Regex to ε-NFA",
            Method::Simplify => "Simplifying the regex",
            Method::Deterministic => "Subset construction",
            Method::NoEpsilon => "Removing ε-moves",
            Method::Minimal => "Minimising",
            Method::Complete => "Completing",
            Method::Complement => "Complement",
            Method::Reverse => "Reversal",
            Method::Moore => "Mealy to Moore",
            Method::Mealy => "Moore to Mealy",
        }
    }
}

/// Those that have something to show for this machine.
pub fn methods(analysis: &Analysis) -> Vec<Method> {
    let (document, machine) = (&analysis.document, analysis.machine());
    let (kind, has_regex, is_expression) =
        (machine.kind, !analysis.subjects().is_empty(), document.origin.regex().is_some());
    let candidates = [
        (Method::Thompson, is_expression),
        (Method::Simplify, is_expression),
        (Method::Eliminate, has_regex),
        (Method::Kleene, !subjects(analysis, Method::Kleene).is_empty()),
        (Method::Arden, has_regex),
        (Method::Deterministic, !kind.is_deterministic()),
        (Method::NoEpsilon, kind == Kind::Gnfa || machine.transitions.iter().any(|t| t.label == Re::EPSILON)),
        (Method::Minimal, true),
        (Method::Complete, kind == Kind::Dfa && !machine.is_complete()),
        (Method::Complement, machine.has_language()),
        (Method::Reverse, machine.has_language()),
        (Method::Moore, kind == Kind::Mealy),
        (Method::Mealy, kind == Kind::Moore),
    ];
    candidates
        .into_iter()
        .filter(|entry| entry.1 && document.soundness != Soundness::Unsound)
        .map(|entry| entry.0)
        .collect()
}

pub struct Worked {
    pub page: Page,
    /// The order in which states are eliminated, if they are.
    pub order: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub method: Method,
    /// The names of the states to eliminate first.
    pub first: &'a [String],
    /// A position among the method's [`subjects`].
    pub subject: usize,
    pub syntax: Syntax,
}

/// The regexes that a method can work out: the machine's language, and its outputs.
pub fn subjects(analysis: &Analysis, method: Method) -> Vec<Subject> {
    let mut subjects = analysis.subjects();
    match method {
        // A Mealy machine's outputs belong to no state, so the table has no entry for one.
        Method::Kleene if analysis.machine().kind == Kind::Mealy => {
            subjects.retain(|&subject| subject == Subject::Language)
        }
        Method::Eliminate | Method::Arden | Method::Kleene => {}
        _ => subjects.clear(),
    }
    subjects
}

pub fn work(analysis: &Analysis, wanted: Wanted<'_>, budget: &Budget) -> Answer<Worked> {
    let Wanted { method, syntax, .. } = wanted;
    let (machine, expression) = (analysis.machine(), analysis.document.origin.regex());
    if analysis.document.soundness == Soundness::Unsound {
        return refuse(MEND_FIRST);
    }
    let converted = |target| -> Answer<Page> {
        Ok(constructions::working(machine, target, &transform(machine, target, budget)?, syntax, budget)?)
    };
    let page = match (method, expression) {
        (Method::Eliminate | Method::Arden | Method::Kleene, _) => return to_regex(analysis, wanted, budget),
        (Method::Thompson, Some(expr)) => thompson::working(expr, &machine.alphabet, syntax, budget)?,
        (Method::Simplify, Some(expr)) => {
            let goal = Goal { printer: Notation::new(machine, syntax).printer(), allowance: Effort::Normal.into() };
            let dfa = written_dfa(expr, goal.printer.alphabet, budget);
            laws::working(expr, &simplified(expr, dfa.as_ref(), goal, budget, &|_| {})?.expr, goal.printer, budget)?
        }
        (Method::Thompson | Method::Simplify, None) => return refuse("this is for a file that has only a regex"),
        (Method::Deterministic, _) => converted(Target::Deterministic)?,
        (Method::NoEpsilon, _) => converted(Target::NoEpsilon)?,
        (Method::Minimal, _) => converted(Target::Minimal)?,
        (Method::Complete, _) => converted(Target::Complete)?,
        (Method::Complement, _) => converted(Target::Complement)?,
        (Method::Reverse, _) => converted(Target::Reverse)?,
        (Method::Moore, _) => converted(Target::Moore)?,
        (Method::Mealy, _) => converted(Target::Mealy)?,
    };
    Ok(Worked { page, order: Vec::new() })
}

fn to_regex(
    analysis: &Analysis,
    Wanted { method, first, subject, syntax }: Wanted<'_>,
    budget: &Budget,
) -> Answer<Worked> {
    let subjects = subjects(analysis, method);
    let Some(&subject) = subjects.get(subject).or(subjects.first()) else {
        return refuse("this method has no regex to work out for this machine");
    };
    let (graph, notation) = (analysis.document.graph(subject), Notation::new(analysis.machine(), syntax));
    let mut worked = if method == Method::Kleene {
        Worked { page: kleene::construction(notation, &graph.starts, &graph.ends, budget)?, order: Vec::new() }
    } else {
        // The order comes back from the editor, so it may name a state twice, or one that has gone.
        let names = elimination::names(notation.machine, graph.len);
        let mut unlisted: FxHashMap<&String, State> = names.iter().zip(0..graph.len).collect();
        let first: Vec<State> = first.iter().filter_map(|name| unlisted.remove(name)).collect();
        let plan = Plan::new(&graph, &first, budget)?;
        let order = plan.order.iter().map(|&state| names[state].clone()).collect();
        let page = if method == Method::Arden {
            arden::working(&plan.solve(analysis.document.claims.usual_convention(), budget)?, notation, budget)?
        } else {
            eliminate::working(&plan.eliminate(budget)?, notation, budget)?
        };
        Worked { page, order }
    };
    if let Subject::Output(output) = subject {
        let output = Inline::Math(notation.output(output));
        let mut line = phrase!["This works out the inputs after which the last output is ", output.clone(), "."];
        if graph.len > notation.machine.len() {
            let extra = Inline::Math(notation.name(&elimination::names(notation.machine, graph.len)[graph.len - 1]));
            line.extend(phrase![" Each transition that emits ", output, " also leads to an extra state, ", extra]);
            line.extend(phrase![", where those inputs end."]);
        }
        worked.page.preface(line);
    }
    Ok(worked)
}
