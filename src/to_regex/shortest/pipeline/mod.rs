//! Which method runs when, and the check that every answer passes.

mod deep;
mod explore;
mod large;
mod minimising;
mod product;
pub mod safe;
mod track;
mod tracks;

#[cfg(test)]
pub use explore::explore;
pub use minimising::with_minimising;
pub use tracks::search_tracks;
