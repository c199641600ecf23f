//! From text to tokens (logos) to statements with spans (chumsky), and back through the formatter.
//!
//! The tree holds only spans. A name is decoded from the text when it is needed.

pub mod entry;
mod expression;
pub mod format;
#[cfg(test)]
mod grammar_tests;
mod habits;
mod latex;
pub mod lexer;
pub mod literal;
mod messages;
mod parser;
pub mod pattern;
pub mod respell;
mod sets;
mod signs;
mod text;
mod tree;

pub use expression::{union_sign, uses_digits};
pub use lexer::{Keyword, Lexeme, Token};
pub use parser::{Parsed, parse, parse_expression, parse_items};
pub use text::{Edit, Fix, Lines, Span, apply, line_end, line_ending, line_start, whole_lines, with_lf};
pub use tree::{Broken, Fault, Item, Label, Line, Operator, Piece, Side, Statement, Subject, SyntaxError};
