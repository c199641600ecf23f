//! Whether a backtracking engine can take exponential time on an expression.
//!
//! It can just when some star matches a word in two ways, as `(1|00+)*` matches `0000`. That word n times over is matched
//! in 2ⁿ ways, and the engine tries them all before it gives up. Many counted rounds of such a body are as bad.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::print::{Layout, Run};
use super::{Node, Pool, Re};
use crate::alphabet::SymbolSet;
use crate::limits::{Budget, Limited, Task};

/// This many ambiguous rounds in a row do little harm.
const FEW_ROUNDS: u64 = 4;

/// Remembers each node of one pool.
#[derive(Default)]
pub struct Backtracking {
    /// The most rounds in a row that repeat an ambiguous body. They add up, or a search would just cut a count in pieces.
    rounds: FxHashMap<Re, u64>,
    is_ambiguous: FxHashMap<Re, bool>,
}

impl Backtracking {
    /// `judge` is [`is_ambiguous`] on the symbols that the caller cares about.
    pub fn is_exponential(
        &mut self,
        pool: &mut Pool,
        layout: &mut Layout<'_>,
        root: Re,
        mut judge: impl FnMut(&Pool, Re) -> bool,
    ) -> bool {
        layout.len(pool, root);
        let mut pending = vec![root];
        while let Some(&re) = pending.last() {
            let waiting = pending.len();
            let mut rounds_in = |part| {
                let known = self.rounds.get(&part).copied();
                pending.extend(known.is_none().then_some(part));
                known.unwrap_or(0)
            };
            let mut is_ambiguous = |body| *self.is_ambiguous.entry(body).or_insert_with(|| judge(pool, body));
            let of_repeat = |&Run { base: body, max, .. }: &Run| match max.unwrap_or(u64::MAX) {
                1 => rounds_in(body),
                // Two ways through an inner repeat would be two ways through this one.
                _ if !is_ambiguous(body) => 0,
                most @ ..=FEW_ROUNDS => most.saturating_mul(rounds_in(body).max(1)),
                most => most,
            };
            let rounds = match layout.runs(re).iter().map(of_repeat).reduce(u64::saturating_add) {
                Some(in_a_row) => in_a_row,
                None => pool.children(re).iter().copied().map(rounds_in).max().unwrap_or(0),
            };
            pool.work += 4 + pool.children(re).len() as u64;
            if pending.len() == waiting {
                self.rounds.insert(re, rounds);
                pending.pop();
            }
        }
        self.rounds[&root] > FEW_ROUNDS
    }
}

/// Whether the star of `body` matches a word in two ways. "Yes" may also mean that it was too hard to tell.
pub fn is_ambiguous(pool: &Pool, body: Re, budget: &Budget) -> bool {
    Ways::round(pool, body, budget).and_then(|ways| ways.have_two_for_a_word(budget)).unwrap_or(true)
}

type Move<'a> = (&'a SymbolSet, usize);

/// A point between two parts of an expression, and what an engine may do next there.
#[derive(Clone, Default)]
struct Point<'a> {
    reads: SmallVec<[Move<'a>; 2]>,
    skips: SmallVec<[usize; 2]>,
}

/// A graph with exactly one path for each way to match a star, from point 0 back to it.
struct Ways<'a>(Vec<Point<'a>>);

impl<'a> Ways<'a> {
    fn round(pool: &'a Pool, body: Re, budget: &Budget) -> Limited<Ways<'a>> {
        let mut points = vec![Point::default()];
        let mut pending = vec![(0, body, 0)];
        while let Some((from, re, to)) = pending.pop() {
            budget.spend(Task::Compare, 20 * (1 + pool.children(re).len()))?;
            let fresh = points.len();
            match pool.node(re) {
                Node::Empty => {}
                Node::Epsilon => points[from].skips.push(to),
                Node::Set(symbols) => points[from].reads.push((symbols, to)),
                Node::Union(parts) => pending.extend(parts.iter().map(|&part| (from, part, to))),
                Node::Concat(parts) => {
                    points.resize(fresh + parts.len() - 1, Point::default());
                    let joints = fresh..points.len();
                    let spans = [from].into_iter().chain(joints.clone()).zip(joints.chain([to]));
                    pending.extend(spans.zip(parts).map(|((from, to), &part)| (from, part, to)));
                }
                Node::Star(body) => {
                    points[from].skips.push(fresh);
                    points.push(Point { skips: SmallVec::from_slice(&[to]), ..Point::default() });
                    pending.push((fresh, body, fresh));
                }
            }
        }
        Ok(Ways(points))
    }

    /// Looks for two paths that part, read the same word and meet.
    fn have_two_for_a_word(&self, budget: &Budget) -> Limited<bool> {
        let moves = (0..self.0.len()).map(|point| self.moves_from(point, budget));
        let Some(moves) = moves.collect::<Limited<Option<Vec<_>>>>()? else { return Ok(true) };
        let mut pending = Vec::from_iter((0..moves.len()).map(|point| (point, point)));
        let mut seen = FxHashSet::default();
        while let Some((p, q)) = pending.pop() {
            for (at, &(symbols, p_next)) in moves[p].iter().enumerate() {
                let others = if p == q { &moves[p][..at] } else { &moves[q] };
                budget.spend(Task::Compare, 4 + others.len() * (3 + symbols.ranges().len()))?;
                for &(_, q_next) in others.iter().filter(|other| other.0.overlaps(symbols)) {
                    if p_next == q_next {
                        return Ok(true);
                    }
                    let pair = (p_next.min(q_next), p_next.max(q_next));
                    pending.extend(seen.insert(pair).then_some(pair));
                }
            }
        }
        Ok(false)
    }

    /// The moves that can follow skips from `origin`. `None` if two paths of skips meet.
    fn moves_from(&self, origin: usize, budget: &Budget) -> Limited<Option<Vec<Move<'a>>>> {
        let (mut moves, mut reached, mut at) = (Vec::new(), SmallVec::<[usize; 8]>::from_slice(&[origin]), 0);
        while let Some(Point { reads, skips }) = reached.get(at).map(|&point| &self.0[point]) {
            budget.spend(Task::Compare, 2 + 3 * reads.len() + skips.len() * reached.len() / 4)?;
            moves.extend_from_slice(reads);
            for &to in skips {
                if reached.contains(&to) {
                    return Ok(None);
                }
                reached.push(to);
            }
            at += 1;
        }
        Ok(Some(moves))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::regex::Laws;
    use crate::regex::print::{Binding, Syntax};

    fn random(pool: &mut Pool, dice: &mut fastrand::Rng, leaves: usize) -> Re {
        let left = dice.usize(1..leaves.max(2));
        let part = if leaves == 1 {
            let (low, high) = dice.choice([(0, 0), (0, 0), (1, 1), (1, 1), (0, 1)]).unwrap();
            pool.set(&SymbolSet::range(low, high))
        } else {
            let parts = [left, leaves - left].map(|leaves| random(pool, dice, leaves));
            if dice.u8(..3) == 0 { pool.literal_union(&parts) } else { pool.literal_concat(&parts) }
        };
        match dice.u8(..10) {
            0 | 1 => pool.literal_star(part),
            2 => pool.literal_union(&[Re::EPSILON, part]),
            _ => part,
        }
    }

    /// In how many ways `parts` match `word` one after another. No round of a star is empty.
    fn ways(pool: &Pool, parts: &[Re], word: &[u32]) -> usize {
        let Some((&first, rest)) = parts.split_first() else { return usize::from(word.is_empty()) };
        let then_rest = |start: &[Re]| ways(pool, &[start, rest].concat(), word);
        match pool.node(first) {
            Node::Empty => 0,
            Node::Epsilon => then_rest(&[]),
            Node::Set(set) if word.first().is_some_and(|&symbol| set.contains(symbol)) => ways(pool, rest, &word[1..]),
            Node::Set(_) => 0,
            Node::Union(options) => options.iter().map(|&option| then_rest(&[option])).sum(),
            Node::Concat(factors) => then_rest(factors),
            Node::Star(body) => {
                let cut_at = |at| match ways(pool, &[body], &word[..at]) {
                    0 => 0,
                    count => count * ways(pool, parts, &word[at..]),
                };
                then_rest(&[]) + (1..=word.len()).map(cut_at).sum::<usize>()
            }
        }
    }

    #[test]
    fn it_is_exponential_just_when_some_star_matches_a_word_in_two_ways() {
        let word = |number: u32| Vec::from_iter((0..number.ilog2()).map(|at| number >> at & 1));
        // Five leaves can need nine symbols to show it, as in `(aaaa(ε+a))*`.
        let words = Vec::from_iter((1..1 << 11).map(word));
        let (mut pool, mut dice, mut counts) = (Pool::new(Laws::None), fastrand::Rng::with_seed(1), [0; 2]);
        let mut backtracking = Backtracking::default();
        let mut layout = Layout::new(Syntax::PcreSafe, |_| ("a".to_owned(), Binding::Atom));
        for round in 0..1500 {
            let part = random(&mut pool, &mut dice, 2 + round % 4);
            let root = if round % 3 == 0 { part } else { pool.literal_star(part) };
            let expected = pool.bottom_up(root, |_| false).into_iter().any(|re| {
                let is_ambiguous = || words.iter().any(|word| ways(&pool, &[re], word) > 1);
                pool.star_body(re).is_some_and(|body| pool.is_nullable(body) || is_ambiguous())
            });
            let judge = |pool: &Pool, body| is_ambiguous(pool, body, &Budget::default());
            assert_eq!(backtracking.is_exponential(&mut pool, &mut layout, root, judge), expected, "round {round}");
            counts[usize::from(expected)] += 1;
        }
        assert!(counts.iter().all(|&count| count > 400), "{counts:?}");
    }

    #[test]
    fn what_is_too_hard_to_tell_counts_as_exponential() {
        let mut pool = Pool::new(Laws::None);
        let symbol = pool.set(&SymbolSet::single(0));
        let word = pool.literal_concat(&[symbol; 100]);
        let within = |work| is_ambiguous(&pool, word, &Budget::default().aside(work));
        assert_eq!([within(1_000), within(100_000)], [true, false]);
    }
}
