//! From text to tokens (logos) to statements with spans (chumsky), and back through the formatter.
//!
//! The tree holds only spans. A name is decoded from the text when it is needed.

mod expression;
pub mod format;
#[cfg(test)]
mod grammar_tests;
mod habits;
pub mod lexer;
pub mod literal;
mod messages;
mod parser;
mod text;
mod tree;

pub use lexer::{Keyword, Lexeme, Token};
pub use parser::{Parsed, parse, parse_expression, parse_items};
pub use text::{Edit, Fix, Lines, Span, apply, line_end, line_ending, line_start, whole_lines, with_lf};
pub use tree::{Broken, Fault, Item, Label, Line, Operator, Piece, Statement, Subject, SyntaxError};
