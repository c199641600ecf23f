//! Where the parser stopped, and what it would have taken there.

use chumsky::DefaultExpected;
use chumsky::error::Error;
use chumsky::label::LabelError;
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;
use smallvec::SmallVec;

use crate::syntax::Lexeme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Arrow,
    CloseBrace,
    CloseBracket,
    CloseParen,
    Colon,
    Comma,
    Encoded,
    End,
    Equals,
    Expression,
    Index,
    Kind,
    Most,
    Name,
    Number,
    OpenBracket,
    OpenParen,
    Output,
    Point,
    Rule,
    Set,
    Slash,
    State,
    States,
    Symbol,
    Task,
    Word,
}

impl Expected {
    pub fn describe(self) -> &'static str {
        match self {
            Expected::Arrow => "`->`",
            Expected::CloseBrace => "`}`",
            Expected::CloseBracket => "`]`",
            Expected::CloseParen => "`)`",
            Expected::Colon => "`:`",
            Expected::Comma => "`,`",
            Expected::Encoded => "the code that the exercise came with, in double quotes",
            Expected::End => "the end of the line",
            Expected::Expression => "an expression",
            Expected::Index => "a state or its number",
            Expected::Kind => "dfa, nfa, gnfa, moore or mealy",
            Expected::Most => "`most`",
            Expected::Number => "a number",
            Expected::OpenBracket => "`[`",
            Expected::OpenParen => "`(`",
            Expected::Set => "a set of states in braces",
            Expected::Equals => "`=`",
            Expected::Name => "a name, as in `let digit = 0+1`",
            Expected::Output => "an output",
            Expected::Point => "a place such as `(2,0)`",
            Expected::Rule => "`complete`, `minimal`, `at most N states`",
            Expected::Slash => "`/`",
            Expected::State => "a state",
            Expected::States => "`states`",
            Expected::Symbol => "a symbol",
            Expected::Task => "dfa, nfa, regex, table, eliminate, arden, subsets or classes",
            Expected::Word => "a word",
        }
    }
}

/// The parser's error. Chumsky's own keeps what was expected as English.
#[derive(Clone, Debug)]
pub struct Failure {
    /// The position of the first token that was not taken.
    pub at: usize,
    pub expected: SmallVec<[Expected; 8]>,
}

impl Failure {
    pub fn expects(&self, expected: Expected) -> bool {
        self.expected.contains(&expected)
    }

    pub fn expects_only(&self, expected: Expected) -> bool {
        self.expected[..] == [expected]
    }

    pub fn takes_symbols(&self) -> bool {
        self.expects(Expected::Symbol) || self.expects(Expected::Word) || self.expects(Expected::Expression)
    }
}

type Tokens<'a> = &'a [Lexeme];

impl<'a> Error<'a, Tokens<'a>> for Failure {
    fn merge(mut self, other: Failure) -> Failure {
        for expected in other.expected {
            if !self.expects(expected) {
                self.expected.push(expected);
            }
        }
        self
    }
}

impl<'a> LabelError<'a, Tokens<'a>, DefaultExpected<'a, Lexeme>> for Failure {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'a, Lexeme>>, span: SimpleSpan) -> Failure {
        Failure { at: span.start, expected: SmallVec::new() }
    }
}

impl<'a> LabelError<'a, Tokens<'a>, Expected> for Failure {
    fn expected_found<E: IntoIterator<Item = Expected>>(
        expected: E,
        _: Option<MaybeRef<'a, Lexeme>>,
        span: SimpleSpan,
    ) -> Failure {
        Failure { at: span.start, expected: expected.into_iter().collect() }
    }

    fn label_with(&mut self, label: Expected) {
        self.expected.clear();
        self.expected.push(label);
    }
}
