//! The grammar of `grammar/dfa.ebnf`. Each line is parsed alone, so a bad one gives one error and harms no other.

use std::cell::{Cell, LazyCell};

use chumsky::prelude::*;

use super::entry::Entry;
use super::errors::{self, Expected, Failure};
use super::survey::Survey;
use super::{
    ErrorKind, Form, IsLetters, Item, Keyword, Label, Lexeme, Operator, Piece, RawStatement, Span, Splitter, Statement,
    SyntaxError, Token, chains, examples, exercise, expression, layout, literal, parts, set_claims, sets,
};
use crate::automaton::Kind;
use crate::limits::{Cancel, Limit, Limited, MAX_BROKEN_LINES, MAX_TOKENS};

pub(super) type Extra = extra::Err<Failure>;

pub(super) trait Rule<'a, T>: Parser<'a, &'a [Lexeme], T, Extra> + Clone {}
impl<'a, T, P: Parser<'a, &'a [Lexeme], T, Extra> + Clone> Rule<'a, T> for P {}

#[derive(Debug, Default)]
pub struct Parsed {
    /// In order. Blank lines and comments are left out.
    pub statements: Vec<Statement>,
    pub comments: Vec<Span>,
    /// The heads that only a wide gap sets apart from the claim before them.
    pub heads_after_gaps: Vec<Entry>,
    /// Whether it could come out otherwise once the machine's symbols are known.
    pub is_provisional: bool,
}

pub fn parse(text: &str, cancel: &Cancel) -> Limited<Parsed> {
    let was_asked = Cell::new(false);
    let is_letters = |_| {
        was_asked.set(true);
        false
    };
    let parsed = parse_knowing(text, &is_letters, cancel)?;
    Ok(Parsed { is_provisional: was_asked.get(), ..parsed })
}

/// The same once the machine's symbols are known.
pub fn parse_knowing(text: &str, is_letters: IsLetters<'_>, cancel: &Cancel) -> Limited<Parsed> {
    statements(text, is_letters, || Survey::of_text(text), cancel)
}

/// The claims about a machine with these states, which is written in some other way.
pub fn parse_claims(text: &str, states: &[String], is_letters: IsLetters<'_>, cancel: &Cancel) -> Limited<Parsed> {
    statements(text, is_letters, || Survey::of_states(states), cancel)
}

fn statements(
    text: &str,
    is_letters: IsLetters<'_>,
    survey: impl FnOnce() -> Survey,
    cancel: &Cancel,
) -> Limited<Parsed> {
    let (kind, survey) = (declared_kind(text), LazyCell::new(survey));
    let (mut parsed, mut broken, mut tokens) = (Parsed::default(), 0, 0);
    // The keyword of the last statement that was not a continuation.
    let mut chain = None;
    let mut reader = Splitter::knowing(text, is_letters);
    while let Some(raw) = reader.next_statement() {
        parsed.heads_after_gaps.extend(raw.head_after_gap);
        parsed.comments.extend(raw.breaks.iter().filter_map(|pair| pair.1).chain(raw.comment));
        if raw.lexemes.is_empty() {
            continue;
        }
        tokens += raw.lexemes.len();
        if tokens > MAX_TOKENS {
            return Err(Limit::TOKENS);
        }
        let is_meant = |&keyword: &Keyword| {
            !matches!(keyword, Keyword::Equation | Keyword::Move) || survey.confirms(text, raw, keyword)
        };
        let keyword = raw.keyword(text).filter(is_meant);
        let form = check_continuation(text, raw, parsed.statements.last())
            .and_then(|()| statement(text, raw, keyword, chain, kind));
        let form = form.unwrap_or_else(|error| {
            broken += 1;
            Form::Broken(Box::new(errors::explain(text, raw, keyword, error)))
        });
        let statement = Statement { span: raw.span, form };
        if keyword != Some(Keyword::Continuation) {
            chain = statement.keyword();
        }
        // After a misspelt `remove:` too, so that it is one error.
        if chain == Some(Keyword::Remove) {
            reader.pass_remove();
        }
        parsed.statements.push(statement);
        if broken > MAX_BROKEN_LINES {
            return Err(Limit::BROKEN_LINES);
        }
        if cancel.is_cancelled() {
            return Err(Limit::Cancelled);
        }
    }
    errors::withdraw_unlikely(text, &mut parsed.statements);
    Ok(parsed)
}

fn check_continuation(text: &str, raw: &RawStatement, above: Option<&Statement>) -> Result<(), SyntaxError> {
    let may_be_claim = |above: &Statement| match above.keyword() {
        Some(keyword) => keyword.is_chain(),
        None => above.broken().is_some() && above.arrow().is_none(),
    };
    if raw.lexemes[0].is_equals(text) && !above.is_some_and(may_be_claim) {
        let message =
            "a line that starts with `=` continues a claim, so one such as `regex:` or `R[i,j,k]:` must come above it";
        return Err(SyntaxError::new(raw.lexemes[0].span, message));
    }
    Ok(())
}

/// An expression on its own, as the command line is given one.
pub fn parse_expression(text: &str) -> Result<Box<[Piece]>, SyntaxError> {
    alone(text, |lexemes| expression_at(text, lexemes, 0))
}

/// What would follow `alphabet:`, on its own.
pub fn parse_items(text: &str) -> Result<Box<[Item]>, SyntaxError> {
    alone(text, |lexemes| run(text, lexemes, list(plain(symbol()), 0)))
}

fn alone<T>(text: &str, parse: impl FnOnce(&[Lexeme]) -> Result<T, SyntaxError>) -> Result<T, SyntaxError> {
    let (mut reader, mut lexemes) = (Splitter::after_colon(text), Vec::new());
    while let Some(raw) = reader.next_statement() {
        check_tokens(text, raw)?;
        if let Some(comment) = raw.comment {
            return Err(SyntaxError::new(comment, "this would start a comment; write the symbol in double quotes"));
        }
        lexemes.extend(&raw.lexemes);
    }
    parse(&lexemes)
}

/// The kind decides how labels are read, and may be declared after them.
fn declared_kind(text: &str) -> Option<Kind> {
    if !text.as_bytes().windows(4).any(|word| word.eq_ignore_ascii_case(b"kind")) {
        return Some(Kind::Dfa);
    }
    let mut reader = Splitter::new(text);
    while let Some(raw) = reader.next_statement() {
        if raw.keyword(text) == Some(Keyword::Kind) {
            return Kind::named(raw.lexemes.get(2)?.span.of(text));
        }
    }
    Some(Kind::Dfa)
}

fn check_tokens(text: &str, raw: &RawStatement) -> Result<(), SyntaxError> {
    if raw.is_cut {
        return Err(SyntaxError {
            kind: ErrorKind::Limit,
            ..SyntaxError::new(raw.lexemes[0].span, Limit::LINE_TOKENS.to_string())
        });
    }
    match raw.lexemes.iter().find_map(|&lexeme| literal::bad_escape(text, lexeme)) {
        Some(escape) => Err(errors::bad_escape(text, escape)),
        None => Ok(()),
    }
}

fn statement(
    text: &str,
    raw: &RawStatement,
    keyword: Option<Keyword>,
    above: Option<Keyword>,
    kind: Option<Kind>,
) -> Result<Form, SyntaxError> {
    check_tokens(text, raw)?;
    let lexemes = &raw.lexemes[..];
    match keyword {
        Some(keyword @ Keyword::Kind) => {
            let kind = plain(one(&[Token::Word], Expected::Kind)).map(|item| Box::from([item]));
            run(text, lexemes, declaration(keyword, kind))
        }
        Some(keyword @ Keyword::Alphabet) => run(text, lexemes, declaration(keyword, list(plain(symbol()), 0))),
        Some(keyword @ Keyword::Outputs) => {
            let item = state().then(output().map(Some)).map(|(value, output)| Item { value, output });
            run(text, lexemes, declaration(keyword, list(item, 0)))
        }
        Some(keyword @ (Keyword::States | Keyword::Start | Keyword::Accept)) => {
            let none = one(&[Token::EmptySet], Expected::State).map(|_| Box::default());
            run(text, lexemes, declaration(keyword, none.or(list(plain(state()), 0))))
        }
        Some(keyword @ Keyword::Remove) => run(text, lexemes, declaration(keyword, list(plain(state()), 0))),
        Some(keyword @ (Keyword::Closure | Keyword::Move | Keyword::Classes)) => {
            set_claims::statement(text, lexemes, keyword, keyword)
        }
        Some(keyword @ Keyword::Continuation) if let Some(above) = above.filter(|above| above.is_about_sets()) => {
            set_claims::statement(text, lexemes, keyword, above)
        }
        Some(
            keyword @ (Keyword::Regex | Keyword::Entry | Keyword::Continuation | Keyword::Equation | Keyword::Label),
        ) => chains::statement(text, lexemes, keyword),
        Some(keyword @ (Keyword::Yes | Keyword::No)) => {
            Ok(Form::Examples { accepted: keyword == Keyword::Yes, examples: examples::parse(text, lexemes)? })
        }
        Some(Keyword::Exercise) => exercise::statement(text, lexemes),
        Some(keyword @ (Keyword::Goal | Keyword::Given)) => exercise::encoded(text, lexemes, keyword),
        Some(Keyword::Layout) => layout::statement(text, lexemes),
        Some(Keyword::Let) => parts::statement(text, lexemes),
        Some(Keyword::Emits) => run(text, lexemes, emits()),
        None => {
            let item = symbol().then(output().or_not()).map(|(value, output)| Item { value, output });
            let as_list = || {
                let ((from, to), items) = run(text, lexemes, arrow().then(list(item.clone(), 1)))?;
                Ok(Form::Transition { from, to, colon: lexemes[3].span, label: Label::Items(items) })
            };
            let as_expression = || {
                let (from, to) = run(text, lexemes, arrow().then_ignore(any().repeated()))?;
                let label = Label::Expression(expression_at(text, lexemes, 4)?);
                Ok(Form::Transition { from, to, colon: lexemes[3].span, label })
            };
            match kind {
                Some(Kind::Gnfa) => as_expression(),
                Some(_) => as_list(),
                // A misspelt kind is one error, and not one more on every label.
                None => as_list().or_else(|_| as_expression()),
            }
        }
    }
}

/// The expression that is all of `lexemes` from `start` on. What comes before it is there for the messages.
pub(super) fn expression_at(text: &str, lexemes: &[Lexeme], start: usize) -> Result<Box<[Piece]>, SyntaxError> {
    if lexemes.get(start).is_some_and(|first| first.token == Token::Pattern) {
        return run(text, &lexemes[start..], any().map(|pattern| Box::from([Piece::Operand(pattern)])));
    }
    let marked = [&lexemes[..start], &sets::marked(text, &lexemes[start..])?].concat();
    let pieces = run(text, &marked, any().repeated().exactly(start).ignore_then(pieces(text)))?;
    expression::check(text, &pieces).map(|()| pieces)
}

pub(super) fn run<'a, T>(text: &str, lexemes: &'a [Lexeme], rule: impl Rule<'a, T>) -> Result<T, SyntaxError> {
    let ending = one(&[Token::Comma, Token::Semicolon], Expected::End).or_not();
    let whole = rule.then_ignore(ending).then_ignore(end().labelled(Expected::End));
    whole.parse(lexemes).into_result().map_err(|mut failures| errors::unexpected(text, lexemes, failures.remove(0)))
}

pub(super) fn one<'a>(tokens: &'static [Token], label: Expected) -> impl Rule<'a, Lexeme> {
    chumsky::primitive::select(move |lexeme: Lexeme, _| tokens.contains(&lexeme.token).then_some(lexeme))
        .labelled(label)
}

pub(super) fn colon<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Colon], Expected::Colon)
}

pub(super) fn comma<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Comma], Expected::Comma)
}

pub(super) fn state<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Word, Token::Quoted], Expected::State)
}

pub(super) fn symbol<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Word, Token::Quoted, Token::Class, Token::Epsilon, Token::AnySymbol], Expected::Symbol)
}

pub(super) const WORD_PARTS: &[Token] = &[Token::Word, Token::Quoted, Token::Epsilon];

fn output<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Slash], Expected::Slash).ignore_then(one(WORD_PARTS, Expected::Output))
}

pub(super) fn word<'a>() -> impl Rule<'a, Vec<Lexeme>> {
    one(WORD_PARTS, Expected::Word).repeated().at_least(1).collect()
}

pub(super) fn plain<'a>(value: impl Rule<'a, Lexeme>) -> impl Rule<'a, Item> {
    value.map(|value| Item { value, output: None })
}

pub(super) fn maybe_braced<'a, T>(inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
    // Braces are allowed but never called for, so they get no label.
    let open = any().filter(|lexeme: &Lexeme| matches!(lexeme.token, Token::OpenBrace | Token::OpenSet));
    inner.clone().delimited_by(open, one(&[Token::CloseBrace, Token::CloseSet], Expected::CloseBrace)).or(inner)
}

pub(super) fn list<'a>(item: impl Rule<'a, Item>, least: usize) -> impl Rule<'a, Box<[Item]>> {
    maybe_braced(item.then_ignore(comma().or_not()).repeated().at_least(least).collect::<Vec<_>>()).map(Box::from)
}

fn declaration<'a>(keyword: Keyword, items: impl Rule<'a, Box<[Item]>>) -> impl Rule<'a, Form> {
    any().then(colon()).then(items).map(move |((key, colon), items): ((Lexeme, Lexeme), _)| Form::Declaration {
        keyword,
        key: key.span,
        colon: colon.span,
        items,
    })
}

pub(super) fn arrow<'a>() -> impl Rule<'a, (Lexeme, Lexeme)> {
    state().then_ignore(one(&[Token::Arrow], Expected::Arrow)).then(state()).then_ignore(colon())
}

fn emits<'a>() -> impl Rule<'a, Form> {
    let sides = any().ignore_then(word()).then_ignore(colon()).then(word());
    sides.map(|(input, output)| Form::Emits { input: input.into(), output: output.into() })
}

fn pieces<'a>(text: &'a str) -> impl Rule<'a, Box<[Piece]>> {
    let single = chumsky::primitive::select(move |lexeme: Lexeme, _| {
        let operator = match lexeme.token {
            Token::Word
            | Token::Quoted
            | Token::Class
            | Token::Epsilon
            | Token::EmptySet
            | Token::AnySymbol
            | Token::Entry => {
                return Some(Piece::Operand(lexeme));
            }
            Token::OpenParen | Token::OpenSet => Operator::Open,
            Token::CloseParen | Token::CloseSet => Operator::Close,
            Token::SetComma => Operator::Comma,
            Token::Power => {
                let count =
                    lexeme.span.of(text).trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or(u32::MAX);
                Operator::Repeat(count, Some(count))
            }
            Token::Plus => Operator::Plus,
            Token::Bar => Operator::Bar,
            Token::Dot => Operator::Dot,
            Token::Star => Operator::Star,
            Token::OneOrMore => Operator::OneOrMore,
            Token::Question => Operator::Repeat(0, Some(1)),
            _ => return None,
        };
        Some(Piece::Operator(operator, lexeme.span))
    });
    let count = chumsky::primitive::select(move |lexeme: Lexeme, _| {
        let digits = Some(lexeme.span.of(text)).filter(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
        digits.map(|digits| digits.parse().unwrap_or(u32::MAX))
    })
    .labelled(Expected::Number);
    let repeat = one(&[Token::OpenBrace], Expected::Expression)
        .then(count)
        .then(comma().ignore_then(count.or_not()).or_not())
        .then(one(&[Token::CloseBrace], Expected::CloseBrace))
        .map(|(((open, min), max), close)| {
            Piece::Operator(Operator::Repeat(min, max.unwrap_or(Some(min))), open.span.to(close.span))
        });
    single.labelled(Expected::Expression).or(repeat).repeated().at_least(1).collect::<Vec<_>>().map(Box::from)
}
