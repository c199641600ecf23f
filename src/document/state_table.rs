//! States by name. Short names are their own keys, so that a lookup in a large machine touches memory only once.

use rustc_hash::FxHashMap;

use crate::automaton::State;

#[derive(Debug, Default)]
pub struct StateTable {
    short: FxHashMap<(u32, u32, u32), u32>,
    long: FxHashMap<Box<str>, u32>,
}

fn short_key(name: &str) -> Option<(u32, u32, u32)> {
    // The padding is 0xff, which no UTF-8 text has.
    let key = (name.len() <= 12).then(|| name.bytes().fold(u128::MAX, |key, byte| key << 8 | u128::from(byte)))?;
    Some((key as u32, (key >> 32) as u32, (key >> 64) as u32))
}

impl StateTable {
    pub fn get(&self, name: &str) -> Option<State> {
        short_key(name).map_or_else(|| self.long.get(name), |key| self.short.get(&key)).map(|&state| state as State)
    }

    pub fn insert(&mut self, name: &str, state: State) {
        match short_key(name) {
            Some(key) => self.short.insert(key, state as u32),
            None => self.long.insert(name.into(), state as u32),
        };
    }

    pub fn renumber(&mut self, numbers: &[u32]) {
        self.short.values_mut().chain(self.long.values_mut()).for_each(|state| *state = numbers[*state as usize]);
    }
}
