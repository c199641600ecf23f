//! Seeded random machines, checked against definitions.

mod constructions;
mod expressions;
mod transducers;
mod working;
