//! Places in a text, its lines, and edits to it. LF, CRLF and CR all end a line.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A range of bytes. Texts are limited in size, so the offsets are kept small.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn at(offset: usize) -> Span {
        Span::new(offset, offset)
    }

    /// Where `part`, which must be a slice of `text`, lies in it.
    pub fn of_slice(text: &str, part: &str) -> Span {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Span::new(start, start + part.len())
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// Whether a cursor here is in the span or at either end of it.
    pub fn touches(self, offset: usize) -> bool {
        (self.start()..=self.end()).contains(&offset)
    }

    pub fn meets(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Edit {
    pub span: Span,
    /// Lines end in LF here. Whoever applies the edit gives them the file's own ending.
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Edit {
        Edit::replace(Span::at(offset), text)
    }

    pub fn delete(span: Span) -> Edit {
        Edit::replace(span, "")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

impl Fix {
    pub fn new(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Fix {
        Fix { title: title.into(), edits: edits.into_iter().collect() }
    }
}

/// The text after edits that do not overlap.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut out, mut copied, ending) = (String::new(), 0, line_ending(text));
    for edit in edits {
        out += &text[copied..edit.span.start()];
        out += &edit.text.replace('\n', ending);
        copied = edit.span.end();
    }
    out + &text[copied..]
}

/// The text with every line ending in LF, as an [`Edit`] needs it.
pub fn with_lf(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// How the first line ends.
pub fn line_ending(text: &str) -> &'static str {
    match &text.as_bytes()[line_end(text, 0)..] {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    }
}

/// Where the line starts, after any byte-order mark.
pub fn line_start(text: &str, offset: usize) -> usize {
    let first = if text.starts_with('\u{feff}') { offset.min(3) } else { 0 };
    text.as_bytes()[..offset].iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map_or(first, |at| at + 1)
}

pub fn line_end(text: &str, offset: usize) -> usize {
    text.as_bytes()[offset..].iter().position(|byte| matches!(byte, b'\n' | b'\r')).map_or(text.len(), |at| offset + at)
}

fn next_line(text: &str, offset: usize) -> usize {
    let end = line_end(text, offset);
    (end + 1 + usize::from(text[end..].starts_with("\r\n"))).min(text.len())
}

/// The lines that a span lies on, with the last one's ending.
pub fn whole_lines(text: &str, span: Span) -> Span {
    Span::new(line_start(text, span.start()), next_line(text, span.end()))
}

/// Finds lines by number or by offset. Numbers count from 0.
#[derive(Clone, Debug)]
pub struct Lines {
    starts: Vec<u32>,
}

impl Lines {
    pub fn new(text: &str) -> Lines {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
        Lines { starts: [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at as u32 + 1)).collect() }
    }

    pub fn number(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    pub fn start(&self, number: usize) -> Option<usize> {
        self.starts.get(number).map(|&start| start as usize)
    }
}
