//! From an expression to a shorter one.

mod anneal;
mod counted_repeats;
mod local_search;
mod one_spelling;

pub use anneal::anneal_pattern;
pub use counted_repeats::count_repeats;
pub use local_search::local_search;
pub use one_spelling::with_one_spelling;
