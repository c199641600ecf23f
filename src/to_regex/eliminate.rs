//! State elimination (Brzozowski and McCluskey), for machines of any size.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use crate::automaton::{Edge, Graph, Kind, Machine, Names, State};
use crate::limits::{Budget, Limit, Limited, MAX_PRINTED, Size, Task};
use crate::regex::{Laws, Pool, Re};

/// The equivalent `gnfa` that lacks one state. If that state starts or accepts, a fresh one takes over the role.
pub fn without(machine: &Machine, state: State, budget: &Budget) -> Limited<Machine> {
    let (needs_start, needs_end) = (machine.starts.contains(&state), machine.accepting[state]);
    let mut graph = machine.language();
    graph.starts.retain(|_| needs_start);
    graph.ends.retain(|_| needs_end);
    let mut pool = Pool::new(Laws::Basic);
    let mut gnfa = Gnfa::of(&mut pool, &graph);
    gnfa.remove(&mut pool, state, budget, |_| {})?;

    let (mut result, mut names) = (machine.blank(Kind::Gnfa), Names::avoiding(&machine.states));
    let mut places = vec![0; gnfa.sink() + 1];
    if needs_start {
        places[gnfa.source()] = result.add_state(names.fresh("s"), false);
    }
    for old in gnfa.remaining() {
        places[old] = result.add_state(machine.states[old].clone(), machine.accepting[old] && !needs_end);
    }
    if needs_end {
        places[gnfa.sink()] = result.add_state(names.fresh("f"), true);
    }
    result.starts = if needs_start { vec![0] } else { machine.starts.iter().map(|&start| places[start]).collect() };
    for edge in gnfa.edges() {
        let label = result.labels.import(&pool, edge.label);
        result.add_transition(places[edge.from], places[edge.to], label);
    }
    Ok(result)
}

/// One label rewritten as `old + entering · loop* · leaving`.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub from: State,
    pub to: State,
    pub old: Re,
    pub entering: Re,
    pub leaving: Re,
    pub new: Re,
}

#[derive(Clone, Debug)]
struct Vertex {
    leaving: BTreeMap<u32, Re>,
    entering: BTreeSet<u32>,
    own_loop: Re,
    cost_leaving: u128,
    cost_entering: u128,
    removed: bool,
}

/// A generalised automaton with two states added after the given ones: a fresh start and the one accepting state.
#[derive(Clone, Debug)]
pub struct Gnfa {
    vertices: Vec<Vertex>,
}

impl Gnfa {
    /// The edges' labels must belong to `pool`.
    pub fn new(pool: &mut Pool, len: usize, edges: &[Edge], starts: &[State], ends: &[State]) -> Gnfa {
        let vertex = Vertex {
            leaving: BTreeMap::new(),
            entering: BTreeSet::new(),
            own_loop: Re::EMPTY,
            cost_leaving: 0,
            cost_entering: 0,
            removed: false,
        };
        let mut gnfa = Gnfa { vertices: vec![vertex; len + 2] };
        let first = starts.iter().map(|&to| Edge { from: len, to, label: Re::EPSILON });
        let last = ends.iter().map(|&from| Edge { from, to: len + 1, label: Re::EPSILON });
        let mut edges: Vec<Edge> = edges.iter().copied().chain(first).chain(last).collect();
        edges.sort_by_key(|edge| (edge.from, edge.to));
        for parallel in edges.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to)) {
            let label = pool.union_of(&parallel.iter().map(|edge| edge.label).collect::<Vec<_>>());
            gnfa.set_label(pool, parallel[0].from, parallel[0].to, label);
        }
        gnfa
    }

    /// Copies the graph's labels into `pool`.
    pub fn of(pool: &mut Pool, graph: &Graph<'_>) -> Gnfa {
        let edges = graph.edges_in(pool, Clone::clone);
        Gnfa::new(pool, graph.len, &edges, &graph.starts, &graph.ends)
    }

    pub fn source(&self) -> State {
        self.vertices.len() - 2
    }

    pub fn sink(&self) -> State {
        self.vertices.len() - 1
    }

    pub fn remaining(&self) -> impl Iterator<Item = State> {
        (0..self.source()).filter(|&state| !self.vertices[state].removed)
    }

    pub fn label(&self, from: State, to: State) -> Re {
        let vertex = &self.vertices[from];
        if from == to { vertex.own_loop } else { vertex.leaving.get(&(to as u32)).copied().unwrap_or(Re::EMPTY) }
    }

    /// Each label that leaves a state, and its target, in the order of the targets.
    pub fn leaving(&self, state: State) -> Vec<(Re, State)> {
        let vertex = &self.vertices[state];
        let mut leaving: Vec<_> = vertex.leaving.iter().map(|(&to, &label)| (label, to as State)).collect();
        leaving.extend((vertex.own_loop != Re::EMPTY).then_some((vertex.own_loop, state)));
        leaving.sort_by_key(|edge| edge.1);
        leaving
    }

    /// Each label that enters a state, and its source, in the order of the sources.
    pub fn arriving(&self, state: State) -> Vec<(Re, State)> {
        let others = self.vertices[state].entering.iter().map(|&from| from as State);
        let mut arriving: Vec<_> = others.chain([state]).map(|from| (self.label(from, state), from)).collect();
        arriving.retain(|edge| edge.0 != Re::EMPTY);
        arriving.sort_by_key(|edge| edge.1);
        arriving
    }

    /// The states that are left, as a picture has them: the fresh start first, and the fresh end last.
    pub fn in_order(&self) -> impl Iterator<Item = State> {
        [self.source()].into_iter().chain(self.remaining()).chain([self.sink()])
    }

    /// A state's position in that order.
    pub fn place(&self, state: State) -> usize {
        self.in_order().position(|other| other == state).unwrap_or(0)
    }

    /// Every arrow, the fresh start's first.
    pub fn edges(&self) -> Vec<Edge> {
        let mut edges = Vec::new();
        for from in [self.source()].into_iter().chain(self.remaining()) {
            let vertex = &self.vertices[from];
            edges.extend((vertex.own_loop != Re::EMPTY).then_some(Edge { from, to: from, label: vertex.own_loop }));
            edges.extend(vertex.leaving.iter().map(|(&to, &label)| Edge { from, to: to as State, label }));
        }
        edges
    }

    fn set_label(&mut self, pool: &Pool, from: State, to: State, label: Re) {
        if from == to {
            self.vertices[from].own_loop = label;
            return;
        }
        let old = if label == Re::EMPTY {
            self.vertices[to].entering.remove(&(from as u32));
            self.vertices[from].leaving.remove(&(to as u32))
        } else {
            self.vertices[to].entering.insert(from as u32);
            self.vertices[from].leaving.insert(to as u32, label)
        };
        let (old, new) = (old.map_or(0, |old| u128::from(pool.cost(old))), u128::from(pool.cost(label)));
        self.vertices[from].cost_leaving = self.vertices[from].cost_leaving + new - old;
        self.vertices[to].cost_entering = self.vertices[to].cost_entering + new - old;
    }

    /// Routes every path through `state` around it, and reports each label that this touches.
    pub fn remove(
        &mut self,
        pool: &mut Pool,
        state: State,
        budget: &Budget,
        mut report: impl FnMut(Change),
    ) -> Limited<()> {
        let Vertex { leaving, entering, own_loop, .. } = self.vertices[state].clone();
        let round = pool.star(own_loop);
        for from in entering.into_iter().map(|from| from as State) {
            let entering = self.label(from, state);
            for (&to, &leaving) in &leaving {
                let (to, old) = (to as State, self.label(from, to as State));
                let detour = pool.concat(&[entering, round, leaving]);
                let new = pool.union(old, detour);
                self.set_label(pool, from, to, new);
                report(Change { from, to, old, entering, leaving, new });
                budget.spend(Task::Eliminate, 30 + pool.take_work()).map_err(|limit| self.explain(limit))?;
            }
        }
        self.cut_off(pool, state);
        Ok(())
    }

    /// Makes the changes that removing `state` reported.
    pub fn replay(&mut self, pool: &Pool, state: State, changes: &[Change]) {
        changes.iter().for_each(|change| self.set_label(pool, change.from, change.to, change.new));
        self.cut_off(pool, state);
    }

    fn cut_off(&mut self, pool: &Pool, state: State) {
        while let Some(&from) = self.vertices[state].entering.first() {
            self.set_label(pool, from as State, state, Re::EMPTY);
        }
        while let Some((&to, _)) = self.vertices[state].leaving.first_key_value() {
            self.set_label(pool, state, to as State, Re::EMPTY);
        }
        self.vertices[state].removed = true;
    }

    /// When the labels alone are already too long to print, that says more than running out of work does.
    fn explain(&self, limit: Limit) -> Limit {
        let so_far: u128 = self.vertices.iter().map(|vertex| vertex.cost_leaving).sum();
        match limit {
            Limit::Work { .. } if so_far > MAX_PRINTED as u128 => {
                Limit::TooLong { size: Size::MoreThan(so_far as f64), limit: MAX_PRINTED }
            }
            other => other,
        }
    }

    /// How much longer the labels get, in all, if `state` goes next (Delgado and Morais). Among equals the state with
    /// the shortest labels goes first, so that a long chain is joined in balanced halves.
    fn weight(&self, pool: &Pool, state: State) -> (u128, u128) {
        let vertex = &self.vertices[state];
        let (entering, leaving) = (vertex.entering.len() as u128, vertex.leaving.len() as u128);
        let growth = vertex.cost_entering * leaving.saturating_sub(1)
            + vertex.cost_leaving * entering.saturating_sub(1)
            + u128::from(pool.cost(vertex.own_loop)) * (entering * leaving).saturating_sub(1);
        (growth, vertex.cost_entering + vertex.cost_leaving)
    }

    /// Removes the remaining states, lightest first. Gives the expression, and the order it took.
    pub fn finish_greedily(mut self, pool: &mut Pool, budget: &Budget) -> Limited<(Re, Vec<State>)> {
        let mut order = Vec::new();
        let mut queue: BinaryHeap<_> =
            self.remaining().map(|state| Reverse((self.weight(pool, state), state))).collect();
        while let Some(Reverse((weight, state))) = queue.pop() {
            let vertex = &self.vertices[state];
            if vertex.removed || weight != self.weight(pool, state) {
                continue;
            }
            let neighbours: BTreeSet<u32> = vertex.entering.iter().chain(vertex.leaving.keys()).copied().collect();
            budget.spend(Task::Eliminate, 20 + 10 * neighbours.len())?;
            self.remove(pool, state, budget, |_| {})?;
            order.push(state);
            let neighbours = neighbours.into_iter().map(|state| state as State).filter(|&state| state < self.source());
            queue.extend(neighbours.map(|state| Reverse((self.weight(pool, state), state))));
        }
        Ok((self.label(self.source(), self.sink()), order))
    }

    /// The order for the remaining states that gives the shortest expression among those tried: the greedy one, and
    /// then whatever moving one state at a time improves.
    pub fn best_order(&self, pool: &mut Pool, budget: &Budget) -> Limited<Vec<State>> {
        let (result, mut order) = self.clone().finish_greedily(pool, budget)?;
        pool.check_width(result, MAX_PRINTED)?;
        let mut best = (pool.cost(result), pool.punctuation(result));
        let trial = budget.aside(3_000_000);
        let (len, choices) = (order.len(), order.len().saturating_mul(order.len()));
        let (mut moves, mut untried) = ((0..choices).cycle(), choices);
        while let Some(choice) = moves.next()
            && untried > 0
        {
            let mut candidate = order.clone();
            let moved = candidate.remove(choice / len);
            candidate.insert(choice % len, moved);
            let mut gnfa = self.clone();
            let removed = candidate.iter().try_for_each(|&state| gnfa.remove(pool, state, &trial, |_| {}));
            if removed.and(trial.spend(Task::Eliminate, 20 * len)).is_err() {
                break;
            }
            let result = gnfa.label(gnfa.source(), gnfa.sink());
            untried -= 1;
            if (pool.cost(result), pool.punctuation(result)) < best {
                (best, order, untried) = ((pool.cost(result), pool.punctuation(result)), candidate, choices);
            }
        }
        budget.check_cancelled().map(|()| order)
    }
}
