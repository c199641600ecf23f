//! The `i` flag.

use std::sync::LazyLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{RANGE_WORK, chars, of_class};
use crate::alphabet::{SymbolSet, unicode};
use crate::limits::{Budget, Limited, Task};

/// No script beyond this has two cases.
const LAST_CASED: char = '\u{1ffff}';
/// For finding one letter's other cases.
const LETTER_WORK: usize = 20;

/// The characters beyond ASCII that have another case. The crate tries every character of a range, so it gets only these.
static CASED: LazyLock<SymbolSet> = LazyLock::new(|| {
    let has_other_case = |&c: &char| !c.to_lowercase().eq([c]) || !c.to_uppercase().eq([c]);
    ('\u{80}'..=LAST_CASED).filter(has_other_case).map(u32::from).collect()
});

/// The set with its letters' other cases. No other letter matches an ASCII one: `k` is not the kelvin sign.
pub fn folded(set: &SymbolSet, is_ascii_only: bool, budget: &Budget) -> Limited<SymbolSet> {
    let ascii = chars(&[('\0', '\u{7f}')]);
    let mut parts = vec![set.clone(), within(set, &ascii, budget)?];
    if !is_ascii_only && !set.without(&ascii).is_empty() {
        budget.spend(Task::Pattern, CASED.ranges().len())?;
        parts.push(within(set, &CASED, budget)?);
    }
    Ok(SymbolSet::union_of(&parts))
}

fn within(set: &SymbolSet, side: &SymbolSet, budget: &Budget) -> Limited<SymbolSet> {
    let part = set.intersection(side);
    budget.spend(Task::Pattern, LETTER_WORK * (2 + part.len()) + RANGE_WORK * set.ranges().len())?;
    let mut class = ClassUnicode::new(unicode::char_ranges(&part).map(|(low, high)| ClassUnicodeRange::new(low, high)));
    class.case_fold_simple();
    Ok(of_class(&class).intersection(side))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_that_the_crate_folds_is_cased() {
        for c in '\u{80}'..=char::MAX {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            class.case_fold_simple();
            assert!(class.literal().is_some() || CASED.contains(c.into()), "{c:?}");
        }
    }
}
