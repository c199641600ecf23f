//! Syntax errors in words that a student can act on.

use super::{Edit, Fix, Keyword, Lexeme, Span, SyntaxError, Token, entry, signs};
use crate::alphabet::spelling;
use crate::signs::is_blank;
use crate::wording::{closest, excerpt, or_list};

pub const A_SYMBOL: &str = "a symbol";
pub const END: &str = "the end of the line";
pub const A_WORD: &str = "a word";
pub const AN_EXPRESSION: &str = "an expression";

/// The error for a parse that stopped before `lexemes[at]`.
pub fn unexpected(text: &str, lexemes: &[Lexeme], at: usize, mut expected: Vec<&str>) -> SyntaxError {
    let previous = at.checked_sub(1).and_then(|before| lexemes.get(before));
    if let Some(error) = signs::explain(text, lexemes, at, &expected) {
        return error;
    }
    let takes_symbols = expected.iter().any(|label| [A_SYMBOL, A_WORD, AN_EXPRESSION].contains(label));
    // Only Mealy machines have `/`, so it is worth naming only when nothing else would do.
    if expected.len() > 1 {
        expected.retain(|label| *label != "`/`");
    }
    let expected = or_list(&expected);
    let Some(&Lexeme { token, span }) = lexemes.get(at) else {
        let Some(last) = previous else { return SyntaxError::new(Span::default(), format!("expected {expected}")) };
        let example = if lexemes.len() == 3 && lexemes[1].token == Token::Arrow {
            ", and then a label, as in `p -> q: a`"
        } else {
            ""
        };
        return SyntaxError::new(
            last.span,
            format!("expected {expected} after `{}`{example}", excerpt(last.span.of(text))),
        );
    };
    let found = span.of(text);
    if let Some(close) = [(Token::UnclosedQuote, '"'), (Token::UnclosedClass, ']'), (Token::UnclosedPattern, '/')]
        .iter()
        .find(|pair| pair.0 == token)
    {
        return SyntaxError::new(span, format!("expected a closing `{}` before the end of the line", close.1));
    }
    let error = SyntaxError::new(span, format!("expected {expected}, found `{}`", excerpt(found)));
    let with_hint = |hint: &str| SyntaxError { message: format!("{}; {hint}", error.message), ..error.clone() };
    let quoted = spelling::quoted(found);
    let name = |lexeme: Option<&Lexeme>| {
        lexeme.filter(|lexeme| matches!(lexeme.token, Token::Word | Token::Quoted)).map(|lexeme| lexeme.span)
    };
    let neighbours = name(previous).zip(name(lexemes.get(at + 1)));
    match token {
        Token::Backslash | Token::Spacing => {
            with_hint("`\\` continues a line only at its end, and the symbol is written \"\\\\\"")
        }
        _ if expected == END
            && let Some(comma) = previous.filter(|previous| previous.token == Token::Comma) =>
        {
            let is_head = |entry: entry::Entry| {
                text[entry.span.end()..].trim_start_matches(|c| c == '&' || is_blank(c)).starts_with([':', '='])
            };
            if !entry::scan(text, span.start()).is_some_and(is_head) {
                return with_hint("in an expression, a choice is written with `+`");
            }
            let gap = Span::new(comma.span.start(), span.start());
            with_hint("each claim goes on a line of its own")
                .with_fix(Fix::new("Start a new line", [Edit::replace(gap, "\n")]))
        }
        Token::Word if expected == "`:`" => {
            let end = previous.map_or(span.start(), |previous| previous.span.end());
            error.with_fix(Fix::new("Insert the missing `:`", [Edit::insert(end, ":")]))
        }
        Token::Pattern => with_hint("only `kind: gnfa` has patterns as labels"),
        Token::Word | Token::Quoted | Token::Class => error,
        _ if let Some((before, after)) = neighbours
            && expected.contains(A_SYMBOL)
            && matches!(found, "-" | "+" | "|" | "∪") =>
        {
            let (hint, plain) = match found {
                "-" => ("a range is written in brackets", format!("[{}-{}]", before.of(text), after.of(text))),
                _ => (
                    "a list is set apart by commas, and only `kind: gnfa` has expressions as labels",
                    format!("{}, {}", before.of(text), after.of(text)),
                ),
            };
            with_hint(hint)
                .with_fix(Fix::new(format!("Write `{}`", excerpt(&plain)), [Edit::replace(before.to(after), plain)]))
        }
        _ if takes_symbols && spelling::only_char(found).is_some() => {
            let is_operator = matches!(token, Token::Plus | Token::Bar | Token::Star | Token::OpenParen);
            let other = match previous {
                Some(previous) if is_operator && previous.token != Token::Colon && expected.contains(A_SYMBOL) => {
                    "a list is set apart by commas, only `kind: gnfa` has expressions as labels, and "
                }
                _ => "",
            };
            with_hint(&format!("{other}as a symbol it is written {quoted}"))
                .with_fix(Fix::new(format!("Write the symbol as {quoted}"), [Edit::replace(span, &*quoted)]))
        }
        Token::Unknown | Token::Ampersand | Token::Caret | Token::OpenBrace
            if expected.contains("a state") || expected == "`->`" || expected == "`:`" =>
        {
            with_hint("a state whose name has anything but letters, digits, `_` and `'` is written in double quotes")
        }
        _ => error,
    }
}

pub fn bad_escape(text: &str, escape: &str) -> SyntaxError {
    let message = format!(
        "`{}` is not an escape; the escapes are \\n, \\r, \\t, \\u{{…}} and `\\` before punctuation, and digits are [0-9]",
        excerpt(escape)
    );
    SyntaxError::new(Span::of_slice(text, escape), message)
}

/// `strat: q0` or `accept q1`.
pub fn mistyped_keyword(text: &str, lexemes: &[Lexeme]) -> Option<(Keyword, SyntaxError)> {
    let [Lexeme { token: Token::Word, span }, rest @ ..] = lexemes else { return None };
    if rest.iter().any(|lexeme| lexeme.token == Token::Arrow) {
        return None;
    }
    let word = span.of(text);
    let is_lowered = |lexeme: &&Lexeme| signs::has_level_minus_one(&text[lexeme.span.start()..]);
    if let Some(level) = rest.iter().take(8).find(is_lowered).filter(|_| word.starts_with(['R', 'r'])) {
        return Some((Keyword::Entry, SyntaxError::new(level.span, signs::FROM_MINUS_ONE)));
    }
    let colon = rest.iter().take(3).position(|lexeme| lexeme.token == Token::Colon);
    let begun = Keyword::SPELLINGS
        .iter()
        .find(|entry| word.len() > 2 && word.len() < entry.0.len() && entry.0.starts_with(word));
    if let Some(&(name, keyword)) = begun.filter(|_| rest.is_empty() && Keyword::named(word).is_none()) {
        return Some((keyword, SyntaxError::new(*span, format!("expected a whole statement, such as `{name}: …`"))));
    }
    if let Some(keyword) = Keyword::named(word).filter(|keyword| colon.is_none() || keyword.is_claim()) {
        // `start a q1` is a transition from a state called start.
        let is_transition =
            keyword == Keyword::Start && rest.len() == 2 && spelling::is_one_letter(rest[0].span.of(text));
        let error = match keyword {
            _ if is_transition => return None,
            Keyword::Entry if rest.len() <= 2 => return None,
            Keyword::Entry => SyntaxError::new(*span, "expected `[` after `R`, as in `R[1,2,0]: a`"),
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

pub fn not_a_statement(text: &str, span: Span, lexemes: &[Lexeme]) -> SyntaxError {
    if let Some(found) = ["=>", "–>", "—>"].iter().find_map(|arrow| span.of(text).matches(arrow).next()) {
        let arrow = Span::of_slice(text, found);
        return SyntaxError::new(arrow, format!("expected `->`, found `{found}`"))
            .with_fix(Fix::new("Change to `->`", [Edit::replace(arrow, "->")]));
    }
    let message = match lexemes {
        [key, Lexeme { token: Token::Colon, .. }, ..]
            if entry::scan(text, key.span.start()).is_some_and(|entry| entry.is_starred) =>
        {
            "a claim begins with an entry alone, without a star".to_owned()
        }
        [key, Lexeme { token: Token::Colon, .. }, ..] => format!(
            "`{}` is not a keyword; expected kind, alphabet, states, start, accept, outputs, regex, yes or no",
            excerpt(key.span.of(text))
        ),
        _ => "expected a transition such as `p -> q: a`, or a keyword such as `start:`; a comment starts with `#`"
            .to_owned(),
    };
    SyntaxError::new(span, message)
}
