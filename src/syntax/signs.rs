//! Signs that mean something in other books and tools. Quoting one would change the language, so each reading is offered.

use super::messages::{A_SYMBOL, A_WORD, AN_EXPRESSION};
use super::{Edit, Fix, Lexeme, SyntaxError, Token};
use crate::alphabet::spelling;
use crate::wording::excerpt;

/// The error for `lexemes[at]`, if it is such a sign.
pub fn explain(text: &str, lexemes: &[Lexeme], at: usize, expected: &[&str]) -> Option<SyntaxError> {
    let Lexeme { token, span } = *lexemes.get(at)?;
    let found = span.of(text);
    let in_expression = expected.contains(&AN_EXPRESSION);
    let takes_symbols = in_expression || expected.contains(&A_SYMBOL) || expected.contains(&A_WORD);
    let reading = |title: &str, plain: &str| Fix::new(title, [Edit::replace(span, plain)]);
    let quoted = spelling::quoted(found);
    let itself = reading(&format!("Read it as the character: write {quoted}"), &quoted);
    let any_symbol = reading("Read it as any symbol: write `Σ`", "Σ");
    let lacking = |operator: &str| format!("expressions here have no {operator}; the character itself is {quoted}");
    let is_one = |lexeme: &Lexeme| lexeme.span.of(text) == "1";

    let (message, fixes) = match found {
        _ if token == Token::UnknownCommand => (
            format!(
                "`{}` is not LaTeX that is read here; that is \\cup, \\cdot, \\varepsilon, \\emptyset, \\Sigma, \\left( and their like",
                excerpt(found)
            ),
            vec![],
        ),
        _ if token == Token::Font => (format!("expected a `}}` to close this `{found}`"), vec![]),
        "-" | "−" if expected == ["a number"] && lexemes.get(at + 1).is_some_and(is_one) => {
            ("k counts from 0 here, so where a book starts from −1, add 1 to every k".to_owned(), vec![])
        }
        "." if in_expression => (
            "`.` may mean concatenation, which is written side by side or with `·`, or any symbol, which is written `Σ`; \
             the character itself is \".\""
                .to_owned(),
            vec![reading("Read it as concatenation: write `·`", "·"), any_symbol, itself],
        ),
        "." if expected.contains(&A_SYMBOL) && lexemes[..at].iter().any(|lexeme| lexeme.token == Token::Arrow) => (
            "`.` may mean any symbol, which is written `Σ`, or the character, which is written \".\"".to_owned(),
            vec![any_symbol, itself],
        ),
        "$" | "!" if takes_symbols && may_be_epsilon(found, in_expression) => (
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
    sign == "$" || sign == "!" && in_expression
}
