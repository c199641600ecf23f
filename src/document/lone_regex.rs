//! A file or an argument that is only a regular expression, and stands for a machine of that language.

use super::{Claim, Code, Diagnostic, Document, Severity, Soundness, Subject, read_pattern};
use crate::alphabet::Alphabet;
use crate::automaton::transform::{Construction, from_expression};
use crate::automaton::{Kind, Machine};
use crate::limits::{Budget, GLANCE_WORK, Limit, Limited};
use crate::regex::Expr;
use crate::syntax::{Keyword, Span, Statement};

impl Document {
    pub fn of_expression(expr: Expr, alphabet: &Alphabet, is_declared: bool, budget: &Budget) -> Limited<Document> {
        let mut document = Document::blank(String::new());
        document.stand_for(expr, alphabet, is_declared, budget)?;
        Ok(document)
    }

    /// The machine is the minimal DFA, unless that is hard to find. Then it is one arrow with the expression on it.
    pub(super) fn stand_for(
        &mut self,
        expr: Expr,
        alphabet: &Alphabet,
        is_declared: bool,
        budget: &Budget,
    ) -> Limited<()> {
        self.machine = match from_expression(&expr, alphabet, Construction::Minimal, &budget.aside(2 * GLANCE_WORK)) {
            Err(Limit::Cancelled) => return Err(Limit::Cancelled),
            Ok(minimal) => minimal,
            Err(_) => {
                let mut machine = Machine {
                    labels: expr.pool.clone(),
                    starts: vec![0],
                    ..Machine::new(Kind::Gnfa, alphabet.clone())
                };
                let ends = [machine.add_state("start".to_owned(), false), machine.add_state("end".to_owned(), true)];
                machine.add_transition(ends[0], ends[1], expr.root);
                machine
            }
        };
        self.machine.declares_alphabet = is_declared || alphabet.is_unicode();
        self.definitions = vec![Span::default(); self.machine.len()];
        self.mentions.retain(|mention| mention.state().is_none());
        self.arrows.clear();
        (self.expression, self.soundness) = (Some(expr), Soundness::Whole);
        Ok(())
    }

    /// Whether a native file has a `regex:` line, and nothing of a machine.
    pub fn is_meant_as_regex(&self) -> bool {
        let is_plain = [Keyword::Start, Keyword::Accept, Keyword::States, Keyword::Outputs]
            .into_iter()
            .all(|keyword| self.declaration(keyword).is_none());
        // By its first word, since a line with an error in it is no claim.
        let is_regex_line = |line: &Statement| {
            let first = line.span.of(&self.text).split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
            first.and_then(Keyword::named) == Some(Keyword::Regex)
        };
        (self.expression.is_some() || self.machine.states.is_empty())
            && is_plain
            && self.parsed.statements.iter().any(is_regex_line)
    }

    fn has_other_errors(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|found| found.code.severity() == Severity::Error && found.code != Code::MissingStart)
    }

    /// The first `regex:` claim of such a file, if it has no error.
    pub fn lone_regex(&self) -> Option<&Claim> {
        if !self.is_meant_as_regex() || self.has_other_errors() {
            return None;
        }
        self.claims.expressions.iter().find(|claim| claim.subject == Subject::Language)
    }

    /// Whether an error is in a `regex:` line that could be read if it had slashes.
    fn is_in_bare_pattern(&self, found: &Diagnostic, budget: &Budget) -> bool {
        let Some(line) = self.statement_at(found.span.start()).filter(|line| line.keyword() == Some(Keyword::Regex))
        else {
            return false;
        };
        let body = line.span.of(&self.text).split_once([':', '=']).map_or("", |(_, body)| body.trim());
        found.code.severity() == Severity::Error
            && !body.is_empty()
            && !body.starts_with('/')
            && read_pattern(body, None, budget.aside(GLANCE_WORK / 100)).is_ok()
    }

    /// Gives such a file its machine. It needs no start state, even while its regex has an error.
    pub(super) fn read_lone_regex(&mut self, budget: &Budget) -> Limited<()> {
        let expr = self.lone_regex().map(|claim| Expr::copy_of(&self.claims.pool, claim.root));
        if expr.is_some() || self.is_meant_as_regex() && self.has_other_errors() {
            let found = std::mem::take(&mut self.diagnostics);
            for kept in found.iter().filter(|found| found.code != Code::MissingStart) {
                let mut kept = kept.clone();
                if self.is_in_bare_pattern(&kept, budget) {
                    kept.message += ". For a regex engine's pattern, put it between slashes";
                }
                self.diagnostics.add(kept);
            }
        }
        let Some(expr) = expr else { return Ok(()) };
        self.stand_for(expr, &self.claims.alphabet.clone(), self.machine.declares_alphabet, budget)
    }
}
