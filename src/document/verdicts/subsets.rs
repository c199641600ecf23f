//! Closures, and moves from a set of states: the closure of where one symbol leads from any of them.

use rustc_hash::FxHashMap;

use super::inherited::needed;
use super::outcome::{Arrival, Slip, WrongStates};
use super::{Languages, Witness};
use crate::alphabet::{Classes, Symbol, SymbolSet};
use crate::automaton::nfa::Closure;
use crate::automaton::{Nfa, State};
use crate::document::{Document, SetClaim, SetSubject, Subject};
use crate::limits::{Budget, Limited, Task};
use crate::steps::table::sorted;

/// How many of the missing states are given a reason.
const EXPLAINED_STATES: usize = 3;

/// The machine, over the claims' alphabet.
pub struct Moves<'a> {
    document: &'a Document,
    nfa: Nfa,
}

/// What a subject is the closure of. A move has one for each class of its symbols that behave alike.
struct Seed {
    symbol: Option<Symbol>,
    states: Vec<State>,
}

impl<'a> Moves<'a> {
    pub fn of(languages: &Languages<'a>, budget: &Budget) -> Limited<Moves<'a>> {
        Ok(Moves { document: languages.document, nfa: languages.actual(Subject::Language, budget)? })
    }

    fn closure(&self, states: &[State], budget: &Budget) -> Limited<Vec<State>> {
        let mut closure = states.to_vec();
        budget.spend(
            Task::Determinize,
            self.nfa.len() / 8 + 2 * Closure::new(&self.nfa).close(&self.nfa, &mut closure),
        )?;
        Ok(sorted(closure))
    }

    fn step(&self, from: &[State], read: &SymbolSet, budget: &Budget) -> Limited<Vec<State>> {
        let moves = from.iter().flat_map(|&state| &self.nfa.moves[state]);
        budget.spend(Task::Determinize, from.len() + moves.clone().count())?;
        Ok(sorted(moves.filter(|(symbols, _)| symbols.overlaps(read)).map(|&(_, to)| to)))
    }

    fn seeds(&self, subject: &SetSubject, budget: &Budget) -> Limited<Vec<Seed>> {
        match subject {
            SetSubject::Closure(states) => Ok(vec![Seed { symbol: None, states: states.clone() }]),
            SetSubject::Move { from, symbols } => {
                let labels = from.iter().flat_map(|&state| &self.nfa.moves[state]).map(|(label, _)| label);
                let classes = Classes::of(labels.chain([symbols]), budget)?;
                let chosen = classes.compress(symbols);
                let firsts = chosen.iter().filter_map(|class| classes.expand(&SymbolSet::single(class)).least());
                firsts
                    .map(|symbol| {
                        Ok(Seed { symbol: Some(symbol), states: self.step(from, &SymbolSet::single(symbol), budget)? })
                    })
                    .collect()
            }
            SetSubject::Classes(_) => Ok(Vec::new()),
        }
    }

    /// The set that a subject is, unless its symbols lead to different ones.
    pub fn value(&self, subject: &SetSubject, budget: &Budget) -> Limited<Option<Vec<State>>> {
        let values = self.seeds(subject, budget)?.into_iter().map(|seed| self.closure(&seed.states, budget));
        let mut values = values.collect::<Limited<Vec<_>>>()?;
        values.dedup();
        Ok(values.pop().filter(|_| values.is_empty()))
    }

    fn claimed(&self, claim: &SetClaim, budget: &Budget) -> Limited<Vec<State>> {
        let mut states = Vec::new();
        for set in &claim.sets {
            let moved =
                set.read.as_ref().map_or(Ok(set.states.clone()), |read| self.step(&set.states, read, budget))?;
            states.extend(if set.is_closed { self.closure(&moved, budget)? } else { moved });
        }
        Ok(sorted(states))
    }

    pub fn witness(&self, claim: &SetClaim, budget: &Budget) -> Limited<Option<Witness>> {
        let claimed = self.claimed(claim, budget)?;
        for seed in self.seeds(&claim.subject, budget)? {
            let actual = self.closure(&seed.states, budget)?;
            if actual != claimed {
                let (missing, extra) = (without(&actual, &claimed), without(&claimed, &actual));
                let arrivals = self.arrivals(claim, &seed, &missing);
                return Ok(Some(Witness::States(Box::new(WrongStates {
                    symbol: seed.symbol,
                    missing,
                    arrivals,
                    extra,
                    is_withheld: false,
                }))));
            }
        }
        Ok(None)
    }

    /// How the first few of the missing states are reached.
    fn arrivals(&self, claim: &SetClaim, seed: &Seed, missing: &[State]) -> Vec<Arrival> {
        let mut before: FxHashMap<State, Option<State>> = seed.states.iter().map(|&state| (state, None)).collect();
        let (mut reached, mut at) = (seed.states.clone(), 0);
        while let Some(&state) = reached.get(at) {
            for &next in &self.nfa.silent[state] {
                before.entry(next).or_insert_with(|| {
                    reached.push(next);
                    Some(state)
                });
            }
            at += 1;
        }
        let reads = |from: State, to: State| {
            self.nfa.moves[from]
                .iter()
                .any(|step| step.1 == to && seed.symbol.is_some_and(|symbol| step.0.contains(symbol)))
        };
        let arrival = |&state: &State| match (before.get(&state).copied().flatten(), &claim.subject) {
            (Some(from), _) => Arrival::Silently(from),
            (None, SetSubject::Move { from, .. })
                if let Some(&from) = from.iter().find(|&&from| reads(from, state)) =>
            {
                Arrival::OnSymbol(from)
            }
            (None, _) => Arrival::Itself,
        };
        missing.iter().take(EXPLAINED_STATES).map(arrival).collect()
    }

    /// The false closures that a claim was worked out from. `wrong` has the claim that gives each state's.
    pub fn causes(
        &self,
        claim: &SetClaim,
        wrong: &FxHashMap<State, usize>,
        budget: &Budget,
    ) -> Limited<Option<Vec<usize>>> {
        let (claimed, seeds) = (self.claimed(claim, budget)?, self.seeds(&claim.subject, budget)?);
        let used = seeds.iter().flat_map(|seed| &seed.states).filter_map(|state| wrong.get(state).copied());
        needed(sorted(used), |causes| {
            for seed in &seeds {
                let mut worked_out = Vec::new();
                for &state in &seed.states {
                    let own = wrong.get(&state).filter(|at| causes.contains(at));
                    worked_out.extend(match own.and_then(|&at| self.document.claims.list[at].as_sets()) {
                        Some(own) => self.claimed(own, budget)?,
                        None => self.closure(&[state], budget)?,
                    });
                }
                if sorted(worked_out) != claimed {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    pub fn slip(&self, claim: &SetClaim, budget: &Budget) -> Limited<Option<Slip>> {
        let (claimed, seeds) = (self.claimed(claim, budget)?, self.seeds(&claim.subject, budget)?);
        let after_one_move = |seed: &Seed| {
            sorted(seed.states.iter().flat_map(|&state| self.nfa.silent[state].iter().copied().chain([state])))
        };
        let remark = match &claim.subject {
            SetSubject::Move { .. } if seeds.iter().all(|seed| seed.states == claimed) => {
                "The ε-closure is forgotten: after the symbol, follow every ε-move".to_owned()
            }
            _ if seeds.iter().all(|seed| after_one_move(seed) == claimed) => {
                "Only one ε-move is followed, and the ε-closure follows any number of them".to_owned()
            }
            SetSubject::Move { from, symbols } => {
                let from = self.closure(from, budget)?;
                let set = crate::wording::excerpt(&self.document.notation().listed(&from));
                if self.value(&SetSubject::Move { from, symbols: symbols.clone() }, budget)? != Some(claimed) {
                    return Ok(None);
                }
                let remark = "The ε-closure of the set that it leaves is forgotten".to_owned();
                return Ok(Some(Slip { remark, mend: Some(format!(": it holds from `{set}`")), fix: None }));
            }
            _ => return Ok(None),
        };
        Ok(Some(Slip::new(remark, None)))
    }
}

/// Both are in order.
fn without(states: &[State], others: &[State]) -> Vec<State> {
    states.iter().copied().filter(|state| others.binary_search(state).is_err()).collect()
}
