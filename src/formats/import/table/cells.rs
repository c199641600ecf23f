//! Where a table's line divides into a state, its marks and its cells.

use crate::formats::import::marks::Marks;
use crate::limits::MAX_REMARK_BYTES;
use crate::signs::{Blanks, is_blank, is_blank_or_newline};

pub const DELIMITERS: [char; 4] = ['|', '\t', ';', ','];

pub fn is_gap(c: char) -> bool {
    is_blank_or_newline(c) || DELIMITERS.contains(&c)
}

/// Splits at separators that are outside quotes and brackets.
pub fn pieces(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let (mut closers, mut previous, mut rest) = (Vec::new(), ' ', text);
    text.split(move |c: char| {
        rest = &rest[c.len_utf8()..];
        // A quote or a round or square bracket may be a symbol, and then nothing in its cell closes it.
        let is_closed = |closer| {
            let near = rest.chars().take(MAX_REMARK_BYTES).take_while(|next| !matches!(next, '|' | '\t'));
            // A pair of pairs has three brackets that open before one closes.
            rest.starts_with(|next| !is_gap(next))
                && near.filter(|&next| next == c || next == closer).take(3).any(|next| next == closer)
        };
        match c {
            _ if closers.last() == Some(&c) => drop(closers.pop()),
            _ if closers.last() == Some(&'"') => {}
            '"' if is_gap(previous) && rest.contains('"') => closers.push('"'),
            '{' if !rest.trim_start_matches(is_blank).starts_with('|') => closers.push('}'),
            '(' if is_closed(')') => closers.push(')'),
            '[' if is_closed(']') => closers.push(']'),
            _ => {}
        }
        previous = c;
        closers.is_empty() && is_separator(c)
    })
}

/// Spreadsheets quote a cell that has a comma in it, and sometimes every cell.
pub fn unquoted(cell: &str) -> &str {
    cell.trim_blanks().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell.trim_blanks())
}

pub fn filled_cells(text: &str) -> Vec<&str> {
    pieces(text, is_gap).map(unquoted).filter(|cell| !cell.is_empty()).collect()
}

/// A state as a cell has it: its marks, its name, and any words in brackets after that which are not understood.
pub fn marked_name(cell: &str) -> (Marks, &str, Option<&str>) {
    let (marks, name) = Marks::strip(cell);
    match name.rfind(" (").filter(|_| name.ends_with(')')) {
        Some(at) => {
            let (more, bare) = Marks::strip(&name[..at]);
            (marks.with(more), bare, Some(&name[at + 1..]))
        }
        None => (marks, name, None),
    }
}

pub struct Row<'a> {
    pub line: &'a str,
    /// The state and its marks.
    pub head: &'a str,
    pub marks: Marks,
    pub state: &'a str,
    pub aside: Option<&'a str>,
    /// All that follows the state.
    pub rest: &'a str,
    pub comment: Option<&'a str>,
}

impl<'a> Row<'a> {
    pub fn of(line: &'a str) -> Row<'a> {
        let (mut text, mut before) = (line, Marks::default());
        loop {
            text = text.trim_start_matches(|c| is_gap(c) || c == '"');
            let Some((mark, rest)) = opening_mark(text) else { break };
            (before, text) = (before.with(mark), rest);
        }
        let (head, rest) = text.split_at(head_len(line, text));
        let (after, state, aside) = marked_name(head.trim_end_matches('"'));
        let comment = rest.find(" # ").filter(|&at| !rest[at..].contains('|')).map(|at| &rest[at + 1..]);
        let rest = comment.map_or(rest, |comment| rest[..rest.len() - comment.len()].trim_end_matches(' '));
        Row {
            line,
            head: &line[..line.len() - text.len() + head.len()],
            marks: before.with(after),
            state,
            aside,
            rest,
            comment,
        }
    }

    /// The cells between its delimiters, if it has any.
    pub fn delimited(&self, header: &str) -> Option<Vec<&'a str>> {
        let first = self.rest.trim_start_matches(|c| c != '\t' && is_blank(c)).chars().next();
        let delimiter = first.filter(|c| DELIMITERS.contains(c))?;
        let mut cells: Vec<&str> = pieces(self.rest, |c| c == delimiter).skip(1).map(unquoted).collect();
        // A border, or a spreadsheet's spare columns, end the header too.
        let spare = header.rsplit(delimiter).take_while(|cell| unquoted(cell).is_empty()).count();
        let empty = cells.iter().rev().take_while(|cell| cell.is_empty()).count();
        cells.truncate(cells.len() - spare.min(empty));
        Some(cells)
    }

    /// Its cells, if it has that many. Delimiters settle them where they can, since a cell may be empty or a list.
    ///
    /// A row with tabs may have fewer, since trimming the line took any at its end.
    pub fn cells(&self, header: &str, columns: usize) -> Option<Vec<&'a str>> {
        let filled = || Some(filled_cells(self.rest)).filter(|filled| filled.len() == columns);
        let Some(cells) = self.delimited(header) else {
            return filled().or((self.rest.trim_blanks().is_empty() && header.contains('\t')).then(Vec::new));
        };
        if cells.len() == columns {
            return Some(cells);
        }
        let has_list = cells.iter().any(|cell| pieces(cell, |c| c == ',').count() > 1);
        match filled() {
            Some(filled) if !has_list || header.contains(',') => Some(filled),
            _ => (cells.len() < columns && self.rest.trim_start_matches(' ').starts_with('\t')).then_some(cells),
        }
    }
}

/// A mark before a row's state: a sign, `(start)`, or the word in `start → p`.
fn opening_mark(text: &str) -> Option<(Marks, &str)> {
    let has_name = |rest: &str| rest.trim_start_matches(' ').starts_with(|c| !is_gap(c));
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    let after_word = Marks::after_sign(rest.trim_start_matches(' ')).filter(|(mark, _)| *mark == Marks::START);
    Marks::after_sign(text)
        .or_else(|| Marks::after_mark(text).filter(|(mark, rest)| mark.any() && has_name(rest)))
        .or_else(|| after_word.filter(|_| Marks::of_words(word) == Some(Marks::START)))
}

/// How much of `text`, which is the end of `line`, is the state and the marks after it.
fn head_len(line: &str, text: &str) -> usize {
    let is_quoted = line[..line.len() - text.len()].matches('"').count() % 2 == 1;
    if let Some(end) = text.find('"').map(|at| at + 1).filter(|&end| is_quoted && end < text.len()) {
        return end;
    }
    let is_bordered = line.starts_with('|');
    let cell = pieces(text, |c| if is_bordered { c == '|' } else { DELIMITERS.contains(&c) }).next().unwrap_or(text);
    if cell.len() < text.len() && (is_bordered || pieces(marked_name(cell).1, is_gap).count() == 1) {
        return cell.trim_end_blanks().len();
    }
    let mut rest = &text[pieces(text, is_gap).next().map_or(0, str::len)..];
    while let Some((_, after)) = Marks::after_mark(rest.trim_start_matches(' '))
        && !rest.trim_start_matches(' ').starts_with(['-', '→', '>', '=', '<', '←'])
        && after.starts_with(is_gap)
    {
        rest = after;
    }
    text.len() - rest.len()
}
