//! The one table of spellings: each way to write ε, ∅, Σ, an operator and a blank, and how certain its meaning is.
//!
//! A reader chooses only how much certainty it needs. A `.dfa` file must keep its meaning, so there a likely spelling
//! stays letters and draws a warning, while an importer reads it as the sign. A format whose own program fixes its
//! signs, as JFLAP does, is read as that program reads it.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Epsilon,
    EmptySet,
    AnySymbol,
    Union,
    Concatenation,
    Star,
    Blank,
    /// As a typesetter puts between two formulas on one line.
    WideBlank,
}

/// From the least to the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// The sign in some books, and an ordinary symbol in others.
    Possible,
    /// Hardly ever meant as anything else.
    Likely,
    /// The sign wherever it is a whole label or word, unless the alphabet lists it.
    Usual,
    Certain,
}

use Certainty::{Certain, Likely, Possible, Usual};

/// Each row has a sign, a certainty, the plain form, and the spellings.
const TABLE: &[(Sign, Certainty, &str, &[&str])] = &[
    (Sign::Epsilon, Certain, "ε", &["ε", "ϵ", "λ", "Λ", "∈", "∊"]),
    (Sign::Epsilon, Certain, "ε", &["\\epsilon", "\\varepsilon", "\\lambda", "\\Lambda", "\\in"]),
    (Sign::Epsilon, Usual, "ε", &["eps", "epsilon"]),
    (Sign::Epsilon, Likely, "ε", &["lambda", "varepsilon", "<eps>"]),
    (Sign::Epsilon, Likely, "ε", &["є", "Є", "ɛ", "Ɛ", "𝜀", "𝜖", "𝛆", "𝛜", "𝜺", "𝝐", "𝜆", "𝛌"]),
    (Sign::Epsilon, Possible, "ε", &["e", "E", "_", "$", "!", "ԑ", "϶", "ℇ", "ℰ"]),
    (Sign::EmptySet, Certain, "∅", &["∅", "⌀", "ø", "Ø", "ϕ", "φ"]),
    (Sign::EmptySet, Certain, "∅", &["\\emptyset", "\\varnothing", "\\phi", "\\varphi"]),
    (Sign::EmptySet, Likely, "∅", &["phi", "emptyset", "varnothing", "Φ", "ɸ", "𝜙", "𝜑", "𝛷", "⊥"]),
    (Sign::EmptySet, Possible, "∅", &["Ф", "ф"]),
    (Sign::AnySymbol, Certain, "Σ", &["Σ", "∑", "\\Sigma"]),
    (Sign::Union, Certain, "+", &["+", "＋"]),
    (Sign::Union, Certain, "|", &["|", "｜", "\\mid", "\\vert", "\\|"]),
    (Sign::Union, Certain, "∪", &["∪", "⋃", "∨", "\\cup", "\\lor", "\\vee"]),
    (Sign::Union, Possible, "+", &["U", "u", "/"]),
    (Sign::Concatenation, Certain, "·", &["·", "∘", "⋅", "∙", "•", "\\cdot", "\\circ"]),
    (Sign::Star, Certain, "*", &["*", "∗", "＊", "⋆", "\\ast", "\\star", "\\*"]),
    (Sign::Blank, Certain, " ", &[" ", "\u{a0}", "\u{1680}"]),
    (Sign::Blank, Certain, " ", &["\u{2004}", "\u{2005}", "\u{2006}", "\u{2007}", "\u{2008}", "\u{2009}", "\u{200a}"]),
    (Sign::Blank, Certain, " ", &["\u{200b}", "\u{202f}", "\u{205f}", "\u{feff}", "\\,", "\\:", "\\!", "\\ "]),
    (Sign::WideBlank, Certain, " ", &["\u{2001}", "\u{2003}", "\u{3000}"]),
    // These end a line in a word processor, but not in an editor.
    (Sign::WideBlank, Certain, " ", &["\u{b}", "\u{c}", "\u{85}", "\u{2028}", "\u{2029}"]),
    (Sign::WideBlank, Certain, " ", &["\\;", "\\quad", "\\qquad", "\\enspace", "\\hfill", "\\hspace"]),
    (Sign::WideBlank, Possible, " ", &["\t", "\u{2000}", "\u{2002}"]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub written: &'static str,
    pub sign: Sign,
    pub certainty: Certainty,
    pub plain: &'static str,
}

pub fn spellings() -> impl Iterator<Item = Spelling> {
    TABLE.iter().flat_map(|&(sign, certainty, plain, row)| {
        row.iter().map(move |&written| Spelling { written, sign, certainty, plain })
    })
}

/// What the text spells, if that has at least this certainty.
pub fn lookup(written: &str, least: Certainty) -> Option<Spelling> {
    static INDEX: LazyLock<FxHashMap<&str, Spelling>> =
        LazyLock::new(|| spellings().map(|spelling| (spelling.written, spelling)).collect());
    if let Some(&spelling) = INDEX.get(written) {
        return (spelling.certainty >= least).then_some(spelling);
    }
    // A word such as `Epsilon` is still likely with capitals in it.
    if least > Likely || written.len() < 3 || !written.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return None;
    }
    let spelling = INDEX.get(&*written.to_ascii_lowercase())?;
    Some(Spelling { certainty: Likely, ..*spelling })
}

pub fn sign_of(c: char, least: Certainty) -> Option<Sign> {
    lookup(c.encode_utf8(&mut [0; 4]), least).map(|spelling| spelling.sign)
}

/// These two tell an expression from prose.
pub fn is_union_or_star(c: char) -> bool {
    matches!(sign_of(c, Certain), Some(Sign::Union | Sign::Star))
}

impl Sign {
    pub fn is_spelled(self, written: &str, least: Certainty) -> bool {
        lookup(written, least).is_some_and(|spelling| spelling.sign == self)
    }

    /// The rest of a text that starts with one of its certain spellings.
    pub fn strip_prefix(self, text: &str) -> Option<&str> {
        let mut own = spellings().filter(|spelling| spelling.sign == self && spelling.certainty == Certain);
        own.find_map(|spelling| text.strip_prefix(spelling.written))
    }
}

/// The spelling that the first character or LaTeX command of `text` is, and its length.
pub fn prefix(text: &str, least: Certainty) -> Option<(Spelling, usize)> {
    let first = text.chars().next()?;
    let len = match text.strip_prefix('\\') {
        Some(command) => match command.bytes().take_while(u8::is_ascii_alphabetic).count() {
            0 => 1 + command.chars().next()?.len_utf8(),
            letters => 1 + letters,
        },
        None => first.len_utf8(),
    };
    Some((lookup(&text[..len], least)?, len))
}

/// `eps` and `epsilon`, which are ε unless they are declared as symbols.
pub fn is_epsilon_word(written: &str) -> bool {
    lookup(written, Usual).is_some_and(|spelling| spelling.certainty == Usual)
}

/// A letter such as ε or Σ, which is a sign even in the middle of a word.
pub fn is_sign_letter(c: char) -> bool {
    !c.is_ascii() && c.is_alphabetic() && sign_of(c, Certain).is_some()
}

/// A line's end is not a blank.
pub fn is_blank(c: char) -> bool {
    if c.is_ascii_graphic() {
        return false;
    }
    c == ' ' || matches!(sign_of(c, Possible), Some(Sign::Blank | Sign::WideBlank))
}

pub fn is_blank_or_newline(c: char) -> bool {
    c == '\n' || c == '\r' || is_blank(c)
}

/// The text after any blanks, on the same line.
pub fn after_blanks(text: &str) -> &str {
    text.trim_start_matches(is_blank)
}

/// The standard library's trimming and splitting, by our meaning of a blank. These pass over line ends too.
pub trait Blanks {
    fn trim_blanks(&self) -> &str;
    fn trim_start_blanks(&self) -> &str;
    fn trim_end_blanks(&self) -> &str;
    fn split_blanks(&self) -> impl Iterator<Item = &str> + Clone;
}

impl Blanks for str {
    fn trim_blanks(&self) -> &str {
        self.trim_matches(is_blank_or_newline)
    }

    fn trim_start_blanks(&self) -> &str {
        self.trim_start_matches(is_blank_or_newline)
    }

    fn trim_end_blanks(&self) -> &str {
        self.trim_end_matches(is_blank_or_newline)
    }

    fn split_blanks(&self) -> impl Iterator<Item = &str> + Clone {
        self.split(is_blank_or_newline).filter(|word| !word.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_spelling_has_two_meanings() {
        for spelling in spellings() {
            assert_eq!(lookup(spelling.written, Possible), Some(spelling));
        }
    }

    #[test]
    fn all_of_unicodes_white_space_is_blank() {
        assert!(('\0'..=char::MAX).filter(|c| c.is_whitespace()).all(is_blank_or_newline));
        assert!(!is_blank('\n') && !is_blank('\r'));
    }
}
