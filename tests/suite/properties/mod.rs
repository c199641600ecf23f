//! Seeded random machines, checked against definitions.

mod by_hand;
mod chains;
mod closure;
mod constructions;
mod exercises;
mod expressions;
mod gestures;
mod large;
mod parts;
mod patterns;
mod products;
mod safe;
mod transducers;
mod working;
