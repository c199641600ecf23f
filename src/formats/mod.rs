//! Files: their encodings, other tools' formats, and the formats that machines are written in.

pub mod encoding;
pub mod export;
pub mod import;
