//! An expression or an alphabet on its own, as the command line is given one. It is read as a file of one statement.

use crate::alphabet::Alphabet;
use crate::automaton::{Kind, Machine};
use crate::document::resolve::{self, Resolved};
use crate::document::{Advice, Diagnostic, Document, Severity, SourceMap};
use crate::limits::{Budget, Limit, Limited};
use crate::regex::{Expr, Re};
use crate::syntax::{self, Form, Keyword, Lexeme, Piece, Side, Span, Statement, Token};

#[derive(Debug)]
pub struct Expression {
    pub expr: Expr,
    /// The declared one, or else the symbols used.
    pub alphabet: Alphabet,
    pub warnings: Vec<Diagnostic>,
}

/// The value, or the first error.
type Reading<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub text: &'a str,
    pub advice: Advice,
    pub budget: &'a Budget,
}

pub fn read_expression(text: &str, declared: Option<&Alphabet>, budget: &Budget) -> Reading<Expression> {
    Argument { text, advice: Advice::FOR_FILES, budget }.expression(declared)
}

pub fn read_pattern(text: &str, declared: Option<&Alphabet>, budget: &Budget) -> Reading<Expression> {
    Argument { text, advice: Advice::FOR_FILES, budget }.pattern(declared)
}

impl Argument<'_> {
    /// Written as after `alphabet:`. It comes with its warnings.
    pub fn alphabet(self) -> Reading<(Alphabet, Vec<Diagnostic>)> {
        let items = syntax::parse_items(self.text).map_err(|error| Box::new(error.into()))?;
        let form =
            Form::Declaration { keyword: Keyword::Alphabet, key: Span::default(), colon: Span::default(), items };
        let (document, warnings) =
            self.read(form, |text, statements| resolve::machine(text, statements, self.budget))?;
        Ok((document.machine.alphabet, warnings))
    }

    /// Written as in a claim.
    pub fn expression(self, declared: Option<&Alphabet>) -> Reading<Expression> {
        let pieces = syntax::parse_expression(self.text).map_err(|error| Box::new(error.into()))?;
        self.side(pieces, declared)
    }

    /// A pattern for a regex engine, with no slashes.
    pub fn pattern(self, declared: Option<&Alphabet>) -> Reading<Expression> {
        let whole = Lexeme { token: Token::BarePattern, span: Span::new(0, self.text.len()) };
        self.side(Box::new([Piece::Operand(whole)]), declared)
    }

    fn side(self, pieces: Box<[Piece]>, declared: Option<&Alphabet>) -> Reading<Expression> {
        let sides = Box::new([Side { span: Span::new(0, self.text.len()), pieces }]);
        let form = Form::Chain { head: Box::new(syntax::Head::Language), head_span: Span::default(), sides };
        let machine = Machine {
            declares_alphabet: declared.is_some(),
            ..Machine::new(Kind::Dfa, declared.cloned().unwrap_or_default())
        };
        let (document, warnings) = self.read(form, |_, _| Ok(Resolved::given(machine, SourceMap::default())))?;
        let root = document.claims.sides().find_map(|side| side.equation.root).unwrap_or(Re::EMPTY);
        Ok(Expression { expr: Expr { pool: document.claims.pool, root }, alphabet: document.claims.alphabet, warnings })
    }

    fn read(
        self,
        form: Form,
        machine: impl FnOnce(&str, &[Statement]) -> Limited<Resolved>,
    ) -> Reading<(Document, Vec<Diagnostic>)> {
        let mut document = Document::blank(self.text.to_owned());
        document.parsed.statements.push(Statement { span: Span::new(0, self.text.len()), form });
        let past = |limit: Limit| Box::new(Diagnostic::of_limit(&limit));
        let resolved = machine(&document.text, &document.parsed.statements).map_err(past)?;
        let found = document.read_claims(resolved, self.advice, self.budget).map_err(past)?.shown(None);
        match found.iter().find(|found| found.code.severity() == Severity::Error) {
            Some(error) => Err(Box::new(error.clone())),
            None => Ok((document, found)),
        }
    }
}
