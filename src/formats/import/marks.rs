//! The marks of a start state and an accepting one: `->p`, `*q`, `q (final)`, and a class or a style with such a name.

use crate::signs::{Blanks, Sign, is_blank};

pub const START_SIGNS: [&str; 12] = ["-->", "->", "→", "⟶", ">", "=>", "⇒", "➔", "►", "▶", "➡️", "➡"];
const ACCEPT_SIGNS: [&str; 6] = ["←", "<-", "★", "✓", "✔", "✅"];

/// What words for each begin with.
const START_STEMS: [&str; 12] =
    ["start", "init", "inici", "inizi", "begin", "anfang", "départ", "počát", "начальн", "初", "开始", "시작"];
const ACCEPT_STEMS: [&str; 17] = [
    "accept",
    "accett",
    "acept",
    "aceit",
    "akzept",
    "final",
    "terminal",
    "endzust",
    "endstate",
    "eind",
    "koncov",
    "конечн",
    "допуск",
    "终",
    "接受",
    "受理",
    "종료",
];
const REJECT_STEMS: [&str; 5] = ["reject", "dead", "trap", "sink", "error"];
/// Words that say nothing about starting or accepting.
const FILLERS: [&str; 7] = ["state", "states", "and", "is", "also", "normal", "intermediate"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub starts: bool,
    pub accepts: bool,
}

impl Marks {
    pub const START: Marks = Marks { starts: true, accepts: false };
    pub const ACCEPT: Marks = Marks { starts: false, accepts: true };

    pub fn any(self) -> bool {
        self.starts || self.accepts
    }

    pub fn with(self, other: Marks) -> Marks {
        Marks { starts: self.starts || other.starts, accepts: self.accepts || other.accepts }
    }

    /// What words such as `start, accepting` say, if each of them is understood.
    pub fn of_words(text: &str) -> Option<Marks> {
        let (mut marks, mut is_denied, mut is_dead) = (Marks::default(), false, false);
        let lower = text.to_lowercase();
        let words = lower
            .split(|c: char| is_blank(c) || ",/&+-_?".contains(c))
            .filter(|word| !word.is_empty() && !FILLERS.contains(word));
        for word in words.clone() {
            let has = |stems: &[&str]| {
                word.chars().all(char::is_alphabetic) && stems.iter().any(|stem| word.starts_with(stem))
            };
            match word {
                "not" | "non" => is_denied = true,
                // Beside another word it is a dead end, or one of the two ends of a flowchart.
                "end" if is_dead => {}
                "end" if words.clone().nth(1).is_none() => marks.accepts = true,
                _ if has(&ACCEPT_STEMS) => marks.accepts |= !std::mem::take(&mut is_denied),
                _ if has(&START_STEMS) && !is_denied => marks.starts = true,
                _ if has(&REJECT_STEMS) => is_dead = true,
                _ => return None,
            }
        }
        (!marks.accepts || !is_dead).then_some(marks)
    }

    /// The sign that the text begins with, and what follows it.
    pub fn after_sign(text: &str) -> Option<(Marks, &str)> {
        let after = |signs: &[&str]| signs.iter().find_map(|sign| text.strip_prefix(sign));
        if let Some(rest) = after(&["↔", "<->"]) {
            Some((Marks::START.with(Marks::ACCEPT), rest))
        } else if let Some(rest) = after(&START_SIGNS) {
            Some((Marks::START, rest))
        } else {
            Some((Marks::ACCEPT, Sign::Star.strip_prefix(text).or_else(|| after(&ACCEPT_SIGNS))?))
        }
    }

    /// The mark that the text begins with, as a sign or as words in brackets, and what follows it.
    pub fn after_mark(text: &str) -> Option<(Marks, &str)> {
        Marks::after_sign(text).or_else(|| {
            let inside = text.strip_prefix(['(', '['])?;
            let end = inside
                .find(['(', '[', ')', ']'])
                .filter(|&end| inside.starts_with(char::is_alphabetic) && inside[end..].starts_with([')', ']']))?;
            let marks = match &inside[..end] {
                "S" => Marks::START,
                "F" => Marks::ACCEPT,
                words => Marks::of_words(words)?,
            };
            Some((marks, &inside[end + 1..]))
        })
    }

    /// A name without the marks on either side of it.
    pub fn strip(text: &str) -> (Marks, &str) {
        let (mut marks, mut name) = (Marks::default(), text.trim_blanks());
        // `(start)` alone may be what a state is called.
        while let Some((mark, rest)) =
            Marks::after_mark(name).filter(|(_, rest)| !rest.is_empty() || !name.starts_with(['(', '[']))
        {
            (marks, name) = (marks.with(mark), rest.trim_start_blanks());
        }
        while let Some((mark, rest)) = Marks::before_mark(name) {
            (marks, name) = (marks.with(mark), rest.trim_end_blanks());
        }
        (marks, name)
    }

    fn before_mark(text: &str) -> Option<(Marks, &str)> {
        let (last, c) = text.char_indices().next_back()?;
        let start = if matches!(c, ')' | ']') { text.rfind(['(', '['])? } else { last };
        // After a name, an arrow may point either way, and is more likely a part of something else.
        let is_arrow = matches!(c, '>' | '←') || START_SIGNS.contains(&&text[start..]);
        let (mark, rest) = Marks::after_mark(&text[start..]).filter(|_| start > 0 && !is_arrow)?;
        rest.is_empty().then_some((mark, &text[..start]))
    }
}
