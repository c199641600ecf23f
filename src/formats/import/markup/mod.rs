//! Markdown and LaTeX around names and symbols, which is no part of them.
//!
//! One pass from left to right gives the plain text, so that a reader has only one spelling of each thing to know.
//! A LaTeX table comes out with bars between its cells. What is not known here stays as it was written.

pub mod latex;

use super::html;
use super::view::View;
use crate::signs::{Blanks, is_blank, is_blank_or_newline};
use crate::syntax::{Span, line_end, literal};

/// Marks that come in pairs. One that stands alone may be a symbol.
const PAIRS: [(&str, &str); 5] = [("**", "**"), ("__", "__"), ("`", "`"), ("$", "$"), ("\\(", "\\)")];

#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    /// Whether the text is LaTeX from its start. Otherwise only its environments are.
    pub is_latex: bool,
    /// Whether what stands in double quotes is a name, with no markup in it.
    pub has_quotes: bool,
    /// Whether we wrote it, so that `q_{0}` is `q0`, and a font sets a name apart.
    pub is_ours: bool,
}

struct Scanner<'a> {
    view: View<'a>,
    dialect: Dialect,
    rest: &'a str,
    /// Where the cell ends, which no pair of marks goes past, and whether it has HTML in it.
    cell_end: usize,
    cell_has_tags: bool,
    /// The marks that are open, each with the place of its partner.
    closers: Vec<(usize, &'static str)>,
    /// For each open brace, whether it is text and not only grouping.
    braces: Vec<bool>,
    /// For each open environment, whether it is a table.
    environments: Vec<bool>,
}

pub fn plain(text: &str, dialect: Dialect) -> View<'_> {
    let mut scanner = Scanner {
        view: View::new(text),
        dialect: Dialect { is_latex: dialect.is_latex || latex::is_document(text), ..dialect },
        rest: text,
        cell_end: 0,
        cell_has_tags: false,
        closers: Vec::new(),
        braces: Vec::new(),
        environments: Vec::new(),
    };
    let is_special = |c| {
        matches!(c, '*' | '_' | '`' | '$' | '\\' | '&' | '<' | '"' | '%' | '{' | '}' | '~' | '^' | '[' | '\n' | '\r')
            || !c.is_ascii() && narrow(c).is_some()
    };
    while let Some(at) = scanner.rest.find(is_special) {
        scanner.keep(at);
        scanner.step();
    }
    scanner.keep(scanner.rest.len());
    scanner.view
}

/// The plain form of a box's side, or of the punctuation that East Asian text has.
fn narrow(c: char) -> Option<&'static str> {
    match c {
        '│' | '┃' | '║' => Some("|"),
        '（' => Some("("),
        '）' => Some(")"),
        '，' => Some(","),
        _ => None,
    }
}

impl<'a> Scanner<'a> {
    fn offset(&self) -> usize {
        self.view.source.len() - self.rest.len()
    }

    fn keep(&mut self, len: usize) {
        self.view.copy(&self.rest[..len]);
        self.rest = &self.rest[len..];
    }

    fn replace(&mut self, len: usize, meaning: &str) {
        self.view.replace(&self.rest[..len], meaning);
        self.rest = &self.rest[len..];
    }

    fn skip(&mut self, len: usize) {
        self.rest = &self.rest[len..];
    }

    fn is_latex(&self) -> bool {
        self.dialect.is_latex || !self.environments.is_empty()
    }

    fn is_in_math(&self) -> bool {
        self.is_latex() || self.closers.iter().any(|(_, mark)| matches!(*mark, "$" | "\\)"))
    }

    fn is_in_table(&self) -> bool {
        self.environments.last() == Some(&true)
    }

    /// What is left of the cell.
    fn cell(&mut self) -> &'a str {
        if self.cell_end <= self.offset() {
            let len = self.rest.find(['|', '\n', '\r', '\t']).unwrap_or(self.rest.len());
            (self.cell_end, self.cell_has_tags) = (self.offset() + len, html::has_tags(&self.rest[..len]));
        }
        &self.rest[..self.cell_end - self.offset()]
    }

    fn step(&mut self) {
        if self.hidden() || self.pair() || self.italics() {
            return;
        }
        let rest = self.rest;
        match rest.as_bytes()[0] {
            _ if let Some(c) = rest.chars().next()
                && let Some(plain) = narrow(c) =>
            {
                self.replace(c.len_utf8(), plain)
            }
            b'\n' | b'\r' if self.is_in_table() => self.replace(1, " "),
            b'\n' | b'\r' if !self.is_latex() => {
                self.braces.clear();
                self.keep(1);
            }
            b'"' if self.dialect.has_quotes => self.keep(1 + literal::quoted_len(&rest[1..], true).unwrap_or(0)),
            b'&' if !self.is_latex()
                && let Some((meaning, len)) = html::entity(rest) =>
            {
                self.replace(len, &meaning);
            }
            b'&' if self.is_in_table() && !rest.starts_with("&=") => self.replace(1, " | "),
            b'&' if self.is_in_math() || rest.starts_with("&=") => self.replace(1, " "),
            b'<' if let Some((name, len)) = html::tag(self.cell())
                && self.cell_has_tags =>
            {
                self.replace(len, if name == "br" { " " } else { "" });
            }
            b'%' if self.is_latex() => {
                let comment = &rest[..line_end(rest, 0)];
                let said = comment.trim_start_matches('%').trim_blanks();
                self.view.comments.push((Span::of_slice(self.view.source, comment), said));
                self.skip(comment.len());
            }
            b'~' if self.is_latex() => self.replace(1, " "),
            _ => self.latex(),
        }
    }

    /// Takes out an HTML comment, or text that is struck through.
    fn hidden(&mut self) -> bool {
        let len = match self.rest {
            _ if self.is_latex() => None,
            rest if rest.starts_with("<!--") => Some(rest.find("-->").map_or(rest.len(), |end| end + 3)),
            rest if rest.starts_with("~~") => self.cell()[2..].find("~~").filter(|&end| end > 1).map(|end| end + 4),
            _ => None,
        };
        let Some(len) = len else { return false };
        let written = &self.rest[..len];
        self.view.comments.push((Span::of_slice(self.view.source, written), written));
        self.skip(len);
        true
    }

    /// Drops a mark that opens or closes bold type, code or mathematics.
    fn pair(&mut self) -> bool {
        let offset = self.offset();
        self.closers.retain(|&(at, _)| at >= offset);
        if let Some(closed) = self.closers.iter().position(|&(at, _)| at == offset) {
            let (_, mark) = self.closers.remove(closed);
            self.skip(mark.len());
            return true;
        }
        if self.rest.starts_with("$$") || self.is_latex() && self.rest.starts_with('$') {
            self.skip(1 + usize::from(self.rest.starts_with("$$")));
            return true;
        }
        let Some((open, close)) = PAIRS.into_iter().find(|pair| self.rest.starts_with(pair.0)) else { return false };
        if self.is_latex() || self.closers.iter().any(|(_, mark)| *mark == close) {
            return false;
        }
        let after = &self.cell()[open.len()..];
        // Unlike the others, this mark is not its own partner, so a line of them must not be searched from each.
        let after = if open == close { after } else { &after[..after.find(open).unwrap_or(after.len())] };
        let Some(len) = after.find(close).filter(|&len| !after[..len].trim_blanks().is_empty()) else { return false };
        self.closers.push((offset + open.len() + len, close));
        self.skip(open.len());
        true
    }

    /// Drops the marks around `*name*` or `_name_`. A star on one side only marks an accepting state.
    fn italics(&mut self) -> bool {
        let Some(mark) = self.rest.chars().next().filter(|c| matches!(c, '*' | '_')) else { return false };
        let is_border = |c| is_blank_or_newline(c) || ",{}>→|".contains(c);
        let before = self.view.text.strip_suffix('*').unwrap_or(&self.view.text);
        if self.is_latex() || !before.chars().next_back().is_none_or(is_border) {
            return false;
        }
        let inside = &self.rest[1..];
        let word = &inside[..inside.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(inside.len())];
        let name = if mark == '_' { word.strip_suffix('_').unwrap_or("") } else { word };
        let Some(after) = inside[name.len()..].strip_prefix(mark).filter(|_| !name.is_empty()) else { return false };
        let end = self.view.source.len() - after.len();
        if !after.chars().next().is_none_or(is_border) && self.closers.iter().all(|&(at, _)| at != end) {
            return false;
        }
        self.view.copy(name);
        self.rest = after;
        true
    }

    /// Whether `len` bytes are all that their cell of a Markdown table has.
    fn fills_cell(&self, len: usize) -> bool {
        let is_padding = |c| is_blank(c) || "`$".contains(c);
        self.view.text.trim_end_matches(is_blank).ends_with('|')
            && self.rest[len..].trim_start_matches(is_padding).starts_with('|')
    }
}
