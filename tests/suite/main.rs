//! The binary, the protocol and the library, from outside.

mod cli;
#[cfg(feature = "external-tests")]
mod external;
mod layers;
mod properties;
mod protocol;
mod sizes;
mod support;
