//! The language server. This is the only code that knows tower-lsp, tokio or UTF-16.

mod actions;
mod client;
mod commands;
mod diagnostics;
mod edits;
mod features;
mod files;
mod handlers;
mod messages;
#[cfg_attr(feature = "native", path = "native.rs")]
#[cfg_attr(not(feature = "native"), path = "web.rs")]
mod platform;
mod positions;
mod preview;
mod protocol;
mod requests;
mod session;
mod state;
#[cfg(test)]
mod typescript;
mod uris;

#[cfg(feature = "native")]
pub use platform::serve;
