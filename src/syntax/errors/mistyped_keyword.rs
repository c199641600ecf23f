//! A keyword that is misspelt, unfinished, or lacks its colon, as in `strat: q0` or `accept q1`.

use super::foreign_sign::{FROM_MINUS_ONE, has_level_minus_one};
use crate::alphabet::spelling;
use crate::syntax::{Edit, Fix, Keyword, Lexeme, SyntaxError, Token};
use crate::wording::{closest, excerpt};

pub fn explain(text: &str, lexemes: &[Lexeme]) -> Option<(Keyword, SyntaxError)> {
    let [Lexeme { token: Token::Word, span }, rest @ ..] = lexemes else { return None };
    if rest.iter().any(|lexeme| lexeme.token == Token::Arrow) {
        return None;
    }
    let word = span.of(text);
    let is_lowered = |lexeme: &&Lexeme| has_level_minus_one(&text[lexeme.span.start()..]);
    if let Some(level) = rest.iter().take(8).find(is_lowered)
        && word.starts_with(['R', 'r'])
    {
        return Some((Keyword::Entry, SyntaxError::new(level.span, FROM_MINUS_ONE)));
    }
    let colon = rest.iter().take(3).position(|lexeme| lexeme.token == Token::Colon);
    let begun = Keyword::SPELLINGS
        .iter()
        .find(|entry| word.len() > 2 && word.len() < entry.0.len() && entry.0.starts_with(word));
    if let Some(&(name, keyword)) = begun
        && rest.is_empty()
        && Keyword::named(word).is_none()
    {
        let example = if keyword == Keyword::Closure { "(p) = …" } else { ": …" };
        return Some((
            keyword,
            SyntaxError::new(*span, format!("expected a whole statement, such as `{name}{example}`")),
        ));
    }
    if let Some(keyword) = Keyword::named(word).filter(|keyword| colon.is_none() || keyword.is_claim()) {
        // `start a q1` is a transition from a state called start.
        let is_transition =
            keyword == Keyword::Start && rest.len() == 2 && spelling::is_one_letter(rest[0].span.of(text));
        let error = match keyword {
            _ if is_transition => return None,
            Keyword::Entry if rest.len() <= 2 => return None,
            Keyword::Entry => SyntaxError::new(*span, "expected `[` after `R`, as in `R[1,2,0]: a`"),
            Keyword::Closure => SyntaxError::new(*span, "expected a state in brackets, as in `closure(p) = {p, q}`"),
            Keyword::Classes if colon.is_some() => {
                SyntaxError::new(*span, "expected `classes:`, or a k in square brackets, as in `classes[0]:`")
            }
            Keyword::Emits => SyntaxError::new(*span, "expected an input, `:` and an output, as in `emits 101: 011`"),
            _ => SyntaxError::new(*span, format!("expected `:` after `{word}`"))
                .with_fix(Fix::new("Insert the missing `:`", [Edit::insert(span.end(), ":")])),
        };
        return Some((keyword, error));
    }
    let key = span.to(lexemes[colon?].span);
    let lower = key.of(text).to_lowercase();
    let names = || Keyword::SPELLINGS.iter().map(|entry| entry.0).filter(|name| name.len() > 2);
    let contained = names().filter(|name| lower.contains(name)).min_by_key(|name| lower.find(name));
    let notation = [("Σ", "alphabet"), ("sigma", "alphabet"), ("Q", "states"), ("F", "accept"), ("type", "kind")];
    let notation = notation.iter().find(|pair| pair.0 == lower || pair.0 == key.of(text)).map(|pair| pair.1);
    let keyword = Keyword::named(notation.or(contained).or_else(|| closest(&lower, names()))?)?;
    let name = keyword.name();
    let error = SyntaxError::new(key, format!("`{}` is not a keyword; did you mean `{name}`?", excerpt(key.of(text))));
    Some((keyword, error.with_fix(Fix::new(format!("Change to `{name}`"), [Edit::replace(key, name)]))))
}
