//! What the preview shows, a file for each part.

pub mod diagram;
mod editing;
pub mod exercise;
pub mod hand_step;
pub mod overview;
pub mod table;
pub mod views;
pub mod word;
pub mod working;

use super::Analysis;

/// The machine on show.
#[derive(Clone, Copy)]
pub struct Previewed<'a> {
    pub analysis: &'a Analysis,
    /// Whether it is from earlier text. Its claims may have changed since, so they get no marks.
    pub is_older: bool,
}
