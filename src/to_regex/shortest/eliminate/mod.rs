//! From an automaton to an expression.

mod estimate;
mod greedy;
mod pivots;

pub use greedy::first_answers;
pub use pivots::{Breadth, Pivots};
