//! A file in plain form. `syntax::format` does all but the entries, whose indices only resolving can tell apart.

use crate::document::{Code, Document};
use crate::limits::Cancel;
use crate::syntax;

impl Document {
    /// The text in plain form, unless it is foreign or has a syntax error.
    pub fn formatted(&self) -> Option<String> {
        if self.origin.is_foreign() || self.diagnostics.has(Code::Limit) || self.diagnostics.has(Code::UnknownFormat) {
            return None;
        }
        let entries = &self.source.plain_entries;
        let mut edits = entries.clone();
        for statement in &self.parsed.statements {
            let next = entries.partition_point(|edit| edit.span.start() < statement.span.start());
            let has_entry = entries.get(next).is_some_and(|edit| edit.span.meets(statement.span));
            edits.extend(syntax::respell::sets_and_powers(&self.text, statement, has_entry));
        }
        if edits.is_empty() {
            return syntax::format::format(&self.text, &self.parsed.statements);
        }
        let respelled = syntax::apply(&self.text, &edits);
        syntax::format::format(&respelled, &syntax::parse(&respelled, &Cancel::default()).ok()?.statements)
    }
}
