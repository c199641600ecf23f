//! Seeded random machines, checked against definitions.

mod constructions;
mod expressions;
mod large;
mod products;
mod transducers;
mod working;
