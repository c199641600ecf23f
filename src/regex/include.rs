//! A quick test of inclusion by shape. "Yes" is always right; "no" may only mean "not evident".

use super::{Node, Pool, Re};

/// Bounds both the time and the depth of one test.
const FUEL: u32 = 120;

impl Pool {
    pub fn evidently_includes(&mut self, big: Re, small: Re) -> bool {
        if !self.might_include(big, small) {
            return small == Re::EMPTY;
        }
        let mut test = Inclusion { pool: self, fuel: FUEL };
        let included = test.includes(big, small);
        self.work += u64::from(FUEL - test.fuel);
        included
    }
}

struct Inclusion<'a> {
    pool: &'a Pool,
    fuel: u32,
}

impl Inclusion<'_> {
    fn burn(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn includes(&mut self, big: Re, small: Re) -> bool {
        let pool = self.pool;
        if big == small {
            return true;
        }
        if !pool.might_include(big, small) || !self.burn() {
            return false;
        }
        match (pool.node(big), pool.node(small)) {
            (_, Node::Empty) => true,
            (_, Node::Epsilon) => pool.is_nullable(big),
            (_, Node::Union(parts)) => parts.iter().all(|&part| self.includes(big, part)),
            (Node::Set(big), Node::Set(small)) => big.includes(small),
            (Node::Union(parts), _) => parts.iter().any(|&part| self.includes(part, small)),
            (Node::Star(_), Node::Star(body)) => self.includes(big, body),
            (Node::Star(body), Node::Concat(parts)) => {
                parts.iter().all(|&part| self.includes(big, part)) || self.includes(body, small)
            }
            (Node::Star(body), _) => self.includes(body, small),
            (Node::Concat(parts), _) => self.sequence_includes(parts, pool.factors(&small)),
            _ => false,
        }
    }

    fn sequence_includes(&mut self, big: &[Re], small: &[Re]) -> bool {
        let pool = self.pool;
        let ([head, rest @ ..], [first, others @ ..]) = (big, small) else {
            return small.is_empty() && big.iter().all(|&part| pool.is_nullable(part));
        };
        if !self.burn() {
            return false;
        }
        let after_match = if pool.star_body(*head).is_some() { big } else { rest };
        (self.includes(*head, *first) && self.sequence_includes(after_match, others))
            || (pool.is_nullable(*head) && self.sequence_includes(rest, small))
    }
}
