//! Transitions in other people's notations, recognised only in order to show ours.

use rustc_hash::FxHashSet;

use super::not_a_statement;
use crate::alphabet::spelling;
use crate::limits::MAX_REWRITTEN_TOKENS;
use crate::syntax::{Edit, ErrorKind, Fix, Form, Keyword, Lexeme, Statement, SyntaxError, Token};
use crate::wording::excerpt;

pub fn explain(text: &str, lexemes: &[Lexeme]) -> Option<SyntaxError> {
    let span = lexemes.first()?.span.to(lexemes.last()?.span);
    if lexemes.len() > MAX_REWRITTEN_TOKENS {
        return None;
    }
    let lines = match several_ends(text, without_ending(lexemes)) {
        Some(lines) => lines,
        None => {
            let parts = equations(lexemes).into_iter().map(|part| rewritten(text, without_ending(part)));
            parts.collect::<Option<Vec<_>>>()?.concat()
        }
    };
    let shown = excerpt(lines.first()?);
    let (message, title) = match lines.len() - 1 {
        0 => (format!("so this one is `{shown}`"), format!("Rewrite as `{shown}`")),
        more => (
            format!("one to a line, so these are `{shown}` and {more} more"),
            format!("Rewrite as `{shown}` and {more} more"),
        ),
    };
    Some(SyntaxError {
        kind: ErrorKind::TransitionForm,
        span,
        message: format!("a transition is written `from -> to: symbols`, {message}"),
        fixes: vec![Fix::new(title, [Edit::replace(span, lines.join("\n"))])],
    })
}

fn without_ending(lexemes: &[Lexeme]) -> &[Lexeme] {
    match lexemes {
        [rest @ .., Lexeme { token: Token::Comma | Token::Semicolon, .. }] => rest,
        _ => lexemes,
    }
}

/// Cuts a line before each `δ(` but the first.
fn equations(lexemes: &[Lexeme]) -> Vec<&[Lexeme]> {
    let is_call = |at: usize| lexemes.get(at + 1).is_some_and(|next| next.token == Token::OpenParen);
    let (mut parts, mut start) = (Vec::new(), 0);
    if is_call(0) {
        for at in (1..lexemes.len()).filter(|&at| is_call(at) && lexemes[at].token == lexemes[0].token) {
            parts.push(&lexemes[start..at]);
            start = at;
        }
    }
    parts.push(&lexemes[start..]);
    parts
}

/// `p -> q, r: a` and `p, q -> {r}: a`.
fn several_ends(text: &str, lexemes: &[Lexeme]) -> Option<Vec<String>> {
    let find = |token| lexemes.iter().position(|lexeme| lexeme.token == token);
    let (arrow, colon) = (find(Token::Arrow)?, find(Token::Colon)?);
    let ends = lexemes.get(arrow + 1..colon)?;
    let is_listed = |lexeme: &Lexeme| matches!(lexeme.token, Token::Comma | Token::OpenBrace);
    if !lexemes[..colon].iter().any(is_listed) {
        return None;
    }
    let (sources, targets) = (states(text, &lexemes[..arrow])?, states(text, ends)?);
    let label = lexemes.get(colon + 1)?.span.to(lexemes.last()?.span).of(text);
    if label.contains(['\n', '\r']) || sources.len() * targets.len() > MAX_REWRITTEN_TOKENS {
        return None;
    }
    Some(sources.iter().flat_map(|from| targets.iter().map(move |to| format!("{from} -> {to}: {label}"))).collect())
}

/// States with commas between them, or in braces.
fn states<'a>(text: &'a str, list: &[Lexeme]) -> Option<Vec<&'a str>> {
    let is_comma = |lexeme: &Lexeme| lexeme.token == Token::Comma;
    match list {
        [Lexeme { token: Token::OpenBrace, .. }, inner @ .., Lexeme { token: Token::CloseBrace, .. }] => {
            inner.iter().filter(|lexeme| !is_comma(lexeme)).map(|name| state(text, name)).collect()
        }
        _ => list.split(is_comma).map(|item| if let [name] = item { state(text, name) } else { None }).collect(),
    }
}

fn rewritten(text: &str, lexemes: &[Lexeme]) -> Option<Vec<String>> {
    let (from, label, targets) = parts(text, lexemes)?;
    let (from, label) = (state(text, from)?, symbols(text, label)?);
    Some(states(text, targets)?.iter().map(|to| format!("{from} -> {to}: {label}")).collect())
}

pub fn three_words(text: &str, lexemes: &[Lexeme]) -> Option<[Lexeme; 3]> {
    let lexemes = without_ending(lexemes);
    match parts(text, lexemes)? {
        (from, [label], [to]) if lexemes.len() == 3 => Some([*from, *label, *to]),
        _ => None,
    }
}

/// Three words may as well be a title or a note, unless their ends are states or look like them.
pub fn withdraw_unlikely(text: &str, statements: &mut [Statement]) {
    if !statements.iter().filter_map(Statement::broken).any(|broken| broken.bare_transition.is_some()) {
        return;
    }
    let mut known = FxHashSet::default();
    for statement in statements.iter() {
        known.extend(statement.arrow().into_iter().flatten().map(|end| end.span.of(text)));
        if let Form::Declaration { keyword: Keyword::States | Keyword::Start | Keyword::Accept, items, .. } =
            &statement.form
        {
            known.extend(items.iter().map(|item| item.value.span.of(text)));
        }
    }
    for statement in statements {
        let Form::Broken(broken) = &mut statement.form else { continue };
        let Some(words) = broken.bare_transition else { continue };
        let [from, label, to] = words.map(|word| word.span.of(text));
        let looks_like_state = |name: &str| {
            known.contains(name) || spelling::is_one_letter(name) || name.ends_with(|c: char| c.is_ascii_digit())
        };
        let has_known_end = known.contains(from) || known.contains(to);
        // `1*0` and `a + b` are more likely to be a stray line of working.
        let is_operator = matches!(words[1].token, Token::Star | Token::Plus | Token::Bar | Token::Dot);
        let is_likely = looks_like_state(from) && looks_like_state(to) && (!is_operator || known.is_empty());
        if !(is_likely || has_known_end && spelling::is_one_letter(label)) {
            broken.error = not_a_statement::explain(text, statement.span, &words);
            broken.is_familiar = false;
        }
    }
}

/// The source, the label's tokens and the targets' tokens.
fn parts<'a>(text: &str, lexemes: &'a [Lexeme]) -> Option<(&'a Lexeme, &'a [Lexeme], &'a [Lexeme])> {
    let find = |token| lexemes.iter().rposition(|lexeme| lexeme.token == token);
    let is = |at: usize, token| lexemes.get(at).is_some_and(|lexeme| lexeme.token == token);

    // δ(q0, a) = q1, with any name for the function or none, and `=` or an arrow
    if let Some((open, close)) = find(Token::OpenParen).zip(find(Token::CloseParen))
        && open <= 1
        && is(open + 2, Token::Comma)
        && (is(close + 1, Token::Colon) || is(close + 1, Token::Arrow))
    {
        return Some((&lexemes[open + 1], lexemes.get(open + 3..close)?, &lexemes[close + 2..]));
    }
    if find(Token::Colon).is_some() {
        return None;
    }
    let (from, rest) = lexemes.split_first()?;
    let is_letter = |lexeme: &Lexeme| spelling::is_one_letter(lexeme.span.of(text));
    match find(Token::Arrow) {
        // q0 a q1, and q0, a, q1
        None => match rest {
            // q0 q1 a
            [to, symbol] if is_letter(symbol) && !is_letter(to) && !is_letter(from) => {
                Some((from, &rest[1..], &rest[..1]))
            }
            [_, _] => Some((from, &rest[..1], &rest[1..])),
            [_, _, _, _] if is(1, Token::Comma) && is(3, Token::Comma) => Some((from, &rest[1..2], &rest[3..])),
            _ => None,
        },
        Some(0 | 1) => None,
        // q0, a -> q1, and q0 -a-> q1
        Some(arrow) => {
            let dashes = rest.iter().take(2).take_while(|lexeme| matches!(lexeme.span.of(text), "-" | "–" | "—" | ","));
            let skipped = dashes.count().min(arrow - 2).max(usize::from(is(1, Token::Comma)));
            Some((from, &lexemes[1 + skipped..arrow], &lexemes[arrow + 1..]))
        }
    }
}

fn state<'a>(text: &'a str, lexeme: &Lexeme) -> Option<&'a str> {
    matches!(lexeme.token, Token::Word | Token::Quoted).then(|| lexeme.span.of(text))
}

/// The label in our form. Nothing at all means ε, and punctuation on its own is a symbol.
fn symbols(text: &str, label: &[Lexeme]) -> Option<String> {
    let is_listed = |lexeme: &Lexeme| {
        matches!(
            lexeme.token,
            Token::Word | Token::Quoted | Token::Comma | Token::Slash | Token::OpenBracket | Token::CloseBracket
        )
    };
    match label {
        [] => Some("ε".to_owned()),
        [only] if matches!(only.token, Token::Word | Token::Quoted | Token::Epsilon) => {
            Some(only.span.of(text).to_owned())
        }
        [only] => spelling::only_char(only.span.of(text)).map(|_| spelling::quoted(only.span.of(text))),
        [first, .., last] if label.iter().all(is_listed) || first.token == Token::OpenBracket => {
            Some(first.span.to(last.span).of(text).to_owned()).filter(|label| !label.contains(['\n', '\r']))
        }
        _ => None,
    }
}
