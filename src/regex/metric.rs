//! What "short" means: symbols for the textbook syntaxes, characters for regex engines.

use std::fmt;
use std::sync::Arc;

use super::{Node, Pool, Re};
use crate::alphabet::SymbolSet;

#[derive(Clone, Default)]
pub struct Metric {
    /// The cost of a set, where that is not its number of symbols.
    pub set_cost: Option<Arc<SetCost>>,
    /// What a pair of brackets costs. Unless that is 0, operators count too, and the cached figure is an estimate; the
    /// printer's layout is exact.
    pub group: u64,
}

type SetCost = dyn Fn(&SymbolSet) -> u64 + Send + Sync;

impl fmt::Debug for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.counts_characters() { "characters" } else { "symbols" })
    }
}

impl Metric {
    pub fn counts_characters(&self) -> bool {
        self.group > 0
    }

    pub fn of_set(&self, symbols: &SymbolSet) -> u64 {
        self.set_cost.as_ref().map_or_else(|| symbols.len() as u64, |cost| cost(symbols))
    }
}

impl Pool {
    pub fn metric(&self) -> &Metric {
        &self.metric
    }

    fn total_cost(&self, parts: &[Re]) -> u64 {
        parts.iter().fold(0, |sum, &part| self.cost(part).saturating_add(sum))
    }

    /// The cost of `re` with one postfix operator after it.
    pub(super) fn star_cost(&self, re: Re) -> u64 {
        let operator = if self.as_set(re).is_some() { 1 } else { 1 + self.metric.group };
        self.cost(re).saturating_add(operator * u64::from(self.metric.counts_characters()))
    }

    pub(super) fn union_cost(&self, parts: &[Re]) -> u64 {
        let bars = parts.len() as u64 - 1;
        match parts {
            // An ε is one more thing to read, though alone or as a factor it is never written.
            _ if !self.metric.counts_characters() => {
                self.total_cost(parts).saturating_add(u64::from(parts.contains(&Re::EPSILON)))
            }
            [Re::EPSILON, only] => self.star_cost(*only),
            [Re::EPSILON, ..] => self.total_cost(parts).saturating_add(bars + self.metric.group),
            _ => self.total_cost(parts).saturating_add(bars),
        }
    }

    /// The cost of `re` as one factor of a concatenation.
    pub fn factor_cost(&self, re: Re) -> u64 {
        let bracketed =
            self.metric.counts_characters() && matches!(self.node(re), Node::Union(parts) if parts[0] != Re::EPSILON);
        self.cost(re).saturating_add(self.metric.group * u64::from(bracketed))
    }

    pub(super) fn concat_cost(&self, parts: &[Re]) -> u64 {
        if !self.metric.counts_characters() {
            return self.total_cost(parts);
        }
        let mut total = 0u64;
        let mut at = 0;
        while at < parts.len() {
            let (used, cost) = self.leading_plus(&parts[at..]).unwrap_or((1, self.factor_cost(parts[at])));
            total = total.saturating_add(cost);
            at += used;
        }
        total
    }

    /// If `parts` starts with `xx*` or `x*x`, the most parts that can be, and what they cost as `x+`.
    fn leading_plus(&self, parts: &[Re]) -> Option<(usize, u64)> {
        parts.iter().take(12).enumerate().rev().find_map(|(at, &part)| {
            let body = self.star_body(part)?;
            let body = self.factors(&body);
            let matches = if at == 0 { parts[1..].starts_with(body) } else { parts[..at] == *body };
            matches.then(|| (body.len() + 1, self.cost(part)))
        })
    }
}
