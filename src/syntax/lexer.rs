//! Tokens. Every character belongs to some token, so lexing never fails.

use logos::{Filter, Lexer, Logos};

use super::{Span, entry, latex, line_end, literal, pattern};
use crate::alphabet::spelling;
use crate::signs::{self, Blanks, Certainty, Sign, Spelling, after_blanks};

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
    /// The `=` that starts a line and continues the claim above.
    Continuation,
    Remove,
    Closure,
    Classes,
    /// `q =`, `from(q) =` or `L =`. This and the next two are known by their shape.
    Equation,
    /// An arrow below `remove:`.
    Label,
    /// From a set of states to a set of states.
    Move,
    /// This and the rest are not in [`Keyword::SPELLINGS`], since other formats may use the words as they like.
    Exercise,
    Goal,
    Given,
    Layout,
    Let,
}

impl Keyword {
    /// The plain spelling of each keyword comes before its other ones.
    pub const SPELLINGS: [(&str, Keyword); 17] = [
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
        ("remove", Keyword::Remove),
        ("closure", Keyword::Closure),
        ("classes", Keyword::Classes),
        ("initial", Keyword::Start),
        ("final", Keyword::Accept),
        ("accepting", Keyword::Accept),
    ];

    pub fn named(word: &str) -> Option<Keyword> {
        Keyword::SPELLINGS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|entry| entry.1)
    }

    pub fn name(self) -> &'static str {
        match self {
            Keyword::Exercise => "exercise",
            Keyword::Goal => "goal",
            Keyword::Given => "given",
            Keyword::Layout => "layout",
            Keyword::Let => "let",
            _ => Keyword::SPELLINGS.iter().find(|entry| entry.1 == self).map_or("=", |entry| entry.0),
        }
    }

    /// Whether its statement leaves the machine as it is, and so goes with the claims. Only a label can change that
    /// for a `let`.
    pub fn is_claim(self) -> bool {
        self.is_chain() || matches!(self, Keyword::Yes | Keyword::No | Keyword::Emits | Keyword::Remove | Keyword::Let)
    }

    /// Whether `=` may continue its statement.
    pub fn is_chain(self) -> bool {
        self.is_about_sets()
            || matches!(
                self,
                Keyword::Regex | Keyword::Entry | Keyword::Continuation | Keyword::Equation | Keyword::Label
            )
    }

    /// Whether its statement says what an exercise asks, and so is neither the machine's nor a claim.
    pub fn is_of_exercise(self) -> bool {
        matches!(self, Keyword::Exercise | Keyword::Goal | Keyword::Given)
    }

    pub fn is_about_sets(self) -> bool {
        matches!(self, Keyword::Closure | Keyword::Move | Keyword::Classes)
    }

    /// Whether it is a step of elimination, of the subset construction or of minimising.
    pub fn is_step(self) -> bool {
        self.is_about_sets() || matches!(self, Keyword::Remove | Keyword::Label)
    }
}

/// Where the lexer is in a statement.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mode {
    /// Before the colon `[` opens an index, and after it a class.
    pub is_after_colon: bool,
    /// A slash opens a pattern only where an expression begins. Anywhere else it comes before an output.
    pub opens_expression: bool,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = Mode)]
#[logos(skip " +")]
pub enum Token {
    #[regex(r"\r\n|\r|\n")]
    Newline,
    #[regex(r"#|//", rest_of_line)]
    Comment,
    #[token("\\", command)]
    Backslash,
    #[regex("->|-->|→")]
    Arrow,
    #[regex("[:=：＝]", |lexer| lexer.extras.is_after_colon = true)]
    Colon,
    #[regex("[,，]")]
    Comma,
    #[regex("[;；]")]
    Semicolon,
    #[token("/", slash)]
    Slash,
    #[regex("[(（]", open_paren)]
    OpenParen,
    #[regex("[)）]")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[", bracket)]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("&", ampersand)]
    Ampersand,
    #[token("^", caret)]
    Caret,
    #[token("⁺")]
    OneOrMore,
    #[token("?")]
    Question,
    /// Any of LaTeX's ways in and out of math mode, or Markdown's in and out of code.
    #[regex(r"\$\$?|`")]
    Dollar,
    #[regex(r#"["“”„]"#, quoted)]
    Quoted,
    /// Matches any other character: a blank, a sign, or the start of a word.
    #[regex(r"[^\r\n]", other, priority = 0)]
    Word,
    Plus,
    Bar,
    Dot,
    Star,
    Power,
    Epsilon,
    EmptySet,
    AnySymbol,
    Class,
    /// An entry of Kleene's table that could be nothing else, such as `R_{12}^1`.
    Entry,
    /// A pattern for a regex engine, with its slashes and flags.
    Pattern,
    /// A whole text that is a pattern, with no slashes. The lexer never gives this.
    BarePattern,
    UnclosedPattern,
    OpenSet,
    CloseSet,
    SetComma,
    /// LaTeX that only moves things about.
    Spacing,
    /// A LaTeX font command with its opening brace.
    Font,
    /// A math shift that ends a claim's formula before the rest of its line. The lexer never gives this.
    EarlyEnd,
    UnknownCommand,
    UnclosedQuote,
    UnclosedClass,
    Unknown,
}

/// Whether nothing but a comment is left on the line.
pub fn ends_line(text: &str) -> bool {
    text.is_empty() || text.starts_with(['\n', '\r', '#']) || text.starts_with("//")
}

fn rest_of_line(lexer: &mut Lexer<'_, Token>) {
    lexer.bump(line_end(lexer.remainder(), 0));
}

impl Token {
    pub fn of_sign(spelling: Spelling) -> Token {
        match spelling.sign {
            Sign::Epsilon => Token::Epsilon,
            Sign::EmptySet => Token::EmptySet,
            Sign::AnySymbol => Token::AnySymbol,
            Sign::Union if spelling.plain == "+" => Token::Plus,
            Sign::Union => Token::Bar,
            Sign::Concatenation => Token::Dot,
            Sign::Star => Token::Star,
            Sign::Blank | Sign::WideBlank => Token::Spacing,
        }
    }

    /// Whether an expression could end with it.
    pub fn ends_operand(self) -> bool {
        use Token::*;
        matches!(self, Word | Quoted | Class | Epsilon | EmptySet | AnySymbol | Entry | Pattern)
            || matches!(self, CloseParen | CloseBrace | CloseSet | Star | OneOrMore | Power | Question)
    }
}

fn in_word(c: char) -> bool {
    spelling::is_name_char(c) || literal::APOSTROPHES.contains(&c)
}

/// A sign that is a letter, as ε is, stays in its word, since a state's name may have it.
fn other(lexer: &mut Lexer<'_, Token>) -> Filter<Token> {
    let written = lexer.slice();
    if written.chars().all(in_word) {
        return Filter::Emit(word(lexer));
    }
    if written.chars().all(signs::is_blank) {
        return Filter::Skip;
    }
    Filter::Emit(signs::lookup(written, Certainty::Certain).map_or(Token::Unknown, Token::of_sign))
}

/// Moves on to `rest`, which is what follows the token.
fn ending_before(lexer: &mut Lexer<'_, Token>, rest: &str, token: Token) -> Token {
    lexer.bump(lexer.remainder().len() - rest.len());
    token
}

fn open_paren(lexer: &mut Lexer<'_, Token>) -> Token {
    match after_blanks(lexer.remainder()).strip_prefix([')', '）']) {
        Some(rest) => ending_before(lexer, rest, Token::Epsilon),
        None => Token::OpenParen,
    }
}

/// LaTeX lines equations up with `&=`.
fn ampersand(lexer: &mut Lexer<'_, Token>) -> Token {
    let Some(rest) = after_blanks(lexer.remainder()).strip_prefix('=') else { return Token::Ampersand };
    lexer.extras.is_after_colon = true;
    ending_before(lexer, rest, Token::Colon)
}

fn caret(lexer: &mut Lexer<'_, Token>) -> Token {
    match superscript(lexer.remainder()) {
        Some((token, rest)) => ending_before(lexer, rest, token),
        None => Token::Caret,
    }
}

/// What stands after a `^`, bare or in brackets, and the text after that.
pub fn superscript(text: &str) -> Option<(Token, &str)> {
    let text = after_blanks(text);
    if let Some(inside) = text.strip_prefix('{') {
        let (token, rest) = exponent(after_blanks(inside))?;
        return Some((token, after_blanks(rest).strip_prefix('}')?));
    }
    if let Some(inside) = text.strip_prefix('(') {
        let (token, rest) = exponent(inside).filter(|(token, _)| *token == Token::Power)?;
        return Some((token, rest.strip_prefix(')')?));
    }
    exponent(text)
}

fn exponent(text: &str) -> Option<(Token, &str)> {
    if let Some(rest) = Sign::Star.strip_prefix(text) {
        return Some((Token::Star, rest));
    }
    if let Some((spelling, len)) = signs::prefix(text, Certainty::Certain)
        && Token::of_sign(spelling) == Token::Plus
    {
        return Some((Token::OneOrMore, &text[len..]));
    }
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < text.len()).then_some((Token::Power, rest))
}

fn word(lexer: &mut Lexer<'_, Token>) -> Token {
    let rest = lexer.remainder();
    let (text, start, first_end) = (lexer.source(), lexer.span().start, lexer.span().end);
    let end = first_end + rest.find(|c| !in_word(c)).unwrap_or(rest.len());
    // An entry that is one word, or a word and a class or a bracket, may be symbols instead. That is for the machine to say.
    if text[end..].starts_with(['^', '{', '(', '⁽', ',', '\\'])
        && let Some(letter) = text[start..end].rfind(['R', 'r'])
        && let Some(entry) = entry::scan(text, start + letter).filter(|entry| entry.span.end() > end)
        && !(entry.may_be_letters && lexer.extras.is_after_colon)
    {
        let (token, end) = if letter == 0 { (Token::Entry, entry.span.end()) } else { (Token::Word, start + letter) };
        lexer.bump(end - first_end);
        return token;
    }
    lexer.bump(end - first_end);
    Token::Word
}

fn slash(lexer: &mut Lexer<'_, Token>) -> Token {
    if !lexer.extras.opens_expression {
        return Token::Slash;
    }
    match pattern::len(lexer.remainder()) {
        Some(len) => closed(lexer, Some(len), Token::Pattern, Token::UnclosedPattern),
        None if lexer.remainder()[..line_end(lexer.remainder(), 0)].trim_blanks().len() < 2 => Token::Slash,
        None => closed(lexer, None, Token::Pattern, Token::UnclosedPattern),
    }
}

fn command(lexer: &mut Lexer<'_, Token>) -> Token {
    let (token, len) = latex::command(&lexer.source()[lexer.span().start..]);
    lexer.bump(len);
    token
}

fn quoted(lexer: &mut Lexer<'_, Token>) -> Token {
    let len = literal::quoted_len(lexer.remainder(), lexer.slice() == "\"");
    closed(lexer, len, Token::Quoted, Token::UnclosedQuote)
}

fn bracket(lexer: &mut Lexer<'_, Token>) -> Token {
    if !lexer.extras.is_after_colon {
        return Token::OpenBracket;
    }
    let rest = lexer.remainder();
    let len = latex::class(rest).map(|(_, len)| len).or_else(|| literal::class_len(rest));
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

impl Lexeme {
    /// A table's border between two sides is one too.
    pub fn is_equals(self, text: &str) -> bool {
        self.token == Token::Colon && !self.span.of(text).ends_with([':', '：'])
    }
}
