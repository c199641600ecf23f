//! The changes that annealing tries. Most are not laws: they hold only in some places, and each is checked.

use std::ops::{Add, Mul};
use std::sync::LazyLock;

use super::tree::{Branch, Kind, Repeat, push_inner, right_of, subtree};
use crate::to_regex::shortest::context::Search;

/// Variables below this stand for what the left side matched.
const ANY_SYMBOL: u8 = 4;
const ANY_SUBTREE: u8 = 5;

pub struct Rule {
    from: Pattern,
    to: Pattern,
}

pub fn all() -> &'static [Rule] {
    static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| mirrored([changes(), changes_with_plus()].concat()));
    &RULES
}

/// Each change also stands for its mirror image.
fn mirrored(changes: Vec<(Pattern, Pattern)>) -> Vec<Rule> {
    let both = |(from, to): (Pattern, Pattern)| [Rule { from, to }, Rule { from: from.mirrored(), to: to.mirrored() }];
    changes.into_iter().flat_map(both).collect()
}

fn changes() -> Vec<(Pattern, Pattern)> {
    let [x, y, z, w, symbol, copy] = [0, 1, 2, 3, ANY_SYMBOL, ANY_SUBTREE].map(Pattern::variable);
    let repeats = [(x, opt(x)), (x, star(x)), (opt(x), x), (star(x), x), (star(x), opt(x)), (opt(x), star(x))];
    let removals = [(x * y, x), (x + y, x), (x * y, opt(x)), (x + y, opt(x)), (x * y, star(x)), (x, symbol), (x, copy)];
    let additions = [x + symbol, x + copy, x * star(symbol), x * opt(symbol), x * star(copy), x * opt(copy)];
    let operators = [
        (x * y, y * x),
        (x * y, x + y),
        (x + y, x * y),
        (x + y, x * opt(y)),
        (x + y, opt(x) * opt(y)),
        (x + y, x * star(y)),
        (opt(x) * y, x + y),
        (star(x) * y, x + y),
    ];
    let factoring = [
        (x * y + z * w, x * (y + w)),
        (x * y + z, x * opt(y)),
        (x * y + z, z * opt(y)),
        (x * y + z, x * (y + z)),
        (x * (y + z), x * y + z),
        (x * (y + z), x * y + x * z),
        (x * opt(y), x + x * y),
        (opt(x * y), opt(x) * y),
        (opt(x * y), opt(x) * opt(y)),
        (opt(x) * y, opt(x * y)),
        (opt(x + y), opt(x) + y),
        (opt(x) + y, opt(x + y)),
    ];
    let stars = [
        (star(x) * y, star(x * y)),
        (star(x * y), star(x) * y),
        (star(x) * y, star(x + y)),
        (star(x + y), star(x) * star(y)),
        (star(x) * star(y), star(x * star(y))),
        (star(x + y), star(x) * star(y * star(x))),
        (star(x + y), star(x * star(y))),
        (star(x * star(y)), star(x + y)),
        (star(x + y), star(x) + y),
        (star(x) + y, star(x + y)),
        (star(x) * star(y * star(z)), star(x + y)),
        (x * star(y) * star(z * w), x * star(y + z)),
        (x * star(y * z), star(x * y) * z),
        (x * star(y * z), star(z * y) * x),
        (x * star(y + z * w), star(x * star(y) * z) * x * star(y)),
        (star(x), opt(x * star(x))),
        (star(x * y), x * star(y * x) * y),
        (star(x) * y, y + x * star(x) * y),
        (star(x * star(y) * z), opt(x * star(y + z * x) * z)),
        (opt(x * star(y + z) * w), star(x * star(y) * w)),
    ];
    // A left side with operators seldom matches, so those moves are drawn twice as often.
    let general = repeats.into_iter().chain(removals).chain(additions.map(|to| (x, to))).chain(operators);
    general.chain(factoring.repeat(2)).chain(stars.repeat(2)).collect()
}

fn changes_with_plus() -> Vec<(Pattern, Pattern)> {
    let [x, y, z, w] = [0, 1, 2, 3].map(Pattern::variable);
    let repeats =
        [(x, plus(x)), (plus(x), x), (star(x), plus(x)), (plus(x), star(x)), (x * y, plus(x)), (x + y, plus(x))];
    let loops = [
        (x * star(y), plus(x * star(y))),
        (x * star(y), plus(x * y)),
        (x * star(y + z), plus(x * star(y))),
        (x * star(y + z), plus(x * plus(y))),
        (x * star(y) * z, plus(x * z)),
        (x * star(y) * z, plus(plus(x) * z)),
        (x * star(y + z) * w, plus(x * star(y) * w)),
        (x * star(y * z) * w, plus(plus(y) * w)),
        (x * star(y * z), plus(x * y)),
        (star(x) * y, plus(x) + y),
        (star(x) * y, plus(y)),
        (star(x + y) * z, plus(star(x) * z)),
        (x * plus(star(y) * z), plus(plus(x) * z)),
        (x * plus(y * z), plus(x * z)),
        (plus(x) * y, plus(x * y)),
        (plus(x * y), plus(x) * y),
        (plus(x * y), x * star(y * x) * y),
        (plus(x), x * star(x)),
        (plus(x + y), plus(plus(x) * y)),
        (plus(x * star(y)), x * star(x + y)),
        (star(x * plus(y)), opt(x * star(y + y * x) * y)),
        (opt(x * y), star(x * y)),
    ];
    [&repeats[..], &loops].concat().repeat(2)
}

/// Where a variable matched, and the repeat there that the pattern did not use up.
type Bindings = [(usize, Repeat); ANY_SYMBOL as usize];

impl Rule {
    /// Makes `out` what the subtree at `at` becomes, if the move fits there.
    pub fn apply(
        &self,
        tree: &[Branch],
        at: usize,
        columns: usize,
        search: &mut Search<'_>,
        out: &mut Vec<Branch>,
    ) -> bool {
        let mut rewrite = Rewrite { tree, columns, search, bindings: [(0, Repeat::Once); _] };
        if !rewrite.matches(self.from.tree(), at, true) {
            return false;
        }
        out.clear();
        rewrite.build(self.to.tree(), out);
        if self.from.branches[0].repeat == Repeat::Once {
            out[0].repeat = out[0].repeat.and(tree[at].repeat);
        }
        out != subtree(tree, at)
    }
}

struct Rewrite<'a, 'b> {
    tree: &'a [Branch],
    columns: usize,
    search: &'a mut Search<'b>,
    bindings: Bindings,
}

impl Rewrite<'_, '_> {
    /// A repeat on the root that the pattern does not name stays outside the change.
    fn matches(&mut self, pattern: &[Branch], at: usize, is_root: bool) -> bool {
        let (wanted, found) = (pattern[0], self.tree[at]);
        let spare = if wanted.repeat == found.repeat || is_root { Repeat::Once } else { found.repeat };
        if wanted.repeat != Repeat::Once && wanted.repeat != found.repeat {
            return false;
        }
        if let Kind::Leaf(variable) = wanted.kind {
            self.bindings[usize::from(variable)] = (at, spare);
            return true;
        }
        if wanted.kind != found.kind || spare != Repeat::Once {
            return false;
        }
        let mut children = [at + 1, right_of(self.tree, at)];
        if found.kind == Kind::Union && self.search.rng.bool() {
            children.reverse();
        }
        self.matches(&pattern[1..], children[0], false)
            && self.matches(&pattern[right_of(pattern, 0)..], children[1], false)
    }

    fn build(&mut self, pattern: &[Branch], out: &mut Vec<Branch>) {
        let root = out.len();
        match pattern[0].kind {
            Kind::Leaf(ANY_SYMBOL) => out.push(Branch::leaf(self.search.below(self.columns) as u8)),
            Kind::Leaf(ANY_SUBTREE) => out.extend_from_slice(subtree(self.tree, self.small_subtree())),
            Kind::Leaf(variable) => {
                let (at, repeat) = self.bindings[usize::from(variable)];
                out.extend_from_slice(subtree(self.tree, at));
                out[root].repeat = repeat;
            }
            kind => push_inner(out, kind, |out| {
                self.build(&pattern[1..], out);
                self.build(&pattern[right_of(pattern, 0)..], out);
            }),
        }
        out[root].repeat = out[root].repeat.and(pattern[0].repeat);
    }

    /// Mostly one of two to four leaves.
    fn small_subtree(&mut self) -> usize {
        let mut draws = std::iter::repeat_with(|| self.search.below(self.tree.len()));
        let small = draws.by_ref().take(6).find(|&at| (3..=7).contains(&self.tree[at].len));
        small.or_else(|| draws.next()).unwrap_or(0)
    }
}

/// A tree of variables, written with `+` for union and `*` for concatenation.
#[derive(Clone, Copy)]
struct Pattern {
    branches: [Branch; 11],
}

impl Pattern {
    fn variable(number: u8) -> Pattern {
        Pattern { branches: [Branch::leaf(number); _] }
    }

    fn of(tree: &[Branch]) -> Pattern {
        Pattern { branches: std::array::from_fn(|at| tree[at.min(tree.len() - 1)]) }
    }

    fn tree(&self) -> &[Branch] {
        subtree(&self.branches, 0)
    }

    fn joined(self, kind: Kind, right: Pattern) -> Pattern {
        let mut tree = Vec::new();
        push_inner(&mut tree, kind, |out| out.extend(self.tree().iter().chain(right.tree())));
        Pattern::of(&tree)
    }

    fn repeated(mut self, repeat: Repeat) -> Pattern {
        self.branches[0].repeat = repeat;
        self
    }

    fn mirrored(self) -> Pattern {
        let root = self.branches[0];
        if matches!(root.kind, Kind::Leaf(_)) {
            return self;
        }
        let [left, right] = [1, right_of(self.tree(), 0)].map(|at| Pattern::of(subtree(self.tree(), at)).mirrored());
        right.joined(root.kind, left).repeated(root.repeat)
    }
}

fn opt(pattern: Pattern) -> Pattern {
    pattern.repeated(Repeat::Optional)
}

fn star(pattern: Pattern) -> Pattern {
    pattern.repeated(Repeat::Star)
}

fn plus(pattern: Pattern) -> Pattern {
    pattern.repeated(Repeat::Plus)
}

impl Add for Pattern {
    type Output = Pattern;

    fn add(self, right: Pattern) -> Pattern {
        self.joined(Kind::Union, right)
    }
}

impl Mul for Pattern {
    type Output = Pattern;

    fn mul(self, right: Pattern) -> Pattern {
        self.joined(Kind::Concat, right)
    }
}
