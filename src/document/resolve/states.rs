//! Which state a name is, and how the states are numbered.

use rustc_hash::FxHashMap;

use super::{Attempt, Resolver, Wanted};
use crate::alphabet::natural_order;
use crate::automaton::State;
use crate::document::{Site, Target};
use crate::syntax::Lexeme;

/// The order of states whose first `listed` are in `states:`, or failing that in `start:`. Those keep their places, and
/// the rest follow in natural order.
pub fn numbering<S: AsRef<str>>(names: &[S], listed: usize) -> impl Iterator<Item = usize> {
    (0..listed).chain(natural_order(&names[listed..]).map(move |at| listed + at))
}

/// Short names are their own keys, so that a lookup in a large machine touches memory only once.
#[derive(Debug, Default)]
pub(super) struct StateTable {
    short: FxHashMap<(u32, u32, u32), u32>,
    long: FxHashMap<Box<str>, u32>,
}

fn short_key(name: &str) -> Option<(u32, u32, u32)> {
    // The padding is 0xff, which no UTF-8 text has.
    let key = (name.len() <= 12).then(|| name.bytes().fold(u128::MAX, |key, byte| key << 8 | u128::from(byte)))?;
    Some((key as u32, (key >> 32) as u32, (key >> 64) as u32))
}

impl StateTable {
    pub fn of(names: &[String]) -> StateTable {
        let mut table = StateTable::default();
        for (state, name) in names.iter().enumerate() {
            table.insert(name, state);
        }
        table
    }

    pub fn get(&self, name: &str) -> Option<State> {
        let state = match short_key(name) {
            Some(key) => self.short.get(&key),
            None => self.long.get(name),
        };
        state.map(|&state| state as State)
    }

    pub fn insert(&mut self, name: &str, state: State) {
        match short_key(name) {
            Some(key) => self.short.insert(key, state as u32),
            None => self.long.insert(name.into(), state as u32),
        };
    }

    pub fn renumber(&mut self, numbers: &[u32]) {
        for state in self.short.values_mut().chain(self.long.values_mut()) {
            *state = numbers[*state as usize];
        }
    }

    pub fn resolve(&self, resolver: &mut Resolver<'_>, lexeme: Lexeme, site: Site) -> Attempt<State> {
        let name = resolver.name(lexeme);
        let state = self.get(&name).ok_or_else(|| resolver.unresolved(lexeme.span, &name, Wanted::State))?;
        resolver.mention(lexeme.span, Target::State(state as u32), site);
        Ok(state)
    }
}
