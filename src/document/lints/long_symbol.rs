//! `ab` could be one symbol, either of two, or two in a row.

use super::needs_alphabet::alphabet_in_use;
use crate::alphabet::spelling;
use crate::automaton::Kind;
use crate::document::resolve::Unresolved;
use crate::document::{Code, Diagnostic, Document, Site, edits};
use crate::signs::Blanks;
use crate::syntax::{Edit, Fix, Form, Keyword, Label, Lexeme, Piece, Statement, Token};
use crate::wording::excerpt;

use super::Advice;

pub fn explain(document: &Document, symbol: &Unresolved, site: Site, advice: Advice) -> Diagnostic {
    let Unresolved { name, span, .. } = symbol;
    let (text, statements) = (&document.text, &document.parsed.statements);
    let (spelled, letters) =
        (spelling::symbol(name), spelling::letters(name).map(spelling::symbol).collect::<Vec<_>>());
    let other_reading = if site == Site::List { letters.join(", ") } else { format!("({})", letters.concat()) };
    let (shown, shown_reading) = (excerpt(&spelled), excerpt(&other_reading));

    let declaration = document
        .declaration(Keyword::Alphabet)
        .and_then(|alphabet| edits::extend_list(alphabet, &spelled))
        .unwrap_or_else(|| edits::declare(text, statements, Keyword::Alphabet, &alphabet_in_use(document, &spelled)));
    let mut fixes = vec![
        Fix::new(format!("Write `{shown_reading}`"), [Edit::replace(*span, other_reading)]),
        Fix::new(
            format!("Declare `{shown}` as one symbol"),
            [vec![declaration], spaces_around(document, name)].concat(),
        ),
    ];
    let mut rest = format!("for all of them in a row write `{shown_reading}`");
    if site == Site::List {
        rest =
            format!("for any one of them write `{shown_reading}`; for all in a row use more states, or `kind: gnfa`");
        if span.of(text) == name && has_only_single_labels(document) {
            fixes.push(edits::change_kind(text, statements, Kind::Gnfa));
        }
    }
    let message =
        format!("`{shown}` has several characters. To make it one symbol, list it in {}; {rest}", advice.alphabet);
    Diagnostic::new(Code::LongSymbol, *span, message).with_fixes(fixes)
}

/// Whether every label would also be an expression.
fn has_only_single_labels(document: &Document) -> bool {
    let is_single = |statement: &Statement| match &statement.form {
        Form::Transition { label: Label::Items(items), .. } => items.len() == 1,
        _ => statement.arrow().is_none(),
    };
    !document.machine.kind.has_outputs() && document.parsed.statements.iter().all(is_single)
}

/// Once `name` is a symbol, a word that holds it among other letters must set it apart.
fn spaces_around(document: &Document, name: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    for statement in &document.parsed.statements {
        let operands = statement.expressions().flatten().filter_map(|piece| match piece {
            Piece::Operand(lexeme) => Some(lexeme),
            Piece::Operator(..) => None,
        });
        let listed: Vec<&Lexeme> = match &statement.form {
            Form::Examples { examples, .. } => {
                examples.iter().filter(|example| example.pieces.is_none()).flat_map(|word| &word.lexemes).collect()
            }
            Form::Emits { input, .. } => input.iter().collect(),
            _ => Vec::new(),
        };
        for word in operands.chain(listed).filter(|lexeme| lexeme.token == Token::Word) {
            let written = word.span.of(&document.text);
            if written != name && written.contains(name) {
                let spaced = written.replace(name, &format!(" {name} "));
                edits.push(Edit::replace(word.span, spaced.split_blanks().collect::<Vec<_>>().join(" ")));
            }
        }
    }
    edits
}
