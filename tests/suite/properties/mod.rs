//! Seeded random machines, checked against definitions.

mod constructions;
mod expressions;
mod large;
mod products;
mod safe;
mod transducers;
mod working;
