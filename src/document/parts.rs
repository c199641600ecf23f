//! The expressions that `let` names, and where their names stand in a word.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Document, Site, Subject};
use crate::alphabet::{Alphabet, spelling};
use crate::automaton::reach;
use crate::regex::Re;
use crate::regex::naming::InParts;
use crate::regex::print::{PrintError, PrintedParts, Syntax};
use crate::syntax::{Span, on_one_line};

#[derive(Clone, Debug)]
pub struct Part {
    pub name: String,
    /// Of the name, after `let`.
    pub span: Span,
    pub statement: usize,
    /// Its expression in the claims' pool, unless it has an error.
    pub root: Option<Re>,
    /// Whether a later `let` has the same name.
    pub is_repeated: bool,
}

/// In the order of the text. A part is known by its position here.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    pub list: Vec<Part>,
    positions: FxHashMap<String, usize>,
    name_lengths: BTreeSet<usize>,
}

impl Parts {
    pub(super) fn add(&mut self, part: Part) {
        self.positions.insert(part.name.clone(), self.list.len());
        self.name_lengths.insert(part.name.len());
        self.list.push(part);
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        if self.list.is_empty() {
            return None;
        }
        self.positions.get(&*spelling::composed(name)).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|part| &*part.name)
    }

    /// The parts in a bare word, and their places. Where two names begin alike, the longer is read. A symbol of
    /// several letters has no part in it.
    pub fn in_word(&self, text: &str, word: Span, alphabet: &Alphabet) -> Vec<(Span, usize)> {
        let written = word.of(text);
        if let Some(part) = self.find(written) {
            return vec![(word, part)];
        }
        if self.list.is_empty() || alphabet.find(written).is_some() {
            return Vec::new();
        }
        let (mut found, mut rest) = (Vec::new(), written);
        while let Some(letter) = spelling::letters(rest).next() {
            let mut beginnings = self.name_lengths.iter().rev().filter_map(|&len| rest.get(..len));
            let named = beginnings.find_map(|name| Some((name, *self.positions.get(name)?)));
            found.extend(named.map(|(name, part)| (Span::of_slice(text, name), part)));
            rest = &rest[named.map_or(letter.len(), |(name, _)| name.len())..];
        }
        found
    }
}

/// Where parts are used.
pub(super) struct Uses {
    /// Each part, and one that its expression names.
    pub between: Vec<(usize, usize)>,
    /// In labels and claims.
    pub outside: Vec<(Span, usize)>,
}

impl Document {
    pub(super) fn uses_of_parts(&self) -> Uses {
        let (parts, statements) = (&self.claims.parts.list, &self.parsed.statements);
        let mut uses = Uses { between: Vec::new(), outside: Vec::new() };
        for mention in self.source.mentions.iter().filter(|mention| mention.site != Site::Declaration) {
            let Some(used) = mention.part() else { continue };
            let next = parts.partition_point(|part| statements[part.statement].span.end() < mention.span.end());
            match parts.get(next) {
                Some(user) if user.span < mention.span => uses.between.push((next, used)),
                _ => uses.outside.push((mention.span, used)),
            }
        }
        uses
    }

    /// A part's expression as it is written, on one line.
    pub fn written_part(&self, part: &Part) -> Option<String> {
        let pieces = self.parsed.statements[part.statement].expressions().next()?;
        Some(on_one_line(pieces.first()?.span().to(pieces.last()?.span()).of(&self.text)))
    }

    /// The `let` lines and the side of a claim about the subject, with names that nothing in the file has.
    pub fn in_parts(&self, subject: Subject, parts: &InParts, syntax: Syntax) -> Result<PrintedParts, PrintError> {
        let taken = Vec::from_iter(self.machine.states.iter().map(String::as_str).chain(self.claims.parts.names()));
        let printer = self.notation().with_syntax(syntax).printer();
        let printed = printer.in_parts(parts, &taken)?;
        Ok(PrintedParts { expression: subject.as_side(printer, printed.expression), ..printed })
    }

    /// The same as the file has them, if it has such a claim already.
    pub fn claimed_in_parts(&self, subject: Subject, parts: &InParts) -> Option<PrintedParts> {
        let claim = self.claims.sides_about(subject).find(|&side| self.is_written_as(side, &parts.expr))?.claim;
        let (Uses { between, outside }, own) = (self.uses_of_parts(), &self.claims.parts.list);
        let named = outside.into_iter().filter(|(span, _)| claim.span.touches(span.start())).map(|(_, part)| part);
        let is_used = reach(own.len(), between.into_iter(), &Vec::from_iter(named));
        let used = own.iter().zip(is_used).filter(|(_, is_used)| *is_used);
        Some(PrintedParts {
            definitions: used
                .map(|(part, _)| Some((part.name.clone(), self.written_part(part)?)))
                .collect::<Option<_>>()?,
            expression: on_one_line(claim.span.of(&self.text)),
        })
    }
}
