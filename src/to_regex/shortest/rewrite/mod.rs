//! From an expression to a shorter one.

mod anneal;
mod counted_repeats;
mod local_search;

pub use anneal::anneal_pattern;
pub use counted_repeats::count_repeats;
pub use local_search::local_search;
