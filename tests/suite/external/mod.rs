//! What we write, in the programs that it is written for.

mod collisions;
mod dialects;
mod drawings;
mod editors;
mod engines;
mod grammars;
mod install;
mod wasm;
