//! A file in plain form. `syntax::format` does all but the entries, whose indices only resolving can tell apart.

use crate::document::{Code, Document};
use crate::formats::import;
use crate::limits::{Budget, Cancel};
use crate::syntax::{self, Ambiguity, Edit, Span};

impl Document {
    /// The text in plain form, unless it is foreign or has a syntax error, or would then be read as foreign.
    pub fn formatted(&self) -> Option<String> {
        let is_native =
            |text: &String| matches!(import::detect(text, Default::default(), &Budget::default()), Ok(None));
        self.in_plain_form().filter(is_native)
    }

    fn in_plain_form(&self) -> Option<String> {
        if self.origin.is_foreign() || self.diagnostics.has(Code::Limit) || self.diagnostics.has(Code::UnknownFormat) {
            return None;
        }
        let (entries, statements) = (&self.source.plain_entries, &self.parsed.statements);
        let doubted: Vec<bool> = statements.iter().map(|statement| self.diagnostics.doubts(statement.span)).collect();
        // A comma still sets two claims apart when the second head is respelled as something that could be symbols.
        let heads = self.parsed.heads_after_gaps.iter();
        let mut edits: Vec<Edit> = heads.map(|head| Edit::insert(head.span.start(), ",")).collect();
        edits.extend(entries.iter().cloned());
        let has_entry = |span: Span| {
            let next = entries.partition_point(|entry| entry.span.end() <= span.start());
            entries.get(next).is_some_and(|entry| entry.span.start() < span.end())
        };
        for (statement, _) in statements.iter().zip(&doubted).filter(|(_, is_doubted)| !**is_doubted) {
            let plain = syntax::respell::sets_and_powers(&self.text, statement, has_entry(statement.span));
            edits.extend(plain.into_iter().filter(|edit| !has_entry(edit.span)));
        }
        let respelled = syntax::apply(&self.text, &edits);
        let is_letters = |ambiguity| matches!(ambiguity, Ambiguity::Head(_)) || self.is_letters(&respelled, ambiguity);
        if edits.is_empty() {
            return syntax::format::format(&respelled, statements, &doubted, &is_letters);
        }
        let parsed = syntax::parse_knowing(&respelled, &is_letters, &Cancel::default()).ok()?;
        syntax::format::format(&respelled, &parsed.statements, &doubted, &is_letters)
    }
}
