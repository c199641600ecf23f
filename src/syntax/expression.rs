//! Whether a flat list of pieces is an expression: brackets that match, and operators with their operands.

use super::{Edit, ErrorKind, Fix, Operator, Piece, Span, SyntaxError, Token, literal, respell};
use crate::alphabet::spelling;
use crate::limits::{Limit, MAX_REPEAT};
use crate::signs::{self, Certainty, Sign, after_blanks};
use crate::wording::excerpt;

pub fn check(text: &str, pieces: &[Piece]) -> Result<(), SyntaxError> {
    let mut open = Vec::new();
    let (mut has_operand, mut has_digits) = (false, None);
    for (at, piece) in pieces.iter().enumerate() {
        let Piece::Operator(operator, span) = *piece else {
            has_operand = true;
            continue;
        };
        let sign = span.of(text);
        let error = |message: String| Err(SyntaxError::new(span, message));
        match operator {
            Operator::Open => open.push(span),
            Operator::Close if open.pop().is_none() => {
                let error = SyntaxError::new(span, "this `)` has no `(` before it");
                return Err(error.with_fix(Fix::new("Remove the `)`", [Edit::delete(span)])));
            }
            Operator::Close | Operator::Comma if !has_operand => {
                return error(format!("expected an expression before `{sign}`"));
            }
            _ if !has_operand && spelling::only_char(sign).is_none() => {
                return error(format!("expected an expression before `{}`", excerpt(sign)));
            }
            _ if !has_operand => {
                return error(format!(
                    "expected an expression before `{sign}`; the symbol itself is written \"{sign}\""
                ));
            }
            Operator::Bar | Operator::Comma | Operator::Dot if is_dangling(pieces, at) => {
                return error(format!("expected an expression after `{sign}`; the empty word is written ε"));
            }
            Operator::Plus if is_dangling(pieces, at) => return Err(ambiguous_plus(text, pieces, span)),
            Operator::Repeat(..)
                if is_split_power(sign) && *has_digits.get_or_insert_with(|| uses_digits(text, pieces)) =>
            {
                return Err(ambiguous_power(span, after_blanks(&sign[1..])));
            }
            Operator::Repeat(min, max) if max.unwrap_or(0).max(min) > MAX_REPEAT => {
                return Err(SyntaxError {
                    kind: ErrorKind::Limit,
                    ..SyntaxError::new(span, Limit::REPEAT.to_string())
                });
            }
            Operator::Repeat(min, Some(max)) if min > max => {
                let set = if uses_digits(text, pieces) {
                    "; a set of words is written with round brackets and `+`"
                } else {
                    ""
                };
                return error(format!("the smaller count comes first: {{{max},{min}}}{set}"));
            }
            _ => {}
        }
        has_operand =
            !matches!(operator, Operator::Open | Operator::Plus | Operator::Bar | Operator::Comma | Operator::Dot);
    }
    if let (Some(&span), Some(last)) = (open.last(), pieces.last()) {
        if span.of(text).ends_with('{') {
            return Err(SyntaxError::new(span, "expected a `}` to close this `{`"));
        }
        let fix = Fix::new("Add the missing `)`", [Edit::insert(last.span().end(), ")".repeat(open.len()))]);
        return Err(SyntaxError::new(span, "expected a `)` to close this `(`").with_fix(fix));
    }
    match (first(pieces, Operator::Plus), first(pieces, Operator::Bar)) {
        (Some(plus), Some(_)) => Err(ambiguous_plus(text, pieces, plus)),
        _ => Ok(()),
    }
}

/// LaTeX raises only the first digit of `^21`, and a calculator raises both.
fn is_split_power(sign: &str) -> bool {
    let Some(digits) = sign.strip_prefix('^').map(after_blanks) else { return false };
    digits.len() > 1 && digits.as_bytes()[0].is_ascii_digit()
}

/// Whether a piece means something only with an alphabet or a machine to refer to.
pub fn needs_declarations(text: &str, piece: &Piece) -> bool {
    let Piece::Operand(lexeme) = *piece else { return false };
    let name = literal::name(text, lexeme);
    match lexeme.token {
        Token::Entry | Token::AnySymbol => true,
        Token::Word => {
            name.chars().any(|c| c == '\'' || signs::sign_of(c, Certainty::Certain) == Some(Sign::AnySymbol))
        }
        Token::Quoted => !name.is_empty() && !spelling::is_one_letter(&name),
        Token::Class => literal::Class::read(&name).is_negated,
        _ => false,
    }
}

pub fn uses_digits(text: &str, pieces: &[Piece]) -> bool {
    pieces.iter().any(|piece| match piece {
        Piece::Operand(lexeme) if lexeme.token == Token::Word => {
            lexeme.span.of(text).contains(|c: char| c.is_ascii_digit())
        }
        _ => false,
    })
}

fn ambiguous_power(span: Span, digits: &str) -> SyntaxError {
    let (first, rest) = digits.split_at(1);
    let readings = [format!("^{{{first}}}{rest}"), format!("^{{{digits}}}")];
    let message = format!(
        "it is not clear where this power ends: write `{}` or `{}`",
        excerpt(&readings[0]),
        excerpt(&readings[1])
    );
    let fix = |reading: String| Fix::new(format!("Write `{}`", excerpt(&reading)), [Edit::replace(span, reading)]);
    SyntaxError { fixes: readings.map(fix).into(), ..SyntaxError::new(span, message) }
}

/// The sign that joins this expression's alternatives, since it may not have two.
pub fn union_sign(text: &str, pieces: &[Piece]) -> &'static str {
    first(pieces, Operator::Bar).map_or("+", |bar| respell::plain_form(bar.of(text)).unwrap_or("∪"))
}

fn first(pieces: &[Piece], operator: Operator) -> Option<Span> {
    pieces.iter().find(|piece| piece.operator() == Some(operator)).map(Piece::span)
}

fn is_dangling(pieces: &[Piece], at: usize) -> bool {
    pieces.get(at + 1).is_none_or(|next| next.operator().is_some_and(|operator| operator != Operator::Open))
}

/// Textbooks read `+` as union and programmers as "one or more", so where either could be meant the author must say.
fn ambiguous_plus(text: &str, pieces: &[Piece], span: Span) -> SyntaxError {
    let bar = first(pieces, Operator::Bar).map(|bar| bar.of(text));
    let pluses = || {
        let pluses = pieces.iter().enumerate().filter(|(_, piece)| piece.operator() == Some(Operator::Plus));
        pluses.map(|(at, piece)| (piece.span(), is_dangling(pieces, at)))
    };
    let repeats = |every: bool| pluses().filter(move |plus| every || plus.1).map(|plus| Edit::replace(plus.0, "^+"));
    let sign = union_sign(text, pieces);
    let unions =
        pluses().map(|(span, dangles)| Edit::replace(span, format!("{sign}{}", if dangles { "ε" } else { "" })));

    let mut fixes = vec![Fix::new("Read `+` as \"one or more\": write `^+`", repeats(bar.is_some()))];
    if bar.is_none() && pluses().any(|plus| !plus.1) {
        fixes.push(Fix::new("Read every `+` as \"one or more\"", repeats(true)));
    }
    let (problem, union) = match bar {
        Some(bar) => (format!("this expression has both `+` and `{bar}`"), format!("write `{sign}`")),
        None => ("this `+` has nothing on its right".to_owned(), "write `+ε`".to_owned()),
    };
    fixes.push(Fix::new(format!("Read `+` as union: {union}"), unions));
    let message = format!(
        "{problem}. Here `+` means union, as in the textbooks, while in programming it means \"one or more\". For \
         \"one or more\" write `^+`; for union {}",
        if bar.is_some() { "use one sign throughout" } else { "put an expression after it" }
    );
    SyntaxError { kind: ErrorKind::AmbiguousPlus, span, message, fixes }
}
