//! The one rule for every reader: each piece of a file is understood, or is known to be decoration, or is reported.
//!
//! A reader need not remember the rule. The draft notes the place of every name, remark and warning that it is given,
//! and when the reader is done, [`Draft::audit`] reports whatever text has no such note.

use super::Draft;
use crate::formats::import::{Warning, WarningKind, lines};
use crate::limits::MAX_IMPORT_WARNINGS;
use crate::signs::{Blanks, is_blank};
use crate::syntax::Span;
use crate::wording::excerpt;

/// What only sets the pieces of a file apart.
const PUNCTUATION: &str = ",;:=.|(){}[]\"`";

/// A span, or a slice of the draft's text.
pub trait Place: Copy {
    fn span_in(self, text: &str) -> Span;
}

impl Place for Span {
    fn span_in(self, _: &str) -> Span {
        self
    }
}

impl Place for &str {
    fn span_in(self, text: &str) -> Span {
        Span::of_slice(text, self)
    }
}

#[derive(Default)]
pub struct Account {
    pub covered: Vec<Span>,
    pub warnings: Vec<Warning>,
    pub remarks: Vec<(Span, String)>,
    /// Text for people, which may have claims in it.
    pub prose: Vec<Span>,
    /// In our own syntax.
    pub claims: Vec<Span>,
}

impl Account {
    pub fn spans(&mut self) -> impl Iterator<Item = &mut Span> {
        let warnings = self.warnings.iter_mut().map(|warning| &mut warning.span);
        let remarks = self.remarks.iter_mut().map(|remark| &mut remark.0);
        warnings.chain(remarks).chain(&mut self.prose).chain(&mut self.claims)
    }

    pub fn extend(&mut self, other: Account) {
        self.warnings.extend(other.warnings);
        self.remarks.extend(other.remarks);
        self.prose.extend(other.prose);
        self.claims.extend(other.claims);
    }
}

impl Draft<'_> {
    /// The text has been read, though it is not the name of a state or a symbol.
    pub fn understood(&mut self, place: impl Place) {
        let span = place.span_in(self.text);
        match self.account.covered.last_mut() {
            Some(last) if last.touches(span.start()) => *last = Span::new(last.start(), last.end().max(span.end())),
            _ => self.account.covered.push(span),
        }
    }

    /// The text says only how the machine looks.
    pub fn decoration(&mut self, place: impl Place) {
        self.understood(place);
    }

    /// The text is a comment, a note or a test word, which a conversion keeps as a comment that says `said`.
    pub fn remark(&mut self, place: impl Place, said: impl Into<String>) {
        self.understood(place);
        self.account.remarks.push((place.span_in(self.text), said.into()));
    }

    /// A comment, from the marks that open it.
    pub fn comment(&mut self, written: &str) {
        let mark = written.chars().next().unwrap_or(' ');
        self.remark(written, written.trim_start_matches(mark).trim_blanks());
    }

    /// The text is for people. Any claims on its lines are checked, and the rest is kept as remarks.
    pub fn prose(&mut self, place: impl Place) {
        self.understood(place);
        self.account.prose.push(place.span_in(self.text));
    }

    pub fn claims(&mut self, place: impl Place) {
        self.understood(place);
        let span = place.span_in(self.text);
        self.account.claims.extend((span.start() < span.end()).then_some(span));
    }

    pub fn warn(&mut self, place: impl Place, message: impl Into<String>) {
        self.warn_of(WarningKind::Reading, place, message);
    }

    pub fn warn_of(&mut self, kind: WarningKind, place: impl Place, message: impl Into<String>) {
        self.understood(place);
        if self.account.warnings.len() < MAX_IMPORT_WARNINGS {
            self.account.warnings.push(Warning { kind, span: place.span_in(self.text), message: message.into() });
        }
    }

    /// Reports text that is not read, and keeps it for a conversion.
    pub fn not_understood(&mut self, part: &str) {
        self.warn(part, format!("`{}` is not understood, so it is left out of the machine", excerpt(part)));
        self.remark(part, format!("Not understood: {part}"));
    }

    pub(super) fn audit(&mut self) {
        let (text, mut covered) = (self.text, std::mem::take(&mut self.account.covered));
        covered.extend(self.mentions.iter().map(|mention| mention.0));
        covered.sort_unstable();
        let mut reached = 0;
        for span in covered.into_iter().chain([Span::at(text.len())]) {
            for line in lines(text.get(reached..span.start()).unwrap_or("")) {
                if line.contains(|c| !is_blank(c) && !PUNCTUATION.contains(c)) {
                    self.not_understood(line);
                }
            }
            reached = reached.max(span.end());
        }
    }
}
