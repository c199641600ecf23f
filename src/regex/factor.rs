//! The union constructor's real work: absorption, and taking out common beginnings and endings.

use super::{Node, Parts, Pool, Re};

#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

impl End {
    /// The position of the `depth`-th factor from this end.
    fn index(self, factors: &[Re], depth: usize) -> Option<usize> {
        (depth < factors.len()).then(|| if self == End::Front { depth } else { factors.len() - 1 - depth })
    }

    fn get(self, factors: &[Re], depth: usize) -> Option<Re> {
        self.index(factors, depth).map(|at| factors[at])
    }

    fn remove(self, factors: &mut Parts) {
        if let Some(at) = self.index(factors, 0) {
            factors.remove(at);
        }
    }
}

impl Pool {
    pub(super) fn factored_union(&mut self, a: Re, b: Re) -> Re {
        let mut list = Parts::from_slice(self.alternatives(&a));
        for part in Parts::from_slice(self.alternatives(&b)) {
            self.add_alternative(&mut list, part);
        }
        for _ in 0..list.len() {
            let Some(merged) = self.take_grouping(&mut list) else { break };
            self.add_alternative(&mut list, merged);
        }
        self.basic_union(&list)
    }

    fn add_alternative(&mut self, list: &mut Parts, mut new: Re) {
        loop {
            self.work += 2 * list.len() as u64;
            if new == Re::EPSILON {
                return list.push(new);
            }
            if self.as_set(new).is_some()
                && let Some(at) = list.iter().position(|&old| self.as_set(old).is_some())
            {
                new = self.basic_union(&[list.remove(at), new]);
            }
            if list.iter().any(|&old| self.evidently_includes(old, new)) {
                return;
            }
            list.retain(|old| !self.evidently_includes(new, *old));

            let mut best: Option<(u64, usize, Re)> = None;
            for (at, &old) in list.iter().enumerate() {
                let Some(merged) = self.share_ends(old, new) else { continue };
                let gain = self.gain(&[old, new], merged, list.len() == 1);
                if gain > best.map_or(0, |best| best.0) {
                    best = Some((gain, at, merged));
                }
            }
            let Some((_, at, merged)) = best else { return list.push(new) };
            list.remove(at);
            new = merged;
        }
    }

    /// What is saved by writing `merged` for these alternatives. If they are the `whole` union, its brackets go too.
    fn gain(&self, alternatives: &[Re], merged: Re, whole: bool) -> u64 {
        let punctuation = (alternatives.len() as u64 - 1 + self.metric.group * u64::from(whole))
            * u64::from(self.metric.counts_characters());
        let before = alternatives.iter().fold(punctuation, |sum, &part| self.cost(part).saturating_add(sum));
        before.saturating_sub(self.cost(merged))
    }

    /// `pxs + pys = p(x+y)s`
    fn share_ends(&mut self, a: Re, b: Re) -> Option<Re> {
        let shares = |end| self.shared_factor(self.factors(&a), self.factors(&b), end).is_some();
        if !shares(End::Front) && !shares(End::Back) {
            return None;
        }
        let (mut a, mut b) = (Parts::from_slice(self.factors(&a)), Parts::from_slice(self.factors(&b)));
        let [mut whole, suffix] = [End::Front, End::Back].map(|end| {
            let mut shared = Parts::new();
            while let Some(factor) = self.shared_factor(&a, &b, end) {
                self.take_factor(&mut a, factor, end);
                self.take_factor(&mut b, factor, end);
                shared.push(factor);
            }
            shared
        });
        let (a, b) = (self.literal_concat(&a), self.literal_concat(&b));
        whole.push(self.union(a, b));
        whole.extend(suffix.into_iter().rev());
        Some(self.concat(&whole))
    }

    /// A factor that both sequences have at `end`, as they stand or after sliding.
    fn shared_factor(&self, a: &[Re], b: &[Re], end: End) -> Option<Re> {
        let (first_a, first_b) = (end.get(a, 0)?, end.get(b, 0)?);
        if first_a == first_b {
            return Some(first_a);
        }
        match (self.sliding_factor(a, end), self.sliding_factor(b, end)) {
            (Some(slid), other) if slid == first_b || Some(slid) == other => Some(slid),
            (_, Some(slid)) if slid == first_a => Some(slid),
            _ => None,
        }
    }

    /// The x that `(xy)*x = x(yx)*` can bring to `end`.
    fn sliding_factor(&self, factors: &[Re], end: End) -> Option<Re> {
        let body = self.star_body(end.get(factors, 0)?)?;
        end.get(factors, 1).filter(|&next| end.get(self.factors(&body), 0) == Some(next))
    }

    fn take_factor(&mut self, factors: &mut Parts, factor: Re, end: End) {
        let outermost = end.get(factors, 0);
        end.remove(factors);
        if outermost != Some(factor)
            && let Some(body) = outermost.and_then(|star| self.star_body(star))
            && let Some(at) = end.index(factors, 0)
        {
            let mut body = Parts::from_slice(self.factors(&body));
            if end == End::Front {
                body.rotate_left(1)
            } else {
                body.rotate_right(1)
            }
            let body = self.literal_concat(&body);
            factors[at] = self.literal_star(body);
        }
    }

    /// Removes from `list` some alternatives that can be written as one, which it returns.
    fn take_grouping(&mut self, list: &mut Parts) -> Option<Re> {
        let nullable = list.iter().any(|&part| self.is_nullable(part));
        for at in 0..list.len() {
            let part = list[at];
            let Node::Concat(factors) = self.node(part) else { continue };
            let factors = Parts::from_slice(factors);
            if nullable
                && let Some(star) = self.star_unless_empty(&factors)
                && self.cost(star)
                    <= self
                        .cost(part)
                        .saturating_add((1 + self.metric.group) * u64::from(self.metric.counts_characters()))
            {
                list.remove(at);
                return Some(star);
            }
            // x + y + (x+y)z = (x+y)(ε+z)
            for end in [End::Front, End::Back] {
                let group = end.get(&factors, 0)?;
                let Some(mut others) = self.without_alternatives(list, group) else { continue };
                let mut rest = factors.clone();
                end.remove(&mut rest);
                let rest = self.literal_concat(&rest);
                let rest = self.optional(rest);
                let merged = self.concat(&if end == End::Front { [group, rest] } else { [rest, group] });
                others.retain(|other| *other != part);
                others.push(merged);
                if self.list_cost(&others) < self.list_cost(list) {
                    others.pop();
                    *list = others;
                    return Some(merged);
                }
            }
        }
        None
    }

    fn list_cost(&self, list: &[Re]) -> u64 {
        let bar = u64::from(self.metric.counts_characters());
        list.iter().fold(0, |sum, &part| self.cost(part).saturating_add(bar).saturating_add(sum))
    }

    /// `list` less the alternatives of `group`, if it has them all.
    fn without_alternatives(&mut self, list: &[Re], group: Re) -> Option<Parts> {
        let holder = |part: Re| {
            let covers = |old: Re| self.as_set(old).zip(self.as_set(part)).is_some_and(|(old, new)| old.includes(new));
            list.iter().position(|&old| old == part || covers(old)).map(|at| (at, part))
        };
        let found: smallvec::SmallVec<[(usize, Re); 4]> =
            self.alternatives(&group).iter().map(|&part| holder(part)).collect::<Option<_>>()?;
        let mut rest = Parts::from_slice(list);
        for (at, part) in found {
            let left = self.as_set(rest[at]).zip(self.as_set(part)).map(|(old, new)| old.without(new));
            rest[at] = self.set(&left.unwrap_or_default());
        }
        rest.retain(|part| *part != Re::EMPTY);
        Some(rest)
    }

    /// `ε + p(y + sp)*s = (py*s)*`, of which `ε + xx* = x*` is the plainest case.
    fn star_unless_empty(&mut self, factors: &[Re]) -> Option<Re> {
        for (at, &factor) in factors.iter().enumerate() {
            let Some(body) = self.star_body(factor) else { continue };
            let (before, after) = (&factors[..at], &factors[at + 1..]);
            let way_round: Parts = after.iter().chain(before).copied().collect();
            let rounds = Parts::from_slice(self.alternatives(&body));
            let others = match way_round[..] {
                [only] => self.without_alternatives(&rounds, only),
                _ => rounds
                    .iter()
                    .find(|round| self.factors(round) == &way_round[..])
                    .map(|&round| rounds.iter().copied().filter(|&other| other != round).collect()),
            };
            let Some(others) = others else { continue };
            let others = self.literal_union(&others);
            let mut round = Parts::from_slice(factors);
            round[at] = self.star(others);
            let round = self.concat(&round);
            return Some(self.star(round));
        }
        None
    }
}
