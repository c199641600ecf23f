//! The forms that automata take during the search.

mod bit_set;
mod dense_dfa;
mod labelled_nfa;
mod matrix_gnfa;
mod minimal_dfas;
mod ordered_nfa;
mod wide_nfa;

pub use bit_set::{BitSet, bits, mask_of};
pub use dense_dfa::{DenseDfa, Move};
pub use labelled_nfa::LabelledNfa;
pub use matrix_gnfa::{MatrixGnfa, Paths};
pub use minimal_dfas::MinimalDfas;
pub use ordered_nfa::{OrderedNfa, Solved};
pub use wide_nfa::{WideNfa, full_set, set_of, set_work};
