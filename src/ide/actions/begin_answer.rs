//! **Begin with one state**
//!
//! For an exercise that has no answer yet. The machine only shows how one is written.
//!
//! ```text
//! $0exercise: dfa
//! alphabet: a, b
//! goal: "v1:RtI9dmnV3CSei6Zk1kt9o-7Dymd7K0Ilxfo"
//! ```
//! ```text
//! exercise: dfa
//! alphabet: a, b
//! goal: "v1:RtI9dmnV3CSei6Zk1kt9o-7Dymd7K0Ilxfo"
//!
//! start: q0
//! accept: q0
//! q0 -> q0: a, b
//! ```

use super::{Action, Done, Job, Kind, OUT_OF_DATE, Place, Request};
use crate::document::exercise::Task;
use crate::document::{Document, edits};
use crate::ide::{Answer, refuse};
use crate::syntax::Keyword;
use crate::syntax::format::wrap;

/// The action's title, and its lines.
fn beginning(document: &Document) -> Option<(&'static str, String)> {
    let brief = document.brief().filter(|_| document.awaits_answer())?;
    let is_free = |keywords: &[Keyword]| keywords.iter().all(|&keyword| document.declaration(keyword).is_none());
    if brief.task == Task::Regex {
        return is_free(&[Keyword::Regex]).then(|| ("Begin with a line for the regex", "regex: ?".to_owned()));
    }
    let alphabet = &brief.goal.as_ref()?.alphabet;
    let mut lines = "start: q0\naccept: q0".to_owned();
    if !alphabet.is_empty() {
        lines += &format!("\n{}", wrap("q0 -> q0", &alphabet.list(&alphabet.all()).join(", "), false));
    }
    is_free(&[Keyword::States, Keyword::Start, Keyword::Accept]).then_some(("Begin with one state", lines))
}

pub fn offer(place: &Place<'_>) -> Vec<Action> {
    Vec::from_iter(beginning(place.document).map(|(title, _)| Action::new(title, Kind::QuickFix, Job::BeginAnswer)))
}

pub fn perform(Request { document, .. }: Request<'_>) -> Answer<Done> {
    let Some((_, lines)) = beginning(document) else { return refuse(OUT_OF_DATE) };
    Ok(vec![edits::append(&document.text, &lines, true)].into())
}
