//! Names as LaTeX that plain pdfLaTeX compiles, whatever they contain.

use crate::alphabet::spelling;
use crate::signs;

pub const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// A symbol, for math mode.
pub fn symbol(name: &str) -> String {
    match spelling::only_char(name) {
        Some(c) if c.is_ascii_alphanumeric() => name.to_owned(),
        Some(c) if signs::is_sign_letter(c) => format!("\\texttt{{\"{}\"}}", text(name)),
        _ if name.chars().all(|c| c.is_ascii_alphanumeric()) => format!("\\mathit{{{name}}}"),
        _ => format!("\\texttt{{{}}}", text(name).replace(' ', "\\char32{}")),
    }
}

/// What stands between the brackets for a range of symbols.
pub fn range(low: char, high: char) -> String {
    format!("{}\\mbox{{-}}{}", symbol(&low.to_string()), symbol(&high.to_string()))
}

/// The `^` that opens a negated class.
pub const NEGATION: &str = "{}^{\\wedge}";

pub fn class(class: &spelling::Class) -> String {
    if class.is_everything() {
        return "\\Sigma{}".to_owned();
    }
    let item = |&(low, high): &(char, char)| match low == high {
        true => format!("{{{}}}", symbol(&low.to_string())),
        false => range(low, high),
    };
    format!("[{}{}]", if class.is_negated { NEGATION } else { "" }, class.ranges.iter().map(item).collect::<String>())
}

/// A whole document around `body`.
pub fn document(preamble: &str, body: &str) -> String {
    format!("\\documentclass{{article}}\n{preamble}\\begin{{document}}\n{body}\\end{{document}}\n")
}

/// A state, for math mode. Trailing digits become a subscript.
pub fn state(name: &str) -> String {
    if spelling::is_compound(name) {
        let piece = |piece: &str| {
            let (member, sign) = piece.split_at(piece.len() - 1);
            let escape = if matches!(sign, "{" | "}") { "\\" } else { "" };
            format!("{}{escape}{sign}", if member.is_empty() { String::new() } else { state(member) })
        };
        return name.split_inclusive(['{', '}', '(', ')', ',']).map(piece).collect();
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match spelling::only_char(stem) {
        Some(c) if c.is_ascii_alphabetic() && stem != name => format!("{c}_{{{}}}", &name[1..]),
        _ => symbol(name),
    }
}

/// Any text, for typewriter type in text mode. What the standard fonts lack is written as its code point.
pub fn text(text: &str) -> String {
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        // These would read back as a line end or a code point.
        let is_ambiguous = "nrt".contains(c) && text[..at].ends_with('\\') || text[at..].starts_with("<U+");
        match c {
            _ if is_ambiguous => out += &format!("\\char{}{{}}", c as u32),
            '#' | '$' | '%' | '&' => out.extend(['\\', c]),
            '\\' | '{' | '}' | '_' | '^' | '~' | '`' | '"' => out += &format!("\\char{}{{}}", c as u32),
            '\n' | '\r' | '\t' => out += &format!("\\char92{{}}{}", &c.escape_default().to_string()[1..]),
            'Ð' | 'Þ' | 'ð' | 'þ' => out += &format!("<U+{:04X}>", c as u32),
            ' '..='~' | 'À'..='ÿ' => out.push(c),
            'α'..='ω' => out += &format!("\\ensuremath{{\\{}}}", GREEK[c as usize - 'α' as usize]),
            '₀'..='₉' => out += &format!("\\ensuremath{{_{}}}", c as u32 - '₀' as u32),
            'Σ' => out += "\\ensuremath{\\Sigma}",
            '∅' => out += "\\ensuremath{\\emptyset}",
            _ => out += &format!("<U+{:04X}>", c as u32),
        }
    }
    out
}

/// Our own mathematics with `∪` for union. A plus that is a symbol is always inside some braces.
pub fn with_cup(math: &str) -> String {
    let (mut out, mut depth, mut is_escaped) = (String::new(), 0usize, false);
    for c in math.chars() {
        match c {
            '{' if !is_escaped => depth += 1,
            '}' if !is_escaped => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
        if c == '+' && depth == 0 { out += "\\cup " } else { out.push(c) }
    }
    out
}

/// Whether a letter written next would run into a command's name.
pub fn ends_in_command(text: &str) -> bool {
    text.ends_with("\\varepsilon") || text.ends_with("\\emptyset")
}
