//! What becomes of the claims when one state is taken out of the machine.
//!
//! The states after it move down by one, and the numbers in entries move with them. A claim that names the state
//! itself has nothing left to be about, so it becomes a comment.

use std::collections::BTreeSet;

use crate::automaton::State;
use crate::document::{Document, Site, Target};
use crate::signs::after_blanks;
use crate::syntax::entry::{numeral, renumbered};
use crate::syntax::{Edit, Form, Keyword, Span, line_start};

pub struct ClaimChanges {
    pub edits: Vec<Edit>,
    /// The positions of the statements that become comments.
    pub dropped: BTreeSet<usize>,
}

pub fn claim_changes(document: &Document, state: State) -> ClaimChanges {
    let (text, statements) = (&document.text, &document.parsed.statements);
    let dropped = claims_about(document, state);
    let mark = format!("# Dropped, since it was about {}: ", document.state_name(state));
    let lines = BTreeSet::from_iter(dropped.iter().flat_map(|&position| line_starts(text, statements[position].span)));
    let mut edits = Vec::from_iter(lines.into_iter().map(|start| Edit::insert(start, &mark)));
    for (position, mention) in document.mentions_in_claims() {
        let written = mention.span.of(text);
        // The k of `classes[k]` is a length.
        let is_length = mention.target == Target::Level && matches!(statements[position].form, Form::Sets { .. });
        if mention.site == Site::Number
            && !is_length
            && !dropped.contains(&position)
            && let Some(number) = numeral(written).filter(|&number| number > state)
        {
            edits.push(Edit::replace(mention.span, renumbered(written, number - 1)));
        }
    }
    ClaimChanges { edits, dropped }
}

fn claims_about(document: &Document, state: State) -> BTreeSet<usize> {
    let statements = &document.parsed.statements;
    let naming = document.mentions_in_claims().filter(|(_, mention)| mention.state() == Some(state));
    let mut dropped = BTreeSet::new();
    for (position, _) in naming {
        if !dropped.contains(&position) {
            dropped.extend(document.tied_to(position));
        }
    }
    // Without its `remove:` a label would be about other paths, or be a transition.
    if let Some(&first) = dropped.iter().find(|&&position| statements[position].keyword() == Some(Keyword::Remove)) {
        for (position, statement) in statements.iter().enumerate().skip(first) {
            if matches!(statement.keyword(), Some(Keyword::Remove | Keyword::Label)) {
                dropped.extend(document.tied_to(position));
            }
        }
    }
    dropped
}

/// Where each line of a statement starts, unless it is blank.
fn line_starts(text: &str, span: Span) -> impl Iterator<Item = usize> {
    let lines = text[line_start(text, span.start())..span.end()].split(['\n', '\r']);
    lines.filter(|line| !after_blanks(line).is_empty()).map(|line| Span::of_slice(text, line).start())
}
