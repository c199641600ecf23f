//! x
pub mod alphabet;
pub mod automaton;
pub mod limits;
pub mod regex;
pub mod syntax;
pub mod to_regex;
pub mod wording;
