//! Whole machines in, machines out, with state names that a reader can follow.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::minimize::{equivalent_states, minimal_dfa};
use super::subsets::Subsets;
use super::{Graph, Kind, Machine, Names, Nfa, State, Transition, closure, inductive, transducer};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::limits::{Budget, Limit, Limited, MAX_FILE_BYTES, MAX_MERGE_REMARKS, MAX_STATES};
use crate::regex::Expr;
use crate::wording::{excerpt, short_list};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Target {
    /// The subset construction; states are named after their subsets
    Deterministic,
    /// The fewest states
    Minimal,
    /// Missing transitions go to a dead state
    Complete,
    /// Outputs on the states
    Moore,
    /// Outputs on the transitions
    Mealy,
    /// The words over the alphabet that it rejects
    Complement,
    /// The words spelled backwards
    Reverse,
    /// The same states, with no ε-moves
    NoEpsilon,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum TransformError {
    #[error("{0}")]
    Limit(#[from] Limit),
    #[error("this machine has no outputs, so it is neither a Moore nor a Mealy machine")]
    NoOutputs,
    #[error("a machine with outputs cannot be completed, since nothing says what a dead state would emit")]
    HasOutputs,
    #[error("this machine has outputs and no accepting states, so it has no language")]
    NoLanguage,
    #[error("one machine reads all characters and the other has symbols that are words, so they cannot be combined")]
    MixedAlphabets,
}

#[derive(Debug)]
pub struct Transformed {
    pub machine: Machine,
    pub keeps_language: bool,
    /// Comments for the top of its file.
    pub remarks: Vec<String>,
    /// What the user should be told.
    pub notes: Vec<String>,
}

impl Transformed {
    pub fn equivalent(machine: Machine) -> Transformed {
        Transformed { machine, keeps_language: true, remarks: Vec::new(), notes: Vec::new() }
    }

    fn of_other_language(machine: Machine, remark: &str) -> Transformed {
        Transformed { keeps_language: false, remarks: vec![remark.to_owned()], ..Transformed::equivalent(machine) }
    }
}

pub fn transform(machine: &Machine, target: Target, budget: &Budget) -> Result<Transformed, TransformError> {
    let machine = match (target, machine.kind) {
        (Target::Complement | Target::Reverse, _) if !machine.has_language() => return Err(TransformError::NoLanguage),
        (Target::Complement, _) => {
            let complete = transform(&machine.without_outputs(), Target::Complete, budget)?;
            let remark = "The complement: this accepts the words that the machine it was made from rejects.";
            let notes = complete.notes.into_iter().chain(implied_alphabet(machine)).collect();
            return Ok(Transformed {
                notes,
                ..Transformed::of_other_language(closure::complement(complete.machine), remark)
            });
        }
        (Target::Reverse, _) => {
            let remark = "The reversal: this accepts the words of the machine it was made from, spelled backwards.";
            return Ok(Transformed::of_other_language(closure::reversal(&machine.without_outputs()), remark));
        }
        (Target::NoEpsilon, Kind::Nfa | Kind::Gnfa) => {
            closure::without_epsilon(&without_expressions(machine, budget)?, budget)?
        }
        (Target::Moore, Kind::Moore) | (Target::Mealy, Kind::Mealy) => machine.clone(),
        (Target::Moore, Kind::Mealy) => transducer::to_moore(machine)?,
        (Target::Mealy, Kind::Moore) => transducer::to_mealy(machine),
        (Target::Moore | Target::Mealy, _) => return Err(TransformError::NoOutputs),
        (Target::Complete, kind) if kind.has_outputs() && !machine.is_complete() => {
            return Err(TransformError::HasOutputs);
        }
        (_, Kind::Nfa | Kind::Gnfa) => {
            let mut result = by_subsets(machine, target == Target::Minimal, budget)?;
            if target == Target::Complete {
                result.machine = completed(result.machine);
            }
            return Ok(result);
        }
        (Target::Deterministic | Target::NoEpsilon, _) => machine.clone(),
        (Target::Minimal, _) => {
            let (minimal, classes) = minimized(machine, budget)?;
            let remarks = mergers(&classes, |state| excerpt(&machine.states[state]));
            return Ok(Transformed { remarks, ..Transformed::equivalent(minimal) });
        }
        (Target::Complete, _) => completed(machine.clone()),
    };
    Ok(Transformed::equivalent(machine))
}

/// What is assumed of a machine that does not declare its alphabet, where the words that it rejects matter.
pub fn implied_alphabet(machine: &Machine) -> Option<String> {
    let symbols = short_list(machine.alphabet.list(&machine.alphabet.all()));
    (!machine.declares_alphabet)
        .then(|| format!("no alphabet is declared, so it is taken to be the symbols used: {{{symbols}}}"))
}

/// A comment for each of the first classes that have several states.
fn mergers(classes: &[Vec<State>], name: impl Fn(State) -> String) -> Vec<String> {
    let remark = |class: &Vec<State>| {
        let others: Vec<String> = class[1..].iter().take(MAX_MERGE_REMARKS).map(|&state| name(state)).collect();
        format!(
            "{} is merged with {}{}",
            name(class[0]),
            others.join(", "),
            if class.len() > MAX_MERGE_REMARKS + 1 { ", …" } else { "" }
        )
    };
    classes.iter().filter(|class| class.len() > 1).take(MAX_MERGE_REMARKS).map(remark).collect()
}

pub fn determinized(machine: &Machine, budget: &Budget) -> Limited<Machine> {
    by_subsets(machine, false, budget).map(|result| result.machine)
}

/// The subset construction. The states are named last, since minimising may leave few of them.
fn by_subsets(machine: &Machine, minimises: bool, budget: &Budget) -> Limited<Transformed> {
    let plain = without_expressions(machine, budget)?;
    let nfa = Nfa::of(&plain.language(), budget)?;
    let mut subsets = Subsets::for_reading(&nfa);
    subsets.start(budget)?;
    let dfa = subsets.automaton(MAX_STATES, budget)?.ok_or(Limit::STATES)?;
    let (len, dfa) = (dfa.len(), Nfa { starts: (0..dfa.len()).take(1).collect(), ..dfa });
    let whole = filled(machine.blank(Kind::Dfa), &dfa, vec![String::new(); len]);
    let (mut machine, classes) = if minimises { minimized(&whole, budget)? } else { (whole, Vec::new()) };

    let subset = |origin: State| subsets.members(origin as u32 + 1).iter().map(|&q| &*plain.states[q as usize]);
    let members = |state: State| subset(classes.get(state).map_or(state, |class: &Vec<State>| class[0]));
    let lengths: Vec<usize> = (0..machine.len()).map(|state| members(state).map(|name| name.len() + 1).sum()).collect();
    let in_transitions = machine.transitions.iter().map(|t| lengths[t.from] + lengths[t.to]);
    let is_numbered = in_transitions.chain(lengths.iter().copied()).sum::<usize>() > MAX_FILE_BYTES;
    let mut names = Names::default();
    for (state, name) in machine.states.iter_mut().enumerate() {
        *name = match is_numbered {
            true => format!("q{state}"),
            false => names.fresh(&format!("{{{}}}", members(state).collect::<Vec<_>>().join(","))),
        };
    }
    let mut result = Transformed::equivalent(machine);
    if is_numbered {
        result.notes.push("the states are numbered, since their subsets are too long to serve as names".to_owned());
    } else {
        result.remarks = mergers(&classes, |origin| {
            excerpt(&format!("{{{}}}", subset(origin).take(50).collect::<Vec<_>>().join(",")))
        });
    }
    Ok(result)
}

/// The machine with each expression label spelled out through extra states.
pub fn without_expressions(machine: &Machine, budget: &Budget) -> Limited<Machine> {
    if machine.kind != Kind::Gnfa {
        return Ok(machine.clone());
    }
    let nfa = Nfa::of(&machine.language(), budget)?;
    if nfa.len() > MAX_STATES {
        return Err(Limit::STATES);
    }
    let mut names = Names::avoiding(&machine.states);
    let added = (machine.len()..nfa.len()).map(|state| names.fresh(&format!("t{}", state - machine.len() + 1)));
    Ok(filled(machine.blank(Kind::Nfa), &nfa, machine.states.iter().cloned().chain(added).collect()))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Construction {
    /// The ε-NFA of the textbooks' induction
    Nfa,
    /// The minimal DFA, with no dead state
    #[default]
    Minimal,
}

pub fn from_expression(
    expr: &Expr,
    alphabet: &Alphabet,
    construction: Construction,
    budget: &Budget,
) -> Limited<Machine> {
    if construction == Construction::Nfa {
        return inductive::construct(expr, alphabet).map(|built| built.machine);
    }
    let nfa = Nfa::of(&Graph::of_expr(&expr.pool, expr.root), budget)?;
    let mut dfa = minimal_dfa(&nfa, budget)?;
    if dfa.len() == 0 {
        dfa.starts = vec![dfa.add_state()];
    }
    let names = (0..dfa.len()).map(|state| format!("q{state}")).collect();
    Ok(filled(Machine::new(Kind::Dfa, alphabet.clone()), &dfa, names))
}

fn filled(mut machine: Machine, nfa: &Nfa, names: Vec<String>) -> Machine {
    for (name, &accepting) in names.into_iter().zip(&nfa.accepting) {
        machine.add_state(name, accepting);
    }
    for edge in nfa.edges(&mut machine.labels) {
        machine.add_transition(edge.from, edge.to, edge.label);
    }
    Machine { starts: nfa.starts.clone(), ..machine }
}

/// A deterministic automaton with a state for each of the machine's, and where those are.
pub fn determinized_from_each(machine: &Machine, budget: &Budget) -> Limited<(Nfa, Vec<State>)> {
    let nfa = Nfa::of(&machine.language(), budget)?;
    if machine.kind.is_deterministic() {
        return Ok((nfa, (0..machine.len()).collect()));
    }
    let mut subsets = Subsets::for_reading(&nfa);
    let places = (0..machine.len()).map(|state| Ok(subsets.subset_of(&mut vec![state], budget)? as State - 1));
    let places = places.collect::<Limited<_>>()?;
    Ok((subsets.automaton(MAX_STATES, budget)?.ok_or(Limit::STATES)?, places))
}

/// For each state, the lowest state that accepts the same words and emits the same outputs.
pub fn state_leaders(machine: &Machine, budget: &Budget) -> Limited<Vec<State>> {
    let (mut dfa, places) = determinized_from_each(machine, budget)?;
    let colours = if machine.kind.has_outputs() {
        output_colours(machine)
    } else {
        // A move into a dead state is as good as none.
        let live = dfa.live();
        dfa.moves.iter_mut().for_each(|moves| moves.retain(|(_, to)| live[*to]));
        dfa.accepting.iter().map(|&accepting| usize::from(accepting)).collect()
    };
    let classes = equivalent_states(&dfa, colours.into_iter(), budget)?;
    let mut leaders = vec![None; dfa.len()];
    Ok(places.iter().enumerate().map(|(state, &place)| *leaders[classes[place]].get_or_insert(state)).collect())
}

/// Equal for two states exactly when they agree on acceptance and on what they emit at once.
fn output_colours(machine: &Machine) -> Vec<usize> {
    let mut emitted: Vec<std::collections::BTreeMap<Symbol, SymbolSet>> = vec![Default::default(); machine.len()];
    for transition in &machine.transitions {
        if let Some((output, symbols)) = transition.output.zip(machine.labels.as_set(transition.label)) {
            let known = emitted[transition.from].entry(output).or_default();
            *known = known.union(symbols);
        }
    }
    let mut colours = FxHashMap::default();
    let colour = |(state, emitted)| {
        let fresh = colours.len();
        *colours.entry((machine.accepting[state], machine.state_outputs[state], emitted)).or_insert(fresh)
    };
    emitted.into_iter().enumerate().map(colour).collect()
}

/// Each class of equivalent states keeps the name of its first reachable member. A dead state stays only in a
/// machine that was complete. Also gives the classes.
fn minimized(machine: &Machine, budget: &Budget) -> Limited<(Machine, Vec<Vec<State>>)> {
    let leaders = state_leaders(machine, budget)?;
    let (reachable, live) = (machine.language().reachable(), machine.language().live());
    let keeps_dead = machine.kind.has_outputs() || machine.is_complete();
    let mut result = machine.blank(machine.kind);
    let mut places = vec![None; machine.len()];
    let mut is_kept = vec![false; machine.len()];
    for state in (0..machine.len()).filter(|&q| reachable[q] && (live[q] || keeps_dead || machine.starts.contains(&q)))
    {
        if places[leaders[state]].is_none() {
            let place = result.add_state(machine.states[state].clone(), machine.accepting[state]);
            result.state_outputs[place] = machine.state_outputs[state];
            (places[leaders[state]], is_kept[state]) = (Some(place), true);
        }
    }
    let place = |state: State| places[leaders[state]];
    let kept = machine.transitions.iter().filter(|t| is_kept[t.from] && (live[t.to] || keeps_dead));
    result.transitions =
        kept.filter_map(|t| Some(Transition { from: place(t.from)?, to: place(t.to)?, ..*t })).collect();
    result.starts = machine.starts.iter().filter_map(|&start| place(start)).collect();
    let mut classes = vec![Vec::new(); result.len()];
    let kept_first =
        (0..machine.len()).filter(|&q| is_kept[q]).chain((0..machine.len()).filter(|&q| !is_kept[q] && reachable[q]));
    for (state, place) in kept_first.filter_map(|state| Some((state, place(state)?))) {
        classes[place].push(state);
    }
    Ok((result, classes))
}

/// A rejecting state that nothing leaves and that has a move on every symbol.
pub fn find_sink(machine: &Machine, missing: &[SymbolSet]) -> Option<State> {
    let mut leaves = machine.accepting.clone();
    machine.transitions.iter().for_each(|t| leaves[t.from] |= t.from != t.to);
    (0..machine.len()).find(|&state| !leaves[state] && missing[state].is_empty())
}

pub fn completed(mut machine: Machine) -> Machine {
    let mut missing = machine.missing_symbols();
    if missing.iter().all(SymbolSet::is_empty) {
        return machine;
    }
    let dead = find_sink(&machine, &missing).unwrap_or_else(|| {
        missing.push(machine.alphabet.all());
        machine.add_state(Names::avoiding(&machine.states).fresh("dead"), false)
    });
    for (state, symbols) in missing.iter().enumerate() {
        machine.add_move(state, dead, symbols, None);
    }
    machine
}
