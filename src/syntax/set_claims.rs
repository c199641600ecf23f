//! The grammar of claims about sets of states: closures, moves and classes.

use chumsky::prelude::*;

use super::errors::Expected;
use super::parser::{Rule, colon, comma, list, one, plain, run, state, symbol};
use super::{Form, Item, Keyword, Lexeme, Set, SetHead, SetSide, Span, SyntaxError, Token, span_of, working_head};

/// `chain` is the keyword of the chain's first statement, which says what a side is.
pub fn statement(text: &str, lexemes: &[Lexeme], keyword: Keyword, chain: Keyword) -> Result<Form, SyntaxError> {
    let side = || if chain == Keyword::Classes { side(classes()).boxed() } else { side(union(text)).boxed() };
    let equals = any().filter(|lexeme: &Lexeme| lexeme.is_equals(text)).labelled(Expected::End);
    let sides = side().separated_by(equals).at_least(1).collect::<Vec<_>>();
    let form = |((head, head_span), sides): ((SetHead, Span), Vec<SetSide>)| Form::Sets {
        head: Box::new(head),
        head_span,
        sides: sides.into(),
    };
    let is_arrow = keyword == Keyword::Move && lexemes[1].token != Token::OpenParen;
    if is_arrow {
        let ends = spanned(set()).then_ignore(one(&[Token::Arrow], Expected::Arrow)).then(side());
        let (((from, span), target), symbols) =
            run(text, lexemes, ends.then_ignore(colon()).then(list(plain(symbol()), 1)))?;
        return Ok(form(((SetHead::Move { from, symbols }, span), vec![target])));
    }
    let head = match keyword {
        Keyword::Continuation => empty().to(SetHead::Continued).boxed(),
        Keyword::Closure => closure(text).map(SetHead::Closure).boxed(),
        Keyword::Move => delta().boxed(),
        _ => level().map(SetHead::Classes).boxed(),
    };
    let head = head.map_with(|head, read| {
        (head, if keyword == Keyword::Continuation { lexemes[0].span } else { span_of(read.slice()) })
    });
    run(text, lexemes, head.then_ignore(colon()).then(sides).map(form))
}

fn spanned<'a, T>(rule: impl Rule<'a, T>) -> impl Rule<'a, (T, Span)> {
    rule.map_with(|value, read| (value, span_of(read.slice())))
}

fn in_brackets<'a, T>(inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
    inner.delimited_by(one(&[Token::OpenParen], Expected::OpenParen), one(&[Token::CloseParen], Expected::CloseParen))
}

fn in_braces<'a, T>(inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
    let close = one(&[Token::CloseBrace, Token::CloseSet], Expected::CloseBrace);
    inner.delimited_by(one(&[Token::OpenBrace, Token::OpenSet], Expected::Set), close)
}

fn states<'a>(least: usize) -> impl Rule<'a, Box<[Lexeme]>> {
    state().then_ignore(comma().or_not()).repeated().at_least(least).collect::<Vec<_>>().map(Box::from)
}

fn set<'a>() -> impl Rule<'a, Box<[Lexeme]>> {
    in_braces(states(0)).or(one(&[Token::EmptySet], Expected::Set).map(|_| Box::default()))
}

fn closure<'a>(text: &'a str) -> impl Rule<'a, Box<[Lexeme]>> {
    let word = move |fits: fn(&str) -> bool| {
        chumsky::primitive::select(move |lexeme: Lexeme, _| fits(lexeme.span.of(text)).then_some(()))
            .labelled(Expected::Set)
    };
    let prefix = word(working_head::is_epsilon).then(word(|dash| dash == "-")).or_not();
    prefix.then(word(working_head::is_closure)).ignore_then(in_brackets(set().or(states(1))))
}

/// `δ({p}, a)`
fn delta<'a>() -> impl Rule<'a, SetHead> {
    let read = plain(symbol()).map(|item| Box::<[Item]>::from([item]));
    any()
        .ignore_then(in_brackets(set().then_ignore(comma()).then(read)))
        .map(|(from, symbols)| SetHead::Move { from, symbols })
}

/// `classes`, and its k if it has one.
fn level<'a>() -> impl Rule<'a, Option<Lexeme>> {
    let (open, close) =
        (one(&[Token::OpenBracket], Expected::OpenBracket), one(&[Token::CloseBracket], Expected::CloseBracket));
    any().ignore_then(one(&[Token::Word], Expected::Number).delimited_by(open, close).or_not())
}

fn union<'a>(text: &'a str) -> impl Rule<'a, Vec<Set>> {
    let closed = closure(text).map(|states| Set { states, is_closed: true });
    let term = set().map(|states| Set { states, is_closed: false }).or(closed);
    term.separated_by(one(&[Token::Bar, Token::Plus], Expected::End)).at_least(1).collect()
}

fn classes<'a>() -> impl Rule<'a, Vec<Set>> {
    let class = in_braces(states(1)).map(|states| Set { states, is_closed: false });
    let classes = class.then_ignore(comma().or_not()).repeated().at_least(1).collect::<Vec<_>>();
    classes.clone().or(in_braces(classes))
}

fn side<'a>(sets: impl Rule<'a, Vec<Set>>) -> impl Rule<'a, SetSide> {
    let hole = one(&[Token::Question], Expected::Set).map(|_| Vec::new());
    spanned(sets.or(hole)).map(|(sets, span)| SetSide { span, sets: sets.into() })
}
