//! Simplifying one named law at a time, for showing the working.
//!
//! The constructors apply the same laws many at once. Here each step is a single law at a single place.

use super::{Node, Parts, Pool, Re};
use crate::alphabet::SymbolSet;
use crate::limits::{Budget, Limited, Task};

/// A law of regular expressions: its name, and its statement in textbook syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Law {
    pub name: &'static str,
    pub statement: &'static str,
}

const fn law(name: &'static str, statement: &'static str) -> Law {
    Law { name, statement }
}

pub const UNION_COMMUTES: Law = law("union commutes", "L+M = M+L");
const UNION_ASSOCIATES: Law = law("union associates", "(L+M)+N = L+(M+N)");
const UNION_IDEMPOTENT: Law = law("union is idempotent", "L+L = L");
const UNION_IDENTITY: Law = law("∅ is the identity for union", "∅+L = L+∅ = L");
const CONCAT_IDENTITY: Law = law("ε is the identity for concatenation", "εL = Lε = L");
const ANNIHILATION: Law = law("∅ annihilates", "∅L = L∅ = ∅");
const LEFT_DISTRIBUTION: Law = law("left distribution", "LM+LN = L(M+N)");
const RIGHT_DISTRIBUTION: Law = law("right distribution", "ML+NL = (M+N)L");
const ABSORPTION: Law = law("absorption", "L+M = M when L ⊆ M");
const STAR_IDEMPOTENT: Law = law("star is idempotent", "(L*)* = L*");
const STAR_OF_EMPTY: Law = law("star of ∅", "∅* = ε");
const STAR_OF_EPSILON: Law = law("star of ε", "ε* = ε");
const EPSILON_UNDER_STAR: Law = law("ε under a star", "(ε+L)* = L*");
const STAR_UNDER_STAR: Law = law("star under a star", "(L*+M)* = (L+M)*");
const OPTIONAL_UNDER_STAR: Law = law("optional parts under a star", "(LM)* = (L+M)* when L and M contain ε");
const STAR_TWICE: Law = law("star twice", "L*L* = L*");
const STAR_ABSORBS: Law = law("star absorbs", "L*M = ML* = L* when ε ∈ M ⊆ L*");
const UNROLLING: Law = law("unrolling", "ε+LL* = ε+L*L = L*");
const DENESTING: Law = law("denesting", "L*(ML*)* = (L*M)*L* = (L+M)*");
const EVEN_OR_ODD: Law = law("even or odd", "(LL)*(ε+L) = (ε+L)(LL)* = L*");

/// Rewrites `root` until no law applies, giving the whole expression after each step.
///
/// Every law but commutation makes the expression smaller, and commutation only sorts, so this ends. It is the last
/// resort, since a later law could undo its order.
pub fn derive(pool: &mut Pool, mut root: Re, budget: &Budget) -> Limited<Vec<(Law, Re)>> {
    let mut steps = Vec::new();
    root = without_inner_concats(pool, root);
    loop {
        let nodes = pool.bottom_up(root, |_| false);
        let shrinking = nodes.iter().find_map(|&re| Some((re, apply(pool, re)?)));
        let found =
            shrinking.or_else(|| nodes.iter().find_map(|&re| Some((re, (UNION_COMMUTES, commuted(pool, re)?)))));
        budget.spend(Task::Rewrite, pool.take_work() + 40 * nodes.len())?;
        let Some((place, (law, result))) = found else { return Ok(steps) };
        root = replace_first(pool, root, place, result);
        root = without_inner_concats(pool, root);
        steps.push((law, root));
    }
}

fn with_children(pool: &mut Pool, re: Re, children: &[Re]) -> Re {
    match pool.node(re) {
        Node::Union(_) => pool.literal_union(children),
        Node::Concat(_) => pool.literal_concat(children),
        Node::Star(_) => pool.literal_star(children[0]),
        _ => re,
    }
}

/// Concatenation prints without brackets, so a step that regroups it would show nothing.
fn without_inner_concats(pool: &mut Pool, root: Re) -> Re {
    let mut flat = rustc_hash::FxHashMap::default();
    for re in pool.bottom_up(root, |_| false) {
        let mut children = Parts::new();
        for child in pool.children(re) {
            match (pool.node(re), pool.node(flat[child])) {
                (Node::Concat(_), Node::Concat(inner)) => children.extend_from_slice(inner),
                _ => children.push(flat[child]),
            }
        }
        flat.insert(re, with_children(pool, re, &children));
    }
    flat[&root]
}

fn replace_first(pool: &mut Pool, root: Re, place: Re, replacement: Re) -> Re {
    let mut replaced = rustc_hash::FxHashMap::from_iter([(place, replacement)]);
    for re in pool.bottom_up(root, |re| re <= place) {
        let mut children = Parts::from_slice(pool.children(re));
        if let Some(child) = children.iter_mut().find(|child| replaced.contains_key(child)) {
            *child = replaced[child];
            replaced.insert(re, with_children(pool, re, &children));
        }
    }
    replaced[&root]
}

fn apply(pool: &mut Pool, re: Re) -> Option<(Law, Re)> {
    let parts = Parts::from_slice(pool.children(re));
    match pool.node(re) {
        Node::Union(_) => union_law(pool, &parts).map(|(law, parts)| (law, pool.literal_union(&parts))),
        Node::Concat(_) => concat_law(pool, &parts).map(|(law, parts)| (law, pool.literal_concat(&parts))),
        Node::Star(body) => star_law(pool, body),
        _ => None,
    }
}

/// `parts` with `count` of them from `at` replaced.
fn spliced(parts: &[Re], at: usize, count: usize, replacement: &[Re]) -> Parts {
    parts[..at].iter().chain(replacement).chain(&parts[at + count..]).copied().collect()
}

fn union_law(pool: &mut Pool, parts: &[Re]) -> Option<(Law, Parts)> {
    let without = |at| spliced(parts, at, 1, &[]);
    if let Some(at) = parts.iter().position(|&part| matches!(pool.node(part), Node::Union(_))) {
        return Some((UNION_ASSOCIATES, spliced(parts, at, 1, pool.children(parts[at]))));
    }
    if let Some(at) = parts.iter().position(|&part| part == Re::EMPTY) {
        return Some((UNION_IDENTITY, without(at)));
    }
    // Past this size the pairs would take longer to try than anyone would read.
    let considered = parts.len().min(200);
    pool.work += (considered * considered) as u64;
    let pairs = || (0..considered).flat_map(|b| (0..b).map(move |a| (a, b)));
    if let Some((_, later)) = pairs().find(|&(a, b)| parts[a] == parts[b]) {
        return Some((UNION_IDEMPOTENT, without(later)));
    }
    let merged = |a: usize, b: usize, both: Re| spliced(&without(b), a, 1, &[both]);
    for (a, b) in pairs() {
        for (small, big) in [(a, b), (b, a)] {
            if parts[small] == Re::EPSILON
                && let Some(star) = rolled_up(pool, parts[big])
            {
                return Some((UNROLLING, merged(a, b, star)));
            }
            if pool.evidently_includes(parts[big], parts[small]) {
                return Some((ABSORPTION, without(small)));
            }
        }
    }
    let (a, b, (law, both)) = pairs().find_map(|(a, b)| Some((a, b, factored(pool, parts[a], parts[b])?)))?;
    Some((law, merged(a, b, both)))
}

/// A union with its alternatives in reading order, unless they already are.
fn commuted(pool: &mut Pool, re: Re) -> Option<Re> {
    let Node::Union(parts) = pool.node(re) else { return None };
    let mut sorted = Parts::from_slice(parts);
    sorted.sort_by_key(|&part| (pool.reading_order(part), pool.as_set(part).and_then(SymbolSet::least)));
    (*sorted != *parts).then(|| pool.literal_union(&sorted))
}

/// The L* of `LL*` or `L*L`.
fn rolled_up(pool: &Pool, re: Re) -> Option<Re> {
    let factors = pool.factors(&re);
    let mut ends = [factors.split_first(), factors.split_last()].into_iter().flatten();
    ends.find(|(star, rest)| pool.star_body(**star).is_some_and(|body| pool.factors(&body) == *rest)).map(|end| *end.0)
}

fn factored(pool: &mut Pool, a: Re, b: Re) -> Option<(Law, Re)> {
    let (a, b) = (Parts::from_slice(pool.factors(&a)), Parts::from_slice(pool.factors(&b)));
    let prefix = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
    let suffix = a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count();
    let (law, front, back) = match (prefix, suffix) {
        (0, 0) => return None,
        _ if prefix >= suffix => (LEFT_DISTRIBUTION, prefix, 0),
        _ => (RIGHT_DISTRIBUTION, 0, suffix),
    };
    let middles = [&a, &b].map(|factors| pool.literal_concat(&factors[front..factors.len() - back]));
    let middle = pool.literal_union(&middles);
    Some((law, pool.literal_concat(&spliced(&a, front, a.len() - front - back, &[middle]))))
}

fn concat_law(pool: &mut Pool, parts: &[Re]) -> Option<(Law, Parts)> {
    if parts.contains(&Re::EMPTY) {
        return Some((ANNIHILATION, Parts::from_slice(&[Re::EMPTY])));
    }
    if let Some(at) = parts.iter().position(|&part| part == Re::EPSILON) {
        return Some((CONCAT_IDENTITY, spliced(parts, at, 1, &[])));
    }
    parts.windows(2).enumerate().find_map(|(at, pair)| {
        let (law, both) =
            beside_star(pool, pair[0], pair[1], false).or_else(|| beside_star(pool, pair[1], pair[0], true))?;
        Some((law, spliced(parts, at, 2, &[both])))
    })
}

fn beside_star(pool: &mut Pool, star: Re, other: Re, other_is_left: bool) -> Option<(Law, Re)> {
    let body = pool.star_body(star)?;
    if pool.is_nullable(other) && pool.evidently_includes(star, other) {
        return Some((if star == other { STAR_TWICE } else { STAR_ABSORBS }, star));
    }
    let factors = Parts::from_slice(pool.factors(&body));
    match pool.node(other) {
        Node::Star(inner) => {
            let rest = if other_is_left { factors.strip_suffix(&[other]) } else { factors.strip_prefix(&[other]) }?;
            let rest = pool.literal_concat(rest);
            let either = pool.literal_union(&[inner, rest]);
            Some((DENESTING, pool.literal_star(either)))
        }
        Node::Union(&[Re::EPSILON, half]) if pool.factors(&half).repeat(2) == *factors => {
            Some((EVEN_OR_ODD, pool.literal_star(half)))
        }
        _ => None,
    }
}

fn star_law(pool: &mut Pool, body: Re) -> Option<(Law, Re)> {
    let parts = Parts::from_slice(pool.children(body));
    let (law, rounds) = match pool.node(body) {
        Node::Empty => return Some((STAR_OF_EMPTY, Re::EPSILON)),
        Node::Epsilon => return Some((STAR_OF_EPSILON, Re::EPSILON)),
        Node::Star(_) => return Some((STAR_IDEMPOTENT, body)),
        Node::Concat(_) if pool.is_nullable(body) => (OPTIONAL_UNDER_STAR, parts),
        Node::Union(_) => parts.iter().enumerate().find_map(|(at, &part)| match pool.node(part) {
            Node::Epsilon => Some((EPSILON_UNDER_STAR, spliced(&parts, at, 1, &[]))),
            Node::Star(inner) => Some((STAR_UNDER_STAR, spliced(&parts, at, 1, &[inner]))),
            _ => None,
        })?,
        _ => return None,
    };
    let body = pool.literal_union(&rounds);
    Some((law, pool.literal_star(body)))
}
