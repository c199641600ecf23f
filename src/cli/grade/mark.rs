//! The verdict and the score of one submission.

use std::fmt;
use std::path::Path;

use serde::Serialize;

use super::folders::is_native;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    Wrong,
    BreaksRule,
    Unreadable,
    Undecided,
    /// Only in an assignment.
    Missing,
}

impl Verdict {
    pub const ALL: [Verdict; 6] = [
        Verdict::Right,
        Verdict::Wrong,
        Verdict::BreaksRule,
        Verdict::Unreadable,
        Verdict::Undecided,
        Verdict::Missing,
    ];

    pub fn name(self) -> &'static str {
        ["right", "wrong", "breaks-rule", "unreadable", "undecided", "missing"][self as usize]
    }
}

impl Serialize for Verdict {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// In ten-thousandths, so that totals are exact and every computer prints the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(u32);

impl Score {
    pub const FULL: Score = Score(10_000);

    /// Nothing short of 1 is rounded up to it.
    pub fn of(share: f64) -> Score {
        if share >= 1.0 { Score::FULL } else { Score(((share * 10_000.0).round() as u32).min(9_999)) }
    }

    pub fn value(self) -> f64 {
        f64::from(self.0) / 10_000.0
    }

    pub fn total(scores: impl Iterator<Item = Score>) -> Score {
        Score(scores.map(|score| score.0).sum())
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

/// A whole score is an integer, as it was in the released results for Gradescope.
impl Serialize for Score {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 % Score::FULL.0 {
            0 => serializer.serialize_u32(self.0 / Score::FULL.0),
            _ => serializer.serialize_f64(self.value()),
        }
    }
}

#[derive(Debug, Serialize)]
pub struct Mark {
    pub file: String,
    pub verdict: Verdict,
    pub missing: Option<String>,
    pub extra: Option<String>,
    pub states: Option<usize>,
    pub message: String,
    pub score: Score,
    /// Whether it is hand working with nothing filled in.
    #[serde(skip)]
    pub is_blank: bool,
}

impl Mark {
    /// With no file yet, and the score of a verdict that earns all or nothing.
    pub fn new(verdict: Verdict, message: impl Into<String>) -> Mark {
        let score = if verdict == Verdict::Right { Score::FULL } else { Score::default() };
        Mark {
            file: String::new(),
            verdict,
            missing: None,
            extra: None,
            states: None,
            message: message.into(),
            score,
            is_blank: false,
        }
    }

    pub fn add_note(&mut self, note: &str) {
        self.message += &format!("{}{note}", if self.message.is_empty() { "" } else { "; " });
    }

    /// The verdict and the message.
    pub fn outcome(&self) -> String {
        match self.message.is_empty() {
            true => self.verdict.name().to_owned(),
            false => format!("{}: {}", self.verdict.name(), self.message),
        }
    }

    /// Of several answers to one question the worst counts, so that a guess is never free. A picture or a blank is no
    /// answer, and beside a `.dfa` file any other may be only a note or a backup.
    pub fn rank(&self) -> (bool, bool, Score) {
        (self.verdict == Verdict::Unreadable || self.is_blank, !is_native(Path::new(&self.file)), self.score)
    }
}
