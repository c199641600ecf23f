//! Gathers tokens into statements.

use logos::{Lexer, Logos};

use super::chain_line::{Before, ChainLine, Role};
use super::decoration::{self, OpenMath};
use super::entry::Entry;
use super::lexer::Mode;
use super::{Keyword, Lexeme, Span, Token, head, line_end, notes, reason};
use crate::limits::MAX_LINE_TOKENS;
use crate::signs::after_blanks;

/// One statement's worth of tokens. It covers several lines of text where they end in `\`.
#[derive(Clone, Debug, Default)]
pub struct RawStatement {
    pub lexemes: Vec<Lexeme>,
    /// Each continuing `\`, and the comment after it.
    pub breaks: Vec<(Span, Option<Span>)>,
    pub comment: Option<Span>,
    /// Whether tokens past [`MAX_LINE_TOKENS`] were dropped.
    pub is_cut: bool,
    /// From the first token to the last, with the LaTeX around them that was dropped.
    pub span: Span,
    /// Its head, if only a wide gap sets that apart from the claim before it.
    pub head_after_gap: Option<Entry>,
}

impl RawStatement {
    /// Whether it begins as `p -> q:` does.
    pub fn is_transition(&self) -> bool {
        let token = |at: usize| self.lexemes.get(at).map(|lexeme| lexeme.token);
        matches!(token(0), Some(Token::Word | Token::Quoted))
            && [token(1), token(3)] == [Some(Token::Arrow), Some(Token::Colon)]
    }

    /// A keyword is special only before its colon, so that a state may be called `start`.
    pub fn keyword(&self, text: &str) -> Option<Keyword> {
        let (first, next, rest) = match &self.lexemes[..] {
            [first, ..] if first.is_equals(text) => return Some(Keyword::Continuation),
            [first, next, rest @ ..] => (first, next, rest),
            _ => return None,
        };
        let span = first.span;
        if next.token == Token::Colon && head::entry(text, span.start()).is_some_and(|entry| entry.span == span) {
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
}

/// Text that ends a claim, unless it is the machine's own symbols and so a part of it.
#[derive(Clone, Copy, Debug)]
pub enum Ambiguity {
    /// The head of another claim.
    Head(Entry),
    /// A remark, or an "and".
    Words(Span),
}

pub type IsLetters<'a> = &'a dyn Fn(Ambiguity) -> bool;

pub struct Splitter<'a> {
    lexer: Lexer<'a, Token>,
    statement: RawStatement,
    starts_after_colon: bool,
    is_letters: IsLetters<'a>,
    /// The line of the chain that is being read. Between statements it is kept only if another claim is on it.
    chain_line: Option<ChainLine>,
    head_after_gap: Option<Entry>,
}

/// What ends a statement.
#[derive(PartialEq)]
enum End {
    Line,
    Remark,
    Claim,
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str) -> Splitter<'a> {
        Splitter::knowing(text, &|_| false)
    }

    pub fn knowing(text: &'a str, is_letters: IsLetters<'a>) -> Splitter<'a> {
        Splitter {
            lexer: Token::lexer(text),
            statement: RawStatement::default(),
            starts_after_colon: false,
            is_letters,
            chain_line: None,
            head_after_gap: None,
        }
    }

    /// For text that is only what would follow a colon.
    pub fn after_colon(text: &'a str) -> Splitter<'a> {
        Splitter { starts_after_colon: true, ..Splitter::new(text) }
    }

    pub fn next_statement(&mut self) -> Option<&RawStatement> {
        if self.lexer.remainder().is_empty() {
            return None;
        }
        let statement = &mut self.statement;
        statement.lexemes.clear();
        statement.breaks.clear();
        (statement.comment, statement.is_cut, statement.head_after_gap) = (None, false, self.head_after_gap.take());
        self.lexer.extras = Mode { is_after_colon: self.starts_after_colon, opens_expression: self.starts_after_colon };
        if self.chain_line.is_none() && !self.starts_after_colon {
            self.open_line();
        }
        let at_start = self.is_in_math();
        let end = self.gather();
        let math = OpenMath { at_start, at_end: end != End::Line && self.is_in_math() };
        if end != End::Claim {
            self.chain_line = None;
        }
        let statement = &mut self.statement;
        if end != End::Line {
            while statement.lexemes.pop_if(|last| last.token == Token::Spacing).is_some() {}
        }
        if let (Some(first), Some(last)) = (statement.lexemes.first(), statement.lexemes.last()) {
            statement.span = first.span.to(last.span);
        }
        decoration::drop_from(statement, self.lexer.source(), self.starts_after_colon, math);
        Some(statement)
    }

    fn is_in_math(&self) -> bool {
        self.chain_line.is_some_and(|line| line.is_in_math)
    }

    /// Passes over what Markdown puts before a chain, and over the heading of a table of them.
    fn open_line(&mut self) {
        let (text, rest) = (self.lexer.source(), after_blanks(self.lexer.remainder()));
        if rest.starts_with('|') && notes::is_heading(rest) {
            self.comment_from(text.len() - rest.len());
        } else if let Some((line, rest)) = ChainLine::open(text, rest) {
            self.chain_line = Some(line);
            self.go_to(text.len() - rest.len());
        }
    }

    fn go_to(&mut self, offset: usize) {
        self.lexer = Token::lexer_with_extras(self.lexer.source(), self.lexer.extras);
        self.lexer.bump(offset);
    }

    fn comment_from(&mut self, start: usize) {
        let end = line_end(self.lexer.source(), start);
        self.statement.comment = Some(Span::new(start, end));
        self.go_to(end);
    }

    /// A head with a star is made one token, however it is spelled.
    fn next_lexeme(&mut self, is_first: bool) -> Option<Lexeme> {
        let token = self.lexer.next()?.unwrap_or(Token::Unknown);
        let span = Span::new(self.lexer.span().start, self.lexer.span().end);
        if is_first
            && self.chain_line.is_some()
            && let Some(entry) = head::entry(self.lexer.source(), span.start()).filter(|entry| entry.is_starred)
        {
            self.go_to(entry.span.end());
            return Some(Lexeme { token: Token::Entry, span: entry.span });
        }
        Some(Lexeme { token, span })
    }

    /// `last` is the statement's last token that is not decoration.
    fn role(&mut self, lexeme: Lexeme, has_sign: bool, last: Option<Lexeme>) -> Role {
        let text = self.lexer.source();
        let shift = self.statement.lexemes.last().filter(|shift| shift.token == Token::Dollar);
        // In a table's row, the cells that follow a reason are still sides.
        let may_have_reason = self.chain_line.is_none_or(|line| !line.is_in_math && line.border.is_none());
        if let Some(shift) = shift
            && may_have_reason
            && last.is_some_and(|last| last.token.ends_operand())
            && let Some(said) = reason::find(&text[shift.span.end()..])
        {
            let start = text.len() - said.len();
            if let Some(next) = self.chain_line.and(reason::claim_inside(text, start)) {
                return Role::Separator(next);
            }
            let next = reason::resumption(text, start);
            return next.map_or(Role::Remark, |next| Role::RemarkBetween(next, next));
        }
        let before = Before { has_sign, last, ends_in_shift: shift.is_some(), is_letters: self.is_letters };
        self.chain_line.as_mut().map_or(Role::Part, |line| line.role(text, lexeme, before))
    }

    fn gather(&mut self) -> End {
        let (mut end, mut line_start, mut last) = (End::Line, 0, None);
        loop {
            let has_sign = self.lexer.extras.is_after_colon;
            let Some(mut lexeme) = self.next_lexeme(last.is_none()).filter(|next| next.token != Token::Newline) else {
                let statement = &mut self.statement;
                let continues = statement.lexemes.len() > line_start;
                let Some(backslash) = statement.lexemes.pop_if(|last| continues && last.token == Token::Backslash)
                else {
                    return end;
                };
                statement.breaks.push((backslash.span, statement.comment.take()));
                line_start = statement.lexemes.len();
                continue;
            };
            if lexeme.token == Token::Comment {
                self.statement.comment = Some(lexeme.span);
                continue;
            }
            match self.role(lexeme, has_sign, last) {
                Role::Part => {}
                Role::Nothing => continue,
                Role::Sign => {
                    lexeme.token = Token::Colon;
                    self.lexer.extras.is_after_colon = true;
                }
                Role::Break(next) => {
                    self.statement.breaks.push((lexeme.span, None));
                    self.go_to(next);
                    continue;
                }
                Role::RemarkBetween(remark_end, next) => {
                    self.statement.comment = Some(Span::new(lexeme.span.start(), remark_end));
                    self.go_to(next);
                    return End::Claim;
                }
                Role::Last(next) => {
                    self.statement.lexemes.push(lexeme);
                    self.go_to(next);
                    return End::Claim;
                }
                Role::Separator(next) => {
                    self.go_to(next);
                    return End::Claim;
                }
                Role::HeadAfterGap(entry) if (self.is_letters)(Ambiguity::Head(entry)) => {}
                Role::HeadAfterGap(entry) => {
                    self.head_after_gap = Some(entry);
                    self.go_to(entry.span.start());
                    return End::Claim;
                }
                Role::Remark => {
                    self.comment_from(lexeme.span.start());
                    end = End::Remark;
                    continue;
                }
            }
            if !decoration::is_decoration(lexeme.token) && lexeme.token != Token::Backslash {
                last = Some(lexeme);
                self.lexer.extras.opens_expression = lexeme.token == Token::Colon;
            }
            // Past the limit the last token is still kept, to see whether the line goes on.
            let statement = &mut self.statement;
            statement.is_cut |= statement.lexemes.len() > MAX_LINE_TOKENS;
            statement.lexemes.truncate(MAX_LINE_TOKENS);
            line_start = line_start.min(MAX_LINE_TOKENS);
            statement.lexemes.push(lexeme);
        }
    }
}
