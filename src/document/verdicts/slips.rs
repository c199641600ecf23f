//! The usual slips. One is named only if the claim holds once it is undone.

use super::Judge;
use crate::alphabet::{natural_order, spelling};
use crate::automaton::compare::difference;
use crate::document::joined::SecondHead;
use crate::document::{Claim, Document, Subject, edits};
use crate::limits::{Budget, Limited, Task};
use crate::syntax::{self, Edit, Fix, Keyword, Operator, Piece, Span};
use crate::to_regex::kleene::Cell;
use crate::wording::excerpt;

/// With more than this many, only reading every `+` as "one or more" is tried.
const MAX_PLUSES: usize = 7;

pub struct Slip {
    /// A sentence, without its full stop.
    pub remark: String,
    pub fix: Option<Fix>,
}

impl Judge<'_> {
    /// `is_first` says that no earlier side of the chain has shown the right entry to be meant.
    pub(super) fn slip(&self, claim: &Claim, is_first: bool, budget: &Budget) -> Limited<Option<Slip>> {
        if let Some(slip) = self.second_claim(claim, budget)? {
            return Ok(Some(slip));
        }
        if let Subject::Entry(cell) = claim.subject {
            if let Some(slip) = self.forgotten_epsilon(claim, cell, budget)? {
                return Ok(Some(slip));
            }
            if is_first && let Some(slip) = self.other_numbering(claim, budget)? {
                return Ok(Some(slip));
            }
            if is_first && let Some(slip) = self.other_cell(claim, cell, budget)? {
                return Ok(Some(slip));
            }
        }
        self.one_or_more(claim, budget)
    }

    /// Whether the claim holds in the text as it would be after `edits`, which add lines only above it.
    pub(super) fn holds_after(&self, claim: &Claim, edits: &[Edit], budget: &Budget) -> Limited<bool> {
        let (text, lines) = (&self.document.text, self.document.parsed.statements.len());
        budget.spend(Task::Compare, 2_000 + 10 * text.len())?;
        let after = Document::new(syntax::apply(text, edits), budget.cancel_flag())?;
        budget.spend(Task::Compare, after.work)?;
        let is_same = |other: &&Claim| {
            other.side == claim.side && after.parsed.statements.len() - other.line == lines - claim.line
        };
        match after.claims.expressions.iter().find(is_same) {
            Some(same) => after.holds(same, budget),
            None => Ok(false),
        }
    }

    fn pieces(&self, claim: &Claim) -> &[Piece] {
        self.document.parsed.statements[claim.line].expressions().nth(claim.side).unwrap_or_default()
    }

    fn second_claim(&self, claim: &Claim, budget: &Budget) -> Limited<Option<Slip>> {
        // After a wide gap there is a warning already.
        let Some(head) = SecondHead::of(self.document, claim).filter(|head| !head.is_set_apart) else {
            return Ok(None);
        };
        let rest = Span::new(head.gap.start(), self.document.parsed.statements[claim.line].span.end());
        if !self.holds_after(claim, &[Edit::delete(rest)], budget)? {
            return Ok(None);
        }
        let remark = format!("It holds without the {} at its end; each claim goes on a line of its own", head.name);
        Ok(Some(Slip { remark, fix: Some(head.fix()) }))
    }

    fn forgotten_epsilon(&self, claim: &Claim, cell: Cell, budget: &Budget) -> Limited<Option<Slip>> {
        if cell.i != cell.j {
            return Ok(None);
        }
        let mut claimed = self.claimed(claim, budget)?;
        let empty_path = claimed.add_state();
        claimed.starts.push(empty_path);
        claimed.accepting[empty_path] = true;
        if difference(&self.actual(claim.subject, budget)?, &claimed, budget)?.is_some() {
            return Ok(None);
        }
        let text = &self.document.text;
        let edit = match claim.root {
            crate::regex::Re::EMPTY => Edit::replace(claim.body, "ε"),
            _ => Edit::insert(claim.body.start(), format!("ε {} ", syntax::union_sign(text, self.pieces(claim)))),
        };
        let remark = "Only ε is forgotten: when i = j, the path of no steps always counts".to_owned();
        Ok(Some(Slip { remark, fix: Some(Fix::new("Add ε", [edit])) }))
    }

    /// Without `states:` the start is state 1, whatever it is called.
    fn other_numbering(&self, claim: &Claim, budget: &Budget) -> Limited<Option<Slip>> {
        let states = &self.machine.states;
        if self.document.declaration(Keyword::States).is_some() {
            return Ok(None);
        }
        budget.spend(Task::Compare, 30 * states.len())?;
        let order: Vec<usize> = natural_order(states).collect();
        if order.is_sorted() {
            return Ok(None);
        }
        let edit = edits::declare_states(self.document, order.iter().map(|&state| &states[state]));
        if !self.holds_after(claim, std::slice::from_ref(&edit), budget)? {
            return Ok(None);
        }
        let first = excerpt(&spelling::state(&states[order[0]]));
        let remark = format!(
            "It would hold if `{first}` were state 1, but `{first}` is state {} here, since the start comes first \
             unless `states:` gives the order",
            order[0] + 1
        );
        Ok(Some(Slip { remark, fix: Some(Fix::new(format!("Add `{}`", excerpt(edit.text.trim())), [edit])) }))
    }

    fn other_cell(&self, claim: &Claim, cell: Cell, budget: &Budget) -> Limited<Option<Slip>> {
        let Cell { i, j, k } = cell;
        let mut others = vec![(
            Cell { k: k + 1, ..cell },
            format!("at k = {}: some books count k from −1, and here it starts at 0", k + 1),
        )];
        if let Some(lower) = k.checked_sub(1) {
            others.push((Cell { k: lower, ..cell }, format!("at k = {lower}, before paths may stop at state {k}")));
        }
        others.push((Cell { i: j, j: i, k }, "with i and j swapped: a path leads from i to j".to_owned()));
        if claim.is_numbered {
            let remark = "with the states counted from 0, and here they count from 1";
            others.extend([k + 1, k].map(|k| (Cell { i: i + 1, j: j + 1, k }, remark.to_owned())));
        }
        let len = self.machine.len();
        for (other, remark) in others {
            if other.i.max(other.j) < len
                && other.k <= len
                && self.compare(Subject::Entry(other), claim, budget)?.is_none()
            {
                return Ok(Some(Slip { remark: format!("It holds {remark}"), fix: None }));
            }
        }
        Ok(None)
    }

    fn one_or_more(&self, claim: &Claim, budget: &Budget) -> Limited<Option<Slip>> {
        let pluses = self.pieces(claim).iter().filter(|piece| piece.operator() == Some(Operator::Plus));
        let pluses: Vec<Span> = pluses.map(Piece::span).collect();
        if pluses.is_empty() {
            return Ok(None);
        }
        let mut choices = vec![pluses.clone()];
        // Someone who means "one or more" puts no space before it.
        let tight = pluses.iter().filter(|plus| !self.document.text[..plus.start()].ends_with(' '));
        let tight: Vec<Span> = tight.copied().collect();
        if tight.len() <= MAX_PLUSES {
            let mut masks: Vec<usize> = (1..1 << tight.len()).collect();
            masks.sort_by_key(|mask| mask.count_ones());
            let chosen = |mask: usize| (0..tight.len()).filter(|at| mask >> at & 1 == 1).map(|at| tight[at]).collect();
            choices.extend(masks.into_iter().map(chosen).filter(|choice: &Vec<Span>| *choice != pluses));
        }
        for choice in choices {
            let edits: Vec<Edit> = choice.iter().map(|&plus| Edit::replace(plus, "^+")).collect();
            if self.holds_after(claim, &edits, budget)? {
                let which = if choice == pluses { "it".to_owned() } else { format!("{} of them", choice.len()) };
                let remark = format!(
                    "Here `+` means union; the claim would hold if {which} meant one or more, which is written `^+`"
                );
                return Ok(Some(Slip {
                    remark,
                    fix: Some(Fix::new("Read `+` as \"one or more\": write `^+`", edits)),
                }));
            }
        }
        Ok(None)
    }
}
