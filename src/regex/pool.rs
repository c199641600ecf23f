//! Interned expression nodes. Equal structure means equal id, and every measure is cached when a node is made.

use std::cmp::Ordering;

use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Metric;
use crate::alphabet::{Symbol, SymbolSet};

/// A node of a [`Pool`]. Children always have lower ids than their parents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Re(u32);

impl Re {
    pub const EMPTY: Re = Re(0);
    pub const EPSILON: Re = Re(1);
}

pub type Parts = SmallVec<[Re; 12]>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node<'a> {
    Empty,
    Epsilon,
    /// Any one of a non-empty set of symbols.
    Set(&'a SymbolSet),
    Union(&'a [Re]),
    Concat(&'a [Re]),
    Star(Re),
}

/// How much a pool's constructors simplify.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Laws {
    /// Expressions stay as they were written.
    None,
    /// What one does without thinking: ∅, ε, repeated alternatives and repeated stars.
    Basic,
    /// Also absorption, factoring and the star laws.
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tag {
    Empty,
    Epsilon,
    Set,
    Union,
    Concat,
    Star,
}

#[derive(Clone, Debug)]
struct Entry {
    tag: Tag,
    /// Where the children start in `Pool::children`, or the position in `Pool::sets`.
    start: u32,
    len: u32,
    punctuation: u32,
    /// Depends on structure alone, so an order based on it is the same in every pool.
    hash: u64,
    leaves: u64,
    cost: u64,
    /// A bit for each symbol used, modulo 32.
    symbols: u32,
    least: LeastWord,
}

/// The length and first symbols of the first of an expression's shortest words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct LeastWord {
    len: u32,
    /// Four symbols of one byte each, the first in the highest byte.
    prefix: u32,
}

impl LeastWord {
    const NONE: LeastWord = LeastWord { len: u32::MAX, prefix: 0 };
    const EPSILON: LeastWord = LeastWord { len: 0, prefix: 0 };

    fn then(self, next: LeastWord) -> LeastWord {
        if self == LeastWord::NONE || next == LeastWord::NONE {
            return LeastWord::NONE;
        }
        let tail = if self.len < 4 { next.prefix >> (8 * self.len) } else { 0 };
        LeastWord { len: self.len.saturating_add(next.len).min(u32::MAX - 1), prefix: self.prefix | tail }
    }
}

#[derive(Clone, Debug)]
pub struct Pool {
    entries: Vec<Entry>,
    children: Vec<Re>,
    sets: Vec<SymbolSet>,
    index: HashTable<Re>,
    pub(super) laws: Laws,
    pub(super) metric: Metric,
    pub(super) unions: FxHashMap<(Re, Re), Re>,
    pub(super) stars: FxHashMap<Re, Re>,
    /// How many constructors are running, to bound their recursion.
    pub(super) nesting: u32,
    pub(super) work: u64,
}

impl Pool {
    pub fn new(laws: Laws) -> Pool {
        Pool::with_metric(laws, Metric::default())
    }

    pub fn with_metric(laws: Laws, metric: Metric) -> Pool {
        let leaf = |tag, hash, least| Entry {
            tag,
            start: 0,
            len: 0,
            punctuation: 0,
            hash,
            leaves: 1,
            cost: 0,
            symbols: 0,
            least,
        };
        // Room for a small machine's expressions, which would otherwise spend much of their time growing it.
        let mut entries = Vec::with_capacity(56);
        entries.extend([leaf(Tag::Empty, 1, LeastWord::NONE), leaf(Tag::Epsilon, 2, LeastWord::EPSILON)]);
        Pool {
            entries,
            children: Vec::with_capacity(128),
            sets: Vec::new(),
            index: HashTable::with_capacity(56),
            laws,
            metric,
            unions: FxHashMap::default(),
            stars: FxHashMap::default(),
            nesting: 0,
            work: 0,
        }
    }

    #[inline]
    fn entry(&self, re: Re) -> &Entry {
        &self.entries[re.0 as usize]
    }

    /// About how much memory a copy takes.
    pub fn bytes(&self) -> usize {
        let sets: usize = self.sets.iter().map(|set| size_of::<SymbolSet>() + size_of_val(set.ranges())).sum();
        size_of_val(&self.entries[..]) + size_of_val(&self.children[..]) + sets
    }

    #[inline]
    pub fn node(&self, re: Re) -> Node<'_> {
        let entry = self.entry(re);
        match entry.tag {
            Tag::Empty => Node::Empty,
            Tag::Epsilon => Node::Epsilon,
            Tag::Set => Node::Set(&self.sets[entry.start as usize]),
            Tag::Union => Node::Union(self.children(re)),
            Tag::Concat => Node::Concat(self.children(re)),
            Tag::Star => Node::Star(self.children[entry.start as usize]),
        }
    }

    #[inline]
    pub fn children(&self, re: Re) -> &[Re] {
        match self.entry(re) {
            Entry { len: 0, .. } => &[],
            entry => &self.children[entry.start as usize..][..entry.len as usize],
        }
    }

    /// What `re` is a concatenation of: nothing for ε, and itself if it is not one.
    #[inline]
    pub fn factors<'a>(&'a self, re: &'a Re) -> &'a [Re] {
        match self.entry(*re).tag {
            Tag::Epsilon => &[],
            Tag::Concat => self.children(*re),
            _ => std::slice::from_ref(re),
        }
    }

    /// What `re` is a union of: nothing for ∅, and itself if it is not one.
    #[inline]
    pub fn alternatives<'a>(&'a self, re: &'a Re) -> &'a [Re] {
        match self.entry(*re).tag {
            Tag::Empty => &[],
            Tag::Union => self.children(*re),
            _ => std::slice::from_ref(re),
        }
    }

    #[inline]
    pub fn star_body(&self, re: Re) -> Option<Re> {
        let entry = self.entry(re);
        (entry.tag == Tag::Star).then(|| self.children[entry.start as usize])
    }

    #[inline]
    pub fn as_set(&self, re: Re) -> Option<&SymbolSet> {
        let entry = self.entry(re);
        (entry.tag == Tag::Set).then(|| &self.sets[entry.start as usize])
    }

    /// Every set of symbols in the pool.
    pub fn sets(&self) -> &[SymbolSet] {
        &self.sets
    }

    /// Whether the expression has no word at all.
    pub fn is_empty(&self, re: Re) -> bool {
        self.entry(re).least.len == LeastWord::NONE.len
    }

    #[inline]
    pub fn is_nullable(&self, re: Re) -> bool {
        self.entry(re).least.len == 0
    }

    /// The sets, ε and ∅ in the expression written out. It saturates.
    pub fn leaves(&self, re: Re) -> u64 {
        self.entry(re).leaves
    }

    /// The size under this pool's [`Metric`]. It saturates.
    #[inline]
    pub fn cost(&self, re: Re) -> u64 {
        self.entry(re).cost
    }

    /// The signs and brackets that the expression prints with, for choosing among those of equal cost. A set of
    /// symbols is read at a glance, so it counts as one piece.
    pub fn punctuation(&self, re: Re) -> u32 {
        self.entry(re).punctuation
    }

    /// False only if `small` surely has a word that `big` lacks.
    #[inline]
    pub fn might_include(&self, big: Re, small: Re) -> bool {
        let (big, small) = (self.entry(big), self.entry(small));
        small.symbols & !big.symbols == 0 && big.least.len <= small.least.len
    }

    /// Orders alternatives as a person would: by their shortest words.
    pub fn reading_order(&self, re: Re) -> impl Ord + use<> {
        let entry = self.entry(re);
        (entry.least, entry.leaves, entry.hash)
    }

    /// The same with ties in alphabet order, which takes longer to work out.
    pub fn compare_for_reading(&self, a: Re, b: Re) -> Ordering {
        let rank = |re| (self.entry(re).least, self.leaves(re));
        rank(a).cmp(&rank(b)).then_with(|| self.first_symbols(a).cmp(self.first_symbols(b)))
    }

    /// The symbols that an expression starts with when it is written out, as far as a reader would look.
    fn first_symbols(&self, root: Re) -> impl Iterator<Item = Symbol> {
        let mut pending = Parts::from_slice(&[root]);
        let nodes = std::iter::from_fn(move || {
            let re = pending.pop()?;
            pending.extend(self.children(re).iter().take(32).rev().copied());
            Some(re)
        });
        nodes.take(64).filter_map(|re| self.as_set(re)).flat_map(SymbolSet::iter).take(64)
    }

    /// Work done since the last call, in the units of [`crate::limits::Budget`].
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work) as usize
    }

    pub fn set(&mut self, symbols: &SymbolSet) -> Re {
        let Some(least) = symbols.least() else { return Re::EMPTY };
        self.work += 2 + symbols.ranges().len() as u64;
        let hash = hash_of(symbols);
        if let Some(&known) = self.index.find(hash, |&re| self.as_set(re) == Some(symbols)) {
            return known;
        }
        let bits = symbols.ranges().iter().flat_map(|&(low, high)| (low..=high).take(32));
        self.sets.push(symbols.clone());
        self.push(Entry {
            tag: Tag::Set,
            start: self.sets.len() as u32 - 1,
            len: 0,
            punctuation: 0,
            hash,
            leaves: 1,
            cost: self.metric.of_set(symbols),
            symbols: bits.fold(0, |mask, symbol| mask | 1 << (symbol % 32)),
            least: LeastWord { len: 1, prefix: least.min(255) << 24 },
        })
    }

    /// The union of exactly these parts in this order, with no law applied.
    pub fn literal_union(&mut self, parts: &[Re]) -> Re {
        match parts {
            [] => Re::EMPTY,
            [only] => *only,
            _ => self.intern(Tag::Union, parts),
        }
    }

    pub fn literal_concat(&mut self, parts: &[Re]) -> Re {
        match parts {
            [] => Re::EPSILON,
            [only] => *only,
            _ => self.intern(Tag::Concat, parts),
        }
    }

    pub fn literal_star(&mut self, body: Re) -> Re {
        self.intern(Tag::Star, &[body])
    }

    /// A node like one of `source`, with these children of this pool in place of its own, and no law applied.
    pub fn with_children(&mut self, source: &Pool, re: Re, children: &[Re]) -> Re {
        match source.node(re) {
            Node::Empty | Node::Epsilon => re,
            Node::Set(symbols) => self.set(symbols),
            Node::Union(_) => self.literal_union(children),
            Node::Concat(_) => self.literal_concat(children),
            Node::Star(_) => self.literal_star(children[0]),
        }
    }

    /// `body{min,max}`. The optional rounds nest, as in `x(ε+x(ε+x))`, so that the automaton has no needless choices.
    pub fn literal_repeat(&mut self, body: Re, min: u64, max: Option<u64>) -> Re {
        let optional = |rest: Option<Re>, _| {
            let round = rest.map_or(body, |rest| self.literal_concat(&[body, rest]));
            Some(self.literal_union(&[Re::EPSILON, round]))
        };
        let rest = match max {
            Some(max) => (min..max).fold(None, optional),
            None => Some(self.literal_star(body)),
        };
        self.literal_concat(&std::iter::repeat_n(body, min as usize).chain(rest).collect::<Vec<_>>())
    }

    fn intern(&mut self, tag: Tag, parts: &[Re]) -> Re {
        self.work += 2 + parts.len() as u64;
        let mix = |hash: u64, &part: &Re| (hash.rotate_left(23) ^ self.entry(part).hash).wrapping_mul(GOLDEN_RATIO);
        let hash = parts.iter().fold(tag as u64, mix).rotate_left(29);
        if let Some(&known) = self.index.find(hash, |&re| self.entry(re).tag == tag && self.children(re) == parts) {
            return known;
        }
        let entries = || parts.iter().map(|&part| self.entry(part));
        let (least, cost) = match tag {
            Tag::Union => (entries().fold(LeastWord::NONE, |a, e| a.min(e.least)), self.union_cost(parts)),
            Tag::Concat => (entries().fold(LeastWord::EPSILON, |a, e| a.then(e.least)), self.concat_cost(parts)),
            _ => (LeastWord::EPSILON, self.star_cost(parts[0])),
        };
        let is_union = |entry: &Entry| entry.tag == Tag::Union;
        let own_punctuation = match tag {
            Tag::Union => parts.len() as u32 - 1,
            Tag::Concat => 2 * entries().filter(|entry| is_union(entry)).count() as u32,
            _ if entries().any(|body| body.tag == Tag::Set) => 1,
            _ => 3,
        };
        let entry = Entry {
            tag,
            start: self.children.len() as u32,
            len: parts.len() as u32,
            punctuation: entries().fold(own_punctuation, |sum, e| e.punctuation.saturating_add(sum)),
            hash,
            leaves: entries().fold(0, |sum, e| e.leaves.saturating_add(sum)),
            cost,
            symbols: entries().fold(0, |mask, e| mask | e.symbols),
            least,
        };
        self.children.extend_from_slice(parts);
        self.push(entry)
    }

    fn push(&mut self, entry: Entry) -> Re {
        self.work += 14;
        let (re, hash) = (Re(self.entries.len() as u32), entry.hash);
        self.entries.push(entry);
        self.index.insert_unique(hash, re, |re| self.entries[re.0 as usize].hash);
        re
    }

    /// The distinct nodes under `root`, children before parents, leaving out whatever is `known` and all below it.
    pub fn bottom_up(&self, root: Re, known: impl Fn(Re) -> bool) -> Vec<Re> {
        let room = self.leaves(root).min(56) as usize;
        let mut seen = FxHashSet::with_capacity_and_hasher(room, Default::default());
        let mut nodes = Vec::with_capacity(room);
        let mut pending = vec![root];
        while let Some(re) = pending.pop() {
            if !known(re) && seen.insert(re) {
                nodes.push(re);
                pending.extend(self.children(re));
            }
        }
        nodes.sort_unstable();
        nodes
    }

    /// Computes a value for each distinct node from those of its children, without recursion.
    pub fn fold<T: Copy>(&self, root: Re, mut value: impl FnMut(Re, &dyn Fn(Re) -> T) -> T) -> T {
        let nodes = self.bottom_up(root, |_| false);
        let mut values: FxHashMap<Re, T> = FxHashMap::with_capacity_and_hasher(nodes.len(), Default::default());
        for re in nodes {
            let result = value(re, &|child| values[&child]);
            values.insert(re, result);
        }
        values[&root]
    }

    /// The whole pool over another alphabet, given each symbol's position there, and where each node went.
    pub fn renumbered(&self, positions: &[Symbol]) -> (Pool, impl Fn(Re) -> Re + use<>) {
        let mut pool = Pool::new(self.laws);
        let mut moved = vec![Re::EMPTY, Re::EPSILON];
        for (re, entry) in (0..).map(Re).zip(&self.entries).skip(moved.len()) {
            let parts: Parts = self.children(re).iter().map(|child| moved[child.0 as usize]).collect();
            moved.push(match self.as_set(re) {
                Some(symbols) => pool.set(&symbols.renumbered(positions)),
                None => pool.intern(entry.tag, &parts),
            });
        }
        (pool, move |re| moved[re.0 as usize])
    }

    /// Rebuilds an expression of another pool here, under this pool's laws.
    pub fn import(&mut self, source: &Pool, root: Re) -> Re {
        self.import_mapped(source, root, SymbolSet::clone)
    }

    pub fn import_mapped(&mut self, source: &Pool, root: Re, map: impl Fn(&SymbolSet) -> SymbolSet) -> Re {
        self.import_with(source, root, |pool, symbols| pool.set(&map(symbols)))
    }

    /// The same with an expression of this pool in place of each set.
    pub fn import_with(&mut self, source: &Pool, root: Re, replace: impl Fn(&mut Pool, &SymbolSet) -> Re) -> Re {
        if let Some(symbols) = source.as_set(root) {
            return replace(self, symbols);
        }
        source.fold(root, |re, imported| {
            let parts: Parts = source.children(re).iter().map(|&child| imported(child)).collect();
            match source.node(re) {
                Node::Empty | Node::Epsilon => re,
                Node::Set(symbols) => replace(self, symbols),
                Node::Union(_) => self.union_of(&parts),
                Node::Concat(_) => self.concat(&parts),
                Node::Star(_) => self.star(parts[0]),
            }
        })
    }
}

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

fn hash_of(symbols: &SymbolSet) -> u64 {
    let mix = |hash: u64, &(low, high): &(u32, u32)| {
        (hash.rotate_left(23) ^ (u64::from(low) << 32 | u64::from(high))).wrapping_mul(GOLDEN_RATIO)
    };
    symbols.ranges().iter().fold(GOLDEN_RATIO, mix).rotate_left(29)
}
