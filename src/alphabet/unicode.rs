//! The alphabet of all characters, which is a formula rather than a list.

use std::sync::OnceLock;

use super::{Symbol, SymbolSet};

/// The code points in alphabet order. The printable ones come first, so that counterexamples prefer them.
const STRETCHES: [(u32, u32); 6] =
    [(0x21, 0x7e), (0x20, 0x20), (0xa1, 0xd7ff), (0xe000, 0x10_ffff), (0, 0x1f), (0x7f, 0xa0)];
pub const LEN: usize = 0x11_0000 - 0x800;

/// Each stretch as its first symbol, its first code point and its length.
fn stretches() -> impl Iterator<Item = (Symbol, u32, u32)> {
    STRETCHES.into_iter().scan(0, |next, (low, high)| {
        *next += high - low + 1;
        Some((*next - (high - low + 1), low, high - low + 1))
    })
}

/// Moves the parts of `set` that lie in each `(from, to, len)` stretch.
fn shifted(set: &SymbolSet, moves: impl Iterator<Item = (u32, u32, u32)>) -> SymbolSet {
    let mut ranges = Vec::new();
    for (from, to, len) in moves {
        let part = set.intersection(&SymbolSet::range(from, from + len - 1));
        ranges.extend(part.ranges().iter().map(|&(low, high)| (low - from + to, high - from + to)));
    }
    SymbolSet::from_ranges(ranges)
}

pub fn symbols_of(code_points: &SymbolSet) -> SymbolSet {
    shifted(code_points, stretches().map(|(symbol, code, len)| (code, symbol, len)))
}

pub fn code_points_of(symbols: &SymbolSet) -> SymbolSet {
    shifted(symbols, stretches())
}

pub fn all_code_points() -> SymbolSet {
    SymbolSet::from_ranges(STRETCHES)
}

pub fn symbol(c: char) -> Option<Symbol> {
    let (symbol, code, _) = stretches().find(|&(_, code, len)| (code..code + len).contains(&c.into()))?;
    Some(symbol + u32::from(c) - code)
}

/// Names are borrowed everywhere, so those that are asked for are kept, a block at a time.
pub fn name(symbol: Symbol) -> &'static str {
    const BLOCK: usize = 256;
    static BLOCKS: [OnceLock<Box<[String]>>; LEN / BLOCK] = [const { OnceLock::new() }; LEN / BLOCK];
    let (block, place) = (symbol as usize / BLOCK, symbol as usize % BLOCK);
    let spell = |symbol: usize| {
        let code = code_points_of(&SymbolSet::single(symbol as Symbol)).least();
        code.and_then(char::from_u32).map(String::from).unwrap_or_default()
    };
    &BLOCKS[block].get_or_init(|| (block * BLOCK..(block + 1) * BLOCK).map(spell).collect())[place]
}

/// The ranges of a set of code points, as characters.
pub fn char_ranges(code_points: &SymbolSet) -> impl Iterator<Item = (char, char)> {
    code_points.ranges().iter().filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_one_symbol() {
        assert_eq!(symbols_of(&all_code_points()), SymbolSet::first(LEN));
        for c in ['\0', '\n', ' ', '!', '~', '\u{7f}', '\u{a0}', '¡', '\u{d7ff}', '\u{e000}', '😀', char::MAX] {
            assert_eq!(name(symbol(c).unwrap()), c.to_string());
        }
        assert!(symbol('a') < symbol(' ') && symbol('é') < symbol('\n'));
    }
}
