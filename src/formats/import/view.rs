//! A copy of some text with its markup undone or its comments taken out, which knows where each part came from.

use crate::syntax::Span;

#[derive(Debug)]
pub struct View<'a> {
    pub source: &'a str,
    pub text: String,
    /// The comments that were taken out: where each stood in the source, and what it says.
    pub comments: Vec<(Span, &'a str)>,
    pieces: Vec<Piece>,
}

#[derive(Debug)]
struct Piece {
    /// Where it ends in the copy. It starts where the one before it ends.
    end: u32,
    source: Span,
    is_verbatim: bool,
}

impl<'a> View<'a> {
    pub fn new(source: &'a str) -> View<'a> {
        View { source, text: String::new(), comments: Vec::new(), pieces: Vec::new() }
    }

    /// One part of the source, as it stands.
    pub fn of(source: &'a str, part: &str) -> View<'a> {
        let mut view = View::new(source);
        view.copy(part);
        view
    }

    /// Adds a slice of the source.
    pub fn copy(&mut self, part: &str) {
        let source = Span::of_slice(self.source, part);
        self.text += part;
        let end = self.text.len() as u32;
        match self.pieces.last_mut() {
            _ if part.is_empty() => {}
            Some(last) if last.is_verbatim && last.source.end() == source.start() => {
                (last.end, last.source) = (end, last.source.to(source));
            }
            _ => self.pieces.push(Piece { end, source, is_verbatim: true }),
        }
    }

    /// Adds what a slice of the source stands for.
    pub fn replace(&mut self, part: &str, meaning: &str) {
        if !meaning.is_empty() {
            self.text += meaning;
            let source = Span::of_slice(self.source, part);
            self.pieces.push(Piece { end: self.text.len() as u32, source, is_verbatim: false });
        }
    }

    /// Where a span of the copy lies in the source.
    pub fn in_source(&self, span: Span) -> Span {
        let Some(last) = self.pieces.last() else { return Span::default() };
        let first = self.pieces.get(self.pieces.partition_point(|piece| piece.end as usize <= span.start()));
        let start = match first {
            Some(piece) if piece.is_verbatim => piece.source.end() - (piece.end as usize - span.start()),
            Some(piece) => piece.source.start(),
            None => last.source.end(),
        };
        let end = match self.pieces.get(self.pieces.partition_point(|piece| (piece.end as usize) < span.end())) {
            _ if span.start() == span.end() => start,
            Some(piece) if piece.is_verbatim => piece.source.end() - (piece.end as usize - span.end()),
            Some(piece) => piece.source.end(),
            None => last.source.end(),
        };
        Span::new(start, end.max(start))
    }
}
