//! Symbols, sets of them, and the way names are written.

mod classes;
mod set;
pub mod spelling;

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

pub use classes::Classes;
pub use set::SymbolSet;

/// A position in an [`Alphabet`]. Lower means earlier in alphabet order.
pub type Symbol = u32;

/// Distinct names in a fixed order.
#[derive(Clone, Debug, Default)]
pub struct Alphabet {
    names: Vec<Box<str>>,
    positions: FxHashMap<Box<str>, Symbol>,
    has_long_names: bool,
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Alphabet) -> bool {
        self.names == other.names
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
    /// The symbol with this name, appended if it is new.
    pub fn add(&mut self, name: &str) -> Symbol {
        if let Some(symbol) = self.find(name) {
            return symbol;
        }
        let symbol = self.names.len() as Symbol;
        self.has_long_names |= !spelling::is_one_letter(name);
        self.names.push(name.into());
        self.positions.insert(name.into(), symbol);
        symbol
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.positions.get(name).copied()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol as usize]
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(AsRef::as_ref)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn all(&self) -> SymbolSet {
        SymbolSet::first(self.len())
    }

    /// Whether some symbol has several characters, so that symbols must be set apart by spaces.
    pub fn has_long_names(&self) -> bool {
        self.has_long_names
    }

    pub fn sorted(&self) -> Alphabet {
        let mut names: Vec<&str> = self.names().collect();
        names.sort_by(|a, b| natural_order(a, b));
        names.into_iter().collect()
    }

    /// Adds this alphabet's names to `other`, and gives the new position of each symbol.
    pub fn merge_into(&self, other: &mut Alphabet) -> Vec<Symbol> {
        self.names().map(|name| other.add(name)).collect()
    }

    /// Cuts plain text into symbol names: at spaces if there are long names, and otherwise into letters.
    pub fn split<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let symbols = |piece: &'a str| match self.find(piece) {
            Some(_) => vec![piece],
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
        if self.has_long_names { self.split(text) } else { spelling::letters(text).collect() }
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

/// Compares runs of digits by value, so that `q2` comes before `q10`.
pub fn natural_order(left: &str, right: &str) -> Ordering {
    let digits = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let zeros = |text: &[u8]| text.iter().take_while(|&&byte| byte == b'0').count();
    let (mut a, mut b) = (left.as_bytes(), right.as_bytes());
    while let (Some(x), Some(y)) = (a.first(), b.first()) {
        let (order, used) = if x.is_ascii_digit() && y.is_ascii_digit() {
            let (m, n) = (digits(a), digits(b));
            let (x, y) = (&a[zeros(a)..m], &b[zeros(b)..n]);
            ((x.len(), x).cmp(&(y.len(), y)), (m, n))
        } else {
            (x.cmp(y), (1, 1))
        };
        if order.is_ne() {
            return order;
        }
        (a, b) = (&a[used.0..], &b[used.1..]);
    }
    a.len().cmp(&b.len()).then_with(|| left.cmp(right))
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
