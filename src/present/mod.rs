//! Mathematics laid out for a reader: shown working, the R table, and the page that they and hovers are written on.

pub mod eliminate;
pub mod kleene;
pub mod laws;
mod notation;
mod page;
pub mod table;
pub mod words;

pub use notation::Notation;
pub(crate) use page::phrase;
pub use page::{Inline, Markup, Page, Row};

use crate::regex::print::PrintError;

pub type Shown<T> = Result<T, PrintError>;
