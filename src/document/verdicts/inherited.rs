//! A false side that was worked out correctly from the person's own false entries.

use rustc_hash::FxHashMap;

use super::outcome::{Causes, WrongEntry};
use super::{Languages, Outcome};
use crate::automaton::compare::difference;
use crate::document::terms::{Meaning, Term};
use crate::document::{Reference, Side, Subject};
use crate::limits::{Budget, Limited, MAX_SUMMED_ENTRIES};
use crate::syntax::{Operator, Span};
use crate::to_regex::kleene::{Cell, final_cells};

pub struct Inheritance<'a> {
    languages: &'a Languages<'a>,
    /// For each entry whose chain ends in a false side, that side's position among the claims.
    wrong: FxHashMap<Cell, usize>,
    /// For an entry that inherits its error, the first slips behind it.
    origins: FxHashMap<Cell, Vec<WrongEntry>>,
}

impl<'a> Inheritance<'a> {
    pub fn new(languages: &'a Languages<'a>, outcomes: &[Outcome]) -> Inheritance<'a> {
        let claims = languages.document.claims.list.iter().enumerate();
        let sides: Vec<(usize, Side<'_>)> = claims.filter_map(|(at, claim)| Some((at, claim.as_side()?))).collect();
        let mut wrong = FxHashMap::default();
        for chain in sides.chunk_by(|(_, a), (_, b)| a.equation.head == b.equation.head) {
            let (at, last) = chain[chain.len() - 1];
            if let Some(cell) = last.subject().cell()
                && outcomes[at].is_false()
            {
                wrong.insert(cell, at);
            }
        }
        Inheritance { languages, wrong, origins: FxHashMap::default() }
    }

    /// The wrong entries that `side` follows from, if it does: by one of the `earlier` sides of its chain, nearest
    /// first, or else by the formula in the book.
    pub fn causes(&mut self, side: Side<'_>, earlier: &[Side<'_>], budget: &Budget) -> Limited<Option<Causes>> {
        let by_the_book = self.formula(side.subject());
        for formula in earlier.iter().map(|earlier| &earlier.equation.terms).chain([&by_the_book]) {
            let Some(direct) = self.causes_by(side, formula, budget)? else { continue };
            let origins = |cause: &WrongEntry| self.origins.get(&cause.cell).cloned().unwrap_or(vec![*cause]);
            let mut first: Vec<WrongEntry> = direct.iter().flat_map(origins).collect();
            first.sort();
            first.dedup();
            if let Some(cell) = side.subject().cell() {
                self.origins.insert(cell, first.clone());
            }
            return Ok(Some(Causes { direct, first }));
        }
        Ok(None)
    }

    /// The recurrence for an entry, and the union of the last entries for the language.
    fn formula(&self, subject: Subject) -> Vec<Term> {
        let machine = &self.languages.document.machine;
        let entry = |cell| Meaning::Reference(Box::new(Reference::Entry(cell)));
        let [plus, star] = [Operator::Plus, Operator::Star].map(Meaning::Operator);
        let meanings = match subject {
            Subject::Entry(cell) if let Some([old, way_in, round, way_out]) = cell.parts() => {
                vec![entry(old), plus, entry(way_in), entry(round), star, entry(way_out)]
            }
            Subject::Language => {
                let ends = machine.accepting_states();
                let cells = final_cells(machine, &machine.starts, &ends).take(MAX_SUMMED_ENTRIES);
                cells.flat_map(|cell| [plus.clone(), entry(cell)]).skip(1).collect()
            }
            _ => Vec::new(),
        };
        meanings.into_iter().map(|meaning| Term { span: Span::default(), meaning }).collect()
    }

    fn causes_by(&self, side: Side<'_>, formula: &[Term], budget: &Budget) -> Limited<Option<Vec<WrongEntry>>> {
        let cells = formula.iter().filter_map(|term| term.reference()?.subject().cell());
        let others = cells.filter(|&cell| Subject::Entry(cell) != side.subject());
        let mut causes: Vec<WrongEntry> =
            others.filter_map(|cell| Some(WrongEntry { cell, claim: *self.wrong.get(&cell)? })).collect();
        causes.sort();
        causes.dedup();
        if causes.is_empty() || !self.follows(side, formula, &causes, budget)? {
            return Ok(None);
        }
        // A wrong entry that makes no difference here is not this side's cause.
        for cause in causes.clone() {
            let others: Vec<WrongEntry> = causes.iter().copied().filter(|&other| other != cause).collect();
            if self.follows(side, formula, &others, budget)? {
                causes = others;
            }
        }
        Ok((!causes.is_empty()).then_some(causes))
    }

    /// Whether the side is what the formula gives when `causes` have their wrong values.
    fn follows(&self, side: Side<'_>, formula: &[Term], causes: &[WrongEntry], budget: &Budget) -> Limited<bool> {
        let (languages, claims) = (self.languages, &self.languages.document.claims.list);
        let value = |reference: Reference| {
            let cause = causes.iter().find(|cause| Reference::Entry(cause.cell) == reference);
            match cause.and_then(|cause| claims[cause.claim].as_side()) {
                Some(wrong) => languages.claimed(wrong, budget),
                None => languages.actual(reference.subject(), budget),
            }
        };
        let worked_out = languages.substituted(formula, value, budget)?;
        Ok(difference(&worked_out, &languages.claimed(side, budget)?, budget)?.is_none())
    }
}
