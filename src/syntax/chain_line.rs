//! A line with a chain on it may hold more: a second claim, a table's borders, or a remark.
//!
//! Where such text could also be the machine's own symbols, it is an [`Ambiguity`], which the caller settles.

use super::entry::Entry;
use super::head::{self, HeadAhead, HeadSign};
use super::remark::{self, Place};
use super::{Ambiguity, Gap, IsLetters, Lexeme, Span, Token, notes, working_head};
use crate::limits::MAX_STARRED_ENTRY_BYTES;
use crate::signs::after_blanks;

/// What is known of the line so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct ChainLine {
    /// The character between its cells, if it is a table's row.
    pub border: Option<char>,
    pub is_in_math: bool,
    /// Whether its chain began with a state's name, so that another state's may begin a second.
    pub has_equations: bool,
    /// Whether it has had LaTeX's `&=`.
    is_aligned: bool,
    /// Whether it has had `\;` as a mere space, so that one more sets nothing apart.
    is_loosely_set: bool,
    /// If it began as an item of a list, the last character of its bullet or label.
    bullet: Option<char>,
}

/// What a token is to the chain that is being read.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Part,
    Nothing,
    /// A border that stands for the colon, or for `=`.
    Sign,
    /// It ends a row of LaTeX, and the expression goes on at this offset.
    Break(usize),
    /// It is the chain's last token, and another claim begins at this offset.
    Last(usize),
    /// Another claim begins at this offset.
    Separator(usize),
    /// It begins an entry that is the head of another claim, unless the machine has those symbols.
    HeadAfterGap(Entry),
    /// It begins a remark that runs to the end of the line.
    Remark,
    /// It begins a remark that ends at the first offset, and another claim begins at the second.
    RemarkBetween(usize, usize),
}

/// What has been read of the chain.
#[derive(Clone, Copy)]
pub struct Before<'a> {
    pub has_sign: bool,
    /// Its last token that is not decoration.
    pub last: Option<Lexeme>,
    /// Whether its very last token is a math shift.
    pub ends_in_shift: bool,
    pub is_letters: IsLetters<'a>,
}

impl ChainLine {
    /// If a chain is first on the line that `rest` begins, the line and the text after its bullet or its first border.
    pub fn open<'a>(
        text: &'a str,
        rest: &'a str,
        is_below_remove: bool,
        is_among_equations: bool,
    ) -> Option<(ChainLine, &'a str)> {
        let rest = after_blanks(rest);
        if matches!(head::sign(rest), Some((HeadSign::Equals, _))) {
            return Some((ChainLine { has_equations: is_among_equations, ..ChainLine::default() }, rest));
        }
        if let Some(cell) = rest.strip_prefix('|') {
            return head::ahead(text, cell).map(|_| (ChainLine { border: Some('|'), ..ChainLine::default() }, cell));
        }
        let (bullet, rest) = notes::after_bullets(rest);
        let Some(head) = head::ahead(text, rest) else {
            let has_equations = working_head::equation(rest).is_some();
            let is_working = has_equations || is_below_remove && working_head::is_arrow(rest);
            return is_working.then_some((ChainLine { bullet, has_equations, ..ChainLine::default() }, rest));
        };
        let border = match head {
            HeadAhead { sign: HeadSign::Border(border), entry: Some(_), .. } => Some(border),
            HeadAhead { sign: HeadSign::Border(_), .. } => return None,
            _ => None,
        };
        Some((ChainLine { border, bullet, ..ChainLine::default() }, rest))
    }

    pub fn role(&mut self, text: &str, Lexeme { token, span }: Lexeme, before: Before<'_>) -> Role {
        let (here, after) = (&text[span.start()..], &text[span.end()..]);
        let last = before.last.filter(|last| before.has_sign && last.token.ends_operand());
        let role = match (token, last) {
            (Token::Dollar, _) => {
                self.is_in_math = !self.is_in_math;
                if last.is_some() && !self.is_in_math { self.next_claim(text, after).map(Role::Last) } else { None }
            }
            (Token::Colon, _) => {
                self.is_aligned |= here.starts_with('&');
                None
            }
            (Token::Ampersand, _) => self.at_border(text, '&', after, before),
            (Token::Bar, _) if self.border == Some('|') && span.of(text) == "|" && !self.is_in_math => {
                self.at_border(text, '|', after, before)
            }
            (_, Some(last)) => self.after_operand(text, Lexeme { token, span }, last, before),
            (_, None) => None,
        };
        let ends_gap = !matches!(token, Token::Spacing | Token::Font | Token::Backslash | Token::Dollar);
        if let Some(last) = before.last
            && ends_gap
            && !matches!(role, Some(Role::Nothing))
        {
            self.is_loosely_set = role.is_none() && (self.is_loosely_set || between(text, last, span).contains("\\;"));
        }
        role.unwrap_or(Role::Part)
    }

    /// The role of a token where the expression could end, if it is no part of the expression.
    fn after_operand(
        self,
        text: &str,
        Lexeme { token, span }: Lexeme,
        last: Lexeme,
        before: Before<'_>,
    ) -> Option<Role> {
        let (here, after) = (&text[span.start()..], &text[span.end()..]);
        if let Some(row) = here.strip_prefix("\\\\") {
            let continued = notes::continued_row(row).map(|rest| Role::Break(text.len() - rest.len()));
            return continued.or_else(|| self.next_claim(text, row).map(Role::Separator));
        }
        let is_after_formula = before.ends_in_shift && !self.is_in_math;
        match token {
            Token::Spacing | Token::Backslash => None,
            _ if self.has_equations && is_numbered(text, here, between(text, last, span), is_after_formula, before) => {
                Some(Role::Remark)
            }
            _ if let Some(next) = self.next_item(text, here, between(text, last, span)) => Some(Role::Separator(next)),
            Token::Comma | Token::Semicolon if let Some(next) = self.next_claim(text, after) => {
                Some(Role::Separator(next))
            }
            // It closes the brackets that a whole claim stands in.
            Token::CloseParen if is_after_formula && notes::is_at_end(after) => Some(Role::Nothing),
            _ if is_after_formula => self.remark(text, here, Place::AfterFormula, before),
            // In LaTeX a full stop ends the sentence, where a regex engine would take it for any character.
            Token::Unknown if span.of(text) == "." && (self.is_in_math || self.is_aligned) => {
                (notes::is_at_end(after) && !after.starts_with('`')).then_some(Role::Nothing)
            }
            Token::Font | Token::Word if let Some(rest) = remark::after_and(here) => {
                let (next, and) = (self.next_claim(text, rest)?, Span::new(span.start(), text.len() - rest.len()));
                (!(before.is_letters)(Ambiguity::Words(and))).then_some(Role::Separator(next))
            }
            Token::Font | Token::UnknownCommand | Token::OpenParen
                if here.strip_prefix('(').unwrap_or(here).starts_with('\\') =>
            {
                // Fonts may follow one another without end, so only the nearest blanks are looked at.
                let gap = between(text, last, span).rsplit('{').next().unwrap_or_default();
                self.remark(text, here, Place::InFormula { is_set_apart: Gap::of(gap) == Gap::Wide }, before)
            }
            Token::Word | Token::Entry | Token::OpenParen => self.head_after_gap(text, last, span),
            _ => None,
        }
    }

    /// Where another claim begins, if `here` is the next item of a list that runs along the line.
    fn next_item(self, text: &str, here: &str, gap: &str) -> Option<usize> {
        let first_mark = self.bullet?;
        let (mark, rest) = notes::bullet(here)?;
        // After one space, `*` is a star, and `b)` ends a group.
        let may_be_expression = mark == '*' || mark == ')' && !here.starts_with('(');
        let least = if may_be_expression { Gap::Doubled } else { Gap::Narrow };
        if mark == first_mark && Gap::of(gap) >= least { self.next_claim(text, rest) } else { None }
    }

    fn head_after_gap(self, text: &str, last: Lexeme, next: Span) -> Option<Role> {
        let (here, gap) = (&text[next.start()..], between(text, last, next));
        // `\;` is the narrowest of the wide spaces, and is also put between factors.
        let is_surely_wide = || Gap::of(&gap.replace("\\;", "\\,")) == Gap::Wide;
        let Some(head) = head::ahead(text, here) else {
            return (self.begins_equation(here) && is_surely_wide()).then_some(Role::Separator(next.start()));
        };
        match head {
            HeadAhead { sign: HeadSign::Colon, .. } if Gap::of(gap) != Gap::None => {
                Some(Role::Separator(text.len() - here.len()))
            }
            HeadAhead { sign: HeadSign::Equals, entry: Some(entry), .. } => {
                let may_be_factor = self.is_loosely_set || entry.is_starred || is_starred_entry(text, last.span.end());
                let is_wide = if may_be_factor { is_surely_wide() } else { Gap::of(gap) == Gap::Wide };
                is_wide.then_some(Role::HeadAfterGap(entry))
            }
            _ => None,
        }
    }

    fn at_border(self, text: &str, border: char, after: &str, before: Before<'_>) -> Option<Role> {
        let is_row = self.border == Some(border);
        let next = after_blanks(if border == '&' { after.strip_prefix('&').unwrap_or(after) } else { after });
        let (Some(last), true) = (before.last, before.has_sign) else { return is_row.then_some(Role::Sign) };
        if last.token == Token::Colon {
            // As in `&=&` and `=&`.
            let is_aligned = last.span.of(text).starts_with('&') || text[..text.len() - after.len()].ends_with("=&");
            return (is_row || is_aligned).then_some(Role::Nothing);
        }
        let place = match is_row {
            false => Place::AfterAmpersand,
            true if before.ends_in_shift => Place::AfterFormula,
            true => Place::InFormula { is_set_apart: true },
        };
        let role = self.next_claim(text, next).map(Role::Separator).or_else(|| self.remark(text, next, place, before));
        if role.is_some() || !is_row {
            return role;
        }
        Some(if notes::is_at_end(next) || next.starts_with(border) { Role::Nothing } else { Role::Sign })
    }

    /// A remark is one only if nothing follows it, or another claim.
    fn remark(self, text: &str, here: &str, place: Place, before: Before<'_>) -> Option<Role> {
        let (words, rest) = here.split_at(remark::len(here, place)?);
        let span = Span::of_slice(text, words);
        let has_equation =
            || self.has_equations && words.contains('=') && (before.is_letters)(Ambiguity::Equation(span));
        if (before.is_letters)(Ambiguity::Words(span)) || has_equation() {
            return None;
        }
        let beyond = after_blanks(rest).trim_start_matches([',', ';', '.', '&', '|']);
        if notes::is_at_end(beyond) {
            return Some(Role::Remark);
        }
        let beyond = beyond.strip_prefix("\\\\").unwrap_or(beyond);
        self.next_claim(text, beyond).map(|next| Role::RemarkBetween(text.len() - rest.len(), next))
    }

    /// Where another claim begins, if `rest` is one, perhaps after an "and".
    fn next_claim(self, text: &str, rest: &str) -> Option<usize> {
        let rest = remark::after_and(after_blanks(rest)).unwrap_or(rest);
        let is_head = match head::ahead(text, rest) {
            None => self.begins_equation(rest),
            // In a row, an entry in a cell of its own is a head only if another cell follows.
            Some(HeadAhead { sign: HeadSign::Border(border), rest, .. }) => {
                self.border == Some(border) && !notes::is_at_end(rest)
            }
            _ => true,
        };
        is_head.then_some(text.len() - rest.len())
    }

    fn begins_equation(self, rest: &str) -> bool {
        self.has_equations && working_head::equation(rest).is_some()
    }
}

/// Whether `here` is an equation's number. Where `(1)` could be a factor, it must be set apart and be no symbol.
fn is_numbered(text: &str, here: &str, gap: &str, is_after_formula: bool, before: Before<'_>) -> bool {
    let Some(number) = remark::equation_number(here) else { return false };
    let is_symbols = || (before.is_letters)(Ambiguity::Words(Span::of_slice(text, number)));
    is_after_formula || !here.starts_with('(') || Gap::of(gap) >= Gap::Doubled && !is_symbols()
}

/// Whether an entry with a star ends at this offset. In the recurrence, one more entry always follows that.
fn is_starred_entry(text: &str, end: usize) -> bool {
    let start = text.floor_char_boundary(end.saturating_sub(MAX_STARRED_ENTRY_BYTES));
    let starts = text[start..end].match_indices(['R', 'r', '(']);
    starts.filter_map(|(at, _)| head::entry(text, start + at)).any(|entry| entry.is_starred && entry.span.end() == end)
}

fn between(text: &str, last: Lexeme, next: Span) -> &str {
    &text[last.span.end()..next.start()]
}
