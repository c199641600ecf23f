//! An edit that is worked out in stages, each on the text that the last one left, and is delivered as one.
//!
//! A stage may then ask the machine what the earlier ones did, and cannot clash with them. No stage loses a comment.

use crate::document::Document;
use crate::limits::{Cancel, Limited};
use crate::syntax::{Edit, Span, apply, line_ending, line_start, with_lf};

const NEW: u32 = u32::MAX;

pub struct Stages<'a> {
    original: &'a Document,
    latest: Option<Document>,
    /// For each byte of the latest text, its offset in the original, or [`NEW`].
    origins: Vec<u32>,
    cancel: &'a Cancel,
}

impl<'a> Stages<'a> {
    pub fn new(original: &'a Document, cancel: &'a Cancel) -> Stages<'a> {
        Stages { original, latest: None, origins: (0..original.text.len() as u32).collect(), cancel }
    }

    /// As the stages so far have left it.
    pub fn document(&self) -> &Document {
        self.latest.as_ref().unwrap_or(self.original)
    }

    /// The edits are of [`Stages::document`], and must not overlap.
    pub fn apply(&mut self, edits: impl IntoIterator<Item = Edit>) -> Limited<()> {
        let document = self.document();
        let mut edits = Vec::from_iter(edits);
        if edits.is_empty() {
            return Ok(());
        }
        edits.extend(rescued_comments(document, &edits));
        edits.sort_by_key(|edit| edit.span);
        let (mut origins, mut copied, ending) = (Vec::new(), 0, line_ending(&document.text));
        for edit in &edits {
            origins.extend(&self.origins[copied..edit.span.start()]);
            origins.resize(origins.len() + edit.text.replace('\n', ending).len(), NEW);
            copied = edit.span.end();
        }
        origins.extend(&self.origins[copied..]);
        self.latest = Some(Document::new(apply(&document.text, &edits), self.cancel)?);
        self.origins = origins;
        Ok(())
    }

    /// What turns the original text into the latest. No two of the edits touch.
    pub fn edits(&self) -> Vec<Edit> {
        let (text, mut edits) = (&self.document().text, Vec::new());
        let kept =
            self.origins.iter().enumerate().filter(|(_, old)| **old != NEW).map(|(new, &old)| (old as usize, new));
        let (mut old_start, mut new_start) = (0, 0);
        for (old, new) in kept.chain([(self.original.text.len(), text.len())]) {
            if self.original.text.as_bytes()[old_start..old] != text.as_bytes()[new_start..new] {
                edits.push(Edit::replace(Span::new(old_start, old), with_lf(&text[new_start..new])));
            }
            (old_start, new_start) = (old + 1, new + 1);
        }
        edits
    }
}

/// A statement of several lines may have comments inside it. Those that the edits would take go above it.
fn rescued_comments(document: &Document, edits: &[Edit]) -> Vec<Edit> {
    let (text, comments) = (&document.text, &document.parsed.comments);
    let mut rescued = Vec::new();
    for edit in edits {
        let first = comments.partition_point(|comment| comment.start() < edit.span.start());
        for comment in comments[first..].iter().take_while(|comment| comment.start() < edit.span.end()) {
            let start = document.statement_at(comment.start()).map_or(comment.start(), |line| line.span.start());
            let place = line_start(text, start).min(edit.span.start());
            rescued.push(Edit::insert(place, format!("{}\n", comment.of(text))));
        }
    }
    rescued
}
