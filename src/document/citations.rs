//! Entries of Kleene's table, as the head of a claim and as terms in its expressions.

use super::reader::{Reader, Step, Stop};
use super::{Code, Diagnostic, Severity, Site, Soundness, Target};
use crate::alphabet::{Symbol, SymbolSet, spelling};
use crate::automaton::State;
use crate::regex::Re;
use crate::syntax::entry::{self, Entry, Indices, numeral};
use crate::syntax::{Edit, Fix, Keyword, Lexeme, Piece, Span, Token};
use crate::to_regex::kleene::Cell;
use crate::wording::{count, excerpt, or_list};

/// In an expression, an entry is a symbol beyond every alphabet: this plus its position among the cells cited.
pub const FIRST_CITED: Symbol = 1 << 30;

/// More digits than this cannot be three indices of any machine.
const MAX_RUN: usize = 120;

#[derive(Clone, Copy, Debug)]
pub struct Citation {
    pub span: Span,
    pub cell: Cell,
    /// Whether i and j are both numerals, and so may have been counted wrongly.
    pub is_numbered: bool,
}

impl Reader<'_> {
    /// The first entry in a word that could also be letters. `next` is the piece after the word.
    pub fn entry_in(&self, word: Span, next: Option<&Piece>) -> Option<Entry> {
        let (written, symbols) = (word.of(self.text), &self.machine.alphabet);
        if self.machine.states.is_empty() || written.len() > 1 && symbols.find(written).is_some() {
            return None;
        }
        written.match_indices(['R', 'r']).find_map(|(at, letter)| {
            let entry = entry::scan(self.text, word.start() + at)?;
            let has_letter = symbols.find(letter).is_some();
            let is_entry = match next {
                _ if entry.span.end() <= word.end() || entry.may_be_letters => !has_letter,
                Some(Piece::Operand(class)) if class.span == Span::new(word.end(), entry.span.end()) => {
                    !has_letter || symbols.find(",").is_none()
                }
                _ => false,
            };
            is_entry.then_some(entry)
        })
    }

    /// An entry as a term.
    pub fn cite(&mut self, entry: Entry) -> Step<Re> {
        let has_both = ["R", ","].iter().all(|name| self.machine.alphabet.find(name).is_some());
        let citation = self.cell(entry, entry.span, if has_both { ['(', ')'] } else { ['[', ']'] })?;
        self.claims.citations.push(citation);
        let cells = &mut self.claims.cited;
        let position = *self.cited.entry(citation.cell).or_insert_with(|| {
            cells.push(citation.cell);
            cells.len() as Symbol - 1
        });
        Ok(self.pool.set(&SymbolSet::single(FIRST_CITED + position)))
    }

    /// The cell of an entry that is `written` there. Its plain form has these `brackets`.
    pub fn cell(&mut self, entry: Entry, written: Span, brackets: [char; 2]) -> Step<Citation> {
        let indices = self.split(entry, brackets)?;
        let (i, j) = (self.index(indices[0])?, self.index(indices[1])?);
        let Some(k) = numeral(indices[2].of(self.text)).filter(|&k| k <= self.machine.len()) else {
            return self.out_of_range(indices[2], "k is a number from 0");
        };
        self.mention(indices[2], Target::Level, Site::Number);
        let is_head = entry.span != written;
        if !is_head && !written.of(self.text).starts_with(&format!("R{}", brackets[0])) {
            self.claims.respellings.push(Edit::replace(written, self.plain_entry(entry, indices, brackets)));
        }
        let is_numbered = indices[..2].iter().all(|index| numeral(index.of(self.text)).is_some());
        Ok(Citation { span: written, cell: Cell { i, j, k }, is_numbered })
    }

    fn plain_entry(&self, entry: Entry, indices: [Span; 3], [open, close]: [char; 2]) -> String {
        let plain =
            |index: Span| numeral(index.of(self.text)).map_or(index.of(self.text).to_owned(), |n| n.to_string());
        format!("R{open}{}{close}{}", indices.map(plain).join(","), if entry.is_starred { "*" } else { "" })
    }

    /// The places of i, j and k, if there is only one way to read them.
    fn split(&mut self, entry: Entry, brackets: [char; 2]) -> Step<[Span; 3]> {
        let cuts = |span: Span| {
            let places = span.of(self.text).char_indices().skip(1).take(MAX_RUN);
            places.map(move |(at, _)| {
                (Span::new(span.start(), span.start() + at), Span::new(span.start() + at, span.end()))
            })
        };
        let mut ways: Vec<[Span; 3]> = match entry.indices {
            Indices::Apart(indices) => return Ok(indices),
            Indices::Pair { ij, k } => cuts(ij).map(|(i, j)| [i, j, k]).collect(),
            Indices::Run(ijk) => cuts(ijk).flat_map(|(i, jk)| cuts(jk).map(move |(j, k)| [i, j, k])).collect(),
        };
        // With one way to cut, the index that is wrong gets an error of its own.
        if ways.len() > 1 {
            ways.retain(|&[i, j, k]| self.is_index(i, 1) && self.is_index(j, 1) && self.is_index(k, 0));
        }
        if let [only] = ways[..] {
            return Ok(only);
        }
        let (shown, len) = (excerpt(entry.span.of(self.text)), self.machine.len());
        if ways.is_empty() {
            let message = format!("`{shown}` is no entry: i and j run from 1 to {len}, and k from 0, as in `R[1,1,0]`");
            return self.fail(|_| Diagnostic::new(Code::IndexOutOfRange, entry.span, message));
        }
        let readings: Vec<String> = ways.iter().take(8).map(|&way| self.plain_entry(entry, way, brackets)).collect();
        let message = format!("`{shown}` may mean {}", or_list(&readings));
        let fix = |reading: &String| Fix::new(format!("Write `{reading}`"), [Edit::replace(entry.span, reading)]);
        self.fail(|_| Diagnostic::new(Code::Syntax, entry.span, message).with_fixes(readings.iter().map(fix)))
    }

    fn is_index(&self, span: Span, least: usize) -> bool {
        let written = span.of(self.text);
        match numeral(written) {
            Some(number) => {
                (least..=self.machine.len()).contains(&number) && number.to_string().len() == written.chars().count()
            }
            None => self.states.get(written).is_some(),
        }
    }

    fn out_of_range<T>(&mut self, span: Span, rule: &str) -> Step<T> {
        // A line that could not be read may have held more states.
        let hides_states = |broken: &crate::syntax::Broken| {
            broken.arrow.is_none() && broken.keyword.is_none_or(|keyword| keyword == Keyword::States)
        };
        if self.soundness != Soundness::Whole && self.lines.iter().filter_map(|line| line.broken()).any(hides_states) {
            return Err(Stop::Reported);
        }
        let (written, len) = (excerpt(span.of(self.text)), self.machine.len());
        let mut message =
            format!("`{written}` is out of range: the machine has {}, so {rule} to {len}", count(len, "state"));
        if let Some(first) = self.machine.states.first().filter(|_| numeral(&written) == Some(0)) {
            message +=
                &format!(". States are not counted from 0 here: `{}` is state 1", excerpt(&spelling::state(first)));
        }
        let mut fixes = Vec::new();
        if self.text[..span.start()].ends_with('^') && written.len() > 1 {
            let braced = format!("{{{}}}{}", &span.of(self.text)[..1], &span.of(self.text)[1..]);
            message += &format!(". If k is only the first digit, write `^{}`", excerpt(&braced));
            fixes.push(Fix::new("Put k in braces", [Edit::replace(span, braced)]));
        }
        self.fail(|_| Diagnostic::new(Code::IndexOutOfRange, span, message).with_fixes(fixes))
    }

    fn index(&mut self, span: Span) -> Step<State> {
        let written = span.of(self.text);
        let Some(number) = numeral(written) else {
            let token = if written.starts_with(spelling::is_name_char) { Token::Word } else { Token::Quoted };
            return self.state(Lexeme { token, span }, Site::Index);
        };
        let Some(state) = number.checked_sub(1).filter(|&state| state < self.machine.len()) else {
            return self.out_of_range(span, "i and j run from 1");
        };
        self.mention(span, Target::State(state as u32), Site::Number);
        if self.states.get(written).is_some_and(|named| named != state) {
            self.report(Severity::Warning, |reader| {
                let meant = excerpt(&spelling::state(&reader.machine.states[state]));
                let message = format!(
                    "here {number} is state number {number}, which is `{meant}`; for the state called `{written}` \
                     write \"{written}\""
                );
                let is_apart = reader.text[..span.start()].ends_with(['[', '(', '{', ',', ' '])
                    && !reader.text[span.end()..].starts_with(|c: char| c.is_numeric());
                let fix = Fix::new(
                    format!("Use the state called `{written}`"),
                    [Edit::replace(span, spelling::quoted(written))],
                );
                Diagnostic::new(Code::NumeralName, span, message).with_fixes(Vec::from_iter(is_apart.then_some(fix)))
            });
        }
        Ok(state)
    }
}
