//! Which methods ran, which were skipped and why, and which one won.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Elimination,
    Minimising,
    Pivots,
    Universal,
    LocalSearch,
    GridCover,
    AnnealNfa,
    Decompose,
    AnnealPattern,
    CountedRepeats,
    Restarts,
}

impl Method {
    pub const NAMES: &[(Method, &str)] = &[
        (Method::Elimination, "elimination"),
        (Method::Minimising, "minimising"),
        (Method::Pivots, "pivots"),
        (Method::Universal, "universal"),
        (Method::LocalSearch, "local-search"),
        (Method::GridCover, "grid-cover"),
        (Method::AnnealNfa, "anneal-nfa"),
        (Method::Decompose, "decompose"),
        (Method::AnnealPattern, "anneal-pattern"),
        (Method::CountedRepeats, "counted-repeats"),
        (Method::Restarts, "restarts"),
    ];

    pub fn name(self) -> &'static str {
        Method::NAMES[self as usize].1
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The size of its answer.
    Found(u64),
    /// It left this many automata for the methods after it.
    Offered(usize),
    FoundNothing,
    /// It does not apply, for this reason.
    Skipped(&'static str),
    /// It might have helped, but the machine is past this limit.
    TooLarge(String),
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub steps: Vec<(Method, Outcome)>,
    /// Whether the search had the minimal DFA, read forwards.
    pub has_minimal_dfa: bool,
    /// Whether the expression to simplify was shorter to read than any found.
    pub keeps_input: bool,
}

impl Report {
    /// The limit that kept a method from being tried, if one did.
    pub fn too_large(&self) -> Option<&str> {
        self.steps.iter().find_map(|step| if let Outcome::TooLarge(limit) = &step.1 { Some(&**limit) } else { None })
    }

    /// The first method to reach the least size.
    pub fn winner(&self) -> Option<(Method, u64)> {
        let sizes = self.steps.iter().filter_map(|step| match step {
            (method, Outcome::Found(size)) => Some((*method, *size)),
            _ => None,
        });
        sizes.min_by_key(|&(_, size)| size)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (method, outcome) in &self.steps {
            write!(f, "{:20} ", method.name())?;
            match outcome {
                Outcome::Found(u64::MAX) => writeln!(f, "too long to count"),
                Outcome::Found(size) => writeln!(f, "{size}"),
                Outcome::Offered(nfas) => writeln!(f, "passed on {}", crate::wording::count(*nfas, "machine")),
                Outcome::FoundNothing => writeln!(f, "found nothing of use"),
                Outcome::Skipped(reason) => writeln!(f, "skipped: {reason}"),
                Outcome::TooLarge(reason) => writeln!(f, "skipped: {reason}"),
            }?;
        }
        match self.winner() {
            _ if self.keeps_input => write!(f, "winner: the expression as it was given"),
            Some((method, _)) => write!(f, "winner: {}", method.name()),
            None => write!(f, "no word is accepted, so there was nothing to search for"),
        }
    }
}
