//! What a diagram needs of a document, which may be more than its machine: a mistake is drawn too.

use super::{Code, Diagnostic, Document, Soundness};
use crate::automaton::State;
use crate::picture::Arrangement;
use crate::syntax::{self, Keyword, Statement};

impl Document {
    /// Whether a diagram can show all that the text says of its machine, even if some of that is a mistake.
    pub fn is_machine_read(&self) -> bool {
        if self.soundness == Soundness::Whole {
            return true;
        }
        let is_of_machine =
            |line: &Statement| line.keyword().is_none_or(|keyword| !keyword.is_claim() && keyword != Keyword::Layout);
        let hides_something = |found: &Diagnostic| match found.code {
            Code::Limit | Code::UnknownFormat | Code::UnknownKind => true,
            Code::UnknownState => self.statement_at(found.span.start()).is_none_or(is_of_machine),
            _ => false,
        };
        // Below a `remove:` that cannot be read, nobody can tell a transition from a claim.
        let is_unread = |line: &Statement| {
            line.broken().is_some() && (is_of_machine(line) || line.keyword() == Some(Keyword::Remove))
        };
        self.origin.is_native_machine()
            && (!self.is_meant_as_regex() || self.awaits_answer())
            && !self.parsed.statements.iter().any(is_unread)
            && !self.diagnostics.iter().any(hides_something)
    }

    pub fn transitions_between(&self, from: State, to: State) -> impl Iterator<Item = &Statement> {
        let arrows = self.source.arrows.iter().filter(move |arrow| (arrow.from, arrow.to) == (from, to));
        arrows.filter_map(|arrow| self.statement_at(arrow.span.start()))
    }

    /// The label of those transitions as it is spelled in the text, on one line.
    pub fn written_label(&self, from: State, to: State) -> String {
        let spans = self.transitions_between(from, to).filter_map(|line| line.label_span(&self.text));
        let labels = Vec::from_iter(spans.map(|span| syntax::on_one_line(span.of(&self.text))));
        let has_expressions = self.transitions_between(from, to).any(|line| line.expressions().next().is_some());
        labels.join(if has_expressions { " + " } else { ", " })
    }

    /// Where a picture has the states: as the file says, and otherwise as an editor has `shown` them.
    pub fn arrangement(&self, shown: Option<Arrangement>) -> Arrangement {
        shown.unwrap_or_default().under(self.layout.as_ref())
    }
}
