//! Mathematics laid out for a reader: shown working, the R table, and the page that they and hovers are written on.

pub mod arden;
pub mod constructions;
pub mod eliminate;
mod figure;
mod grid;
pub mod kleene;
pub mod laws;
mod notation;
mod page;
pub mod table;
pub mod words;

pub use figure::{Figure, Printing};
pub use grid::Grid;
use notation::continued;
pub use notation::{Notation, without_state_terms};
pub(crate) use page::phrase;
pub use page::{Block, Inline, Markup, Page, Row, picture_document};

use crate::regex::print::PrintError;

pub type Shown<T> = Result<T, PrintError>;
