//! An expression as a flat binary tree, which can be changed and thrown away without filling a pool.

use crate::alphabet::SymbolSet;
use crate::regex::{Node, Parts, Pool, Re};
use crate::to_regex::shortest::context::put_stars_last;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A column of the DFA, or in a pattern a variable.
    Leaf(u8),
    Concat,
    Union,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    Once,
    Optional,
    Star,
    Plus,
}

impl Repeat {
    /// What the two amount to on one node.
    pub fn and(self, other: Repeat) -> Repeat {
        match (self, other) {
            (Repeat::Once, only) | (only, Repeat::Once) => only,
            _ if self == other => self,
            _ => Repeat::Star,
        }
    }

    pub fn may_skip(self) -> bool {
        matches!(self, Repeat::Optional | Repeat::Star)
    }

    pub fn may_loop(self) -> bool {
        matches!(self, Repeat::Star | Repeat::Plus)
    }
}

/// A tree is a slice of these: the root, then its left subtree, then its right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Branch {
    pub kind: Kind,
    pub repeat: Repeat,
    /// The length of the subtree that starts here.
    pub len: u16,
}

impl Branch {
    pub const fn leaf(number: u8) -> Branch {
        Branch { kind: Kind::Leaf(number), repeat: Repeat::Once, len: 1 }
    }
}

#[inline]
pub fn subtree(tree: &[Branch], at: usize) -> &[Branch] {
    &tree[at..at + usize::from(tree[at].len)]
}

/// Where the right child of the inner node at `at` starts.
#[inline]
pub fn right_of(tree: &[Branch], at: usize) -> usize {
    at + 1 + usize::from(tree[at + 1].len)
}

/// Appends an inner node, with the two subtrees that `children` appends.
pub fn push_inner(out: &mut Vec<Branch>, kind: Kind, children: impl FnOnce(&mut Vec<Branch>)) {
    let at = out.len();
    out.push(Branch { kind, repeat: Repeat::Once, len: 0 });
    children(out);
    out[at].len = (out.len() - at) as u16;
}

/// Makes `out` the tree with `new` in place of the subtree at `at`.
pub fn splice(tree: &[Branch], at: usize, new: &[Branch], out: &mut Vec<Branch>) {
    out.clear();
    out.extend_from_slice(&tree[..at]);
    out.extend_from_slice(new);
    out.extend_from_slice(&tree[at + usize::from(tree[at].len)..]);
    let mut ancestor = 0;
    while ancestor < at {
        out[ancestor].len = out[ancestor].len - tree[at].len + new[0].len;
        let right = right_of(tree, ancestor);
        ancestor = if at < right { ancestor + 1 } else { right };
    }
}

/// Turns `(xy)z` at the root into `x(yz)` or the other way round, and likewise for unions, if it has that shape.
pub fn reassociate(tree: &mut [Branch], rightwards: bool) {
    let root = tree[0];
    if matches!(root.kind, Kind::Leaf(_)) {
        return;
    }
    let inner = if rightwards { 1 } else { right_of(tree, 0) };
    if tree[inner].kind != root.kind || tree[inner].repeat != Repeat::Once {
        return;
    }
    if rightwards {
        let right = right_of(tree, inner) - 1;
        tree[1..=right].rotate_left(1);
        tree[right].len = root.len - right as u16;
    } else {
        let len = right_of(tree, inner) - 1;
        tree[1..=inner].rotate_right(1);
        tree[1].len = len as u16;
    }
}

/// The tree of an expression over `symbols`, unless it has more than `max_leaves`, or ε or ∅ where no law leaves them.
pub fn from_pool(pool: &Pool, re: Re, symbols: &[u32], max_leaves: usize) -> Option<Vec<Branch>> {
    if pool.leaves(re) > 2 * max_leaves as u64 {
        return None;
    }
    convert(pool, re, symbols).filter(|tree| tree.len() < 2 * max_leaves)
}

fn convert(pool: &Pool, re: Re, symbols: &[u32]) -> Option<Vec<Branch>> {
    let converted = |parts: &[Re]| parts.iter().map(|&part| convert(pool, part, symbols)).collect::<Option<Vec<_>>>();
    let (kind, repeat, parts) = match pool.node(re) {
        Node::Empty | Node::Epsilon => return None,
        Node::Set(set) => {
            let columns = (0..symbols.len()).filter(|&column| set.contains(symbols[column]));
            (Kind::Union, Repeat::Once, columns.map(|column| vec![Branch::leaf(column as u8)]).collect())
        }
        Node::Union([Re::EPSILON, parts @ ..]) => (Kind::Union, Repeat::Optional, converted(parts)?),
        Node::Union(parts) => (Kind::Union, Repeat::Once, converted(parts)?),
        Node::Concat(parts) => {
            let tree = |(part, repeat)| Some(repeated(convert(pool, part, symbols)?, repeat));
            (Kind::Concat, Repeat::Once, with_pluses(pool, parts).into_iter().map(tree).collect::<Option<_>>()?)
        }
        Node::Star(body) => (Kind::Concat, Repeat::Star, converted(&[body])?),
    };
    let tree = parts.into_iter().reduce(|left, right| {
        let mut both = Vec::with_capacity(1 + left.len() + right.len());
        push_inner(&mut both, kind, |out| out.extend(left.into_iter().chain(right)));
        both
    })?;
    Some(repeated(tree, repeat))
}

fn repeated(mut tree: Vec<Branch>, repeat: Repeat) -> Vec<Branch> {
    tree[0].repeat = tree[0].repeat.and(repeat);
    tree
}

/// The factors with each `xx*` or `x*x` as one.
fn with_pluses(pool: &Pool, factors: &[Re]) -> Vec<(Re, Repeat)> {
    let (mut rest, mut found) = (Parts::from_slice(factors), Vec::new());
    put_stars_last(pool, &mut rest);
    while let Some(last) = rest.pop() {
        let body = pool.star_body(last).filter(|body| rest.ends_with(pool.factors(body)));
        rest.truncate(rest.len() - body.map_or(0, |body| pool.factors(&body).len()));
        found.push(body.map_or((last, Repeat::Once), |body| (body, Repeat::Plus)));
    }
    found.reverse();
    found
}

pub fn to_pool(pool: &mut Pool, tree: &[Branch], symbols: &[u32]) -> Re {
    let once = match tree[0].kind {
        Kind::Leaf(column) => pool.set(&SymbolSet::single(symbols[usize::from(column)])),
        kind => {
            let parts = [1, right_of(tree, 0)].map(|child| to_pool(pool, subtree(tree, child), symbols));
            if kind == Kind::Union { pool.union(parts[0], parts[1]) } else { pool.concat(&parts) }
        }
    };
    match tree[0].repeat {
        Repeat::Once => once,
        Repeat::Optional => pool.optional(once),
        Repeat::Plus if !pool.is_nullable(once) => {
            let more = pool.star(once);
            pool.concat(&[once, more])
        }
        Repeat::Star | Repeat::Plus => pool.star(once),
    }
}
