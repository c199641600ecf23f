//! A table's first line. The rows say how many columns there are, and whatever stands before those is the corner.

use super::cells::{DELIMITERS, Row, filled_cells, pieces, unquoted};
use crate::alphabet::{Alphabet, spelling};
use crate::formats::import::label;
use crate::limits::MAX_COMPARED_HEADINGS;
use crate::signs::{Blanks, is_blank};

pub struct Header<'a> {
    pub line: &'a str,
    pub corner: Vec<&'a str>,
    pub headings: Vec<&'a str>,
}

impl<'a> Header<'a> {
    /// The reading that fits most of the rows. `is_after_tab` says that trimming the line took an empty corner.
    pub fn fitting(line: &'a str, is_after_tab: bool, rows: &[Row<'_>]) -> Header<'a> {
        let Some(first) = rows.first() else {
            return Header { line, corner: Vec::new(), headings: filled_cells(line) };
        };
        let delimiter = DELIMITERS.into_iter().find(|&c| pieces(line, |other| other == c).count() > 1);
        let count = |text: &str| delimiter.map_or(0, |c| pieces(text, |other| other == c).count());
        let lines_up = !is_after_tab && count(line) == count(first.line);
        let is_corner_empty =
            is_after_tab || line.strip_prefix('|').unwrap_or(line).trim_start_matches(is_blank).starts_with(DELIMITERS);
        let mut readings = Vec::new();
        for (cells, is_delimited) in splits(line, delimiter) {
            let surplus = cells.len().saturating_sub(filled_cells(first.rest).len());
            let corners = if is_delimited { [0, 1, 2] } else { [0, 1, surplus] };
            for corner in corners.into_iter().filter(|&corner| corner < cells.len()) {
                let may_be_filled = lines_up || !is_corner_empty && (corner == 1 || !is_delimited);
                if corner == 0 || may_be_filled && !are_neighbours(cells[corner - 1], cells[corner]) {
                    readings.push(Header {
                        line,
                        corner: cells[..corner].to_vec(),
                        headings: cells[corner..].to_vec(),
                    });
                }
            }
        }
        let widths: Vec<Option<usize>> = rows.iter().map(|row| row.delimited(line).map(|cells| cells.len())).collect();
        let ends_are_empty = rows.iter().all(|row| row.delimited(line).is_some_and(|cells| cells.last() == Some(&"")));
        let fit = |header: &Header<'_>| {
            let columns = header.headings.len();
            let fitting = rows.iter().filter(|row| row.cells(line, columns).is_some()).count();
            // If only the rows end in a delimiter, that does not make the corner a heading.
            let is_shifted = header.corner.is_empty() && !is_corner_empty && ends_are_empty;
            (fitting, !is_shifted, widths.contains(&Some(columns)))
        };
        // Of equals, the last is taken.
        let best = readings.into_iter().rev().max_by_key(fit);
        best.unwrap_or(Header { line, corner: Vec::new(), headings: Vec::new() })
    }

    /// The end of the corner, if it could as well be the heading of a column whose cells are missing.
    pub fn doubtful_corner(&self) -> Option<&'a str> {
        let last = *self.corner.last()?;
        let is_letter = spelling::only_char(last)
            .is_some_and(|c| c.is_ascii_digit() || c.is_ascii_lowercase() && !"qsd".contains(c));
        let is_set_apart = self.corner.len() == 1 || self.line.contains(DELIMITERS);
        let is_like_headings = self.headings.iter().any(|heading| !spelling::is_one_letter(heading));
        (is_letter || !is_set_apart && is_like_headings).then_some(last)
    }

    /// What a heading such as `On input a` or `δ(q, a)` is for, and whether that is a guess.
    pub fn symbols_in(&self, heading: &'a str) -> (&'a str, bool) {
        if let Some((_, symbols)) = heading.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')?.split_once(','))
        {
            return (symbols.trim_blanks(), false);
        }
        let is_shared = |test: &dyn Fn(&str) -> bool| {
            self.headings.iter().take(MAX_COMPARED_HEADINGS).filter(|other| test(other)).take(2).count() > 1
        };
        let is_break = |c| c == '=' || c == ':' || is_blank(c);
        if lists_letters(heading)
            && heading.split_once('=').is_none_or(|(name, _)| !name.trim_blanks().ends_with(char::is_alphabetic))
        {
            return (heading, false);
        }
        let mut rests =
            heading.match_indices(is_break).take(8).map(|(at, _)| heading[at..].trim_start_matches(is_break));
        if let Some(symbols) = rests.find(|rest| !rest.is_empty() && (lists_letters(rest) || is_one_heading(rest))) {
            let before = &heading[..heading.len() - symbols.len()];
            let says = |words: &[&str]| before.to_lowercase().split(is_break).any(|word| words.contains(&word));
            if says(&["not", "except", "other", "but"]) || before.contains(['!', '≠', '∉', '¬']) {
                return (heading, false);
            } else if says(&["input", "on"]) {
                return (symbols, false);
            } else if self
                .headings
                .iter()
                .take(MAX_COMPARED_HEADINGS)
                .filter_map(|other| other.strip_prefix(before))
                .chain([symbols])
                .all(lists_letters)
            {
                return (symbols, !is_shared(&|other| other.starts_with(before)));
            }
        }
        let Some((symbol, after)) = heading.split_once(is_blank) else { return (heading, false) };
        // `5 cents` beside `10 cents` is a whole name.
        let mut others = self.headings.iter().take(MAX_COMPARED_HEADINGS).filter_map(|other| other.strip_suffix(after));
        match lists_letters(symbol) && others.all(lists_letters) {
            true => (symbol, !is_shared(&|other| other.ends_with(after))),
            false => (heading, false),
        }
    }
}

/// The ways to divide the line, each with whether it goes by a delimiter.
fn splits(line: &str, delimiter: Option<char>) -> Vec<(Vec<&str>, bool)> {
    let delimited: Vec<&str> =
        pieces(line, |c| Some(c) == delimiter).map(unquoted).filter(|cell| !cell.is_empty()).collect();
    let aligned: Vec<&str> = line.split("  ").map(unquoted).filter(|cell| !cell.is_empty()).collect();
    // In `δ | a b` the bar only sets the corner apart.
    let is_several = |cell: &&str| {
        !is_one_heading(cell)
            && cell.split_blanks().all(|word| word.chars().all(char::is_alphanumeric) && lists_letters(word))
    };
    let has_one_bar = delimited.len() <= 2
        && !line.ends_with('|')
        && delimited.last().is_some_and(|last| !is_one_heading(last) || last.contains(','));
    let mut splits = Vec::new();
    if delimiter.is_some() && !has_one_bar && !delimited.iter().any(is_several) {
        splits.push((delimited, true));
    } else if !line.contains(['|', '\t']) && aligned.len() > 1 && !aligned.iter().any(is_several) {
        splits.push((aligned, true));
    }
    splits.push((filled_cells(line), false));
    splits
}

fn is_one_heading(cell: &str) -> bool {
    label::split(cell, &[',']).iter().all(|part| !part.trim_blanks().contains(is_blank))
}

/// Whether a heading is ε, a letter, or a list or a range of letters.
pub fn lists_letters(heading: &str) -> bool {
    label::items(heading, &Alphabet::default()).iter().all(|item| item.word().is_none())
}

/// `a` before `b` is a symbol, and no corner.
fn are_neighbours(left: &str, right: &str) -> bool {
    matches!((left.as_bytes(), right.as_bytes()), (&[left], &[right]) if left + 1 == right)
}
