//! `{p} -> {p, q}: a` in a file with no other transitions, where the sets are the names of a DFA's states.

use super::transition_form;
use crate::alphabet::spelling;
use crate::limits::MAX_REWRITTEN_TOKENS;
use crate::syntax::{Edit, ErrorKind, Fix, Keyword, Lexeme, SyntaxError, Token, span_of, working_head};
use crate::wording::excerpt;

pub fn explain(text: &str, lexemes: &[Lexeme]) -> Option<SyntaxError> {
    if working_head::keyword(text, lexemes) != Some(Keyword::Move) || lexemes.len() > MAX_REWRITTEN_TOKENS {
        return None;
    }
    let find = |token| lexemes.iter().position(|lexeme| lexeme.token == token);
    let (colon, last) = (find(Token::Colon)?, lexemes.len() - 1);
    let (from, to, label) = match find(Token::Arrow) {
        Some(arrow) => (&lexemes[..arrow], lexemes.get(arrow + 1..colon)?, &lexemes[colon + 1..]),
        // δ({p}, a) = {q}
        None => (lexemes.get(2..colon.checked_sub(3)?)?, &lexemes[colon + 1..], &lexemes[colon - 2..colon - 1]),
    };
    if colon == last {
        return None;
    }
    let line = format!("{} -> {}: {}", name(text, from)?, name(text, to)?, span_of(label).of(text));
    let (span, shown) = (span_of(lexemes), excerpt(&line));
    let message = format!(
        "a state whose name is a set is written in double quotes, as in `{shown}`; without them this is a claim, and \
         there are no transitions for it to be about"
    );
    let mut fixes = vec![Fix::new(format!("Rewrite as `{shown}`"), [Edit::replace(span, line)])];
    fixes.extend(transition_form::explain(text, lexemes).into_iter().flat_map(|other| other.fixes));
    Some(SyntaxError { kind: ErrorKind::TransitionForm, span, message, fixes })
}

fn name(text: &str, set: &[Lexeme]) -> Option<String> {
    let members = match set {
        [Lexeme { token: Token::EmptySet, .. }] => return Some(spelling::quoted("∅")),
        [Lexeme { token: Token::OpenBrace, .. }, members @ .., Lexeme { token: Token::CloseBrace, .. }] => members,
        _ => return None,
    };
    let members = members.iter().filter(|member| member.token != Token::Comma);
    let names = members.map(|member| (member.token == Token::Word).then(|| member.span.of(text)));
    Some(spelling::quoted(&format!("{{{}}}", names.collect::<Option<Vec<_>>>()?.join(","))))
}
