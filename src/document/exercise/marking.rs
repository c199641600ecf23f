//! A student's file as it is marked, with nothing in it that the student could have changed to their advantage.

use crate::document::resolve::{Resolved, ambiguities};
use crate::document::{Advice, Document, SourceMap};
use crate::limits::{Budget, Limited};
use crate::syntax::{self, Edit, Keyword, Statement};

impl Document {
    /// The claims in `text`, about this document's machine and not about any that `text` has.
    pub fn with_working(&self, text: String, budget: &Budget) -> Limited<Document> {
        let (machine, mut source) = (&self.machine, SourceMap::default());
        source.detach(machine);
        let is_letters = |ambiguity| ambiguities::is_letters(&text, ambiguity, Some(machine));
        let mut parsed = syntax::parse_claims(&text, &machine.states, &is_letters, budget.cancel_flag())?;
        parsed.statements.retain(|statement| statement.keyword().is_some_and(Keyword::is_claim));
        let mut working = Document { parsed, ..Document::blank(text) };
        working.diagnostics =
            working.read_claims(Resolved::given(machine.clone(), source), Advice::FOR_FILES, budget)?;
        Ok(working)
    }

    /// The text without the statements that say what an exercise asks, if it has any. Lines keep their numbers.
    pub fn without_exercise(&self) -> Option<String> {
        let is_own = |line: &&Statement| line.keyword().is_some_and(Keyword::is_of_exercise);
        let blanked = |line: &Statement| {
            Edit::replace(line.span, "\n".repeat(syntax::with_lf(line.span.of(&self.text)).matches('\n').count()))
        };
        let edits = Vec::from_iter(self.parsed.statements.iter().filter(is_own).map(blanked));
        (!edits.is_empty()).then(|| syntax::apply(&self.text, &edits))
    }
}
