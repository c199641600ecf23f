//! Symbols, sets of them, and the way names are written.

mod classes;
mod set;
pub mod spelling;
pub mod unicode;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::limits::MAX_PART_NAME_BYTES;

pub use classes::Classes;
pub use set::SymbolSet;

/// A position in an [`Alphabet`]. Lower means earlier in alphabet order.
pub type Symbol = u32;

/// A set with more symbols than this is written and priced as a whole, never symbol by symbol.
pub const WIDE: usize = 1_000;

/// Distinct names in a fixed order.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    names: Vec<Box<str>>,
    positions: FxHashMap<Box<str>, Symbol>,
    has_long_names: bool,
    /// Whether all the characters come first, before those in `names`.
    is_unicode: bool,
    /// Whether it is a pattern's, so that every character of a word counts, as it does for a regex engine.
    is_exact: bool,
    /// The names of the file's parts, which a printed expression must not spell.
    reserved: FxHashSet<Box<str>>,
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Alphabet) -> bool {
        self.is_unicode == other.is_unicode && self.names == other.names
    }
}

impl<S: AsRef<str>> FromIterator<S> for Alphabet {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Alphabet {
        let mut alphabet = Alphabet::default();
        for name in names {
            alphabet.add(name.as_ref());
        }
        alphabet
    }
}

impl Alphabet {
    pub fn unicode() -> Alphabet {
        Alphabet { is_unicode: true, ..Alphabet::default() }
    }

    pub fn is_unicode(&self) -> bool {
        self.is_unicode
    }

    pub fn make_exact(&mut self) {
        self.is_exact = !self.has_long_names;
    }

    /// Whether a word that is typed is taken character by character, with its spaces, and its accents as they are.
    pub fn is_exact(&self) -> bool {
        self.is_exact || self.is_unicode
    }

    pub fn reserve<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        self.reserved = names.map(Box::from).collect();
    }

    pub fn reserved(&self) -> impl ExactSizeIterator<Item = &str> {
        self.reserved.iter().map(|name| &**name)
    }

    pub fn is_reserved(&self, name: &str) -> bool {
        self.reserved.contains(name)
    }

    /// Whether the text ends in such a name of several letters.
    pub fn ends_in_reserved(&self, text: &str) -> bool {
        let letters = text.char_indices().rev().take(MAX_PART_NAME_BYTES);
        letters.take_while(|&(_, c)| spelling::is_name_char(c)).skip(1).any(|(at, _)| self.is_reserved(&text[at..]))
    }

    fn characters_len(&self) -> usize {
        if self.is_unicode { unicode::LEN } else { 0 }
    }

    /// The code points of the symbols that are one character, and the names of the others.
    pub fn characters(&self, symbols: &SymbolSet) -> (SymbolSet, Vec<&str>) {
        let listed = symbols.without(&SymbolSet::first(self.characters_len()));
        let (single, long): (Vec<&str>, Vec<&str>) =
            listed.iter().map(|symbol| self.name(symbol)).partition(|name| spelling::only_char(name).is_some());
        match self.is_unicode {
            true => (unicode::code_points_of(symbols), long),
            false => (single.concat().chars().map(u32::from).collect(), long),
        }
    }

    /// The items of a label or an `alphabet:` line for these symbols.
    pub fn list(&self, symbols: &SymbolSet) -> Vec<String> {
        match self.wide_class(symbols) {
            Some(class) => vec![class.spell()],
            None => spelling::symbol_list(symbols.iter().map(|symbol| self.name(symbol))),
        }
    }

    /// A set of characters too large to list, as what it has or what it lacks.
    pub fn wide_class(&self, symbols: &SymbolSet) -> Option<spelling::Class> {
        if !self.is_unicode || symbols.len() <= WIDE {
            return None;
        }
        let (members, is_negated) = (unicode::code_points_of(symbols), symbols.len() > unicode::LEN / 2);
        let listed = if is_negated { unicode::all_code_points().without(&members) } else { members };
        Some(spelling::Class { is_negated, ranges: unicode::char_ranges(&listed).collect() })
    }

    /// The symbol with this name, appended if it is new.
    pub fn add(&mut self, name: &str) -> Symbol {
        if let Some(symbol) = self.find(name) {
            return symbol;
        }
        let symbol = self.len() as Symbol;
        self.has_long_names |= !spelling::is_one_letter(name);
        self.names.push(name.into());
        self.positions.insert(name.into(), symbol);
        symbol
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        match spelling::only_char(name) {
            Some(c) if self.is_unicode => unicode::symbol(c),
            _ => self.positions.get(name).copied(),
        }
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match (symbol as usize).checked_sub(self.characters_len()) {
            Some(at) => &self.names[at],
            None => unicode::name(symbol),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as Symbol).map(|symbol| self.name(symbol))
    }

    pub fn len(&self) -> usize {
        self.characters_len() + self.names.len()
    }

    /// How many names it keeps, which is what a copy costs.
    pub fn listed_len(&self) -> usize {
        self.names.len()
    }

    /// About how much memory a copy takes. Each name is kept twice.
    pub fn bytes(&self) -> usize {
        self.names.iter().map(|name| 2 * (size_of::<Box<str>>() + name.len())).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn all(&self) -> SymbolSet {
        SymbolSet::first(self.len())
    }

    /// Whether some symbol has several characters, so that symbols must be set apart by spaces.
    pub fn has_long_names(&self) -> bool {
        self.has_long_names
    }

    pub fn sorted(&self) -> Alphabet {
        if self.is_unicode {
            return self.clone();
        }
        Alphabet { is_exact: self.is_exact, ..natural_order(&self.names).map(|at| &self.names[at]).collect() }
    }

    /// Adds this alphabet's names to `other`, and gives the new position of each symbol, for [`SymbolSet::renumbered`].
    ///
    /// All the characters can be added only to an alphabet that is empty or has them. None of them moves then.
    pub fn merge_into(&self, other: &mut Alphabet) -> Vec<Symbol> {
        if self.is_unicode && self.names.is_empty() && (other.is_unicode || other.is_empty()) {
            other.is_unicode = true;
            return Vec::new();
        }
        self.names().map(|name| other.add(name)).collect()
    }

    /// Cuts plain text into symbol names: at spaces if there are long names, and otherwise into letters.
    pub fn split<'a>(&self, text: &'a str) -> Vec<&'a str> {
        if self.is_unicode {
            return text.split_inclusive(|_| true).collect();
        }
        if self.is_exact && !self.has_long_names {
            // A pattern has a letter and its accent as two symbols.
            let symbols = |letter: &'a str| {
                let is_unknown = self.find(letter).is_none();
                letter.split_inclusive(move |_| is_unknown)
            };
            return spelling::letters(text).flat_map(symbols).collect();
        }
        let symbols = |piece: &'a str| match self.find(piece) {
            Some(_) => vec![piece],
            None if self.has_long_names && spelling::letters(piece).any(|letter| self.find(letter).is_none()) => {
                vec![piece]
            }
            None => spelling::letters(piece).collect(),
        };
        if self.find(text).is_none() && (self.has_long_names || self.find(" ").is_none()) {
            text.split(' ').flat_map(symbols).collect()
        } else {
            symbols(text)
        }
    }

    /// As [`Alphabet::split`], for text in quotes, where a space is a symbol unless it sets long names apart.
    pub fn split_exactly<'a>(&self, text: &'a str) -> Vec<&'a str> {
        if self.has_long_names || self.is_exact() { self.split(text) } else { spelling::letters(text).collect() }
    }

    /// The word as plain text, which is empty for the empty word.
    pub fn plain(&self, word: &[Symbol]) -> String {
        let names: Vec<&str> = word.iter().map(|&symbol| self.name(symbol)).collect();
        names.join(if self.has_long_names { " " } else { "" })
    }

    /// The word as messages quote it: in double quotes, or `ε`.
    pub fn quote(&self, word: &[Symbol]) -> String {
        if word.is_empty() { "ε".to_owned() } else { spelling::quoted(&self.plain(word)) }
    }

    /// The word as it is written in a `yes:` line.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let names: Vec<_> = word.iter().map(|&symbol| spelling::symbol(self.name(symbol))).collect();
        match names.join(if self.has_long_names { " " } else { "" }) {
            text if text.is_empty() => "ε".to_owned(),
            text if self.has_long_names => text,
            text => spelling::without_epsilon_words(&text),
        }
    }
}

/// The positions of `names` in natural order, where runs of digits compare by value, so that `q2` comes before `q10`.
pub fn natural_order<S: AsRef<str>>(names: &[S]) -> impl Iterator<Item = usize> + use<S> {
    let key = |at: usize| natural_key(names[at].as_ref());
    // The start of each key is kept at hand, which spares nearly every comparison a look at the names.
    let start =
        |at: usize| key(at).chain(std::iter::repeat(0)).take(12).fold(0, |start, byte| start << 8 | u128::from(byte));
    let mut order: Vec<u128> = (0..names.len()).map(|at| start(at) << 32 | at as u128).collect();
    order.sort_unstable();
    for ties in order.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|ties| ties.len() > 1) {
        ties.sort_by_cached_key(|&entry| {
            (key(entry as u32 as usize).collect::<Vec<_>>(), names[entry as u32 as usize].as_ref())
        });
    }
    order.into_iter().map(|entry| entry as u32 as usize)
}

/// Each run of digits becomes a `0`, its length, and its digits without leading zeros.
fn natural_key(name: &str) -> impl Iterator<Item = u8> {
    name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).flat_map(|run| {
        let digits = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        let length = std::iter::repeat_n(u8::MAX, digits.len() / 255).chain([(digits.len() % 255) as u8]);
        let head = run[0].is_ascii_digit().then(|| [b'0'].into_iter().chain(length));
        head.into_iter().flatten().chain(digits.iter().copied())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn natural_order_reads_numbers() {
        let alphabet: Alphabet = ["q10", "q2", "q02", "p", "q", "10", "9"].into_iter().collect();
        assert_eq!(alphabet.sorted().names().collect::<Vec<_>>(), ["9", "10", "p", "q", "q02", "q2", "q10"]);
    }

    #[test]
    fn words_split_by_letter_or_by_space() {
        let letters: Alphabet = ["a", " "].into_iter().collect();
        assert_eq!(letters.split("a a"), ["a", " ", "a"]);
        let words: Alphabet = ["open", "a"].into_iter().collect();
        assert_eq!(words.split("open aa"), ["open", "a", "a"]);
    }
}
