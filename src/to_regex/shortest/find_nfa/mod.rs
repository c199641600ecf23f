//! From a minimal DFA to smaller NFAs, whose expressions are shorter.

mod anneal;
mod decompose;
mod grid_cover;
mod universal;

pub use anneal::anneal_nfa;
pub use decompose::splits;
pub use grid_cover::grid_cover;
pub use universal::Universal;
