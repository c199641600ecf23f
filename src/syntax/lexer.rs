//! Tokens, gathered into logical lines. Every character belongs to some token, so lexing never fails.

use logos::{Lexer, Logos};

use super::{Span, line_end, literal};
use crate::alphabet::spelling;
use crate::limits::MAX_LINE_TOKENS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keyword {
    Kind,
    Alphabet,
    States,
    Start,
    Accept,
    Outputs,
    Regex,
    Entry,
    Yes,
    No,
    Emits,
}

impl Keyword {
    /// The plain spelling of each keyword comes before its other ones.
    pub const SPELLINGS: [(&str, Keyword); 14] = [
        ("kind", Keyword::Kind),
        ("alphabet", Keyword::Alphabet),
        ("states", Keyword::States),
        ("start", Keyword::Start),
        ("accept", Keyword::Accept),
        ("outputs", Keyword::Outputs),
        ("regex", Keyword::Regex),
        ("R", Keyword::Entry),
        ("yes", Keyword::Yes),
        ("no", Keyword::No),
        ("emits", Keyword::Emits),
        ("initial", Keyword::Start),
        ("final", Keyword::Accept),
        ("accepting", Keyword::Accept),
    ];

    pub fn named(word: &str) -> Option<Keyword> {
        Keyword::SPELLINGS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|entry| entry.1)
    }

    pub fn name(self) -> &'static str {
        Keyword::SPELLINGS[self as usize].0
    }

    pub fn is_claim(self) -> bool {
        matches!(self, Keyword::Regex | Keyword::Entry | Keyword::Yes | Keyword::No | Keyword::Emits)
    }
}

/// The lexer's extra is whether the line's colon has gone by: before it `[` opens an index, and after it a class.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = bool)]
#[logos(skip r"[ \t\u{a0}\u{2000}-\u{200b}\u{202f}\u{3000}\u{feff}]+")]
pub enum Token {
    #[regex(r"\r\n|\r|\n")]
    Newline,
    #[regex(r"#|//", rest_of_line)]
    Comment,
    #[token("\\")]
    Backslash,
    #[regex("->|-->|→")]
    Arrow,
    #[regex("[:=]", |lexer| lexer.extras = true)]
    Colon,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("/")]
    Slash,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[", bracket)]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("+")]
    Plus,
    #[regex(r"[|∪]")]
    Bar,
    #[regex("[·∘]")]
    Dot,
    #[regex(r"\*|\^\*|∗")]
    Star,
    #[regex(r"\^\+|⁺")]
    OneOrMore,
    #[token("?")]
    Question,
    #[regex(r"\([ \t\u{a0}]*\)")]
    EmptyParens,
    #[token("∅")]
    EmptySet,
    #[regex(r#"["“”„]"#, quoted)]
    Quoted,
    /// Matches any other character, and takes the whole word if it starts one.
    #[regex(r"[^\r\n]", word, priority = 0)]
    Word,
    Class,
    UnclosedQuote,
    UnclosedClass,
    Unknown,
}

fn rest_of_line(lexer: &mut Lexer<'_, Token>) {
    lexer.bump(line_end(lexer.remainder(), 0));
}

fn word(lexer: &mut Lexer<'_, Token>) -> Token {
    let in_word = |c: char| spelling::is_name_char(c) || literal::APOSTROPHES.contains(&c);
    if !lexer.slice().chars().all(in_word) {
        return Token::Unknown;
    }
    let rest = lexer.remainder();
    lexer.bump(rest.find(|c| !in_word(c)).unwrap_or(rest.len()));
    Token::Word
}

fn quoted(lexer: &mut Lexer<'_, Token>) -> Token {
    let len = literal::quoted_len(lexer.remainder(), lexer.slice() == "\"");
    closed(lexer, len, Token::Quoted, Token::UnclosedQuote)
}

fn bracket(lexer: &mut Lexer<'_, Token>) -> Token {
    if !lexer.extras {
        return Token::OpenBracket;
    }
    let len = literal::class_len(lexer.remainder());
    closed(lexer, len, Token::Class, Token::UnclosedClass)
}

fn closed(lexer: &mut Lexer<'_, Token>, len: Option<usize>, token: Token, unclosed: Token) -> Token {
    lexer.bump(len.unwrap_or_else(|| line_end(lexer.remainder(), 0)));
    if len.is_some() { token } else { unclosed }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
}

/// One statement's worth of tokens. It covers several lines of text where they end in `\`.
#[derive(Debug, Default)]
pub struct RawLine {
    pub lexemes: Vec<Lexeme>,
    /// Each continuing `\`, and the comment after it.
    pub breaks: Vec<(Span, Option<Span>)>,
    pub comment: Option<Span>,
    /// Whether tokens past [`MAX_LINE_TOKENS`] were dropped.
    pub is_cut: bool,
}

impl RawLine {
    /// A keyword is special only before its colon, so that a state may be called `start`.
    pub fn keyword(&self, text: &str) -> Option<Keyword> {
        let [Lexeme { token: Token::Word, span }, next, rest @ ..] = &self.lexemes[..] else { return None };
        let has = |token| next.token == token || rest.iter().any(|lexeme| lexeme.token == token);
        Keyword::named(span.of(text)).filter(|keyword| match keyword {
            Keyword::Entry => next.token == Token::OpenBracket,
            Keyword::Regex => matches!(next.token, Token::Colon | Token::OpenBracket),
            Keyword::Emits => !has(Token::Arrow) && has(Token::Colon),
            _ => next.token == Token::Colon,
        })
    }
}

pub struct LineReader<'a> {
    lexer: Lexer<'a, Token>,
    line: RawLine,
    starts_after_colon: bool,
}

impl<'a> LineReader<'a> {
    pub fn new(text: &'a str) -> LineReader<'a> {
        LineReader { lexer: Token::lexer(text), line: RawLine::default(), starts_after_colon: false }
    }

    /// For text that is only what would follow a colon.
    pub fn after_colon(text: &'a str) -> LineReader<'a> {
        LineReader { starts_after_colon: true, ..LineReader::new(text) }
    }

    pub fn next_line(&mut self) -> Option<&RawLine> {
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
                        None => return Some(line),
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
