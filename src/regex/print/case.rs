//! Patterns under the `i` flag. It is used only for ASCII's letters, on which engines agree.

use crate::alphabet::{Alphabet, SymbolSet, unicode};
use crate::regex::{Expr, Laws, Pool};

const CAPITALS: (u32, u32) = ('A' as u32, 'Z' as u32);
const SMALL_LETTERS: (u32, u32) = ('a' as u32, 'z' as u32);
const CASE_BIT: u32 = 0x20;

pub(super) fn without_capitals(code_points: &SymbolSet) -> SymbolSet {
    code_points.without(&SymbolSet::from_ranges([CAPITALS]))
}

/// The other case of each of its ASCII letters.
fn partners(code_points: &SymbolSet) -> SymbolSet {
    let letters = code_points.intersection(&SymbolSet::from_ranges([CAPITALS, SMALL_LETTERS]));
    letters.iter().map(|letter| letter ^ CASE_BIT).collect()
}

/// Whether the expression has letters, and the flag would change nothing that it matches.
pub fn ignores_case(expr: &Expr, alphabet: &Alphabet) -> bool {
    let nodes = expr.pool.bottom_up(expr.root, |_| false);
    let mut has_letters = false;
    for symbols in nodes.into_iter().filter_map(|re| expr.pool.as_set(re)) {
        let (members, long_names) = alphabet.characters(symbols);
        let is_negated = members.len() > unicode::LEN / 2;
        let listed = if is_negated { unicode::all_code_points().without(&members) } else { members };
        let has_case = |c: char| !c.to_lowercase().eq([c]) || !c.to_uppercase().eq([c]);
        let partners = partners(&listed);
        if !partners.without(&listed).is_empty()
            || listed.iter().filter_map(char::from_u32).any(|c| !c.is_ascii() && has_case(c))
            || long_names.concat().contains(has_case)
        {
            return false;
        }
        has_letters |= !partners.is_empty();
    }
    has_letters
}

/// Of an expression that ignores case, the words that have no capitals.
pub fn lowered(expr: &Expr, alphabet: &Alphabet) -> Expr {
    let capitals = symbols(&SymbolSet::from_ranges([CAPITALS]), alphabet);
    with_sets(expr, |set| set.without(&capitals))
}

/// The reverse: each letter in either case.
pub fn in_either_case(expr: &Expr, alphabet: &Alphabet) -> Expr {
    with_sets(expr, |set| SymbolSet::union_of([set, &symbols(&partners(&alphabet.characters(set).0), alphabet)]))
}

fn symbols(code_points: &SymbolSet, alphabet: &Alphabet) -> SymbolSet {
    code_points.iter().filter_map(char::from_u32).filter_map(|c| alphabet.find(&c.to_string())).collect()
}

fn with_sets(expr: &Expr, change: impl Fn(&SymbolSet) -> SymbolSet) -> Expr {
    let mut pool = Pool::new(Laws::None);
    let root = pool.import_mapped(&expr.pool, expr.root, change);
    Expr { pool, root }
}
