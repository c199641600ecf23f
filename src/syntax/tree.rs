//! Statements as they were written.

use super::entry::Entry;
use super::exercise::{Rule, Task};
use super::{Fix, Keyword, Lexeme, Placed, Span, Token};
use crate::signs::after_blanks;
use crate::steps::arden::Convention;

#[derive(Debug)]
pub struct Statement {
    /// From the statement's first token to its last.
    pub span: Span,
    pub form: Form,
}

#[derive(Debug)]
pub enum Form {
    /// `kind`, `alphabet`, `states`, `start`, `accept`, `outputs` or `remove`.
    Declaration {
        keyword: Keyword,
        key: Span,
        colon: Span,
        items: Box<[Item]>,
    },
    Transition {
        from: Lexeme,
        to: Lexeme,
        colon: Span,
        label: Label,
    },
    /// A claim about an expression. `head_span` is everything before the colon.
    Chain {
        head: Box<Head>,
        head_span: Span,
        sides: Box<[Side]>,
    },
    /// A claim about a set of states, or about classes of them.
    Sets {
        head: Box<SetHead>,
        head_span: Span,
        sides: Box<[SetSide]>,
    },
    Examples {
        accepted: bool,
        examples: Box<[Example]>,
    },
    Emits {
        input: Box<[Lexeme]>,
        output: Box<[Lexeme]>,
    },
    Exercise {
        task: Task,
        rules: Box<[(Rule, Span)]>,
    },
    /// `goal` or `given`.
    Encoded {
        keyword: Keyword,
        value: Lexeme,
    },
    Layout {
        places: Box<[Placed]>,
    },
    Let {
        name: Lexeme,
        pieces: Box<[Piece]>,
    },
    Broken(Box<Broken>),
}

impl Statement {
    pub fn keyword(&self) -> Option<Keyword> {
        match &self.form {
            Form::Declaration { keyword, .. } => Some(*keyword),
            Form::Transition { .. } => None,
            Form::Chain { head, .. } => Some(match **head {
                Head::Language | Head::Output(_) => Keyword::Regex,
                Head::LanguageOf(_) | Head::State { .. } => Keyword::Equation,
                Head::Label { .. } => Keyword::Label,
                Head::Entry(_) => Keyword::Entry,
                Head::Continued => Keyword::Continuation,
            }),
            Form::Sets { head, .. } => Some(match **head {
                SetHead::Closure(_) => Keyword::Closure,
                SetHead::Move { .. } => Keyword::Move,
                SetHead::Classes(_) => Keyword::Classes,
                SetHead::Continued => Keyword::Continuation,
            }),
            Form::Examples { accepted, .. } => Some(if *accepted { Keyword::Yes } else { Keyword::No }),
            Form::Emits { .. } => Some(Keyword::Emits),
            Form::Exercise { .. } => Some(Keyword::Exercise),
            Form::Encoded { keyword, .. } => Some(*keyword),
            Form::Layout { .. } => Some(Keyword::Layout),
            Form::Let { .. } => Some(Keyword::Let),
            Form::Broken(broken) => broken.keyword,
        }
    }

    /// The two states of a transition, even one whose label is broken.
    pub fn arrow(&self) -> Option<[Lexeme; 2]> {
        match &self.form {
            Form::Transition { from, to, .. } => Some([*from, *to]),
            Form::Broken(broken) => broken.arrow,
            _ => None,
        }
    }

    /// Its expressions: a `gnfa` label, a part, the sides of a chain, or those in `yes:` or `no:`.
    pub fn expressions(&self) -> impl Iterator<Item = &[Piece]> {
        let (label, sides) = match &self.form {
            Form::Transition { label: Label::Expression(pieces), .. } | Form::Let { pieces, .. } => {
                (Some(&pieces[..]), &[][..])
            }
            Form::Chain { sides, .. } => (None, &sides[..]),
            _ => (None, &[][..]),
        };
        let properties = self.examples().iter().filter_map(|example| example.pieces.as_deref());
        label.into_iter().chain(sides.iter().map(|side| &side.pieces[..])).chain(properties)
    }

    /// What stands before its colon.
    pub fn head<'a>(&self, text: &'a str) -> &'a str {
        match &self.form {
            Form::Chain { head_span, .. } | Form::Sets { head_span, .. } => head_span.of(text),
            _ => self.span.of(text).split([':', '=']).next().unwrap_or_default().trim_end(),
        }
    }

    pub fn side(&self, at: usize) -> Option<&Side> {
        if let Form::Chain { sides, .. } = &self.form { sides.get(at) } else { None }
    }

    pub fn examples(&self) -> &[Example] {
        if let Form::Examples { examples, .. } = &self.form { examples } else { &[] }
    }

    pub fn places(&self) -> &[Placed] {
        if let Form::Layout { places } = &self.form { places } else { &[] }
    }

    /// The first token of each member of its list, and the whole member.
    pub fn members(&self) -> Vec<(Lexeme, Span)> {
        match &self.form {
            Form::Declaration { items, .. } => items.iter().map(|item| (item.value, item.span())).collect(),
            _ => self.places().iter().map(|placed| (placed.name, placed.span())).collect(),
        }
    }

    /// A transition's label. That of a list leaves out any braces.
    pub fn label_span(&self, text: &str) -> Option<Span> {
        match &self.form {
            Form::Transition { label: Label::Items(items), .. } => Some(items.first()?.span().to(items.last()?.span())),
            Form::Transition { colon, .. } => {
                Some(Span::of_slice(text, after_blanks(&text[colon.end()..self.span.end()])))
            }
            _ => None,
        }
    }

    pub fn broken(&self) -> Option<&Broken> {
        if let Form::Broken(broken) = &self.form { Some(broken) } else { None }
    }
}

pub fn statement_at(statements: &[Statement], offset: usize) -> Option<&Statement> {
    let next = statements.get(statements.partition_point(|statement| statement.span.end() < offset))?;
    next.span.touches(offset).then_some(next)
}

/// From the first of some tokens to the last.
pub fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes[0].span.to(lexemes[lexemes.len() - 1].span)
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
pub enum Head {
    Language,
    Output(Lexeme),
    Entry(Entry),
    /// `L`, and the name in brackets after it.
    LanguageOf(Option<Lexeme>),
    /// `from(q)`, `to(q)`, or the bare name.
    State {
        name: Lexeme,
        convention: Option<Convention>,
    },
    Label {
        from: Lexeme,
        to: Lexeme,
    },
    /// The head of the statement above.
    Continued,
}

#[derive(Clone, Debug)]
pub enum SetHead {
    Closure(Box<[Lexeme]>),
    Move {
        from: Box<[Lexeme]>,
        symbols: Box<[Item]>,
    },
    /// With its k.
    Classes(Option<Lexeme>),
    Continued,
}

#[derive(Debug)]
pub struct SetSide {
    pub span: Span,
    /// The parts of a union, or the classes. None for a hole.
    pub sets: Box<[Set]>,
}

#[derive(Debug)]
pub struct Set {
    pub states: Box<[Lexeme]>,
    /// The symbol, if it is written `δ(states, symbol)`.
    pub read: Option<Item>,
    /// Whether it stands in `closure(…)`.
    pub is_closed: bool,
}

impl Set {
    pub fn of(states: Box<[Lexeme]>) -> Set {
        Set { states, read: None, is_closed: false }
    }
}

/// One item of `yes:` or `no:`.
#[derive(Debug)]
pub struct Example {
    pub lexemes: Box<[Lexeme]>,
    /// If it is an expression, and not just one word.
    pub pieces: Option<Box<[Piece]>>,
}

impl Example {
    pub fn span(&self) -> Span {
        span_of(&self.lexemes)
    }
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
    /// The union that a comma stands for in a set, or in a label below `remove:`.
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

    pub fn is_union(&self) -> bool {
        matches!(self.operator(), Some(Operator::Plus | Operator::Bar | Operator::Comma))
    }

    pub fn is_pattern(&self) -> bool {
        matches!(self, Piece::Operand(Lexeme { token: Token::Pattern | Token::BarePattern, .. }))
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
    pub bare_transition: Option<[Lexeme; 3]>,
    pub error: SyntaxError,
}

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: String,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Syntax,
    AmbiguousPlus,
    /// A transition in another notation.
    TransitionForm,
    Limit,
}

impl SyntaxError {
    pub fn new(span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError { kind: ErrorKind::Syntax, span, message: message.into(), fixes: Vec::new() }
    }

    pub fn with_fix(mut self, fix: Fix) -> SyntaxError {
        self.fixes.push(fix);
        self
    }
}
