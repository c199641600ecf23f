//! A cache that threads can share.

use std::convert::Infallible;
use std::hash::Hash;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

/// A panic elsewhere leaves our data whole, so a poisoned lock is as good as any.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Forgets everything when it holds `CAPACITY` values. It is not locked while a value is computed.
#[derive(Debug)]
pub struct Memo<K, V, const CAPACITY: usize>(Mutex<FxHashMap<K, V>>);

impl<K, V, const CAPACITY: usize> Default for Memo<K, V, CAPACITY> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone, const CAPACITY: usize> Memo<K, V, CAPACITY> {
    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let Ok(value) = self.try_get(key, || Ok::<V, Infallible>(compute()));
        value
    }

    /// A failure is not remembered.
    pub fn try_get<E>(&self, key: K, compute: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        if let Some(known) = lock(&self.0).get(&key) {
            return Ok(known.clone());
        }
        let value = compute()?;
        let mut values = lock(&self.0);
        if values.len() >= CAPACITY {
            values.clear();
        }
        values.insert(key, value.clone());
        Ok(value)
    }
}
