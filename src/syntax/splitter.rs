//! Gathers tokens into statements.

use logos::{Lexer, Logos};

use super::chain_line::{Before, ChainLine, Role};
use super::decoration::{self, OpenMath};
use super::entry::Entry;
use super::lexer::Mode;
use super::{Edit, Keyword, Lexeme, Span, Token, apply, head, line_end, notes, parts, reason, working_head};
use crate::limits::MAX_LINE_TOKENS;
use crate::signs::{Blanks, after_blanks};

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
    /// Whether it is an arrow below `remove:`, and so a claim.
    pub is_label: bool,
}

impl RawStatement {
    /// Whether it begins as `p -> q:` does.
    pub fn is_transition(&self) -> bool {
        let token = |at: usize| self.lexemes.get(at).map(|lexeme| lexeme.token);
        !self.is_label
            && matches!(token(0), Some(Token::Word | Token::Quoted))
            && [token(1), token(3)] == [Some(Token::Arrow), Some(Token::Colon)]
    }

    /// A keyword is special only before its colon, so that a state may be called `start`.
    pub fn keyword(&self, text: &str) -> Option<Keyword> {
        let (first, next, rest) = match &self.lexemes[..] {
            [first, ..] if first.is_equals(text) => return Some(Keyword::Continuation),
            _ if self.is_label => return Some(Keyword::Label),
            [first, next, rest @ ..] => (first, next, rest),
            _ => return None,
        };
        let span = first.span;
        if next.token == Token::Colon && head::entry(text, span.start()).is_some_and(|entry| entry.span == span) {
            return Some(Keyword::Entry);
        }
        let has = |token| next.token == token || rest.iter().any(|lexeme| lexeme.token == token);
        let named = Keyword::named(span.of(text)).filter(|keyword| match keyword {
            Keyword::Entry => next.token == Token::OpenBracket,
            Keyword::Closure => false,
            Keyword::Regex | Keyword::Classes => matches!(next.token, Token::Colon | Token::OpenBracket),
            Keyword::Emits => !has(Token::Arrow) && has(Token::Colon),
            _ => next.token == Token::Colon,
        });
        named
            .or_else(|| keyword_before_colon(text, *first, *next))
            .or_else(|| parts::opens(text, &self.lexemes).then_some(Keyword::Let))
            .or_else(|| working_head::keyword(text, &self.lexemes))
    }

    /// Settles whether it is a label. In hand working LaTeX's `q_{1}` then becomes one name, except in an expression,
    /// where only the machine can say that.
    fn recognise_working(&mut self, text: &str, is_below_remove: bool) {
        self.is_label = is_below_remove && self.begins_with_arrow();
        let Some(joined) = working_head::with_subscripts_joined(text, &self.lexemes, usize::MAX) else { return };
        let written = std::mem::replace(&mut self.lexemes, joined);
        self.is_label = is_below_remove && self.begins_with_arrow();
        match self.keyword(text) {
            Some(Keyword::Equation | Keyword::Label) => {
                let colon = written.iter().find(|lexeme| lexeme.token == Token::Colon);
                let end = colon.map_or(usize::MAX, |colon| colon.span.start());
                self.lexemes = working_head::with_subscripts_joined(text, &written, end).unwrap_or(written);
            }
            Some(keyword) if keyword.is_step() => {}
            _ => self.lexemes = written,
        }
    }

    fn begins_with_arrow(&self) -> bool {
        matches!(
            self.lexemes[..],
            [Lexeme { token: Token::Word | Token::Quoted, .. }, Lexeme { token: Token::Arrow, .. }, ..]
        )
    }
}

/// These are keywords only before `:`, since `goal = a q` is the equation of a state called goal.
fn keyword_before_colon(text: &str, first: Lexeme, next: Lexeme) -> Option<Keyword> {
    let is_written = |keyword: &Keyword| keyword.name().eq_ignore_ascii_case(first.span.of(text));
    let has_colon = next.token == Token::Colon && !next.is_equals(text);
    let keywords = [Keyword::Exercise, Keyword::Goal, Keyword::Given, Keyword::Layout];
    keywords.into_iter().find(|keyword| has_colon && is_written(keyword))
}

/// What follows a statement's colon, without the `\` that continue it or the comments after those.
pub fn on_one_line(body: &str) -> String {
    let mut reader = Splitter::after_colon(body);
    let joined = |&(backslash, _): &(Span, Option<Span>)| {
        let next = body[line_end(body, backslash.end())..].trim_start_blanks();
        Edit::replace(Span::new(body[..backslash.start()].trim_end_blanks().len(), body.len() - next.len()), " ")
    };
    let mut edits = Vec::from_iter(reader.next_statement().into_iter().flat_map(|raw| &raw.breaks).map(joined));
    // A line may have nothing on it but its `\`.
    edits.dedup_by(|next, kept| {
        let overlaps = next.span.start() < kept.span.end();
        if overlaps {
            kept.span = kept.span.to(next.span);
        }
        overlaps
    });
    apply(body, &edits)
}

/// Text that ends a claim, unless it is the machine's own symbols and so a part of it.
#[derive(Clone, Copy, Debug)]
pub enum Ambiguity {
    /// The head of another claim.
    Head(Entry),
    /// A remark, or an "and".
    Words(Span),
    /// A remark with `=` in it, which is none if that is a state's equation.
    Equation(Span),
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
    is_below_remove: bool,
    /// Whether the last chain began with a state's name.
    is_among_equations: bool,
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
            is_below_remove: false,
            is_among_equations: false,
        }
    }

    /// For text that is only what would follow a colon.
    pub fn after_colon(text: &'a str) -> Splitter<'a> {
        Splitter { starts_after_colon: true, ..Splitter::new(text) }
    }

    /// From here on an arrow is a claim.
    pub fn pass_remove(&mut self) {
        self.is_below_remove = true;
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
        let text = self.lexer.source();
        statement.is_label = false;
        let spaced = decoration::drop_from(statement, text, self.starts_after_colon, math);
        if !self.starts_after_colon {
            statement.recognise_working(text, self.is_below_remove);
        }
        // In a list, `\,` and `\ ` are more likely to be meant as symbols.
        let takes_expression = |keyword: Keyword| keyword.is_chain() || keyword == Keyword::Let;
        let has_list = || !self.starts_after_colon && !statement.keyword(text).is_some_and(takes_expression);
        if let Some(spaced) = spaced.filter(|_| has_list() && !statement.lexemes.is_empty()) {
            statement.lexemes = spaced;
        }
        self.is_below_remove |= statement.keyword(text) == Some(Keyword::Remove);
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
        } else if let Some((line, rest)) = ChainLine::open(text, rest, self.is_below_remove, self.is_among_equations) {
            (self.chain_line, self.is_among_equations) = (Some(line), line.has_equations);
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
            let next = reason::resumption(text, start, self.chain_line.is_some_and(|line| line.has_equations));
            return next.map_or(Role::Remark, |next| Role::RemarkBetween(next, next));
        }
        let before = Before { has_sign, last, ends_in_shift: shift.is_some(), is_letters: self.is_letters };
        self.chain_line.as_mut().map_or(Role::Part, |line| line.role(text, lexeme, before))
    }

    fn lists_examples(&self) -> bool {
        let is_keyword = |first: &Lexeme| {
            matches!(Keyword::named(first.span.of(self.lexer.source())), Some(Keyword::Yes | Keyword::No))
        };
        matches!(&self.statement.lexemes[..], [first, Lexeme { token: Token::Colon, .. }, ..] if is_keyword(first))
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
                self.lexer.extras.opens_expression =
                    lexeme.token == Token::Colon || lexeme.token == Token::Comma && self.lists_examples();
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
