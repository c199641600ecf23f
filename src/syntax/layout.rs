//! `layout:`, which says where the diagram has each state.

use chumsky::prelude::*;

use super::errors::Expected;
use super::parser::{Rule, colon, comma, one, run, state};
use super::{Form, Lexeme, Span, SyntaxError, Token};
use crate::limits::MAX_COORDINATE;

/// A state's name and its place, as in `q1 (2,0)`.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub name: Lexeme,
    /// With its brackets.
    pub point: Span,
    pub x: f64,
    pub y: f64,
}

impl Placed {
    pub fn span(&self) -> Span {
        self.name.span.to(self.point)
    }
}

pub(super) fn statement(text: &str, lexemes: &[Lexeme]) -> Result<Form, SyntaxError> {
    let placed = state()
        .then(one(&[Token::OpenParen], Expected::Point))
        .then(coordinate(text).then_ignore(comma()).then(coordinate(text)))
        .then(one(&[Token::CloseParen], Expected::CloseParen))
        .map(|(((name, open), (x, y)), close)| Placed { name, point: open.span.to(close.span), x, y });
    let list = placed.then_ignore(comma().or_not()).repeated().collect::<Vec<_>>();
    let places = run(text, lexemes, any().then(colon()).ignore_then(list))?;
    if let Some(far) = places.iter().find(|placed| placed.x.abs().max(placed.y.abs()) > MAX_COORDINATE) {
        let message =
            format!("x and y run from -{MAX_COORDINATE} to {MAX_COORDINATE}, and neighbours are about 2 apart");
        return Err(SyntaxError::new(far.point, message));
    }
    Ok(Form::Layout { places: places.into() })
}

fn coordinate<'a>(text: &'a str) -> impl Rule<'a, f64> {
    let sign = move |spellings: &'static [&str]| {
        any().filter(move |lexeme: &Lexeme| spellings.contains(&lexeme.span.of(text)))
    };
    let digits = chumsky::primitive::select(move |lexeme: Lexeme, _| {
        Some(lexeme.span.of(text)).filter(|word| word.bytes().all(|byte| byte.is_ascii_digit()))
    })
    .labelled(Expected::Number);
    let fraction = sign(&["."]).ignore_then(digits);
    sign(&["-", "−"]).or_not().then(digits).then(fraction.or_not()).map(|((minus, whole), fraction)| {
        let size: f64 = format!("{whole}.{}", fraction.unwrap_or("0")).parse().unwrap_or(f64::INFINITY);
        if minus.is_some() { -size } else { size }
    })
}
