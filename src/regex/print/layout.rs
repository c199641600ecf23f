//! The shortest spelling of an expression for regex engines, using `+`, `?` and `{m,n}`.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{Binding, EngineSets, Syntax};
use crate::alphabet::SymbolSet;
use crate::regex::{Expr, Node, Parts, Pool, Re};

/// The longest sequence of factors that is tried as the unit of a repeat.
const MAX_PERIOD: usize = 64;
/// Longer concatenations take only their longest runs, which keeps the layout linear.
const MAX_EXHAUSTIVE: usize = 200;

/// A repeat inside a repeat is harder to read, and must save more than this many characters.
pub const NESTING_PRICE: u64 = 3;

/// `base{min,max}`, where no `max` means without end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Run {
    pub base: Re,
    pub min: u64,
    pub max: Option<u64>,
}

impl Run {
    fn once(base: Re) -> Run {
        Run { base, min: 1, max: Some(1) }
    }

    /// The number that engines put a limit on.
    fn count(self) -> u64 {
        self.max.unwrap_or(self.min)
    }

    fn is_loop(self) -> bool {
        self.max.is_none_or(|max| max > self.min.max(1))
    }

    fn plus(self, other: Run) -> Run {
        let max = self.max.zip(other.max).map(|(a, b)| a.saturating_add(b));
        Run { base: self.base, min: self.min.saturating_add(other.min), max }
    }

    fn counter(self) -> String {
        match (self.min, self.max) {
            (1, Some(1)) => String::new(),
            (0, Some(1)) => "?".to_owned(),
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        }
    }

    fn counter_len(self) -> u64 {
        let digits = |n: u64| u64::from(n.checked_ilog10().unwrap_or(0)) + 1;
        match (self.min, self.max) {
            (1, Some(1)) => 0,
            (0, Some(1)) | (0 | 1, None) => 1,
            (min, Some(max)) if min == max => digits(min) + 2,
            (min, max) => digits(min) + max.map_or(0, digits) + 3,
        }
    }

    /// The first round of the run, and the rest: `x{2,3}` is `x` and `x{1,2}`.
    fn peel(self) -> Option<(Run, Run)> {
        let max = match (self.min, self.max) {
            (_, Some(0..=1)) | (0..=1, None) => return None,
            (_, max) => max.map(|max| max - 1),
        };
        Some((Run { min: self.min.min(1), max: Some(1), ..self }, Run { min: self.min.saturating_sub(1), max, ..self }))
    }
}

type Score = (u64, usize);
type Runs = SmallVec<[Run; 2]>;

#[derive(Debug)]
struct Form {
    /// The node as a sequence of repeats. It is empty for a set or a union, which are written as they stand.
    runs: Runs,
    len: u64,
    binding: Binding,
    /// The greatest product of counts that stand one inside another.
    nested_count: u64,
    /// Whether it has a `*`, a `+` or a range of counts.
    has_loop: bool,
}

/// Remembers how each node is best written.
pub struct Layout<'a> {
    forms: FxHashMap<Re, Form>,
    spell: Box<Speller<'a>>,
    group: u64,
    /// A longer run is written as several.
    max_count: u64,
    /// `a?a?` matches `a` in two ways, so a safe pattern never cuts a run among its optional rounds.
    is_safe: bool,
    /// Whether `max_count` also limits the product of nested counts, as it does in RE2.
    limits_products: bool,
}

type Speller<'a> = dyn Fn(&SymbolSet) -> (String, Binding) + 'a;

impl<'a> Layout<'a> {
    pub fn new(syntax: Syntax, spell: impl Fn(&SymbolSet) -> (String, Binding) + 'a) -> Layout<'a> {
        let (group, is_safe) = (syntax.group_len(), syntax == Syntax::PcreSafe);
        // The least that POSIX guarantees, the most that PCRE takes, and the most that RE2 does.
        let max_count = match syntax {
            Syntax::Posix => 255,
            Syntax::PcreSafe => 65_535,
            _ => 1000,
        };
        Layout {
            forms: FxHashMap::default(),
            spell: Box::new(spell),
            group,
            max_count,
            is_safe,
            limits_products: syntax == Syntax::Pcre,
        }
    }

    /// The number of characters that `root` prints as, and the price of its nested repeats.
    pub fn len(&mut self, pool: &mut Pool, root: Re) -> u64 {
        if !self.forms.contains_key(&root) {
            for re in pool.bottom_up(root, |re| self.forms.contains_key(&re)) {
                pool.work += 25 + 10 * pool.children(re).len() as u64;
                let form = self.form(pool, re);
                self.forms.insert(re, form);
            }
        }
        self.forms[&root].len
    }

    /// What `re` prints as, once measured: repeats in a row. Empty for a set or a union.
    pub fn runs(&self, re: Re) -> &[Run] {
        &self.forms[&re].runs
    }

    fn form(&mut self, pool: &mut Pool, re: Re) -> Form {
        let parts = Parts::from_slice(pool.children(re));
        let plain = |forms: &FxHashMap<Re, Form>, len, binding| {
            let inner = || parts.iter().map(|part| &forms[part]);
            let nested_count = inner().map(|form| form.nested_count).max().unwrap_or(1);
            Form { runs: Runs::new(), len, binding, nested_count, has_loop: inner().any(|form| form.has_loop) }
        };
        let runs = match pool.node(re) {
            Node::Empty => return plain(&self.forms, 7, Binding::Concat),
            Node::Epsilon => return plain(&self.forms, self.group, Binding::Atom),
            Node::Set(symbols) => {
                let (text, binding) = (self.spell)(symbols);
                return plain(&self.forms, text.chars().count() as u64, binding);
            }
            Node::Star(body) => smallvec![Run { base: body, min: 0, max: None }],
            Node::Concat(_) => {
                let runs = self.best_runs(pool, &parts);
                self.merged(runs)
            }
            Node::Union([Re::EPSILON, ..]) => {
                let rest = pool.literal_union(&parts[1..]);
                self.len(pool, rest);
                let run = self.as_run(rest);
                smallvec![if run.min <= 1 { Run { min: 0, ..run } } else { Run { base: rest, min: 0, max: Some(1) } }]
            }
            Node::Union(_) => {
                let bars = parts.len() as u64 - 1;
                return plain(
                    &self.forms,
                    parts.iter().fold(bars, |sum, part| self.forms[part].len.saturating_add(sum)),
                    Binding::Union,
                );
            }
        };
        let binding = match runs[..] {
            [only] if !self.prefers_peeling(only) && only.count() <= self.most_rounds(only) => Binding::Repeated,
            _ => Binding::Concat,
        };
        let nested = |&run: &Run| run.count().clamp(1, self.most_rounds(run)) * self.forms[&run.base].nested_count;
        let nested_count = runs.iter().map(nested).max().unwrap_or(1).min(self.max_count);
        let has_loop = runs.iter().any(|run| run.is_loop() || self.forms[&run.base].has_loop);
        let len = runs.iter().fold(0, |sum, &run| self.run_len(run).saturating_add(sum));
        Form { len, runs, binding, nested_count, has_loop }
    }

    /// Joins neighbours that repeat the same thing, even across the brackets that nested them.
    fn merged(&self, runs: Runs) -> Runs {
        let mut merged = Runs::new();
        for run in runs {
            let inner = &self.forms[&run.base].runs;
            let is_bracket = run == Run::once(run.base) && (2..=MAX_PERIOD).contains(&inner.len());
            for &next in if is_bracket { &inner[..] } else { std::slice::from_ref(&run) } {
                match merged.last_mut() {
                    Some(last)
                        if last.base == next.base
                            && self.run_len(last.plus(next))
                                <= self.run_len(*last).saturating_add(self.run_len(next)) =>
                    {
                        *last = last.plus(next)
                    }
                    _ => merged.push(next),
                }
            }
        }
        merged
    }

    /// The largest count that one piece of the run may have.
    fn most_rounds(&self, run: Run) -> u64 {
        if self.limits_products { self.max_count / self.forms[&run.base].nested_count } else { self.max_count }
    }

    fn as_run(&self, re: Re) -> Run {
        match self.forms[&re].runs[..] {
            [only] => only,
            _ => Run::once(re),
        }
    }

    fn counted_len(&self, run: Run) -> u64 {
        let form = &self.forms[&run.base];
        let needed = if run.counter_len() == 0 { Binding::Concat } else { Binding::Atom };
        let nesting = NESTING_PRICE * u64::from(run.max.is_none() && form.has_loop);
        form.len.saturating_add(self.group * u64::from(form.binding < needed) + run.counter_len() + nesting)
    }

    /// `aa+` is shorter than `a{2,}`. Past a few rounds the counter always wins.
    fn peeled_len(&self, run: Run) -> Option<u64> {
        let may_peel = run.max.unwrap_or(run.min) <= 5 && (run.min > 0 || !self.is_safe);
        let (first, rest) = run.peel().filter(|_| may_peel)?;
        Some(self.counted_len(first).saturating_add(self.run_len(rest)))
    }

    fn prefers_peeling(&self, run: Run) -> bool {
        // People write `aaaa` for `a{4}`, but not `aaa?a?` for `a{2,4}`.
        let has_optional_rounds = run.max.is_some_and(|max| max > run.min);
        self.peeled_len(run).is_some_and(|len| len.saturating_add(has_optional_rounds.into()) <= self.counted_len(run))
    }

    fn run_len(&self, run: Run) -> u64 {
        self.peeled_len(run).unwrap_or(u64::MAX).min(self.counted_len(run))
    }

    /// Cuts a concatenation into runs, as a shortest path over its positions.
    fn best_runs(&mut self, pool: &mut Pool, factors: &[Re]) -> Runs {
        // For each position: the least length and number of runs to get there, where the last run starts, and that run.
        let mut best: Vec<Option<(Score, usize, Run)>> = vec![None; factors.len() + 1];
        best[0] = Some(((0, 0), 0, Run::once(Re::EPSILON)));
        for start in 0..factors.len() {
            let Some(((len, count), ..)) = best[start] else { continue };
            let mut options = self.runs_from(pool, &factors[start..]);
            if factors.len() > MAX_EXHAUSTIVE {
                let merit = |&(used, run): &(usize, Run)| (used, run.min <= self.max_count, Reverse(self.run_len(run)));
                options = options.into_iter().max_by_key(merit).into_iter().collect();
            }
            for (used, run) in options {
                let score = (len.saturating_add(self.run_len(run)), count + 1);
                if best[start + used].is_none_or(|(old, ..)| score < old) {
                    best[start + used] = Some((score, start, run));
                }
            }
        }
        let mut runs = Runs::new();
        let mut end = factors.len();
        while let Some((_, start, run)) = best[end]
            && end > 0
        {
            runs.push(run);
            end = start;
        }
        runs.reverse();
        runs
    }

    /// Each run that `factors` starts with, and how many factors it takes.
    fn runs_from(&mut self, pool: &mut Pool, factors: &[Re]) -> SmallVec<[(usize, Run); 4]> {
        let mut starts: SmallVec<[(usize, Run); 4]> = smallvec![(1, self.as_run(factors[0]))];
        if starts[0].1.base != factors[0] && factors.get(1) == Some(&factors[0]) {
            starts.push((1, Run::once(factors[0])));
        }
        for period in 2..factors.len().min(MAX_PERIOD + 1) {
            let (unit, rest) = factors.split_at(period);
            // The repeats of a single factor are found above, and shorter.
            let repeats = rest.starts_with(unit) && unit.iter().any(|&factor| factor != unit[0]);
            if repeats || pool.factors(&self.as_run(rest[0]).base) == unit {
                let base = pool.literal_concat(unit);
                self.len(pool, base);
                starts.push((period, Run::once(base)));
            }
        }
        let mut options = starts.clone();
        for (mut used, mut run) in starts {
            let base = run.base;
            let unit = pool.factors(&base);
            while let Some(&next) = factors.get(used) {
                if self.as_run(next).base == base {
                    (used, run) = (used + 1, run.plus(self.as_run(next)));
                } else if next == base {
                    (used, run) = (used + 1, run.plus(Run::once(base)));
                } else if !unit.is_empty() && factors[used..].starts_with(unit) {
                    (used, run) = (used + unit.len(), run.plus(Run::once(base)));
                } else {
                    break;
                }
                options.push((used, run));
            }
        }
        options
    }
}

enum Pending {
    Text(String),
    Node(Re, Binding),
    Run(Run),
}

/// Stops once `max_bytes` are written, and says whether it finished.
pub fn print(
    expr: &mut Expr,
    mut layout: Layout<'_>,
    sets: EngineSets<'_>,
    context: Binding,
    max_bytes: usize,
) -> (String, bool) {
    layout.len(&mut expr.pool, expr.root);
    let (open, nothing) = if sets.syntax == Syntax::Posix { ("(", "a^") } else { ("(?:", r"[^\s\S]") };
    let mut spelled: FxHashMap<Re, String> = FxHashMap::default();
    let mut out = String::new();
    let mut pending = vec![Pending::Node(expr.root, context)];
    while out.len() <= max_bytes
        && let Some(next) = pending.pop()
    {
        match next {
            Pending::Text(text) => out += &text,
            Pending::Run(run) if run.count() > layout.most_rounds(run) => {
                let max_count = layout.most_rounds(run);
                let first = Run { min: run.min.min(max_count), max: Some(max_count), ..run };
                let rest = Run { min: run.min - first.min, max: run.max.map(|max| max - max_count), ..run };
                if layout.is_safe && first.min < max_count {
                    // Either fewer rounds than the first part has, or all of them and then the rest.
                    let (fewer, all) = (Run { max: Some(max_count - 1), ..first }, Run { min: max_count, ..first });
                    let text = |text: &str| Pending::Text(text.to_owned());
                    pending.extend([
                        text(")"),
                        Pending::Run(rest),
                        Pending::Run(all),
                        text("|"),
                        Pending::Run(fewer),
                        text(open),
                    ]);
                } else {
                    pending.extend([Pending::Run(rest), Pending::Run(first)]);
                }
            }
            Pending::Run(run) => match run.peel().filter(|_| layout.prefers_peeling(run)) {
                Some((first, rest)) => pending.extend([Pending::Run(rest), Pending::Run(first)]),
                None if run.counter_len() == 0 => pending.push(Pending::Node(run.base, Binding::Concat)),
                None => pending.extend([Pending::Text(run.counter()), Pending::Node(run.base, Binding::Atom)]),
            },
            Pending::Node(re, context) => {
                let form = &layout.forms[&re];
                if form.binding < context {
                    out += open;
                    pending.push(Pending::Text(")".to_owned()));
                }
                match expr.pool.node(re) {
                    _ if !form.runs.is_empty() => pending.extend(form.runs.iter().rev().map(|&run| Pending::Run(run))),
                    Node::Empty => out += nothing,
                    Node::Set(symbols) => out += spelled.entry(re).or_insert_with(|| sets.spell(symbols).0),
                    Node::Union(parts) => {
                        for (at, &part) in parts.iter().enumerate().rev() {
                            pending.push(Pending::Node(part, Binding::Union));
                            pending.extend((at > 0).then(|| Pending::Text("|".to_owned())));
                        }
                    }
                    _ => out.extend([open, ")"]),
                }
            }
        }
    }
    (out, pending.is_empty())
}
