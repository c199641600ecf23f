//! Hovers for hand working: a state's equation, a label, a set of states, and an expression in `yes:` or `no:`.

use super::{EXAMPLES, LEFT_OPEN, TOO_LARGE, Writer, comment};
use crate::automaton::State;
use crate::document::edits::by_hand::first_equation;
use crate::document::{Assertion, Label, SetSubject, Subject};
use crate::limits::{Limited, MAX_HOVER_BYTES};
use crate::present::{Inline, Row, phrase};
use crate::steps::arden::Convention;
use crate::wording::{clipped, count, excerpt, short_list};

impl Writer<'_> {
    pub(super) fn variable(&mut self, convention: Convention, state: State) -> Limited<()> {
        let (document, subject) = (&self.analysis.document, Subject::State(convention, state));
        let head = self.notation.variable(convention, state);
        self.page.paragraph(phrase![
            Inline::Math(excerpt(&head)),
            format!(" · {} ", convention.meaning()),
            self.notation.state(state)
        ]);
        if self.stops_at_meaning() {
            return Ok(());
        }
        let equation = first_equation(document, self.notation, convention, state).ok();
        let equation = equation.filter(|_| self.analysis.shows(subject));
        let mut rows = Vec::from_iter(equation.filter(|sum| sum.len() <= MAX_HOVER_BYTES).map(|sum| Row {
            math: format!("{head} = {sum}"),
            reason: phrase![if convention == Convention::From {
                "by the arrows that leave it"
            } else {
                "by the arrows that enter it"
            }],
        }));
        rows.push(self.claim(subject, &self.budget())?);
        self.page.display(rows);
        Ok(())
    }

    pub(super) fn label(&mut self, label: Label) -> Limited<()> {
        let (removals, budget) = (&self.analysis.document.claims.removals, self.budget());
        let gone = removals.states(label.removed);
        let mut line = phrase![Inline::Math(excerpt(&self.analysis.document.head(Subject::Label(label))))];
        line.extend(match gone {
            [] => phrase![" · its label before any state is removed"],
            _ => phrase![
                " · the words along paths that stop only at ",
                Inline::Math(short_list(gone.iter().map(|&state| self.notation.name(&self.machine.states[state]))))
            ],
        });
        self.page.paragraph(line);
        if self.stops_at_meaning() {
            return Ok(());
        }
        self.page.display(vec![self.claim(Subject::Label(label), &budget)?]);
        let Some((parts, &last)) = removals.parts(label).zip(gone.last()) else { return Ok(()) };
        let rule = self.notation.formula("old + in · loop* · out");
        self.page.paragraph(phrase![
            "It is ",
            Inline::Math(rule),
            ", from the labels before ",
            self.notation.state(last),
            " was removed:"
        ]);
        let mut rows = Vec::new();
        for (part, role) in parts.into_iter().zip(["old", "in", "loop", "out"]) {
            let mut row = self.claim(Subject::Label(part), &budget)?;
            if !row.math.is_empty() {
                row.reason = phrase![role];
            }
            rows.push(row);
        }
        self.page.display(rows);
        Ok(())
    }

    pub(super) fn sets(&mut self, at: usize) -> Limited<()> {
        let (document, budget) = (&self.analysis.document, self.budget());
        let Some(subject) = document.claims.list[at].as_sets().map(|claim| &claim.subject) else { return Ok(()) };
        let head = subject.head(self.notation, &document.claims.alphabet);
        let meaning = match subject {
            SetSubject::Closure(_) => "where ε-moves alone lead, by none or any number of them".to_owned(),
            SetSubject::Move { .. } => {
                "where the symbol leads from any of these states, and then any ε-moves".to_owned()
            }
            SetSubject::Classes(Some(k)) => {
                format!("the states that no word of at most {} tells apart", count(*k, "symbol"))
            }
            SetSubject::Classes(None) => "the states that no word tells apart".to_owned(),
        };
        self.page.paragraph(phrase![Inline::Math(excerpt(&head)), format!(" · {meaning}")]);
        if self.stops_at_meaning() {
            return Ok(());
        }
        if !self.analysis.shows_sets(subject) {
            self.page.display(vec![comment(format!("it {LEFT_OPEN}"))]);
            return budget.check_cancelled();
        }
        let row = match document.sets(subject, &budget) {
            Ok(Some(sets)) => {
                let value = Vec::from_iter(sets.iter().map(|set| self.notation.listed(set))).join(", ");
                Row::new(clipped(&format!("{head}{}{value}", subject.sign()), MAX_HOVER_BYTES))
            }
            Ok(None) => comment("these symbols lead to different sets".to_owned()),
            Err(_) => comment(format!("it {TOO_LARGE}")),
        };
        self.page.display(vec![row]);
        budget.check_cancelled()
    }

    pub(super) fn property(&mut self, at: usize) -> Limited<()> {
        let (document, budget) = (&self.analysis.document, self.budget());
        let Assertion::Property(property) = &document.claims.list[at].assertion else { return Ok(()) };
        let how_many = if property.is_accepted { "every one" } else { "none" };
        let mut line = phrase![format!("This claims that the machine accepts {how_many} of the expression's words")];
        for (at, word) in document.first_words(property, EXAMPLES, &budget).iter().flatten().enumerate() {
            let spelled = excerpt(&document.claims.alphabet.spell(word));
            line.extend(phrase![if at == 0 { ", such as " } else { ", " }, Inline::Math(spelled)]);
        }
        self.page.paragraph(line);
        budget.check_cancelled()
    }
}
