//! Local search on the expression itself: change one place, and keep the change if the whole language stays the same.
//!
//! Widening one place often makes another redundant, as in `1*00*1(0+1)*`, so changes that cost a little are
//! followed too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::alphabet::SymbolSet;
use crate::regex::{Node, Parts, Pool, Re};
use crate::to_regex::shortest::check::{MAX_LEAVES, PositionAutomaton};
use crate::to_regex::shortest::context::{LOCAL_SEARCH_OVERTIME, Search};
use crate::to_regex::shortest::model::DenseDfa;

/// The way down to a subterm: each ancestor, and which of its children to take.
type Path = Vec<(Re, usize)>;

#[derive(Clone, Copy, PartialEq)]
enum Moves {
    Shrinking,
    Sideways,
}

struct LocalSearch<'a, 'b, 'c> {
    search: &'a mut Search<'b>,
    dfa: &'c DenseDfa,
    checker: PositionAutomaton<'c>,
    tried: FxHashSet<Re>,
    deadline: u64,
}

/// The best expression found near any of `starts`, which must all have the DFA's language. It stops
/// early if `patience` work brings nothing better.
pub fn local_search(search: &mut Search<'_>, dfa: &DenseDfa, starts: &[Re], deadline: u64, patience: u64) -> Re {
    let mut best = search.best_of(starts[0], &starts[1..]);
    let mut local =
        LocalSearch { search, dfa, checker: PositionAutomaton::new(dfa), tried: FxHashSet::default(), deadline };
    let mut queue = BinaryHeap::new();
    let mut arrivals: Vec<Re> =
        starts.iter().copied().filter(|&re| local.search.pool.leaves(re) <= MAX_LEAVES).collect();
    local.tried.extend(&arrivals);
    let mut last_gain = local.search.now();
    loop {
        for arrival in arrivals {
            let shrunk = local.shrink(arrival);
            let score = local.search.score(shrunk);
            if score < local.search.score(best) {
                (best, last_gain) = (shrunk, local.search.now());
            }
            queue.push(Reverse((score, shrunk)));
        }
        match queue.pop() {
            Some(Reverse((_, next))) if local.search.is_before(deadline.min(last_gain + patience)) => {
                arrivals = local.neighbours(next, Moves::Sideways);
                arrivals.sort_by_cached_key(|&re| local.search.score(re));
            }
            _ => return best,
        }
    }
}

impl LocalSearch<'_, '_, '_> {
    fn shrink(&mut self, mut re: Re) -> Re {
        while let Some(&smaller) = self.neighbours(re, Moves::Shrinking).first() {
            re = smaller;
        }
        re
    }

    /// New expressions with the same language, one move away. Shrinking stops at the first that is better.
    fn neighbours(&mut self, root: Re, moves: Moves) -> Vec<Re> {
        let mut found = Vec::new();
        let mut pending: Vec<(Re, Path)> = vec![(root, Path::new())];
        let mut options = Vec::new();
        while let Some((re, path)) = pending.pop()
            && self.search.is_before(self.deadline)
        {
            let pool = &mut self.search.pool;
            match moves {
                Moves::Shrinking => smaller_forms(pool, re, &mut options),
                Moves::Sideways => other_forms(pool, re, self.dfa, &mut options),
            }
            for option in options.drain(..).filter(|&option| option != re) {
                if !self.search.is_before(self.deadline + LOCAL_SEARCH_OVERTIME) {
                    return found;
                }
                let candidate = replaced(&mut self.search.pool, &path, option);
                let is_equal =
                    self.tried.insert(candidate) && self.checker.matches(&self.search.pool, candidate) == Some(true);
                self.search.spend(10 + std::mem::take(&mut self.checker.work));
                if is_equal && moves == Moves::Sideways {
                    found.push(candidate);
                } else if is_equal && self.search.score(candidate) < self.search.score(root) {
                    return vec![candidate];
                }
            }
            let children = self.search.pool.children(re).iter().enumerate().filter(|child| *child.1 != Re::EPSILON);
            pending.extend(children.map(|(at, &child)| (child, path.iter().copied().chain([(re, at)]).collect())));
        }
        found
    }
}

fn replaced(pool: &mut Pool, path: &Path, mut re: Re) -> Re {
    for &(parent, at) in path.iter().rev() {
        let children = Parts::from_slice(pool.children(parent));
        re = match pool.node(parent) {
            Node::Union(_) => {
                let others = pool.literal_union(&without(&children, at));
                pool.union(others, re)
            }
            Node::Concat(_) => with_span(pool, &children, at..at + 1, re),
            _ => pool.star(re),
        };
    }
    re
}

fn without(parts: &[Re], at: usize) -> Parts {
    parts[..at].iter().chain(&parts[at + 1..]).copied().collect()
}

fn with_span(pool: &mut Pool, factors: &[Re], span: std::ops::Range<usize>, middle: Re) -> Re {
    let parts = [pool.literal_concat(&factors[..span.start]), middle, pool.literal_concat(&factors[span.end..])];
    pool.concat(&parts)
}

fn smaller_forms(pool: &mut Pool, re: Re, out: &mut Vec<Re>) {
    let parts = Parts::from_slice(pool.children(re));
    match pool.node(re) {
        Node::Set(symbols) if symbols.len() > 1 => {
            let symbols = symbols.clone();
            out.extend(symbols.iter().map(|symbol| pool.set(&symbols.without(&SymbolSet::single(symbol)))));
        }
        Node::Union(_) => out.extend((0..parts.len()).map(|at| pool.literal_union(&without(&parts, at)))),
        Node::Concat(_) => {
            for len in [1, 2].into_iter().filter(|&len| len < parts.len()) {
                out.extend((0..=parts.len() - len).map(|at| with_span(pool, &parts, at..at + len, Re::EPSILON)));
            }
        }
        _ => {}
    }
}

fn other_forms(pool: &mut Pool, re: Re, dfa: &DenseDfa, out: &mut Vec<Re>) {
    let parts = Parts::from_slice(pool.children(re));
    let singles = dfa.labels(pool);
    match pool.node(re) {
        Node::Set(_) | Node::Union(_) => out.extend(singles.iter().map(|&single| pool.union(re, single))),
        Node::Star(body) => {
            for &single in &singles {
                let wider = pool.union(body, single);
                out.push(pool.star(wider));
            }
            out.extend([body, pool.optional(body), pool.concat(&[body, re])]);
        }
        Node::Concat(_) => {
            out.push(pool.union_of(&parts));
            for at in 0..parts.len() {
                rearranged(pool, &parts, at, out);
            }
        }
        Node::Empty | Node::Epsilon => {}
    }
    out.extend([pool.star(re), pool.optional(re)]);
}

/// Forms of a concatenation in which the factor at `at` has traded places with, or taken in, a neighbour.
fn rearranged(pool: &mut Pool, factors: &[Re], at: usize, out: &mut Vec<Re>) {
    let factor = factors[at];
    for other_at in [at.checked_sub(1), Some(at + 1).filter(|&next| next < factors.len())].into_iter().flatten() {
        let (other, span) = (factors[other_at], at.min(other_at)..at.max(other_at) + 1);
        let beside = |pool: &mut Pool, re: Re| pool.concat(&if other_at < at { [other, re] } else { [re, other] });
        let across = |pool: &mut Pool, re: Re| pool.concat(&if other_at < at { [re, other] } else { [other, re] });
        let mut middles = Parts::new();
        if other_at > at {
            let pair = beside(pool, factor);
            middles.extend([across(pool, factor), pool.union(factor, other), pool.optional(pair), pool.star(pair)]);
        }
        match pool.node(factor) {
            Node::Star(body) => {
                // x(yx)* = (xy)*x
                let rounds = Parts::from_slice(pool.factors(&body));
                let rest = if other_at < at { rounds.strip_suffix(&[other]) } else { rounds.strip_prefix(&[other]) };
                if let Some(rest) = rest {
                    let rest = pool.literal_concat(rest);
                    let turned = beside(pool, rest);
                    let star = pool.star(turned);
                    middles.push(across(pool, star));
                }
                let inside = [pool.union(body, other), beside(pool, body)];
                middles.extend(inside.map(|body| pool.star(body)));
            }
            Node::Union(parts) => {
                let spread: Parts = Parts::from_slice(parts).iter().map(|&part| beside(pool, part)).collect();
                middles.push(pool.basic_union(&spread));
            }
            _ => {}
        }
        out.extend(middles.into_iter().map(|middle| with_span(pool, factors, span.clone(), middle)));
    }
}
