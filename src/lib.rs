//! Finite automata as text, and short regular expressions for them.
//!
//! This is the library behind the `dfa` command and language server. Everything that is documented here keeps working
//! in later releases, except that a regex may become shorter.
//!
//! ```
//! use dfa_lsp::{Effort, Machine, Syntax};
//!
//! let machine = Machine::parse(
//!     "start: even
//!      accept: even
//!      even -> even: 1
//!      even -> odd: 0
//!      odd -> odd: 1
//!      odd -> even: 0",
//! )?;
//! assert!(machine.accepts("0110")?);
//! assert_eq!(machine.regex(Syntax::Textbook, Effort::Normal)?, "(1+01*0)*");
//! assert_eq!(machine.entry(1, 1, 1, Syntax::Textbook)?, "1*");
//! assert_eq!(dfa_lsp::simplify("y+xx*y", Syntax::Textbook, Effort::Normal)?, "x*y");
//! # Ok::<(), dfa_lsp::Error>(())
//! ```

// Much of the core is there for the command line alone.
#![cfg_attr(not(feature = "native"), allow(dead_code, unused_imports))]

mod alphabet;
mod api;
mod automaton;
#[cfg(feature = "native")]
mod cli;
mod document;
mod formats;
#[cfg(any(test, feature = "fuzzing"))]
#[doc(hidden)]
pub mod fuzzing;
mod ide;
mod limits;
#[cfg(any(feature = "native", target_arch = "wasm32"))]
mod lsp;
mod memo;
mod picture;
mod present;
mod regex;
mod signs;
mod steps;
mod syntax;
mod to_regex;
mod wording;

pub use api::{Diagnostic, Error, Machine, check, simplify};
#[cfg(feature = "native")]
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use document::Severity;
pub use regex::print::Syntax;
pub use to_regex::shortest::Effort;
