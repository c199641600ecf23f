//! Sets of symbols as sorted ranges, so that a wide class costs no more than a narrow one.

use smallvec::SmallVec;

use super::Symbol;

/// Sorted inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolSet(SmallVec<[(Symbol, Symbol); 2]>);

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> SymbolSet {
        SymbolSet::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol)))
    }
}

impl SymbolSet {
    pub fn single(symbol: Symbol) -> SymbolSet {
        SymbolSet::range(symbol, symbol)
    }

    pub fn range(low: Symbol, high: Symbol) -> SymbolSet {
        SymbolSet(SmallVec::from_slice(&[(low, high)]))
    }

    /// The symbols below `count`.
    pub fn first(count: usize) -> SymbolSet {
        count.checked_sub(1).map(|last| SymbolSet::range(0, last as Symbol)).unwrap_or_default()
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> SymbolSet {
        let mut ranges: SmallVec<[(Symbol, Symbol); 8]> = ranges.into_iter().collect();
        ranges.sort_unstable();
        let mut set = SymbolSet::default();
        for (low, high) in ranges {
            match set.0.last_mut() {
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => set.0.push((low, high)),
            }
        }
        set
    }

    pub fn union_of<'a>(sets: impl IntoIterator<Item = &'a SymbolSet>) -> SymbolSet {
        SymbolSet::from_ranges(sets.into_iter().flat_map(|set| set.0.iter().copied()))
    }

    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|&(low, high)| (high - low) as usize + 1).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn least(&self) -> Option<Symbol> {
        self.0.first().map(|range| range.0)
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.covers(symbol, symbol)
    }

    pub fn includes(&self, other: &SymbolSet) -> bool {
        other.0.iter().all(|&(low, high)| self.covers(low, high))
    }

    pub fn overlaps(&self, other: &SymbolSet) -> bool {
        other.0.iter().any(|&(low, high)| {
            self.0.get(self.0.partition_point(|range| range.1 < low)).is_some_and(|range| range.0 <= high)
        })
    }

    fn covers(&self, low: Symbol, high: Symbol) -> bool {
        self.0.get(self.0.partition_point(|range| range.1 < high)).is_some_and(|range| range.0 <= low)
    }

    pub fn union(&self, other: &SymbolSet) -> SymbolSet {
        SymbolSet::union_of([self, other])
    }

    pub fn intersection(&self, other: &SymbolSet) -> SymbolSet {
        self.without(&self.without(other))
    }

    pub fn without(&self, other: &SymbolSet) -> SymbolSet {
        let mut rest = SymbolSet::default();
        for &(mut low, high) in &self.0 {
            let first = other.0.partition_point(|range| range.1 < low);
            for &(cut_low, cut_high) in other.0[first..].iter().take_while(|range| range.0 <= high) {
                if low < cut_low {
                    rest.0.push((low, cut_low - 1));
                }
                low = cut_high + 1;
            }
            if low <= high {
                rest.0.push((low, high));
            }
        }
        rest
    }

    /// The same set in another alphabet, given each symbol's position there.
    /// A symbol that has no position stays as it is.
    pub fn renumbered(&self, positions: &[Symbol]) -> SymbolSet {
        let listed = SymbolSet::first(positions.len());
        let moved: SymbolSet = self.intersection(&listed).iter().map(|symbol| positions[symbol as usize]).collect();
        moved.union(&self.without(&listed))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_bit_masks() {
        let set = |mask: u32| (0..6).filter(|bit| mask >> bit & 1 == 1).collect::<SymbolSet>();
        for a in 0..64 {
            for b in 0..64 {
                assert_eq!(set(a).union(&set(b)), set(a | b));
                assert_eq!(set(a).without(&set(b)), set(a & !b));
                assert_eq!(set(a).intersection(&set(b)), set(a & b));
                assert_eq!(set(a).includes(&set(b)), a & b == b);
            }
        }
    }
}
