use std::io::Write;
use std::time::Duration;

use serde_json::{Value, json};

use super::{MACHINE, action, capable, codes, plain, range};
use crate::support::HARD_CLAIM;
use crate::support::client::{Client, URI, at};

fn assert_alive(client: &mut Client) {
    client.open(URI, MACHINE);
    assert!(client.request("textDocument/hover", at(0, 8))["contents"]["value"].as_str().unwrap().starts_with("even"));
}

fn exit_code(client: &mut Client) -> Option<i32> {
    let status = (0..3_000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(10));
        client.child.try_wait().unwrap()
    });
    status.expect("the server is still running").code()
}

#[test]
fn malformed_messages_get_errors() {
    let mut client = plain(MACHINE);
    let deep = "[".repeat(100_000);
    for (body, code) in [
        ("{not json", -32700),
        ("", -32700),
        (&deep, -32700),
        ("[]", -32600),
        ("{}", -32600),
        (r#"{"id":1.5,"method":"x"}"#, -32600),
        (r#"{"id":"a","method":7}"#, -32600),
        (r#"{"id":"b","method":"no/such"}"#, -32601),
        (r#"{"id":"c","method":"textDocument/hover","params":3}"#, -32602),
    ] {
        client.send_bytes(body.as_bytes());
        assert_eq!(client.wait_for(|message| message.get("error").is_some())["error"]["code"], code, "{body:.40}");
    }
    client.child.stdin.as_mut().unwrap().write_all(b"noise\r\n\r\nContent-Length: many\r\n\r\n\xff\xfe").unwrap();
    client.notify("textDocument/didChange", json!({"textDocument": 1}));
    client.send(json!({"id": 999, "result": null}));
    assert_alive(&mut client);
}

#[test]
fn bad_utf8_and_lone_surrogates_keep_their_places() {
    for bad in [&b"\xff"[..], br"\ud800", br"\udc00"] {
        let mut client = Client::start(json!({}));
        let head = br#"{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///a","languageId":"dfa","version":0,"text":"start: \""#;
        client.send_bytes(&[head, bad, br#"\\\\ud800\ud83d\ude00\" ?"}}}"#].concat());
        assert_eq!(client.diagnostics()[0]["range"], range((0, 20), (0, 21)));
    }
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_in_a_handler_is_only_an_error() {
    let mut client = plain(MACHINE);
    let id = client.ask("dfa/panic", Value::Null);
    assert_eq!(client.response(id)["error"]["code"], -32603);
    assert_alive(&mut client);
}

const POSITIONAL: [&str; 5] = ["hover", "completion", "definition", "documentHighlight", "prepareRename"];

#[test]
fn positions_anywhere() {
    let mut client = plain("start: \"😀\"\naccept: \"😀\"");
    for (line, character) in [(0, 9), (0, 999), (999, 0), (u32::MAX as usize, u32::MAX as usize)] {
        POSITIONAL
            .iter()
            .for_each(|method| drop(client.request(&format!("textDocument/{method}"), at(line, character))));
    }
    client.change(
        json!([{"range": range((0, 9), (0, 9)), "text": "x"}, {"range": range((9, 9), (1, 8)), "text": "\"x😀\""}]),
    );
    assert_eq!(client.request("textDocument/prepareRename", at(1, 9))["placeholder"], "\"x😀\"");
    assert!(client.diagnostics().is_empty());
}

#[test]
fn unopened_and_closed_files_have_no_answers() {
    let mut client = Client::start(json!({}));
    client.change(json!([{"text": "x"}]));
    assert_eq!(client.request("textDocument/hover", at(0, 0)), Value::Null);
    client.open(URI, "p ->");
    assert_eq!(codes(&client.diagnostics()), ["syntax"]);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    client.wait_for(|message| message["params"]["diagnostics"] == json!([]));
    assert!(POSITIONAL.iter().all(|method| client.request(&format!("textDocument/{method}"), at(0, 0)).is_null()));
}

#[test]
fn odd_uris() {
    let mut client = Client::start(json!({}));
    for uri in ["untitled:Untitled-1", "file:///a b/[c] é#1.dfa", "file:///c%3A/x.dfa", "vscode-vfs://github/a/b.dfa"]
    {
        client.open(uri, MACHINE);
        assert!(client.diagnostics().is_empty());
        assert!(
            client
                .request(
                    "textDocument/hover",
                    json!({"textDocument": {"uri": uri}, "position": {"line": 0, "character": 8}})
                )
                .is_object()
        );
    }
    client.open("not a uri", MACHINE);
    assert_alive(&mut client);
}

#[test]
fn a_burst_of_edits_and_cancellations_ends_on_the_newest_text() {
    let mut client = plain(HARD_CLAIM);
    let mut asked = Vec::new();
    for round in 0..300 {
        client
            .change(json!([{"text": if round % 3 == 0 { HARD_CLAIM.to_owned() } else { format!("{MACHINE}yes: 0") }}]));
        let id = client.ask("textDocument/hover", at(1, 1));
        if round % 2 == 0 {
            client.notify("$/cancelRequest", json!({"id": id}));
        }
        asked.push(id);
    }
    client.change(json!([{"text": format!("{MACHINE}no: 1")}]));
    asked.into_iter().for_each(|id| drop(client.response(id)));
    let last = client.version;
    client.wait_for(|message| {
        message["params"]["version"] == last && message["params"]["diagnostics"][0]["code"] == "false-claim"
    });
    let earlier = client.unread.len();
    client.request("textDocument/hover", at(0, 8));
    assert_eq!(client.unread.len(), earlier);
    assert!(client.unread.iter().filter_map(|message| message["params"]["version"].as_i64()).is_sorted());
}

#[test]
fn working_that_is_too_large_is_refused() {
    let mut client = plain(&crate::support::machines::optional_steps(2_000));
    let id = client.ask("dfa/working", json!({"uri": URI, "method": "deterministic", "order": [], "step": 1}));
    let response = client.response(id).to_string();
    assert!(response.contains("MiB of output"), "{response:.300}");
    assert_alive(&mut client);
}

#[test]
fn a_slow_claim_delays_no_syntax_error_and_no_other_file() {
    let mut client = plain(&format!("{HARD_CLAIM}yes: (\n"));
    assert_eq!(codes(&client.diagnostics()), ["syntax"]);
    client.open("file:///other.dfa", "start: p\naccept: p");
    assert!(client.diagnostics().is_empty() && client.unread.is_empty());
    client.version -= 1;
    assert_eq!(codes(&client.diagnostics()), ["undecided-claim", "syntax"]);
}

#[test]
fn an_edit_for_old_text_is_never_given() {
    let mut client = capable(MACHINE);
    let offered = action(&mut client, (0, 0), "Insert regex");
    // Even reopening with the same version number is other text.
    client.version = 0;
    client.open(URI, &format!("\n{MACHINE}"));
    let id = client.ask("codeAction/resolve", offered);
    assert_eq!(client.response(id)["error"]["code"], -32801);
}

#[test]
fn every_form_of_shutdown() {
    for params in [json!({"params": null}), json!({"params": {}}), json!({"params": []}), json!({})] {
        let mut client = plain(HARD_CLAIM);
        let mut request = params.clone();
        (request["id"], request["method"]) = (77.into(), "shutdown".into());
        client.send(request);
        client.notify("exit", params["params"].clone());
        assert_eq!(client.response(77), json!({"jsonrpc": "2.0", "id": 77, "result": null}));
        assert_eq!(exit_code(&mut client), Some(0));
    }
    for mut client in [plain(MACHINE), Client::spawn()] {
        client.notify("exit", Value::Null);
        assert_eq!(exit_code(&mut client), Some(1));
    }
}

#[test]
fn the_editor_vanishing_ends_the_server() {
    let mut client = plain(HARD_CLAIM);
    client.child.stdin.take().unwrap().write_all(b"Content-Length: 100\r\n\r\n{").unwrap();
    assert_eq!(exit_code(&mut client), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn so_does_its_process_ending_with_the_pipe_left_open() {
    let (mut editor, mut client) = (Client::spawn(), Client::spawn());
    client.request("initialize", json!({"processId": editor.child.id(), "capabilities": {}}));
    editor.notify("exit", Value::Null);
    exit_code(&mut editor);
    assert_eq!(exit_code(&mut client), Some(1));
}

/// The benchmark measures this more finely. Here a leak of one copy of the text for each edit would add 80 MB.
#[cfg(target_os = "linux")]
#[test]
fn ten_thousand_edits_leak_nothing() {
    let mut client = plain(&format!("#{}\n{MACHINE}", "x".repeat(8_000)));
    let mut memory_after = |edits| {
        for _ in 0..edits {
            client.change(json!([{"range": range((0, 1), (0, 2)), "text": "y"}]));
            client.diagnostics();
        }
        crate::support::client::memory(client.child.id(), "VmRSS").unwrap()
    };
    let (early, late) = (memory_after(500), memory_after(10_000));
    assert!(late < 2 * early, "{early} KiB, then {late}");
}
