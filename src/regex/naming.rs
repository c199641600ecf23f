//! Which parts of an expression to name, so that it is shortest to write.
//!
//! The size is one for each symbol, each use of a name and each definition. Neighbours that recur are first made nodes
//! of their own, as in Re-Pair (Larsson and Moffat). Then a node is named if that makes the size less. The least size
//! is NP-hard to find, and this does not always reach it.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Expr, Laws, Node, Parts, Pool, Re};
use crate::limits::{Budget, Limit, Limited, Task};

/// Work for pairing neighbours. What is not paired by then stays as it is.
const PAIRING_WORK: u64 = 20_000_000;
/// In a longer union, only alternatives this near each other are paired.
const MAX_ALTERNATIVES_APART: usize = 8;

/// An expression, and the parts of it that have names.
#[derive(Clone, Debug)]
pub struct InParts {
    pub expr: Expr,
    /// Each comes after those that it uses.
    pub named: Vec<Re>,
    pub size: f64,
}

impl InParts {
    /// Fails only if it is cancelled.
    pub fn of(expr: &Expr, budget: &Budget) -> Limited<InParts> {
        let plain = InParts::choose(expr.clone());
        let paired = InParts::choose(paired(expr, &budget.aside(PAIRING_WORK)));
        budget.check_cancelled()?;
        Ok(if paired.size < plain.size { paired } else { plain }.flattened())
    }

    pub fn check_size(&self, limit: usize) -> Limited<()> {
        let advice = "try the command line, or a smaller machine";
        if self.size > limit as f64 {
            Err(Limit::TooMany { what: "symbols, even in parts", limit, advice })
        } else {
            Ok(())
        }
    }

    /// Each choice is the best one given all the others, until none changes. So every name pays.
    fn choose(expr: Expr) -> InParts {
        let (pool, nodes) = (&expr.pool, expr.pool.bottom_up(expr.root, |_| false));
        let mut named: FxHashSet<Re> = nodes.iter().copied().filter(|&re| re != expr.root).collect();
        loop {
            let uses = uses(pool, &nodes, |re| named.contains(&re));
            let (mut sizes, mut has_changed): (FxHashMap<Re, f64>, _) = (FxHashMap::default(), false);
            for &re in &nodes {
                let written = |child: &Re| if named.contains(child) { 1.0 } else { sizes[child] };
                let size = match pool.children(re) {
                    [] => pool.width(re).max(1.0),
                    children => children.iter().map(written).sum(),
                };
                let pays = size + uses[&re] + 1.0 < size * uses[&re];
                has_changed |= if pays { named.insert(re) } else { named.remove(&re) };
                sizes.insert(re, size);
            }
            if !has_changed {
                let named = Vec::from_iter(nodes.iter().copied().filter(|re| named.contains(re)));
                let size = sizes[&expr.root] + named.iter().map(|re| sizes[re] + 1.0).sum::<f64>();
                return InParts { expr, named, size };
            }
        }
    }

    /// Without the brackets of the pairs that got no name.
    fn flattened(self) -> InParts {
        let named = FxHashSet::from_iter(self.named.iter().copied());
        let (expr, moved) = flattened(&self.expr, |re| named.contains(&re));
        let mut named = Vec::from_iter(self.named.iter().map(|re| moved[re]));
        named.sort_unstable();
        named.dedup();
        InParts { expr, named, size: self.size }
    }
}

/// How often each node is written, if each named one is defined once. The last node is the root.
fn uses(pool: &Pool, nodes: &[Re], is_named: impl Fn(Re) -> bool) -> FxHashMap<Re, f64> {
    let mut uses = FxHashMap::from_iter(nodes.last().map(|&root| (root, 1.0)));
    for &re in nodes.iter().rev() {
        let copies = if is_named(re) { 1.0 } else { uses[&re] };
        pool.children(re).iter().for_each(|&child| *uses.entry(child).or_default() += copies);
    }
    uses
}

fn is_union(pool: &Pool, re: Re) -> bool {
    matches!(pool.node(re), Node::Union(_))
}

/// With no product directly inside a product, nor union inside a union, unless it `is_kept`. Also gives where the
/// kept nodes went.
fn flattened(expr: &Expr, is_kept: impl Fn(Re) -> bool) -> (Expr, FxHashMap<Re, Re>) {
    let (source, nodes) = (&expr.pool, expr.pool.bottom_up(expr.root, |_| false));
    let opens = |parent: Re, child: Re| match (source.node(parent), source.node(child)) {
        (Node::Union(_), Node::Union(_)) | (Node::Concat(_), Node::Concat(_)) => !is_kept(child),
        _ => false,
    };
    // A node that is only ever opened is never built, so that a long chain is copied once.
    let mut needed = FxHashSet::from_iter([expr.root]);
    for &re in &nodes {
        needed.extend(source.children(re).iter().filter(|&&child| !opens(re, child)));
    }
    let (mut pool, mut moved) = (Pool::new(Laws::None), FxHashMap::default());
    for re in nodes.into_iter().filter(|re| needed.contains(re)) {
        let (mut children, mut pending) = (Vec::new(), Vec::from_iter(source.children(re).iter().rev()));
        while let Some(&child) = pending.pop() {
            if opens(re, child) {
                pending.extend(source.children(child).iter().rev());
            } else {
                children.push(moved[&child]);
            }
        }
        moved.insert(re, pool.with_children(source, re, &children));
    }
    (Expr { pool, root: moved[&expr.root] }, moved)
}

/// Two factors in a row, or two alternatives of one union.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Pair {
    is_union: bool,
    first: Re,
    second: Re,
}

/// Each pair among a node's children, with their positions.
fn pairs_in(pool: &Pool, re: Re) -> impl Iterator<Item = (Pair, usize, usize)> {
    let (children, is_union) = (pool.children(re), is_union(pool, re));
    let reach = if is_union { MAX_ALTERNATIVES_APART } else { 1 };
    (0..children.len()).flat_map(move |at| {
        let others = at + 1..children.len().min(at + 1 + reach);
        others.map(move |other| (Pair { is_union, first: children[at], second: children[other] }, at, other))
    })
}

/// The same expression, with a node for each pair that it has twice.
fn paired(expr: &Expr, budget: &Budget) -> Expr {
    let uses = uses(&expr.pool, &expr.pool.bottom_up(expr.root, |_| false), |_| true);
    let mut expr = flattened(expr, |re| uses[&re] > 1.0).0;
    while let Ok(chosen) = commonest_pairs(&expr, budget)
        && !chosen.is_empty()
    {
        expr = with_pairs_joined(&expr, &chosen);
    }
    expr
}

/// Pairs that recur, the commonest first, leaving out any that could overlap a commoner one.
fn commonest_pairs(expr: &Expr, budget: &Budget) -> Limited<FxHashSet<Pair>> {
    let mut counts: FxHashMap<Pair, usize> = FxHashMap::default();
    for re in expr.pool.bottom_up(expr.root, |_| false) {
        budget.spend(Task::Rewrite, 10 + 10 * expr.pool.children(re).len())?;
        // `aaa` has `aa` once.
        let mut last = None;
        for (pair, at, other) in pairs_in(&expr.pool, re) {
            if last != Some((pair, at)) {
                *counts.entry(pair).or_default() += 1;
                last = Some((pair, other));
            }
        }
    }
    let mut recurring = Vec::from_iter(counts.into_iter().filter(|&(_, count)| count > 1));
    recurring.sort_unstable_by_key(|&(pair, count)| (Reverse(count), pair));
    let (mut firsts, mut seconds, mut chosen) = (FxHashSet::default(), FxHashSet::default(), FxHashSet::default());
    for (pair @ Pair { is_union, first, second }, _) in recurring {
        if !seconds.contains(&(is_union, first)) && !firsts.contains(&(is_union, second)) {
            chosen.insert(pair);
            firsts.insert((is_union, first));
            seconds.insert((is_union, second));
        }
    }
    Ok(chosen)
}

fn with_pairs_joined(expr: &Expr, chosen: &FxHashSet<Pair>) -> Expr {
    let (source, mut pool) = (&expr.pool, Pool::new(Laws::None));
    let root = source.fold(expr.root, |re, moved| {
        let mut children = Vec::from_iter(source.children(re).iter().map(|&child| Some(moved(child))));
        for (_, at, other) in pairs_in(source, re).filter(|(pair, ..)| chosen.contains(pair)) {
            let is_unpaired = |at: usize| children[at] == Some(moved(source.children(re)[at]));
            if is_unpaired(at) && is_unpaired(other) {
                let both = [at, other].map(|at| moved(source.children(re)[at]));
                (children[at], children[other]) = (Some(pool.with_children(source, re, &both)), None);
            }
        }
        pool.with_children(source, re, &children.into_iter().flatten().collect::<Parts>())
    });
    Expr { pool, root }
}
