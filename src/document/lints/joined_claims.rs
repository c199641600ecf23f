//! Two claims side by side on one line, as on paper, with too little between them to be read as two.

use super::stray_letters::is_stray;
use crate::document::terms::{Meaning, Term};
use crate::document::{Code, Diagnostic, Diagnostics, Document, Reference, Side};
use crate::signs::is_blank;
use crate::syntax::{Edit, Fix, Gap, Operator, Span};
use crate::wording::excerpt;

/// An entry or a state that ends one side of a chain, but may have been meant to begin another claim.
pub struct SecondHead {
    pub name: String,
    /// What stands between it and the rest of the side.
    pub gap: Span,
    /// Whether the gap is wider than one between factors would be, or follows a label or a word such as "but".
    pub is_set_apart: bool,
    /// What a line break would replace: the blanks that end the gap, and a label or a sign before them.
    parting: Span,
    follows_operator: bool,
}

impl SecondHead {
    pub fn of(document: &Document, side: Side<'_>) -> Option<SecondHead> {
        let (terms, star) = match &side.equation.terms[..] {
            [terms @ .., last] if is(last, Operator::Star) => (terms, "*"),
            terms => (terms, ""),
        };
        let (before, first, entry) = match terms {
            [before @ .., open, entry, close] if is(open, Operator::Open) && is(close, Operator::Close) => {
                (before, open, entry)
            }
            [before @ .., entry] => (before, entry, entry),
            [] => return None,
        };
        let (reference, previous) = (entry.reference()?, before.last()?);
        let name = match reference {
            Reference::Entry(cell) => document.cell_name(cell) + star,
            _ if star.is_empty() && first.span == entry.span => format!("`{}`", excerpt(entry.span.of(&document.text))),
            _ => return None,
        };
        let gap = Span::new(previous.span.end(), first.span.start());
        let between = gap.of(&document.text);
        let width = Gap::of(between);
        let is_line_break = width == Gap::Narrow && between.contains(['\n', '\r']);
        let follows_operator = is_infix(previous);
        let before_mark = match before {
            // A bar or a dot may be a rule between two claims. The recurrence, with its other entries, is no such case.
            [.., last, _] if follows_operator => {
                let is_only_entry = before.iter().all(|term| term.reference().is_none());
                if width < Gap::Doubled || !is_only_entry || is(previous, Operator::Plus) {
                    return None;
                }
                Some(last)
            }
            _ => before_label(before),
        };
        let has_side_beside = document.has_side_beside(side.claim);
        // A `\` also ends a line in Markdown. With no `=` after it on its line, the entry is only a wrapped factor.
        let is_wrapped = is_line_break && !has_side_beside;
        let has_next_side = has_side_beside || document.is_continued(side.claim.statement);
        if before_mark.is_none() && (width == Gap::None || is_wrapped) || !has_next_side {
            return None;
        }
        let blanks = gap.start() + if is_line_break { 0 } else { between.trim_end_matches(is_blank).len() };
        let is_far = width >= Gap::Doubled || is_line_break;
        Some(SecondHead {
            name,
            gap,
            is_set_apart: before_mark.is_some() || is_far || follows_words(document, side, previous),
            parting: Span::new(before_mark.map_or(blanks, |term| term.span.end()), gap.end()),
            follows_operator,
        })
    }

    pub fn fix(&self) -> Fix {
        Fix::new(format!("Start a new line at {}", self.name), [Edit::replace(self.parting, "\n")])
    }

    /// How to show that the entry is a part of the expression: what to put in the gap, and that in words.
    fn as_part(&self, text: &str) -> (&'static str, &'static str) {
        match Gap::of(self.gap.of(text)) {
            _ if self.follows_operator => (" ", "leave one space after the operator"),
            Gap::Doubled | Gap::Wide if self.parting.start() >= self.gap.start() => {
                (" ", "leave one space between factors")
            }
            _ => (" · ", "put `·` between factors"),
        }
    }
}

fn is(term: &Term, operator: Operator) -> bool {
    term.meaning == Meaning::Operator(operator)
}

fn is_infix(term: &Term) -> bool {
    matches!(term.meaning, Meaning::Operator(Operator::Plus | Operator::Bar | Operator::Dot))
}

/// The end of an expression, if the terms are that and then what may be a list's label, such as `(b)`.
fn before_label(terms: &[Term]) -> Option<&Term> {
    let [.., last, open, Term { meaning: Meaning::Symbol(_), .. }, close] = terms else { return None };
    (is(open, Operator::Open) && is(close, Operator::Close) && !is_infix(last)).then_some(last)
}

/// After `∅`, any letters at all leave the side as it was.
fn follows_words(document: &Document, side: Side<'_>, previous: &Term) -> bool {
    let last_word = document.text[side.claim.span.start()..previous.span.end()].rsplit(is_blank).next();
    side.equation.terms.iter().any(|term| is_stray(document, term))
        || last_word == Some("and") && document.machine.alphabet.find("and").is_none()
}

/// Warns whatever the verdict, since the chain may hold although both claims are false.
pub fn check(document: &Document, found: &mut Diagnostics) {
    for (sides, end) in document.claims.chains() {
        for side in sides {
            let Some(head) = SecondHead::of(document, side).filter(|head| head.is_set_apart) else { continue };
            let span = Span::new(head.gap.end(), side.claim.span.end());
            // The sides that follow may be about the second entry.
            found.doubt(Span::new(span.start(), end), || {
                let (plain_gap, advice) = head.as_part(&document.text);
                let name = &head.name;
                let message = format!(
                    "{name} is read as part of the expression before it; start a new line for another claim, or {advice}"
                );
                let as_part = Fix::new(format!("Keep {name} in the expression"), [Edit::replace(head.gap, plain_gap)]);
                let is_plain = |span: Span| !span.of(&document.text).contains(['{', '}', '$', '#', '/']);
                Diagnostic::new(Code::JoinedClaims, span, message)
                    .with_fixes(is_plain(head.parting).then(|| head.fix()))
                    .with_fixes(is_plain(head.gap).then_some(as_part))
            });
        }
    }
}
