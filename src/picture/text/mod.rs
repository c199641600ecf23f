//! A name or a label, set in lines for a screen and for LaTeX, with a box that holds either.
//!
//! A saved picture is shown in whatever serif font its reader has, so the widths are those of a wide one.

mod latex;

use kurbo::Size;

use super::EM;

pub const LINE_HEIGHT: f64 = 1.25 * EM;
/// From the top of a bracket to its foot.
const INK_HEIGHT: f64 = EM;
const SUBSCRIPT_SIZE: f64 = 0.7;
/// Text up to this wide has one line. Longer text makes a block about three times as wide as it is tall.
const ONE_LINE: f64 = 13.0 * EM;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Upright,
    Italic,
    Subscript,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub style: Style,
}

#[derive(Clone, Debug)]
pub struct Text {
    pub plain: String,
    pub lines: Vec<Vec<Span>>,
    /// The lines for math mode.
    pub latex: Vec<String>,
    pub size: Size,
}

/// The least that can stand on a line: a character or a command.
struct Atom<'a> {
    text: &'a str,
    width: f64,
    style: Style,
}

impl Text {
    pub fn label(plain: &str, latex: &str) -> Text {
        Text::new(plain, latex, |_| false)
    }

    /// The digits of a name such as `q1` are a subscript, as are those in `{q0,q1}`.
    pub fn name(plain: &str, latex: &str) -> Text {
        let bytes = plain.as_bytes();
        let mut is_subscript = vec![false; bytes.len()];
        let mut start = 0;
        for word in bytes.split(|byte| b"{}(),/".contains(byte)) {
            if let [letter, digits @ ..] = word
                && letter.is_ascii_alphabetic()
                && digits.iter().all(u8::is_ascii_digit)
                && latex.contains("_{")
            {
                is_subscript[start + 1..start + word.len()].fill(true);
            }
            start += word.len() + 1;
        }
        Text::new(plain, latex, |at| is_subscript[at])
    }

    fn new(plain: &str, latex: &str, is_subscript: impl Fn(usize) -> bool) -> Text {
        let atom = |(at, c): (usize, char)| {
            let text = &plain[at..at + c.len_utf8()];
            if is_subscript(at) {
                return Atom { text, width: SUBSCRIPT_SIZE * width(c), style: Style::Subscript };
            }
            Atom { text, width: width(c), style: if c.is_ascii_alphabetic() { Style::Italic } else { Style::Upright } }
        };
        let (on_screen, on_paper) = (Vec::from_iter(plain.char_indices().map(atom)), latex::atoms(latex));
        let (screen_lines, paper_lines) = (wrapped(&on_screen), wrapped(&on_paper));
        let widest = screen_lines.iter().chain(&paper_lines).map(|line| total_width(line)).fold(0.0, f64::max);
        let extra_lines = screen_lines.len().max(paper_lines.len()).saturating_sub(1);
        Text {
            plain: plain.to_owned(),
            lines: screen_lines.iter().map(|line| spans(line)).collect(),
            latex: paper_lines.iter().map(|line| line.iter().map(|atom| atom.text).collect()).collect(),
            size: Size::new(widest, INK_HEIGHT + LINE_HEIGHT * extra_lines as f64),
        }
    }
}

fn width(c: char) -> f64 {
    let ems = match c {
        '\u{300}'..='\u{36f}' => 0.0,
        ' ' | ',' | '.' | ':' | ';' | '\'' | 'i' | 'j' | 'l' | '|' | '/' | '\\' | '-' => 0.34,
        '(' | ')' | '[' | ']' | 'f' | 't' | 'I' | 'J' | '!' => 0.41,
        '*' | '"' | 'r' | 's' | '_' => 0.51,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '&' => 1.03,
        '0'..='9' | 'a'..='z' | '{' | '}' | '$' | '?' | 'ε' => 0.64,
        _ if c.is_ascii() => 0.85,
        _ if c < '\u{1100}' => 0.9,
        _ if c < '\u{1f000}' => 1.0,
        _ => 1.3,
    };
    ems * EM
}

fn total_width(atoms: &[Atom<'_>]) -> f64 {
    atoms.iter().map(|atom| atom.width).sum()
}

/// Lines of about equal width. They end after a comma or a union sign where one is near.
fn wrapped<'a, 't>(atoms: &'a [Atom<'t>]) -> Vec<&'a [Atom<'t>]> {
    let total = total_width(atoms);
    if total <= ONE_LINE {
        return vec![atoms];
    }
    let widest = (3.0 * total * LINE_HEIGHT).sqrt().max(ONE_LINE);
    let aim = total / (total / widest).ceil();
    let (mut lines, mut rest) = (Vec::new(), atoms);
    while !rest.is_empty() {
        let (line, after) = rest.split_at(line_length(rest, aim));
        lines.push(line);
        rest = after;
    }
    lines
}

/// How many atoms the next line takes: at least one.
fn line_length(atoms: &[Atom<'_>], aim: f64) -> usize {
    let (mut width, mut best) = (0.0, (f64::INFINITY, 1));
    for (at, atom) in atoms.iter().enumerate() {
        width += atom.width;
        if width > 1.3 * aim {
            return best.1;
        }
        let Some(next) = atoms.get(at + 1) else { break };
        let clings = next.width == 0.0 || next.style == Style::Subscript || [")", "*", ",", " "].contains(&next.text);
        let awkwardness = match atom.text {
            _ if clings => 1.0,
            "(" => 1.0,
            "," | " " | "+" | "∪" | "\\cup" => 0.0,
            _ => 0.25,
        };
        let cost = awkwardness + (width / aim - 1.0).abs();
        if cost < best.0 {
            best = (cost, at + 1);
        }
    }
    atoms.len()
}

fn spans(line: &[Atom<'_>]) -> Vec<Span> {
    let span = |run: &[Atom<'_>]| Span { text: run.iter().map(|atom| atom.text).collect(), style: run[0].style };
    line.chunk_by(|a, b| a.style == b.style).map(span).collect()
}
