//! Minimising by the table of pairs. Round n marks the pairs that a word of n symbols, and no shorter one, tells apart.

use super::table::Table;
use crate::alphabet::Symbol;
use crate::automaton::transform::{completed, determinized};
use crate::automaton::{Machine, State};
use crate::limits::{Budget, Limit, Limited, MAX_WORKED_CELLS, Task};

pub struct Pairs {
    /// The given machine, made deterministic, and complete if it has no outputs.
    pub machine: Machine,
    pub was_completed: bool,
    /// How many states it had before it was completed.
    own_len: usize,
    /// Those that the start leads to. The others are left out.
    pub states: Vec<State>,
    /// Each round's marks. Only round 0 can have none.
    pub rounds: Vec<Vec<Mark>>,
    /// For each pair with the later state first, the least word that tells it apart.
    words: Vec<Vec<Option<Vec<Symbol>>>>,
}

pub struct Mark {
    /// The earlier state first.
    pub pair: [State; 2],
    pub reason: Reason,
}

#[derive(Clone, Copy)]
pub enum Reason {
    OnlyOneAccepts,
    OutputsDiffer,
    OutputsDifferOn(Symbol),
    /// The symbol leads to a pair that is marked already.
    LeadsTo(Symbol, [State; 2]),
}

impl Pairs {
    pub fn of(given: &Machine, budget: &Budget) -> Limited<Pairs> {
        let mut machine = if given.kind.is_deterministic() { given.clone() } else { determinized(given, budget)? };
        let (own_len, was_completed) = (machine.len(), !machine.kind.has_outputs() && !machine.is_complete());
        if was_completed {
            machine = completed(machine);
        }
        if machine.len().saturating_mul(machine.len()) > MAX_WORKED_CELLS {
            return Err(Limit::WORKING);
        }
        let (table, reachable) = (Table::of(&machine, budget)?, machine.language().reachable());
        let states = (0..machine.len()).filter(|&state| reachable[state]).collect();
        let words = (0..machine.len()).map(|state| vec![None; state]).collect();
        let mut pairs = Pairs { machine, was_completed, own_len, states, rounds: Vec::new(), words };
        pairs.mark(&table, budget)?;
        Ok(pairs)
    }

    pub fn word(&self, [p, q]: [State; 2]) -> Option<&[Symbol]> {
        self.words[p.max(q)].get(p.min(q))?.as_deref()
    }

    /// The states that no word of at most `k` symbols tells apart.
    pub fn classes(&self, k: usize) -> Vec<Vec<State>> {
        let mut classes: Vec<Vec<State>> = Vec::new();
        for &state in &self.states {
            match classes.iter_mut().find(|class| self.word([class[0], state]).is_none_or(|word| word.len() > k)) {
                Some(class) => class.push(state),
                None => classes.push(vec![state]),
            }
        }
        classes
    }

    /// The same without a dead state that completing added.
    pub fn own_classes(&self, k: usize) -> Vec<Vec<State>> {
        let mut classes = self.classes(k);
        classes.iter_mut().for_each(|class| class.retain(|&state| state < self.own_len));
        classes.retain(|class| !class.is_empty());
        classes
    }

    fn mark(&mut self, table: &Table, budget: &Budget) -> Limited<()> {
        let mut open: Vec<[State; 2]> = Vec::new();
        for (at, &p) in self.states.iter().enumerate() {
            open.extend(self.states[at + 1..].iter().map(|&q| [p, q]));
        }
        loop {
            budget.spend(Task::Minimize, open.len() * (table.columns.len() + 1))?;
            let is_first = self.rounds.is_empty();
            let reason = |pair| if is_first { self.differ_at_once(pair) } else { self.differ_later(table, pair) };
            let marks: Vec<Mark> = open.iter().filter_map(|&pair| Some(Mark { pair, reason: reason(pair)? })).collect();
            // A Mealy machine's states can differ in their outputs though none differ at once.
            if marks.is_empty() && !is_first {
                return Ok(());
            }
            budget.spend(Task::Working, marks.len() * self.rounds.len())?;
            for &Mark { pair: [p, q], reason } in &marks {
                self.words[q][p] = Some(match reason {
                    Reason::OnlyOneAccepts | Reason::OutputsDiffer => Vec::new(),
                    Reason::OutputsDifferOn(symbol) => vec![symbol],
                    Reason::LeadsTo(symbol, next) => [&[symbol], self.word(next).unwrap_or_default()].concat(),
                });
            }
            open.retain(|&pair| self.word(pair).is_none());
            self.rounds.push(marks);
        }
    }

    fn differ_at_once(&self, [p, q]: [State; 2]) -> Option<Reason> {
        if self.machine.accepting[p] != self.machine.accepting[q] {
            return Some(Reason::OnlyOneAccepts);
        }
        (self.machine.state_outputs[p] != self.machine.state_outputs[q]).then_some(Reason::OutputsDiffer)
    }

    /// By the first symbol that shows it.
    fn differ_later(&self, table: &Table, [p, q]: [State; 2]) -> Option<Reason> {
        table.columns.iter().enumerate().find_map(|(column, symbols)| {
            let symbol = symbols.least()?;
            match (&table.cells[p][column][..], &table.cells[q][column][..]) {
                ([], []) => None,
                (&[(p, first)], &[(q, second)]) if first == second => {
                    self.word([p, q]).map(|_| Reason::LeadsTo(symbol, [p, q]))
                }
                _ => Some(Reason::OutputsDifferOn(symbol)),
            }
        })
    }
}
