//! Markup around names and symbols, which is no part of them.

use crate::signs::{self, Blanks, Certainty, Sign, is_blank};
use crate::syntax::Span;

const ENTITIES: [(&str, char); 14] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("Sigma", 'Σ'),
    ("delta", 'δ'),
    ("empty", '∅'),
    ("rarr", '→'),
    ("ast", '*'),
    ("mdash", '—'),
];

/// The commands that are not signs. Each is at least as long as what it stands for.
const COMMANDS: [(&str, &str); 11] = [
    ("\\longrightarrow", "->"),
    ("\\rightarrow", "->"),
    ("\\Rightarrow", "->"),
    ("\\to", "->"),
    ("\\delta", "δ"),
    ("\\*", "*"),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\_", "_"),
    ("\\>", ">"),
    ("\\-", "-"),
];

/// Replaces `&lt;` and `&#60;`, or with `sign` as `#`, Mermaid's `#lt;` and `#60;`.
pub fn with_entities(text: &str, sign: char) -> String {
    let mut pieces = text.split(sign);
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, after)| {
            let code = match if sign == '#' { Some(name) } else { name.strip_prefix('#') } {
                Some(digits) if digits.starts_with('x') => u32::from_str_radix(&digits[1..], 16).ok(),
                digits => digits.and_then(|digits| digits.parse().ok()),
            };
            let named = ENTITIES.iter().find(|entry| entry.0 == name).map(|entry| entry.1);
            Some((code.and_then(char::from_u32).or(named)?, after))
        });
        let (c, after) = entity.unwrap_or((sign, piece));
        out.push(c);
        out += after;
    }
    out
}

/// The text of some HTML, with a line for each break and each row of a table.
pub fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let Some((tag, after)) = piece.split_once('>') else {
            out.extend(["<", piece]);
            continue;
        };
        let tag = tag.to_lowercase();
        out.extend([if tag.starts_with("br") || tag == "/tr" { "\n" } else { "" }, after]);
    }
    out.trim_blanks().to_owned()
}

/// Drops each pair of `mark`. One that stands alone may be a symbol.
fn without_pairs(text: &str, mark: &str) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(mark)
        && let Some((inside, after)) = after.split_once(mark).filter(|pair| !pair.0.trim_blanks().is_empty())
    {
        out.extend([before, inside]);
        rest = after;
    }
    out + rest
}

/// Drops the marks around each `*name*` and `_name_`. A star on one side only marks an accepting state.
fn without_italics(text: &str) -> String {
    let is_border = |c| is_blank(c) || ",{}>→".contains(c);
    let upright = |piece: &str| {
        let word = piece.trim_end_matches(is_border);
        let (star, name) = word.split_at(if word.starts_with("\\*") { 2 } else { 0 });
        let inside = ['*', '_'].into_iter().find_map(|mark| name.strip_prefix(mark)?.strip_suffix(mark));
        let inside = inside.filter(|name| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_'));
        [star, inside.unwrap_or(name), &piece[word.len()..]].concat()
    };
    text.split_inclusive(is_border).map(upright).collect()
}

/// Replaces LaTeX's commands for signs and blanks. A bar would end a table's cell, so every union becomes `∪`.
fn with_plain_signs(mut text: &str) -> String {
    let mut out = String::new();
    while let Some(at) = text.find('\\') {
        let (plain, len) = match signs::prefix(&text[at..], Certainty::Certain) {
            Some((spelling, len)) if spelling.sign == Sign::Union => ("∪", len),
            // Before a comma or a space, the backslash may be a symbol.
            Some((spelling, len)) if len > 2 => (spelling.plain, len),
            _ => ("\\", 1),
        };
        out.extend([&text[..at], plain]);
        text = &text[at + len..];
    }
    out + text
}

/// A large table has millions of cells, so each kind of markup is looked for before it is undone.
fn plain(cell: &str) -> String {
    let mut text = cell.to_owned();
    for mark in ["**", "__", "`", "$$", "$"] {
        if text.as_bytes().contains(&mark.as_bytes()[0]) {
            text = without_pairs(&text, mark);
        }
    }
    if text.matches(['*', '_']).nth(1).is_some() {
        text = without_italics(&text);
    }
    if text.contains('<') && text.contains("</") {
        text = without_tags(&text.replace("->", "→")).replace('→', "->");
    }
    if text.contains('&') {
        text = with_entities(&text, '&');
    }
    if text.contains('\\') {
        text = with_plain_signs(&text);
        for (command, meaning) in COMMANDS {
            if text.contains(command) {
                text = text.replace(command, meaning);
            }
        }
    }
    if !text.contains('{') {
        return text;
    }
    let mut pieces = text.split("_{");
    let first = pieces.next().unwrap_or("").to_owned();
    pieces.fold(first, |out, piece| out + "_" + &piece.replacen('}', "", 1))
}

/// The text without bold, italics, backticks, `$…$` and escapes. Each cell keeps its length, and so its place in the file.
pub fn undecorated(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for piece in text.split_inclusive(['|', '\n', '\r', '\t']) {
        let cell = piece.trim_end_matches(['|', '\n', '\r', '\t']);
        let plain = if cell.contains(['*', '_', '`', '$', '\\', '&', '<']) { plain(cell) } else { cell.to_owned() };
        match cell.len().checked_sub(plain.len()) {
            Some(spare) => out.extend([&plain, &" ".repeat(spare), &piece[cell.len()..]]),
            None => out += piece,
        }
    }
    out
}

/// The text with everything outside `kept` made blank, so that positions stay as they are.
pub fn only(text: &str, kept: Span) -> String {
    let blank: String =
        text.as_bytes()[..kept.start()].iter().map(|&byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    blank + kept.of(text)
}
