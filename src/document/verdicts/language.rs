//! Automata for both sides of a claim, over the claims' alphabet.

use super::Judge;
use crate::automaton::compare::{Difference, difference};
use crate::automaton::nfa::{MOVE_WORK, STATE_WORK};
use crate::automaton::{Graph, Nfa};
use crate::document::citations::FIRST_CITED;
use crate::document::{Claim, Subject};
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Pool, Re};
use crate::to_regex::kleene::Cell;

/// An expression that may have entries as terms.
#[derive(Clone, Copy)]
pub struct Formula<'a> {
    pub pool: &'a Pool,
    pub root: Re,
    /// What each symbol from [`FIRST_CITED`] on stands for.
    pub cited: &'a [Cell],
}

impl Formula<'_> {
    pub fn cells(self) -> Vec<Cell> {
        let nodes = self.pool.bottom_up(self.root, |_| false);
        let symbols = nodes.into_iter().filter_map(|re| self.pool.as_set(re)?.least()?.checked_sub(FIRST_CITED));
        symbols.map(|position| self.cited[position as usize]).collect()
    }

    /// `value` gives the language that each entry is taken to have.
    pub fn automaton(self, value: impl Fn(Cell) -> Limited<Nfa>, budget: &Budget) -> Limited<Nfa> {
        let mut nfa = Nfa::of(&Graph::of_expr(self.pool, self.root), budget)?;
        if self.cited.is_empty() {
            return Ok(nfa);
        }
        for from in 0..nfa.len() {
            for (symbols, to) in std::mem::take(&mut nfa.moves[from]) {
                let Some(position) = symbols.least().and_then(|symbol| symbol.checked_sub(FIRST_CITED)) else {
                    nfa.moves[from].push((symbols, to));
                    continue;
                };
                let part = value(self.cited[position as usize])?;
                budget.spend(Task::Expand, part.len() * STATE_WORK + part.arcs().count() * MOVE_WORK)?;
                nfa.splice(from, &part, to);
            }
        }
        Ok(nfa)
    }
}

impl<'a> Judge<'a> {
    pub(super) fn formula(&self, claim: &Claim) -> Formula<'a> {
        let claims = &self.document.claims;
        Formula { pool: &claims.pool, root: claim.root, cited: &claims.cited }
    }

    /// The subject's language, by its definition.
    pub(super) fn actual(&self, subject: Subject, budget: &Budget) -> Limited<Nfa> {
        budget.spend(Task::Compare, 1 + self.machine.transitions.len() + self.positions.len() / 4)?;
        let mut actual = Nfa::of(&subject.graph(self.machine), budget)?;
        actual.renumber(&self.positions, budget)?;
        Ok(actual)
    }

    pub(super) fn claimed(&self, claim: &Claim, budget: &Budget) -> Limited<Nfa> {
        self.formula(claim).automaton(|cell| self.actual(Subject::Entry(cell), budget), budget)
    }

    /// The machine is on the left.
    pub(super) fn compare(&self, subject: Subject, claim: &Claim, budget: &Budget) -> Limited<Option<Difference>> {
        difference(&self.actual(subject, budget)?, &self.claimed(claim, budget)?, budget)
    }
}
