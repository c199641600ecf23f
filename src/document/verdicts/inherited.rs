//! A false side that was worked out correctly from the person's own false claims.

use rustc_hash::FxHashMap;

use super::equations::System;
use super::outcome::Causes;
use super::{Languages, Outcome};
use crate::document::terms::{self, Meaning, Term};
use crate::document::{Claims, Label, Reference, Removed, Side, Subject};
use crate::limits::{Budget, Limited, MAX_SUMMED_ENTRIES, MAX_TRACED_REMOVALS};
use crate::steps::arden::Convention;
use crate::syntax::{Operator, Span};
use crate::to_regex::kleene::final_cells;

/// For each chain that inherits its error, by its head, the first slips behind it.
#[derive(Default)]
pub struct Origins(FxHashMap<Span, Vec<usize>>);

impl Origins {
    /// Records that the chain at `head` comes from the claims at `direct`, which have been traced already.
    pub fn trace(&mut self, claims: &Claims, head: Span, direct: Vec<usize>) -> Causes {
        let origins = |&cause: &usize| {
            claims.list[cause].chain().and_then(|head| self.0.get(&head)).cloned().unwrap_or(vec![cause])
        };
        let first = in_order(claims, direct.iter().flat_map(origins).collect());
        self.0.insert(head, first.clone());
        Causes { direct, first }
    }
}

/// Entries go by their numbers, and other claims by their places.
fn in_order(claims: &Claims, mut positions: Vec<usize>) -> Vec<usize> {
    positions.sort_by_key(|&at| (claims.list[at].subject().and_then(Subject::cell), at));
    positions.dedup();
    positions
}

/// Those of `causes` that a side needs, if it follows from them all. One that makes no difference is no cause.
pub fn needed(mut causes: Vec<usize>, follows: impl Fn(&[usize]) -> Limited<bool>) -> Limited<Option<Vec<usize>>> {
    if causes.is_empty() || !follows(&causes)? {
        return Ok(None);
    }
    for cause in causes.clone() {
        let others: Vec<usize> = causes.iter().copied().filter(|&other| other != cause).collect();
        if follows(&others)? {
            causes = others;
        }
    }
    Ok((!causes.is_empty()).then_some(causes))
}

pub struct Inheritance<'a> {
    languages: &'a Languages<'a>,
    /// For each subject, the last side of each chain about it. An arrow is one subject through all its steps.
    chains: FxHashMap<Subject, Vec<usize>>,
    is_false: Vec<bool>,
    origins: Origins,
}

fn key(subject: Subject) -> Subject {
    match subject {
        Subject::Label(label) => Subject::Label(Label { removed: Removed { end: 0, ..label.removed }, ..label }),
        other => other,
    }
}

impl<'a> Inheritance<'a> {
    pub fn new(languages: &'a Languages<'a>, outcomes: &[Outcome]) -> Inheritance<'a> {
        let claims = languages.document.claims.list.iter().enumerate();
        let sides: Vec<(usize, Side<'_>)> = claims.filter_map(|(at, claim)| Some((at, claim.as_side()?))).collect();
        let mut chains: FxHashMap<Subject, Vec<usize>> = FxHashMap::default();
        for chain in sides.chunk_by(|(_, a), (_, b)| a.equation.head == b.equation.head) {
            let (at, last) = chain[chain.len() - 1];
            chains.entry(key(last.subject())).or_default().push(at);
        }
        let is_false = outcomes.iter().map(Outcome::is_false).collect();
        Inheritance { languages, chains, is_false, origins: Origins::default() }
    }

    fn claims(&self) -> &'a Claims {
        &self.languages.document.claims
    }

    /// The side that gives the person's own value for `subject`, when they come to `side`.
    ///
    /// A table may be filled in in any order. Equations and labels are worked from the top down.
    fn own_value(&self, subject: Subject, side: Side<'_>) -> Option<usize> {
        let (chains, claims) = (self.chains.get(&key(subject))?, &self.claims().list);
        let above = &chains[..chains.partition_point(|&at| claims[at].span.end() <= side.equation.head.span.start())];
        match subject {
            Subject::Entry(_) if subject == side.subject() => None,
            Subject::Entry(_) => chains.iter().copied().rfind(|&at| self.is_false[at]),
            Subject::Label(wanted) => {
                let is_as_early = |&at: &usize| matches!(claims[at].subject(), Some(Subject::Label(label)) if label.removed.end <= wanted.removed.end);
                above[..above.partition_point(is_as_early)].last().copied()
            }
            _ => above.last().copied(),
        }
    }

    /// The false claims that `side` follows from, if it does: by the person's own equations, by one of the `earlier`
    /// sides of its chain, nearest first, or else by the formula in the book.
    pub fn causes(&mut self, side: Side<'_>, earlier: &[Side<'_>], budget: &Budget) -> Limited<Option<Causes>> {
        let (mut direct, by_the_book) = (self.by_equations(side, budget)?, self.formulas(side));
        for formula in earlier.iter().map(|earlier| &earlier.equation.terms).chain(&by_the_book) {
            if direct.is_none() {
                direct = self.by_formula(side, formula, budget)?;
            }
        }
        let claims = self.claims();
        Ok(direct.map(|direct| self.origins.trace(claims, side.equation.head.span, direct)))
    }

    fn by_equations(&self, side: Side<'_>, budget: &Budget) -> Limited<Option<Vec<usize>>> {
        let convention = match side.subject() {
            Subject::State(convention, _) => convention,
            Subject::Language => self.claims().usual_convention(),
            _ => return Ok(None),
        };
        let states =
            self.chains.keys().filter(|subject| matches!(subject, Subject::State(own, _) if *own == convention));
        let latest = in_order(self.claims(), states.filter_map(|&subject| self.own_value(subject, side)).collect());
        let (wrong, right): (Vec<usize>, Vec<usize>) = latest.into_iter().partition(|&at| self.is_false[at]);
        needed(wrong, |causes| {
            let equations = right.iter().chain(causes).filter_map(|&at| self.claims().list[at].as_side()).collect();
            System { languages: self.languages, convention, equations, budget }.gives(side)
        })
    }

    fn formulas(&self, side: Side<'_>) -> Vec<Vec<Term>> {
        let machine = &self.languages.document.machine;
        match side.subject() {
            Subject::Entry(cell) => {
                Vec::from_iter(cell.parts().map(|parts| detour(parts.map(|part| single(Reference::Entry(part))))))
            }
            Subject::Language => {
                let (starts, ends) = (&machine.starts, &machine.accepting_states());
                vec![
                    sum(final_cells(machine, starts, ends).map(Reference::Entry)),
                    sum(starts.iter().map(|&state| Reference::State(Convention::From, state))),
                    sum(ends.iter().map(|&state| Reference::State(Convention::To, state))),
                    single(Reference::Label(self.last_label())),
                ]
            }
            subject @ Subject::State(convention, state) => {
                let above = self.own_value(subject, side).map(|at| self.claims().list[at].terms().to_vec());
                [single(Reference::State(convention, state))].into_iter().chain(above).collect()
            }
            Subject::Label(label) => {
                let step = self.claims().removals.step_at(side.claim.statement);
                let depth = step.map_or(0, |step| step.after.end - step.before.end).min(MAX_TRACED_REMOVALS);
                vec![self.label_formula(label, depth), single(Reference::Label(label))]
            }
            Subject::StarredEntry(_) | Subject::Output(_) => Vec::new(),
        }
    }

    /// The arrow that is the language once every state has gone.
    fn last_label(&self) -> Label {
        let removed = self.claims().removals.steps.last().map(|step| step.after).unwrap_or_default();
        Label { from: None, to: None, removed }
    }

    /// A label in terms of those from `depth` removals before.
    fn label_formula(&self, label: Label, depth: usize) -> Vec<Term> {
        match self.claims().removals.parts(label) {
            Some(parts) if depth > 0 => detour(parts.map(|part| self.label_formula(part, depth - 1))),
            _ => single(Reference::Label(label)),
        }
    }

    fn by_formula(&self, side: Side<'_>, formula: &[Term], budget: &Budget) -> Limited<Option<Vec<usize>>> {
        let (languages, claims) = (self.languages, self.claims());
        let wrong_value =
            |reference: Reference| self.own_value(reference.subject(), side).filter(|&at| self.is_false[at]);
        let wrong = in_order(claims, formula.iter().filter_map(|term| wrong_value(term.reference()?)).collect());
        needed(wrong, |causes| {
            let value = |reference: Reference| match wrong_value(reference)
                .filter(|at| causes.contains(at))
                .and_then(|at| claims.list[at].as_side())
            {
                Some(wrong) => languages.claimed(wrong, budget),
                None => languages.actual(reference.subject(), budget),
            };
            languages.is_claimed_by(languages.substituted(formula, value, budget)?, side, budget)
        })
    }
}

fn operator(operator: Operator) -> Vec<Term> {
    vec![Term::unwritten(Meaning::Operator(operator))]
}

fn single(reference: Reference) -> Vec<Term> {
    vec![Term::unwritten(reference.into())]
}

fn sum(references: impl Iterator<Item = Reference>) -> Vec<Term> {
    terms::sum(references.take(MAX_SUMMED_ENTRIES).map(single))
}

/// `(old + in loop* out)`
fn detour([old, way_in, round, way_out]: [Vec<Term>; 4]) -> Vec<Term> {
    let [open, plus, star, close] = [Operator::Open, Operator::Plus, Operator::Star, Operator::Close].map(operator);
    [open, old, plus, way_in, round, star, way_out, close].concat()
}
