//! The language server, through the real binary.

mod exercises;
mod features;
mod files;
pub mod gestures;
mod preview;
mod specification;
mod survival;

use serde_json::{Value, json};

use crate::support::client::{Client, URI, position};

const MACHINE: &str = "start: even\naccept: even\neven -> even: 1\neven -> odd: 0\nodd -> odd: 1\nodd -> even: 0\n";

/// A Mealy machine that gives back each of this many symbols.
fn echo(symbols: usize) -> String {
    let moves: String = ('a'..='z').take(symbols).map(|symbol| format!("p -> p: {symbol}/{symbol}\n")).collect();
    format!("kind: mealy\nstart: p\n{moves}")
}

/// An editor with no optional capability.
fn plain(text: &str) -> Client {
    let mut client = Client::start(json!({}));
    client.open(URI, text);
    client
}

fn capable(text: &str) -> Client {
    let mut client = Client::start(json!({
        "textDocument": {
            "hover": {"contentFormat": ["markdown"]},
            "codeAction": {"codeActionLiteralSupport": {}, "dataSupport": true, "resolveSupport": {"properties": ["edit"]}},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
        },
        "workspace": {"workspaceEdit": {"documentChanges": true}},
        "window": {"workDoneProgress": true},
    }));
    client.open(URI, text);
    client
}

/// Where a file that the server names really is. Under wine, the drive C: is a folder.
fn local(path: &str) -> std::path::PathBuf {
    match std::env::var("WINEPREFIX").ok().zip(path.trim_start_matches('/').strip_prefix("C:")) {
        Some((prefix, rest)) => format!("{prefix}/drive_c{}", rest.replace('\\', "/")).into(),
        None => path.into(),
    }
}

fn range(start: (usize, usize), end: (usize, usize)) -> Value {
    json!({"start": position(start.0, start.1), "end": position(end.0, end.1)})
}

fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

fn action(client: &mut Client, at: (usize, usize), title: &str) -> Value {
    let params = json!({"textDocument": {"uri": URI}, "range": range(at, at), "context": {"diagnostics": []}});
    let actions = client.request("textDocument/codeAction", params);
    let found = actions.as_array().unwrap().iter().find(|action| action["title"].as_str().unwrap().starts_with(title));
    found.unwrap_or_else(|| panic!("no {title} in {actions}")).clone()
}

/// Waits for a request from the server, answers it, and gives its parameters.
fn answer(client: &mut Client, method: &str, result: Value) -> Value {
    let request = client.wait_for(|message| message["method"] == method);
    client.send(json!({"id": request["id"], "result": result}));
    request["params"].clone()
}
