//! From machines to expressions: Kleene's table, state elimination, and the search for the shortest.

pub mod eliminate;
pub mod entry;
pub mod kleene;
pub mod parts;
pub mod shortest;
