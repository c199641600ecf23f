//! What a search is asked for, and what it gives back.

use serde::{Deserialize, Serialize};

use super::{Method, NORMAL_WORK, Report};
use crate::regex::Expr;
use crate::regex::print::{Length, Printer};

/// How long to search for a shorter expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Effort {
    /// About a millisecond
    Quick,
    /// Fast enough for a hover
    #[default]
    Normal,
    /// Seconds, on every core; never longer than normal
    Deep,
}

/// The work that the search may do beyond the first answer.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    pub work: u64,
    pub is_deep: bool,
    /// A method that is switched off, to measure what it gains.
    pub without: Option<Method>,
}

impl From<Effort> for Allowance {
    fn from(effort: Effort) -> Allowance {
        Allowance {
            work: if effort == Effort::Quick { 0 } else { NORMAL_WORK },
            is_deep: effort == Effort::Deep,
            without: None,
        }
    }
}

impl Allowance {
    /// A hover shows an entry for each level and a DFA shows n³, so each gets less in a larger machine.
    pub fn for_entry(states: usize) -> Allowance {
        Allowance {
            work: if states > 16 { 0 } else { 4 * NORMAL_WORK / states.max(4).pow(2) as u64 },
            is_deep: false,
            without: None,
        }
    }

    pub fn without(self, method: Option<Method>) -> Allowance {
        Allowance { without: method, ..self }
    }

    pub fn work_for(self, leaves: u64) -> u64 {
        useful_work(self.work, leaves)
    }
}

/// A short expression has few rivals, and they are soon all tried.
pub fn useful_work(work: u64, leaves: u64) -> u64 {
    work.min((work / 200).saturating_mul(leaves).saturating_mul(leaves))
}

#[derive(Clone, Copy, Debug)]
pub struct Goal<'a> {
    /// The expression is as short as possible when printed by this.
    pub printer: Printer<'a>,
    pub allowance: Allowance,
}

/// How far a deep search has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub percent: u32,
    /// Of the best expression so far.
    pub length: Length,
}

#[derive(Debug)]
pub struct Found {
    pub expr: Expr,
    pub report: Report,
}
