//! A line with a chain on it may hold more: a second claim, a table's borders, or a remark.
//!
//! None of that could be part of an expression, apart from an entry after a wide gap, which may be the machine's symbols.

use super::entry::Entry;
use super::head::{self, HeadAhead, HeadSign};
use super::{Gap, Lexeme, Span, Token, notes};
use crate::signs::{after_blanks, is_blank};

/// What is known of the line so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct ChainLine {
    /// The character between its cells, if it is a table's row.
    pub border: Option<char>,
    pub is_in_math: bool,
}

/// What a token is to the chain that is being read.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Part,
    Nothing,
    /// A border that stands for the colon, or for `=`.
    Sign,
    /// It is the chain's last token, and another claim follows.
    Last,
    /// Another claim begins at this offset.
    Separator(usize),
    /// It begins an entry that is the head of another claim, unless the machine has those symbols.
    HeadAfterGap(Entry),
    /// It begins a remark that runs to the end of the line.
    Remark,
}

/// What has been read of the chain.
#[derive(Clone, Copy)]
pub struct Before {
    pub has_sign: bool,
    /// Its last token that is not decoration.
    pub last: Option<Lexeme>,
    /// Whether its very last token is a math shift.
    pub ends_in_shift: bool,
}

impl ChainLine {
    /// If a chain is first on the line that `rest` begins, the line and the text after its bullet or its first border.
    pub fn open<'a>(text: &'a str, rest: &'a str) -> Option<(ChainLine, &'a str)> {
        let rest = after_blanks(rest);
        if matches!(head::sign(rest), Some((HeadSign::Equals, _))) {
            return Some((ChainLine::default(), rest));
        }
        if let Some(cell) = rest.strip_prefix('|') {
            return head::ahead(text, cell).map(|_| (ChainLine { border: Some('|'), is_in_math: false }, cell));
        }
        let rest = notes::after_bullets(rest);
        let border = match head::ahead(text, rest)? {
            HeadAhead { sign: HeadSign::Border(border), entry: Some(_), .. } => Some(border),
            HeadAhead { sign: HeadSign::Border(_), .. } => return None,
            _ => None,
        };
        Some((ChainLine { border, is_in_math: false }, rest))
    }

    pub fn role(&mut self, text: &str, Lexeme { token, span }: Lexeme, before: Before) -> Role {
        let (here, after) = (&text[span.start()..], &text[span.end()..]);
        let last = before.last.filter(|last| before.has_sign && last.token.ends_operand());
        match (token, last) {
            (Token::Dollar, _) => {
                self.is_in_math = !self.is_in_math;
                let ends_claim = last.is_some() && !self.is_in_math && self.begins_claim(text, after);
                if ends_claim { Role::Last } else { Role::Part }
            }
            (Token::Ampersand, _) => self.at_border(text, '&', after, before),
            (Token::Bar, _) if self.border == Some('|') && span.of(text) == "|" && !self.is_in_math => {
                self.at_border(text, '|', after, before)
            }
            (_, None) => Role::Part,
            (Token::Comma | Token::Semicolon, _) if self.begins_claim(text, after) => Role::Separator(span.end()),
            (Token::Backslash | Token::Spacing, _)
                if here.strip_prefix("\\\\").is_some_and(|row| self.begins_claim(text, row)) =>
            {
                Role::Separator(span.start() + 2)
            }
            (Token::Word | Token::OpenParen | Token::Comma | Token::Unknown, _)
                if before.ends_in_shift && !self.is_in_math && notes::is_phrase(here) =>
            {
                Role::Remark
            }
            (Token::Font | Token::UnknownCommand, Some(last))
                if notes::is_phrase_in_text(here) && gap(text, last, span) == Gap::Wide =>
            {
                Role::Remark
            }
            (Token::Word | Token::Entry, Some(last)) => match head::ahead(text, here) {
                Some(HeadAhead { sign: HeadSign::Colon, .. }) if gap(text, last, span) != Gap::None => {
                    Role::Separator(span.start())
                }
                // With a star it is as likely to be the last factor.
                Some(HeadAhead { sign: HeadSign::Equals, entry: Some(entry), .. })
                    if !entry.is_starred && gap(text, last, span) == Gap::Wide =>
                {
                    Role::HeadAfterGap(entry)
                }
                _ => Role::Part,
            },
            _ => Role::Part,
        }
    }

    fn at_border(self, text: &str, border: char, after: &str, before: Before) -> Role {
        let is_row = self.border == Some(border);
        let next = if border == '&' { after.strip_prefix('&').unwrap_or(after) } else { after };
        let next = next.trim_start_matches(is_blank);
        let Some(last) = before.last.filter(|_| before.has_sign) else {
            return if is_row { Role::Sign } else { Role::Part };
        };
        if last.token == Token::Colon {
            // As in `&=&`.
            return if is_row || last.span.of(text).starts_with('&') { Role::Nothing } else { Role::Part };
        }
        let is_remark = match border {
            '&' => notes::last_text(next).is_some() && (!is_row || notes::is_phrase_in_text(next)),
            _ => before.ends_in_shift && notes::is_phrase_in_cell(next),
        };
        if is_remark {
            Role::Remark
        } else if self.begins_claim(text, next) {
            Role::Separator(text.len() - next.len())
        } else if !is_row {
            Role::Part
        } else if notes::is_at_end(next) || next.starts_with(border) {
            Role::Nothing
        } else {
            Role::Sign
        }
    }

    /// In a row, an entry in a cell of its own is a head only if another cell follows.
    fn begins_claim(self, text: &str, rest: &str) -> bool {
        head::ahead(text, rest).is_some_and(|head| match head.sign {
            HeadSign::Border(border) => self.border == Some(border) && !notes::is_at_end(head.rest),
            _ => true,
        })
    }
}

fn gap(text: &str, last: Lexeme, next: Span) -> Gap {
    Gap::of(&text[last.span.end()..next.start()])
}
