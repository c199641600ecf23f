//! Fast checks against a minimal DFA, for the inner loops. The final check uses none of them.

mod inclusion;
mod positions;
mod product_runs;

pub use inclusion::{Inclusion, SmallNfa};
pub use positions::{MAX_LEAVES, PositionAutomaton, Positions};
pub use product_runs::{Failure, ProductRuns};
