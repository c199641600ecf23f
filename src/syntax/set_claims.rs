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
        let ends = spanned(set(text)).then_ignore(one(&[Token::Arrow], Expected::Arrow)).then(side());
        let (((from, span), target), symbols) =
            run(text, lexemes, ends.then_ignore(colon()).then(list(plain(symbol()), 1)))?;
        return Ok(form(((SetHead::Move { from, symbols }, span), vec![target])));
    }
    let head = match keyword {
        Keyword::Continuation => empty().to(SetHead::Continued).boxed(),
        Keyword::Closure => closure(text).map(SetHead::Closure).boxed(),
        Keyword::Move => delta(text).map(|(from, read)| SetHead::Move { from, symbols: [read].into() }).boxed(),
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

fn word<'a>(text: &'a str, fits: fn(&str) -> bool) -> impl Rule<'a, ()> {
    chumsky::primitive::select(move |lexeme: Lexeme, _| fits(lexeme.span.of(text)).then_some(()))
        .labelled(Expected::Set)
}

fn set<'a>(text: &'a str) -> impl Rule<'a, Box<[Lexeme]>> {
    in_braces(states(0)).or(word(text, working_head::is_empty_set).map(|()| Box::default()))
}

fn closure_of<'a, T>(text: &'a str, inner: impl Rule<'a, T>) -> impl Rule<'a, T> {
    let prefix = word(text, working_head::is_epsilon).then(word(text, |dash| dash == "-")).or_not();
    prefix.then(word(text, working_head::is_closure)).ignore_then(in_brackets(inner))
}

fn closure<'a>(text: &'a str) -> impl Rule<'a, Box<[Lexeme]>> {
    closure_of(text, set(text).or(states(1)))
}

/// `δ({p}, a)` or `δ(p, a)`
fn delta<'a>(text: &'a str) -> impl Rule<'a, (Box<[Lexeme]>, Item)> {
    let from = set(text).or(state().map(|state| Box::from([state])));
    word(text, working_head::is_delta).ignore_then(in_brackets(from.then_ignore(comma()).then(plain(symbol()))))
}

/// `classes`, and its k if it has one.
fn level<'a>() -> impl Rule<'a, Option<Lexeme>> {
    let (open, close) =
        (one(&[Token::OpenBracket], Expected::OpenBracket), one(&[Token::CloseBracket], Expected::CloseBracket));
    any().ignore_then(one(&[Token::Word], Expected::Number).delimited_by(open, close).or_not())
}

fn union<'a>(text: &'a str) -> impl Rule<'a, Vec<Set>> {
    let sign = || one(&[Token::Bar, Token::Plus], Expected::End);
    let moved = delta(text).map(|(states, read)| Set { read: Some(read), ..Set::of(states) });
    let part = set(text).map(Set::of).or(moved);
    // The closure of a union is the union of the closures.
    let closed = closure_of(text, part.clone().separated_by(sign()).at_least(1).collect::<Vec<_>>())
        .or(closure_of(text, states(1)).map(|states| vec![Set::of(states)]))
        .map(|parts| Vec::from_iter(parts.into_iter().map(|part| Set { is_closed: true, ..part })));
    let terms = part.map(|part| vec![part]).or(closed).separated_by(sign()).at_least(1).collect::<Vec<_>>();
    terms.map(|terms| terms.into_iter().flatten().collect())
}

fn classes<'a>() -> impl Rule<'a, Vec<Set>> {
    let class = in_braces(states(1)).map(Set::of);
    let classes = class.then_ignore(comma().or_not()).repeated().at_least(1).collect::<Vec<_>>();
    classes.clone().or(in_braces(classes))
}

fn side<'a>(sets: impl Rule<'a, Vec<Set>>) -> impl Rule<'a, SetSide> {
    let hole = one(&[Token::Question], Expected::Set).map(|_| Vec::new());
    spanned(sets.or(hole)).map(|(sets, span)| SetSide { span, sets: sets.into() })
}
