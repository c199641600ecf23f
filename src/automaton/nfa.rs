//! The plain automaton that the algorithms work on. A deterministic one is the same type with no choices in it.

use smallvec::SmallVec;

use super::graph::reach;
use super::shared_parts::SharedParts;
use super::{Edge, Graph, State};
use crate::alphabet::{Symbol, SymbolSet};
use crate::limits::{Budget, Limited, Task};
use crate::regex::{Node, Pool, Re};

/// The work that one state or move stands for, which is mostly its memory.
pub const STATE_WORK: usize = 24;
pub const MOVE_WORK: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub moves: Vec<SmallVec<[(SymbolSet, State); 2]>>,
    /// The ε-moves.
    pub silent: Vec<SmallVec<[State; 2]>>,
    pub starts: Vec<State>,
    pub accepting: Vec<bool>,
}

impl Nfa {
    pub fn with_states(len: usize) -> Nfa {
        let mut nfa = Nfa::default();
        nfa.resize(len);
        nfa
    }

    fn resize(&mut self, len: usize) {
        self.moves.resize_with(len, SmallVec::new);
        self.silent.resize_with(len, SmallVec::new);
        self.accepting.resize(len, false);
    }

    pub fn add_state(&mut self) -> State {
        self.resize(self.len() + 1);
        self.len() - 1
    }

    pub fn len(&self) -> usize {
        self.moves.len()
    }

    /// The graph's states keep their numbers. Labels that are expressions add states after them.
    pub fn of(graph: &Graph<'_>, budget: &Budget) -> Limited<Nfa> {
        Nfa::with_owners(graph, budget).map(|(nfa, _)| nfa)
    }

    /// Also gives, for each added state, the position of the edge that it is inside.
    pub fn with_owners(graph: &Graph<'_>, budget: &Budget) -> Limited<(Nfa, Vec<usize>)> {
        let mut parts = SharedParts::default();
        for edge in &graph.edges {
            parts.add(graph.labels, edge.label, budget)?;
        }
        Nfa::with_parts(graph, &parts, budget)
    }

    /// The same where some parts of the labels have automata already.
    pub(super) fn with_parts(graph: &Graph<'_>, parts: &SharedParts, budget: &Budget) -> Limited<(Nfa, Vec<usize>)> {
        budget.spend(Task::Expand, graph.len * STATE_WORK)?;
        let mut nfa = Nfa::with_states(graph.len);
        nfa.starts = graph.starts.clone();
        graph.ends.iter().for_each(|&end| nfa.accepting[end] = true);
        let mut owners = Vec::new();
        let mut pending = Vec::new();
        for (position, &edge) in graph.edges.iter().enumerate() {
            pending.push(edge);
            while let Some(edge) = pending.pop() {
                if let Some(part) = parts.get(edge.label) {
                    budget.spend(Task::Expand, part.work())?;
                    nfa.splice(edge.from, part, edge.to);
                    continue;
                }
                // One long word adds all its states at once, so they are paid for first.
                let paid = if graph.labels.is_empty(edge.label) {
                    0
                } else {
                    graph.labels.factors(&edge.label).len().saturating_sub(1)
                };
                budget.spend(Task::Expand, paid * STATE_WORK)?;
                let before = nfa.len() + paid;
                let ranges = graph.labels.as_set(edge.label).map_or(0, |symbols| symbols.ranges().len());
                nfa.link(graph.labels, edge, &mut pending);
                budget.spend(Task::Expand, MOVE_WORK + 2 * ranges + (nfa.len() - before) * STATE_WORK)?;
            }
            owners.resize(nfa.len() - graph.len, position);
        }
        Ok((nfa, owners))
    }

    /// Adds the top level of a label. No move it adds enters `from` or leaves `to`, so labels can share both.
    fn link(&mut self, labels: &Pool, Edge { from, to, label }: Edge, pending: &mut Vec<Edge>) {
        match labels.node(label) {
            _ if labels.is_empty(label) => {}
            Node::Empty => {}
            Node::Epsilon => self.silent[from].push(to),
            Node::Set(symbols) => self.moves[from].push((symbols.clone(), to)),
            Node::Union(parts) => pending.extend(parts.iter().map(|&label| Edge { from, to, label })),
            // `xx*` needs only one copy of x, which keeps nested `^+` from doubling.
            Node::Concat(&[once, star]) if labels.star_body(star) == Some(once) => {
                let (enter, leave) = (self.add_state(), self.add_state());
                self.silent[from].push(enter);
                self.silent[leave].extend([enter, to]);
                pending.push(Edge { from: enter, to: leave, label: once });
            }
            Node::Concat(parts) => {
                let mut from = from;
                for (at, &label) in parts.iter().enumerate() {
                    let next = if at + 1 == parts.len() { to } else { self.add_state() };
                    pending.push(Edge { from, to: next, label });
                    from = next;
                }
            }
            Node::Star(body) => {
                let hub = self.add_state();
                self.silent[from].push(hub);
                self.silent[hub].push(to);
                pending.push(Edge { from: hub, to: hub, label: body });
            }
        }
    }

    /// The work that a copy stands for.
    pub fn work(&self) -> usize {
        self.len() * STATE_WORK + self.arcs().count() * MOVE_WORK
    }

    /// Lets every word of `part` lead from `from` to `to`.
    pub fn splice(&mut self, from: State, part: &Nfa, to: State) {
        let base = self.len();
        self.resize(base + part.len());
        for (source, symbols, target) in part.arcs() {
            match symbols {
                Some(symbols) => self.moves[base + source].push((symbols.clone(), base + target)),
                None => self.silent[base + source].push(base + target),
            }
        }
        self.silent[from].extend(part.starts.iter().map(|start| base + start));
        part.ends().into_iter().for_each(|end| self.silent[base + end].push(to));
    }

    pub fn with_empty_word(mut self) -> Nfa {
        let state = self.add_state();
        self.starts.push(state);
        self.accepting[state] = true;
        self
    }

    pub fn accepts(&self, word: &[Symbol], budget: &Budget) -> Limited<bool> {
        let (mut closure, mut current) = (Closure::new(self), self.starts.clone());
        budget.spend(Task::Run, closure.close(self, &mut current))?;
        for &symbol in word {
            budget.spend(Task::Run, current.iter().map(|&state| self.moves[state].len()).sum())?;
            let moves = current.iter().flat_map(|&state| &self.moves[state]);
            current = moves.filter(|(symbols, _)| symbols.contains(symbol)).map(|&(_, to)| to).collect();
            budget.spend(Task::Run, closure.close(self, &mut current))?;
        }
        Ok(current.iter().any(|&state| self.accepting[state]))
    }

    /// Those of `symbols` on which the state has no move.
    pub fn lacking(&self, state: State, symbols: &SymbolSet) -> SymbolSet {
        symbols.without(&SymbolSet::union_of(self.moves[state].iter().map(|(read, _)| read)))
    }

    pub fn is_deterministic(&self) -> bool {
        let has_no_overlap = |moves: &SmallVec<[(SymbolSet, State); 2]>| {
            SymbolSet::union_of(moves.iter().map(|m| &m.0)).len() == moves.iter().map(|m| m.0.len()).sum::<usize>()
        };
        self.starts.len() <= 1 && self.silent.iter().all(SmallVec::is_empty) && self.moves.iter().all(has_no_overlap)
    }

    pub fn ends(&self) -> Vec<State> {
        (0..self.len()).filter(|&state| self.accepting[state]).collect()
    }

    /// Every move, with no symbols for an ε-move.
    pub fn arcs(&self) -> impl Iterator<Item = (State, Option<&SymbolSet>, State)> {
        (0..self.len()).flat_map(move |from| {
            let moves = self.moves[from].iter().map(move |(symbols, to)| (from, Some(symbols), *to));
            moves.chain(self.silent[from].iter().map(move |&to| (from, None, to)))
        })
    }

    pub fn edges(&self, labels: &mut Pool) -> Vec<Edge> {
        let edge = |(from, symbols, to): (_, Option<_>, _)| Edge {
            from,
            to,
            label: symbols.map_or(Re::EPSILON, |s| labels.set(s)),
        };
        self.arcs().map(edge).collect()
    }

    /// The states from which an accepting state can be reached.
    pub fn live(&self) -> Vec<bool> {
        reach(self.len(), self.arcs().map(|(from, _, to)| (to, from)), &self.ends())
    }

    /// The automaton of the words spelled backwards.
    pub fn reversed(&self) -> Nfa {
        let mut reversed = Nfa::with_states(self.len());
        for (from, symbols, to) in self.arcs() {
            match symbols {
                Some(symbols) => reversed.moves[to].push((symbols.clone(), from)),
                None => reversed.silent[to].push(from),
            }
        }
        reversed.starts = self.ends();
        self.starts.iter().for_each(|&start| reversed.accepting[start] = true);
        reversed
    }

    /// Moves the automaton to another alphabet, given each symbol's position there.
    pub fn renumber(&mut self, positions: &[Symbol], budget: &Budget) -> Limited<()> {
        if positions.iter().zip(0..).all(|(&position, symbol)| position == symbol) {
            return Ok(());
        }
        for (symbols, _) in self.moves.iter_mut().flatten() {
            budget.spend(Task::Compare, 2 * symbols.len())?;
            *symbols = symbols.renumbered(positions);
        }
        Ok(())
    }
}

/// Finds what ε-moves reach, reusing its marks from one call to the next.
#[derive(Debug)]
pub struct Closure {
    marks: Vec<u32>,
    round: u32,
}

impl Closure {
    pub fn new(nfa: &Nfa) -> Closure {
        Closure { marks: vec![0; nfa.len()], round: 0 }
    }

    /// Drops repeats from `states` and adds all that ε-moves reach. Returns the work done.
    pub fn close(&mut self, nfa: &Nfa, states: &mut Vec<State>) -> usize {
        self.round += 1;
        let mut work = states.len();
        let mut is_new = |state: State| std::mem::replace(&mut self.marks[state], self.round) != self.round;
        states.retain(|&state| is_new(state));
        let mut at = 0;
        while let Some(&state) = states.get(at) {
            work += 1 + nfa.silent[state].len();
            states.extend(nfa.silent[state].iter().filter(|&&next| is_new(next)));
            at += 1;
        }
        work
    }
}
