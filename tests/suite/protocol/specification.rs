//! What the LSP 3.17 specification asks of a server, where it is easy to get wrong.

use serde_json::{Value, json};

use super::{MACHINE, capable, codes, plain, range};
use crate::support::HARD_CLAIM;
use crate::support::client::{Client, URI, at};

fn actions(client: &mut Client, uri: &str, context: Value) -> Vec<Value> {
    let params = json!({"textDocument": {"uri": uri}, "range": range((0, 8), (0, 8)), "context": context});
    client.request("textDocument/codeAction", params).as_array().unwrap().clone()
}

fn lens(client: &mut Client) -> String {
    client.request("textDocument/codeLens", json!({"textDocument": {"uri": URI}}))[0]["command"]["title"]
        .as_str()
        .unwrap()
        .to_owned()
}

fn insert_regex(client: &mut Client) -> i64 {
    client.ask("workspace/executeCommand", json!({"command": "dfa.apply", "arguments": [{"uri": URI, "job": "regex"}]}))
}

#[test]
fn unknown_values_and_odd_folders_are_taken_as_they_come() {
    let mut client = Client::spawn();
    let folder = "file://host%40ssl/DavWWWRoot/hw";
    let capabilities = json!({
        "textDocument": {"hover": {"contentFormat": ["asciidoc", "markdown"]}},
        "workspace": {"workspaceEdit": {"resourceOperations": ["copy"]}},
    });
    let folders = json!([{"uri": folder, "name": "hw"}]);
    client.request(
        "initialize",
        json!({"capabilities": capabilities, "trace": "compact", "rootUri": folder, "workspaceFolders": folders}),
    );
    for uri in [&format!("{folder}/a.dfa"), "file://SERVER/share/a b.dfa"] {
        client.open(uri, &format!("{MACHINE}yes: 0"));
        let published = client.wait_for(|message| message["params"]["uri"] == uri);
        assert_eq!(codes(published["params"]["diagnostics"].as_array().unwrap()), ["false-claim"]);
        let hover = client.request(
            "textDocument/hover",
            json!({"textDocument": {"uri": uri}, "position": {"line": 0, "character": 8}}),
        );
        assert_eq!(hover["contents"]["kind"], "markdown");
        assert!(actions(&mut client, uri, json!({}))[0]["edit"]["changes"][uri].is_array());
    }
}

#[test]
fn only_our_own_settings_change_ours() {
    let mut client = Client::spawn();
    client.request(
        "initialize",
        json!({"capabilities": {"workspace": {"configuration": true}}, "initializationOptions": {"syntax": "sipser"}}),
    );
    client.notify("initialized", json!({}));
    client.open(URI, MACHINE);
    for change in [json!({"python": {"syntax": "3"}}), json!({"dfa": {"syntax": "pcre"}})] {
        let asked = client.wait_for(|message| message["method"] == "workspace/configuration");
        client.send(json!({"id": asked["id"], "result": [{}]}));
        assert!(lens(&mut client).contains('∪'));
        client.notify("workspace/didChangeConfiguration", json!({"settings": change}));
    }
    assert!(lens(&mut client).contains("(?:"));
}

#[test]
fn a_dollar_request_is_answered_and_a_dollar_notification_is_not() {
    let mut client = plain(MACHINE);
    client.notify("$/unknown", json!({}));
    let id = client.ask("$/unknown", json!({}));
    assert_eq!(
        client.wait_for(|message| message.get("error").is_some()),
        json!({
            "jsonrpc": "2.0", "id": id, "error": {"code": -32601, "message": "there is no request $/unknown"},
        })
    );
}

#[test]
fn a_client_without_literals_gets_commands_that_keep_their_edits() {
    let mut client = plain(MACHINE);
    let listed = actions(&mut client, URI, json!({"diagnostics": []}));
    assert!(
        listed.iter().all(|action| action["title"].is_string()
            && action["command"].is_string()
            && action["arguments"].is_array())
    );
    client
        .ask("workspace/executeCommand", json!({"command": listed[0]["command"], "arguments": listed[0]["arguments"]}));
    assert_eq!(
        client.wait_for(|message| message["method"] == "workspace/applyEdit")["params"]["edit"],
        listed[0]["edit"]
    );
}

#[test]
fn the_main_job_comes_first_and_conversions_share_one_entry() {
    let mut client = Client::spawn();
    let capabilities = json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}});
    client.request(
        "initialize",
        json!({"capabilities": capabilities, "initializationOptions": {"dfaExtension": true, "dfaSubmenus": true}}),
    );
    client.open(URI, MACHINE);
    let mut shown = |context| -> String {
        let line =
            |action: &Value| format!("{}: {}\n", action["kind"].as_str().unwrap(), action["title"].as_str().unwrap());
        actions(&mut client, URI, context).iter().map(line).collect()
    };
    expect_test::expect![[r#"
        refactor.extract: Insert regex
        refactor.extract: Insert R[1,1,2] with its working
        refactor.extract: Insert R[1,1,1] with its working
        refactor.extract: Insert R table
        refactor.extract: Insert a blank R table
        refactor.extract: Work it by hand…
        refactor.rewrite: Eliminate this state (even)
        refactor.rewrite: Convert the machine…
        refactor: Search for a shorter regex
        refactor: Show state elimination step by step
        refactor: Show Kleene's construction step by step
        refactor: Make an exercise…

        refactor.rewrite: Eliminate this state (even)
        refactor.rewrite: Convert to the complement
        refactor.rewrite: Convert to the reverse language
    "#]]
    .assert_eq(&[shown(json!({})), shown(json!({"only": ["refactor.rewrite"]}))].join("\n"));
}

#[test]
fn no_edit_is_sent_to_a_client_that_declines_them() {
    let mut client = Client::start(json!({"workspace": {"applyEdit": false}}));
    client.open(URI, MACHINE);
    let id = insert_regex(&mut client);
    assert!(client.response(id)["result"]["changes"][URI].is_array());
    assert!(client.unread.iter().all(|message| message["method"] != "workspace/applyEdit"));
}

#[test]
fn a_refused_edit_is_reported_with_the_editors_reason() {
    let mut client = capable(MACHINE);
    let id = insert_regex(&mut client);
    let asked = client.wait_for(|message| message["method"] == "workspace/applyEdit");
    client.send(json!({"id": asked["id"], "result": {"applied": false, "failureReason": "the file is read-only"}}));
    assert_eq!(client.response(id)["error"]["message"], "The editor did not apply the edit: the file is read-only.");
}

#[test]
fn typing_fails_no_pending_request() {
    let mut client = plain(HARD_CLAIM);
    let mut asked = Vec::new();
    for round in 0..20 {
        asked.push(client.ask("textDocument/hover", at(1, 1)));
        asked.push(client.ask("textDocument/semanticTokens/full", json!({"textDocument": {"uri": URI}})));
        client.change(json!([{"text": format!("{HARD_CLAIM}# {round}")}]));
    }
    for id in asked {
        assert_eq!(client.response(id).get("error"), None);
    }
}

#[test]
fn saved_working_lasts_as_long_as_the_server() {
    let mut client = plain(MACHINE);
    let id = client.ask(
        "workspace/executeCommand",
        json!({"command": "dfa.showSteps", "arguments": [{"uri": URI, "method": "choose"}]}),
    );
    let asked = client.wait_for(|message| message["method"] == "window/showMessageRequest");
    client.send(json!({"id": asked["id"], "result": {"title": "Arden's lemma"}}));
    let told = client.wait_for(|message| message["method"] == "window/showMessage");
    let path = super::local(told["params"]["message"].as_str().unwrap().strip_prefix("The working is in ").unwrap());
    assert_eq!(client.response(id)["result"], std::fs::read_to_string(&path).unwrap());
    assert!(std::fs::read_to_string(&path).unwrap().starts_with("# Arden's lemma"));
    drop(client.child.stdin.take());
    client.child.wait().unwrap();
    assert!(!path.exists());
}
