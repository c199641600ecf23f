//! The language server. This is the only code that knows tower-lsp, tokio or UTF-16.

mod actions;
mod client;
mod commands;
mod diagnostics;
mod edits;
mod features;
mod frames;
mod handlers;
mod positions;
mod preview;
mod state;
mod transport;

pub use transport::serve;
