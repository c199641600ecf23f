//! Seeded random machines, checked against definitions.

mod constructions;
mod expressions;
mod large;
mod transducers;
mod working;
