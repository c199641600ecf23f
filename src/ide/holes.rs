//! What an editor does not show unasked: anything in an exercise, and elsewhere the answer to an open hole.

use rustc_hash::FxHashSet;

use super::Analysis;
use crate::automaton::State;
use crate::document::{Claim, SetSubject, Subject};
use crate::limits::FULL_WORK;
use crate::steps::arden::Convention;
use crate::to_regex::entry::at_lowest_level;
use crate::to_regex::kleene::Cell;

/// What follows the name of a subject that is not shown.
pub const LEFT_OPEN: &str = "is left for you to work out";

impl Analysis {
    /// Whether an expression for the subject may be shown to someone who has not asked for the answer.
    pub fn shows(&self, subject: Subject) -> bool {
        if self.document.may_answer().is_err() {
            return false;
        }
        let open = self.open_subjects.get_or_init(|| self.find_open_subjects());
        open.as_ref().is_some_and(|open| open.is_empty() || !open.contains(&self.plainest(subject)))
    }

    /// `None` if there are too many to go through, so that any subject may be one.
    fn find_open_subjects(&self) -> Option<FxHashSet<Subject>> {
        let holes = self.document.claims.list.iter().filter(|claim| claim.is_hole()).filter_map(Claim::subject);
        let size = self.machine().len() + self.machine().transitions.len();
        let work = holes.clone().count() as u64 * size as u64;
        (work <= FULL_WORK / 8).then(|| holes.map(|subject| self.plainest(subject)).collect())
    }

    pub fn shows_sets(&self, subject: &SetSubject) -> bool {
        let is_open = |claim: &Claim| claim.is_hole() && claim.as_sets().is_some_and(|sets| sets.subject == *subject);
        self.document.may_answer().is_ok() && !self.document.claims.list.iter().any(is_open)
    }

    /// One name for the subjects that have the same paths, since each would give the others away.
    fn plainest(&self, subject: Subject) -> Subject {
        let machine = self.machine();
        let between = |starts: &[State], ends: &[State]| match (starts, ends) {
            (&[i], &[j]) => self.plainest(Subject::Entry(Cell { i, j, k: machine.len() })),
            _ if starts == machine.starts && ends == machine.accepting_states() => Subject::Language,
            _ => subject,
        };
        match subject {
            Subject::Entry(cell) => Subject::Entry(at_lowest_level(cell, &self.changing_levels(cell.i, cell.j))),
            Subject::Language => between(&machine.starts, &machine.accepting_states()),
            Subject::State(Convention::From, state) => between(&[state], &machine.accepting_states()),
            Subject::State(Convention::To, state) => between(&machine.starts, &[state]),
            Subject::Label(label)
                if (label.from, label.to, label.removed.end - label.removed.start) == (None, None, machine.len()) =>
            {
                self.plainest(Subject::Language)
            }
            _ => subject,
        }
    }
}
