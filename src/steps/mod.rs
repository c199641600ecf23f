//! The steps of the constructions that are done by hand, as data. `present` lays them out for a reader, and
//! `document::edits::by_hand` writes them as claims.

pub mod arden;
pub mod elimination;
pub mod pairs;
pub mod subsets;
pub mod table;
