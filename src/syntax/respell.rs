//! The plain form of signs that have other spellings.

use super::{Edit, Operator, Piece, Statement, Token, union_sign};
use crate::signs::{self, Certainty};

/// The plain form of a sign's token. A LaTeX command may end in an empty group.
pub fn plain_form(written: &str) -> Option<&'static str> {
    signs::prefix(written, Certainty::Certain).map(|(spelling, _)| spelling.plain)
}

/// `None` for a token that is left as its author wrote it.
pub fn plain_sign(token: Token, written: &str) -> Option<&'static str> {
    Some(match (token, written) {
        (Token::Star, "^*" | "∗") | (Token::OneOrMore, "⁺") | (Token::Dot, "∘") => return None,
        (Token::Arrow, _) => "->",
        (Token::Colon, _) => "=",
        (Token::Comma, _) => ",",
        (Token::Epsilon, _) if written.starts_with('(') => "()",
        (Token::OpenParen, _) => "(",
        (Token::CloseParen, _) => ")",
        (Token::Epsilon, _) => "ε",
        (Token::Star, _) => "*",
        (Token::OneOrMore, _) => "^+",
        (Token::EmptySet | Token::AnySymbol | Token::Plus | Token::Bar | Token::Dot, _) => plain_form(written)?,
        _ => return None,
    })
}

/// Edits that turn a statement's sets into unions and its powers into repeats. `is_respelled` says that the line has
/// other such edits, in which case its `^*` came from LaTeX too.
pub fn sets_and_powers(text: &str, statement: &Statement, is_respelled: bool) -> Vec<Edit> {
    // Beside a set, the braces of a state such as `q_{1}` may be parsed as one too, and only the machine can tell.
    let may_be_subscript =
        |piece: &Piece| piece.operator() == Some(Operator::Open) && text[..piece.span().end()].ends_with("_{");
    if statement.expressions().flatten().any(may_be_subscript) {
        return Vec::new();
    }
    let written = statement.span.of(text);
    let is_latex = is_respelled
        || written.starts_with('$')
        || written.ends_with('$')
        || statement.expressions().flatten().any(|piece| {
            let written = piece.span().of(text);
            written.starts_with('\\') || written.starts_with("^{")
        });
    let mut edits = Vec::new();
    for pieces in statement.expressions() {
        let union = union_sign(text, pieces);
        let has_set =
            pieces.iter().any(|piece| piece.operator() == Some(Operator::Open) && piece.span().of(text).ends_with('{'));
        for (at, piece) in pieces.iter().enumerate() {
            let is_starred = pieces.get(at + 1).is_some_and(|next| next.operator() == Some(Operator::Star));
            let written = piece.span().of(text);
            let plain = match *piece {
                Piece::Operand(lexeme) if lexeme.token == Token::EmptySet && written.contains('{') => "∅".to_owned(),
                Piece::Operator(Operator::Open, _) if written.ends_with('{') => "(".to_owned(),
                Piece::Operator(Operator::Close, _) if written.ends_with('}') => ")".to_owned(),
                // A label that is a list stays one.
                Piece::Operator(Operator::Comma, _) if !has_set => continue,
                Piece::Operator(Operator::Comma, span) if text[span.end()..].starts_with(signs::is_blank) => {
                    format!(" {union}")
                }
                Piece::Operator(Operator::Comma, _) => union.to_owned(),
                // In braces, such a count could look like a set of digits, and draw a warning.
                Piece::Operator(Operator::Repeat(count, _), _) if count < 2 || is_starred => continue,
                Piece::Operator(Operator::Repeat(count, _), _) if written.starts_with('^') => format!("{{{count}}}"),
                Piece::Operator(Operator::Star, _) if is_latex && written == "^*" => "*".to_owned(),
                _ => continue,
            };
            edits.push(Edit::replace(piece.span(), plain));
        }
    }
    edits
}
