//! The constructors. Each applies the pool's [`Laws`] near the top of its operands, in bounded time and depth.

use super::{Laws, Node, Parts, Pool, Re};
use crate::alphabet::SymbolSet;

/// Longer lists are nested rather than copied, so that growing one step by step stays linear.
const MAX_FLAT_FACTORS: usize = 96;
const MAX_FLAT_ALTERNATIVES: usize = 512;
/// Past these only the basic laws apply: the rest would cost much and nobody reads the result.
const MAX_LAWFUL_LEAVES: u64 = 200_000;
const MAX_LAWFUL_ALTERNATIVES: usize = 64;
const MAX_NESTING: u32 = 24;

impl Pool {
    pub fn simplifies(&self) -> bool {
        self.laws != Laws::None
    }

    /// Runs `build` under other laws than the pool's own.
    pub fn with_laws(&mut self, laws: Laws, build: impl FnOnce(&mut Pool) -> Re) -> Re {
        let own = std::mem::replace(&mut self.laws, laws);
        let result = build(self);
        self.laws = own;
        result
    }

    fn all_laws_apply(&self, re: Re) -> bool {
        self.laws == Laws::All
            && self.nesting < MAX_NESTING
            && self.leaves(re) <= MAX_LAWFUL_LEAVES
            && self.children(re).len() <= MAX_LAWFUL_ALTERNATIVES
    }

    fn nested(&mut self, build: impl FnOnce(&mut Pool) -> Re) -> Re {
        self.nesting += 1;
        let result = build(self);
        self.nesting -= 1;
        result
    }

    pub fn union(&mut self, a: Re, b: Re) -> Re {
        match (a, b) {
            _ if self.laws == Laws::None => self.literal_union(&[a, b]),
            (Re::EMPTY, other) | (other, Re::EMPTY) => other,
            _ if a == b => a,
            _ if !self.all_laws_apply(a) || !self.all_laws_apply(b) => self.basic_union(&[a, b]),
            _ => {
                self.work += 3;
                if let Some(&known) = self.unions.get(&(a, b)) {
                    return known;
                }
                let result = self.nested(|pool| pool.factored_union(a, b));
                self.unions.insert((a, b), result);
                result
            }
        }
    }

    pub fn union_of(&mut self, parts: &[Re]) -> Re {
        match self.laws {
            Laws::None => self.literal_union(parts),
            Laws::All if parts.len() <= MAX_LAWFUL_ALTERNATIVES => {
                parts.iter().fold(Re::EMPTY, |union, &part| self.union(union, part))
            }
            _ => self.basic_union(parts),
        }
    }

    /// The union with its sets merged, repeats and needless ε dropped, and the rest in reading order.
    pub fn basic_union(&mut self, parts: &[Re]) -> Re {
        let mut flat = Parts::new();
        for part in parts {
            match self.alternatives(part) {
                inner if inner.len() <= MAX_FLAT_ALTERNATIVES => flat.extend_from_slice(inner),
                _ => flat.push(*part),
            }
        }
        if flat.iter().filter(|&&part| self.as_set(part).is_some()).count() > 1 {
            let symbols = SymbolSet::union_of(flat.iter().filter_map(|&part| self.as_set(part)));
            flat.retain(|part| self.as_set(*part).is_none());
            flat.push(self.set(&symbols));
        }
        if flat.iter().any(|&part| part != Re::EPSILON && self.is_nullable(part)) {
            flat.retain(|part| *part != Re::EPSILON);
        }
        self.work += flat.len() as u64;
        flat.sort_unstable_by_key(|&part| self.reading_order(part));
        flat.dedup();
        self.literal_union(&flat)
    }

    pub fn optional(&mut self, re: Re) -> Re {
        self.union(Re::EPSILON, re)
    }

    pub fn concat(&mut self, parts: &[Re]) -> Re {
        if self.laws == Laws::None {
            return self.literal_concat(parts);
        }
        if parts.contains(&Re::EMPTY) {
            return Re::EMPTY;
        }
        let mut out = Parts::new();
        for part in parts {
            if self.factors(part).len() == 1 {
                self.push_factor(&mut out, *part);
                continue;
            }
            let mut factors = Parts::from_slice(self.factors(part));
            if factors.len() > MAX_FLAT_FACTORS {
                factors = Parts::from_slice(&[*part]);
            }
            // A part is already simple inside, so only the joint needs a look.
            let merged = factors.iter().position(|&factor| !self.push_factor(&mut out, factor));
            out.extend_from_slice(&factors[merged.map_or(factors.len(), |at| at + 1)..]);
        }
        self.literal_concat(&out)
    }

    /// Appends a factor, and says whether it merged with what came before.
    fn push_factor(&mut self, out: &mut Parts, mut factor: Re) -> bool {
        let mut merged = false;
        while let Some(both) = out.last().and_then(|&last| self.merge_factors(last, factor)) {
            out.pop();
            (factor, merged) = (both, true);
        }
        out.push(factor);
        merged
    }

    /// One factor that equals `left · right`, if the star laws give one.
    fn merge_factors(&mut self, left: Re, right: Re) -> Option<Re> {
        if !self.is_nullable(left) || !self.is_nullable(right) {
            return None;
        }
        if left == right && self.star_body(left).is_some() {
            return Some(left);
        }
        if !self.all_laws_apply(left) || !self.all_laws_apply(right) {
            return None;
        }
        for (star, other, other_is_left) in [(left, right, false), (right, left, true)] {
            let Some(body) = self.star_body(star) else { continue };
            if self.evidently_includes(star, other) {
                return Some(star);
            }
            let factors = Parts::from_slice(self.factors(&body));
            match self.node(other) {
                // x*(yx*)* = (x*y)*x* = (x+y)*
                Node::Star(inner) => {
                    let rest =
                        if other_is_left { factors.strip_suffix(&[other]) } else { factors.strip_prefix(&[other]) };
                    if let Some(rest) = rest {
                        let rest = self.literal_concat(rest);
                        let either = self.union(inner, rest);
                        return Some(self.star(either));
                    }
                }
                // (xx)*(ε+x) = x*
                Node::Union(&[Re::EPSILON, half]) if self.factors(&half).repeat(2) == *factors => {
                    return Some(self.star(half));
                }
                _ => {}
            }
        }
        None
    }

    pub fn star(&mut self, body: Re) -> Re {
        match self.node(body) {
            _ if self.laws == Laws::None => self.literal_star(body),
            Node::Empty | Node::Epsilon => Re::EPSILON,
            Node::Star(_) => body,
            Node::Set(_) => self.literal_star(body),
            _ if self.all_laws_apply(body) => {
                if let Some(&known) = self.stars.get(&body) {
                    return known;
                }
                let result = self.nested(|pool| pool.lawful_star(body));
                self.stars.insert(body, result);
                result
            }
            Node::Union([Re::EPSILON, rest @ ..]) => {
                let rest = self.literal_union(&Parts::from_slice(rest));
                self.literal_star(rest)
            }
            _ => self.literal_star(body),
        }
    }

    fn lawful_star(&mut self, body: Re) -> Re {
        // Under a star, ε adds nothing, and stars and all-optional concatenations may be opened up.
        let mut rounds = Parts::new();
        let mut pending = Parts::from_slice(&[body]);
        while let Some(part) = pending.pop() {
            self.work += 1;
            match self.node(part) {
                Node::Epsilon => {}
                Node::Union(parts) => pending.extend(parts.iter().rev().copied()),
                _ if self.is_nullable(part) => pending.extend_from_slice(self.children(part)),
                _ => rounds.push(part),
            }
        }
        if rounds.len() <= 8 {
            for at in 0..rounds.len() {
                rounds[at] = self.needed_part(&rounds, at);
            }
        }
        let body = if self.alternatives(&body) == &rounds[..] { body } else { self.union_of(&rounds) };
        self.literal_star(body)
    }

    /// What is left of `rounds[at]` once whatever further rounds of the star can do is taken off.
    fn needed_part(&mut self, rounds: &[Re], at: usize) -> Re {
        let mut round = rounds[at];
        let star_with = |pool: &mut Pool, replacement: Re| {
            let mut rounds = Parts::from_slice(rounds);
            rounds[at] = replacement;
            let body = pool.basic_union(&rounds);
            pool.literal_star(body)
        };
        if rounds.len() > 1 && self.as_set(round).is_none() {
            let others = star_with(self, Re::EMPTY);
            if self.evidently_includes(others, round) {
                return Re::EMPTY;
            }
        }
        'trimming: while let Node::Concat(factors) = self.node(round) {
            let factors = Parts::from_slice(factors);
            for (end, rest) in [factors.split_last(), factors.split_first()].into_iter().flatten() {
                if self.is_nullable(*end) {
                    let shorter = self.literal_concat(rest);
                    let star = star_with(self, shorter);
                    if self.evidently_includes(star, *end) {
                        round = shorter;
                        continue 'trimming;
                    }
                }
            }
            break;
        }
        round
    }
}
