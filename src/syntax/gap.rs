//! How far apart two tokens stand. That never changes what an expression means, but may show where it ends.

use super::line_end;
use crate::signs::{self, Certainty, Sign};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    /// One blank, as between two factors, or the end of a line that is continued.
    Narrow,
    /// Two blanks or a tab, which may be meant to set things apart, or only to line them up.
    Doubled,
    /// What a typesetter puts between two formulas.
    Wide,
}

impl Gap {
    /// Of the text between two tokens. Fonts and math shifts in it take no room.
    pub fn of(between: &str) -> Gap {
        let (mut characters, mut commands, mut is_continued) = (0, 0, false);
        let mut rest = between;
        while let Some(first) = rest.chars().next() {
            let found = signs::prefix(rest, Certainty::Possible);
            match found.map(|(spelling, _)| (spelling.sign, spelling.certainty)) {
                Some((Sign::WideBlank, Certainty::Certain)) => return Gap::Wide,
                Some((Sign::WideBlank, _)) => characters += 2,
                Some((Sign::Blank, _)) if first == '\\' => commands += 1,
                Some((Sign::Blank, _)) => characters += 1,
                _ if first == '#' || rest.starts_with("//") => {
                    rest = &rest[line_end(rest, 0)..];
                    continue;
                }
                _ => is_continued |= matches!(first, '\n' | '\r'),
            }
            rest = &rest[found.map_or(first.len_utf8(), |(_, len)| len)..];
        }
        // A LaTeX command may have a space on either side, which takes no room.
        match if commands > 0 { commands + usize::from(characters > 2) } else { characters } {
            _ if is_continued => Gap::Narrow,
            0 => Gap::None,
            1 => Gap::Narrow,
            _ => Gap::Doubled,
        }
    }
}
