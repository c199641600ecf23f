//! A language as the text after `goal:`. Every later release must read `v1`.
//!
//! After `v1:` comes base64url with no padding. Its bytes are a [`Table`] in postcard's wire format, after their CRC-32
//! with its low byte first. The table's bytes are masked, so that none can be read by eye. That is no secret: the mask
//! comes from the checksum.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};

use crate::alphabet::{Alphabet, Classes, SymbolSet, unicode};
use crate::automaton::{Kind, Machine, Nfa};
use crate::limits::{Budget, Limit, Limited, MAX_GOAL_BYTES};

const VERSION: &str = "v1";

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    #[error("this goal is damaged, perhaps cut short or typed into; undo, or ask for the exercise again")]
    Damaged,
    #[error("this goal was made by a later release, which is needed to check it")]
    Later,
}

/// A DFA whose start is its first row.
#[derive(Deserialize, Serialize)]
struct Table {
    /// `None` for all of Unicode. A symbol is then its code point, and otherwise its position here.
    symbols: Option<Vec<String>>,
    /// The inclusive ranges of symbols that each column is for.
    columns: Vec<Vec<(u32, u32)>>,
    /// Whether each state accepts, and its target in each column, counted from 1, with 0 for none.
    rows: Vec<(bool, Vec<u32>)>,
}

/// `dfa` is deterministic, and starts at its first state if it has any.
pub fn encode(dfa: &Nfa, alphabet: &Alphabet, budget: &Budget) -> Limited<String> {
    let classes = Classes::of(dfa.moves.iter().flatten().map(|(symbols, _)| symbols), budget)?;
    let used = classes.compress(&alphabet.all());
    if dfa.len().saturating_mul(used.len()) > MAX_GOAL_BYTES {
        return Err(Limit::GOAL);
    }
    let column = |class| {
        let symbols = classes.expand(&SymbolSet::single(class));
        if alphabet.is_unicode() { unicode::code_points_of(&symbols) } else { symbols }.ranges().to_vec()
    };
    let row = |state: usize| {
        let mut targets = vec![0; used.len()];
        for (symbols, to) in &dfa.moves[state] {
            classes.compress(symbols).iter().for_each(|class| targets[class as usize] = *to as u32 + 1);
        }
        (dfa.accepting[state], targets)
    };
    let table = Table {
        symbols: (!alphabet.is_unicode()).then(|| alphabet.names().map(str::to_owned).collect()),
        columns: used.iter().map(column).collect(),
        rows: (0..dfa.len()).map(row).collect(),
    };
    let bytes = postcard::to_allocvec(&table).map_err(|_| Limit::Bug("a goal could not be written"))?;
    if bytes.len() > MAX_GOAL_BYTES { Err(Limit::GOAL) } else { Ok(sealed(bytes)) }
}

fn sealed(mut bytes: Vec<u8>) -> String {
    let checksum = crc32fast::hash(&bytes);
    mask(&mut bytes, checksum);
    format!("{VERSION}:{}", URL_SAFE_NO_PAD.encode([&checksum.to_le_bytes()[..], &bytes].concat()))
}

pub fn decode(written: &str) -> Result<Machine, Unreadable> {
    let (version, data) = written.split_once(':').ok_or(Unreadable::Damaged)?;
    match version.strip_prefix('v').map(str::parse::<u32>) {
        _ if version == VERSION => unsealed(data).and_then(Table::machine).ok_or(Unreadable::Damaged),
        Some(Ok(2..)) => Err(Unreadable::Later),
        _ => Err(Unreadable::Damaged),
    }
}

fn unsealed(data: &str) -> Option<Table> {
    let mut bytes = URL_SAFE_NO_PAD.decode(data).ok()?;
    let (checksum, table) = bytes.split_first_chunk_mut().filter(|(_, table)| table.len() <= MAX_GOAL_BYTES)?;
    let checksum = u32::from_le_bytes(*checksum);
    mask(table, checksum);
    if crc32fast::hash(table) == checksum { postcard::from_bytes(table).ok() } else { None }
}

/// Its own inverse. It is the top byte of a linear congruential generator, which no library's update can change.
fn mask(bytes: &mut [u8], mut seed: u32) {
    for byte in bytes {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        *byte ^= seed.to_be_bytes()[0];
    }
}

impl Table {
    /// `None` unless it is a DFA, since anyone can make a checksum.
    fn machine(self) -> Option<Machine> {
        let alphabet = self.symbols.as_ref().map_or_else(Alphabet::unicode, Alphabet::from_iter);
        let allowed = if alphabet.is_unicode() { unicode::all_code_points() } else { alphabet.all() };
        let mut columns = Vec::new();
        for ranges in self.columns {
            if ranges.iter().any(|&(low, high)| low > high || high > char::MAX as u32) {
                return None;
            }
            let symbols = Some(SymbolSet::from_ranges(ranges)).filter(|symbols| allowed.includes(symbols))?;
            columns.push(if alphabet.is_unicode() { unicode::symbols_of(&symbols) } else { symbols });
        }
        if SymbolSet::union_of(&columns).len() < columns.iter().map(SymbolSet::len).sum() {
            return None;
        }
        let mut machine = Machine { declares_alphabet: true, ..Machine::new(Kind::Dfa, alphabet) };
        let labels = Vec::from_iter(columns.iter().map(|symbols| machine.labels.set(symbols)));
        for (from, (accepts, targets)) in self.rows.iter().enumerate() {
            if targets.len() != labels.len() || targets.iter().any(|&to| to as usize > self.rows.len()) {
                return None;
            }
            machine.add_state(format!("q{from}"), *accepts);
            for (&to, &label) in targets.iter().zip(&labels).filter(|(to, _)| **to > 0) {
                machine.add_transition(from, to as usize - 1, label);
            }
        }
        machine.starts = Vec::from_iter((!self.rows.is_empty()).then_some(0));
        Some(machine)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_that_is_no_dfa_is_refused_though_its_checksum_is_right() {
        let read = |columns: &[(u32, u32)], targets: &[u32]| {
            let columns = columns.iter().map(|&range| vec![range]).collect();
            let symbols = Some(vec!["a".to_owned(), "b".to_owned()]);
            let table = Table { symbols, columns, rows: vec![(true, targets.to_vec())] };
            decode(&sealed(postcard::to_allocvec(&table).unwrap())).map(|machine| machine.transitions.len())
        };
        assert_eq!(read(&[(0, 0), (1, 1)], &[1, 0]), Ok(1));
        let faults = [
            read(&[(0, 0), (1, 1)], &[1, 2]),
            read(&[(0, 0), (1, 1)], &[1]),
            read(&[(0, 1), (1, 1)], &[1, 1]),
            read(&[(0, 2)], &[1]),
            read(&[(1, 0)], &[1]),
            read(&[(0, u32::MAX)], &[1]),
        ];
        assert_eq!(faults, [Err(Unreadable::Damaged); 6]);
    }
}
