//! The constructions whose working the editor can show for a file.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::actions::MEND_FIRST;
use super::{Analysis, Answer, refuse};
use crate::automaton::transform::{Target, transform};
use crate::automaton::{Kind, State};
use crate::document::{Soundness, Subject};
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
    let (document, machine, subjects) = (&analysis.document, analysis.machine(), analysis.subjects());
    let (kind, has_regex, is_expression) = (machine.kind, !subjects.is_empty(), document.origin.regex().is_some());
    let candidates = [
        (Method::Thompson, is_expression),
        (Method::Simplify, is_expression),
        (Method::Eliminate, has_regex),
        (Method::Kleene, subjects.first() == Some(&Subject::Language) || has_regex && kind == Kind::Moore),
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

/// `first` names the states to eliminate first.
pub fn work(analysis: &Analysis, method: Method, first: &[String], syntax: Syntax, budget: &Budget) -> Answer<Worked> {
    let (machine, expression) = (analysis.machine(), analysis.document.origin.regex());
    if analysis.document.soundness == Soundness::Unsound {
        return refuse(MEND_FIRST);
    }
    let converted = |target| -> Answer<Page> {
        Ok(constructions::working(machine, target, &transform(machine, target, budget)?, syntax, budget)?)
    };
    let page = match (method, expression) {
        (Method::Eliminate | Method::Arden | Method::Kleene, _) => {
            return to_regex(analysis, method, first, syntax, budget);
        }
        (Method::Thompson, Some(expr)) => thompson::working(expr, &machine.alphabet, syntax, budget)?,
        (Method::Simplify, Some(expr)) => {
            let goal = Goal { printer: Notation::new(machine, syntax).printer(), allowance: Effort::Normal.into() };
            laws::working(expr, &simplified(expr, goal, budget, &|_| {})?.expr, goal.printer, budget)?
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

fn to_regex(analysis: &Analysis, method: Method, first: &[String], syntax: Syntax, budget: &Budget) -> Answer<Worked> {
    let Some(subject) = analysis.subjects().first().copied() else { return refuse(MEND_FIRST) };
    let (graph, notation) = (analysis.document.graph(subject), Notation::new(analysis.machine(), syntax));
    let mut worked = if method == Method::Kleene {
        if graph.len > notation.machine.len() {
            return refuse("Kleene's table has no entry for a Mealy machine's output");
        }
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
        worked.page.paragraph(phrase![
            "These are the inputs after which the last output is ",
            Inline::Math(notation.output(output)),
            "."
        ]);
    }
    Ok(worked)
}
