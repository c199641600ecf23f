//! An editor's end of the protocol, talking to the real binary. The benchmarks use it too.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

pub const URI: &str = "file:///machine.dfa";
/// Only so that a broken server fails a test rather than hanging it.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub child: Child,
    messages: Receiver<Value>,
    /// Messages that arrived while another was awaited, in order.
    pub unread: VecDeque<Value>,
    last_id: i64,
    pub version: i64,
}

/// The program under test. `DFA_PROGRAM` names another, such as a script that runs a build for another platform.
pub fn program() -> Command {
    Command::new(std::env::var_os("DFA_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_dfa").into()))
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length = header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    serde_json::from_reader(output.take(length)).ok()
}

/// A figure such as `VmRSS` in KiB, where the system reports it.
pub fn memory(process: u32, field: &str) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status.lines().find(|line| line.starts_with(field))?.split_whitespace().nth(1)?.parse().ok()
}

pub fn position(line: usize, character: usize) -> Value {
    json!({"line": line, "character": character})
}

pub fn at(line: usize, character: usize) -> Value {
    json!({"textDocument": {"uri": URI}, "position": position(line, character)})
}

impl Client {
    pub fn spawn() -> Client {
        Client::spawn_from(program().args(["lsp", "--stdio"]))
    }

    /// The WebAssembly build, in Node. `npm --prefix editors/web run build` makes it.
    pub fn spawn_wasm() -> Client {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/editors/wasm-host/test/stdio-server.mjs");
        Client::spawn_from(Command::new("node").arg(script))
    }

    fn spawn_from(command: &mut Command) -> Client {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|message| sender.send(message))
        });
        Client { child, messages, unread: VecDeque::new(), last_id: 0, version: 0 }
    }

    pub fn start(capabilities: Value) -> Client {
        Client::spawn().initialized(capabilities)
    }

    pub fn initialized(mut self, capabilities: Value) -> Client {
        self.request("initialize", json!({"capabilities": capabilities}));
        self.notify("initialized", json!({}));
        self
    }

    pub fn send_bytes(&mut self, body: &[u8]) {
        let frame = [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
        self.child.stdin.as_mut().unwrap().write_all(&frame).unwrap();
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_bytes(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Sends a request without waiting, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send(json!({"id": self.last_id, "method": method, "params": params}));
        self.last_id
    }

    pub fn wait_for(&mut self, test: impl Fn(&Value) -> bool) -> Value {
        if let Some(at) = self.unread.iter().position(&test) {
            return self.unread.remove(at).unwrap();
        }
        loop {
            match self.messages.recv_timeout(PATIENCE).expect("the server has stopped answering") {
                message if test(&message) => return message,
                message => self.unread.push_back(message),
            }
        }
    }

    pub fn response(&mut self, id: i64) -> Value {
        self.wait_for(|message| message["id"] == id && message.get("method").is_none())
    }

    /// The result of a request that must succeed.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response.get("error").is_none(), "{method}: {response}");
        response["result"].take()
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        self.version += 1;
        self.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": uri, "languageId": "dfa", "version": self.version, "text": text}}),
        );
    }

    pub fn change(&mut self, changes: Value) {
        self.version += 1;
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": URI, "version": self.version}, "contentChanges": changes}),
        );
    }

    /// The next diagnostics for the latest version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let message = self.wait_for(|message| {
            message["method"] == "textDocument/publishDiagnostics" && message["params"]["version"] == version
        });
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
