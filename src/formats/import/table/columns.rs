//! What each column is for. One whose cells name rows is for symbols, whatever its heading says.

use super::header::lists_letters;
use crate::formats::import::marks::Marks;
use crate::formats::import::state_names::StateNames;

const YES: [&str; 22] = [
    "yes", "y", "true", "t", "1", "*", "✓", "✔", "✔️", "✅", "☑", "→", "->", "ja", "oui", "sí", "si", "sì", "sim",
    "tak", "да", "是",
];
const NO: [&str; 21] = [
    "", "-", "–", "—", "no", "n", "false", "0", "✗", "✘", "❌", "×", "☐", "nein", "nee", "non", "não", "nie", "ne",
    "нет", "否",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// `is_doubtful` if it could as well hold yes and no, or say something else of its row.
    Symbols {
        is_doubtful: bool,
    },
    /// Yes or no for these marks. `is_guess` if the heading does not say for which.
    Flags {
        marks: Marks,
        letter_is_yes: bool,
        is_guess: bool,
    },
    /// Each cell names its row's marks.
    Marks,
    Notes,
    /// The two columns of a table with a row for each move. `is_guess` if they could as well be for two symbols.
    Input,
    Targets {
        is_guess: bool,
    },
}

/// What a cell of yes and no says. An `F` or an `x` says yes only where no other cell does.
pub fn flag(cell: &str, letter_is_yes: bool) -> Option<bool> {
    match &*cell.to_lowercase() {
        "f" | "x" => Some(letter_is_yes),
        word if YES.contains(&word) => Some(true),
        word if NO.contains(&word) => Some(false),
        word => Marks::of_words(word).map(Marks::any),
    }
}

/// The marks in a cell that has nothing else.
pub fn marks(cell: &str) -> Option<Marks> {
    let (signs, words) = Marks::strip(cell);
    Some(signs.with(Marks::of_words(words.trim_matches(['(', ')', '–', '—']))?))
}

/// `others` are the headings of the other columns.
pub fn role(heading: &str, cells: &[&str], others: &[&str], names: &StateNames) -> Role {
    let is_word = !lists_letters(heading);
    let targets = |cell: &&str| names.targets(cell).map(|found| found.len());
    let has_only_targets = cells.iter().all(|cell| targets(cell).is_some());
    let has_target = cells.iter().any(|cell| targets(cell).is_some_and(|number| number > 0));
    if !is_word && (has_only_targets || !matches!(heading, "F" | "*")) {
        return Role::Symbols { is_doubtful: false };
    }
    let words: Vec<&str> = others.iter().copied().filter(|other| !lists_letters(other)).collect();
    let is_only_word =
        words.len() < others.len() && words.iter().all(|other| Marks::of_words(other).is_some_and(Marks::any));
    let is_phrase = heading.rsplit_once(' ').is_some_and(|(_, last)| !lists_letters(last));
    let has_only_flags = cells.iter().all(|cell| flag(cell, false).is_some());
    let letter_is_yes = !cells.iter().any(|cell| flag(cell, false) == Some(true));
    let named = if is_word { Marks::of_words(heading) } else { Some(Marks::ACCEPT) };
    let named = named.filter(|marks| marks.starts != marks.accepts);
    // A tick says only yes, and the heading says to what.
    let names_mark = |cell: &&str| marks(cell).is_some_and(Marks::any) && !cell.contains(['✓', '✔', '✅']);
    let has_marks = cells.iter().all(|cell| marks(cell).is_some()) && cells.iter().any(names_mark);
    match named {
        _ if has_marks && !has_target && (named != Some(Marks::START) || !cells.contains(&"*")) => Role::Marks,
        Some(marks) if has_only_flags && (is_only_word || !has_only_targets) => {
            Role::Flags { marks, letter_is_yes, is_guess: false }
        }
        _ if heading.eq_ignore_ascii_case("output") && is_only_word => Role::Notes,
        _ if has_only_targets => {
            Role::Symbols { is_doubtful: has_target && is_only_word && (has_only_flags || is_phrase) }
        }
        // Yes under `Rejecting` does not accept.
        _ if has_only_flags && Marks::of_words(heading).is_some() => Role::Notes,
        _ if has_only_flags => Role::Flags { marks: Marks::ACCEPT, letter_is_yes, is_guess: true },
        _ if !has_target && (is_only_word || cells.iter().any(|cell| cell.contains(' '))) => Role::Notes,
        _ => Role::Symbols { is_doubtful: false },
    }
}
