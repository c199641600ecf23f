//! Groups of symbols that behave alike, so that an algorithm can treat each group as one symbol.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Symbol, SymbolSet};
use crate::limits::{Budget, Limited, Task};

/// The coarsest partition in which each given set is a union of classes. Classes are in order of their least symbol.
#[derive(Debug)]
pub struct Classes {
    members: Vec<SymbolSet>,
    /// The first symbol of each stretch that no given range starts or ends in, and its class if it has one.
    stretches: Vec<(Symbol, Option<Symbol>)>,
}

impl Classes {
    pub fn of<'a>(sets: impl IntoIterator<Item = &'a SymbolSet>, budget: &Budget) -> Limited<Classes> {
        let sets: FxHashSet<&SymbolSet> = sets.into_iter().collect();
        let mut cuts: Vec<Symbol> = sets.iter().flat_map(|set| set.ranges()).flat_map(|r| [r.0, r.1 + 1]).collect();
        cuts.sort_unstable();
        cuts.dedup();

        // Colour 0 means "in no set". Each set recolours the stretches it covers, keeping old colours apart.
        let mut colours = vec![0usize; cuts.len()];
        let mut used = 0;
        for set in sets {
            let mut fresh = FxHashMap::default();
            for &(low, high) in set.ranges() {
                let covered = cuts.partition_point(|&cut| cut < low)..cuts.partition_point(|&cut| cut <= high);
                budget.spend(Task::Minimize, covered.len())?;
                for colour in &mut colours[covered] {
                    *colour = *fresh.entry(*colour).or_insert_with(|| {
                        used += 1;
                        used
                    });
                }
            }
        }

        let mut numbers = FxHashMap::default();
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = Vec::new();
        let mut stretches = Vec::new();
        for (index, (&cut, &colour)) in cuts.iter().zip(&colours).enumerate() {
            let class = (colour != 0).then(|| {
                let class = *numbers.entry(colour).or_insert(ranges.len());
                ranges.resize(ranges.len().max(class + 1), Vec::new());
                ranges[class].push((cut, cuts[index + 1] - 1));
                class as Symbol
            });
            stretches.push((cut, class));
        }
        Ok(Classes { members: ranges.into_iter().map(SymbolSet::from_ranges).collect(), stretches })
    }

    /// The classes that meet `symbols`.
    pub fn compress(&self, symbols: &SymbolSet) -> SymbolSet {
        let stretches = symbols.ranges().iter().flat_map(|&(low, high)| {
            let first = self.stretches.partition_point(|stretch| stretch.0 <= low).saturating_sub(1);
            self.stretches[first..].iter().take_while(move |stretch| stretch.0 <= high)
        });
        stretches.filter_map(|stretch| stretch.1).collect()
    }

    /// One symbol for each class, in alphabet order.
    pub fn first_symbols(&self) -> Vec<Symbol> {
        self.members.iter().filter_map(SymbolSet::least).collect()
    }

    pub fn expand(&self, classes: &SymbolSet) -> SymbolSet {
        SymbolSet::union_of(classes.iter().map(|class| &self.members[class as usize]))
    }
}
