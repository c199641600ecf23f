//! Claims about sets of states. Every side of a chain is checked, and the first that is false is explained.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::classes::Partitions;
use super::inherited::Origins;
use super::outcome::Slip;
use super::subsets::Moves;
use super::{Languages, Outcome, Witness, reported};
use crate::automaton::State;
use crate::document::{Document, SetClaim, SetSubject, Soundness};
use crate::limits::{Budget, EXPLANATION_WORK, Limited, MAX_DIAGNOSTICS, Task};

/// The machine's sets, with each construction prepared when it is first needed.
struct Sets<'a> {
    languages: &'a Languages<'a>,
    moves: OnceCell<Limited<Moves<'a>>>,
    partitions: OnceCell<Limited<Partitions<'a>>>,
}

/// They get at most half of the budget. While a line of the machine is unread, none is decided.
pub fn judge(languages: &Languages<'_>, outcomes: &mut [Outcome], budget: &Budget) -> Limited<()> {
    let (document, sets, share) = (languages.document, Sets::of(languages), budget.aside(budget.left() / 2));
    if document.soundness != Soundness::Whole {
        return Ok(());
    }
    for (claim, outcome) in document.claims.list.iter().zip(&mut *outcomes) {
        let Some(claim) = claim.as_sets().filter(|claim| !claim.sets.is_empty()) else { continue };
        *outcome = match sets.witness(claim, &share) {
            Ok(None) => Outcome::Holds,
            Ok(Some(witness)) => Outcome::False(Box::new(witness), None),
            Err(limit) => Outcome::past(limit)?,
        };
    }
    sets.explain(outcomes, &budget.aside(EXPLANATION_WORK));
    budget.spend(Task::Minimize, share.spent().min(share.limit()) as usize)
}

impl Document {
    /// What a subject is: its classes, or else one set. `None` if its symbols lead to different sets.
    pub fn sets(&self, subject: &SetSubject, budget: &Budget) -> Limited<Option<Vec<Vec<State>>>> {
        let languages = Languages::of(self);
        Ok(match subject {
            SetSubject::Classes(level) => Some(Partitions::of(&languages, budget)?.value(*level, budget)?),
            _ => Moves::of(&languages, budget)?.value(subject, budget)?.map(|set| vec![set]),
        })
    }
}

impl<'a> Sets<'a> {
    fn of(languages: &'a Languages<'a>) -> Sets<'a> {
        Sets { languages, moves: OnceCell::new(), partitions: OnceCell::new() }
    }

    fn moves(&self, budget: &Budget) -> Limited<&Moves<'a>> {
        self.moves.get_or_init(|| Moves::of(self.languages, budget)).as_ref().map_err(Clone::clone)
    }

    fn partitions(&self, budget: &Budget) -> Limited<&Partitions<'a>> {
        self.partitions.get_or_init(|| Partitions::of(self.languages, budget)).as_ref().map_err(Clone::clone)
    }

    fn witness(&self, claim: &SetClaim, budget: &Budget) -> Limited<Option<Witness>> {
        budget.spend(Task::Minimize, 20)?;
        match claim.subject {
            SetSubject::Classes(level) => self.partitions(budget)?.witness(claim, level, budget),
            _ => self.moves(budget)?.witness(claim, budget),
        }
    }

    /// Goes down the file, keeping the person's own false closures and classes.
    fn explain(&self, outcomes: &mut [Outcome], budget: &Budget) {
        let claims = &self.languages.document.claims;
        let mut errors = reported(self.languages.document, outcomes);
        errors.retain(|&at| claims.list[at].as_sets().is_some());
        errors.truncate(MAX_DIAGNOSTICS);
        let (mut own, mut origins) = (OwnSlips::default(), Origins::default());
        for (at, claim) in claims.list.iter().enumerate().filter_map(|(at, claim)| Some((at, claim.as_sets()?))) {
            if errors.binary_search(&at).is_ok()
                && let Outcome::False(witness, _) = std::mem::replace(&mut outcomes[at], Outcome::Open)
            {
                outcomes[at] = match self.causes(claim, &own, budget) {
                    _ if matches!(*witness, Witness::InNoClass(_) | Witness::InTwoClasses(_)) => {
                        Outcome::False(witness, None)
                    }
                    Ok(Some(direct)) => {
                        Outcome::FollowsFromSlip(witness, Box::new(origins.trace(claims, claim.head, direct)))
                    }
                    _ => Outcome::False(witness, self.slip(claim, budget).ok().flatten().map(Box::new)),
                };
            }
            let ends_chain = claims.list.get(at + 1).is_none_or(|next| next.chain() != Some(claim.head));
            if ends_chain {
                own.note(&claim.subject, outcomes[at].is_false().then_some(at));
            }
        }
    }

    fn causes(&self, claim: &SetClaim, own: &OwnSlips, budget: &Budget) -> Limited<Option<Vec<usize>>> {
        let SetSubject::Classes(level) = claim.subject else {
            return self.moves(budget)?.causes(claim, &own.closures, budget);
        };
        let Some((k, at)) = own.classes.filter(|&(k, _)| level.is_none_or(|level| level > k)) else { return Ok(None) };
        let Some(earlier) = self.languages.document.claims.list[at].as_sets() else { return Ok(None) };
        Ok(self.partitions(budget)?.follows(claim, earlier, (k, level), budget)?.then(|| vec![at]))
    }

    fn slip(&self, claim: &SetClaim, budget: &Budget) -> Limited<Option<Slip>> {
        match claim.subject {
            SetSubject::Classes(level) => self.partitions(budget)?.slip(claim, level, budget),
            _ => self.moves(budget)?.slip(claim, budget),
        }
    }
}

/// The positions of the false claims that later ones may rest on.
#[derive(Default)]
struct OwnSlips {
    closures: FxHashMap<State, usize>,
    /// The latest round and its claim, if that is false.
    classes: Option<(usize, usize)>,
}

impl OwnSlips {
    fn note(&mut self, subject: &SetSubject, false_claim: Option<usize>) {
        match (subject, false_claim) {
            (SetSubject::Closure(states), Some(at)) if states.len() == 1 => drop(self.closures.insert(states[0], at)),
            (SetSubject::Closure(states), None) if states.len() == 1 => drop(self.closures.remove(&states[0])),
            (SetSubject::Classes(level), _) => self.classes = level.zip(false_claim),
            _ => {}
        }
    }
}
