//! What an answer must be, besides having the right language.

use serde::{Deserialize, Serialize};

use super::Task;
use crate::alphabet::SymbolSet;
use crate::automaton::grade::Compared;
use crate::automaton::transform::state_leaders;
use crate::automaton::{Machine, Nfa, State};
use crate::document::Document;
use crate::limits::{Budget, Limited};
use crate::syntax::exercise::Rule;
use crate::wording::{count, short_list};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Rules {
    pub complete: bool,
    pub minimal: bool,
    pub max_states: Option<usize>,
}

/// Why a task cannot have this rule, if it cannot.
pub(in crate::document) fn misfit(rule: Rule, task: Task) -> Option<String> {
    match (rule, task) {
        (Rule::MaxStates(0), _) => Some("a machine has at least one state".to_owned()),
        (_, Task::Dfa) | (Rule::MaxStates(_), Task::Nfa) => None,
        (Rule::MaxStates(_), _) => Some(format!("`{rule}` is a rule for `dfa` or `nfa`, not for `{}`", task.name())),
        _ => Some(format!("`{rule}` is a rule for `dfa`, not for `{}`", task.name())),
    }
}

impl Rules {
    pub fn add(&mut self, rule: Rule) {
        match rule {
            Rule::Complete => self.complete = true,
            Rule::Minimal => self.minimal = true,
            Rule::MaxStates(most) => self.max_states = Some(most.min(self.max_states.unwrap_or(most))),
        }
    }

    pub fn list(self) -> impl Iterator<Item = Rule> {
        let flags = [self.complete.then_some(Rule::Complete), self.minimal.then_some(Rule::Minimal)];
        flags.into_iter().flatten().chain(self.max_states.map(Rule::MaxStates))
    }

    /// The first rule that an answer breaks, in words. With no task, it may be a machine or a regex.
    pub fn broken_by(
        self,
        task: Option<Task>,
        model: &Machine,
        answer: &Document,
        budget: &Budget,
    ) -> Limited<Option<String>> {
        let (machine, is_regex) = (&answer.machine, answer.origin.regex().is_some());
        let fault = match task {
            Some(Task::Regex) if !is_regex => "it is a machine, and should be a regular expression",
            Some(Task::Dfa | Task::Nfa) if is_regex => "it is a regular expression, and should be a machine",
            _ if is_regex => return Ok(None),
            Some(Task::Dfa | Task::Nfa) if has_expressions(machine) => "a transition reads more than one symbol",
            Some(Task::Dfa) if !is_deterministic(&Nfa::of(&machine.language(), budget)?) => "it is not deterministic",
            _ => return self.broken_by_machine(model, answer, budget),
        };
        Ok(Some(fault.to_owned()))
    }

    fn broken_by_machine(self, model: &Machine, answer: &Document, budget: &Budget) -> Limited<Option<String>> {
        let machine = &answer.machine;
        if let Some(most) = self.max_states.filter(|&most| machine.len() > most) {
            return Ok(Some(format!("it has {}, and may have at most {most}", count(machine.len(), "state"))));
        }
        if self.complete {
            // The answer's own `alphabet:` may leave symbols out.
            let Compared { alphabet, answer: own, model_symbols, .. } = Compared::of(model, machine, budget)?;
            for state in 0..machine.len() {
                let lacking = own.lacking(state, &model_symbols);
                if !lacking.is_empty() {
                    let (name, symbols) = (answer.state_name(state), short_list(alphabet.list(&lacking)));
                    return Ok(Some(format!("it is not complete: `{name}` has no transition on {symbols}")));
                }
            }
        }
        if self.minimal && spare_state(machine, budget)?.is_some() {
            return Ok(Some("it is not minimal: a DFA with fewer states accepts the same words".to_owned()));
        }
        Ok(None)
    }
}

/// A state that no word leads to, or that no word tells from an earlier one. One dead state is never spare.
pub(super) fn spare_state(machine: &Machine, budget: &Budget) -> Limited<Option<State>> {
    let (leaders, reachable) = (state_leaders(&machine.without_outputs(), budget)?, machine.language().reachable());
    let unreachable = (0..machine.len()).find(|&state| !reachable[state]);
    Ok(unreachable.or((0..machine.len()).find(|&state| leaders[state] != state)))
}

fn has_expressions(machine: &Machine) -> bool {
    let labels = &machine.labels;
    machine
        .transitions
        .iter()
        .any(|t| labels.alternatives(&t.label).iter().any(|&part| !labels.children(part).is_empty()))
}

/// Saying the same move twice is not a choice.
pub(super) fn is_deterministic(nfa: &Nfa) -> bool {
    let has_choice = |moves: &[(SymbolSet, State)]| {
        let mut moves = moves.to_vec();
        moves.sort_by_key(|step| step.1);
        let merged: Vec<_> = moves
            .chunk_by(|a, b| a.1 == b.1)
            .map(|same| SymbolSet::union_of(same.iter().map(|step| &step.0)))
            .collect();
        SymbolSet::union_of(&merged).len() < merged.iter().map(|set| set.len()).sum()
    };
    nfa.starts.len() == 1
        && nfa.silent.iter().all(|targets| targets.is_empty())
        && !nfa.moves.iter().any(|moves| has_choice(moves))
}
