//! Holes for the steps that are not written yet, as far as they give nothing away.

use super::steps::{Step, Topic};
use super::{Progress, Status};
use crate::automaton::State;
use crate::document::{Document, SetSubject, Subject};

/// The holes that belong together, with no blank line between them.
#[derive(PartialEq)]
enum Paragraph<'a> {
    Level(usize),
    MovesFrom(&'a [State]),
    Regex,
    Other,
}

impl Step {
    fn paragraph(&self) -> Paragraph<'_> {
        match &self.topic {
            Topic::Expression(Subject::Entry(cell)) => Paragraph::Level(cell.k),
            Topic::Expression(Subject::Language) => Paragraph::Regex,
            Topic::Sets(SetSubject::Move { from, .. }) => Paragraph::MovesFrom(from),
            _ => Paragraph::Other,
        }
    }

    fn hole(&self, document: &Document) -> String {
        let sign = match &self.topic {
            Topic::Expression(subject) => subject.sign(),
            Topic::Sets(subject) => subject.sign(),
        };
        format!("{}{sign}?", self.head(document))
    }

    fn is_label(&self) -> bool {
        matches!(self.topic, Topic::Expression(Subject::Label(_)))
    }

    fn can_have_hole(&self) -> bool {
        self.status == Status::Unwritten && !self.is_ahead
    }
}

impl Progress {
    /// The lines, which may go anywhere. A label belongs under its `remove:`, so it is not among them.
    pub fn next_holes(&self, document: &Document) -> Option<String> {
        let steps = Vec::from_iter(self.steps.iter().filter(|step| step.can_have_hole() && !step.is_label()));
        let lines = |steps: &[&Step]| Vec::from_iter(steps.iter().map(|step| step.hole(document))).join("\n");
        let paragraphs = Vec::from_iter(steps.chunk_by(|a, b| a.paragraph() == b.paragraph()).map(lines));
        (!steps.is_empty()).then(|| paragraphs.join("\n\n"))
    }

    /// A line for each label that the file's last `remove:` changes.
    pub fn label_holes(&self, document: &Document) -> Vec<String> {
        let last = document.claims.removals.steps.last().map(|step| step.after);
        let is_last = |step: &&Step| matches!(step.topic, Topic::Expression(Subject::Label(label)) if Some(label.removed) == last);
        self.steps.iter().filter(is_last).map(|step| step.hole(document)).collect()
    }
}
