//! **Start from a regex**
//!
//! An empty file offers this, and a machine to start from.
//!
//! ```text
//! $0
//! ```
//! ```text
//! # Change this regex, and then click "Build the machine" above it.
//! regex: (a+b)*abb
//! ```

use serde::{Deserialize, Serialize};

use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::document::edits;
use crate::ide::{Answer, refuse};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Starter {
    Dfa,
    Nfa,
    Regex,
}

impl Starter {
    pub const ALL: [Starter; 3] = [Starter::Dfa, Starter::Nfa, Starter::Regex];

    pub fn title(self) -> &'static str {
        ["Start from a DFA", "Start from an NFA", "Start from a regex"][self as usize]
    }

    fn text(self) -> &'static str {
        match self {
            Starter::Dfa => {
                "# Words that end in b.\nalphabet: a, b\nstart: q1\naccept: q2\n\nq1 -> q1: a\nq1 -> q2: b\nq2 -> q1: a\nq2 -> q2: b"
            }
            Starter::Nfa => {
                "# Words that end in ab.\nkind: nfa\nalphabet: a, b\nstart: q1\naccept: q3\n\nq1 -> q1: a, b\nq1 -> q2: a\nq2 -> q3: b"
            }
            Starter::Regex => "# Change this regex, and then click \"Build the machine\" above it.\nregex: (a+b)*abb",
        }
    }
}

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    let starters = if place.document.is_blank() { &Starter::ALL[..] } else { &[] };
    starters.iter().map(|&starter| Action::new(starter.title(), Kind::QuickFix, Job::Start(starter))).collect()
}

pub fn perform(Request { document, .. }: Request<'_>, starter: Starter) -> Answer<Done> {
    if document.is_blank() {
        Ok(vec![edits::append(&document.text, starter.text(), false)].into())
    } else {
        refuse(OUT_OF_DATE)
    }
}
