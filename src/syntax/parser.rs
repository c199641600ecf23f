//! The grammar of `grammar/dfa.ebnf`. Each line is parsed alone, so a bad one gives one error and harms no other.

use chumsky::prelude::*;

use super::lexer::{LineReader, RawLine};
use super::{
    Broken, Fault, Item, Keyword, Label, Lexeme, Line, Operator, Piece, Span, Statement, Subject, SyntaxError, Token,
    expression, habits, literal, messages,
};
use crate::automaton::Kind;
use crate::limits::{Cancel, Limit, Limited, MAX_BROKEN_LINES, MAX_TOKENS};

type Extra<'a> = extra::Err<Rich<'a, Lexeme>>;

trait Rule<'a, T>: Parser<'a, &'a [Lexeme], T, Extra<'a>> + Clone {}
impl<'a, T, P: Parser<'a, &'a [Lexeme], T, Extra<'a>> + Clone> Rule<'a, T> for P {}

#[derive(Debug, Default)]
pub struct Parsed {
    /// The statements, in order. Blank lines and comments are left out.
    pub lines: Vec<Line>,
    pub comments: Vec<Span>,
}

pub fn parse(text: &str, cancel: &Cancel) -> Limited<Parsed> {
    let kind = declared_kind(text);
    let (mut parsed, mut broken, mut tokens) = (Parsed::default(), 0, 0);
    let mut reader = LineReader::new(text);
    while let Some(raw) = reader.next_line() {
        parsed.comments.extend(raw.breaks.iter().filter_map(|pair| pair.1).chain(raw.comment));
        let (Some(first), Some(last)) = (raw.lexemes.first(), raw.lexemes.last()) else { continue };
        tokens += raw.lexemes.len();
        if tokens > MAX_TOKENS {
            return Err(Limit::TOKENS);
        }
        let statement = statement(text, raw, kind).unwrap_or_else(|error| {
            broken += 1;
            Statement::Broken(Box::new(explain(text, raw, error)))
        });
        parsed.lines.push(Line { span: first.span.to(last.span), statement });
        if broken > MAX_BROKEN_LINES {
            return Err(Limit::BROKEN_LINES);
        }
        if cancel.is_cancelled() {
            return Err(Limit::Cancelled);
        }
    }
    Ok(parsed)
}

/// An expression on its own, as the command line is given one.
pub fn parse_expression(text: &str) -> Result<Box<[Piece]>, SyntaxError> {
    let pieces = alone(text, |lexemes| run(text, lexemes, pieces(text)))?;
    expression::check(text, &pieces).map(|()| pieces)
}

/// What would follow `alphabet:`, on its own.
pub fn parse_items(text: &str) -> Result<Box<[Item]>, SyntaxError> {
    alone(text, |lexemes| run(text, lexemes, list(plain(symbol()), 0)))
}

fn alone<T>(text: &str, parse: impl FnOnce(&[Lexeme]) -> Result<T, SyntaxError>) -> Result<T, SyntaxError> {
    let (mut reader, mut lexemes) = (LineReader::after_colon(text), Vec::new());
    while let Some(line) = reader.next_line() {
        check_tokens(text, line)?;
        if let Some(comment) = line.comment {
            return Err(SyntaxError::new(comment, "this would start a comment; write the symbol in double quotes"));
        }
        lexemes.extend(&line.lexemes);
    }
    parse(&lexemes)
}

/// The kind decides how labels are read, and may be declared after them.
fn declared_kind(text: &str) -> Option<Kind> {
    if !text.as_bytes().windows(4).any(|word| word.eq_ignore_ascii_case(b"kind")) {
        return Some(Kind::Dfa);
    }
    let mut reader = LineReader::new(text);
    while let Some(line) = reader.next_line() {
        if line.keyword(text) == Some(Keyword::Kind) {
            return Kind::named(line.lexemes.get(2)?.span.of(text));
        }
    }
    Some(Kind::Dfa)
}

fn check_tokens(text: &str, raw: &RawLine) -> Result<(), SyntaxError> {
    if raw.is_cut {
        return Err(SyntaxError {
            fault: Fault::Limit,
            ..SyntaxError::new(raw.lexemes[0].span, Limit::LINE_TOKENS.to_string())
        });
    }
    match raw.lexemes.iter().find_map(|&lexeme| literal::bad_escape(text, lexeme)) {
        Some(escape) => Err(messages::bad_escape(text, escape)),
        None => Ok(()),
    }
}

fn statement(text: &str, raw: &RawLine, kind: Option<Kind>) -> Result<Statement, SyntaxError> {
    check_tokens(text, raw)?;
    let lexemes = &raw.lexemes[..];
    let statement = match raw.keyword(text) {
        Some(keyword @ Keyword::Kind) => {
            let kind = plain(one(&[Token::Word], "dfa, nfa, gnfa, moore or mealy")).map(|item| Box::from([item]));
            run(text, lexemes, declaration(keyword, kind))
        }
        Some(keyword @ Keyword::Alphabet) => run(text, lexemes, declaration(keyword, list(plain(symbol()), 0))),
        Some(keyword @ Keyword::Outputs) => {
            let item = state().then(output().map(Some)).map(|(value, output)| Item { value, output });
            run(text, lexemes, declaration(keyword, list(item, 0)))
        }
        Some(keyword @ (Keyword::States | Keyword::Start | Keyword::Accept)) => {
            let none = one(&[Token::EmptySet], "a state").map(|_| Box::default());
            run(text, lexemes, declaration(keyword, none.or(list(plain(state()), 0))))
        }
        Some(keyword @ (Keyword::Regex | Keyword::Entry)) => run(text, lexemes, expression_claim(text, keyword)),
        Some(keyword @ (Keyword::Yes | Keyword::No)) => run(text, lexemes, words(keyword == Keyword::Yes)),
        Some(Keyword::Emits) => run(text, lexemes, emits()),
        None => {
            let item = symbol().then(output().or_not()).map(|(value, output)| Item { value, output });
            let as_list = || run(text, lexemes, transition(list(item.clone(), 1).map(Label::Items)));
            let as_expression = || run(text, lexemes, transition(pieces(text).map(Label::Expression)));
            match kind {
                Some(Kind::Gnfa) => as_expression(),
                Some(_) => as_list(),
                // A misspelt kind is one error, and not one more on every label.
                None => as_list().or_else(|_| as_expression()),
            }
        }
    }?;
    if let Statement::Expression { pieces, .. } | Statement::Transition { label: Label::Expression(pieces), .. } =
        &statement
    {
        expression::check(text, pieces)?;
    }
    Ok(statement)
}

fn run<'a, T>(text: &str, lexemes: &'a [Lexeme], rule: impl Rule<'a, T>) -> Result<T, SyntaxError> {
    use messages::END;
    let whole = rule.then_ignore(one(&[Token::Comma, Token::Semicolon], END).or_not()).then_ignore(end().labelled(END));
    whole.parse(lexemes).into_result().map_err(|errors| {
        let labels = errors[0].expected().filter_map(|pattern| match pattern {
            chumsky::error::RichPattern::Label(label) => Some(label.as_ref()),
            _ => None,
        });
        messages::unexpected(text, lexemes, errors[0].span().start, labels.collect())
    })
}

fn explain(text: &str, raw: &RawLine, error: SyntaxError) -> Broken {
    let is_name = |lexeme: &Lexeme| matches!(lexeme.token, Token::Word | Token::Quoted);
    let arrow = match raw.lexemes[..] {
        [from, Lexeme { token: Token::Arrow, .. }, to, ..] if is_name(&from) && is_name(&to) => Some([from, to]),
        _ => None,
    };
    let plain = Broken { keyword: raw.keyword(text), arrow, is_familiar: true, error };
    if plain.keyword.is_some() || raw.is_cut {
        return plain;
    }
    if let Some((keyword, error)) = messages::mistyped_keyword(text, &raw.lexemes) {
        return Broken { keyword: Some(keyword), error, ..plain };
    }
    match habits::recognise(text, &raw.lexemes) {
        Some(error) => Broken { error, ..plain },
        None if raw.lexemes.iter().any(|lexeme| lexeme.token == Token::Arrow) => plain,
        None => Broken { is_familiar: false, error: messages::not_a_statement(text, &raw.lexemes), ..plain },
    }
}

fn one<'a>(tokens: &'static [Token], label: &'static str) -> impl Rule<'a, Lexeme> {
    chumsky::primitive::select(move |lexeme: Lexeme, _| tokens.contains(&lexeme.token).then_some(lexeme))
        .labelled(label)
}

fn colon<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Colon], "`:`")
}

fn comma<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Comma], "`,`")
}

fn state<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Word, Token::Quoted], "a state")
}

fn symbol<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Word, Token::Quoted, Token::Class, Token::EmptyParens], messages::A_SYMBOL)
}

const WORD_PARTS: &[Token] = &[Token::Word, Token::Quoted, Token::EmptyParens];

fn output<'a>() -> impl Rule<'a, Lexeme> {
    one(&[Token::Slash], "`/`").ignore_then(one(WORD_PARTS, "an output"))
}

fn word<'a>() -> impl Rule<'a, Vec<Lexeme>> {
    one(WORD_PARTS, messages::A_WORD).repeated().at_least(1).collect()
}

fn plain<'a>(value: impl Rule<'a, Lexeme>) -> impl Rule<'a, Item> {
    value.map(|value| Item { value, output: None })
}

fn maybe_braced<'a, T>(inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
    // Braces are allowed but never called for, so they get no label.
    let open = any().filter(|lexeme: &Lexeme| lexeme.token == Token::OpenBrace);
    inner.clone().delimited_by(open, one(&[Token::CloseBrace], "`}`")).or(inner)
}

fn list<'a>(item: impl Rule<'a, Item>, least: usize) -> impl Rule<'a, Box<[Item]>> {
    maybe_braced(item.then_ignore(comma().or_not()).repeated().at_least(least).collect::<Vec<_>>()).map(Box::from)
}

fn declaration<'a>(keyword: Keyword, items: impl Rule<'a, Box<[Item]>>) -> impl Rule<'a, Statement> {
    any().then(colon()).then(items).map(move |((key, colon), items): ((Lexeme, Lexeme), _)| Statement::Declaration {
        keyword,
        key: key.span,
        colon: colon.span,
        items,
    })
}

fn transition<'a>(label: impl Rule<'a, Label>) -> impl Rule<'a, Statement> {
    let arrow = state().then_ignore(one(&[Token::Arrow], "`->`")).then(state());
    arrow.then_ignore(colon()).then(label).map(|((from, to), label)| Statement::Transition { from, to, label })
}

fn words<'a>(accepted: bool) -> impl Rule<'a, Statement> {
    let words = maybe_braced(word().separated_by(comma()).allow_trailing().collect::<Vec<_>>());
    any().then(colon()).ignore_then(words).map(move |words| Statement::Words { accepted, words: words.into() })
}

fn emits<'a>() -> impl Rule<'a, Statement> {
    let sides = any().ignore_then(word()).then_ignore(colon()).then(word());
    sides.map(|(input, output)| Statement::Emits { input: input.into(), output: output.into() })
}

fn expression_claim<'a>(text: &'a str, keyword: Keyword) -> impl Rule<'a, Statement> {
    let (open, close) = (one(&[Token::OpenBracket], "`[`"), one(&[Token::CloseBracket], "`]`"));
    let index = || one(&[Token::Word, Token::Quoted], "a state or its number").then_ignore(comma());
    let level = one(&[Token::Word], "a number");
    let entry = index().then(index()).then(level).map(|((i, j), k)| Subject::Entry([i, j, k]));
    let output = one(WORD_PARTS, "an output").map(Subject::Output);
    let only_if = |wanted: Keyword| empty().filter(move |()| keyword == wanted);
    let inner = only_if(Keyword::Entry).ignore_then(entry).or(only_if(Keyword::Regex).ignore_then(output));
    any().then(open.ignore_then(inner).then(close).or_not()).then_ignore(colon()).then(pieces(text)).map(
        |((key, index), pieces): ((Lexeme, _), _)| {
            let (subject, last) = index.unwrap_or((Subject::Language, key));
            Statement::Expression { subject: Box::new(subject), head: key.span.to(last.span), pieces }
        },
    )
}

fn pieces<'a>(text: &'a str) -> impl Rule<'a, Box<[Piece]>> {
    let single = chumsky::primitive::select(|lexeme: Lexeme, _| {
        let operator = match lexeme.token {
            Token::Word | Token::Quoted | Token::Class | Token::EmptyParens | Token::EmptySet => {
                return Some(Piece::Operand(lexeme));
            }
            Token::OpenParen => Operator::Open,
            Token::CloseParen => Operator::Close,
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
    .labelled("a number");
    let repeat = one(&[Token::OpenBrace], messages::AN_EXPRESSION)
        .then(count)
        .then(comma().ignore_then(count.or_not()).or_not())
        .then(one(&[Token::CloseBrace], "`}`"))
        .map(|(((open, min), max), close)| {
            Piece::Operator(Operator::Repeat(min, max.unwrap_or(Some(min))), open.span.to(close.span))
        });
    single.labelled(messages::AN_EXPRESSION).or(repeat).repeated().at_least(1).collect::<Vec<_>>().map(Box::from)
}
