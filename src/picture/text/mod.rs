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
/// A set of states is wrapped sooner, since the widest name spreads all the states out.
const ONE_LINE_OF_A_SET: f64 = 7.0 * EM;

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
        Text::new(plain, latex, ONE_LINE, |_| false)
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
        Text::new(plain, latex, if plain.contains(',') { ONE_LINE_OF_A_SET } else { ONE_LINE }, |at| is_subscript[at])
    }

    fn new(plain: &str, latex: &str, one_line: f64, is_subscript: impl Fn(usize) -> bool) -> Text {
        let atom = |(at, c): (usize, char)| {
            let text = &plain[at..at + c.len_utf8()];
            if is_subscript(at) {
                return Atom { text, width: SUBSCRIPT_SIZE * width(c), style: Style::Subscript };
            }
            Atom {
                text,
                width: width(c),
                style: if c.is_ascii_alphabetic() || c == 'ε' { Style::Italic } else { Style::Upright },
            }
        };
        let (on_screen, on_paper) = (Vec::from_iter(plain.char_indices().map(atom)), latex::atoms(latex));
        let (screen_lines, paper_lines) = (wrapped(&on_screen, one_line), wrapped(&on_paper, one_line));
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

/// Lines of about equal width, unless the text is no wider than `one_line`.
fn wrapped<'a, 't>(atoms: &'a [Atom<'t>], one_line: f64) -> Vec<&'a [Atom<'t>]> {
    let total = total_width(atoms);
    if total <= one_line {
        return vec![atoms];
    }
    let widest = (3.0 * total * LINE_HEIGHT).sqrt().max(one_line);
    let (aim, costs) = (total / (total / widest).ceil(), break_costs(atoms));
    let (mut lines, mut start) = (Vec::new(), 0);
    while start < atoms.len() {
        let end = start + line_length(&atoms[start..], &costs[start..], aim);
        lines.push(&atoms[start..end]);
        start = end;
    }
    lines
}

/// How bad it is to end a line after each atom. After a comma or a union sign is best, and outside all brackets.
fn break_costs(atoms: &[Atom<'_>]) -> Vec<f64> {
    let (mut costs, mut depth) = (Vec::new(), 0u8);
    for (atom, next) in atoms.iter().zip(atoms.iter().skip(1)) {
        match atom.text.chars().next() {
            Some('(') => depth = depth.saturating_add(1),
            Some(')') => depth = depth.saturating_sub(1),
            _ => {}
        }
        let clings =
            next.width == 0.0 || next.style == Style::Subscript || next.text.starts_with([')', '}', '*', ',', ' ']);
        let cost = match atom.text {
            _ if clings || next.text == "\\}" => 9.0,
            "(" | "{" | "\\{" => 9.0,
            "," | " " | "+" | "∪" | "\\cup" => 0.0,
            _ if atom.text.ends_with([')', '*']) || next.text == "(" => 0.15,
            _ => 1.0,
        };
        costs.push(cost + 0.15 * f64::from(depth.min(3)));
    }
    // The text ends after the last.
    costs.push(0.0);
    costs
}

/// How many atoms the next line takes: at least one.
fn line_length(atoms: &[Atom<'_>], costs: &[f64], aim: f64) -> usize {
    let (mut width, mut best) = (0.0, (f64::INFINITY, 1));
    for (at, (atom, cost)) in atoms.iter().zip(costs).enumerate() {
        width += atom.width;
        if width > 1.6 * aim {
            break;
        }
        // It is worth a longer line to have no further one.
        let cost = if at + 1 == atoms.len() { width / aim - 1.4 } else { cost + (width / aim - 1.0).abs() };
        if cost < best.0 {
            best = (cost, at + 1);
        }
    }
    best.1
}

fn spans(line: &[Atom<'_>]) -> Vec<Span> {
    let span = |run: &[Atom<'_>]| Span { text: run.iter().map(|atom| atom.text).collect(), style: run[0].style };
    line.chunk_by(|a, b| a.style == b.style).map(span).collect()
}
