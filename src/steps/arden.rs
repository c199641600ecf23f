//! Solving a machine's equations with Arden's lemma. It is state elimination, written as algebra.

use serde::{Deserialize, Serialize};

use super::elimination::{Plan, Removal};
use crate::automaton::State;
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Pool, Re};
use crate::to_regex::eliminate::Gnfa;

/// What a state stands for in an equation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Convention {
    /// The words accepted from it. It ends its terms, as in `p = a q`.
    #[default]
    From,
    /// The words that reach it. It begins its terms, as in `q = p a`.
    To,
}

impl Convention {
    pub const ALL: [Convention; 2] = [Convention::From, Convention::To];

    pub fn name(self) -> &'static str {
        match self {
            Convention::From => "from",
            Convention::To => "to",
        }
    }

    pub fn named(name: &str) -> Option<Convention> {
        Convention::ALL.into_iter().find(|convention| convention.name() == name)
    }

    pub fn other(self) -> Convention {
        if self == Convention::From { Convention::To } else { Convention::From }
    }

    /// What a state is, in words that its name can follow.
    pub fn meaning(self) -> &'static str {
        match self {
            Convention::From => "the words accepted from",
            Convention::To => "the words that reach",
        }
    }

    /// The factors of a product, given from the far end to the variable's.
    pub fn in_order<T>(self, [far, near]: [T; 2]) -> [T; 2] {
        match self {
            Convention::From => [far, near],
            Convention::To => [near, far],
        }
    }

    /// The fresh state whose variable is the language, and the one that stands for ε.
    fn ends(self, gnfa: &Gnfa) -> [State; 2] {
        self.in_order([gnfa.source(), gnfa.sink()])
    }

    pub fn equation(self, gnfa: &Gnfa, variable: State) -> Equation {
        let arrows = match self {
            Convention::From => gnfa.leaving(variable),
            Convention::To => gnfa.arriving(variable),
        };
        let term = |(coefficient, state)| Term { coefficient, variable: (state < gnfa.source()).then_some(state) };
        Equation { variable, terms: arrows.into_iter().map(term).collect() }
    }

    /// The other variables whose equations have this one.
    fn users(self, gnfa: &Gnfa, variable: State) -> Vec<State> {
        let arrows = match self {
            Convention::From => gnfa.arriving(variable),
            Convention::To => gnfa.leaving(variable),
        };
        arrows.into_iter().map(|(_, state)| state).filter(|&state| state != variable).collect()
    }

    /// The variable that is the language: a state if one will do, and otherwise a fresh one.
    fn answer(self, gnfa: &Gnfa) -> State {
        let [language, _] = self.ends(gnfa);
        match self.equation(gnfa, language).terms[..] {
            [Term { coefficient: Re::EPSILON, variable: Some(state) }] => state,
            _ => language,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Term {
    pub coefficient: Re,
    pub variable: Option<State>,
}

pub struct Equation {
    pub variable: State,
    pub terms: Vec<Term>,
}

pub struct Solution {
    pub convention: Convention,
    pub pool: Pool,
    /// The machine that the first equations say.
    pub first: Gnfa,
    pub equations: Vec<Equation>,
    pub steps: Vec<Step>,
    /// The variable that is the language. If it is no state, it has an equation after theirs.
    pub answer: State,
    pub result: Re,
}

/// One variable is solved for, and then replaced wherever it stands.
pub struct Step {
    /// Its own loop is the lemma's A.
    pub removal: Removal,
    pub equation: Equation,
    /// The lemma's B.
    pub others: Vec<Term>,
    pub solved: Vec<Term>,
    /// Each equation that has the variable, before and after.
    pub substitutions: Vec<[Equation; 2]>,
}

impl Plan {
    /// The variable that is the answer is solved for last.
    pub fn for_equations(mut self, convention: Convention) -> Plan {
        let answer = convention.answer(&self.gnfa);
        self.order.sort_by_key(|&state| state == answer);
        self
    }

    pub fn solve(self, convention: Convention, budget: &Budget) -> Limited<Solution> {
        let (Plan { mut pool, gnfa: first, order }, budget) = (self.for_equations(convention), budget.fresh());
        let (answer, mut gnfa, mut steps) = (convention.answer(&first), first.clone(), Vec::new());
        let is_variable = |&state: &State| state < first.source() || state == answer;
        let equation = |gnfa: &Gnfa, state: State| {
            let equation = convention.equation(gnfa, state);
            budget.spend(Task::Working, 8 + 4 * equation.terms.len()).map(|()| equation)
        };
        let variables = (0..=first.sink()).filter(is_variable);
        let equations = variables.map(|state| equation(&first, state)).collect::<Limited<_>>()?;
        for state in order {
            let own = equation(&gnfa, state)?;
            let others: Vec<Term> = own.terms.iter().copied().filter(|term| term.variable != Some(state)).collect();
            let round = pool.star(gnfa.label(state, state));
            let with_loop = |term: &Term| Term {
                coefficient: pool.concat(&convention.in_order([round, term.coefficient])),
                ..*term
            };
            let solved = others.iter().map(with_loop).collect();

            let users = convention.users(&gnfa, state).into_iter().filter(is_variable);
            let before = users.map(|user| equation(&gnfa, user)).collect::<Limited<Vec<_>>>()?;
            let removal = Removal::of(&mut gnfa, &mut pool, state, &budget)?;
            let substitution = |before: Equation| equation(&gnfa, before.variable).map(|after| [before, after]);
            let substitutions = before.into_iter().map(substitution).collect::<Limited<_>>()?;
            steps.push(Step { removal, equation: own, others, solved, substitutions });
        }
        let result = gnfa.label(gnfa.source(), gnfa.sink());
        Ok(Solution { convention, pool, first, equations, steps, answer, result })
    }
}
