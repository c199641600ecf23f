//! A machine as its author wrote it, and the languages that can be asked of it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edge, Graph, State};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::regex::{Laws, Pool, Re};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Dfa,
    Nfa,
    Gnfa,
    Moore,
    Mealy,
}

impl Kind {
    pub const ALL: [Kind; 5] = [Kind::Dfa, Kind::Nfa, Kind::Gnfa, Kind::Moore, Kind::Mealy];

    pub fn name(self) -> &'static str {
        match self {
            Kind::Dfa => "dfa",
            Kind::Nfa => "nfa",
            Kind::Gnfa => "gnfa",
            Kind::Moore => "moore",
            Kind::Mealy => "mealy",
        }
    }

    pub fn named(name: &str) -> Option<Kind> {
        Kind::ALL.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    pub fn is_deterministic(self) -> bool {
        !matches!(self, Kind::Nfa | Kind::Gnfa)
    }

    pub fn has_outputs(self) -> bool {
        matches!(self, Kind::Moore | Kind::Mealy)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: State,
    pub to: State,
    /// A set of symbols or ε, or in a `gnfa` any expression.
    pub label: Re,
    /// What a Mealy machine emits here, if anything.
    pub output: Option<Symbol>,
}

#[derive(Clone, Debug)]
pub struct Machine {
    pub kind: Kind,
    pub alphabet: Alphabet,
    /// Whether the author fixed the alphabet, as opposed to its being the symbols that happen to be used.
    pub declares_alphabet: bool,
    pub states: Vec<String>,
    pub starts: Vec<State>,
    pub accepting: Vec<bool>,
    pub transitions: Vec<Transition>,
    pub labels: Pool,
    pub outputs: Alphabet,
    /// What each state of a Moore machine emits, if anything.
    pub state_outputs: Vec<Option<Symbol>>,
}

impl Machine {
    pub fn new(kind: Kind, alphabet: Alphabet) -> Machine {
        Machine {
            kind,
            alphabet,
            declares_alphabet: false,
            states: Vec::new(),
            starts: Vec::new(),
            accepting: Vec::new(),
            transitions: Vec::new(),
            labels: Pool::new(Laws::None),
            outputs: Alphabet::default(),
            state_outputs: Vec::new(),
        }
    }

    /// A machine with this one's alphabets and labels, and no states yet.
    pub fn blank(&self, kind: Kind) -> Machine {
        Machine {
            declares_alphabet: self.declares_alphabet,
            labels: self.labels.clone(),
            outputs: self.outputs.clone(),
            ..Machine::new(kind, self.alphabet.clone())
        }
    }

    /// The machine that accepts the same words and emits nothing.
    pub fn without_outputs(&self) -> Machine {
        let mut acceptor =
            Machine { outputs: Alphabet::default(), state_outputs: vec![None; self.len()], ..self.clone() };
        acceptor.transitions.iter_mut().for_each(|transition| transition.output = None);
        if self.kind.has_outputs() {
            acceptor.kind = Kind::Dfa;
        }
        acceptor
    }

    pub fn add_state(&mut self, name: String, accepting: bool) -> State {
        self.states.push(name);
        self.accepting.push(accepting);
        self.state_outputs.push(None);
        self.states.len() - 1
    }

    pub fn add_transition(&mut self, from: State, to: State, label: Re) {
        self.transitions.push(Transition { from, to, label, output: None });
    }

    pub fn add_move(&mut self, from: State, to: State, symbols: &SymbolSet, output: Option<Symbol>) {
        if !symbols.is_empty() {
            let label = self.labels.set(symbols);
            self.transitions.push(Transition { from, to, label, output });
        }
    }

    /// About how much memory a copy takes.
    pub fn bytes(&self) -> usize {
        let names: usize = self.states.iter().map(|name| size_of::<String>() + name.len()).sum();
        names + size_of_val(&self.transitions[..]) + self.labels.bytes() + self.alphabet.bytes() + self.outputs.bytes()
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn find_state(&self, name: &str) -> Option<State> {
        self.states.iter().position(|state| state == name)
    }

    pub fn accepting_states(&self) -> Vec<State> {
        (0..self.len()).filter(|&state| self.accepting[state]).collect()
    }

    /// Whether acceptance means anything: a machine with outputs need not have accepting states.
    pub fn has_language(&self) -> bool {
        !self.kind.has_outputs() || self.accepting.contains(&true)
    }

    /// For each state, the symbols on which it has no transition.
    pub fn missing_symbols(&self) -> Vec<SymbolSet> {
        let mut leaving: Vec<(State, &SymbolSet)> =
            self.transitions.iter().filter_map(|t| Some((t.from, self.labels.as_set(t.label)?))).collect();
        leaving.sort_by_key(|entry| entry.0);
        let mut missing = vec![self.alphabet.all(); self.len()];
        for group in leaving.chunk_by(|a, b| a.0 == b.0) {
            missing[group[0].0] = self.alphabet.all().without(&SymbolSet::union_of(group.iter().map(|entry| entry.1)));
        }
        missing
    }

    pub fn is_complete(&self) -> bool {
        self.missing_symbols().iter().all(SymbolSet::is_empty)
    }

    pub fn language(&self) -> Graph<'_> {
        self.between(self.starts.clone(), self.accepting_states())
    }

    /// The words that lead from any of `starts` to any of `ends`.
    pub fn between(&self, starts: Vec<State>, ends: Vec<State>) -> Graph<'_> {
        let edges = self.transitions.iter().map(|t| Edge { from: t.from, to: t.to, label: t.label }).collect();
        Graph { labels: &self.labels, len: self.len(), edges, starts, ends }
    }

    /// R\[i,j,k\] by its definition: the words that lead from `i` to `j` and stop on the way only at the first `k` states.
    pub fn paths(&self, i: State, j: State, k: usize) -> Graph<'_> {
        // An end that may not be stopped at is replaced by a copy that can only be left, or only be entered.
        let (source, sink) = (if i < k { i } else { k }, if j < k { j } else { k + 1 });
        let place =
            |state: State, end: State, copy: State| (state < k).then_some(state).or((state == end).then_some(copy));
        let edge =
            |t: &Transition| Some(Edge { from: place(t.from, i, source)?, to: place(t.to, j, sink)?, label: t.label });
        let edges = self.transitions.iter().filter_map(edge).collect();
        let ends = if i == j && i >= k { vec![source, sink] } else { vec![sink] };
        Graph { labels: &self.labels, len: k + 2, edges, starts: vec![source], ends }
    }

    /// The words along paths of one step or more that stop on the way only at `stops`.
    ///
    /// With no `from`, they begin with an ε-move to a start. With no `to`, they end with one from an accepting state.
    pub fn paths_through(&self, from: Option<State>, to: Option<State>, stops: &[State]) -> Graph<'_> {
        let places: FxHashMap<State, State> = stops.iter().copied().zip(0..).collect();
        let (source, sink) = (stops.len(), stops.len() + 1);
        let place = |state: Option<State>, end: Option<State>, copy: State| match state {
            _ if state == end => Some(copy),
            _ => places.get(&state?).copied(),
        };
        let moves = self.transitions.iter().map(|t| (Some(t.from), Some(t.to), t.label));
        let first = self.starts.iter().map(|&start| (None, Some(start), Re::EPSILON));
        let last = self.accepting_states().into_iter().map(|end| (Some(end), None, Re::EPSILON));
        let edge = |(p, q, label)| Some(Edge { from: place(p, from, source)?, to: place(q, to, sink)?, label });
        let edges = moves.chain(first).chain(last).filter_map(edge).collect();
        Graph { labels: &self.labels, len: sink + 1, edges, starts: vec![source], ends: vec![sink] }
    }

    /// The inputs, read from `starts`, whose last step emits `output`.
    pub fn ending_in(&self, starts: Vec<State>, output: Option<Symbol>) -> Graph<'_> {
        if self.kind == Kind::Moore {
            return self
                .between(starts, (0..self.len()).filter(|&state| self.state_outputs[state] == output).collect());
        }
        let sink = self.len();
        let mut graph = self.between(starts, vec![sink]);
        graph.len += 1;
        let last_steps = self.transitions.iter().filter(|t| t.output == output);
        graph.edges.extend(last_steps.map(|t| Edge { from: t.from, to: sink, label: t.label }));
        graph
    }
}

/// Hands out state names that are not yet taken.
#[derive(Debug, Default)]
pub struct Names {
    taken: FxHashSet<String>,
    clashes: usize,
}

impl Names {
    pub fn avoiding(names: &[String]) -> Names {
        Names { taken: names.iter().cloned().collect(), clashes: 0 }
    }

    /// `wanted` if it is free, and otherwise that with a prime or a number after it.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = if self.taken.contains(wanted) { format!("{wanted}'") } else { wanted.to_owned() };
        while !self.taken.insert(name.clone()) {
            self.clashes += 1;
            name = format!("{wanted}_{}", self.clashes + 1);
        }
        name
    }
}
