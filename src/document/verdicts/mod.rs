//! An outcome for every claim, found by its definition. Diagnostics, ticks, the preview and marking all read these.

mod classes;
mod doubts;
mod equations;
mod equivalent_states;
mod inherited;
mod languages;
mod messages;
mod missing_labels;
mod outcome;
mod properties;
mod set_messages;
mod sets;
mod sides;
mod slips;
mod subsets;
mod words;

pub(super) use self::languages::Languages;
pub use self::outcome::{Arrival, Counterexample, Obstacle, Outcome, Witness};
use super::exercise::Standing;
use super::{Claim, Code, Diagnostic, Diagnostics, Document, Side, Soundness, Subject};
use crate::document::lints::misplaced_transition;
use crate::limits::{Budget, Limited};

#[derive(Debug, Default)]
pub struct Verdicts {
    /// One for each claim.
    pub outcomes: Vec<Outcome>,
    /// What is said about the outcomes, which labels are missing, and which states are equivalent.
    pub diagnostics: Diagnostics,
    /// How far an exercise has got.
    pub standing: Option<Standing>,
    /// Whether more work could add to these.
    pub ran_out: bool,
}

impl Document {
    /// All the claims share `budget`. Fails only if it is cancelled.
    pub fn verdicts(&self, budget: &Budget) -> Limited<Verdicts> {
        let mut verdicts = self.judge_claims(budget)?;
        verdicts.standing = Standing::of(self, &verdicts.outcomes, &budget.fresh())?;
        if let Some(standing) = &verdicts.standing {
            standing.diagnostics(self).into_iter().for_each(|found| verdicts.diagnostics.add(found));
            verdicts.ran_out |= matches!(standing, Standing::Undecided(_));
        }
        self.withhold_from_diagnostics(&mut verdicts.diagnostics);
        Ok(verdicts)
    }

    fn judge_claims(&self, budget: &Budget) -> Limited<Verdicts> {
        let mut verdicts =
            Verdicts { outcomes: self.claims.list.iter().map(unchecked).collect(), ..Verdicts::default() };
        if self.soundness == Soundness::Unsound {
            return Ok(verdicts);
        }
        words::judge(self, &mut verdicts.outcomes, budget)?;
        let languages = &Languages::of(self);
        sets::judge(languages, &mut verdicts.outcomes, budget)?;
        sides::judge(languages, &mut verdicts.outcomes, budget)?;
        doubts::withhold_ticks(self, &mut verdicts.outcomes);
        self.withhold_from_outcomes(&mut verdicts.outcomes);
        verdicts.diagnostics = messages::diagnostics(self, &verdicts.outcomes);
        let has_all_labels = missing_labels::check(languages, &mut verdicts.diagnostics, budget)?;
        let is_complete = equivalent_states::check(self, &mut verdicts.diagnostics, budget)? && has_all_labels;
        verdicts.ran_out = !is_complete || verdicts.outcomes.iter().any(|outcome| outcome.limit().is_some());
        Ok(verdicts)
    }

    /// Whether one side denotes its subject in the machine as it was read.
    pub fn holds(&self, side: Side<'_>, budget: &Budget) -> Limited<bool> {
        Ok(Languages::of(self).compare(side.subject(), side, budget)?.is_none())
    }

    /// The errors of the false claims below `remove:` that may have been meant as transitions, and so as the machine's.
    pub fn misplaced_transitions(&self, budget: &Budget) -> Vec<Diagnostic> {
        let is_candidate = |claim: &Claim| misplaced_transition::is_likely(self, claim.statement);
        if self.claims.removals.steps.is_empty() || !self.claims.list.iter().any(is_candidate) {
            return Vec::new();
        }
        let mut errors = self.verdicts(budget).map(|verdicts| verdicts.diagnostics.shown(None)).unwrap_or_default();
        errors.retain(|error| {
            error.code == Code::FalseClaim && error.claim.is_some_and(|at| is_candidate(&self.claims.list[at]))
        });
        errors
    }

    /// Every diagnostic that is shown for the file, after as much work as a command may do.
    pub fn all_diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics_within(&Budget::default())
    }

    pub fn diagnostics_within(&self, budget: &Budget) -> Vec<Diagnostic> {
        self.diagnostics.shown(self.verdicts(budget).ok().as_ref().map(|verdicts| &verdicts.diagnostics))
    }

    /// Whether a word that the machine lacks proves nothing, since a line that could not be read might supply it.
    fn may_accept_more(&self) -> bool {
        let machine = &self.machine;
        self.soundness == Soundness::Partial
            && !(machine.kind.is_deterministic() && machine.declares_alphabet && machine.is_complete())
    }

    /// The outcome of a claim that is true of the machine as it was read.
    fn outcome_if_true(&self) -> Outcome {
        match self.soundness {
            Soundness::Whole => Outcome::Holds,
            _ => Outcome::Undecided(Obstacle::MachineHasErrors),
        }
    }
}

fn unchecked(claim: &Claim) -> Outcome {
    if claim.is_hole() {
        Outcome::Open
    } else if claim.is_unreadable() {
        Outcome::Undecided(Obstacle::Unreadable)
    } else {
        Outcome::Undecided(Obstacle::MachineHasErrors)
    }
}

impl Verdicts {
    /// The positions of the statements whose claims all hold, in order. These get the ticks.
    pub fn statements_that_hold(&self, document: &Document) -> Vec<usize> {
        // A lone regex always holds of its own machine, but in an exercise a tick would say that it is the answer.
        let is_unsolved_regex =
            document.origin.regex().is_some() && self.standing.as_ref().is_some_and(|standing| !standing.is_solved());
        let (mut held, mut first) = (Vec::new(), 0);
        for claims in document.claims.list.chunk_by(|a, b| a.statement == b.statement) {
            let is_unsolved_answer = is_unsolved_regex && claims[0].subject() == Some(Subject::Language);
            if !is_unsolved_answer && self.outcomes[first..first + claims.len()].iter().all(Outcome::holds) {
                held.push(claims[0].statement);
            }
            first += claims.len();
        }
        held
    }

    /// The positions of the claims that get an error: each false word, and the first false side of each chain.
    pub fn reported(&self, document: &Document) -> Vec<usize> {
        reported(document, &self.outcomes)
    }

    /// The word that a claim gets wrong, if it is false and the diagram can show that by running it.
    pub fn counterexample(&self, document: &Document, position: usize) -> Option<Counterexample> {
        let claim = document.claims.list.get(position)?;
        let word = match self.outcomes.get(position)?.witness()? {
            _ if matches!(claim.subject(), Some(Subject::State(..) | Subject::Label(_))) => return None,
            Witness::Missing(word) | Witness::Extra(word) | Witness::Rejected(word) | Witness::Accepted(word) => word,
            Witness::Run(_) => claim.word()?,
            Witness::States(_) | Witness::Pair { .. } | Witness::InNoClass(_) | Witness::InTwoClasses(_) => {
                return None;
            }
        };
        let entry = claim.subject().and_then(|subject| subject.cell());
        Some(Counterexample { word: document.claims.alphabet.plain(word), entry })
    }
}

fn reported(document: &Document, outcomes: &[Outcome]) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..outcomes.len()).filter(|&at| outcomes[at].is_false()).collect();
    let chain = |at: usize| document.claims.list[at].chain();
    positions.dedup_by(|next, first| chain(*next).is_some() && chain(*next) == chain(*first));
    positions
}
