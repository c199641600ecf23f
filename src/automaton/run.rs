//! Running words through a machine of any kind.

use super::nfa::Closure;
use super::{Kind, Machine, Nfa, State};
use crate::alphabet::Symbol;
use crate::limits::{Budget, Limited, Task};

/// Where a machine is after some symbols.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Position {
    pub states: Vec<State>,
    /// The arrows of a `gnfa` whose expression is partly read.
    pub inside: Vec<(State, State)>,
    /// The arrows that were followed to get here.
    pub arrows: Vec<(State, State)>,
    pub output: Option<Symbol>,
}

#[derive(Clone, Debug, Default)]
pub struct Run {
    pub accepted: bool,
    /// The place in the word of a symbol that had no transition.
    pub stuck_at: Option<usize>,
    /// Where the machine was when it met that symbol.
    pub stuck_in: Position,
    pub output: Vec<Symbol>,
    /// If traced: the position at the start, and after each symbol that could be read.
    pub trace: Vec<Position>,
}

pub struct Runner<'a> {
    machine: &'a Machine,
    nfa: Nfa,
    owners: Vec<usize>,
    closure: Closure,
    /// For a Mealy machine, the output of each of the automaton's moves.
    move_outputs: Vec<Vec<Option<Symbol>>>,
}

impl<'a> Runner<'a> {
    pub fn new(machine: &'a Machine, budget: &Budget) -> Limited<Runner<'a>> {
        let (nfa, owners) = Nfa::with_owners(&machine.language(), budget)?;
        let mut move_outputs = Vec::new();
        if machine.kind == Kind::Mealy {
            move_outputs.resize(machine.len(), Vec::new());
            for transition in machine.transitions.iter().filter(|t| machine.labels.as_set(t.label).is_some()) {
                move_outputs[transition.from].push(transition.output);
            }
        }
        Ok(Runner { machine, closure: Closure::new(&nfa), nfa, owners, move_outputs })
    }

    /// A symbol outside the alphabet simply has no transition.
    pub fn run(&mut self, word: &[Symbol], budget: &Budget) -> Limited<Run> {
        self.follow(word, false, budget)
    }

    pub fn trace(&mut self, word: &[Symbol], budget: &Budget) -> Limited<Run> {
        self.follow(word, true, budget)
    }

    fn follow(&mut self, word: &[Symbol], traced: bool, budget: &Budget) -> Limited<Run> {
        let mut run = Run::default();
        let (mut current, mut taken) = (self.nfa.starts.clone(), Vec::new());
        let mut output = None;
        for read in 0..=word.len() {
            budget.spend(Task::Run, self.closure.close(&self.nfa, &mut current))?;
            if self.machine.kind == Kind::Moore {
                output = current.first().and_then(|&state| self.machine.state_outputs[state]);
            }
            run.output.extend(output);
            if traced {
                budget.spend(Task::Run, 30 + 6 * (current.len() + taken.len()))?;
                run.trace.push(self.position(&current, &taken, output));
            }
            let Some(&symbol) = word.get(read) else { break };
            taken.clear();
            for &from in &current {
                budget.spend(Task::Run, self.nfa.moves[from].len())?;
                for (index, (symbols, to)) in self.nfa.moves[from].iter().enumerate() {
                    if symbols.contains(symbol) {
                        taken.push((from, *to));
                        output = self.move_outputs.get(from).and_then(|outputs| outputs[index]);
                    }
                }
            }
            if taken.is_empty() {
                return Ok(Run { stuck_at: Some(read), stuck_in: self.position(&current, &[], None), ..run });
            }
            current.clear();
            current.extend(taken.iter().map(|step| step.1));
        }
        Ok(Run { accepted: current.iter().any(|&state| self.nfa.accepting[state]), ..run })
    }

    fn position(&self, current: &[State], taken: &[(State, State)], output: Option<Symbol>) -> Position {
        let owner = |state: State| {
            let transition = self.machine.transitions[self.owners[state.checked_sub(self.machine.len())?]];
            Some((transition.from, transition.to))
        };
        let silent = current.iter().flat_map(|&from| self.nfa.silent[from].iter().map(move |&to| (from, to)));
        let arrow = |(from, to): (State, State)| owner(from).or(owner(to)).unwrap_or((from, to));
        let is_midway = |state: &&State| !self.nfa.moves[**state].is_empty();
        Position {
            states: sorted(current.iter().copied().filter(|&state| state < self.machine.len())),
            inside: sorted(current.iter().filter(is_midway).filter_map(|&state| owner(state))),
            arrows: sorted(taken.iter().copied().chain(silent).map(arrow)),
            output,
        }
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

impl Position {
    /// `q1` for a deterministic machine, and otherwise a set such as `{q1, q2→q3}`.
    pub fn describe(&self, machine: &Machine) -> String {
        let name = |state: State| crate::alphabet::spelling::state(&machine.states[state]);
        let states = self.states.iter().map(|&state| name(state).into_owned());
        let inside = self.inside.iter().map(|&(from, to)| format!("{}→{}", name(from), name(to)));
        let list = states.chain(inside).collect::<Vec<_>>().join(", ");
        if machine.kind.is_deterministic() { list } else { format!("{{{list}}}") }
    }
}
