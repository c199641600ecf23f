//! From text to tokens (logos) to statements with spans (chumsky), and back through the formatter.
//!
//! The tree holds only spans, and no name is given a meaning here. Nothing is guessed about a statement that parses;
//! `errors` only explains one that does not.

mod chain_line;
mod chains;
mod decoration;
pub mod entry;
mod errors;
mod examples;
pub mod exercise;
mod expression;
pub mod format;
mod gap;
#[cfg(test)]
mod grammar_tests;
pub mod head;
pub mod latex;
mod layout;
mod lexer;
pub mod literal;
pub mod notes;
mod parser;
pub mod parts;
pub mod pattern;
mod reason;
pub mod remark;
pub mod respell;
mod set_claims;
mod sets;
mod splitter;
mod survey;
mod text;
mod tree;
pub mod working_head;

pub use expression::{needs_declarations, union_sign, uses_digits};
pub use gap::Gap;
pub use layout::Placed;
pub use lexer::{Keyword, Lexeme, Token, ends_line};
pub use parser::{Parsed, parse, parse_claims, parse_expression, parse_items, parse_knowing};
pub use splitter::{Ambiguity, IsLetters, RawStatement, Splitter, on_one_line};
pub use text::{Edit, Fix, Lines, Span, apply, line_end, line_ending, line_start, whole_lines, with_lf};
pub use tree::{
    Broken, ErrorKind, Example, Form, Head, Item, Label, Operator, Piece, Set, SetHead, SetSide, Side, Statement,
    SyntaxError, span_of, statement_at,
};
