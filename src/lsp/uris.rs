//! Editors' URIs pass through unchanged, though tower-lsp's `Url` would refuse some and respell others.
//!
//! Such a URI goes by an alias inside the server.

use serde_json::Value;
use tower_lsp::lsp_types::Url;

const ALIAS: &str = "dfa-alias:";

fn alias(uri: &str) -> Option<String> {
    let is_kept = Url::parse(uri).is_ok_and(|url| url.as_str() == uri) && !uri.starts_with(ALIAS);
    (!is_kept).then(|| uri.bytes().fold(ALIAS.to_owned(), |alias, byte| alias + &format!("{byte:02x}")))
}

fn unaliased(uri: &str) -> Option<String> {
    let digits = uri.strip_prefix(ALIAS)?.as_bytes().chunks(2);
    let bytes: Option<Vec<u8>> = digits.map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()).collect();
    String::from_utf8(bytes?).ok()
}

/// The URI as the editor wrote it.
pub fn original(uri: &Url) -> String {
    unaliased(uri.as_str()).unwrap_or_else(|| uri.to_string())
}

pub fn incoming(message: &mut Value) {
    replace(message, alias);
}

pub fn outgoing(message: &mut Value) {
    replace(message, unaliased);
}

/// A URI is the value of a `uri` field, or a key in an edit's `changes`.
fn replace(value: &mut Value, other: fn(&str) -> Option<String>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| replace(item, other)),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri", Value::String(uri)) => other(uri).into_iter().for_each(|new| *uri = new),
                    ("changes", Value::Object(changes)) => {
                        *changes = std::mem::take(changes)
                            .into_iter()
                            .map(|(uri, edits)| (other(&uri).unwrap_or(uri), edits))
                            .collect();
                    }
                    (_, field) => replace(field, other),
                }
            }
        }
        _ => {}
    }
}
