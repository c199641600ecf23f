//! Square brackets that were meant to group, as in `[ab+ba]*`.

use super::{LookAlike, Meant};
use crate::syntax::{self, Operator, Piece, Span, Token};
use crate::wording::excerpt;

pub(super) fn find(text: &str, span: Span) -> Option<LookAlike> {
    let written = span.of(text);
    let inside = &written[1..written.len() - 1];
    let sign = syntax::parse_expression(inside).ok()?.iter().find_map(|piece| match piece {
        Piece::Operand(lexeme) if lexeme.token == Token::Entry => Some(&lexeme.span.of(inside)[..1]),
        _ if piece.is_union() || piece.operator() == Some(Operator::Star) => Some(piece.span().of(inside)),
        _ => None,
    })?;
    let explanation = format!(
        "square brackets make a class, in which `{}` is a symbol like any other; a group is written `({})`",
        excerpt(sign),
        excerpt(inside)
    );
    Some(LookAlike { span, meant: Meant::Group, plain: format!("({inside})"), symbols: sign.to_owned(), explanation })
}
