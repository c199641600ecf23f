//! Braces in an expression: a set of words, as in `{a,b}*`, or a repeat, as in `a{2,3}`.

use super::{Edit, Fix, Lexeme, Span, SyntaxError, Token};
use crate::signs::Blanks;

/// The tokens of one expression, with the braces and commas of each set marked as such.
pub fn marked(text: &str, lexemes: &[Lexeme]) -> Result<Vec<Lexeme>, SyntaxError> {
    let (mut is_counted, mut has_set) = (vec![false; lexemes.len()], false);
    for (at, lexeme) in lexemes.iter().enumerate() {
        match (lexeme.token, repeat_len(text, lexemes, at)) {
            (_, Some(len)) => is_counted[at..at + len].fill(true),
            (Token::OpenBrace | Token::OpenSet, None) => has_set = true,
            _ => {}
        }
    }
    if !has_set {
        return Ok(lexemes.to_vec());
    }
    let words =
        lexemes.iter().zip(&is_counted).filter(|(lexeme, is_counted)| lexeme.token == Token::Word && !**is_counted);
    let mut digits: Vec<char> =
        words.flat_map(|(word, _)| word.span.of(text).chars()).filter(char::is_ascii_digit).collect();
    digits.sort_unstable();
    digits.dedup();

    let (mut out, mut open, mut at) = (Vec::<Lexeme>::new(), Vec::new(), 0);
    while let Some(&lexeme) = lexemes.get(at) {
        if let Some(len) = repeat_len(text, lexemes, at)
            && !is_set(text, lexeme.span.to(lexemes[at + len - 1].span), &digits)?
        {
            out.extend(&lexemes[at..at + len]);
            at += len;
            continue;
        }
        at += 1;
        let token = match lexeme.token {
            Token::OpenBrace | Token::OpenSet => Token::OpenSet,
            Token::CloseBrace | Token::CloseSet if open.last() == Some(&Token::OpenSet) => Token::CloseSet,
            Token::CloseSet => Token::CloseBrace,
            Token::CloseParen if open.last() == Some(&Token::OpenSet) => {
                return Err(SyntaxError::new(lexeme.span, "expected a `}` to close the set, found `)`"));
            }
            Token::Comma if open.last() == Some(&Token::OpenSet) => Token::SetComma,
            token => token,
        };
        match token {
            Token::OpenSet | Token::OpenParen => open.push(token),
            Token::CloseSet | Token::CloseParen => drop(open.pop()),
            _ => {}
        }
        match out.pop_if(|last| token == Token::CloseSet && last.token == Token::OpenSet) {
            Some(first) if is_latex_gap(text, first.span.to(lexeme.span), out.last(), lexemes.get(at)) => {
                let span = first.span.to(lexeme.span);
                let message =
                    "`{}` may be LaTeX's empty group, which means nothing, or the empty set, which is written ∅";
                return Err(SyntaxError::new(span, message)
                    .with_fix(Fix::new("Remove it", [Edit::delete(span)]))
                    .with_fix(Fix::new("Read it as the empty set: write ∅", [Edit::replace(span, "∅")])));
            }
            Some(first) => out.push(Lexeme { token: Token::EmptySet, span: first.span.to(lexeme.span) }),
            None => out.push(Lexeme { token, span: lexeme.span }),
        }
    }
    Ok(out)
}

/// LaTeX writes `{}` to keep a superscript from what stands before or after it.
fn is_latex_gap(text: &str, braces: Span, before: Option<&Lexeme>, after: Option<&Lexeme>) -> bool {
    let is_raised = |lexeme: &Lexeme| lexeme.token == Token::Entry || lexeme.span.of(text).starts_with('^');
    let Some(before) = before.filter(|before| before.span.end() == braces.start()) else { return false };
    let has_operand =
        !matches!(before.token, Token::OpenParen | Token::OpenSet | Token::SetComma | Token::Plus | Token::Bar);
    braces.of(text) == "{}" && has_operand && (is_raised(before) || after.is_some_and(is_raised))
}

/// How many tokens the repeat at `at` has, if what stands there can be one.
fn repeat_len(text: &str, lexemes: &[Lexeme], at: usize) -> Option<usize> {
    use Token::{Bar, CloseBrace, Comma, Dot, OpenBrace, OpenParen, OpenSet, Plus, SetComma};
    let before = lexemes.get(at.checked_sub(1)?)?.token;
    if lexemes[at].token != OpenBrace
        || matches!(before, OpenParen | OpenBrace | OpenSet | Plus | Bar | Dot | Comma | SetComma)
    {
        return None;
    }
    let shape = |lexeme: &Lexeme| match lexeme.token {
        Comma => ',',
        CloseBrace => '}',
        _ if lexeme.span.of(text).bytes().all(|byte| byte.is_ascii_digit()) => 'n',
        _ => '?',
    };
    let shape: String = lexemes[at + 1..].iter().take(4).map(shape).collect();
    ["n}", "n,}", "n,n}"].iter().find(|form| shape.starts_with(*form)).map(|form| 1 + form.len())
}

/// Beside other sets, `{0,1}` is one more set if the expression's symbols are `digits`.
fn is_set(text: &str, span: Span, digits: &[char]) -> Result<bool, SyntaxError> {
    let written = span.of(text);
    if digits.is_empty() || written.trim_end_matches('}').trim_end_blanks().ends_with(',') {
        return Ok(false);
    }
    if written.chars().filter(char::is_ascii_digit).all(|c| c <= '1' || digits.contains(&c)) {
        return Ok(true);
    }
    let inside = &written[1..written.len() - 1];
    let shown = crate::wording::excerpt(written);
    let message = format!("beside other sets, `{shown}` may be a set of words or a repeat");
    let mut error = SyntaxError::new(span, message)
        .with_fix(Fix::new("Read it as a set", [Edit::replace(span, format!("·{written}"))]));
    if !inside.contains(',') {
        error.fixes.push(Fix::new("Read it as a repeat", [Edit::replace(span, format!("^{written}"))]));
    }
    Err(error)
}
