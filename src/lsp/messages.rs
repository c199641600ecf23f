//! Incoming messages, mended into what tower-lsp will take, or refused with the protocol's error.

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};

use super::uris;

/// Our name for `textDocument/codeAction`. tower-lsp's own type has no room for a command with an action's fields.
pub const CODE_ACTIONS: &str = "dfa/codeAction";

pub enum Message {
    /// A request or a notification.
    Request(Request),
    Response(Response),
    /// The answer to something that cannot be handled.
    Refused(Response),
}

fn refused(id: Option<&Value>, code: ErrorCode, message: String) -> Message {
    let id = id.and_then(|id| serde_json::from_value(id.clone()).ok()).unwrap_or(Id::Null);
    Message::Refused(Response::from_error(id, Error { code, message: message.into(), data: None }))
}

pub fn parse(body: &[u8]) -> Message {
    let text = String::from_utf8_lossy(body);
    let mut message: Value =
        match serde_json::from_str(&text).or_else(|_| serde_json::from_str(&without_lone_surrogates(&text))) {
            Ok(message) => message,
            Err(error) => return refused(None, ErrorCode::ParseError, format!("this message is not JSON: {error}")),
        };
    uris::incoming(&mut message);
    let Value::Object(mut fields) = message else {
        return refused(None, ErrorCode::InvalidRequest, "a message must be an object".to_owned());
    };
    let id = fields.get("id").cloned();
    let params = fields.remove("params").filter(|params| !params.is_null());
    let params = match fields.get("method").and_then(Value::as_str) {
        Some("shutdown" | "exit") => None,
        Some("initialized") => Some(json!({})),
        // tower-lsp would refuse any value that it does not know, so the parameters reach `initialize` unparsed.
        Some("initialize") => Some(json!({"capabilities": {}, "initializationOptions": params})),
        // It would also give no answer at all to these.
        Some(method) if method.starts_with("$/") && id.is_some() => {
            return refused(id.as_ref(), ErrorCode::MethodNotFound, format!("there is no request {method}"));
        }
        _ => params,
    };
    if let Some(method) = fields.get_mut("method").filter(|method| *method == "textDocument/codeAction") {
        *method = CODE_ACTIONS.into();
    }
    fields.insert("jsonrpc".to_owned(), "2.0".into());
    fields.extend(params.map(|params| ("params".to_owned(), params)));
    let parsed = match fields.contains_key("method") {
        true => serde_json::from_value(fields.into()).map(Message::Request),
        false => serde_json::from_value(fields.into()).map(Message::Response),
    };
    parsed.unwrap_or_else(|_| {
        refused(
            id.as_ref(),
            ErrorCode::InvalidRequest,
            "this is not a request, a response or a notification".to_owned(),
        )
    })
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
