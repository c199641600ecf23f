//! Whether `R12(1)`, `r121` or `R[1,2,1]` is an entry of Kleene's table or the machine's own symbols, and which entry.
//!
//! `syntax::entry` knows the spellings. Only the machine can say whether it has those letters, and where digits split.

use super::states::StateTable;
use super::{Attempt, Resolver, Stop, Wanted};
use crate::alphabet::spelling;
use crate::automaton::{Machine, State};
use crate::document::claims::Head;
use crate::document::{Code, Diagnostic, Site, Subject, Target};
use crate::limits::{MAX_INDEX_DIGITS, Task};
use crate::syntax::entry::{self, Entry, Indices, numeral};
use crate::syntax::{Edit, Fix, Lexeme, Piece, Span, Token};
use crate::to_regex::kleene::Cell;
use crate::wording::{excerpt, or_list};

/// Whether an entry's spelling is also an expression.
pub fn may_be_letters(text: &str, entry: Entry) -> bool {
    let written = entry.span.of(text);
    entry.may_be_letters || written[1..].starts_with('[') || written.chars().all(spelling::is_name_char)
}

/// Whether it is taken for one. The machine's symbols win.
pub fn is_letters(text: &str, entry: Entry, machine: &Machine) -> bool {
    let written = entry.span.of(text);
    let has = |name: &str| machine.alphabet.find(name).is_some();
    let has_its_symbols = if written[1..].starts_with('[') {
        // As letters, this is an `R` and then a class with commas in it.
        has(&written[..1]) && has(",")
    } else {
        has(&written[..1]) || has(written)
    };
    may_be_letters(text, entry) && (machine.states.is_empty() || has_its_symbols)
}

/// The entries that a machine has.
#[derive(Clone, Copy)]
pub(super) struct Entries<'m> {
    pub machine: &'m Machine,
    pub states: &'m StateTable,
}

const SQUARE: [char; 2] = ['[', ']'];
const ROUND: [char; 2] = ['(', ')'];

impl Entries<'_> {
    /// Whether there are states, or may be once the file's errors are mended.
    pub fn has_machine(self, resolver: &Resolver<'_>) -> bool {
        !self.machine.states.is_empty() || resolver.problems.may_hide_states
    }

    /// The first entry that begins in a word. `next` is the piece after the word.
    pub fn find_in_word(self, text: &str, word: Span, next: Option<&Piece>) -> Option<Entry> {
        let written = word.of(text);
        if written.len() > 1 && self.machine.alphabet.find(written).is_some() {
            return None;
        }
        let ends_with_a_piece = |entry: &Entry| {
            let rest = Span::new(word.end(), entry.span.end());
            entry.span.end() <= word.end() || entry.may_be_letters || next.is_some_and(|class| class.span() == rest)
        };
        let mut entries = written.match_indices(['R', 'r']).filter_map(|(at, _)| entry::scan(text, word.start() + at));
        entries.find(|entry| ends_with_a_piece(entry) && !is_letters(text, *entry, self.machine))
    }

    pub fn term(self, resolver: &mut Resolver<'_>, entry: Entry) -> Attempt<Cell> {
        let has_both = ["R", ","].iter().all(|name| self.machine.alphabet.find(name).is_some());
        let (cell, _) = self.cell(resolver, entry, entry.span, if has_both { ROUND } else { SQUARE })?;
        Ok(cell)
    }

    pub fn head(self, resolver: &mut Resolver<'_>, entry: Entry, span: Span) -> Attempt<Head> {
        let (cell, [i, j, _]) = self.cell(resolver, entry, span, SQUARE)?;
        let is_numbered = [i, j].iter().all(|index| numeral(index.of(resolver.text)).is_some());
        let subject = if entry.is_starred { Subject::StarredEntry(cell) } else { Subject::Entry(cell) };
        Ok(Head { subject, span, is_numbered })
    }

    /// The cell of an entry that is `written` there, and the places of i, j and k. Its plain form has these `brackets`.
    fn cell(
        self,
        resolver: &mut Resolver<'_>,
        entry: Entry,
        written: Span,
        brackets: [char; 2],
    ) -> Attempt<(Cell, [Span; 3])> {
        let text = resolver.text;
        let indices @ [i, j, k] = self.split(resolver, entry, brackets)?;
        let cell = Cell { i: self.state(resolver, i)?, j: self.state(resolver, j)?, k: self.level(resolver, k)? };
        // A head that the parser took apart is tokens like any other, which the formatter can deal with.
        if entry.span == written && !written.of(text).starts_with(&format!("R{}", brackets[0])) {
            resolver.source.plain_entries.push(Edit::replace(written, plain(text, entry, indices, brackets)));
        }
        Ok((cell, indices))
    }

    /// The places of i, j and k, if there is only one way to read them.
    fn split(self, resolver: &mut Resolver<'_>, entry: Entry, brackets: [char; 2]) -> Attempt<[Span; 3]> {
        let text = resolver.text;
        let cuts = |span: Span| {
            let places =
                span.of(text).char_indices().skip(1).take(MAX_INDEX_DIGITS).map(move |(at, _)| span.start() + at);
            places.map(move |place| (Span::new(span.start(), place), Span::new(place, span.end())))
        };
        let mut ways: Vec<[Span; 3]> = match entry.indices {
            Indices::Apart(indices) => return Ok(indices),
            Indices::Pair { ij, k } => cuts(ij).map(|(i, j)| [i, j, k]).collect(),
            Indices::Run(ijk) => cuts(ijk).flat_map(|(i, jk)| cuts(jk).map(move |(j, k)| [i, j, k])).collect(),
        };
        resolver.budget.spend(Task::Expand, 4 * ways.len())?;
        // With one way to cut, the index that is wrong gets an error of its own.
        if ways.len() > 1 {
            let is_index = |span: Span, least| self.is_index(span.of(text), least);
            ways.retain(|&[i, j, k]| is_index(i, 1) && is_index(j, 1) && is_index(k, 0));
        }
        if let [only] = ways[..] {
            return Ok(only);
        }
        let (shown, len) = (excerpt(entry.span.of(text)), self.machine.len());
        if ways.is_empty() {
            let message = format!("`{shown}` is no entry: i and j run from 1 to {len}, and k from 0, as in `R[1,1,0]`");
            return Err(resolver.fail(|| Diagnostic::new(Code::IndexOutOfRange, entry.span, message)));
        }
        let readings: Vec<String> = ways.iter().take(8).map(|&way| plain(text, entry, way, brackets)).collect();
        let message = format!("`{shown}` may mean {}", or_list(&readings));
        let fix = |reading: &String| Fix::new(format!("Write `{reading}`"), [Edit::replace(entry.span, reading)]);
        Err(resolver.fail(|| Diagnostic::new(Code::Syntax, entry.span, message).with_fixes(readings.iter().map(fix))))
    }

    fn is_index(self, written: &str, least: usize) -> bool {
        let Some(number) = numeral(written) else { return self.states.get(written).is_some() };
        let has_leading_zero = number.to_string().len() != written.chars().count();
        (least..=self.machine.len()).contains(&number) && !has_leading_zero
    }

    /// A numeral is always a number, even if a state is called that.
    fn state(self, resolver: &mut Resolver<'_>, span: Span) -> Attempt<State> {
        let written = span.of(resolver.text);
        let Some(number) = numeral(written) else {
            let token = if written.starts_with(spelling::is_name_char) { Token::Word } else { Token::Quoted };
            return self.states.resolve(resolver, Lexeme { token, span }, Site::Index);
        };
        if !(1..=self.machine.len()).contains(&number) {
            return Err(out_of_range(resolver, span, Wanted::StateNumber));
        }
        resolver.mention(span, Target::State(number as u32 - 1), Site::Number);
        Ok(number - 1)
    }

    fn level(self, resolver: &mut Resolver<'_>, span: Span) -> Attempt<usize> {
        let level = numeral(span.of(resolver.text)).filter(|&k| k <= self.machine.len());
        let level = level.ok_or_else(|| out_of_range(resolver, span, Wanted::Level))?;
        resolver.mention(span, Target::Level, Site::Number);
        Ok(level)
    }
}

fn plain(text: &str, entry: Entry, indices: [Span; 3], [open, close]: [char; 2]) -> String {
    let plain = |index: Span| numeral(index.of(text)).map_or(index.of(text).to_owned(), |number| number.to_string());
    format!("R{open}{}{close}{}", indices.map(plain).join(","), if entry.is_starred { "*" } else { "" })
}

fn out_of_range(resolver: &mut Resolver<'_>, span: Span, wanted: Wanted) -> Stop {
    if resolver.problems.may_hide_states {
        Stop::Reported
    } else {
        resolver.unresolved(span, span.of(resolver.text), wanted)
    }
}
