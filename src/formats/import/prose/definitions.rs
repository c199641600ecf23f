//! The `let` lines among someone's notes. "Let n = 3" is only prose, so such a line counts if a claim uses its name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::is_claim;
use crate::alphabet::spelling::is_name_char;
use crate::syntax::parts::defined_name;

/// The names that claims use as whole words, themselves or through other parts.
pub struct Definitions<'a>(FxHashSet<&'a str>);

fn value_words(line: &str) -> impl Iterator<Item = &str> {
    line.split_once([':', '=']).map_or("", |(_, value)| value).split(|c| !is_name_char(c))
}

impl<'a> Definitions<'a> {
    pub fn in_use(lines: Vec<&'a str>) -> Definitions<'a> {
        let mut unused = FxHashMap::from_iter(lines.iter().filter_map(|&line| Some((defined_name(line)?, line))));
        let mut used = FxHashSet::default();
        if unused.is_empty() {
            return Definitions(used);
        }
        let mut pending =
            Vec::from_iter(lines.into_iter().filter(|line| is_claim(line) && defined_name(line).is_none()));
        while let Some(line) = pending.pop() {
            for (name, definition) in value_words(line).filter_map(|word| unused.remove_entry(word)) {
                used.insert(name);
                pending.push(definition);
            }
        }
        Definitions(used)
    }

    /// Whether the line defines one of them, or is a claim that uses one.
    pub fn has(&self, line: &str) -> bool {
        match defined_name(line) {
            _ if self.0.is_empty() => false,
            Some(name) => self.0.contains(name),
            None => is_claim(line) && value_words(line).any(|word| self.0.contains(word)),
        }
    }
}
