//! Signs that mean something in other books and tools. Quoting one would change the language, so each reading is offered.

use super::{Expected, Failure};
use crate::alphabet::spelling;
use crate::signs::{Certainty, Sign, is_blank};
use crate::syntax::{Edit, Fix, Lexeme, SyntaxError, Token};
use crate::wording::excerpt;

const NO_REMARK: &str = "what follows is neither one more claim nor a remark in words alone; put a claim on a line of its own, and `#` before a remark";
pub const FROM_MINUS_ONE: &str = "k counts from 0 here, so where a book starts from −1, add 1 to every k";

/// Whether the text starts with a superscript of −1.
pub fn has_level_minus_one(text: &str) -> bool {
    let raised = text.strip_prefix('^').unwrap_or_default().trim_start_matches(['{', '(']);
    raised.strip_prefix(['-', '−']).is_some_and(|rest| rest.starts_with('1'))
}

/// The error, if the parser stopped at such a sign.
pub fn explain(text: &str, lexemes: &[Lexeme], failure: &Failure) -> Option<SyntaxError> {
    let at = failure.at;
    let Lexeme { token, span } = *lexemes.get(at)?;
    let found = span.of(text);
    let in_expression = failure.expects(Expected::Expression);
    let reading = |title: &str, plain: &str| Fix::new(title, [Edit::replace(span, plain)]);
    let quoted = spelling::quoted(found);
    let itself = reading(&format!("Read it as the character: write {quoted}"), &quoted);
    let any_symbol = reading("Read it as any symbol: write `Σ`", "Σ");
    let lacking = |operator: &str| format!("expressions here have no {operator}; the character itself is {quoted}");
    let is_one = |lexeme: &Lexeme| lexeme.span.of(text) == "1";

    let is_between_operands = at > 0 && lexemes[at - 1].token.ends_operand() && at + 1 < lexemes.len();
    let comment_out = |place: usize| vec![Fix::new("Make the rest of the line a comment", [Edit::insert(place, " #")])];
    let (message, fixes) = match found {
        _ if token == Token::EarlyEnd => {
            (format!("the formula ends at this `{found}`, and {NO_REMARK}"), comment_out(span.end()))
        }
        "&" if in_expression && text[span.end()..].trim_start_matches(['&', ' ', '(']).starts_with("\\text") => {
            (format!("the formula ends at this `&`, and {NO_REMARK}"), comment_out(span.start()))
        }
        "%" if in_expression && text[..span.start()].ends_with(is_blank) => (
            format!("`%` may begin a comment, which is written with `#`, or be the character, which is written {quoted}"),
            vec![reading("Read it as a comment: write `#`", "#"), itself],
        ),
        "/" if in_expression && is_between_operands => {
            let union = lexemes.iter().find(|other| other.token == Token::Bar).map_or("+", |bar| bar.span.of(text));
            let slashes = lexemes[at..].iter().filter(|other| other.token == Token::Slash);
            let edits = slashes.map(|slash| Edit::replace(slash.span, union));
            (
                format!("`/` may mean union, which is written `{union}`, or the character, which is written {quoted}"),
                vec![Fix::new(format!("Read it as union: write `{union}`"), edits), itself],
            )
        }
        "^" if has_level_minus_one(&text[span.start()..]) => (FROM_MINUS_ONE.to_owned(), vec![]),
        "]" | "\\left" | "\\right" if in_expression => {
            ("a group is written with round brackets, and square ones make a class such as [a-z]".to_owned(), vec![])
        }
        _ if token == Token::UnknownCommand => (
            format!(
                "`{}` is not LaTeX that is read here; that is \\cup, \\cdot, \\varepsilon, \\emptyset, \\Sigma, \\left( and their like",
                excerpt(found)
            ),
            vec![],
        ),
        _ if token == Token::Font => (format!("expected a `}}` to close this `{found}`"), vec![]),
        "-" | "−" if failure.expects_only(Expected::Number) && lexemes.get(at + 1).is_some_and(is_one) => {
            (FROM_MINUS_ONE.to_owned(), vec![])
        }
        "." if in_expression => (
            "`.` may mean concatenation, which is written side by side or with `·`, or any symbol, which is written `Σ`; \
             the character itself is \".\""
                .to_owned(),
            vec![reading("Read it as concatenation: write `·`", "·"), any_symbol, itself],
        ),
        "." if failure.expects(Expected::Symbol) && lexemes[..at].iter().any(|lexeme| lexeme.token == Token::Arrow) => (
            "`.` may mean any symbol, which is written `Σ`, or the character, which is written \".\"".to_owned(),
            vec![any_symbol, itself],
        ),
        _ if failure.takes_symbols() && may_be_epsilon(found, in_expression) => (
            format!("`{found}` may mean the empty word, which is written ε, or the character, which is written {quoted}"),
            vec![reading("Read it as the empty word: write ε", "ε"), itself],
        ),
        "^" if in_expression => (
            "after `^` comes `*`, `+` or a number, since no expression can say \"the same n times\"; the character \
             itself is \"^\""
                .to_owned(),
            vec![],
        ),
        "&" | "∩" if in_expression => (lacking("intersection"), vec![itself]),
        "-" | "−" | "∖" if in_expression => (lacking("difference, and a range is written as in [a-z]"), vec![itself]),
        "~" | "¬" if in_expression => (lacking("complement"), vec![itself]),
        _ => return None,
    };
    Some(SyntaxError { fixes, ..SyntaxError::new(span, message) })
}

/// JFLAP writes ε as `!` in an expression, and other tools write it `$` anywhere.
fn may_be_epsilon(sign: &str, in_expression: bool) -> bool {
    let is_other_tools =
        !sign.starts_with(spelling::is_name_char) && !Sign::Epsilon.is_spelled(sign, Certainty::Certain);
    is_other_tools && Sign::Epsilon.is_spelled(sign, Certainty::Possible) && (in_expression || sign == "$")
}
