//! Gathers tokens into statements.

use logos::{Lexer, Logos};

use super::{Keyword, Lexeme, Span, Token, entry};
use crate::limits::MAX_LINE_TOKENS;

/// One statement's worth of tokens. It covers several lines of text where they end in `\`.
#[derive(Debug, Default)]
pub struct RawStatement {
    pub lexemes: Vec<Lexeme>,
    /// Each continuing `\`, and the comment after it.
    pub breaks: Vec<(Span, Option<Span>)>,
    pub comment: Option<Span>,
    /// Whether tokens past [`MAX_LINE_TOKENS`] were dropped.
    pub is_cut: bool,
    /// From the first token to the last, with the LaTeX around them that was dropped.
    pub span: Span,
}

impl RawStatement {
    /// A keyword is special only before its colon, so that a state may be called `start`.
    pub fn keyword(&self, text: &str) -> Option<Keyword> {
        let (first, next, rest) = match &self.lexemes[..] {
            [first, ..] if first.is_equals(text) => return Some(Keyword::Continuation),
            [first, next, rest @ ..] => (first, next, rest),
            _ => return None,
        };
        let span = first.span;
        let is_head = |entry: entry::Entry| entry.span == span && !entry.is_starred;
        if next.token == Token::Colon && entry::scan(text, span.start()).is_some_and(is_head) {
            return Some(Keyword::Entry);
        }
        let has = |token| next.token == token || rest.iter().any(|lexeme| lexeme.token == token);
        Keyword::named(span.of(text)).filter(|keyword| match keyword {
            Keyword::Entry => next.token == Token::OpenBracket,
            Keyword::Regex => matches!(next.token, Token::Colon | Token::OpenBracket),
            Keyword::Emits => !has(Token::Arrow) && has(Token::Colon),
            _ => next.token == Token::Colon,
        })
    }

    /// Drops LaTeX's math mode, spacing and fonts, which say nothing about the language.
    fn drop_decoration(&mut self, text: &str, is_expression: bool) {
        let (Some(first), Some(last)) = (self.lexemes.first(), self.lexemes.last()) else { return };
        self.span = first.span.to(last.span);
        if !self.lexemes.iter().any(|lexeme| matches!(lexeme.token, Token::Dollar | Token::Spacing | Token::Font)) {
            return;
        }
        let (mut kept, mut braces) = (Vec::new(), Vec::new());
        for (at, &lexeme) in self.lexemes.iter().enumerate() {
            // A wide gap before `R… =` sets two claims apart, which must not be read as one chain.
            if let [Lexeme { token: Token::Entry, .. }, Lexeme { token: Token::Colon, .. }, ..] = self.lexemes[at + 1..]
                && lexeme.span.of(text).ends_with("quad")
                && !kept.is_empty()
            {
                kept.push(lexeme);
                continue;
            }
            match lexeme.token {
                Token::Font | Token::OpenBrace => braces.push(lexeme.token),
                Token::CloseBrace if braces.pop() == Some(Token::Font) => continue,
                _ => {}
            }
            if !matches!(lexeme.token, Token::Font | Token::Spacing) {
                kept.push(lexeme);
            }
        }
        drop_math_mode(&mut kept);
        let written = std::mem::replace(&mut self.lexemes, kept);
        // In a list, `\,` and `\ ` are more likely to be meant as symbols.
        let has_list = !is_expression && self.keyword(text).is_none_or(|keyword| !keyword.claims_expression());
        let is_spaced = written.iter().any(|lexeme| lexeme.token == Token::Spacing);
        if braces.contains(&Token::Font) || has_list && is_spaced && !self.lexemes.is_empty() {
            self.lexemes = written;
        }
    }
}

/// A `$` may also be meant as a symbol, so a pair is dropped only around whole parts of a statement.
fn drop_math_mode(lexemes: &mut Vec<Lexeme>) {
    let is_edge = |lexeme: Option<&Lexeme>| lexeme.is_none_or(|lexeme| lexeme.token == Token::Colon);
    let dollars: Vec<usize> = (0..lexemes.len()).filter(|&at| lexemes[at].token == Token::Dollar).collect();
    let encloses = |pair: &[usize]| match *pair {
        [open, close] => open + 1 < close && is_edge(lexemes[..open].last()) && is_edge(lexemes.get(close + 1)),
        _ => false,
    };
    if dollars.chunks(2).all(encloses) {
        lexemes.retain(|lexeme| lexeme.token != Token::Dollar);
    }
}

pub struct Splitter<'a> {
    lexer: Lexer<'a, Token>,
    line: RawStatement,
    starts_after_colon: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str) -> Splitter<'a> {
        Splitter { lexer: Token::lexer(text), line: RawStatement::default(), starts_after_colon: false }
    }

    /// For text that is only what would follow a colon.
    pub fn after_colon(text: &'a str) -> Splitter<'a> {
        Splitter { starts_after_colon: true, ..Splitter::new(text) }
    }

    pub fn next_statement(&mut self) -> Option<&RawStatement> {
        if self.lexer.remainder().is_empty() {
            return None;
        }
        let line = &mut self.line;
        line.lexemes.clear();
        line.breaks.clear();
        (line.comment, line.is_cut, self.lexer.extras) = (None, false, self.starts_after_colon);
        let mut line_start = 0;
        loop {
            let token = self.lexer.next().map(|token| token.unwrap_or(Token::Unknown));
            let span = Span::new(self.lexer.span().start, self.lexer.span().end);
            match token {
                Some(Token::Comment) => line.comment = Some(span),
                Some(Token::Newline) | None => {
                    let continues = line.lexemes.len() > line_start;
                    match line.lexemes.pop_if(|last| continues && last.token == Token::Backslash) {
                        Some(backslash) => line.breaks.push((backslash.span, line.comment.take())),
                        None => {
                            line.drop_decoration(self.lexer.source(), self.starts_after_colon);
                            return Some(line);
                        }
                    }
                    line_start = line.lexemes.len();
                }
                Some(token) => {
                    // Past the limit the last token is still kept, to see whether the line goes on.
                    line.is_cut |= line.lexemes.len() > MAX_LINE_TOKENS;
                    line.lexemes.truncate(MAX_LINE_TOKENS);
                    line_start = line_start.min(MAX_LINE_TOKENS);
                    line.lexemes.push(Lexeme { token, span });
                }
            }
        }
    }
}
