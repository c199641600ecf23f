//! The server in WebAssembly, behind the supervisor that the extension and the playground use.

use serde_json::{Value, json};

use crate::support::client::{Client, URI, at};
use crate::support::{AWKWARD, HARD_CLAIM, example, files_in, machines, workload};

fn start(text: &str) -> Client {
    let mut client = Client::spawn_wasm().initialized(json!({"window": {"workDoneProgress": true}}));
    client.open(URI, text);
    client.diagnostics();
    client
}

fn regex(client: &mut Client) -> Value {
    client.request("dfa/regex", json!({"uri": URI, "syntax": "textbook"}))[0]["text"].take()
}

/// The supervisor is JavaScript, which writes 2.0 as 2.
fn with_floats(value: Value) -> Value {
    match value {
        Value::Number(number) => json!(number.as_f64()),
        Value::Array(items) => items.into_iter().map(with_floats).collect(),
        Value::Object(fields) => fields.into_iter().map(|(name, field)| (name, with_floats(field))).collect(),
        other => other,
    }
}

#[test]
fn it_gives_the_same_bytes_as_the_native_build() {
    let mut texts: Vec<String> = workload::small().into_iter().map(|(_, text)| text).collect();
    texts.extend(workload::large().into_iter().flat_map(|(_, cases)| cases).map(|case| case.text));
    let files = [files_in("examples"), files_in("tests/fixtures/foreign")].concat();
    texts.extend(files.iter().filter_map(|path| std::fs::read_to_string(path).ok()).chain([AWKWARD.to_owned()]));
    let questions = [
        ("dfa/regex", json!({"uri": URI, "syntax": "textbook"})),
        ("dfa/regex", json!({"uri": URI, "syntax": "pcre"})),
        ("textDocument/hover", at(3, 1)),
        ("dfa/diagram", json!({"uri": URI})),
        ("dfa/table", json!({"uri": URI, "k": 2, "row": 0, "column": 0, "size": 3})),
        ("dfa/export", json!({"uri": URI, "format": "tikz"})),
        ("dfa/working", json!({"uri": URI, "method": "minimal", "order": [], "step": 1})),
    ];
    let mut clients = [Client::spawn(), Client::spawn_wasm()].map(|client| client.initialized(json!({})));
    for text in texts {
        clients.iter_mut().for_each(|client| client.open(URI, &text));
        assert_eq!(clients[0].diagnostics(), clients[1].diagnostics(), "{text:.2000}");
        for (method, params) in &questions {
            let ids = clients.each_mut().map(|client| client.ask(method, params.clone()));
            let [native, wasm] = [0, 1].map(|side| {
                let mut response = with_floats(clients[side].response(ids[side]));
                // Each server counts revisions from a number of its own.
                response.pointer_mut("/result/revision").map(Value::take);
                response
            });
            assert_eq!(native, wasm, "{method} on\n{text:.2000}");
        }
    }
}

#[test]
fn after_a_trap_the_text_is_intact() {
    let mut client = start("start: p");
    client.change(json!([{"text": example("multiples-of-three.dfa")}]));
    for _ in 0..2 {
        let id = client.ask("dfa/panic", Value::Null);
        assert_eq!(client.response(id)["error"]["code"], -32603);
        assert_eq!(regex(&mut client), "(0+1(01*0)*1)*");
    }
}

#[test]
fn a_long_job_is_cancelled_and_its_progress_ends() {
    let mut client = start(&machines::random(25, "ab", 1));
    let before = client.request("textDocument/hover", at(3, 1));
    let id =
        client.ask("workspace/executeCommand", json!({"command": "dfa.searchDeeply", "arguments": [{"uri": URI}]}));
    let create = client.wait_for(|message| message["method"] == "window/workDoneProgress/create");
    client.send(json!({"id": create["id"], "result": null}));
    client.wait_for(|message| message["params"]["value"]["kind"] == "begin");
    std::thread::sleep(std::time::Duration::from_millis(200));
    let waiting = client.ask("textDocument/hover", at(3, 1));
    client.notify("window/workDoneProgress/cancel", create["params"].clone());
    assert_eq!(client.response(id)["error"]["code"], -32800);
    client.wait_for(|message| message["params"]["value"]["kind"] == "end");
    assert!(before.is_object());
    assert_eq!(client.response(waiting)["result"], before);
}

#[test]
fn diagnostics_do_not_wait_for_a_picture() {
    let text = machines::random(30, "abcdefgh", 1);
    let mut client = start(&text);
    let drawing = client.ask("dfa/diagram", json!({"uri": URI}));
    // By the time that this is answered, a server that had both requests would be drawing.
    client.request("textDocument/documentSymbol", json!({"textDocument": {"uri": URI}}));
    client.change(json!([{"text": text + "\n"}]));
    client.diagnostics();
    assert!(client.unread.iter().all(|message| message["id"] != drawing));
    client.response(drawing);
}

#[test]
fn the_previews_server_gets_the_settings_too() {
    let mut client = Client::spawn_wasm().initialized(json!({"workspace": {"configuration": true}}));
    for _ in 0..2 {
        let asked = client.wait_for(|message| message["method"] == "workspace/configuration");
        client.send(json!({"id": asked["id"], "result": [{"effort": "quick"}]}));
    }
    let text = machines::multiples(2, 7);
    let [quick, normal] = ["quick", "normal"].map(|effort| {
        let mut native = Client::spawn();
        native.request("initialize", json!({"capabilities": {}, "initializationOptions": {"effort": effort}}));
        native.open(URI, &text);
        regex(&mut native)
    });
    assert_ne!(quick, normal);
    client.open(URI, &text);
    assert_eq!(regex(&mut client), quick);
}

#[test]
fn an_edit_stops_the_checking_of_older_text() {
    let mut client = start(HARD_CLAIM);
    client.change(json!([{"text": "start: p\naccept: p\nyes: ε\nno: ε"}]));
    assert!(client.diagnostics().iter().any(|found| found["code"] == "false-claim"));
    assert!(client.unread.iter().all(|message| !message.to_string().contains("undecided-claim")));
}
