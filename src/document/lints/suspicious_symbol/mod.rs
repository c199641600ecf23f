//! Text that is read as symbols but was probably meant as notation, such as `U` for union and `e` for ε.
//!
//! It stays symbols. Each rule looks at the other letters in use, so as to be quiet where a letter is plainly one.

mod class_as_group;
mod letter_as_sign;
mod letters;
mod repeat_as_set;

pub use letter_as_sign::likely_constant;
use letters::Letters;

use super::Advice;
use crate::alphabet::{Alphabet, WIDE, spelling};
use crate::automaton::Kind;
use crate::document::{Assertion, Code, Diagnostic, Diagnostics, Document, Side, SourceMap, edits};
use crate::limits::MAX_LINTED_BYTES;
use crate::signs::{Certainty, Sign};
use crate::syntax::{Edit, Example, Fix, Form, Label, Lexeme, Operator, Piece, Span, Token};
use crate::wording::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meant {
    Sign(Sign),
    Power,
    Group,
    Set,
}

#[derive(Clone, Debug)]
pub struct LookAlike {
    pub span: Span,
    pub meant: Meant,
    /// How to write what was meant.
    pub plain: String,
    /// The symbols that it is read as. Having them in the alphabet shows that they are meant.
    symbols: String,
    pub explanation: String,
}

impl LookAlike {
    pub fn fix(&self) -> Fix {
        let title = match self.meant {
            Meant::Group => "Change to round brackets".to_owned(),
            _ => format!("Change to `{}`", excerpt(&self.plain)),
        };
        Fix::new(title, [Edit::replace(self.span, &self.plain)])
    }

    fn is_epsilon_word(&self) -> bool {
        Sign::Epsilon.is_spelled(&self.symbols, Certainty::Usual)
    }

    fn is_in(&self, alphabet: &Alphabet) -> bool {
        let has = |name: &str| alphabet.find(name).is_some();
        !self.symbols.is_empty() && (has(&self.symbols) || spelling::letters(&self.symbols).all(has))
    }

    fn warning(&self, fix: Fix, advice: Advice) -> Diagnostic {
        let mut message = self.explanation.clone();
        if !self.symbols.is_empty() {
            message += &format!(". If the symbol is meant, list it in {}", advice.alphabet);
        }
        Diagnostic::new(Code::SuspiciousSymbol, self.span, message).with_fixes([fix])
    }
}

/// An expression, and the letters among which it is judged.
#[derive(Clone, Copy)]
struct Expression<'a> {
    text: &'a str,
    pieces: &'a [Piece],
    letters: &'a Letters,
    source: &'a SourceMap,
}

impl Expression<'_> {
    fn look_alikes(self) -> Vec<LookAlike> {
        let mut found = Vec::new();
        for (at, piece) in self.pieces.iter().enumerate() {
            match *piece {
                Piece::Operand(Lexeme { token: Token::Word, span }) => {
                    found.extend(letter_as_sign::find(self, at, span))
                }
                Piece::Operand(Lexeme { token: Token::Class, span }) => {
                    found.extend(class_as_group::find(self.text, span))
                }
                Piece::Operator(Operator::Repeat(..), span) => found.extend(repeat_as_set::find(self, at, span)),
                _ => {}
            }
        }
        found
    }
}

fn is_short(pieces: &[Piece]) -> bool {
    let ends = pieces.first().zip(pieces.last());
    ends.is_some_and(|(first, last)| first.span().to(last.span()).range().len() <= MAX_LINTED_BYTES)
}

/// Those of an expression that is judged among its own letters.
fn outside_names(document: &Document, pieces: &[Piece]) -> Vec<LookAlike> {
    if !is_short(pieces) {
        return Vec::new();
    }
    let (text, letters) = (&document.text, &Letters::of_expression(document, pieces));
    let mut found = Expression { text, pieces, letters, source: &document.source }.look_alikes();
    found.retain(|found| !document.source.has_name_in(found.span));
    found
}

/// The same without those that the machine accounts for.
fn in_expression(document: &Document, pieces: &[Piece]) -> Vec<LookAlike> {
    let mut found = outside_names(document, pieces);
    found.retain(|found| !found.is_in(&document.machine.alphabet));
    found
}

pub fn in_side(document: &Document, side: Side<'_>) -> Vec<LookAlike> {
    in_expression(document, document.pieces(side))
}

/// A label may have brought a part's look-alike into the machine, so only a declared alphabet accounts for one.
fn in_part(document: &Document, pieces: &[Piece]) -> Vec<LookAlike> {
    let machine = &document.machine;
    let mut found = outside_names(document, pieces);
    found.retain(|found| !(machine.declares_alphabet && found.is_in(&machine.alphabet) || found.is_epsilon_word()));
    found
}

/// In `yes:` and `no:`, `eps` is ε already, and a word has no operators.
fn in_example(document: &Document, example: &Example) -> Vec<LookAlike> {
    let mut found = match &example.pieces {
        Some(pieces) => in_expression(document, pieces),
        None => in_expression(document, &Vec::from_iter(example.lexemes.iter().copied().map(Piece::Operand))),
    };
    found.retain(|found| match found.meant {
        Meant::Sign(Sign::Epsilon) => !found.is_epsilon_word(),
        _ => example.pieces.is_some(),
    });
    found
}

/// The one that a part of an expression or a word is in.
pub fn at(document: &Document, span: Span) -> Option<LookAlike> {
    let statement = document.statement_at(span.start())?;
    let reaches = |last: Span| span.end() <= last.end();
    let found = match &statement.form {
        Form::Examples { examples, .. } => {
            in_example(document, examples.iter().find(|example| reaches(example.span()))?)
        }
        _ => {
            let pieces =
                statement.expressions().find(|pieces| pieces.last().is_some_and(|last| reaches(last.span())))?;
            in_expression(document, pieces)
        }
    };
    found.into_iter().find(|found| found.span.start() < span.end() && span.start() < found.span.end())
}

pub fn check(document: &Document, advice: Advice, found: &mut Diagnostics) {
    check_labels(document, advice, found);
    let mut warn =
        |look_alike: LookAlike| found.doubt(look_alike.span, || look_alike.warning(look_alike.fix(), advice));
    for claim in &document.claims.list {
        let look_alikes = match (claim.as_side(), &claim.assertion) {
            (Some(side), _) => in_side(document, side),
            (_, Assertion::Accepts { .. } | Assertion::Property(_)) => {
                in_example(document, &document.parsed.statements[claim.statement].examples()[claim.part])
            }
            _ => continue,
        };
        look_alikes.into_iter().for_each(&mut warn);
    }
    for statement in &document.parsed.statements {
        if let Form::Let { pieces, .. } = &statement.form {
            in_part(document, pieces).into_iter().for_each(&mut warn);
        }
    }
}

/// A label is judged among all the machine's symbols. With a declared alphabet, a look-alike is an unknown symbol.
fn check_labels(document: &Document, advice: Advice, found: &mut Diagnostics) {
    let (text, statements, machine) = (&document.text, &document.parsed.statements, &document.machine);
    if machine.declares_alphabet || machine.alphabet.len() > WIDE {
        return;
    }
    let letters = &Letters::of_machine(machine);
    if machine.kind != Kind::Gnfa && !letters.may_have_look_alike() {
        return;
    }
    for statement in statements {
        let look_alikes = match &statement.form {
            Form::Transition { label: Label::Expression(pieces), .. } if is_short(pieces) => {
                Expression { text, pieces, letters, source: &document.source }.look_alikes()
            }
            Form::Transition { label: Label::Items(items), .. } => {
                let words = items
                    .iter()
                    .filter(|item| item.value.token == Token::Word)
                    .map(|item| [Piece::Operand(item.value)]);
                words
                    .flat_map(|word| {
                        Expression { text, pieces: &word, letters, source: &document.source }.look_alikes()
                    })
                    .collect()
            }
            _ => continue,
        };
        let matters = |found: &&LookAlike| {
            matters_in_label(found, machine.kind, letters) && !document.source.has_name_in(found.span)
        };
        for look_alike in look_alikes.iter().filter(matters) {
            found.doubt(look_alike.span, || {
                let mut fix = look_alike.fix();
                if machine.kind == Kind::Dfa && look_alike.meant == Meant::Sign(Sign::Epsilon) {
                    fix.title += ", in an `nfa`";
                    fix.edits.extend(edits::change_kind(text, statements, Kind::Nfa).edits);
                }
                look_alike.warning(fix, advice)
            });
        }
    }
}

fn matters_in_label(found: &LookAlike, kind: Kind, letters: &Letters) -> bool {
    if !found.symbols.is_ascii() || !matches!(found.meant, Meant::Sign(Sign::Epsilon | Sign::EmptySet)) {
        return true;
    }
    match spelling::only_char(&found.symbols) {
        // A deterministic machine has no ε-moves, so its `e` is a letter unless the rest are an exercise's.
        Some(letter) => !kind.is_deterministic() || kind == Kind::Dfa && letters.are_an_exercises(letter),
        // A word is read as ε already, or in a list is reported as a symbol of several characters.
        None => kind == Kind::Gnfa && !found.is_epsilon_word(),
    }
}
