//! Two claims side by side on one line, as on paper, with too little between them to be read as two.

use crate::document::terms::{Meaning, Term};
use crate::document::{Code, Diagnostic, Diagnostics, Document, Reference, Side};
use crate::signs::is_blank;
use crate::syntax::{Edit, Fix, Gap, Operator, Span};

/// An entry that ends one side of a chain, but may have been meant to begin another claim.
pub struct SecondHead {
    pub name: String,
    /// What stands between it and the rest of the side.
    pub gap: Span,
    /// Whether the gap is wider than one between factors would be, or follows a word such as "but".
    pub is_set_apart: bool,
    /// The plain blanks that end the gap.
    blanks: Span,
}

impl SecondHead {
    pub fn of(document: &Document, side: Side<'_>) -> Option<SecondHead> {
        let (terms, star) = match &side.equation.terms[..] {
            [terms @ .., last] if last.meaning == Meaning::Operator(Operator::Star) => (terms, "*"),
            terms => (terms, ""),
        };
        let is_close = |term: &Term| term.meaning == Meaning::Operator(Operator::Close);
        let (previous, first, entry) = match terms {
            [.., previous, open, entry, close]
                if is_close(close) && open.meaning == Meaning::Operator(Operator::Open) =>
            {
                (previous, open, entry)
            }
            [.., previous, entry] => (previous, entry, entry),
            _ => return None,
        };
        let Reference::Entry(cell) = entry.reference()?;
        let gap = Span::new(previous.span.end(), first.span.start());
        let between = gap.of(&document.text);
        let is_factor = matches!(previous.meaning, Meaning::Operator(Operator::Plus | Operator::Bar | Operator::Dot));
        let width = Gap::of(between);
        let is_line_break = width == Gap::Narrow && between.contains(['\n', '\r']);
        if is_factor || width == Gap::None || is_line_break || !has_next_side(document, side) {
            return None;
        }
        Some(SecondHead {
            name: document.cell_name(cell) + star,
            gap,
            is_set_apart: width >= Gap::Doubled || follows_words(document, side, previous),
            blanks: Span::new(gap.start() + between.trim_end_matches(is_blank).len(), gap.end()),
        })
    }

    pub fn fix(&self) -> Fix {
        Fix::new(format!("Start a new line at {}", self.name), [Edit::replace(self.blanks, "\n")])
    }
}

/// After `∅`, any letters at all leave the side as it was.
fn follows_words(document: &Document, side: Side<'_>, previous: &Term) -> bool {
    let is_foreign = |term: &Term| match term.meaning {
        Meaning::Symbol(symbol) => document.machine.alphabet.find(document.claims.alphabet.name(symbol)).is_none(),
        _ => false,
    };
    let last_word = document.text[side.claim.span.start()..previous.span.end()].rsplit(is_blank).next();
    side.equation.terms.iter().any(is_foreign)
        || last_word == Some("and") && document.machine.alphabet.find("and").is_none()
}

fn has_next_side(document: &Document, side: Side<'_>) -> bool {
    let claim = side.claim;
    document.parsed.statements[claim.statement].side(claim.part + 1).is_some() || document.is_continued(claim.statement)
}

/// Warns whatever the verdict, since the chain may hold although both claims are false.
pub fn check(document: &Document, found: &mut Diagnostics) {
    for chain in document.claims.list.chunk_by(|a, b| a.head() == b.head()) {
        let end = chain[chain.len() - 1].span.end();
        for side in chain.iter().filter_map(|claim| claim.as_side()) {
            let Some(head) = SecondHead::of(document, side).filter(|head| head.is_set_apart) else { continue };
            let span = Span::new(head.gap.end(), side.claim.span.end());
            // The sides that follow may be about the second entry.
            found.doubt(Span::new(span.start(), end), || {
                let (between_factors, advice) = match Gap::of(head.gap.of(&document.text)) {
                    Gap::Narrow => (" · ", "put `·` between factors"),
                    _ => (" ", "leave one space between factors"),
                };
                let name = &head.name;
                let message = format!(
                    "{name} is read as part of the expression before it; start a new line for another claim, or {advice}"
                );
                let as_factor = Fix::new(format!("Keep {name} as a factor"), [Edit::replace(head.gap, between_factors)]);
                let is_plain = !head.gap.of(&document.text).contains(['{', '}', '$', '#', '/']);
                Diagnostic::new(Code::JoinedClaims, span, message)
                    .with_fixes([head.fix()])
                    .with_fixes(is_plain.then_some(as_factor))
            });
        }
    }
}
