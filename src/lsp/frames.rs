//! Reads and mends incoming messages, because tower-lsp ends the process on the first that it cannot parse.

use std::io::{BufRead, Read};

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Request, Response};

use crate::limits::MAX_MESSAGE_BYTES;

/// A request of our own, whose only purpose is to have an error sent back.
pub const MALFORMED: &str = "dfa/malformed";
const MAX_HEADER_BYTES: u64 = 1 << 16;

/// The next message's body, or `None` at the end of the input. Anything before a `Content-Length` is skipped.
pub fn read(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length: Option<u64> = None;
    loop {
        let mut line = Vec::new();
        input.by_ref().take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = value.trim().parse().ok(),
            (None, Some(length)) if line.trim().is_empty() => {
                let (mut body, mut rest) = (Vec::new(), input.take(length));
                let read = if length > MAX_MESSAGE_BYTES {
                    std::io::copy(&mut rest, &mut std::io::sink())
                } else {
                    rest.read_to_end(&mut body).map(|read| read as u64)
                };
                return (read.ok()? == length).then_some(body);
            }
            _ => {}
        }
    }
}

/// A message that tower-lsp will take.
pub fn mend(body: &[u8]) -> Value {
    let malformed = |id: Option<&Value>, code: i64, message: String| {
        let id = id.filter(|id| id.is_string() || id.is_i64());
        json!({"jsonrpc": "2.0", "id": id, "method": MALFORMED, "params": {"code": code, "message": message}})
    };
    let text = String::from_utf8_lossy(body);
    let mut message: Value =
        match serde_json::from_str(&text).or_else(|_| serde_json::from_str(&without_lone_surrogates(&text))) {
            Ok(message) => message,
            Err(error) => return malformed(None, -32700, format!("this message is not JSON: {error}")),
        };
    let Some(fields) = message.as_object_mut() else {
        return malformed(None, -32600, "a message must be an object".to_owned());
    };
    fields.insert("jsonrpc".to_owned(), "2.0".into());
    let params = fields.remove("params").filter(|params| !params.is_null());
    let params = match fields.get("method").and_then(Value::as_str) {
        Some("shutdown" | "exit") => None,
        Some("initialized") => Some(json!({})),
        _ => params,
    };
    // The envelope is checked without its parameters, which may be megabytes of text.
    let envelope = Value::Object(fields.clone());
    let is_valid = match fields.contains_key("method") {
        true => serde_json::from_value::<Request>(envelope).is_ok(),
        false => serde_json::from_value::<Response>(envelope).is_ok(),
    };
    if !is_valid {
        return malformed(fields.get("id"), -32600, "this is not a request, a response or a notification".to_owned());
    }
    fields.extend(params.map(|params| ("params".to_owned(), params)));
    message
}

/// Each becomes U+FFFD, which has the same length in UTF-16, so positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut out, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        out += &rest[..at];
        rest = &rest[at..];
        let (len, replacement) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (12, None),
            (Some(0xd800..0xe000), _) => (6, Some("\\ufffd")),
            _ => (1 + usize::from(rest.starts_with("\\\\")), None),
        };
        out += replacement.unwrap_or(&rest[..len]);
        rest = &rest[len..];
    }
    out + rest
}
