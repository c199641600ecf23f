//! Machines and their algorithms. Nothing here knows about text positions, files or editors.

pub mod closure;
pub mod compare;
pub mod derivatives;
pub mod equivalence;
pub mod grade;
mod graph;
mod inclusion;
pub mod inductive;
pub mod lockstep;
mod machine;
pub mod minimize;
pub mod nfa;
pub mod partition;
pub mod product;
pub mod run;
pub mod score;
mod shared_parts;
pub mod subsets;
pub mod transducer;
pub mod transform;

pub use graph::{Edge, Graph, reach};
pub use machine::{Kind, Machine, Names, Transition};
pub use nfa::Nfa;

/// A state, counted from 0. People see it counted from 1.
pub type State = usize;
