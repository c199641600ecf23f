//! Between byte offsets and the protocol's lines and UTF-16 columns.

use std::cell::Cell;

use tower_lsp::lsp_types::{Position, Range, TextEdit};

use crate::syntax::{Edit, Lines, Span, line_end, line_ending};

pub struct Positions<'a> {
    text: &'a str,
    lines: &'a Lines,
    /// The last offset converted, and its column, so that walking along a very long line stays linear.
    last: Cell<(usize, u32)>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str, lines: &'a Lines) -> Positions<'a> {
        Positions { text, lines, last: Cell::new((0, 0)) }
    }

    /// A position past the end of a line or of the text is at that end, and one inside a character is before it.
    pub fn offset(&self, position: Position) -> usize {
        let Some(start) = self.lines.start(position.line as usize) else { return self.text.len() };
        let (end, mut column) = (line_end(self.text, start), 0);
        let inside = self.text[start..end].find(|c: char| {
            column += c.len_utf16();
            column > position.character as usize
        });
        inside.map_or(end, |at| start + at)
    }

    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.lines.number(offset);
        let start = self.lines.start(line).unwrap_or(0);
        let (from, column) =
            Some(self.last.get()).filter(|last| (start..=offset).contains(&last.0)).unwrap_or((start, 0));
        let column = column + self.text[from..offset].encode_utf16().count() as u32;
        self.last.set((offset, column));
        Position::new(line as u32, column)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end()))
    }

    /// The edits with the file's own line ending.
    pub fn edits(&self, mut edits: Vec<Edit>) -> Vec<TextEdit> {
        let ending = line_ending(self.text);
        edits.sort_by_key(|edit| edit.span);
        edits.into_iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text.replace('\n', ending))).collect()
    }
}
