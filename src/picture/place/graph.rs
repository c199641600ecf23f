//! What placing needs to know of a diagram: which states are joined, and in what order they are read.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::automaton::State;
use crate::picture::Diagram;

/// The arrows between two states. `from` is the nearer to the start.
#[derive(Clone, Copy)]
pub struct Link {
    pub from: State,
    pub to: State,
    /// One, or two for a pair of opposite arrows.
    pub arrows: u32,
    /// Whether `to` is further from the start than `from` is.
    pub leads_on: bool,
    pub is_on_spine: bool,
}

pub struct Graph {
    pub len: usize,
    pub start: State,
    /// Without loops.
    pub successors: Vec<Vec<State>>,
    pub links: Vec<Link>,
    /// For each state, the positions of its links.
    pub links_at: Vec<Vec<usize>>,
    /// The states by their distance from the start, and then those that it does not reach.
    pub order: Vec<State>,
    /// A shortest path from the start to the furthest accepting state, which is the machine's story.
    pub spine: Vec<State>,
    /// Whether there is only a start and accepting states, with nothing between them, as when a file has been begun.
    pub awaits_path: bool,
}

impl Graph {
    pub fn of(diagram: &Diagram) -> Graph {
        let len = diagram.nodes.len();
        let arrows = || diagram.arrows.iter().filter(|arrow| arrow.from != arrow.to);
        let mut successors = vec![Vec::new(); len];
        arrows().for_each(|arrow| successors[arrow.from].push(arrow.to));
        let start = diagram.nodes.iter().position(|node| node.is_start).unwrap_or(0);
        let Search { order, parents, depths, reached } = Search::from(start, &successors);

        let reachable = || order[..reached].iter().copied();
        let goal = reachable().skip(1).rfind(|&state| diagram.nodes[state].is_accepting).or(reachable().next_back());
        let mut spine = Vec::from_iter(std::iter::successors(goal, |&state| parents[state]));
        spine.reverse();

        let (mut links, mut links_at) = (Vec::<Link>::new(), vec![Vec::new(); len]);
        let mut positions: FxHashMap<(State, State), usize> = FxHashMap::default();
        for arrow in arrows() {
            let mut ends = [arrow.from, arrow.to];
            ends.sort_by_key(|&state| (depths[state], state));
            let [from, to] = ends;
            if let Some(&position) = positions.get(&(from, to)) {
                links[position].arrows += 1;
                continue;
            }
            positions.insert((from, to), links.len());
            ends.iter().for_each(|&state| links_at[state].push(links.len()));
            let is_on_spine = spine.get(depths[from]) == Some(&from) && spine.get(depths[from] + 1) == Some(&to);
            links.push(Link { from, to, arrows: 1, leads_on: depths[to] > depths[from], is_on_spine });
        }
        let awaits_path = links.is_empty() && diagram.nodes.iter().all(|node| node.is_start || node.is_accepting);
        Graph { len, start, successors, links, links_at, order, spine, awaits_path }
    }

    /// The states that the start leads to, so that only arrows that close a cycle go backwards: reverse postorder.
    pub fn forward_order(&self) -> Vec<State> {
        let (mut order, mut is_met) = (Vec::new(), vec![false; self.len]);
        let mut path = Vec::from_iter((self.len > 0).then_some(self.start));
        while let Some(&state) = path.last() {
            is_met[state] = true;
            match self.successors[state].iter().find(|&&next| !is_met[next]) {
                Some(&next) => path.push(next),
                None => order.extend(path.pop()),
            }
        }
        order.reverse();
        order
    }
}

/// A breadth-first search from the start, and then from each state that is left over.
struct Search {
    order: Vec<State>,
    parents: Vec<Option<State>>,
    depths: Vec<usize>,
    /// How many states the start leads to.
    reached: usize,
}

impl Search {
    fn from(start: State, successors: &[Vec<State>]) -> Search {
        let len = successors.len();
        let mut search = Search { order: Vec::new(), parents: vec![None; len], depths: vec![0; len], reached: 0 };
        let mut is_met = vec![false; len];
        for root in (start..len).chain(0..start) {
            let mut pending = VecDeque::from([(root, None, 0)]);
            while let Some((state, parent, depth)) = pending.pop_front() {
                if !std::mem::replace(&mut is_met[state], true) {
                    search.order.push(state);
                    (search.parents[state], search.depths[state]) = (parent, depth);
                    pending.extend(successors[state].iter().map(|&next| (next, Some(state), depth + 1)));
                }
            }
            if root == start {
                search.reached = search.order.len();
            }
        }
        search
    }
}
