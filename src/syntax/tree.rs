//! Statements as they were written.

use super::entry::Entry;
use super::{Fix, Keyword, Lexeme, Span};

#[derive(Debug)]
pub struct Line {
    /// From the statement's first token to its last.
    pub span: Span,
    pub statement: Statement,
}

#[derive(Debug)]
pub enum Statement {
    /// `kind`, `alphabet`, `states`, `start`, `accept` or `outputs`.
    Declaration {
        keyword: Keyword,
        key: Span,
        colon: Span,
        items: Box<[Item]>,
    },
    Transition {
        from: Lexeme,
        to: Lexeme,
        label: Label,
    },
    /// `head` is everything before the colon.
    Expression {
        subject: Box<Subject>,
        head: Span,
        sides: Box<[Side]>,
    },
    Words {
        accepted: bool,
        words: Box<[Vec<Lexeme>]>,
    },
    Emits {
        input: Box<[Lexeme]>,
        output: Box<[Lexeme]>,
    },
    Broken(Box<Broken>),
}

impl Line {
    pub fn keyword(&self) -> Option<Keyword> {
        match &self.statement {
            Statement::Declaration { keyword, .. } => Some(*keyword),
            Statement::Transition { .. } => None,
            Statement::Expression { subject, .. } => Some(match **subject {
                Subject::Language | Subject::Output(_) => Keyword::Regex,
                Subject::Entry(_) => Keyword::Entry,
                Subject::Continued => Keyword::Continuation,
            }),
            Statement::Words { accepted, .. } => Some(if *accepted { Keyword::Yes } else { Keyword::No }),
            Statement::Emits { .. } => Some(Keyword::Emits),
            Statement::Broken(broken) => broken.keyword,
        }
    }

    /// The two states of a transition, even one whose label is broken.
    pub fn arrow(&self) -> Option<[Lexeme; 2]> {
        match &self.statement {
            Statement::Transition { from, to, .. } => Some([*from, *to]),
            Statement::Broken(broken) => broken.arrow,
            _ => None,
        }
    }

    /// Its expressions: a `gnfa` label, or the sides of a claim.
    pub fn expressions(&self) -> impl Iterator<Item = &[Piece]> {
        let (label, sides) = match &self.statement {
            Statement::Transition { label: Label::Expression(pieces), .. } => (Some(&pieces[..]), &[][..]),
            Statement::Expression { sides, .. } => (None, &sides[..]),
            _ => (None, &[][..]),
        };
        label.into_iter().chain(sides.iter().map(|side| &side.pieces[..]))
    }

    pub fn broken(&self) -> Option<&Broken> {
        if let Statement::Broken(broken) = &self.statement { Some(broken) } else { None }
    }
}

/// A member of a list, with whatever follows its `/`.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub value: Lexeme,
    pub output: Option<Lexeme>,
}

impl Item {
    pub fn span(&self) -> Span {
        self.value.span.to(self.output.unwrap_or(self.value).span)
    }
}

#[derive(Debug)]
pub enum Label {
    Items(Box<[Item]>),
    Expression(Box<[Piece]>),
}

#[derive(Clone, Copy, Debug)]
pub enum Subject {
    Language,
    Output(Lexeme),
    Entry(Entry),
    /// The subject of the line above.
    Continued,
}

/// One expression of a chain, `A = B = C`.
#[derive(Debug)]
pub struct Side {
    pub span: Span,
    /// None for a hole, `?`.
    pub pieces: Box<[Piece]>,
}

/// An expression is a flat list of these with balanced brackets, so that nothing recurses on its depth.
#[derive(Clone, Copy, Debug)]
pub enum Piece {
    Operand(Lexeme),
    Operator(Operator, Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Open,
    Close,
    Plus,
    Bar,
    /// The union that a comma stands for in a set.
    Comma,
    Dot,
    Star,
    OneOrMore,
    /// At least the first count, and at most the second.
    Repeat(u32, Option<u32>),
}

impl Piece {
    pub fn span(&self) -> Span {
        match self {
            Piece::Operand(lexeme) => lexeme.span,
            Piece::Operator(_, span) => *span,
        }
    }

    pub fn operator(&self) -> Option<Operator> {
        if let Piece::Operator(operator, _) = self { Some(*operator) } else { None }
    }
}

/// A line that could not be read, and what it seems to have been meant as.
#[derive(Debug)]
pub struct Broken {
    pub keyword: Option<Keyword>,
    pub arrow: Option<[Lexeme; 2]>,
    /// Whether anything in it looks like this language.
    pub is_familiar: bool,
    /// The source, label and target, if only its being three words suggests a transition.
    pub guess: Option<[Lexeme; 3]>,
    pub error: SyntaxError,
}

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub fault: Fault,
    pub span: Span,
    pub message: String,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax,
    AmbiguousPlus,
    /// A transition in another notation.
    Habit,
    Limit,
}

impl SyntaxError {
    pub fn new(span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { fault: Fault::Syntax, span, message: message.into(), fixes: Vec::new() }
    }

    pub fn with_fix(mut self, fix: Fix) -> SyntaxError {
        self.fixes.push(fix);
        self
    }
}
